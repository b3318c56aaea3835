/* Horizontal, diagonal and content scroll on the 1-bit chips (SSD1306 manual, 10.2). */
#include <string.h>

#include "core/families/paged.h"

const argument_field scroll_interval = {ROLE_INTERVAL, .mask = 0x07};
const argument_field scroll_columns_0_1 = {ROLE_COLUMNS_PER_STEP, "columns a step", .mask = 0x01};
const argument_field scroll_rows = {ROLE_ROWS_PER_STEP, "rows a step", .mask = 0x3F};
const argument_field scroll_shifts_out = {ROLE_SHIFTS_OUT, .mask = 0x01, .min = 1};

/* The layouts differ between chips; whatever one lacks keeps the default given here. */
static scroll_setup read_setup(chip *self, bool *shifts_out)
{
    int last_column = self->model->columns - 1;
    scroll_setup setup = {.columns = {0, last_column}, .columns_per_step = 1};
    for (int i = 0; i < self->command_length - 1; i++) {
        int value = chip_argument(self, i);
        switch (self->command->arguments[i]->role) {
        case ROLE_FIRST_PAGE:
            setup.pages.first = value;
            break;
        case ROLE_LAST_PAGE:
            setup.pages.last = value;
            break;
        case ROLE_FIRST_COLUMN:
            setup.columns.first = value;
            break;
        case ROLE_LAST_COLUMN:
            setup.columns.last = value < last_column ? value : last_column;
            break;
        case ROLE_INTERVAL:
            setup.frames_per_step = self->model->frames_per_step[value];
            break;
        case ROLE_COLUMNS_PER_STEP:
            setup.columns_per_step = value;
            break;
        case ROLE_ROWS_PER_STEP:
            setup.rows_per_step = value;
            break;
        case ROLE_SHIFTS_OUT:
            *shifts_out = value != 0;
            break;
        default:
            break;
        }
    }
    setup.columns_per_step *= chip_operand(self) == 0 ? 1 : -1;

    check_range(self, setup.pages);
    check_range(self, setup.columns);
    return setup;
}

/* Guess, from driver examples: window and direction are in column addresses under either remap. */
static void rotate(chip *self, const scroll_setup *setup, uint64_t steps)
{
    int width = setup->columns.last - setup->columns.first + 1;
    if (width <= 1) {
        return;
    }
    int moved = (int)(steps % (uint64_t)width) * setup->columns_per_step;
    int shift = moved % width + width; /* never negative */
    for (int page = setup->pages.first; page <= setup->pages.last; page++) {
        uint8_t ram[MAX_COLUMNS];
        bool written[MAX_COLUMNS];
        memcpy(ram, self->ram.paged.bytes[page], sizeof ram);
        memcpy(written, self->ram.paged.written[page], sizeof written);
        for (int i = 0; i < width; i++) {
            int from = paged_remap_column(self, setup->columns.first + i);
            int to = paged_remap_column(self, setup->columns.first + (i + shift) % width);
            self->ram.paged.bytes[page][to] = ram[from];
            self->ram.paged.written[page][to] = written[from];
        }
    }
}

void paged_advance(chip *self, uint64_t steps)
{
    rotate(self, &self->registers.scroll, steps);
}

void set_up_scroll(chip *self, uint8_t value)
{
    (void)value;
    bool unused = false;
    keep_scroll_setup(self, read_setup(self, &unused));
}

/* Guesses: the shift is immediate, and the vacated column is blank or takes the one pushed out. */
void scroll_content(chip *self, uint8_t value)
{
    (void)value;
    bool shifts_out = false;
    scroll_setup setup = read_setup(self, &shifts_out);
    span columns = setup.columns;
    if (self->registers.scrolling) {
        chip_add_remark(self, REMARK_SCROLL_SETUP, 0, 0, 0);
    }
    if (columns.first == columns.last) {
        chip_add_remark(self, REMARK_REVERSED_RANGE, columns.first, columns.last, 0);
    }
    if (columns.first >= columns.last) {
        return;
    }
    rotate(self, &setup, 1);
    int vacated =
        paged_remap_column(self, setup.columns_per_step > 0 ? columns.first : columns.last);
    for (int page = setup.pages.first; shifts_out && page <= setup.pages.last; page++) {
        self->ram.paged.bytes[page][vacated] = 0;
        self->ram.paged.written[page][vacated] = true;
    }
}

void set_scroll_area(chip *self, uint8_t value)
{
    row_mapping *rows = &self->registers.rows;
    int fixed = value;
    int scrolling = chip_argument(self, 1);
    rows->fixed_rows = fixed;
    rows->scrolling_rows = scrolling;
    rows->scroll_position = scrolling > 0 ? rows->scroll_position % scrolling : 0;
    /* An example in the SSD1305 manual scrolls all of RAM through fewer rows. */
    bool is_all_ram = fixed == 0 && scrolling == rows->coms;
    if (fixed + scrolling > rows->multiplex && !is_all_ram) {
        chip_add_remark(self, REMARK_SCROLL_AREA, fixed, scrolling, rows->multiplex);
    }
}
