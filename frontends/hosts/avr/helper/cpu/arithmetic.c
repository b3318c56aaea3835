/* The flags follow the formulas in the AVR Instruction Set Manual. */
#include "hosts/avr/helper/cpu/arithmetic.h"

#include "hosts/avr/helper/cpu/data_space.h"

enum {
    LOGIC_FLAGS = FLAG_S | FLAG_V | FLAG_N | FLAG_Z,
    SHIFT_FLAGS = LOGIC_FLAGS | FLAG_C,
    SUM_FLAGS = SHIFT_FLAGS | FLAG_H
};

static inline void set_flags(avr_cpu *cpu, unsigned which, unsigned flags)
{
    cpu->data[R_SREG] = (uint8_t)((cpu->data[R_SREG] & ~which) | flags);
}

static inline unsigned carry_of(const avr_cpu *cpu)
{
    return cpu->data[R_SREG] & FLAG_C;
}

/* S, V, N and Z. `negative` and `overflow` are 0 or 1. */
static inline unsigned sign_flags(bool is_zero, unsigned negative, unsigned overflow)
{
    return (negative ^ overflow) * FLAG_S | overflow * FLAG_V | negative * FLAG_N |
           (is_zero ? FLAG_Z : 0);
}

/* `exact` is a + b or a - b before it is cut to eight bits, so its bit 8 is the carry. */
static inline unsigned sum_flags(unsigned a, unsigned b, unsigned exact, unsigned overflow)
{
    unsigned half_carry = (a ^ b ^ exact) >> 4 & 1;
    return sign_flags((exact & 0xFF) == 0, exact >> 7 & 1, overflow) | half_carry * FLAG_H |
           (exact >> 8 & FLAG_C);
}

static inline uint8_t add(avr_cpu *cpu, unsigned a, unsigned b, unsigned carry)
{
    unsigned exact = a + b + carry;
    set_flags(cpu, SUM_FLAGS, sum_flags(a, b, exact, (~(a ^ b) & (a ^ exact)) >> 7 & 1));
    return (uint8_t)exact;
}

static inline unsigned difference_flags(unsigned a, unsigned b, unsigned exact)
{
    return sum_flags(a, b, exact, ((a ^ b) & (a ^ exact)) >> 7 & 1);
}

static inline uint8_t subtract(avr_cpu *cpu, unsigned a, unsigned b)
{
    set_flags(cpu, SUM_FLAGS, difference_flags(a, b, a - b));
    return (uint8_t)(a - b);
}

/* Z stays set only if it was, so that it speaks for all the bytes of a long number. */
static inline uint8_t subtract_with_carry(avr_cpu *cpu, unsigned a, unsigned b)
{
    unsigned exact = a - b - carry_of(cpu);
    unsigned allowed = cpu->data[R_SREG] | ~(unsigned)FLAG_Z;
    set_flags(cpu, SUM_FLAGS, difference_flags(a, b, exact) & allowed);
    return (uint8_t)exact;
}

/* The result of a logical instruction, or of INC or DEC. */
static inline uint8_t without_carry(avr_cpu *cpu, unsigned exact, bool overflow)
{
    uint8_t result = (uint8_t)exact;
    set_flags(cpu, LOGIC_FLAGS, sign_flags(result == 0, result >> 7U, overflow));
    return result;
}

static inline uint8_t shift_right(avr_cpu *cpu, unsigned value, unsigned top_bit)
{
    unsigned result = value >> 1 | top_bit << 7;
    unsigned carry = value & 1;
    set_flags(cpu, SHIFT_FLAGS, sign_flags(result == 0, top_bit, top_bit ^ carry) | carry);
    return (uint8_t)result;
}

static inline void add_to_pair(avr_cpu *cpu, unsigned low, int amount)
{
    unsigned before = pair_at(cpu, low);
    unsigned after = (before + (unsigned)amount) & 0xFFFF;
    unsigned rose = (~before & after) >> 15;
    unsigned fell = (before & ~after) >> 15;
    set_pair(cpu, low, after);
    set_flags(cpu, SHIFT_FLAGS,
              sign_flags(after == 0, after >> 15, amount < 0 ? fell : rose) |
                  (amount < 0 ? rose : fell));
}

/* The fractional forms shift their product left by one. */
static inline void put_product(avr_cpu *cpu, int product, unsigned shift)
{
    unsigned result = ((unsigned)product << shift) & 0xFFFF;
    set_pair(cpu, 0, result);
    set_flags(cpu, FLAG_Z | FLAG_C,
              (result == 0 ? FLAG_Z : 0) | ((unsigned)product >> 15 & FLAG_C));
}

static inline int as_signed(uint8_t value)
{
    return value < 0x80 ? value : value - 0x100;
}

const instruction *op_add(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = add(cpu, cpu->data[self->d], cpu->data[self->r], 0);
    return self + 1;
}

const instruction *op_adc(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = add(cpu, cpu->data[self->d], cpu->data[self->r], carry_of(cpu));
    return self + 1;
}

const instruction *op_adiw(avr_cpu *cpu, const instruction *self)
{
    add_to_pair(cpu, self->d, self->r);
    return self + 1;
}

const instruction *op_sbiw(avr_cpu *cpu, const instruction *self)
{
    add_to_pair(cpu, self->d, -self->r);
    return self + 1;
}

const instruction *op_sub(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = subtract(cpu, cpu->data[self->d], cpu->data[self->r]);
    return self + 1;
}

const instruction *op_subi(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = subtract(cpu, cpu->data[self->d], self->r);
    return self + 1;
}

const instruction *op_sbc(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = subtract_with_carry(cpu, cpu->data[self->d], cpu->data[self->r]);
    return self + 1;
}

const instruction *op_sbci(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = subtract_with_carry(cpu, cpu->data[self->d], self->r);
    return self + 1;
}

const instruction *op_neg(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = subtract(cpu, 0, cpu->data[self->d]);
    return self + 1;
}

const instruction *op_inc(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = without_carry(cpu, cpu->data[self->d] + 1U, cpu->data[self->d] == 0x7F);
    return self + 1;
}

const instruction *op_dec(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = without_carry(cpu, cpu->data[self->d] - 1U, cpu->data[self->d] == 0x80);
    return self + 1;
}

const instruction *op_cp(avr_cpu *cpu, const instruction *self)
{
    subtract(cpu, cpu->data[self->d], cpu->data[self->r]);
    return self + 1;
}

const instruction *op_cpc(avr_cpu *cpu, const instruction *self)
{
    subtract_with_carry(cpu, cpu->data[self->d], cpu->data[self->r]);
    return self + 1;
}

const instruction *op_cpi(avr_cpu *cpu, const instruction *self)
{
    subtract(cpu, cpu->data[self->d], self->r);
    return self + 1;
}

const instruction *op_and(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = without_carry(cpu, cpu->data[self->d] & cpu->data[self->r], false);
    return self + 1;
}

const instruction *op_andi(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = without_carry(cpu, cpu->data[self->d] & self->r, false);
    return self + 1;
}

const instruction *op_or(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = without_carry(cpu, cpu->data[self->d] | cpu->data[self->r], false);
    return self + 1;
}

const instruction *op_ori(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = without_carry(cpu, cpu->data[self->d] | self->r, false);
    return self + 1;
}

const instruction *op_eor(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = without_carry(cpu, cpu->data[self->d] ^ cpu->data[self->r], false);
    return self + 1;
}

const instruction *op_com(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = without_carry(cpu, cpu->data[self->d] ^ 0xFFU, false);
    set_flags(cpu, FLAG_C, FLAG_C);
    return self + 1;
}

const instruction *op_asr(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = shift_right(cpu, cpu->data[self->d], cpu->data[self->d] >> 7U);
    return self + 1;
}

const instruction *op_lsr(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = shift_right(cpu, cpu->data[self->d], 0);
    return self + 1;
}

const instruction *op_ror(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = shift_right(cpu, cpu->data[self->d], carry_of(cpu));
    return self + 1;
}

const instruction *op_swap(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = (uint8_t)(cpu->data[self->d] << 4 | cpu->data[self->d] >> 4);
    return self + 1;
}

const instruction *op_bst(avr_cpu *cpu, const instruction *self)
{
    set_flags(cpu, FLAG_T, cpu->data[self->d] & self->r ? FLAG_T : 0);
    return self + 1;
}

const instruction *op_bld(avr_cpu *cpu, const instruction *self)
{
    unsigned bit = cpu->data[R_SREG] & FLAG_T ? self->r : 0;
    cpu->data[self->d] = (uint8_t)((cpu->data[self->d] & (self->r ^ 0xFFU)) | bit);
    return self + 1;
}

const instruction *op_mul(avr_cpu *cpu, const instruction *self)
{
    put_product(cpu, cpu->data[self->d] * cpu->data[self->r], 0);
    return self + 1;
}

const instruction *op_muls(avr_cpu *cpu, const instruction *self)
{
    put_product(cpu, as_signed(cpu->data[self->d]) * as_signed(cpu->data[self->r]), 0);
    return self + 1;
}

const instruction *op_mulsu(avr_cpu *cpu, const instruction *self)
{
    put_product(cpu, as_signed(cpu->data[self->d]) * cpu->data[self->r], 0);
    return self + 1;
}

const instruction *op_fmul(avr_cpu *cpu, const instruction *self)
{
    put_product(cpu, cpu->data[self->d] * cpu->data[self->r], 1);
    return self + 1;
}

const instruction *op_fmuls(avr_cpu *cpu, const instruction *self)
{
    put_product(cpu, as_signed(cpu->data[self->d]) * as_signed(cpu->data[self->r]), 1);
    return self + 1;
}

const instruction *op_fmulsu(avr_cpu *cpu, const instruction *self)
{
    put_product(cpu, as_signed(cpu->data[self->d]) * cpu->data[self->r], 1);
    return self + 1;
}

const instruction *op_mov(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = cpu->data[self->r];
    return self + 1;
}

const instruction *op_movw(avr_cpu *cpu, const instruction *self)
{
    set_pair(cpu, self->d, pair_at(cpu, self->r));
    return self + 1;
}

const instruction *op_ldi(avr_cpu *cpu, const instruction *self)
{
    cpu->data[self->d] = self->r;
    return self + 1;
}

const instruction *op_nop(avr_cpu *cpu, const instruction *self)
{
    (void)cpu;
    return self + 1;
}
