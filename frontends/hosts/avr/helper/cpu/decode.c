/* The encodings and cycle counts are those of the AVR Instruction Set Manual, for the AVRe core. */
#include "hosts/avr/helper/cpu/decode.h"

#include "hosts/avr/helper/cpu/arithmetic.h"
#include "hosts/avr/helper/cpu/transfers.h"

enum { ERASED = 0xFFFF, LONGEST_WAITING_LOOP = 12 };

/* Where an opcode keeps its operands. */
typedef enum {
    BARE,
    D,          /* one of all 32 registers */
    D_R,        /* two of them */
    D_R_HIGH,   /* two of r16 to r31 */
    D_R_MIDDLE, /* two of r16 to r23 */
    D_R_PAIRS,  /* two pairs */
    D_CONSTANT, /* one of r16 to r31, and a byte */
    PAIR_CONSTANT,
    D_BIT,
    D_POINTER,
    D_DISPLACED,
    D_ADDRESS, /* in the next word */
    D_IO,
    D_INCREMENT,
    IO_BIT,
    FLAG,
    FLAG_OFFSET,
    OFFSET,
    FAR_TARGET,
    D_R_SKIP,
    D_BIT_SKIP,
    IO_BIT_SKIP
} operand_form;

typedef struct {
    uint16_t mask, pattern;
    operation *execute;
    operand_form form;
    uint8_t cycles;
    bool may_wait; /* a loop of only such instructions can leave everything as it was */
} encoding;

/* The first row that matches wins. */
static const encoding encodings[] = {
    {0xFFFF, 0x0000, op_nop, BARE, 1, true},
    {0xFF00, 0x0100, op_movw, D_R_PAIRS, 1, true},
    {0xFF00, 0x0200, op_muls, D_R_HIGH, 2, false},
    {0xFF88, 0x0300, op_mulsu, D_R_MIDDLE, 2, false},
    {0xFF88, 0x0308, op_fmul, D_R_MIDDLE, 2, false},
    {0xFF88, 0x0380, op_fmuls, D_R_MIDDLE, 2, false},
    {0xFF88, 0x0388, op_fmulsu, D_R_MIDDLE, 2, false},
    {0xFC00, 0x0400, op_cpc, D_R, 1, true},
    {0xFC00, 0x0800, op_sbc, D_R, 1, false},
    {0xFC00, 0x0C00, op_add, D_R, 1, false},
    {0xFC00, 0x1000, op_cpse, D_R_SKIP, 1, true},
    {0xFC00, 0x1400, op_cp, D_R, 1, true},
    {0xFC00, 0x1800, op_sub, D_R, 1, false},
    {0xFC00, 0x1C00, op_adc, D_R, 1, false},
    {0xFC00, 0x2000, op_and, D_R, 1, true},
    {0xFC00, 0x2400, op_eor, D_R, 1, false},
    {0xFC00, 0x2800, op_or, D_R, 1, true},
    {0xFC00, 0x2C00, op_mov, D_R, 1, true},
    {0xF000, 0x3000, op_cpi, D_CONSTANT, 1, true},
    {0xF000, 0x4000, op_sbci, D_CONSTANT, 1, false},
    {0xF000, 0x5000, op_subi, D_CONSTANT, 1, false},
    {0xF000, 0x6000, op_ori, D_CONSTANT, 1, true},
    {0xF000, 0x7000, op_andi, D_CONSTANT, 1, true},
    {0xD200, 0x8000, op_ldd, D_DISPLACED, 2, true},
    {0xD200, 0x8200, op_std, D_DISPLACED, 2, false},
    {0xFE0F, 0x9000, op_lds, D_ADDRESS, 2, true},
    {0xFE07, 0x9001, op_ld_increment, D_POINTER, 2, false},
    {0xFE07, 0x9002, op_ld_decrement, D_POINTER, 2, false},
    {0xFE0E, 0x9004, op_lpm, D_INCREMENT, 3, false},
    {0xFE0E, 0x9006, op_elpm, D_INCREMENT, 3, false},
    {0xFE0F, 0x900C, op_ldd, D_POINTER, 2, true},
    {0xFE0F, 0x900D, op_ld_increment, D_POINTER, 2, false},
    {0xFE0F, 0x900E, op_ld_decrement, D_POINTER, 2, false},
    {0xFE0F, 0x900F, op_pop, D, 2, false},
    {0xFE0F, 0x9200, op_sts, D_ADDRESS, 2, false},
    {0xFE07, 0x9201, op_st_increment, D_POINTER, 2, false},
    {0xFE07, 0x9202, op_st_decrement, D_POINTER, 2, false},
    {0xFE0F, 0x920C, op_std, D_POINTER, 2, false},
    {0xFE0F, 0x920D, op_st_increment, D_POINTER, 2, false},
    {0xFE0F, 0x920E, op_st_decrement, D_POINTER, 2, false},
    {0xFE0F, 0x920F, op_push, D, 2, false},
    {0xFE0F, 0x9400, op_com, D, 1, true},
    {0xFE0F, 0x9401, op_neg, D, 1, false},
    {0xFE0F, 0x9402, op_swap, D, 1, false},
    {0xFE0F, 0x9403, op_inc, D, 1, false},
    {0xFE0F, 0x9405, op_asr, D, 1, false},
    {0xFE0F, 0x9406, op_lsr, D, 1, false},
    {0xFE0F, 0x9407, op_ror, D, 1, false},
    {0xFF8F, 0x9408, op_bset, FLAG, 1, false},
    {0xFF8F, 0x9488, op_bclr, FLAG, 1, false},
    {0xFFFF, 0x9409, op_ijmp, BARE, 2, false},
    {0xFFFF, 0x9419, op_eijmp, BARE, 2, false},
    {0xFE0F, 0x940A, op_dec, D, 1, false},
    {0xFE0E, 0x940C, op_jump, FAR_TARGET, 3, false},
    {0xFE0E, 0x940E, op_call, FAR_TARGET, 4, false},
    {0xFFFF, 0x9508, op_ret, BARE, 4, false},
    {0xFFFF, 0x9509, op_icall, BARE, 3, false},
    {0xFFFF, 0x9518, op_reti, BARE, 4, false},
    {0xFFFF, 0x9519, op_eicall, BARE, 3, false},
    {0xFFFF, 0x9588, op_sleep, BARE, 1, false},
    {0xFFFF, 0x9598, op_nop, BARE, 1, true}, /* BREAK, with no debugger */
    {0xFFFF, 0x95A8, op_wdr, BARE, 1, false},
    {0xFFFF, 0x95C8, op_lpm, BARE, 3, false},
    {0xFFFF, 0x95D8, op_elpm, BARE, 3, false},
    {0xFFFF, 0x95E8, op_spm, BARE, 1, false},
    {0xFF00, 0x9600, op_adiw, PAIR_CONSTANT, 2, false},
    {0xFF00, 0x9700, op_sbiw, PAIR_CONSTANT, 2, false},
    {0xFF00, 0x9800, op_cbi, IO_BIT, 2, false},
    {0xFF00, 0x9900, op_sbic, IO_BIT_SKIP, 1, true},
    {0xFF00, 0x9A00, op_sbi, IO_BIT, 2, false},
    {0xFF00, 0x9B00, op_sbis, IO_BIT_SKIP, 1, true},
    {0xFC00, 0x9C00, op_mul, D_R, 2, false},
    {0xF800, 0xB000, op_in, D_IO, 1, true},
    {0xF800, 0xB800, op_out, D_IO, 1, false},
    {0xF000, 0xC000, op_jump, OFFSET, 2, true},
    {0xF000, 0xD000, op_call, OFFSET, 3, false},
    {0xF000, 0xE000, op_ldi, D_CONSTANT, 1, true},
    {0xFC00, 0xF000, op_brbs, FLAG_OFFSET, 1, true},
    {0xFC00, 0xF400, op_brbc, FLAG_OFFSET, 1, true},
    {0xFE08, 0xF800, op_bld, D_BIT, 1, false},
    {0xFE08, 0xFA00, op_bst, D_BIT, 1, false},
    /* The chip ignores bit 3 of these two, so erased flash runs as SBRS. */
    {0xFE00, 0xFC00, op_sbrc, D_BIT_SKIP, 1, true},
    {0xFE00, 0xFE00, op_sbrs, D_BIT_SKIP, 1, true},
    {0x0000, 0x0000, op_invalid, BARE, 1, false},
};

static unsigned word_at(const avr_cpu *cpu, uint32_t index)
{
    const uint8_t *bytes = cpu->avr->flash + (size_t)2 * (index & (cpu->flash_words - 1));
    return bytes[0] | (unsigned)bytes[1] << 8;
}

static const encoding *encoding_of(unsigned opcode)
{
    const encoding *row = encodings;
    while ((opcode & row->mask) != row->pattern) {
        row++;
    }
    return row;
}

static uint32_t length_of(const encoding *row)
{
    return row->form == D_ADDRESS || row->form == FAR_TARGET ? 2 : 1;
}

static uint8_t bits(unsigned opcode, unsigned lowest, unsigned count)
{
    return (uint8_t)(opcode >> lowest & ((1U << count) - 1));
}

static uint8_t bit_mask(unsigned number)
{
    return (uint8_t)(1U << (number & 7));
}

static uint8_t pointer_of(unsigned opcode)
{
    static const uint8_t registers[] = {R_ZL, R_ZL, R_YL, R_XL};
    return registers[bits(opcode, 2, 2)];
}

/* The operands of the forms that have only registers and constants. */
static instruction register_operands(operand_form form, unsigned opcode)
{
    uint8_t d = bits(opcode, 4, 5);
    uint8_t low = bits(opcode, 0, 4);
    switch (form) {
    case D_R:
    case D_R_SKIP:
        return (instruction){.d = d, .r = (uint8_t)(bits(opcode, 9, 1) << 4 | low)};
    case D_R_HIGH:
        return (instruction){.d = d | 16, .r = low | 16};
    case D_R_MIDDLE:
        return (instruction){.d = (d & 7) | 16, .r = (low & 7) | 16};
    case D_R_PAIRS:
        return (instruction){.d = (uint8_t)((d & 15) * 2), .r = (uint8_t)(low * 2)};
    case D_CONSTANT:
        return (instruction){.d = d | 16, .r = (uint8_t)(bits(opcode, 8, 4) << 4 | low)};
    case PAIR_CONSTANT:
        return (instruction){.d = (uint8_t)(24 + (d & 3) * 2),
                             .r = (uint8_t)(bits(opcode, 6, 2) << 4 | low)};
    case D_BIT:
    case D_BIT_SKIP:
        return (instruction){.d = d, .r = bit_mask(opcode)};
    case D_INCREMENT:
        return (instruction){.d = d, .r = low & 1};
    case FLAG:
        return (instruction){.r = bit_mask(d)};
    case BARE:
        return (instruction){0};
    default:
        return (instruction){.d = d};
    }
}

/* A signed field of `count` bits, as an unsigned number that wraps round. */
static uint32_t sign_extend(unsigned field, unsigned count)
{
    unsigned sign = 1U << (count - 1);
    return ((field & (2 * sign - 1)) ^ sign) - sign;
}

static void add_addresses(const avr_cpu *cpu, uint32_t index, operand_form form, instruction *into)
{
    unsigned opcode = word_at(cpu, index);
    unsigned following = word_at(cpu, index + 1);
    uint32_t wrap = cpu->flash_words - 1;
    switch (form) {
    case D_POINTER:
        into->k = pointer_of(opcode);
        break;
    case D_DISPLACED:
        into->k = opcode & 8 ? R_YL : R_ZL;
        into->r =
            (uint8_t)(bits(opcode, 13, 1) << 5 | bits(opcode, 10, 2) << 3 | bits(opcode, 0, 3));
        break;
    case D_ADDRESS:
        into->k = following;
        break;
    case D_IO:
        into->k = REGISTER_COUNT + (bits(opcode, 9, 2) * 16U | bits(opcode, 0, 4));
        break;
    case IO_BIT:
    case IO_BIT_SKIP:
        into->k = into->d = REGISTER_COUNT + bits(opcode, 3, 5);
        into->r = bit_mask(opcode);
        break;
    case FLAG_OFFSET:
        into->r = bit_mask(opcode);
        into->k = (index + 1 + sign_extend(opcode >> 3, 7)) & wrap;
        break;
    case OFFSET:
        into->r = 1;
        into->k = (index + 1 + sign_extend(opcode, 12)) & wrap;
        break;
    case FAR_TARGET:
        into->r = 2;
        into->k = ((bits(opcode, 4, 5) * 2U | (opcode & 1)) << 16 | following) & wrap;
        break;
    default:
        break;
    }
    if (form == D_R_SKIP || form == D_BIT_SKIP || form == IO_BIT_SKIP) {
        into->k = length_of(encoding_of(following));
    }
}

/* This only picks the loops that are worth watching. Whether one is idle is proved as it runs. */
static bool may_be_waiting(const avr_cpu *cpu, uint32_t first, uint32_t jump)
{
    if (first > jump || jump - first > LONGEST_WAITING_LOOP) {
        return false;
    }
    for (uint32_t index = first; index < jump;) {
        const encoding *row = encoding_of(word_at(cpu, index));
        if (!row->may_wait) {
            return false;
        }
        index += length_of(row);
    }
    return true;
}

static instruction decode(const avr_cpu *cpu, uint32_t index)
{
    unsigned opcode = word_at(cpu, index);
    if (index >= cpu->flash_words || (index >= cpu->program_words && opcode == ERASED)) {
        return (instruction){.execute = op_past_program, .cycles = 1};
    }
    const encoding *row = encoding_of(opcode);
    instruction decoded = register_operands(row->form, opcode);
    add_addresses(cpu, index, row->form, &decoded);
    decoded.execute = row->execute;
    decoded.cycles = row->cycles;
    bool is_near_jump = row->may_wait && (row->form == OFFSET || row->form == FLAG_OFFSET);
    if (is_near_jump && may_be_waiting(cpu, decoded.k, index)) {
        decoded.execute = row->execute == op_jump   ? op_jump_waiting
                          : row->execute == op_brbs ? op_brbs_waiting
                                                    : op_brbc_waiting;
    }
    return decoded;
}

void decode_flash(avr_cpu *cpu, uint32_t first, uint32_t end)
{
    uint32_t last = cpu->flash_words + DECODE_SPARE_WORDS;
    end = end + LONGEST_WAITING_LOOP < last ? end + LONGEST_WAITING_LOOP : last;
    for (uint32_t index = first > 0 ? first - 1 : 0; index < end; index++) {
        cpu->code[index] = decode(cpu, index);
    }
}
