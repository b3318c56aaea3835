/* A panel's pins on a host that does not count cycles.
 *
 * Such a host knows the order of its edges, but not their times, and a verdict must be provable.
 * So clock, data and strobe edges never reach the panel: they are latched here, as the chip would
 * latch them, and go on as bytes, which leaves their intervals not measured. CS#, D/C# and RES# do
 * go on, each followed by a pause that no limit exceeds. */
#include "board/board_parts.h"

#define EDGE_PAUSE (300 * OLEDSIM_NS)
#define RESET_PAUSE (100 * OLEDSIM_US)
#define SLOW_HALF_PERIOD OLEDSIM_US

#define BOTH_BITS(pins) ((pins) | OLEDSIM_X(pins))
#define CONTROL_PINS BOTH_BITS(OLEDSIM_PIN_CS_N | OLEDSIM_PIN_DC | OLEDSIM_PIN_RES_N)

static bool start(void *context, oledsim_time time, unsigned address, bool is_read)
{
    wired_panel *panel = context;
    return link_i2c_start(&panel->owner->link, panel->index, time, address, is_read);
}

static bool send(void *context, oledsim_time time, uint8_t byte)
{
    wired_panel *panel = context;
    bool acknowledged = link_i2c_send(&panel->owner->link, panel->index, time, byte);
    if (acknowledged) {
        panel_keep_pins(panel);
    }
    return acknowledged;
}

static uint8_t receive(void *context, oledsim_time time)
{
    wired_panel *panel = context;
    return link_i2c_receive(&panel->owner->link, panel->index, time);
}

static void stop(void *context, oledsim_time time)
{
    wired_panel *panel = context;
    link_i2c_stop(&panel->owner->link, panel->index, time);
}

/* The levels of the pins that are latched here, between transfers. */
static uint32_t resting_levels(const wired_panel *panel)
{
    return panel_roles_fixed_levels(&(panel_roles){0}, panel->roles.bus) & ~CONTROL_PINS;
}

void estimated_panel_open(wired_panel *panel)
{
    static const i2c_handlers handlers = {start, send, receive, stop};
    i2c_target_open(&panel->listener, &handlers, panel);
    panel->sent = (panel->sensed & CONTROL_PINS) | resting_levels(panel);
}

static bool is_low(uint32_t pins, uint32_t pin)
{
    return (pins & BOTH_BITS(pin)) == 0;
}

static bool is_high(uint32_t pins, uint32_t pin)
{
    return (pins & BOTH_BITS(pin)) == pin;
}

static bool rises(uint32_t before, uint32_t after, uint32_t pin)
{
    return is_low(before, pin) && is_high(after, pin);
}

static bool is_listening(uint32_t pins)
{
    return is_low(pins, OLEDSIM_PIN_CS_N) && is_high(pins, OLEDSIM_PIN_RES_N);
}

static bool clock_is_on_gpio(const wired_panel *panel)
{
    board_pin pin = panel->wires[CLOCK_WIRE];
    return pin != BOARD_NO_PIN && panel->owner->nets[pin].use.function == PIN_GPIO;
}

static void send_control_pins(wired_panel *panel, oledsim_time time, uint32_t pins)
{
    helper_link *link = &panel->owner->link;
    /* A controller's clock must rest at its true level, in case a word has to be drawn. */
    bool has_idle_clock = panel->wires[CLOCK_WIRE] != BOARD_NO_PIN && !clock_is_on_gpio(panel) &&
                          panel->roles.bus != OLEDSIM_BUS_I2C && !is_listening(panel->sent);
    uint32_t moved =
        (pins ^ panel->sent) & (CONTROL_PINS | (has_idle_clock ? OLEDSIM_PIN_SCLK : 0));
    if (moved != 0) {
        panel_send_pins(panel, time, panel->sent ^ moved);
        link_pause(link, moved & OLEDSIM_PIN_RES_N ? RESET_PAUSE : EDGE_PAUSE);
    }
}

/* The bits of a word that is cut short are drawn slowly, so that the panel can report them. */
static void draw_partial_word(wired_panel *panel, oledsim_time time)
{
    spi_wave wave = spi_wave_of(panel->shifted, panel->shifted_bits, 0, false);
    for (unsigned step = 0; wave.bits > 0 && step <= 2 * wave.bits; step++) {
        panel_send_pins(panel, time, (panel->sent & CONTROL_PINS) | spi_wave_pins(&wave, step));
        link_pause(&panel->owner->link, SLOW_HALF_PERIOD);
    }
    panel->shifted_bits = 0;
}

static void latch_spi(wired_panel *panel, oledsim_time time, uint32_t pins)
{
    if (!rises(panel->sensed, pins, OLEDSIM_PIN_SCLK) || !clock_is_on_gpio(panel)) {
        return;
    }
    /* Data that moves with the clock is too late for it. */
    panel->shifted = panel->shifted << 1 | is_high(panel->sensed, OLEDSIM_PIN_SDIN);
    if (++panel->shifted_bits == spi_word_bits(panel)) {
        panel->shifted_bits = 0;
        spi_deliver(panel, time, panel->shifted);
    }
}

static void latch_parallel(wired_panel *panel, oledsim_time time, uint32_t pins)
{
    uint32_t before = panel->sensed;
    bool is_deselected = rises(before, pins, OLEDSIM_PIN_CS_N);
    bool ends_write = false;
    if (panel->roles.bus == OLEDSIM_BUS_8080) {
        ends_write =
            is_low(before, OLEDSIM_PIN_WR_N) && (is_high(pins, OLEDSIM_PIN_WR_N) || is_deselected);
    } else {
        ends_write = is_low(before, OLEDSIM_PIN_RW) && is_high(before, OLEDSIM_PIN_E) &&
                     (is_low(pins, OLEDSIM_PIN_E) || is_deselected);
    }
    if (ends_write) {
        link_byte(&panel->owner->link, panel->index, time, (uint8_t)before,
                  (before & OLEDSIM_PIN_DC) != 0);
    }
}

void estimated_panel_follow(wired_panel *panel, oledsim_time time, uint32_t pins)
{
    if (panel->roles.bus == OLEDSIM_BUS_I2C) {
        i2c_target_follow(&panel->listener, time, pins & OLEDSIM_PIN_SCL, pins & OLEDSIM_PIN_SDA);
    } else if (is_listening(panel->sensed) && panel_roles_are_parallel(&panel->roles)) {
        latch_parallel(panel, time, pins);
    } else if (is_listening(panel->sensed)) {
        latch_spi(panel, time, pins);
        if (!is_listening(pins)) {
            draw_partial_word(panel, time);
        }
    }
    send_control_pins(panel, time, pins);
}
