/* The calendar (4.8). It ticks once a second whatever its divider says, and has no alarm. */
#include <time.h>

#include "hosts/arm/machine/clock.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"

enum { SETUP_DATE = 0x04, SETUP_TIME = 0x08, CTRL = 0x0C, DATE = 0x18, TIME = 0x1C };

#define ENABLE BIT(0)
#define ACTIVE BIT(1)
#define LOAD BIT(4)

typedef struct {
    block base;
    timer next_second;
} calendar;

static void on_second(void *context)
{
    calendar *self = context;
    uint32_t time = REG(self, TIME);
    uint32_t date = REG(self, DATE);
    struct tm fields = {.tm_sec = (int)bit_field(time, 0, 6) + 1,
                        .tm_min = (int)bit_field(time, 8, 6),
                        .tm_hour = (int)bit_field(time, 16, 5),
                        .tm_mday = (int)bit_field(date, 0, 5),
                        .tm_mon = (int)bit_field(date, 8, 4) - 1,
                        .tm_year = (int)bit_field(date, 12, 12) - 1900};
    timegm(&fields); /* It carries the added second through the other fields. */
    uint32_t clock = (uint32_t)(fields.tm_sec | fields.tm_min << 8 | fields.tm_hour << 16);
    uint32_t weekday = (bit_field(time, 24, 3) + (clock == 0)) % 7;
    REG(self, TIME) = clock | weekday << 24;
    REG(self, DATE) = (uint32_t)fields.tm_mday | (uint32_t)(fields.tm_mon + 1) << 8 |
                      bit_field((uint32_t)(fields.tm_year + 1900), 0, 12) << 12;
    timer_start(block_machine(&self->base), &self->next_second, OLEDSIM_S);
}

static void write_calendar(block *base, uint32_t offset, uint32_t value)
{
    calendar *self = (calendar *)base;
    REG(self, offset) = value;
    if (offset != CTRL) {
        return;
    }
    REG(self, CTRL) = with_bits(value & ~LOAD, ACTIVE, value & ENABLE);
    if (value & LOAD) {
        REG(self, DATE) = REG(self, SETUP_DATE);
        REG(self, TIME) = REG(self, SETUP_TIME);
    }
    timer_stop(block_machine(base), &self->next_second);
    if (value & ENABLE) {
        timer_start(block_machine(base), &self->next_second, OLEDSIM_S);
    }
}

static void reset_calendar(block *base)
{
    block_reset_timer(base, &((calendar *)base)->next_second, on_second);
}

const block_type rp_rtc_type = {
    .struct_size = sizeof(calendar), .write = write_calendar, .reset = reset_calendar};
