/* The CPU runs freely until a peripheral is due (simavr keeps that list), or until an instruction
 * moves a pin, an interrupt or a clock. Between such runs, the loop here sees to those things. A
 * CPU that sleeps jumps straight to the next thing that is due. */
#include "hosts/avr/helper/machine.h"

#include "hosts/avr/helper/interrupts.h"

/* ATmega328P datasheet, "Interrupt Response Time". The oscillator's start-up is not modelled. */
enum { WAKING_CYCLES = 4 };

static void reset_peripherals(machine *self)
{
    self->chip.sleep = SLEEP_NONE;
    chip_set_prescaler(&self->chip, 0);
    timers_reset(&self->timers);
    uarts_reset(&self->uarts);
    eeprom_reset(&self->eeprom);
    twi_reset(&self->twi);
    spi_reset(&self->spi);
    ports_touch_all(&self->ports);
    self->chip.interrupts_moved = true;
}

bool machine_open(machine *self, avr_t *avr, size_t program_size, board *wires, failure *error)
{
    avr_chip *chip = &self->chip;
    chip_open(chip, avr, wires);
    power_attach(&self->power, chip);
    ports_attach(&self->ports, chip);
    timers_attach(&self->timers, chip);
    twi_attach(&self->twi, &self->ports);
    spi_attach(&self->spi, &self->ports);
    usi_attach(&self->usi, &self->ports);
    uarts_attach(&self->uarts, chip);
    usb_serial_attach(&self->usb, chip);
    adc_attach(&self->adc, chip);
    watchdog_attach(&self->watchdog, chip);
    interrupts_attach(chip);
    return eeprom_attach(&self->eeprom, chip, error) &&
           cpu_open(&self->cpu, chip, program_size, error);
}

/* The board is wired only after the load, so this waits for the first run. */
static void power_on(machine *self)
{
    self->is_powered = true;
    reset_peripherals(self);
    chip_set_bit(&self->chip, self->chip.avr->reset_flags.porf, true);
    ports_power_on(&self->ports);
}

static void reset_by_watchdog(machine *self)
{
    avr_t *avr = self->chip.avr;
    avr_io_addr_t causes = self->watchdog.registers->wdrf.reg;
    uint8_t earlier_causes = avr->data[causes];
    avr_reset(avr);
    avr->data[causes] = earlier_causes;
    cpu_reset(&self->cpu);
    reset_peripherals(self);
    watchdog_after_reset(&self->watchdog);
}

void machine_sense(machine *self, board_pin pin)
{
    if (self->is_powered) {
        ports_sense(&self->ports, pin);
        spi_watch_select(&self->spi);
    }
}

/* A port's pins move as the instruction that wrote it ends. */
static void follow_pins(machine *self)
{
    usi_follow(&self->usi);
    self->chip.pins_touched = false;
    ports_follow(&self->ports);
    spi_watch_select(&self->spi);
}

static void follow_instruction(machine *self)
{
    avr_chip *chip = &self->chip;
    const avr_cycle_timer_slot_t *first = chip->avr->cycle_timers.timer;
    if (first != NULL && first->when <= chip->avr->cycle) {
        avr_cycle_timer_process(chip->avr);
    }
    if (self->cpu.watchdog_was_reset) {
        self->cpu.watchdog_was_reset = false;
        watchdog_restart(&self->watchdog);
    }
    if (self->watchdog.wants_reset) {
        reset_by_watchdog(self);
    }
    while (chip->pins_touched) {
        follow_pins(self);
    }
    if (chip->clock_moved) {
        chip->clock_moved = false;
        timers_follow_clocks(&self->timers);
        watchdog_reschedule(&self->watchdog);
    }
    if (chip->interrupts_moved) {
        chip->interrupts_moved = false;
        ports_request_low_levels(&self->ports);
        self->request = interrupts_find_next(chip);
        self->cpu.is_requested = self->request != NULL;
    }
}

static void set_sleep(machine *self, sleep_mode mode)
{
    self->chip.clock_moved |= mode > SLEEP_IDLE || self->chip.sleep > SLEEP_IDLE;
    self->chip.sleep = mode;
}

/* The CPU has just done a SLEEP. With interrupts off, that is how a program ends, whatever SE is.
 */
static void fall_asleep(machine *self)
{
    sleep_mode mode = power_sleep_mode(&self->power);
    if (!cpu_allows_interrupts(&self->cpu)) {
        self->cpu.activity = CPU_STUCK;
    } else if (mode == SLEEP_NONE) {
        self->cpu.activity = CPU_RUNNING;
    } else {
        set_sleep(self, mode);
    }
    if (mode == SLEEP_ADC_QUIET) {
        adc_start(&self->adc);
    }
}

static void take_interrupt(machine *self)
{
    if (self->cpu.activity == CPU_ASLEEP) {
        self->cpu.activity = CPU_RUNNING;
        self->chip.avr->cycle += WAKING_CYCLES;
        set_sleep(self, SLEEP_NONE);
    }
    watchdog_note_interrupt(&self->watchdog, self->request);
    interrupts_acknowledge(&self->chip, self->request);
    cpu_take_interrupt(&self->cpu, self->request->vector);
}

/* The last byte on a bus still has to go out. */
static bool has_halted(const machine *self)
{
    return self->cpu.activity == CPU_STUCK && !watchdog_is_armed(&self->watchdog) &&
           !self->spi.busy && self->twi.action == TWI_NOTHING;
}

static void step(machine *self, avr_cycle_count_t last)
{
    avr_t *avr = self->chip.avr;
    avr_cpu *cpu = &self->cpu;
    const avr_cycle_timer_slot_t *first = avr->cycle_timers.timer;
    avr_cycle_count_t until = first != NULL && first->when < last ? first->when : last;
    bool is_interrupted = self->request != NULL && cpu_allows_interrupts(cpu);
    if (is_interrupted && avr->cycle >= cpu->interrupts_from) {
        take_interrupt(self);
    } else if (cpu->activity == CPU_RUNNING) {
        cpu_run(cpu, is_interrupted ? avr->cycle + 1 : until);
        if (cpu->activity == CPU_ASLEEP) {
            fall_asleep(self);
        }
    } else if (until > avr->cycle) {
        avr->cycle = until;
    }
}

host_status machine_run(machine *self, oledsim_time until)
{
    avr_chip *chip = &self->chip;
    if (!self->is_powered) {
        power_on(self);
    }
    self->usb.takes_input = !uarts_offer_input(&self->uarts);
    avr_cycle_count_t last = chip_cycle_at(chip, until);
    unsigned prescaler = chip->prescaler;
    for (;;) {
        follow_instruction(self);
        if (chip->prescaler != prescaler) {
            prescaler = chip->prescaler;
            last = chip_cycle_at(chip, until);
        }
        if (self->cpu.activity == CPU_CRASHED) {
            return HOST_CRASHED;
        }
        if (has_halted(self)) {
            return HOST_HALTED;
        }
        if (chip->avr->cycle >= last) {
            return HOST_RUNNING;
        }
        step(self, last);
    }
}
