/* Words from the host's SPI controllers.
 *
 * No datasheet places SCK's edges among the CPU's cycles, so an orderly word reaches a panel as
 * bytes and a clock period. Any other word is drawn edge by edge, for the panel to make of it what
 * it will: one in mode 1 or 2, one of an odd length, or one during which a pin of a panel moves.
 * That last is known only afterwards, so a word waits here until it is over. */
#include "board/board_parts.h"

#define SETTLING_PAUSE (300 * OLEDSIM_NS)
#define UNKNOWN_PERIOD OLEDSIM_US

unsigned spi_word_bits(const wired_panel *panel)
{
    return panel->roles.bus == OLEDSIM_BUS_SPI3 ? 9 : 8;
}

void spi_deliver(wired_panel *panel, oledsim_time time, uint32_t word)
{
    bool is_data =
        panel->roles.bus == OLEDSIM_BUS_SPI3 ? word >> 8 & 1 : panel->sensed & OLEDSIM_PIN_DC;
    panel->was_selected = true;
    panel_keep_pins(panel);
    link_byte(&panel->owner->link, panel->index, time, (uint8_t)word, is_data);
}

void board_spi_set_idle(board *self, unsigned controller, bool idles_high)
{
    uint32_t pins = idles_high ? OLEDSIM_PIN_SCLK : 0;
    if (controller < BOARD_MAX_CONTROLLERS && self->spi[controller].next_pins != pins) {
        self->spi[controller].next_pins = pins;
        self->idle_level_is_staged = true;
    }
}

/* A step is half a period. */
static oledsim_time time_of_step(const spi_word *word, unsigned step)
{
    return word->start + step * word->period / 2;
}

static oledsim_time last_rise(const spi_word *word)
{
    return time_of_step(word, 2 * word->wave.bits - !word->wave.samples_late);
}

static void deliver_word(board *self)
{
    const spi_word *word = &self->word;
    oledsim_time time = last_rise(word);
    for (size_t i = 0; i < self->panel_count; i++) {
        wired_panel *panel = &self->panels[i];
        if ((word->takers >> i & 1) == 0) {
            continue;
        }
        for (unsigned left = word->wave.bits; left > 0;) {
            left -= spi_word_bits(panel);
            spi_deliver(panel, time, word->wave.word >> left);
            if (word->clock_is_known) {
                link_clock(&self->link, i, time, word->period);
            }
        }
    }
}

static void draw_step(board *self, oledsim_time time, uint32_t pins)
{
    if (!self->host->timing_is_estimated) {
        self->spi[self->word.controller].pins = pins;
        panels_catch_up(self, time);
        panels_settle(self, time);
        return;
    }
    /* The edges of a controller are known even where the host's own are not. */
    for (size_t i = 0; i < self->panel_count; i++) {
        wired_panel *panel = &self->panels[i];
        if (panel_is_on_controller(panel, PIN_SCK, self->word.controller)) {
            panel_send_pins(panel, time, (panel->sent & ~OLEDSIM_Z(SPI_WAVE_PINS)) | pins);
        }
    }
}

void spi_catch_up(board *self, oledsim_time time)
{
    spi_word *word = &self->word;
    if (!word->is_under_way) {
        return;
    }
    if (!word->is_drawn && time >= last_rise(word)) {
        deliver_word(self);
        word->is_under_way = false;
        return;
    }
    word->is_drawn = true;
    for (; word->next_step <= 2 * word->wave.bits; word->next_step++) {
        oledsim_time due = time_of_step(word, word->next_step);
        if (due > time) {
            return;
        }
        draw_step(self, due, spi_wave_pins(&word->wave, word->next_step));
    }
    word->is_under_way = false;
}

/* On the wires, such a word looks just like one for another device, so the panel has to be told. */
void spi_note_deselected(wired_panel *panel, oledsim_time time)
{
    const spi_word *word = &panel->owner->word;
    unsigned first_rise = word->wave.samples_late ? 2 : 1;
    if (word->is_under_way && (word->takers >> panel->index & 1) && word->next_step <= first_rise) {
        link_lost_word(&panel->owner->link, panel->index, time, spi_word_bits(panel));
    }
}

oledsim_time spi_settled_until(board *self, oledsim_time time)
{
    const spi_word *word = &self->word;
    if (word->is_under_way && !word->is_drawn && time < last_rise(word)) {
        return time < word->start ? time : word->start;
    }
    spi_catch_up(self, time);
    return time;
}

static bool uses_controller(const wired_panel *panel, unsigned controller)
{
    for (int wire = CLOCK_WIRE; wire <= DATA_WIRE; wire++) {
        board_pin pin = panel->wires[wire];
        const pin_use *use = pin != BOARD_NO_PIN ? &panel->owner->nets[pin].use : NULL;
        if (use != NULL && (use->function == PIN_SCK || use->function == PIN_MOSI) &&
            use->controller == controller) {
            return true;
        }
    }
    return false;
}

static bool takes_as_bytes(const wired_panel *panel, const spi_word *word)
{
    const uint32_t watched =
        OLEDSIM_PIN_CS_N | OLEDSIM_PIN_RES_N | OLEDSIM_X(OLEDSIM_PIN_CS_N | OLEDSIM_PIN_DC);
    return (panel->sensed & watched) == OLEDSIM_PIN_RES_N && spi_wave_suits_panel(&word->wave) &&
           word->wave.bits % spi_word_bits(panel) == 0 &&
           panel_is_on_controller(panel, PIN_SCK, word->controller);
}

/* Until a panel has been selected, the clocks that pass it by help to explain its silence. */
static bool ignores_words(const wired_panel *panel)
{
    return panel->was_selected && (panel->sensed & OLEDSIM_Z(OLEDSIM_PIN_CS_N)) == OLEDSIM_PIN_CS_N;
}

static void choose_delivery(board *self)
{
    spi_word *word = &self->word;
    for (size_t i = 0; i < self->panel_count; i++) {
        const wired_panel *panel = &self->panels[i];
        if (takes_as_bytes(panel, word)) {
            word->takers |= 1U << i;
        } else if (uses_controller(panel, word->controller) && !ignores_words(panel)) {
            /* One panel that waits its turn must not make another's traffic count as edges. */
            bool is_selected = (panel->sensed & OLEDSIM_PIN_CS_N) == 0;
            word->is_drawn |= is_selected || self->panel_count == 1;
        }
    }
}

static bool has_open_pins(const board *self)
{
    for (size_t i = 0; i < self->panel_count; i++) {
        const bool *follows = self->panels[i].follows_controller;
        if (follows[CLOCK_WIRE] || follows[DATA_WIRE]) {
            return true;
        }
    }
    return false;
}

/* Where a pin's move is only an estimate, it can never be said to have cut a word short. */
static void send_at_once(board *self)
{
    spi_word *word = &self->word;
    if (word->is_drawn) {
        draw_step(self, word->start, spi_wave_pins(&word->wave, 0));
        link_pause(&self->link, SETTLING_PAUSE);
        word->start = self->link.now;
    }
    spi_catch_up(self, OLEDSIM_NEVER);
    link_pause(&self->link, word->is_drawn ? SETTLING_PAUSE : 0);
}

void board_spi_send(board *self, unsigned controller, oledsim_time start, oledsim_time period,
                    const spi_wave *word)
{
    if (controller >= BOARD_MAX_CONTROLLERS) {
        return;
    }
    spi_catch_up(self, OLEDSIM_NEVER);
    self->spi[controller].was_used = true;
    board_spi_set_idle(self, controller, word->idles_high);
    if (has_open_pins(self)) {
        panels_follow_controller(self, PIN_SCK, controller);
    }
    self->word = (spi_word){.is_under_way = true,
                            .controller = controller,
                            .wave = *word,
                            .start = start,
                            .period = period > 0 ? period : UNKNOWN_PERIOD,
                            .clock_is_known = period > 0};
    choose_delivery(self);
    if (self->host->timing_is_estimated) {
        send_at_once(self);
    }
}
