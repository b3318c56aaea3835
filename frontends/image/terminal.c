/* The glass as text: half blocks, or Braille patterns where the terminal is too narrow for them. */
#include "base/platform.h"
#include "image/frames.h"
#include "image/image.h"
#include "image/raster.h"

enum { FOREGROUND = 38, BACKGROUND = 48, BORDERS = 2 };

static void print_rule(FILE *out, const char *left, int width, const char *right)
{
    fputs(left, out);
    for (int x = 0; x < width; x++) {
        fputs("─", out);
    }
    fprintf(out, "%s\n", right);
}

/* With no colour, grey levels are shown by ordered dithering. */
static bool is_inked(const oledsim_frame *levels, int x, int y)
{
    static const int thresholds[2][2] = {{0, 128}, {192, 64}};
    return x < levels->width && y < levels->height &&
           colour_brightness(frame_colour(levels, x, y)) > thresholds[y % 2][x % 2];
}

static void print_plain(FILE *out, const oledsim_frame *levels)
{
    static const char *const blocks[] = {" ", "▀", "▄", "█"};
    print_rule(out, "┌", levels->width, "┐");
    for (int y = 0; y < levels->height; y += 2) {
        fputs("│", out);
        for (int x = 0; x < levels->width; x++) {
            fputs(blocks[is_inked(levels, x, y) + 2 * is_inked(levels, x, y + 1)], out);
        }
        fputs("│\n", out);
    }
    print_rule(out, "└", levels->width, "┘");
}

/* The unlit strip of two-colour glass, as rows of the mounted picture. */
typedef struct {
    int first_row, rows;
} unlit_strip;

static unlit_strip strip_of(const camera *view)
{
    const oledsim_module *module = view->module;
    if (module->band_rows == 0 || view->rotation % 180 != 0) {
        return (unlit_strip){0, 0};
    }
    int above = view->rotation == 0 ? module->band_rows : module->height - module->band_rows;
    return (unlit_strip){above, module->gap_rows};
}

/* The dots, with the unlit strip and a black border put back around them. */
static uint32_t colour_at(const raster *dots, unlit_strip strip, int x, int y)
{
    if (y >= strip.first_row) {
        y = y < strip.first_row + strip.rows ? -1 : y - strip.rows;
    }
    bool on_glass = x >= 0 && x < dots->width && y >= 0 && y < dots->height;
    return on_glass ? raster_colour(dots, x, y) : 0;
}

static void set_colour(FILE *out, int layer, uint32_t colour, uint32_t *current)
{
    if (colour != *current) {
        fprintf(out, "\033[%d;2;%u;%u;%um", layer, colour >> 16, colour >> 8 & 0xFF, colour & 0xFF);
        *current = colour;
    }
}

static void print_coloured(FILE *out, const raster *dots, unlit_strip strip)
{
    for (int y = -2; y < dots->height + strip.rows + 2; y += 2) {
        uint32_t upper = UINT32_MAX;
        uint32_t lower = UINT32_MAX;
        for (int x = -1; x <= dots->width; x++) {
            set_colour(out, FOREGROUND, colour_at(dots, strip, x, y), &upper);
            set_colour(out, BACKGROUND, colour_at(dots, strip, x, y + 1), &lower);
            fputs(upper == lower ? " " : "▀", out);
        }
        fputs("\033[0m\n", out);
    }
}

/* Two dots across and four down. `dots` gives them colour, unless it is empty. */
static void print_braille_cell(FILE *out, const oledsim_frame *levels, const raster *dots, int left,
                               int top, uint32_t *current)
{
    static const int bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    int pattern = 0;
    uint32_t brightest = 0;
    for (int y = top; y < top + 4 && y < levels->height; y++) {
        for (int x = left; x < left + 2 && x < levels->width; x++) {
            uint32_t colour = dots->rgb != NULL ? raster_colour(dots, x, y) : 0;
            brightest =
                colour_brightness(colour) > colour_brightness(brightest) ? colour : brightest;
            pattern |= is_inked(levels, x, y) ? bits[y - top][x - left] : 0;
        }
    }
    if (pattern != 0 && dots->rgb != NULL) {
        set_colour(out, FOREGROUND, brightest, current);
    }
    /* U+2800 + pattern, in UTF-8. */
    fprintf(out, "\xE2%c%c", 0xA0 | pattern >> 6, 0x80 | (pattern & 0x3F));
}

static void print_braille(FILE *out, const oledsim_frame *levels, const raster *dots)
{
    print_rule(out, "┌", (levels->width + 1) / 2, "┐");
    for (int top = 0; top < levels->height; top += 4) {
        uint32_t current = UINT32_MAX;
        fputs(dots->rgb != NULL ? "│\033[48;2;0;0;0m" : "│", out);
        for (int left = 0; left < levels->width; left += 2) {
            print_braille_cell(out, levels, dots, left, top, &current);
        }
        fputs(dots->rgb != NULL ? "\033[0m│\n" : "│\n", out);
    }
    print_rule(out, "└", (levels->width + 1) / 2, "┘");
}

/* Empty if memory is short, which costs only the colour. */
static raster coloured_dots(oledsim *sim, const camera *view)
{
    oledsim_frame *light = oledsim_get_frame(sim, OLEDSIM_FRAME_LIGHT);
    raster dots = {0};
    failure unused;
    if (!camera_shoot(view, light, &dots, &unused)) {
        raster_free(&dots);
    }
    oledsim_frame_destroy(light);
    return dots;
}

void image_print(FILE *out, oledsim *sim)
{
    oledsim_frame *levels = oledsim_get_frame(sim, OLEDSIM_FRAME_MOUNTED);
    if (levels == NULL) {
        return;
    }
    camera view = camera_for(sim, 1);
    raster dots = platform_terminal_has_colour(out) ? coloured_dots(sim, &view) : (raster){0};
    int columns = platform_terminal_columns(out);
    if (columns > 0 && columns < levels->width + BORDERS) {
        print_braille(out, levels, &dots);
    } else if (dots.rgb != NULL) {
        print_coloured(out, &dots, strip_of(&view));
    } else {
        print_plain(out, levels);
    }
    raster_free(&dots);
    oledsim_frame_destroy(levels);
}
