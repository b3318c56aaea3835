#include "hosts/avr/helper/cpu/transfers.h"

#include <avr_flash.h>
#include <string.h>

#include "hosts/avr/helper/cpu/data_space.h"

const instruction *op_ldd(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = data_read(cpu, self, (uint16_t)(pair_at(cpu, self->k) + self->r));
    return self + 1;
}

const instruction *op_ld_increment(avr_cpu *cpu, const instruction *self)
{
    uint16_t address = pair_at(cpu, self->k);
    set_pair(cpu, self->k, address + 1U);
    cpu->data[self->d] = data_read(cpu, self, address);
    return self + 1;
}

const instruction *op_ld_decrement(avr_cpu *cpu, const instruction *self)
{
    uint16_t address = (uint16_t)(pair_at(cpu, self->k) - 1);
    set_pair(cpu, self->k, address);
    cpu->data[self->d] = data_read(cpu, self, address);
    return self + 1;
}

const instruction *op_std(avr_cpu *cpu, const instruction *self)
{
    data_write(cpu, self, (uint16_t)(pair_at(cpu, self->k) + self->r), cpu->data[self->d]);
    return self + 1;
}

const instruction *op_st_increment(avr_cpu *cpu, const instruction *self)
{
    uint16_t address = pair_at(cpu, self->k);
    data_write(cpu, self, address, cpu->data[self->d]);
    set_pair(cpu, self->k, address + 1U);
    return self + 1;
}

const instruction *op_st_decrement(avr_cpu *cpu, const instruction *self)
{
    uint16_t address = (uint16_t)(pair_at(cpu, self->k) - 1);
    data_write(cpu, self, address, cpu->data[self->d]);
    set_pair(cpu, self->k, address);
    return self + 1;
}

const instruction *op_lds(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = data_read(cpu, self, self->k);
    return self + 2;
}

const instruction *op_sts(avr_cpu *cpu, const instruction *self)
{
    data_write(cpu, self, self->k, cpu->data[self->d]);
    return self + 2;
}

const instruction *op_in(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = data_read_other(cpu, self, self->k);
    return self + 1;
}

const instruction *op_out(avr_cpu *cpu, const instruction *self)
{
    data_write(cpu, self, self->k, cpu->data[self->d]);
    return self + 1;
}

/* SBI and CBI act on their one bit: they write back no flag, and toggle no other pin. */
static uint8_t other_bits(avr_cpu *cpu, const instruction *self)
{
    unsigned kept = ~(unsigned)(cpu->chip->io[self->k].strobe_bits | self->r) & 0xFF;
    return kept != 0 ? (uint8_t)(data_read_other(cpu, self, self->k) & kept) : 0;
}

const instruction *op_sbi(avr_cpu *cpu, const instruction *self)
{
    data_write(cpu, self, self->k, other_bits(cpu, self) | self->r);
    return self + 1;
}

const instruction *op_cbi(avr_cpu *cpu, const instruction *self)
{
    data_write(cpu, self, self->k, other_bits(cpu, self));
    return self + 1;
}

const instruction *op_push(avr_cpu *cpu, const instruction *self)
{
    stack_push(cpu, self, cpu->data[self->d]);
    return self + 1;
}

const instruction *op_pop(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = stack_pop(cpu, self);
    return self + 1;
}

const instruction *op_lpm(avr_cpu *cpu, const instruction *self)
{
    uint16_t address = pair_at(cpu, R_ZL);
    set_pair(cpu, R_ZL, (unsigned)address + self->r);
    cpu->data[self->d] = cpu->avr->flash[address & cpu->avr->flashend];
    return self + 1;
}

/* Z with a third byte from RAMPZ or EIND, if the chip has that register. */
static uint32_t extended_z(const avr_cpu *cpu, avr_io_addr_t top)
{
    return pair_at(cpu, R_ZL) | (top != 0 ? (uint32_t)cpu->data[top] << 16 : 0);
}

const instruction *op_elpm(avr_cpu *cpu, const instruction *self)
{
    const avr_t *avr = cpu->avr;
    uint32_t address = extended_z(cpu, avr->rampz);
    set_pair(cpu, R_ZL, address + self->r);
    if (avr->rampz != 0) {
        cpu->data[avr->rampz] = (uint8_t)((address + self->r) >> 16);
    }
    cpu->data[self->d] = avr->flash[address & avr->flashend];
    return self + 1;
}

const instruction *op_spm(avr_cpu *cpu, const instruction *self)
{
    avr_ioctl(cpu->avr, AVR_IOCTL_FLASH_SPM, NULL);
    cpu->flash_was_written = true;
    cpu->stop_at = 0;
    return self + 1;
}

/* The program counter has only as many bits as the flash needs. */
static const instruction *at_word(const avr_cpu *cpu, uint32_t word)
{
    return cpu->code + (word & (cpu->flash_words - 1));
}

const instruction *op_jump(avr_cpu *cpu, const instruction *self)
{
    return cpu->code + self->k;
}

const instruction *op_call(avr_cpu *cpu, const instruction *self)
{
    stack_push_return(cpu, self, self + self->r);
    return cpu->code + self->k;
}

const instruction *op_ijmp(avr_cpu *cpu, const instruction *self)
{
    (void)self;
    return at_word(cpu, pair_at(cpu, R_ZL));
}

const instruction *op_eijmp(avr_cpu *cpu, const instruction *self)
{
    (void)self;
    return at_word(cpu, extended_z(cpu, cpu->avr->eind));
}

const instruction *op_icall(avr_cpu *cpu, const instruction *self)
{
    stack_push_return(cpu, self, self + 1);
    return op_ijmp(cpu, self);
}

const instruction *op_eicall(avr_cpu *cpu, const instruction *self)
{
    stack_push_return(cpu, self, self + 1);
    return op_eijmp(cpu, self);
}

const instruction *op_ret(avr_cpu *cpu, const instruction *self)
{
    uint32_t word = 0;
    if (cpu->avr->address_size > 2) {
        word = stack_pop(cpu, self);
        cpu->avr->cycle++;
    }
    word = word << 8 | stack_pop(cpu, self);
    return at_word(cpu, word << 8 | stack_pop(cpu, self));
}

const instruction *op_reti(avr_cpu *cpu, const instruction *self)
{
    const instruction *next = op_ret(cpu, self);
    data_write_status(cpu, self, cpu->data[R_SREG] | FLAG_I);
    return next;
}

static const instruction *branch_if(avr_cpu *cpu, const instruction *self, bool is_taken)
{
    if (!is_taken) {
        return self + 1;
    }
    cpu->avr->cycle++;
    return cpu->code + self->k;
}

const instruction *op_brbs(avr_cpu *cpu, const instruction *self)
{
    return branch_if(cpu, self, (cpu->data[R_SREG] & self->r) != 0);
}

const instruction *op_brbc(avr_cpu *cpu, const instruction *self)
{
    return branch_if(cpu, self, (cpu->data[R_SREG] & self->r) == 0);
}

static const instruction *skip_if(avr_cpu *cpu, const instruction *self, unsigned words, bool skips)
{
    if (!skips) {
        return self + 1;
    }
    cpu->avr->cycle += words;
    return self + 1 + words;
}

const instruction *op_cpse(avr_cpu *cpu, const instruction *self)
{
    return skip_if(cpu, self, self->k, cpu->data[self->d] == cpu->data[self->r]);
}

const instruction *op_sbrc(avr_cpu *cpu, const instruction *self)
{
    return skip_if(cpu, self, self->k, (cpu->data[self->d] & self->r) == 0);
}

const instruction *op_sbrs(avr_cpu *cpu, const instruction *self)
{
    return skip_if(cpu, self, self->k, (cpu->data[self->d] & self->r) != 0);
}

/* These two have the I/O register's address in d. */
const instruction *op_sbic(avr_cpu *cpu, const instruction *self)
{
    return skip_if(cpu, self, self->k, (data_read_other(cpu, self, self->d) & self->r) == 0);
}

const instruction *op_sbis(avr_cpu *cpu, const instruction *self)
{
    return skip_if(cpu, self, self->k, (data_read_other(cpu, self, self->d) & self->r) != 0);
}

/* If one pass through a loop has changed nothing, every pass will be the same until a peripheral
 * acts, which is not before stop_at. Whole passes are skipped, so the timing stays exact. */
static void skip_idle_passes(avr_cpu *cpu, const instruction *jump)
{
    loop_snapshot *last = &cpu->last_loop;
    avr_cycle_count_t now = cpu->avr->cycle;
    bool is_unchanged = last->jump == jump && last->side_effects == cpu->side_effects &&
                        last->status == cpu->data[R_SREG] &&
                        memcmp(last->registers, cpu->data, REGISTER_COUNT) == 0;
    if (is_unchanged && cpu->stop_at > now + jump->cycles) {
        avr_cycle_count_t period = now - last->cycle;
        cpu->avr->cycle += (cpu->stop_at - now - jump->cycles) / period * period;
    }
    last->jump = jump;
    last->cycle = cpu->avr->cycle;
    last->side_effects = cpu->side_effects;
    last->status = cpu->data[R_SREG];
    memcpy(last->registers, cpu->data, REGISTER_COUNT);
}

const instruction *op_jump_waiting(avr_cpu *cpu, const instruction *self)
{
    const instruction *next = cpu->code + self->k;
    if (next == self && (cpu->data[R_SREG] & FLAG_I) == 0) {
        cpu->activity = CPU_STUCK;
        cpu->stop_at = 0;
    }
    skip_idle_passes(cpu, self);
    return next;
}

const instruction *op_brbs_waiting(avr_cpu *cpu, const instruction *self)
{
    const instruction *next = op_brbs(cpu, self);
    if (next != self + 1) {
        skip_idle_passes(cpu, self);
    }
    return next;
}

const instruction *op_brbc_waiting(avr_cpu *cpu, const instruction *self)
{
    const instruction *next = op_brbc(cpu, self);
    if (next != self + 1) {
        skip_idle_passes(cpu, self);
    }
    return next;
}

const instruction *op_bset(avr_cpu *cpu, const instruction *self)
{
    data_write_status(cpu, self, cpu->data[R_SREG] | self->r);
    return self + 1;
}

const instruction *op_bclr(avr_cpu *cpu, const instruction *self)
{
    cpu->data[R_SREG] &= (uint8_t)~self->r;
    return self + 1;
}

const instruction *op_sleep(avr_cpu *cpu, const instruction *self)
{
    cpu->activity = CPU_ASLEEP;
    cpu->stop_at = 0;
    return self + 1;
}

const instruction *op_wdr(avr_cpu *cpu, const instruction *self)
{
    cpu->watchdog_was_reset = true;
    cpu->stop_at = 0;
    return self + 1;
}

static const instruction *crash(avr_cpu *cpu, const instruction *at, const char *fault)
{
    cpu->activity = CPU_CRASHED;
    cpu->fault = fault;
    cpu->stop_at = 0;
    return at;
}

const instruction *op_invalid(avr_cpu *cpu, const instruction *self)
{
    return crash(cpu, self, "an invalid instruction");
}

const instruction *op_past_program(avr_cpu *cpu, const instruction *self)
{
    return crash(cpu, self,
                 "it ran off the end of the program, as after a bad jump or a stack overflow");
}
