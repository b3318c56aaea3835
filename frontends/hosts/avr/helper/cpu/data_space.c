#include "hosts/avr/helper/cpu/data_space.h"

static avr_flashaddr_t address_of(const avr_cpu *cpu, const instruction *which)
{
    return (avr_flashaddr_t)(which - cpu->code) * 2;
}

/* An AVR has no bus fault, and published programs rely on that. Guess: such a read gives 0. */
static void warn_of_stray_access(avr_cpu *cpu, const instruction *by, const char *verb,
                                 unsigned address)
{
    if (cpu->has_warned_of_stray_access) {
        return;
    }
    cpu->has_warned_of_stray_access = true;
    failure advice;
    fail(&advice, "warning: the instruction at %Xh %s address %Xh, outside RAM, which ends at %Xh",
         address_of(cpu, by), verb, address, cpu->avr->ramend);
    fail_hint(&advice, "look for a bad pointer or index, or name a larger chip with --mcu");
    board_advise(cpu->chip->wires, &advice);
    board_remark(cpu->chip->wires, "the firmware %s outside RAM", verb);
}

/* A peripheral may have moved a pin or a flag, or have something to do sooner than was known. */
static void heed_peripheral(avr_cpu *cpu)
{
    const avr_chip *chip = cpu->chip;
    const avr_cycle_timer_slot_t *first = cpu->avr->cycle_timers.timer;
    if (chip->pins_touched || chip->interrupts_moved || chip->clock_moved) {
        cpu->stop_at = 0;
    } else if (first != NULL && first->when < cpu->stop_at) {
        cpu->stop_at = first->when;
    }
}

static bool is_io(unsigned address)
{
    return address - REGISTER_COUNT < MAX_IOs;
}

uint8_t data_read_other(avr_cpu *cpu, const instruction *by, unsigned address)
{
    avr_t *avr = cpu->avr;
    if (address > avr->ramend) {
        warn_of_stray_access(cpu, by, "reads", address);
        return 0;
    }
    if (is_io(address) && avr->io[AVR_DATA_TO_IO(address)].r.c != NULL) {
        cpu->side_effects += !cpu->chip->io[address].reads_steadily;
        avr->pc = address_of(cpu, by);
        cpu->data[address] = avr->io[AVR_DATA_TO_IO(address)].r.c(
            avr, (avr_io_addr_t)address, avr->io[AVR_DATA_TO_IO(address)].r.param);
        heed_peripheral(cpu);
    }
    return cpu->data[address];
}

void data_write_status(avr_cpu *cpu, const instruction *by, uint8_t value)
{
    if (value & ~cpu->data[R_SREG] & FLAG_I) {
        cpu->interrupts_from = cpu->avr->cycle + by->cycles + 1;
        cpu->stop_at = cpu->is_requested ? 0 : cpu->stop_at;
    }
    cpu->data[R_SREG] = value;
}

void data_write_other(avr_cpu *cpu, const instruction *by, unsigned address, uint8_t value)
{
    avr_t *avr = cpu->avr;
    if (address > avr->ramend) {
        warn_of_stray_access(cpu, by, "writes", address);
    } else if (address == R_SREG) {
        data_write_status(cpu, by, value);
    } else if (!is_io(address)) {
        cpu->data[address] = value;
    } else {
        cpu->chip->interrupts_moved |= cpu->chip->io[address].controls_interrupts;
        if (avr->io[AVR_DATA_TO_IO(address)].w.c != NULL) {
            avr->io[AVR_DATA_TO_IO(address)].w.c(avr, (avr_io_addr_t)address, value,
                                                 avr->io[AVR_DATA_TO_IO(address)].w.param);
        } else {
            cpu->data[address] = value;
        }
        heed_peripheral(cpu);
    }
}
