/* Bytes on their way to the firmware's serial port: from --serial-in, and from the window. */
#ifndef OLEDSIM_BOARD_SERIAL_QUEUE_H
#define OLEDSIM_BOARD_SERIAL_QUEUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    int file; /* or -1 when there is none, or it has ended */
    bool has_waited;
    size_t next, end;
    uint8_t bytes[65536];
} serial_queue;

/* What does not fit is lost, as it would be on a wire. */
void serial_queue_add(serial_queue *self, const uint8_t *bytes, size_t count);
/* Takes in what the file has ready. A file on disk is always ready, so such a run is repeatable. */
void serial_queue_refill(serial_queue *self);
size_t serial_queue_size(const serial_queue *self);
/* The next byte, or -1. */
int serial_queue_take(serial_queue *self);

#endif
