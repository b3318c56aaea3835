/* The picture is a frame, the word TEST and a ramp of brightness. It is drawn into RAM the way up
 * that a driver would draw it, so a wrong remap, offset or COM layout shows on the glass. */
#include "readers/paste/test_picture.h"

#include <limits.h>

enum { FULL = 255, WORD_COLUMNS = 15, WORD_ROWS = 5, MARGIN = 3 };

typedef struct {
    int left, top, width, height;
} ram_area;

/* The part of RAM that the glass shows. If the set-up scatters it, drivers would start at row 0. */
static ram_area find_glass(const traffic *out, oledsim *set_up)
{
    const oledsim_module *module = out->module;
    int left = INT_MAX, top = INT_MAX, right = -1, bottom = -1;
    for (int y = 0; y < module->height; y++) {
        for (int x = 0; x < module->width; x++) {
            int ram_x = 0, ram_y = 0;
            if (oledsim_locate_in_ram(set_up, x, y, &ram_x, &ram_y)) {
                left = ram_x < left ? ram_x : left;
                top = ram_y < top ? ram_y : top;
                right = ram_x > right ? ram_x : right;
                bottom = ram_y > bottom ? ram_y : bottom;
            }
        }
    }
    ram_area area = {.width = module->width, .height = module->height};
    if (right - left + 1 == module->height && bottom - top + 1 == module->width) {
        area = (ram_area){.width = module->height, .height = module->width};
    }
    area.left = right >= 0 && right - left + 1 == area.width ? left : 0;
    area.top = bottom >= 0 && bottom - top + 1 == area.height ? top : 0;
    return area;
}

static bool is_in_word(const ram_area *area, int x, int y)
{
    static const char rows[WORD_ROWS][WORD_COLUMNS + 1] = {"### ### ### ###", " #  #   #    # ",
                                                           " #  ##  ###  # ", " #  #     #  # ",
                                                           " #  ### ###  # "};
    int across = (area->width - 2 * MARGIN) / WORD_COLUMNS;
    int down = (area->height * 3 / 4 - 2 * MARGIN) / WORD_ROWS;
    int scale = across < down ? across : down;
    if (scale < 1) {
        return false;
    }
    x -= (area->width - WORD_COLUMNS * scale) / 2;
    y -= (area->height * 3 / 4 - WORD_ROWS * scale) / 2;
    return x >= 0 && y >= 0 && x < WORD_COLUMNS * scale && y < WORD_ROWS * scale &&
           rows[y / scale][x / scale] == '#';
}

/* 0 to FULL, for a dot of RAM. */
static int brightness(const ram_area *area, int ram_x, int ram_y)
{
    int x = ram_x - area->left;
    int y = ram_y - area->top;
    if (x < 0 || y < 0 || x >= area->width || y >= area->height) {
        return 0;
    }
    if (x == 0 || y == 0 || x == area->width - 1 || y == area->height - 1 ||
        is_in_word(area, x, y)) {
        return FULL;
    }
    bool is_in_ramp = y >= area->height * 3 / 4 && y < area->height - MARGIN && x >= MARGIN &&
                      x < area->width - MARGIN;
    return is_in_ramp ? FULL * x / area->width : 0;
}

static bool is_lit(const ram_area *area, int x, int y)
{
    static const int thresholds[2][2] = {{50, 150}, {200, 100}};
    return brightness(area, x, y) > thresholds[y % 2][x % 2];
}

/* The chips with one bit to a dot: a page at a time, in page addressing. */
static void draw_in_pages(traffic *out, const ram_area *area, oledsim_chip chip)
{
    /* 20h takes the mode as an argument on some chips, and is page addressing itself on others. */
    static const uint8_t page_mode[] = {0x20, 0x02};
    int mode_arguments = oledsim_argument_count(chip, page_mode[0]);
    if (mode_arguments == 0 || mode_arguments == 1) {
        traffic_add_bytes(out, ITEM_COMMAND, page_mode, 1 + (size_t)mode_arguments);
    }
    for (int page = 0; page < out->chip.ram_height / 8; page++) {
        const uint8_t pointer[] = {(uint8_t)(0xB0 + page), (uint8_t)(area->left & 0x0F),
                                   (uint8_t)(0x10 + (area->left >> 4))};
        traffic_add_bytes(out, ITEM_COMMAND, pointer, sizeof pointer);
        for (int x = area->left; x < area->left + area->width; x++) {
            unsigned byte = 0;
            for (int bit = 0; bit < 8; bit++) {
                byte |= (unsigned)is_lit(area, x, page * 8 + bit) << bit;
            }
            traffic_add(out, ITEM_DATA, byte);
        }
    }
}

/* The grey and colour chips: all of RAM, through one window. */
static void draw_in_window(traffic *out, const ram_area *area)
{
    const oledsim_chip_info *chip = &out->chip;
    const uint8_t window[] = {0x15, 0, (uint8_t)(chip->ram_width / chip->dots_per_column - 1),
                              0x75, 0, (uint8_t)(chip->ram_height - 1)};
    traffic_add_commands(out, window, sizeof window);
    if (chip->arguments_are_data) {
        traffic_add(out, ITEM_COMMAND, 0x5C); /* write RAM */
    }
    for (int y = 0; y < chip->ram_height; y++) {
        for (int x = 0; x < chip->ram_width; x += chip->channels == 1 ? 2 : 1) {
            unsigned level = (unsigned)brightness(area, x, y);
            if (chip->channels == 1) {
                traffic_add(out, ITEM_DATA,
                            (level & 0xF0) | (unsigned)brightness(area, x + 1, y) >> 4);
                continue;
            }
            /* Five bits of red, six of green and five of blue. The ramp runs from blue to red. */
            unsigned colour = level == FULL ? 0xFFFF
                              : level == 0  ? 0
                                            : (level >> 3) << 11 | (FULL - level) >> 3;
            traffic_add(out, ITEM_DATA, colour >> 8);
            traffic_add(out, ITEM_DATA, colour & 0xFF);
        }
    }
}

void test_picture_add(traffic *out, oledsim *set_up)
{
    ram_area area = find_glass(out, set_up);
    if (out->chip.rows_per_page == 8) {
        draw_in_pages(out, &area, out->module->chip);
    } else {
        draw_in_window(out, &area);
    }
}
