/* Shows a mismatch: the two pictures side by side, and below them a larger map of the changes. */
#include <stdlib.h>

#include "image/frames.h"
#include "image/lettering.h"
#include "image/png_file.h"

enum { MARGIN = 16, CAPTION = LETTERING_HEIGHT + 8, SMALL = 4, LARGE = 8, MIN_WIDTH = 128 };
/* A few wrong dots are ringed, so that the eye finds them. */
enum { MOST_RINGED = 24 };

/* Orange and blue stay apart for colour-blind readers. */
enum {
    PAPER = 0x1B1E24,
    INK = 0xC9CED6,
    UNLIT = 0x08090B,
    LIT = 0xE8ECF2,
    AGREED = 0x4A4F58,
    MISSING = 0xFF7A1A,
    EXTRA = 0x2EB8FF,
    OTHER_LEVEL = 0xF0E442,
};

static int larger(int a, int b)
{
    return a > b ? a : b;
}

static void draw_picture(raster *image, int left, const char *title, const oledsim_frame *picture)
{
    char caption[40];
    snprintf(caption, sizeof caption, "%s %d X %d", title, picture->width, picture->height);
    lettering_draw(image, left, MARGIN, INK, caption);
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            uint32_t colour = picture->max_level > 1 ? frame_colour(picture, x, y) : LIT;
            raster_fill(image, left + x * SMALL, MARGIN + CAPTION + y * SMALL, SMALL, SMALL,
                        frame_is_lit(picture, x, y) ? colour : UNLIT);
        }
    }
}

typedef struct {
    const oledsim_frame *expected, *shown;
    int width, height; /* dots: enough for both */
    int left, top;     /* pixels */
    oledsim_comparison comparison;
    uint8_t *differs; /* for each dot; NULL if the sizes differ, when only lit and unlit count */
    int missing, extra, other_level;
} change_map;

static uint32_t change_at(const change_map *map, int x, int y)
{
    bool is_wanted = frame_is_lit(map->expected, x, y);
    bool is_shown = frame_is_lit(map->shown, x, y);
    bool differs = map->differs != NULL ? map->differs[y * map->width + x] : is_wanted != is_shown;
    if (!differs) {
        return is_shown ? AGREED : UNLIT;
    }
    if (is_wanted && is_shown) {
        return OTHER_LEVEL;
    }
    return is_wanted ? MISSING : EXTRA;
}

static void draw_ring(raster *image, int left, int top, uint32_t colour)
{
    int size = 3 * LARGE - 1;
    raster_fill(image, left - LARGE, top - LARGE, size, 1, colour);
    raster_fill(image, left - LARGE, top - LARGE + size - 1, size, 1, colour);
    raster_fill(image, left - LARGE, top - LARGE, 1, size, colour);
    raster_fill(image, left - LARGE + size - 1, top - LARGE, 1, size, colour);
}

static void draw_map(raster *image, change_map *map)
{
    for (int y = 0; y < map->height; y++) {
        for (int x = 0; x < map->width; x++) {
            uint32_t colour = change_at(map, x, y);
            map->missing += colour == MISSING;
            map->extra += colour == EXTRA;
            map->other_level += colour == OTHER_LEVEL;
            raster_fill(image, map->left + x * LARGE, map->top + y * LARGE, LARGE - 1, LARGE - 1,
                        colour);
        }
    }
    int wrong = map->missing + map->extra + map->other_level;
    for (int y = 0; y < map->height && wrong <= MOST_RINGED; y++) {
        for (int x = 0; x < map->width; x++) {
            uint32_t colour = change_at(map, x, y);
            if (colour != AGREED && colour != UNLIT) {
                draw_ring(image, map->left + x * LARGE, map->top + y * LARGE, colour);
            }
        }
    }
}

/* Dot numbers along the foot, and the key along the top. */
static void draw_legend(raster *image, const change_map *map)
{
    char text[40];
    int y = map->top - CAPTION;
    int x = lettering_draw(image, map->left, y, INK, "DIFFERENCE   ");
    snprintf(text, sizeof text, "%d MISSING   ", map->missing);
    x = lettering_draw(image, x, y, MISSING, text);
    snprintf(text, sizeof text, "%d EXTRA   ", map->extra);
    x = lettering_draw(image, x, y, EXTRA, text);
    if (map->other_level > 0) {
        snprintf(text, sizeof text, "%d AT ANOTHER LEVEL", map->other_level);
        lettering_draw(image, x, y, OTHER_LEVEL, text);
    }
    int foot = map->top + map->height * LARGE;
    for (int column = 0; column < map->width; column += 16) {
        snprintf(text, sizeof text, "%d", column);
        raster_fill(image, map->left + column * LARGE, foot, 1, CAPTION, AGREED);
        lettering_draw(image, map->left + column * LARGE + 4, foot + 8, AGREED, text);
    }
}

/* Under the second picture. */
static void name_change(raster *image, int left, const change_map *map)
{
    char text[40];
    snprintf(text, sizeof text, map->comparison.distance > 0 ? "%s by %d" : "%s",
             oledsim_change_name(map->comparison.change), map->comparison.distance);
    lettering_draw(image, left, map->top - 2 * CAPTION, MISSING, text);
}

static bool draw_sheet(change_map *map, raster *image, failure *error)
{
    map->left = MARGIN + MARGIN / 2;
    map->top = MARGIN + MARGIN / 2 + 3 * CAPTION + map->height * SMALL;
    int half = larger(map->width, MIN_WIDTH) * SMALL;
    if (!raster_create(image, 2 * half + 3 * MARGIN,
                       map->top + map->height * LARGE + CAPTION + MARGIN, error)) {
        return false;
    }
    raster_fill(image, 0, 0, image->width, image->height, PAPER);
    draw_map(image, map);
    draw_legend(image, map);
    draw_picture(image, MARGIN, "EXPECTED", map->expected);
    draw_picture(image, half + 2 * MARGIN, "ACTUAL", map->shown);
    name_change(image, half + 2 * MARGIN, map);
    return true;
}

static bool draw_difference(const oledsim_frame *expected, const oledsim_frame *shown,
                            raster *image, failure *error)
{
    uint8_t *differs = expected != NULL && shown != NULL
                           ? calloc((size_t)shown->width, (size_t)shown->height)
                           : NULL;
    if (differs == NULL) {
        return fail_memory(error);
    }
    change_map map = {
        .expected = expected,
        .shown = shown,
        .width = larger(expected->width, shown->width),
        .height = larger(expected->height, shown->height),
        .comparison = {.size = sizeof map.comparison},
    };
    if (oledsim_compare_frames(expected, shown, &map.comparison, differs)) {
        map.differs = differs;
    }
    bool drawn = draw_sheet(&map, image, error);
    free(differs);
    return drawn;
}

bool image_draw_difference(const oledsim_frame *expected, const oledsim_frame *shown,
                           image_png *png, failure *error)
{
    raster image = {0};
    bool made =
        draw_difference(expected, shown, &image, error) && png_file_encode(&image, png, error);
    raster_free(&image);
    return made;
}
