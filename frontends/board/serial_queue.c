#include "board/serial_queue.h"

#include <string.h>
#include <unistd.h>

#include "posix/descriptor.h"

/* A headless run can be over before the command that feeds its pipe has started. */
enum { FIRST_BYTES_WAIT_MS = 3000 };

static size_t make_room(serial_queue *self)
{
    memmove(self->bytes, self->bytes + self->next, serial_queue_size(self));
    self->end -= self->next;
    self->next = 0;
    return sizeof self->bytes - self->end;
}

void serial_queue_add(serial_queue *self, const uint8_t *bytes, size_t count)
{
    size_t room = make_room(self);
    count = count < room ? count : room;
    memcpy(self->bytes + self->end, bytes, count);
    self->end += count;
}

void serial_queue_refill(serial_queue *self)
{
    if (self->file < 0 || serial_queue_size(self) > sizeof self->bytes / 2) {
        return;
    }
    int wait_ms = self->has_waited || isatty(self->file) ? 0 : FIRST_BYTES_WAIT_MS;
    self->has_waited = true;
    if (!descriptor_readable(self->file, wait_ms)) {
        return;
    }
    size_t room = make_room(self);
    size_t got = 0;
    if (!descriptor_read(self->file, self->bytes + self->end, room, &got) || got == 0) {
        descriptor_close(&self->file);
    }
    self->end += got;
}

size_t serial_queue_size(const serial_queue *self)
{
    return self->end - self->next;
}

int serial_queue_take(serial_queue *self)
{
    return self->next < self->end ? self->bytes[self->next++] : -1;
}
