/* Compares an expected picture with what the glass shows, and looks for one simple change that
 * would explain every difference. */
#include "oledsim.h"

enum { RED, GREEN, BLUE, CHANNELS };
enum { FURTHEST_SHIFT = 32 };

typedef struct {
    const oledsim_frame *expected, *shown;
    bool red_and_blue_have_five_bits;
} frame_pair;

/* A change that is made to the expected picture before it is compared. */
typedef struct {
    oledsim_change change;
    int right, down;
} trial;

static int level_at(const oledsim_frame *frame, int x, int y, int channel)
{
    return frame->levels[(y * frame->width + x) * frame->channels + channel % frame->channels];
}

static bool is_lit(const oledsim_frame *frame, int x, int y)
{
    return (level_at(frame, x, y, RED) | level_at(frame, x, y, GREEN) |
            level_at(frame, x, y, BLUE)) != 0;
}

/* In the 65k-colour modes a 5-bit value v is shown as the level 2v. */
static bool has_only_even_red_and_blue(const oledsim_frame *frame)
{
    int bits = 0;
    for (int i = 0; frame->channels == CHANNELS && i < frame->width * frame->height; i++) {
        bits |= frame->levels[i * CHANNELS + RED] | frame->levels[i * CHANNELS + BLUE];
    }
    return frame->channels == CHANNELS && bits % 2 == 0;
}

/* Of an 8-bit value the top bits count, as they do when a driver sends it. That is right however
 * the picture's maker stretched the chip's levels to 8 bits. */
static bool is_same_level(const frame_pair *pair, int expected, int shown, int channel)
{
    int expected_max = pair->expected->max_level;
    int shown_max = pair->shown->max_level;
    if (expected_max == 1) {
        return (shown != 0) == (expected != 0);
    }
    if (expected_max != UINT8_MAX) {
        return shown == (expected * shown_max + expected_max / 2) / expected_max;
    }
    int top_bits = expected * (shown_max + 1) / (UINT8_MAX + 1);
    bool is_coarse = pair->red_and_blue_have_five_bits && channel != GREEN;
    return shown == (is_coarse ? top_bits & ~1 : top_bits);
}

static bool is_same_dot(const frame_pair *pair, oledsim_change change, int from_x, int from_y,
                        int x, int y)
{
    const oledsim_frame *expected = pair->expected;
    bool inverts = change == OLEDSIM_CHANGE_INVERTED;
    if (expected->max_level == 1 && expected->channels == 1) {
        return (is_lit(expected, from_x, from_y) != inverts) == is_lit(pair->shown, x, y);
    }
    for (int c = 0; c < CHANNELS; c++) {
        int from = change == OLEDSIM_CHANGE_RED_AND_BLUE_SWAPPED ? BLUE - c : c;
        int level = level_at(expected, from_x, from_y, from);
        int shown = level_at(pair->shown, x, y, c);
        /* The inverse of a 5-bit value is its 31's complement, and so 62 less its level. */
        if (inverts && pair->red_and_blue_have_five_bits && c != GREEN) {
            shown = pair->shown->max_level - 1 - shown;
        } else if (inverts) {
            shown = pair->shown->max_level - shown;
        }
        if (!is_same_level(pair, level, shown, c)) {
            return false;
        }
    }
    return true;
}

/* Dots that a shift brings in from beyond the edge may be anything, so most of the expected
 * picture's lit dots must still be in sight. Otherwise a blank screen would count as moved. */
static bool explains(const frame_pair *pair, trial tried)
{
    int width = pair->shown->width;
    int height = pair->shown->height;
    bool turns = tried.change == OLEDSIM_CHANGE_TURNED;
    bool mirrors = turns || tried.change == OLEDSIM_CHANGE_MIRRORED;
    bool flips = turns || tried.change == OLEDSIM_CHANGE_FLIPPED;
    int lit_in_all = 0;
    int lit_in_sight = 0;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            int from_x = (mirrors ? width - 1 - x : x) - tried.right;
            int from_y = (flips ? height - 1 - y : y) - tried.down;
            lit_in_all += is_lit(pair->expected, x, y);
            if (from_x < 0 || from_x >= width || from_y < 0 || from_y >= height) {
                continue;
            }
            if (!is_same_dot(pair, tried.change, from_x, from_y, x, y)) {
                return false;
            }
            lit_in_sight += is_lit(pair->expected, from_x, from_y);
        }
    }
    return tried.change == OLEDSIM_CHANGE_INVERTED || 2 * lit_in_sight > lit_in_all;
}

static void find_change(const frame_pair *pair, oledsim_comparison *result)
{
    for (oledsim_change change = OLEDSIM_CHANGE_INVERTED; change < OLEDSIM_CHANGE_MOVED_RIGHT;
         change++) {
        if (explains(pair, (trial){change, 0, 0})) {
            result->change = change;
            return;
        }
    }
    for (int by = 1; by <= FURTHEST_SHIFT; by++) {
        const trial shifts[] = {{OLEDSIM_CHANGE_MOVED_RIGHT, by, 0},
                                {OLEDSIM_CHANGE_MOVED_LEFT, -by, 0},
                                {OLEDSIM_CHANGE_MOVED_DOWN, 0, by},
                                {OLEDSIM_CHANGE_MOVED_UP, 0, -by}};
        for (size_t i = 0; i < sizeof shifts / sizeof shifts[0]; i++) {
            if (explains(pair, shifts[i])) {
                result->change = shifts[i].change;
                result->distance = by;
                return;
            }
        }
    }
}

static bool has_levels(const oledsim_frame *frame)
{
    return frame != NULL && frame->levels != NULL && frame->max_level > 0 && frame->channels > 0;
}

bool oledsim_compare_frames(const oledsim_frame *expected, const oledsim_frame *shown,
                            oledsim_comparison *result, uint8_t *differs)
{
    if (result == NULL || result->size < sizeof *result) {
        return false;
    }
    *result = (oledsim_comparison){.size = result->size};
    if (!has_levels(expected) || !has_levels(shown) || expected->width != shown->width ||
        expected->height != shown->height) {
        return false;
    }
    frame_pair pair = {expected, shown, has_only_even_red_and_blue(shown)};
    for (int y = 0; y < shown->height; y++) {
        for (int x = 0; x < shown->width; x++) {
            bool is_same = is_same_dot(&pair, OLEDSIM_CHANGE_OTHER, x, y, x, y);
            if (differs != NULL) {
                differs[y * shown->width + x] = !is_same;
            }
            if (!is_same && result->differing++ == 0) {
                result->first_x = x;
                result->first_y = y;
            }
        }
    }
    if (result->differing > 0) {
        find_change(&pair, result);
    }
    return true;
}

const char *oledsim_change_name(oledsim_change change)
{
    static const char *const names[] = {
        [OLEDSIM_CHANGE_OTHER] = "",
        [OLEDSIM_CHANGE_INVERTED] = "inverted",
        [OLEDSIM_CHANGE_MIRRORED] = "mirrored left to right",
        [OLEDSIM_CHANGE_FLIPPED] = "mirrored top to bottom",
        [OLEDSIM_CHANGE_TURNED] = "turned by 180 degrees",
        [OLEDSIM_CHANGE_RED_AND_BLUE_SWAPPED] = "with red and blue swapped",
        [OLEDSIM_CHANGE_MOVED_RIGHT] = "moved right",
        [OLEDSIM_CHANGE_MOVED_LEFT] = "moved left",
        [OLEDSIM_CHANGE_MOVED_DOWN] = "moved down",
        [OLEDSIM_CHANGE_MOVED_UP] = "moved up",
    };
    return (size_t)change < sizeof names / sizeof names[0] ? names[change] : "";
}
