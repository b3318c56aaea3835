#include "hosts/avr/helper/cpu/cpu.h"

#include <stdlib.h>

#include "hosts/avr/helper/cpu/data_space.h"
#include "hosts/avr/helper/cpu/decode.h"

/* ATmega328P datasheet, "Interrupt Response Time". */
enum { RESPONSE_CYCLES = 4 };
enum { LARGEST_PAGE_WORDS = 128 };

bool cpu_open(avr_cpu *self, avr_chip *chip, size_t program_size, failure *error)
{
    avr_t *avr = chip->avr;
    *self = (avr_cpu){.chip = chip,
                      .avr = avr,
                      .data = avr->data,
                      .ram_start = avr->ioend + 1U,
                      .ram_size = (unsigned)avr->ramend - avr->ioend,
                      .flash_words = (avr->flashend + 1) / 2,
                      .program_words = (uint32_t)(program_size + 1) / 2};
    self->code = calloc(self->flash_words + DECODE_SPARE_WORDS, sizeof *self->code);
    if (self->code == NULL) {
        return fail_memory(error);
    }
    decode_flash(self, 0, self->flash_words);
    cpu_reset(self);
    return true;
}

void cpu_reset(avr_cpu *self)
{
    self->next = self->code;
    self->activity = CPU_RUNNING;
}

/* SPM changes at most one page, from the address in Z on or from the start of its page. */
static void decode_written_page(avr_cpu *self)
{
    avr_io_addr_t top = self->avr->rampz;
    uint32_t address = pair_at(self, R_ZL) | (top != 0 ? (uint32_t)self->data[top] << 16 : 0);
    uint32_t first = address / 2 / LARGEST_PAGE_WORDS * LARGEST_PAGE_WORDS;
    decode_flash(self, first, first + 2 * LARGEST_PAGE_WORDS);
    self->flash_was_written = false;
}

void cpu_run(avr_cpu *self, avr_cycle_count_t until)
{
    avr_t *avr = self->avr;
    const instruction *next = self->next;
    self->stop_at = until;
    self->last_loop.jump = NULL;
    while (avr->cycle < self->stop_at) {
        unsigned cycles = next->cycles;
        next = next->execute(self, next);
        avr->cycle += cycles;
    }
    self->next = next;
    if (self->flash_was_written) {
        decode_written_page(self);
    }
}

void cpu_take_interrupt(avr_cpu *self, unsigned vector)
{
    stack_push_return(self, self->next, self->next);
    self->data[R_SREG] &= (uint8_t)~FLAG_I;
    self->next = self->code + vector * self->avr->vector_size / 2;
    self->avr->cycle += RESPONSE_CYCLES;
}

unsigned cpu_address(const avr_cpu *self)
{
    return (unsigned)(self->next - self->code) * 2;
}
