/* Searches the serial buses. For SPI, each clock and CS# cut the preview into words once, and every
 * other lane is then tried as the data and as D/C#. */
#include <stdlib.h>

#include "detect/fit.h"

enum { I2C_ADDRESS_SA0_LOW = 0x3C, I2C_CONTROL_ONE_BYTE = 0x80, I2C_CONTROL_DATA = 0x40 };

/* ---- I2C ----------------------------------------------------------------------------------- */

typedef struct {
    bool open, is_ours, wants_control;
    unsigned bits, shift, control;
} i2c_transfer;

static void take_i2c_bit(const fit_search *search, fit *result, i2c_transfer *transfer, bool high)
{
    transfer->shift = transfer->shift << 1 | high;
    if (++transfer->bits % 9 != 8) {
        return;
    }
    uint8_t byte = (uint8_t)transfer->shift;
    if (transfer->bits == 8) {
        transfer->is_ours = byte >> 2 == I2C_ADDRESS_SA0_LOW >> 1 && !(byte & 1);
        transfer->wants_control = true;
    } else if (transfer->wants_control) {
        transfer->control = byte;
        transfer->wants_control = false;
    } else if (transfer->is_ours) {
        evidence_add(&result->seen, search->opcodes, byte, transfer->control & I2C_CONTROL_DATA);
        transfer->wants_control = transfer->control & I2C_CONTROL_ONE_BYTE;
    }
}

fit fit_decode_i2c(const fit_search *search, int scl, int sda)
{
    fit result = fit_blank(OLEDSIM_BUS_I2C);
    result.lane[SLOT_CLOCK] = scl;
    result.lane[SLOT_SERIAL_DATA] = sda;
    i2c_transfer transfer = {0};
    for (size_t i = 1; i < search->length; i++) {
        uint32_t before = search->levels[i - 1], after = search->levels[i];
        bool sda_high = after & LANE_BIT(sda);
        if (~before & after & LANE_BIT(scl)) {
            if (transfer.open) {
                take_i2c_bit(search, &result, &transfer, sda_high);
            }
        } else if ((after & LANE_BIT(scl)) && ((before ^ after) & LANE_BIT(sda))) {
            /* The clock rises once more before a STOP or a repeated START. */
            bool is_whole = transfer.bits > 9 && transfer.bits % 9 == 1;
            result.whole += is_whole;
            result.broken += !is_whole && transfer.bits > 0;
            transfer = (i2c_transfer){.open = !sda_high};
        }
    }
    /* Other traffic, read as I2C, makes the module's address now and then. */
    if (result.broken > 4 * result.whole + 4 && result.seen.points < POINTS_CONVINCING) {
        result.seen = (evidence){0};
    }
    return result;
}

void fit_search_i2c(fit_search *search)
{
    const uint32_t *allowed = search->allowed[OLEDSIM_BUS_I2C];
    for (EACH_LANE(scl, allowed[SLOT_CLOCK])) {
        for (EACH_LANE(sda, lanes_without(allowed[SLOT_SERIAL_DATA], scl))) {
            fit_offer(search, fit_decode_i2c(search, scl, sda), 0);
        }
    }
}

/* ---- SPI ----------------------------------------------------------------------------------- */

/* The levels of all lanes at each clock of one word. */
typedef struct {
    uint32_t at[9];
} spi_word;

typedef struct {
    fit framing;
    spi_word *words;
    size_t count;
    int bits;
} spi_words;

/* A capture may begin inside a word. This gives the clocks that it would then have left, if the
 * first edge of the `boundary` lane, which is CS# or D/C#, comes between two words. */
static int leading_clocks(const fit_search *search, const spi_words *found, int boundary)
{
    uint32_t clock = LANE_BIT(found->framing.lane[SLOT_CLOCK]);
    if (boundary >= WAVE_LANES || search->length == 0 ||
        (search->levels[0] & LANE_BIT(found->framing.lane[SLOT_CS]))) {
        return 0;
    }
    int clocks = 0;
    for (size_t i = 1; i < search->length; i++) {
        uint32_t before = search->levels[i - 1], after = search->levels[i];
        if ((before ^ after) & LANE_BIT(boundary)) {
            return clocks;
        }
        clocks = (clocks + ((~before & after & clock) != 0)) % found->bits;
    }
    return 0;
}

static void frame_words(const fit_search *search, spi_words *found, int skipped)
{
    fit *framing = &found->framing;
    uint32_t clock = LANE_BIT(framing->lane[SLOT_CLOCK]), cs = LANE_BIT(framing->lane[SLOT_CS]);
    int bit = 0;
    bool clocked = false, saw_start = false;
    found->count = framing->whole = framing->broken = 0;
    for (size_t i = 1; i < search->length; i++) {
        uint32_t before = search->levels[i - 1], after = search->levels[i];
        /* In a capture, CS# moving at the clock's edge is given the benefit of the doubt. */
        bool is_selected = search->is_exact ? !(before & cs) : !(before & after & cs);
        bool is_clock = (~before & after & clock) && is_selected;
        if (is_clock && skipped > 0) {
            skipped--;
        } else if (is_clock) {
            found->words[found->count].at[bit++] = search->is_exact ? before : after;
            clocked = true;
            if (bit == found->bits) {
                found->count++;
                bit = 0;
            }
        }
        if (after & cs) {
            framing->whole += clocked && bit == 0;
            framing->broken += saw_start && bit != 0;
            bit = 0;
            clocked = false;
            saw_start = true;
        }
    }
}

/* The lanes that mostly stay still through a word, as D/C# does. */
static uint32_t steady_lanes(const spi_words *found)
{
    size_t moved[LANE_COUNT] = {0};
    uint32_t steady = ~0U;
    for (size_t i = 0; i < found->count; i++) {
        uint32_t changes = 0;
        for (int bit = 1; bit < found->bits; bit++) {
            changes |= found->words[i].at[bit] ^ found->words[i].at[0];
        }
        for (EACH_LANE(lane, changes)) {
            steady &= ++moved[lane] > found->count / 4 + 2 ? ~LANE_BIT(lane) : ~0U;
        }
    }
    return steady;
}

static void offer_spi(fit_search *search, const spi_words *found, int data, int dc)
{
    fit candidate = found->framing;
    candidate.lane[SLOT_SERIAL_DATA] = data;
    candidate.lane[SLOT_DC] = dc;
    for (size_t i = 0; i < found->count && candidate.seen.points > POINTS_HOPELESS; i++) {
        const uint32_t *at = found->words[i].at;
        unsigned word = 0;
        for (int bit = 0; bit < found->bits; bit++) {
            word = word << 1 | (at[bit] >> data & 1);
        }
        bool is_data = found->bits == 9 ? word >> 8 : at[7] >> dc & 1;
        evidence_add(&candidate.seen, search->opcodes, (uint8_t)word, is_data);
    }
    fit_offer(search, candidate, 0);
}

/* Without CS# to frame it, I2C would pass for SPI. */
static bool is_really_i2c(const fit_search *search, const fit *framing, int data)
{
    if (framing->whole > framing->broken || search->allowed[OLEDSIM_BUS_I2C][SLOT_CLOCK] == 0) {
        return false;
    }
    fit as_i2c = fit_decode_i2c(search, framing->lane[SLOT_CLOCK], data);
    return fit_is_i2c(&as_i2c);
}

static void try_data_lanes(fit_search *search, const spi_words *found, uint32_t dc_lanes)
{
    const fit *framing = &found->framing;
    const uint32_t *allowed = search->allowed[framing->bus];
    uint32_t unused =
        lanes_without(lanes_without(~0U, framing->lane[SLOT_CLOCK]), framing->lane[SLOT_CS]);
    if (found->bits == 8 && !has_one_lane(allowed[SLOT_DC])) {
        dc_lanes &= steady_lanes(found);
    }
    for (EACH_LANE(data, allowed[SLOT_SERIAL_DATA] & unused)) {
        if (!is_really_i2c(search, framing, data)) {
            for (EACH_LANE(dc, lanes_without(dc_lanes & unused, data))) {
                offer_spi(search, found, data, dc);
            }
        }
    }
}

static void try_framings(fit_search *search, spi_words *found)
{
    const fit *framing = &found->framing;
    const uint32_t *allowed = search->allowed[framing->bus];
    uint32_t dc_lanes = found->bits == 9 ? LANE_BIT(LANE_LOW) : allowed[SLOT_DC];
    uint32_t dc_lanes_by_lead[9] = {0};
    int cs = framing->lane[SLOT_CS];
    dc_lanes_by_lead[leading_clocks(search, found, cs)] = dc_lanes;
    for (EACH_LANE(dc, cs == LANE_LOW ? dc_lanes : 0)) {
        dc_lanes_by_lead[leading_clocks(search, found, dc)] |= LANE_BIT(dc);
    }
    for (int lead = 0; lead < found->bits; lead++) {
        if (dc_lanes_by_lead[lead] != 0) {
            frame_words(search, found, lead);
            if (has_one_lane(allowed[SLOT_CS]) || framing->broken <= framing->whole + 2) {
                try_data_lanes(search, found, dc_lanes_by_lead[lead]);
            }
        }
    }
}

bool fit_search_spi(fit_search *search, oledsim_bus bus)
{
    const uint32_t *allowed = search->allowed[bus];
    spi_words found = {.framing = fit_blank(bus),
                       .words = calloc(search->length / 16 + 2, sizeof *found.words),
                       .bits = bus == OLEDSIM_BUS_SPI3 ? 9 : 8};
    if (found.words == NULL) {
        return false;
    }
    for (EACH_LANE(clock, allowed[SLOT_CLOCK])) {
        for (EACH_LANE(cs, lanes_without(allowed[SLOT_CS], clock))) {
            found.framing.lane[SLOT_CLOCK] = clock;
            found.framing.lane[SLOT_CS] = cs;
            try_framings(search, &found);
        }
    }
    free(found.words);
    return true;
}
