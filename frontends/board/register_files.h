/* The I2C devices of --device. Each is 256 registers behind a pointer, as most sensors are: the
 * first byte of a write sets the pointer, and each byte after it, read or written, moves it on. */
#ifndef OLEDSIM_BOARD_REGISTER_FILES_H
#define OLEDSIM_BOARD_REGISTER_FILES_H

#include "config/board_description.h"

typedef struct {
    board_description *board; /* whose devices these are */
    uint8_t pointers[BOARD_MAX_DEVICES];
    bool is_addressed, wants_pointer;
    size_t addressed;
} register_files;

/* The first two are true if the byte is acknowledged. With no device addressed, a read gives FFh.
 */
bool register_files_start(register_files *self, unsigned address);
bool register_files_send(register_files *self, uint8_t byte);
uint8_t register_files_receive(register_files *self);
void register_files_stop(register_files *self);

#endif
