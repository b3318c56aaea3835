/* The encodings are those of the AVR Instruction Set Manual. */
#include "hosts/avr/helper/polled_bits.h"

#include <stdbool.h>

/* The compiler may put a few instructions between the read and the test. */
enum { LOOK_AHEAD = 3 };

static unsigned word_at(const avr_t *avr, avr_flashaddr_t address)
{
    return avr->flash[address] | (unsigned)avr->flash[address + 1] << 8;
}

static unsigned destination_of(unsigned opcode)
{
    return opcode >> 4 & 31;
}

static bool is_one_word_load(unsigned opcode)
{
    bool is_in = (opcode & 0xF800) == 0xB000;
    bool is_ldd = (opcode & 0xD200) == 0x8000;
    bool is_ld_x = (opcode & 0xFE0F) == 0x900C;
    return is_in || is_ldd || is_ld_x;
}

/* The bits of register `loaded` that this instruction picks out, or 0. */
static unsigned bits_tested(const avr_t *avr, unsigned opcode, unsigned loaded)
{
    unsigned destination = destination_of(opcode);
    bool is_andi = (opcode & 0xF000) == 0x7000;
    if (is_andi && (destination | 16) == loaded) {
        return (opcode >> 4 & 0xF0) | (opcode & 0x0F);
    }
    bool is_sbrc_or_sbrs = (opcode & 0xFC08) == 0xFC00;
    bool is_bst = (opcode & 0xFE08) == 0xFA00;
    if ((is_sbrc_or_sbrs || is_bst) && destination == loaded) {
        return 1U << (opcode & 7);
    }
    bool is_and = (opcode & 0xFC00) == 0x2000;
    unsigned source = (opcode >> 5 & 16) | (opcode & 15);
    if (is_and && (destination == loaded) != (source == loaded)) {
        return avr->data[destination == loaded ? source : destination];
    }
    return 0;
}

unsigned polled_bits(const avr_t *avr)
{
    unsigned opcode = word_at(avr, avr->pc);
    bool is_sbic_or_sbis = (opcode & 0xFD00) == 0x9900;
    if (is_sbic_or_sbis) {
        return 1U << (opcode & 7);
    }
    bool is_lds = (opcode & 0xFE0F) == 0x9000;
    if (!is_lds && !is_one_word_load(opcode)) {
        return 0;
    }
    avr_flashaddr_t next = avr->pc + (is_lds ? 4 : 2);
    for (unsigned i = 0; i < LOOK_AHEAD; i++) {
        unsigned following = word_at(avr, next + 2 * i);
        unsigned bits = bits_tested(avr, following, destination_of(opcode));
        /* A mask of most of the port is not the test of a pin. */
        if (bits != 0) {
            return __builtin_popcount(bits) <= 4 ? bits : 0;
        }
        bool is_com = (following & 0xFE0F) == 0x9400;
        if (!is_com && destination_of(following) == destination_of(opcode)) {
            return 0;
        }
    }
    return 0;
}
