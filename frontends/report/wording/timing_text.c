/* timing.* */
#include <string.h>

#include "config/rule_book.h"
#include "report/wording/phrases.h"

enum {
    SPI = 1 << OLEDSIM_BUS_SPI4 | 1 << OLEDSIM_BUS_SPI3,
    I2C = 1 << OLEDSIM_BUS_I2C,
    PARALLEL = 1 << OLEDSIM_BUS_6800 | 1 << OLEDSIM_BUS_8080
};

/* Where one bus has a sharper cure than the rule book's. */
static const struct {
    const char *prefix;
    unsigned buses;
    const char *cure;
} cures[] = {
    {"timing.tcycle", PARALLEL,
     "Accesses follow each other too fast: add wait states between them."},
    {"timing.tAS", SPI,
     "D/C# changes too late: set it before the byte begins, and change it only once the SPI "
     "peripheral is idle."},
    {"timing.tAH", SPI,
     "D/C# changes too soon after the byte: wait for the peripheral's busy flag, not its "
     "buffer-empty flag, before moving it."},
    {"timing.tCSH", SPI,
     "CS# rises too soon after the last clock: wait until the peripheral is idle, and a little "
     "more, before deselecting."},
    {"timing.tDSW", SPI,
     "SDIN changes too close before SCLK rises: change it as SCLK falls (SPI mode 0 or 3), or slow "
     "the clock."},
    {"timing.tDHW", SPI,
     "SDIN changes too soon after SCLK rises: change it as SCLK falls (SPI mode 0 or 3), or slow "
     "the clock."},
    {"timing.tR", I2C,
     "The line rises too slowly: use smaller pull-up resistors (2.2 to 4.7 kohm is usual) or "
     "shorter wires."},
};

static const char *cure_for(oledsim_bus bus, const char *rule)
{
    for (size_t i = 0; i < sizeof cures / sizeof cures[0]; i++) {
        if ((cures[i].buses >> bus & 1) &&
            strncmp(rule, cures[i].prefix, strlen(cures[i].prefix)) == 0) {
            return cures[i].cure;
        }
    }
    const rule_entry *entry = rule_book_find(rule);
    return entry != NULL ? entry->cure : "Lengthen this interval.";
}

static void describe_clock(const oledsim_occurrence *at, finding_text *text)
{
    unit_text rate = format_hertz((double)OLEDSIM_S / (double)at->detail[0]);
    unit_text fastest = format_hertz((double)OLEDSIM_S / (double)at->detail[1]);
    char mean[48] = "";
    if (at->detail[2] > 1) {
        snprintf(mean, sizeof mean, ", the mean of %lld periods", (long long)at->detail[2]);
    }
    SAY("tcycle is %s (%s%s); it must be at least %s", format_time(at->detail[0]).text, rate.text,
        mean, format_time(at->detail[1]).text);
    HINT("The clock is too fast for this module: set it to %s or less. Some parts work faster, but "
         "none is promised to.",
         fastest.text);
}

bool describe_timing(const oledsim_config *config, const oledsim_occurrence *at, finding_text *text)
{
    if (at->cause != OLEDSIM_CAUSE_TIMING) {
        return false;
    }
    const char *symbol = at->rule + strlen("timing.");
    if (strcmp(symbol, "tcycle") == 0 && !(PARALLEL >> config->bus & 1) && at->detail[0] > 0) {
        describe_clock(at, text);
        return true;
    }
    unit_text measured = format_time(at->detail[0]);
    unit_text limit = format_time(at->detail[1]);
    const char *meaning = oledsim_symbol_meaning(config->bus, symbol);
    if (strcmp(symbol, "tACC") == 0) {
        SAY("the read ended after %s, but its data are promised only after tACC, %s", measured.text,
            limit.text);
    } else if (strcmp(symbol, "tOH") == 0) {
        SAY("the host drove the bus %s after a read, but the chip may hold it for tOH, %s",
            measured.text, limit.text);
    } else if (strcmp(symbol, "tHIGH") == 0 || strcmp(symbol, "tLOW") == 0) {
        SAY("SCL is %s for %s; the I2C standard asks for at least %s",
            strcmp(symbol, "tLOW") == 0 ? "low" : "high", measured.text, limit.text);
    } else {
        SAY("%s (%s) is %s; it must be at %s %s", symbol, meaning != NULL ? meaning : "an interval",
            measured.text, at->detail[0] > at->detail[1] ? "most" : "least", limit.text);
    }
    HINT("%s", cure_for(config->bus, at->rule));
    return true;
}
