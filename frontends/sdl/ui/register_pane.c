/* The registers and the supplies, in words. The usual registers have wording of their own. Any
 * other that a chip lists is shown by its name, so that a new chip needs nothing here. */
#include <stdarg.h>
#include <string.h>

#include "sdl/ui/panes.h"

/* Two columns of labels and values. The left one is filled first. */
typedef struct {
    const pane_view *view;
    SDL_Rect columns[2];
    int rows;
    int used; /* negative while the rows of earlier pages go by */
} table;

static table table_in(const pane_view *view, SDL_Rect area, int rows)
{
    SDL_Rect left = cut_left(&area, area.w / 2);
    return (table){view, {left, area}, rows, 0};
}

/* A value that stands out is one that would surprise. */
PRINTF_LIKE(4, 5)
static void row(table *self, const char *label, bool stands_out, const char *format, ...)
{
    if (self->used < 0 || self->used >= 2 * self->rows) {
        self->used++;
        return;
    }
    char value[80];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value, sizeof value, format, arguments);
    va_end(arguments);
    canvas *paper = self->view->paper;
    int em = self->view->places->em;
    SDL_Rect line = cut_top(&self->columns[self->used++ / self->rows], canvas_line_height(paper));
    int needed = canvas_measure(paper, FACE_TEXT, label) + em / 2;
    SDL_Rect name = cut_left(&line, SDL_max(em * 9 / 2, needed));
    canvas_text(paper, &name, (pen){FACE_TEXT, INK_LABEL}, "%s", label);
    canvas_text(paper, &line, (pen){FACE_MONO, stands_out ? INK_WARNING : INK_TEXT}, "%s", value);
}

static double figure(const pane_view *view, const char *name)
{
    return oledsim_register(view->panel->sim, name, 0);
}

static const char *word_if(const pane_view *view, const char *name, const char *word)
{
    return pane_register(view, name) != 0 ? word : "";
}

static void draw_display_registers(table *self)
{
    static const char *const fades[] = {"", "", " fade", " blink"};
    const pane_view *view = self->view;
    bool is_on = pane_register(view, "display_on");
    const char *state = is_on ? "on" : "off";
    row(self, "display", !is_on || pane_register(view, "all_on") || pane_register(view, "locked"),
        "%s%s%s%s", pane_register(view, "in_reset") ? "in reset" : state,
        word_if(view, "all_on", " all lit"), word_if(view, "inverse", " inverse"),
        word_if(view, "locked", " locked"));
    if (view->chip.channels > 1) {
        row(self, "contrast", false, "%d %d %d%s", pane_register(view, "contrast_a"),
            pane_register(view, "contrast_b"), pane_register(view, "contrast_c"),
            word_if(view, "dim", " dim"));
        return;
    }
    row(self, "contrast", false, "%d%s%s", pane_register(view, "contrast"),
        word_if(view, "dim", " dim"), fades[pane_register(view, "fade") >> 4 & 3]);
}

static void draw_address_registers(table *self)
{
    static const char *const modes[] = {[OLEDSIM_HORIZONTAL] = "horizontal",
                                        [OLEDSIM_VERTICAL] = "vertical",
                                        [OLEDSIM_PAGE_MODE] = "page"};
    const pane_view *view = self->view;
    bool has_pages = view->chip.rows_per_page > 1;
    row(self, "mode", false, "%s", modes[pane_register(view, "addressing")]);
    row(self, "pointer", false, "%s %d col %d", has_pages ? "page" : "row",
        pane_register(view, "page"), pane_register(view, "column"));
    row(self, "columns", false, "%d-%d", pane_register(view, "first_column"),
        pane_register(view, "last_column"));
    row(self, has_pages ? "pages" : "rows", false, "%d-%d", pane_register(view, "first_page"),
        pane_register(view, "last_page"));
    bool seg = pane_register(view, "segment_remap");
    bool com = pane_register(view, "com_remap");
    if (has_pages) {
        row(self, "remap", false, "SEG %s COM %s", seg ? "A1" : "A0", com ? "C8" : "C0");
    } else {
        row(self, "remap", false, "%02Xh%s%s", pane_register(view, "remap"), seg ? " SEG" : "",
            com ? " COM" : "");
    }
    if (pane_register(view, "scrolling")) {
        row(self, "scroll", false, "%+d,%+d / %d fr", pane_register(view, "scroll_columns"),
            pane_register(view, "scroll_rows"), pane_register(view, "scroll_frames"));
    } else {
        row(self, "scroll", false, "off");
    }
}

static void draw_scan_registers(table *self)
{
    const pane_view *view = self->view;
    int phases = pane_register(view, "phases");
    int com_layout = pane_register(view, "com_layout");
    row(self, "frames", false, "%.1f Hz", figure(view, "frame_hz"));
    row(self, "clock", false, "%.0f kHz, %02Xh", figure(view, "fosc_hz") / 1000,
        pane_register(view, "clock"));
    row(self, "phases", false, "%d + %d", phases & 0x0F, phases >> 4);
    row(self, "scans", false, "%d lines%s", pane_register(view, "multiplex"),
        word_if(view, "zoom", " zoomed"));
    row(self, "start", false, "line %d", pane_register(view, "start_line"));
    row(self, "offset", false, "%d", pane_register(view, "offset"));
    row(self, "COM", false, "%s%s", com_layout & 0x10 ? "alternate" : "in order",
        com_layout & 0x20 ? " swapped" : "");
    row(self, "VCOMH", false, "%.2f x VCC", figure(view, "vcomh_ratio"));
}

/* Whether some pane already shows a register, or it only follows from others. */
static bool is_shown_elsewhere(const char *name)
{
    static const char names[] =
        " addressing column page first_column last_column first_page last_page columns display_on "
        "dim inverse all_on in_reset locked contrast fade segment_remap com_remap zoom multiplex "
        "offset start_line com_layout clock phases vcomh vcomh_ratio scrolling scroll_columns "
        "scroll_rows scroll_frames scroll_first_page scroll_last_page scroll_position fixed_rows "
        "scrolling_rows pump_on vdd_volts vbat_volts vcc_volts panel_volts iref_ua fosc_hz "
        "frame_hz "
        "frame_period row_period frames scan_slot scan_y remap contrast_a contrast_b contrast_c ";
    char word[64];
    snprintf(word, sizeof word, " %s ", name);
    return strstr(names, word) != NULL;
}

static void draw_other_registers(table *self)
{
    const char *name = NULL;
    for (size_t i = 0; (name = oledsim_register_name(self->view->panel->sim, i)) != NULL; i++) {
        if (!is_shown_elsewhere(name)) {
            row(self, name, false, "%g", figure(self->view, name));
        }
    }
}

static void list_registers(table *self)
{
    draw_display_registers(self);
    draw_address_registers(self);
    draw_scan_registers(self);
    draw_other_registers(self);
}

void draw_registers(const pane_view *view)
{
    table counter = {.view = view}; /* it has no room, so it only counts */
    list_registers(&counter);
    int per_page = 2 * REGISTER_ROWS(view->chip);
    int pages = (counter.used + per_page - 1) / per_page;
    int page = (int)(view->register_page % (unsigned)pages);
    char heading[48] = "REGISTERS";
    if (pages > 1) {
        snprintf(heading, sizeof heading, "REGISTERS %d OF %d (R)", page + 1, pages);
    }
    SDL_Rect beside;
    SDL_Rect area = pane_card(view, view->places->registers, heading, &beside);
    canvas_text_right(view->paper, &beside, (pen){FACE_TEXT, INK_FAINT}, "%s, frame %.0f",
                      view->chip.name, figure(view, "frames"));
    table registers = table_in(view, area, REGISTER_ROWS(view->chip));
    registers.used = -page * per_page;
    list_registers(&registers);
}

static void rail_row(table *self, const char *label, const char *name, oledsim_rail rail,
                     const oledsim_power *power)
{
    const oledsim_volt_range *range = &self->view->module->rails[rail];
    double volts = figure(self->view, name);
    if (range->nominal <= 0) {
        row(self, label, false, "-");
    } else if (volts <= 0) {
        row(self, label, rail == OLEDSIM_RAIL_VDD, "off");
    } else {
        row(self, label, volts > range->max, "%.1f V %.2f mA", volts, power->now_ma[rail]);
    }
}

void draw_supplies(const pane_view *view)
{
    oledsim_power power;
    oledsim_get_power(view->panel->sim, &power);
    SDL_Rect beside;
    table supplies =
        table_in(view, pane_card(view, view->places->supplies, "SUPPLIES", &beside), 2);
    canvas_text_right(view->paper, &beside, (pen){FACE_TEXT, INK_FAINT},
                      "%.0f cd/m²; light and current are estimates", power.cd_m2);
    rail_row(&supplies, "VDD", "vdd_volts", OLEDSIM_RAIL_VDD, &power);
    rail_row(&supplies, "VBAT", "vbat_volts", OLEDSIM_RAIL_VBAT, &power);
    rail_row(&supplies, "VCC", "vcc_volts", OLEDSIM_RAIL_VCC, &power);
    double volts = figure(view, "panel_volts");
    if (volts > 0) {
        row(&supplies, "panel", false, "%.1f V%s", volts, word_if(view, "pump_on", " pumped"));
    } else {
        row(&supplies, "panel", pane_register(view, "display_on"), "%s",
            pane_register(view, "pump_on") ? "0 V, pump on" : "no supply");
    }
}
