/* After the I2C specification (UM10204, 3.1): data is read as SCL rises, and changed after it
 * falls. SDA moving while SCL stays high is a START or a STOP. */
#include "board/i2c_target.h"

enum { DATA_CLOCKS = 8, ACK_CLOCK = 9 };

void i2c_target_open(i2c_target *self, const i2c_handlers *handlers, void *context)
{
    *self = (i2c_target){.handlers = handlers, .context = context, .scl = true, .sda = true};
}

static void start_or_stop(i2c_target *self, oledsim_time time, bool is_stop)
{
    if (is_stop && self->is_open) {
        self->handlers->stop(self->context, time);
        self->is_open = false;
    }
    self->phase = is_stop ? TARGET_IDLE : TARGET_ADDRESS;
    self->clocks = 0;
    self->pulls_sda = false;
}

static void clock_rises(i2c_target *self, bool sda)
{
    if (++self->clocks == ACK_CLOCK) {
        self->was_acknowledged = !sda;
    } else if (self->phase != TARGET_READ) {
        self->shift = (uint8_t)(self->shift << 1 | sda);
    }
}

/* Hands on the byte that has just come in. True to acknowledge it. */
static bool take_byte(i2c_target *self, oledsim_time time)
{
    if (self->phase == TARGET_ADDRESS) {
        self->is_open = true;
        return self->handlers->start(self->context, time, self->shift >> 1U, self->shift & 1);
    }
    return self->phase == TARGET_WRITE && self->handlers->send(self->context, time, self->shift);
}

static void begin_next_byte(i2c_target *self, oledsim_time time)
{
    self->clocks = 0;
    if (self->phase == TARGET_ADDRESS) {
        bool is_read = self->shift & 1;
        self->phase = !is_read ? TARGET_WRITE : self->pulls_sda ? TARGET_READ : TARGET_IDLE;
    } else if (self->phase == TARGET_READ && !self->was_acknowledged) {
        self->phase = TARGET_IDLE;
    }
    if (self->phase == TARGET_READ) {
        self->shift = self->handlers->receive(self->context, time);
    }
}

static void clock_falls(i2c_target *self, oledsim_time time)
{
    if (self->clocks == DATA_CLOCKS) {
        self->pulls_sda = take_byte(self, time);
        return;
    }
    if (self->clocks == ACK_CLOCK) {
        begin_next_byte(self, time);
    }
    bool next_bit = self->shift >> (DATA_CLOCKS - 1 - self->clocks) & 1;
    self->pulls_sda = self->phase == TARGET_READ && !next_bit;
}

void i2c_target_follow(i2c_target *self, oledsim_time time, bool scl, bool sda)
{
    if (scl && self->scl && sda != self->sda) {
        start_or_stop(self, time, sda);
    } else if (self->phase != TARGET_IDLE && scl && !self->scl) {
        clock_rises(self, sda);
    } else if (self->phase != TARGET_IDLE && !scl && self->scl) {
        clock_falls(self, time);
    }
    self->scl = scl;
    self->sda = sda;
}
