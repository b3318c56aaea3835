/* Most rows of a logic analyser's table differ from the row before only in the last digits of the
 * time and in the lowest bit of each "0" or "1". Such a row is compared with that shape eight bytes
 * at a time, and then needs no splitting into cells and no other check. */
#include "readers/csv/like_rows.h"

#include <stdlib.h>

#include "base/decimal.h"
#include "readers/shared/eight_bytes.h"

#define DIGITS "0123456789"
/* The time's last digits, after its point. */
enum { VARYING_DIGITS = 8 };

/* Gives the length of the time, or 0 if it is not of the kind that can be read here. */
static size_t learn_time(row_shape *self, const char *line, const time_base *times)
{
    size_t sign = line[0] == '-';
    size_t point = sign + strspn(line + sign, DIGITS);
    size_t places = line[point] == '.' ? strspn(line + point + 1, DIGITS) : 0;
    size_t length = point + 1 + places;
    size_t varying = places < VARYING_DIGITS ? places : VARYING_DIGITS;
    char zeroed[20];
    if (times->counted || times->format.has_epoch || times->column != 0 || places == 0 ||
        length > sizeof zeroed || (int)places > times->format.exponent) {
        return 0;
    }
    memset(zeroed, '0', sizeof zeroed);
    memcpy(zeroed, line, length - varying);
    if (!decimal_to_time(zeroed, length, times->format.exponent, &self->base) ||
        !decimal_to_time("1", 1, times->format.exponent - (int)places, &self->step) ||
        llabs(self->base) > OLEDSIM_TIME_LIMIT / 2) {
        return 0;
    }
    self->step = sign ? -self->step : self->step;
    self->digits_end = length;
    self->digits_mask = UINT64_MAX << 8 * (VARYING_DIGITS - varying);
    return length;
}

static void add_tap(row_shape *self, size_t column, int lane)
{
    size_t cell = (column - 1) % LIKE_CELLS_PER_WORD;
    size_t offset = self->digits_end + 1 + 2 * (column - 1 - cell);
    cell_group *group = self->groups;
    while (group < self->groups + self->group_count && group->offset != offset) {
        group++;
    }
    if (group == self->groups + self->group_count) {
        *group = (cell_group){.offset = offset};
        self->group_count++;
    }
    for (unsigned levels = 0; levels < 1U << LIKE_CELLS_PER_WORD; levels++) {
        group->pins[levels] |= (levels >> cell & 1) << lane;
    }
    self->other_pins &= ~OLEDSIM_Z(1U << lane);
}

void row_shape_learn(row_shape *self, const char *line, char separator, const table_layout *layout,
                     const wave_tap *taps, size_t tap_count, uint32_t pins)
{
    char fixed_bits[8 * LIKE_ROW_WORDS] = {0};
    self->length = 0;
    size_t at = learn_time(self, line, &layout->times);
    if (at == 0) {
        return;
    }
    size_t cells = 1;
    memset(fixed_bits, 0xFF, at - (size_t)__builtin_popcountll(self->digits_mask) / 8);
    for (; line[at] == separator && (line[at + 1] | 1) == '1' && at + 4 <= sizeof fixed_bits;
         at += 2, cells++) {
        fixed_bits[at] = '\xFF';     /* the separator */
        fixed_bits[at + 1] = '\xFE'; /* all but the level */
    }
    size_t ending = line[at] == '\r' ? 2 : 1;
    if (line[at + ending - 1] != '\n' || cells < layout->least_cells ||
        cells > layout->most_cells) {
        return;
    }
    memset(fixed_bits + at, 0xFF, ending);
    self->other_pins = pins;
    self->group_count = 0;
    for (size_t i = 0; i < tap_count; i++) {
        const channel_place *place = &layout->places[taps[i].signal];
        if (place->radix != 0 || place->column == 0 || place->column >= cells) {
            return;
        }
        add_tap(self, place->column, taps[i].lane);
    }
    for (size_t i = 0; i < LIKE_ROW_WORDS; i++) {
        self->text[i] = load_eight(line + 8 * i);
        self->fixed_bits[i] = load_eight(fixed_bits + 8 * i);
    }
    self->length = at + ending;
    self->cell_count = cells;
}

static inline bool has_shape(const row_shape *self, const char *row, size_t words)
{
    uint64_t differences = 0;
    for (size_t i = 0; i < words; i++) {
        differences |= (load_eight(row + 8 * i) ^ self->text[i]) & self->fixed_bits[i];
    }
    return differences == 0;
}

static inline uint32_t pins_of(const row_shape *self, const char *row, size_t group_count)
{
    /* The product brings bits 0, 16, 32 and 48 together at the top. */
    const uint64_t level_bits = UINT64_C(0x0001000100010001);
    const uint64_t gather = UINT64_C(0x1000200040008000);
    uint32_t pins = self->other_pins;
    for (size_t i = 0; i < group_count; i++) {
        const cell_group *group = &self->groups[i];
        pins |= group->pins[(load_eight(row + group->offset) & level_bits) * gather >> 60];
    }
    return pins;
}

static inline size_t read_rows(const row_shape *restrict self, const char *row, size_t most,
                               oledsim_time after, oledsim_sample *restrict rows, size_t words,
                               size_t group_count)
{
    size_t count = 0;
    for (; count < most; count++, row += self->length) {
        uint64_t last_bytes = load_eight(row + self->digits_end - VARYING_DIGITS);
        uint64_t digits = (last_bytes ^ EACH_BYTE('0')) & self->digits_mask;
        if (!has_shape(self, row, words) || !are_digits(digits)) {
            break;
        }
        oledsim_time time = self->base + (oledsim_time)digits_value(digits) * self->step;
        if (time <= after) {
            break;
        }
        rows[count] = (oledsim_sample){time, pins_of(self, row, group_count)};
        after = time;
    }
    return count;
}

size_t row_shape_read(const row_shape *self, stream_window text, oledsim_time after,
                      oledsim_sample *rows, size_t room)
{
    size_t whole_rows = self->length > 0 ? text.size / self->length : 0;
    size_t most = whole_rows < room ? whole_rows : room;
    size_t words = (self->length + 7) / 8;
    /* Up to eight channels are usual, and with constants the compiler unrolls the loops. */
    if (words <= 4 && self->group_count == 2) {
        return read_rows(self, text.bytes, most, after, rows, 4, 2);
    }
    return read_rows(self, text.bytes, most, after, rows, words, self->group_count);
}
