/* The proof is the one that the panel itself asks for (buses/decode/i2c_link.c): an acknowledged
 * address, an acknowledged byte after it, and a ninth bit that differs from its eighth. */
#include "playback/ack_scan.h"

#define LINES (OLEDSIM_PIN_SCL | OLEDSIM_PIN_SDA)

/* A wire that never shows an ACK is not read to its end. This is about twenty frames. */
enum { MOST_CHANGES = 500000, WORD_BITS = 9 };

typedef struct {
    uint32_t levels;
    uint64_t changes;
    bool in_transfer;
    unsigned word, bit_count, word_count;
    unsigned answered; /* the result's bit for this transfer's address, if it was acknowledged */
    unsigned proved;
    bool host_releases_sda;
} ack_scanner;

static void take_word(ack_scanner *self, bool is_ack)
{
    unsigned address = self->word >> 2 & 0x7FU;
    bool is_write = (self->word & 2U) == 0;
    if (self->word_count++ == 0) {
        bool is_ours = address == ACK_SCAN_ADDRESS || address == ACK_SCAN_ADDRESS + 1;
        self->answered = is_ours && is_write && is_ack ? 1U << (address & 1U) : 0;
    } else if (is_ack) {
        self->proved |= self->answered;
    }
}

static void take_bit(ack_scanner *self, uint32_t levels)
{
    bool is_known = (levels & OLEDSIM_X(OLEDSIM_PIN_SDA)) == 0;
    bool bit = (levels & OLEDSIM_PIN_SDA) != 0;
    bool last_bit = (self->word & 1U) != 0;
    self->word = self->word << 1 | bit;
    if (++self->bit_count == WORD_BITS) {
        self->bit_count = 0;
        self->host_releases_sda |= is_known && bit != last_bit;
        take_word(self, is_known && !bit);
    }
}

static void take_levels(ack_scanner *self, uint32_t levels)
{
    uint32_t moved = (levels ^ self->levels) & LINES;
    self->levels = levels;
    self->changes += moved != 0;
    if ((levels & OLEDSIM_PIN_SCL) == 0) {
        return;
    }
    if (moved == OLEDSIM_PIN_SDA) {
        self->in_transfer = (levels & OLEDSIM_PIN_SDA) == 0;
        self->bit_count = self->word_count = 0;
    } else if (moved != 0 && self->in_transfer) {
        take_bit(self, levels);
    }
}

/* SCL and SDA at one sample. Z reads as 1, and X keeps its flag. */
static uint32_t levels_at(const wave_block *block, size_t index, const ack_scan_wiring *wiring,
                          uint32_t before)
{
    uint32_t levels = block->samples[index].pins & OLEDSIM_Z(LINES);
    levels &= ~OLEDSIM_X(levels & LINES);
    for (unsigned lane = 0; lane < 2 && block->volts != NULL; lane++) {
        uint32_t line = 1U << lane;
        if ((wiring->analog_lanes & line) != 0) {
            double threshold = ((before ^ wiring->inverted_lanes) & line) != 0 ? 0.4 : 0.6;
            levels &= ~OLEDSIM_Z(line);
            levels |= block->volts[index][lane] > threshold * wiring->vdd ? line : 0;
        }
    }
    return levels ^ (wiring->inverted_lanes & LINES);
}

unsigned ack_scan(wave *file, const ack_scan_wiring *wiring)
{
    failure unused;
    if (!file->start(file, wiring->taps, wiring->tap_count, wiring->fixed, false, &unused)) {
        return 0;
    }
    ack_scanner scanner = {0};
    wave_block block;
    while (scanner.changes < MOST_CHANGES && file->next(file, &block, &unused) == SOURCE_READY) {
        for (size_t i = 0; i < block.count; i++) {
            take_levels(&scanner, levels_at(&block, i, wiring, scanner.levels));
            if (scanner.proved != 0 && scanner.host_releases_sda) {
                return scanner.proved;
            }
        }
    }
    return 0;
}
