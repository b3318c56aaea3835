#include "base/event_codec.h"

#include <string.h>

enum { MORE_FOLLOWS = 0x80, FLAG_READ = 1, FLAG_DATA = 2 };

/* ---- Encoding ------------------------------------------------------------------------------ */

/* Seven bits to a byte, low bits first. */
static uint8_t *put_number(uint8_t *out, uint64_t value)
{
    for (; value >= MORE_FOLLOWS; value >>= 7) {
        *out++ = (uint8_t)(value | MORE_FOLLOWS);
    }
    *out++ = (uint8_t)value;
    return out;
}

static uint8_t *put_bytes(uint8_t *out, const void *bytes, size_t size)
{
    memcpy(out, bytes, size);
    return out + size;
}

/* Each sample is written as its difference from the one before, which is usually small. */
static uint8_t *put_samples(uint8_t *out, source_event *rest)
{
    size_t count = rest->count < EVENT_MAX_SAMPLES ? rest->count : EVENT_MAX_SAMPLES;
    out = put_number(out, count);
    oledsim_sample before = {0};
    for (size_t i = 0; i < count; i++) {
        oledsim_sample sample = *rest->samples++;
        out = put_number(out, (uint64_t)sample.time - (uint64_t)before.time);
        out = put_number(out, sample.pins ^ before.pins);
        before = sample;
    }
    rest->count -= count;
    return out;
}

static uint8_t *put_volts(uint8_t *out, const source_event *event)
{
    out = put_number(out, event->pins);
    out = put_number(out, event->analog_pins);
    for (int pin = 0; pin < OLEDSIM_PIN_COUNT; pin++) {
        if (event->analog_pins >> pin & 1) {
            out = put_bytes(out, &event->pin_volts[pin], sizeof(float));
        }
    }
    return out;
}

static uint8_t *put_interval(uint8_t *out, const source_event *event)
{
    size_t length = strnlen(event->symbol, EVENT_MAX_SYMBOL);
    out = put_number(out, (uint64_t)event->length);
    out = put_number(out, length);
    return put_bytes(out, event->symbol, length);
}

static uint8_t *put_fields(uint8_t *out, const source_event *event)
{
    switch (event->kind) {
    case SOURCE_TIME:
        return out;
    case SOURCE_VOLTS:
        return put_volts(out, event);
    case SOURCE_RAIL:
        return put_bytes(put_number(out, event->rail), &event->volts, sizeof event->volts);
    case SOURCE_INTERVAL:
        return put_interval(out, event);
    case SOURCE_MARK:
        return put_number(put_number(out, event->mark), event->mark_value);
    default:
        *out++ = event->byte;
        *out++ = (uint8_t)((event->is_data ? FLAG_DATA : 0) | (event->is_read ? FLAG_READ : 0));
        return out;
    }
}

size_t event_encode(source_event *rest, uint8_t *record)
{
    record[0] = (uint8_t)rest->kind;
    uint8_t *out = put_number(record + 1, rest->panel);
    if (rest->kind == SOURCE_PINS) {
        out = put_samples(out, rest);
    } else {
        out = put_fields(put_number(out, (uint64_t)rest->time), rest);
        rest->count = 0;
    }
    return (size_t)(out - record);
}

/* ---- Decoding ------------------------------------------------------------------------------ */

/* After the first problem every read gives zeros, so only the end has to look at `status`. */
typedef struct {
    const uint8_t *at, *end;
    event_decoding status;
} record_cursor;

static uint64_t give_up(record_cursor *in, event_decoding why)
{
    if (in->status == EVENT_DECODED) {
        in->status = why;
    }
    in->at = in->end;
    return 0;
}

static uint64_t get_number(record_cursor *in, uint64_t largest)
{
    uint64_t value = 0;
    for (int shift = 0; shift < 64; shift += 7) {
        if (in->at == in->end) {
            return give_up(in, EVENT_INCOMPLETE);
        }
        uint8_t byte = *in->at++;
        value |= (uint64_t)(byte & (MORE_FOLLOWS - 1)) << shift;
        if (byte < MORE_FOLLOWS) {
            return value <= largest ? value : give_up(in, EVENT_MALFORMED);
        }
    }
    return give_up(in, EVENT_MALFORMED);
}

static void get_bytes(record_cursor *in, void *into, size_t size)
{
    if (size > (size_t)(in->end - in->at)) {
        memset(into, 0, size);
        give_up(in, EVENT_INCOMPLETE);
        return;
    }
    memcpy(into, in->at, size);
    in->at += size;
}

static void get_samples(record_cursor *in, source_event *event, event_storage *storage)
{
    event->samples = storage->samples;
    event->count = (size_t)get_number(in, EVENT_MAX_SAMPLES);
    oledsim_sample sample = {0};
    for (size_t i = 0; i < event->count; i++) {
        sample.time = (oledsim_time)((uint64_t)sample.time + get_number(in, UINT64_MAX));
        sample.pins ^= (uint32_t)get_number(in, UINT32_MAX);
        storage->samples[i] = sample;
    }
}

static void get_volts(record_cursor *in, source_event *event, event_storage *storage)
{
    event->pins = (uint32_t)get_number(in, UINT32_MAX);
    event->analog_pins = (uint32_t)get_number(in, UINT32_MAX);
    event->pin_volts = storage->volts;
    for (int pin = 0; pin < OLEDSIM_PIN_COUNT; pin++) {
        storage->volts[pin] = 0;
        if (event->analog_pins >> pin & 1) {
            get_bytes(in, &storage->volts[pin], sizeof(float));
        }
    }
}

static void get_interval(record_cursor *in, source_event *event, event_storage *storage)
{
    event->length = (oledsim_time)get_number(in, UINT64_MAX);
    size_t length = (size_t)get_number(in, EVENT_MAX_SYMBOL);
    get_bytes(in, storage->symbol, length);
    storage->symbol[length] = '\0';
    event->symbol = storage->symbol;
}

static void get_byte_and_flags(record_cursor *in, source_event *event)
{
    get_bytes(in, &event->byte, 1);
    uint64_t flags = get_number(in, FLAG_DATA | FLAG_READ);
    event->is_data = (flags & FLAG_DATA) != 0;
    event->is_read = (flags & FLAG_READ) != 0;
}

static void get_fields(record_cursor *in, source_event *event, event_storage *storage)
{
    switch (event->kind) {
    case SOURCE_TIME:
        break;
    case SOURCE_VOLTS:
        get_volts(in, event, storage);
        break;
    case SOURCE_RAIL:
        event->rail = (oledsim_rail)get_number(in, OLEDSIM_RAIL_COUNT - 1);
        get_bytes(in, &event->volts, sizeof event->volts);
        break;
    case SOURCE_INTERVAL:
        get_interval(in, event, storage);
        break;
    case SOURCE_MARK:
        event->mark = (oledsim_mark_kind)get_number(in, OLEDSIM_MARK_WORD_LOST);
        event->mark_value = (uint32_t)get_number(in, UINT32_MAX);
        break;
    default:
        get_byte_and_flags(in, event);
        break;
    }
}

event_decoding event_decode(const uint8_t *bytes, size_t size, size_t *used, source_event *event,
                            event_storage *storage)
{
    record_cursor in = {bytes, bytes + size, EVENT_DECODED};
    if (size > 0 && bytes[0] >= SOURCE_KIND_COUNT) {
        give_up(&in, EVENT_MALFORMED);
    }
    *event = (source_event){.kind = (source_event_kind)get_number(&in, SOURCE_KIND_COUNT - 1)};
    event->panel = (uint8_t)get_number(&in, UINT8_MAX);
    if (event->kind == SOURCE_PINS) {
        get_samples(&in, event, storage);
    } else {
        event->time = (oledsim_time)get_number(&in, UINT64_MAX);
        get_fields(&in, event, storage);
    }
    *used = (size_t)(in.at - bytes);
    return in.status;
}
