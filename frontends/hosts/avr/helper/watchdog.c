/* After the ATmega328P datasheet, "Watchdog Timer". */
#include "hosts/avr/helper/watchdog.h"

#include "hosts/avr/helper/mcu.h"

enum { WDIF = 0x80, WDIE = 0x40, WDCE = 0x10, WDE = 0x08, PERIOD_BITS = 0x27 };
enum { UNLOCKED_CYCLES = 4, LONGEST_CHOICE = 9 };
#define SHORTEST_PERIOD (16 * OLEDSIM_MS) /* 2048 cycles of 128 kHz */

static uint8_t *control_of(const watchdog_unit *self)
{
    return &self->chip->avr->data[self->registers->wde.reg];
}

static oledsim_time period_of(const watchdog_unit *self)
{
    unsigned bits = *control_of(self);
    unsigned choice = (bits >> 2 & 8) | (bits & 7);
    return SHORTEST_PERIOD << (choice < LONGEST_CHOICE ? choice : LONGEST_CHOICE);
}

static avr_cycle_count_t time_out(avr_t *avr, avr_cycle_count_t when, void *context)
{
    watchdog_unit *self = context;
    uint8_t control = *control_of(self);
    (void)avr;
    (void)when;
    /* An interrupt that is still waiting at the next time-out does not save the chip. */
    if ((control & WDE) && (!(control & WDIE) || (control & WDIF))) {
        self->wants_reset = true;
        return 0;
    }
    chip_flag(self->chip, &self->registers->watchdog, true);
    self->started_at += period_of(self);
    return chip_cycle_at(self->chip, self->started_at + period_of(self));
}

void watchdog_reschedule(watchdog_unit *self)
{
    if (self->registers == NULL) {
        return;
    }
    if (*control_of(self) & (WDE | WDIE)) {
        oledsim_time left = self->started_at + period_of(self) - chip_now(self->chip);
        chip_call_after(self->chip, left, time_out, self);
    } else {
        avr_cycle_timer_cancel(self->chip->avr, time_out, self);
    }
}

void watchdog_restart(watchdog_unit *self)
{
    self->started_at = chip_now(self->chip);
    watchdog_reschedule(self);
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    watchdog_unit *self = context;
    unsigned before = avr->data[address];
    bool unlocks = (value & (WDCE | WDE)) == (WDCE | WDE);
    bool is_unlocked = avr->cycle < self->unlocked_until;
    self->unlocked_until = unlocks ? avr->cycle + UNLOCKED_CYCLES + 1 : 0;
    /* Only the ATmegas with an interrupt lock the period of a watchdog that is off. */
    bool period_is_free = is_unlocked || self->registers->wde.reg < 0x60;
    unsigned after = (value & (WDIE | WDE)) | (before & ~(unsigned)value & WDIF) |
                     ((period_is_free && !unlocks ? value : before) & PERIOD_BITS);
    if (chip_bit(self->chip, self->registers->wdrf) && self->registers->watchdog.vector != 0) {
        after |= WDE;
    }
    avr->data[address] = (uint8_t)(after | (is_unlocked ? 0 : before & WDE));
    if ((before & (WDE | WDIE)) == 0 || is_unlocked) {
        self->started_at = chip_now(self->chip);
    }
    watchdog_reschedule(self);
}

void watchdog_after_reset(watchdog_unit *self)
{
    self->wants_reset = false;
    chip_set_bit(self->chip, self->registers->wdrf, true);
    /* It stays on, with its shortest period, until the firmware clears WDRF. */
    if (self->registers->watchdog.vector != 0) {
        *control_of(self) = WDE;
    }
    watchdog_restart(self);
}

void watchdog_note_interrupt(watchdog_unit *self, const avr_int_vector_t *vector)
{
    if (watchdog_is_armed(self) && vector == &self->registers->watchdog) {
        *control_of(self) &= (uint8_t)~WDIE;
    }
}

bool watchdog_is_armed(const watchdog_unit *self)
{
    return self->registers != NULL && (*control_of(self) & WDE) != 0;
}

void watchdog_attach(watchdog_unit *self, avr_chip *chip)
{
    *self = (watchdog_unit){
        .chip = chip, .registers = (avr_watchdog_t *)mcu_peripheral(chip->avr, "watchdog", NULL)};
    if (self->registers != NULL) {
        mcu_take_writes(chip->avr, self->registers->wde.reg, write_control, self);
    }
}
