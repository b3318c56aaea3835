/* The registers, the supplies and the latest commands, in words. */
#include <inttypes.h>
#include <stdarg.h>

#include "base/units.h"
#include "sdl/ui/panes.h"

/* A column of labels and values. */
typedef struct {
    const frame *view;
    SDL_Rect area;
} table;

/* A value that stands out is one that would surprise. */
PRINTF_LIKE(4, 5)
static void row(table *self, const char *label, bool stands_out, const char *format, ...)
{
    char value[80];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value, sizeof value, format, arguments);
    va_end(arguments);
    canvas *paper = self->view->paper;
    SDL_Rect line = cut_top(&self->area, canvas_line_height(paper));
    SDL_Rect name = cut_left(&line, self->view->places->em * 9 / 2);
    canvas_text(paper, &name, (pen){FACE_TEXT, INK_LABEL}, "%s", label);
    canvas_text(paper, &line, (pen){FACE_MONO, stands_out ? INK_WARNING : INK_TEXT}, "%s", value);
}

static void draw_picture_registers(table *column, const oledsim_state *state)
{
    static const char *const modes[] = {[OLEDSIM_HORIZONTAL] = "horizontal",
                                        [OLEDSIM_VERTICAL] = "vertical",
                                        [OLEDSIM_PAGE_MODE] = "page"};
    static const char *const fades[] = {"", "", " fade", " blink"};
    const char *fade = fades[state->fade >> 4 & 3];
    row(column, "display", !state->display_on || state->all_on || state->locked, "%s%s%s%s",
        state->in_reset ? "in reset" : (state->display_on ? "on" : "off"),
        state->all_on ? " all lit" : "", state->inverse ? " inverse" : "",
        state->locked ? " locked" : "");
    row(column, "contrast", false, "%d%s%s", state->contrast, state->dim ? " dim" : "", fade);
    row(column, "mode", false, "%s", modes[state->addressing]);
    row(column, "pointer", false, "page %d col %d", state->page, state->column);
    row(column, "columns", false, "%d-%d", state->first_column, state->last_column);
    row(column, "pages", false, "%d-%d", state->first_page, state->last_page);
    row(column, "remap", false, "SEG %s COM %s", state->segment_remap ? "A1" : "A0",
        state->com_remap ? "C8" : "C0");
    if (state->scrolling) {
        row(column, "scroll", false, "%+d,%+d / %d fr", state->scroll_columns, state->scroll_rows,
            state->scroll_frames);
    } else {
        row(column, "scroll", false, "off");
    }
}

static void draw_scan_registers(table *column, const oledsim_state *state)
{
    row(column, "frames", false, "%.1f Hz", state->frame_hz);
    row(column, "clock", false, "%.0f kHz / %d", state->fosc_hz / 1000, (state->clock & 0x0F) + 1);
    row(column, "phases", false, "%d + %d clocks", state->phases & 0x0F, state->phases >> 4);
    row(column, "rows", false, "%d%s", state->multiplex, state->zoom ? " zoomed" : "");
    row(column, "start", false, "line %d", state->start_line);
    row(column, "offset", false, "%d", state->offset);
    row(column, "COM", false, "%s%s", state->com_layout & 0x10 ? "alternate" : "in order",
        state->com_layout & 0x20 ? " swapped" : "");
    row(column, "VCOMH", false, "%.2f x VCC", state->vcomh_ratio);
}

void draw_registers(const frame *view)
{
    SDL_Rect beside;
    table right = {view, pane_card(view, view->places->registers, "REGISTERS", &beside)};
    table left = {view, cut_left(&right.area, right.area.w / 2)};
    canvas_text_right(view->paper, &beside, (pen){FACE_TEXT, INK_FAINT}, "%s, frame %" PRIu64,
                      oledsim_chip_name(view->module->chip), view->state.frames);
    draw_picture_registers(&left, &view->state);
    draw_scan_registers(&right, &view->state);
}

static void rail_row(table *column, const char *label, oledsim_rail rail,
                     const oledsim_power *power)
{
    const frame *view = column->view;
    double volts = view->state.rail_volts[rail];
    if (view->module->rails[rail].nominal <= 0) {
        row(column, label, false, "-");
    } else if (volts <= 0) {
        row(column, label, rail == OLEDSIM_RAIL_VDD, "off");
    } else {
        row(column, label, volts > view->module->rails[rail].max, "%.1f V %.2f mA", volts,
            power->now_ma[rail]);
    }
}

void draw_supplies(const frame *view)
{
    const oledsim_state *state = &view->state;
    oledsim_power power;
    oledsim_get_power(view->showing->sim, &power);
    SDL_Rect beside;
    table right = {view, pane_card(view, view->places->supplies, "SUPPLIES", &beside)};
    table left = {view, cut_left(&right.area, right.area.w / 2)};
    canvas_text_right(view->paper, &beside, (pen){FACE_TEXT, INK_FAINT},
                      "%.0f cd/m²; light and current are estimates", power.cd_m2);
    rail_row(&left, "VDD", OLEDSIM_RAIL_VDD, &power);
    rail_row(&left, "VBAT", OLEDSIM_RAIL_VBAT, &power);
    rail_row(&right, "VCC", OLEDSIM_RAIL_VCC, &power);
    if (state->panel_volts > 0) {
        row(&right, "panel", false, "%.1f V%s", state->panel_volts,
            state->pump_on ? " pumped" : "");
    } else {
        row(&right, "panel", state->display_on, "%s",
            state->pump_on ? "0 V, pump on" : "no supply");
    }
}

static void draw_log_entry(const frame *view, SDL_Rect line, const log_entry *entry, bool is_latest)
{
    canvas *paper = view->paper;
    int em = view->places->em;
    pen words = {FACE_TEXT, is_latest ? INK_TEXT : INK_LABEL};
    SDL_Rect time = cut_left(&line, canvas_measure(paper, FACE_MONO, "00.000000"));
    double seconds = (double)entry->time / (double)OLEDSIM_S;
    canvas_text_right(paper, &time, (pen){FACE_MONO, INK_FAINT}, "%.*f",
                      seconds > -10 && seconds < 100 ? 6 : 1, seconds);
    cut_left(&line, em * 3 / 4);
    if (entry->kind == LOG_RESET) {
        canvas_text(paper, &line, words, "RES# low");
    } else if (entry->kind == LOG_COMMAND) {
        for (int i = 0; i < entry->command_length; i++) {
            canvas_text(paper, &line, (pen){FACE_MONO, INK_ACCENT}, "%02X ", entry->command[i]);
        }
        char meaning[160];
        oledsim_disassemble(view->module->chip, entry->command, entry->command_length, meaning,
                            sizeof meaning);
        canvas_text(paper, &line, words, "%s", meaning);
    } else {
        canvas_text(paper, &line, (pen){FACE_MONO, INK_GOOD}, "%s ",
                    entry->kind == LOG_READ ? "read" : "data");
        canvas_text(paper, &line, words, "%" PRIu64 " byte%s from page %d, column %d", entry->bytes,
                    entry->bytes == 1 ? "" : "s", entry->page, entry->column);
    }
}

void draw_commands(const frame *view)
{
    SDL_Rect beside;
    SDL_Rect area = pane_card(view, view->places->commands, "COMMANDS", &beside);
    oledsim_traffic traffic = oledsim_get_traffic(view->showing->sim);
    canvas_text_right(view->paper, &beside, (pen){FACE_TEXT, INK_FAINT},
                      "%" PRIu64 " command, %" PRIu64 " data bytes", traffic.command_bytes,
                      traffic.data_bytes);
    int height = canvas_line_height(view->paper);
    for (int age = area.h / height - 1; age >= 0; age--) {
        const log_entry *entry = command_log_recent(view->showing->log, age);
        if (entry != NULL) {
            draw_log_entry(view, cut_top(&area, height), entry, age == 0);
        }
    }
}
