#include "board/protocol.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>
#include <sys/socket.h>

#include "posix/descriptor.h"

_Static_assert(sizeof(run_setup) <= PROTOCOL_MAX_PAYLOAD, "the set-up is one message");

void ending_set(live_ending *ending, live_outcome outcome, const char *format, ...)
{
    *ending = (live_ending){.outcome = outcome};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(ending->text, sizeof ending->text, format, arguments);
    va_end(arguments);
}

bool socket_send(int socket, const void *bytes, size_t size)
{
    for (size_t sent = 0; sent < size;) {
        ssize_t count = send(socket, (const char *)bytes + sent, size - sent, MSG_NOSIGNAL);
        if (count >= 0) {
            sent += (size_t)count;
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

void protocol_put_header(uint8_t *header, message_kind kind, size_t size)
{
    uint32_t length = (uint32_t)size;
    header[0] = (uint8_t)kind;
    memcpy(header + 1, &length, sizeof length);
}

bool inbox_fill(protocol_inbox *self, int socket)
{
    memmove(self->bytes, self->bytes + self->next, self->end - self->next);
    self->end -= self->next;
    self->next = 0;
    size_t got = 0;
    if (!descriptor_read(socket, self->bytes + self->end, sizeof self->bytes - self->end, &got)) {
        return false;
    }
    self->end += got;
    return got > 0;
}

event_decoding inbox_take_message(protocol_inbox *self, protocol_message *message)
{
    const uint8_t *header = self->bytes + self->next;
    size_t available = self->end - self->next;
    uint32_t size = 0;
    if (available > 0 && (header[0] < MESSAGE_SETUP || header[0] > MESSAGE_FAILURE)) {
        return EVENT_MALFORMED;
    }
    if (available < PROTOCOL_HEADER_BYTES) {
        return EVENT_INCOMPLETE;
    }
    memcpy(&size, header + 1, sizeof size);
    if (size > PROTOCOL_MAX_PAYLOAD) {
        return EVENT_MALFORMED;
    }
    if (available - PROTOCOL_HEADER_BYTES < size) {
        return EVENT_INCOMPLETE;
    }
    *message = (protocol_message){header[0], header + PROTOCOL_HEADER_BYTES, size};
    self->next += PROTOCOL_HEADER_BYTES + size;
    return EVENT_DECODED;
}

bool message_unpack(const protocol_message *message, void *into, size_t size)
{
    if (message->size == size) {
        memcpy(into, message->payload, size);
    }
    return message->size == size;
}
