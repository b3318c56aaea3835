#include "hosts/linux/helper/gpio_lines.h"

#include <sys/socket.h>

/* A program that polls a line in a tight loop must see time pass. */
#define READ_TIME (100 * OLEDSIM_US)

gpio_line *gpio_line_at(unsigned chip, unsigned offset)
{
    static gpio_line chips[GPIO_CHIPS][GPIO_LINES];
    gpio_line *line = &chips[chip][offset];
    line->chip = chip;
    line->offset = offset;
    return line;
}

static board_pin pin_of(device_set *set, const gpio_line *line)
{
    return header_pin_of_line(&set->header, line->chip, line->offset);
}

static bool is_inverted(const gpio_line *line)
{
    return (line->flags & LINE_FLAG(ACTIVE_LOW)) != 0;
}

static bool is_active(device_set *set, const gpio_line *line)
{
    return board_level(set->header.wires, pin_of(set, line), set->header.now) != is_inverted(line);
}

static pin_drive bias_of(const gpio_line *line)
{
    if (line->flags & LINE_FLAG(BIAS_PULL_UP)) {
        return PIN_PULL_UP;
    }
    return line->flags & LINE_FLAG(BIAS_PULL_DOWN) ? PIN_PULL_DOWN : PIN_INPUT;
}

void gpio_line_set(device_set *set, const gpio_line *line, bool value)
{
    bool is_high = value != is_inverted(line);
    bool lets_go = (line->flags & (is_high ? LINE_FLAG(OPEN_DRAIN) : LINE_FLAG(OPEN_SOURCE))) != 0;
    pin_drive driven = is_high ? PIN_HIGH : PIN_LOW;
    header_set_line(&set->header, pin_of(set, line), lets_go ? bias_of(line) : driven);
}

void gpio_line_configure(device_set *set, gpio_line *line, uint64_t flags, bool value)
{
    uint64_t kept = flags & LINE_DIRECTIONS ? 0 : line->flags & LINE_DIRECTIONS;
    line->flags = flags | kept | LINE_FLAG(USED);
    if (flags & LINE_FLAG(OUTPUT)) {
        gpio_line_set(set, line, value);
    } else if (flags & LINE_FLAG(INPUT)) {
        header_set_line(&set->header, pin_of(set, line), bias_of(line));
    }
    line->was_active = is_active(set, line);
}

bool gpio_line_get(device_set *set, const gpio_line *line, bool is_alone)
{
    if (is_alone) {
        board_note_poll(set->header.wires, pin_of(set, line));
    }
    set->header.now += READ_TIME;
    return is_active(set, line);
}

void gpio_line_release(gpio_line *line)
{
    *line = (gpio_line){line->chip, line->offset, .flags = line->flags & LINE_DIRECTIONS};
}

uint64_t gpio_timestamp(const device_set *set)
{
    return (uint64_t)(set->started_ns + set->header.now / OLEDSIM_NS);
}

void gpio_send_packet(const open_file *file, const void *bytes, size_t size)
{
    send(file->socket, bytes, size, MSG_DONTWAIT | MSG_NOSIGNAL);
}

static void send_edge(device_set *set, gpio_line *line, bool rises)
{
    open_file *file = line->request;
    if (file->is_old_interface) {
        struct gpioevent_data event = {0};
        event.timestamp = gpio_timestamp(set);
        event.id = rises ? GPIOEVENT_EVENT_RISING_EDGE : GPIOEVENT_EVENT_FALLING_EDGE;
        gpio_send_packet(file, &event, sizeof event);
        return;
    }
    struct gpio_v2_line_event event = {.timestamp_ns = gpio_timestamp(set),
                                       .id = rises ? GPIO_V2_LINE_EVENT_RISING_EDGE
                                                   : GPIO_V2_LINE_EVENT_FALLING_EDGE,
                                       .offset = line->offset,
                                       .seqno = ++file->lines.events_sent,
                                       .line_seqno = ++line->events_sent};
    gpio_send_packet(file, &event, sizeof event);
}

static void look_for_edge(device_set *set, gpio_line *line)
{
    if ((line->flags & LINE_EDGES) == 0 || is_active(set, line) == line->was_active) {
        return;
    }
    line->was_active = !line->was_active;
    if ((line->flags & (line->was_active ? LINE_FLAG(EDGE_RISING) : LINE_FLAG(EDGE_FALLING))) ==
        0) {
        return;
    }
    if (line->request != NULL) {
        send_edge(set, line, line->was_active);
    } else {
        sysfs_signal_edge(set, line);
    }
}

void gpio_pin_moved(device_set *set, board_pin pin)
{
    const header_pin *moved = &set->header.pins[pin];
    for (unsigned chip = 0; moved->is_line && chip < GPIO_CHIPS; chip++) {
        look_for_edge(set, gpio_line_at(chip, moved->line));
    }
}
