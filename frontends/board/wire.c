#include "board/wire.h"

#include <errno.h>
#include <sys/socket.h>

bool wire_send(int socket, const void *bytes, size_t size)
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

source_event wire_event(const wire_record *record, oledsim_sample *sample)
{
    source_event event = {.time = record->time, .byte = (uint8_t)record->value};
    switch (record->kind) {
    case WIRE_PINS:
        *sample = (oledsim_sample){record->time, (uint32_t)record->value};
        event.kind = SOURCE_PINS;
        event.samples = sample;
        event.count = 1;
        break;
    case WIRE_RAIL:
        event.kind = SOURCE_RAIL;
        event.rail = (oledsim_rail)record->value;
        event.volts = record->flag ? OLEDSIM_RAIL_ON : OLEDSIM_RAIL_OFF;
        break;
    case WIRE_BYTE:
        event.kind = SOURCE_BYTE;
        event.is_data = record->flag;
        break;
    case WIRE_I2C_START:
    case WIRE_I2C_BYTE:
        event.kind = record->kind == WIRE_I2C_START ? SOURCE_I2C_START : SOURCE_I2C_BYTE;
        event.is_read = record->flag;
        break;
    case WIRE_I2C_STOP:
        event.kind = SOURCE_I2C_STOP;
        break;
    case WIRE_CLOCK:
        event.kind = SOURCE_INTERVAL;
        event.symbol = "tcycle";
        event.length = record->value;
        break;
    default:
        event.kind = SOURCE_TIME;
        break;
    }
    return event;
}
