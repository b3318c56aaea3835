/* The GPIO lines, as the character devices and sysfs share them. */
#ifndef OLEDSIM_HOSTS_LINUX_HELPER_GPIO_LINES_H
#define OLEDSIM_HOSTS_LINUX_HELPER_GPIO_LINES_H

#include "hosts/linux/helper/devices.h"

#define LINE_FLAG(name) ((uint64_t)GPIO_V2_LINE_FLAG_##name)
#define LINE_DIRECTIONS (LINE_FLAG(INPUT) | LINE_FLAG(OUTPUT))
#define LINE_EDGES (LINE_FLAG(EDGE_RISING) | LINE_FLAG(EDGE_FALLING))

typedef struct {
    unsigned chip, offset;
    uint64_t flags; /* as in the second version of the character device */
    char consumer[GPIO_MAX_NAME_SIZE];
    open_file *request; /* the one that has it, if that is not sysfs */
    bool is_exported;
    bool was_active; /* when its edges were last looked for */
    uint32_t events_sent;
} gpio_line;

gpio_line *gpio_line_at(unsigned chip, unsigned offset);
/* Values are logical: an active-low line that is low has the value true. Flags without a direction
 * leave the line as it is. */
void gpio_line_configure(device_set *set, gpio_line *line, uint64_t flags, bool value);
void gpio_line_set(device_set *set, const gpio_line *line, bool value);
/* `is_alone` if the program asked about no other line at the same time. */
bool gpio_line_get(device_set *set, const gpio_line *line, bool is_alone);
/* It keeps its level and its bias, as on a Raspberry Pi. */
void gpio_line_release(gpio_line *line);

/* A button has moved this pin: sends an event to whoever awaits that edge. */
void gpio_pin_moved(device_set *set, board_pin pin);
/* For events. It is the board's time, on CLOCK_MONOTONIC. */
uint64_t gpio_timestamp(const device_set *set);
/* Sends a packet to the program, unless its queue is full. */
void gpio_send_packet(const open_file *file, const void *bytes, size_t size);

/* ---- gpio_sysfs.c ---- */

bool sysfs_is_exported(unsigned number);
/* Wakes those who poll the line's `value`. */
void sysfs_signal_edge(device_set *set, const gpio_line *line);

#endif
