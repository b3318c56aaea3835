/* RAM of the grey and colour chips: the formats of its bytes, its remaps, and sideways scrolling.
 *
 * Guess: the column and colour remaps act as a byte is written, as on the 1-bit chips, so they do
 * not move what is already stored. */
#include <string.h>

#include "core/families/raster.h"

enum { FIVE_BITS = 0x3E };

/* A dot's place among those of its address, from the bus's order to the pins' or back again. */
static int reorder(const chip *self, int place)
{
    int last = self->model->dots_per_column - 1;
    bool is_mirrored = self->registers.segment_remap && self->model->raster.mirrors_dots;
    return self->registers.raster.swaps_nibbles != is_mirrored ? place : last - place;
}

/* The group of SEG pins of a column address, and equally the address of a group. */
static int remap_column(const chip *self, int column)
{
    return self->registers.segment_remap ? self->model->columns - 1 - column : column;
}

span raster_segs_of(const chip *self, span columns)
{
    int one = remap_column(self, columns.first);
    int other = remap_column(self, columns.last);
    int dots = self->model->dots_per_column;
    return (span){(one < other ? one : other) * dots, ((one < other ? other : one) + 1) * dots - 1};
}

ram_address raster_locate(const chip *self, int seg, int ram_row)
{
    int dots = self->model->dots_per_column;
    return (ram_address){remap_column(self, seg / dots), ram_row, reorder(self, seg % dots)};
}

/* The pin of field C, which comes first on the bus. Field A has the pin at the other end. */
static int pin_of_c(const chip *self)
{
    return self->registers.raster.swaps_colours ? 0 : MAX_CHANNELS - 1;
}

raster_cell raster_load(const chip *self, int column, int row)
{
    const chip_model *model = self->model;
    int seg = remap_column(self, column) * model->dots_per_column;
    const uint8_t *levels = &self->ram.raster.levels[row][seg * model->channels];
    raster_cell cell = {.written = self->ram.raster.written[row][seg]};
    if (model->channels > 1) {
        cell.levels[0] = levels[pin_of_c(self)];
        cell.levels[1] = levels[1];
        cell.levels[2] = levels[MAX_CHANNELS - 1 - pin_of_c(self)];
        return cell;
    }
    for (int place = 0; place < model->dots_per_column; place++) {
        cell.levels[place] = levels[reorder(self, place)];
    }
    return cell;
}

void raster_store(chip *self, int column, int row, raster_cell cell)
{
    const chip_model *model = self->model;
    int seg = remap_column(self, column) * model->dots_per_column;
    uint8_t *levels = &self->ram.raster.levels[row][seg * model->channels];
    if (model->channels > 1) {
        uint8_t mask = model->raster.has_5_bit_pins ? FIVE_BITS : 0xFF;
        levels[pin_of_c(self)] = cell.levels[0] & mask;
        levels[1] = cell.levels[1];
        levels[MAX_CHANNELS - 1 - pin_of_c(self)] = cell.levels[2] & mask;
        self->ram.raster.written[row][seg] = cell.written;
        return;
    }
    for (int place = 0; place < model->dots_per_column; place++) {
        levels[reorder(self, place)] = cell.levels[place];
        self->ram.raster.written[row][seg + place] = cell.written;
    }
}

/* Fills the missing low bits with copies of the top one (SSD1331 manual, 7.5). */
static unsigned widen(unsigned value, int bits, int wanted_bits)
{
    int missing = wanted_bits - bits;
    bool top_bit = value >> (bits - 1);
    return value << missing | (top_bit ? (1U << missing) - 1 : 0);
}

/* A 5-bit value v is level 2v. The SSD1331 manual says so; on the SSD1351 it is a guess. */
static raster_cell colour_cell(unsigned c5, unsigned b6, unsigned a5)
{
    return (raster_cell){{(uint8_t)(2 * c5), (uint8_t)b6, (uint8_t)(2 * a5)}, true};
}

static raster_cell unpack(const chip *self, const uint8_t *bytes)
{
    if (self->model->channels == 1) {
        return (raster_cell){{bytes[0] >> 4, bytes[0] & 0x0F, bytes[1] >> 4, bytes[1] & 0x0F},
                             true};
    }
    unsigned first = bytes[0];
    switch (self->registers.raster.format) {
    case FORMAT_332:
        return colour_cell(widen(first >> 5, 3, 5), widen(first >> 2 & 7, 3, 6),
                           widen(first & 3, 2, 5));
    case FORMAT_565:
        return colour_cell(first >> 3, (first & 7) << 3 | bytes[1] >> 5U, bytes[1] & 0x1FU);
    default:
        return (raster_cell){{bytes[0] & 0x3F, bytes[1] & 0x3F, bytes[2] & 0x3F}, true};
    }
}

/* Byte `index` of a cell, as a read gives it. */
static uint8_t pack(const chip *self, raster_cell cell, int index)
{
    const uint8_t *levels = cell.levels;
    if (self->model->channels == 1) {
        return (uint8_t)(levels[2 * index] << 4 | levels[2 * index + 1]);
    }
    switch (self->registers.raster.format) {
    case FORMAT_332:
        return (uint8_t)(levels[0] >> 3 << 5 | levels[1] >> 3 << 2 | levels[2] >> 4);
    case FORMAT_565:
        return (uint8_t)(index == 0 ? levels[0] >> 1 << 3 | levels[1] >> 3
                                    : levels[1] << 5 | levels[2] >> 1);
    default:
        return levels[index];
    }
}

static bool points_into_ram(const chip *self)
{
    return self->registers.column < self->model->columns &&
           self->registers.page < self->model->pages;
}

/* Guess: a write beyond RAM is lost. */
void raster_write(chip *self, uint8_t byte)
{
    chip_registers *regs = &self->registers;
    regs->raster.dot_bytes[regs->address_bytes++] = byte;
    if (regs->address_bytes < chip_bytes_per_address(self)) {
        return;
    }
    regs->address_bytes = 0;
    if (points_into_ram(self)) {
        raster_store(self, regs->column, regs->page, unpack(self, regs->raster.dot_bytes));
    } else {
        bool is_row = regs->column < self->model->columns;
        chip_add_remark(self, REMARK_BEYOND_RAM, is_row ? regs->page : regs->column, is_row, 0);
    }
    chip_step_pointer(regs);
}

uint8_t raster_read(chip *self)
{
    chip_registers *regs = &self->registers;
    uint8_t byte = regs->read_latch;
    if (points_into_ram(self)) {
        byte = pack(self, raster_load(self, regs->column, regs->page), regs->address_bytes);
    }
    if (++regs->address_bytes >= chip_bytes_per_address(self)) {
        regs->address_bytes = 0;
        chip_step_pointer(regs);
    }
    return byte;
}

/* Moves each of `size` bytes up by `shift`, and those that fall off the end to the start. */
static void rotate_bytes(void *start, size_t size, size_t shift)
{
    uint8_t *bytes = start;
    uint8_t copy[MAX_ROW_SAMPLES];
    memcpy(copy, bytes, size);
    memcpy(bytes + shift, copy, size - shift);
    memcpy(bytes, copy + size - shift, shift);
}

/* Guess: the dots wrap round within the scroll's own columns. */
void raster_advance(chip *self, uint64_t steps)
{
    const scroll_setup *scroll = &self->registers.scroll;
    size_t channels = (size_t)self->model->channels;
    int width = scroll->columns.last - scroll->columns.first + 1;
    int moved = (int)(steps % (uint64_t)width) * scroll->columns_per_step;
    int upward = (moved % width + width) % width; /* the same move, never negative */
    size_t first = (size_t)scroll->columns.first;
    for (int row = scroll->pages.first; row <= scroll->pages.last && row < self->model->coms;
         row++) {
        rotate_bytes(&self->ram.raster.levels[row][first * channels], (size_t)width * channels,
                     (size_t)upward * channels);
        rotate_bytes(&self->ram.raster.written[row][first], (size_t)width, (size_t)upward);
    }
}
