#include "board/register_files.h"

bool register_files_start(register_files *self, unsigned address)
{
    self->is_addressed = false;
    self->wants_pointer = true;
    for (size_t i = 0; i < self->board->device_count; i++) {
        if (self->board->devices[i].address == address) {
            self->is_addressed = true;
            self->addressed = i;
        }
    }
    return self->is_addressed;
}

static uint8_t *next_register(register_files *self)
{
    return &self->board->devices[self->addressed].registers[self->pointers[self->addressed]++];
}

bool register_files_send(register_files *self, uint8_t byte)
{
    if (!self->is_addressed) {
        return false;
    }
    if (self->wants_pointer) {
        self->pointers[self->addressed] = byte;
    } else {
        *next_register(self) = byte;
    }
    self->wants_pointer = false;
    return true;
}

uint8_t register_files_receive(register_files *self)
{
    return self->is_addressed ? *next_register(self) : 0xFF;
}

void register_files_stop(register_files *self)
{
    self->is_addressed = false;
}
