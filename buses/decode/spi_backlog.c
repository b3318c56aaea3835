/* Where words begin, in an SPI input that starts with CS# already low. It may have joined a
 * transfer inside a word, or begin with stray clocks that no rise of CS# clears away.
 *
 * 1. SPI_IN_DOUBT: the first few bits are kept, to learn the clock period. One or two bits before a
 *    very long pause were strays, and are dropped. If the clock started only after a rest, the
 *    first bit began a word. Either way the doubt is over.
 * 2. SPI_JOINED_LATE: the clock was already running. Bits are kept until CS# rises or D/C# moves,
 *    which marks the end of a word, and are then decoded from there backwards. Failing that, the
 *    first pause of the clock is taken for the end of a word. */
#include "buses/decode/spi_backlog.h"

enum {
    DOUBTFUL_BITS = SPI_STRAY_BITS + 2, /* enough to show a period after the strays */
    STRAY_PAUSE = 256                   /* periods */
};

static unsigned bit_at(const spi_backlog *backlog, size_t index)
{
    return (unsigned)backlog->bits[index / 8] >> index % 8 & 1U;
}

static void append_bit(spi_backlog *backlog, unsigned bit)
{
    size_t index = backlog->count++;
    unsigned earlier = index % 8 != 0 ? backlog->bits[index / 8] : 0;
    backlog->bits[index / 8] = (uint8_t)(earlier | bit << index % 8);
}

/* Decodes the backlog so that a word ends `boundary` bits into it. */
static void release(bus_decoder *bus, size_t boundary)
{
    spi_decoder *spi = &bus->spi;
    spi_backlog *backlog = &spi->backlog;
    backlog->state = SPI_ALIGNED;
    for (size_t i = boundary % spi->word_bits; i < backlog->count; i++) {
        spi->shift = spi->shift << 1 | bit_at(backlog, i);
        if (++spi->bit_count == spi->word_bits) {
            spi->bit_count = 0;
            spi_write_word(bus, spi->shift, backlog->is_data);
        }
    }
    backlog->count = 0;
}

static void forget_strays(bus_decoder *bus)
{
    bus->spi.unknown_pins = 0;
    bus->spi.backlog.count = 0;
    bus_hold(bus);
}

/* Inside a word, the first rise comes within a period of the input's start. */
static bool joined_late(const spi_backlog *backlog)
{
    return backlog->has_past && (backlog->first_rise - backlog->input_start) / 2 <= backlog->period;
}

void spi_backlog_boundary(bus_decoder *bus)
{
    spi_backlog *backlog = &bus->spi.backlog;
    if (backlog->count <= SPI_STRAY_BITS) {
        forget_strays(bus);
    }
    release(bus, joined_late(backlog) ? backlog->count : 0);
}

void spi_backlog_flush(bus_decoder *bus)
{
    release(bus, bus->spi.backlog.first_pause);
}

/* Each of these two returns whether the alignment is now plain. */
static bool watch_first_bits(bus_decoder *bus, bus_time period)
{
    spi_backlog *backlog = &bus->spi.backlog;
    if (backlog->count >= 2 && backlog->period / STRAY_PAUSE > period + bus->checker.resolution) {
        unsigned first_bit = bit_at(backlog, backlog->count - 1);
        forget_strays(bus);
        append_bit(backlog, first_bit);
        return true;
    }
    backlog->period = period + bus->checker.resolution;
    if (backlog->count + 1 < DOUBTFUL_BITS) {
        return false;
    }
    backlog->state = SPI_JOINED_LATE;
    return !joined_late(backlog);
}

static bool watch_for_pause(bus_decoder *bus, bus_time period)
{
    spi_backlog *backlog = &bus->spi.backlog;
    if (period / 2 > backlog->period) {
        if (backlog->count % bus->spi.word_bits == 0) {
            backlog->first_pause = 0;
            return true;
        }
        if (backlog->first_pause == 0) {
            backlog->first_pause = backlog->count;
        }
    }
    return backlog->count == SPI_BACKLOG_BITS;
}

bool spi_backlog_keep(bus_decoder *bus, uint32_t latched, bus_time previous_rise)
{
    spi_backlog *backlog = &bus->spi.backlog;
    if (backlog->count == 0) {
        backlog->first_rise = bus->now;
    } else if (backlog->state == SPI_IN_DOUBT ? watch_first_bits(bus, bus->now - previous_rise)
                                              : watch_for_pause(bus, bus->now - previous_rise)) {
        spi_backlog_flush(bus);
        return false;
    }
    append_bit(backlog, (latched & PIN_SDIN) != 0);
    backlog->is_data = (latched & PIN_DC) != 0;
    if (backlog->count == bus->spi.word_bits) {
        bus_commit(bus);
    }
    return true;
}
