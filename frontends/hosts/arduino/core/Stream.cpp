#include "Arduino.h"
#include "mcu.h"
#include "scheduler.h"

/* ---- Print ---- */

size_t Print::write(const uint8_t *bytes, size_t count)
{
    size_t written = 0;
    for (size_t i = 0; i < count; i++) {
        written += write(bytes[i]);
    }
    return written;
}

size_t Print::write(const char *bytes, size_t count)
{
    return write(reinterpret_cast<const uint8_t *>(bytes), count);
}

size_t Print::write(const char *text)
{
    return text != nullptr ? write(text, strlen(text)) : 0;
}

int Print::availableForWrite()
{
    return 0;
}

void Print::flush()
{
}

size_t Print::print(const char *text)
{
    return write(text);
}

size_t Print::print(const __FlashStringHelper *text)
{
    return write(reinterpret_cast<const char *>(text));
}

size_t Print::print(const String &text)
{
    return write(text.c_str(), text.length());
}

size_t Print::print(char character)
{
    return write(static_cast<uint8_t>(character));
}

size_t Print::print_in_capitals(String digits)
{
    digits.toUpperCase();
    return print(digits);
}

size_t Print::print(int value, int base)
{
    return print_in_capitals(String(value, base));
}

size_t Print::print(long value, int base)
{
    return print_in_capitals(String(value, base));
}

size_t Print::print(long long value, int base)
{
    return print_in_capitals(String(value, base));
}

size_t Print::print(unsigned value, int base)
{
    return print_in_capitals(String(value, base));
}

size_t Print::print(unsigned long value, int base)
{
    return print_in_capitals(String(value, base));
}

size_t Print::print(unsigned long long value, int base)
{
    return print_in_capitals(String(value, base));
}

size_t Print::print(double value, int decimals)
{
    return isnan(value) ? print("nan") : print(String(value, decimals));
}

size_t Print::print(const Printable &thing)
{
    return thing.printTo(*this);
}

#pragma GCC diagnostic ignored "-Wformat-nonliteral"
size_t Print::print(const tm *moment, const char *format)
{
    char text[128];
    return write(text, strftime(text, sizeof text, format, moment));
}

size_t Print::println()
{
    return write("\r\n");
}

size_t Print::printf(const char *format, ...)
{
    char *text = nullptr;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0) {
        return 0;
    }
    size_t written = write(text, static_cast<size_t>(length));
    free(text);
    return written;
}

/* ---- Stream ---- */

void Stream::setTimeout(unsigned long milliseconds)
{
    timeout_ms = milliseconds;
}

/* As peek, but it waits for as long as the timeout allows. */
int Stream::await_byte()
{
    for (unsigned long waited = 0; peek() < 0 && waited < timeout_ms; waited++) {
        delay(1);
    }
    return peek();
}

/* The next byte. It is -1 after the timeout, or in place of `end`. */
int Stream::read_unless(int end)
{
    int next = await_byte() >= 0 ? read() : -1;
    return next != end ? next : -1;
}

bool Stream::find(const char *wanted)
{
    String seen;
    while (!seen.endsWith(wanted) && await_byte() >= 0) {
        seen += static_cast<char>(read());
    }
    return seen.endsWith(wanted);
}

/* Skips whatever comes before the number. */
String Stream::read_number(const char *characters)
{
    String number;
    for (int next = await_byte(); next >= 0; next = await_byte()) {
        if ((next != 0 && strchr(characters, next) != nullptr) ||
            (next == '-' && number.isEmpty())) {
            number += static_cast<char>(next);
        } else if (!number.isEmpty()) {
            break;
        }
        read();
    }
    return number;
}

long Stream::parseInt()
{
    return read_number("0123456789").toInt();
}

float Stream::parseFloat()
{
    return read_number("0123456789.").toFloat();
}

size_t Stream::readBytes(void *into, size_t room)
{
    return readBytesUntil(-1, into, room);
}

size_t Stream::readBytesUntil(int end, void *into, size_t room)
{
    size_t count = 0;
    for (int next = 0; count < room && (next = read_unless(end)) >= 0;) {
        static_cast<uint8_t *>(into)[count++] = static_cast<uint8_t>(next);
    }
    return count;
}

String Stream::readString()
{
    return readStringUntil(-1);
}

String Stream::readStringUntil(int end)
{
    String text;
    for (int next = read_unless(end); next >= 0; next = read_unless(end)) {
        text += static_cast<char>(next);
    }
    return text;
}

/* ---- The serial ports ---- */

HardwareSerial Serial, Serial1, Serial2, Serial3;

namespace
{
constexpr int TRANSMIT_BUFFER_BYTES = 64;
constexpr int BITS_IN_FRAME = 10;
int peeked_byte = -1;
} // namespace

void HardwareSerial::end()
{
    flush();
}

void HardwareSerial::setDebugOutput(bool /*is_on*/)
{
}

size_t HardwareSerial::setRxBufferSize(size_t size)
{
    return size;
}

HardwareSerial::operator bool() const
{
    return true;
}

int HardwareSerial::available()
{
    oledsim_core::poll();
    return static_cast<int>(mcu_serial_waiting()) + (peeked_byte >= 0);
}

int HardwareSerial::peek()
{
    oledsim_core::poll();
    if (peeked_byte < 0) {
        peeked_byte = mcu_serial_read();
    }
    return peeked_byte;
}

int HardwareSerial::read()
{
    int next = peek();
    peeked_byte = -1;
    return next;
}

int HardwareSerial::availableForWrite()
{
    return TRANSMIT_BUFFER_BYTES;
}

void HardwareSerial::flush()
{
    oledsim_core::spend(max(idle_at - mcu_now(), 0));
}

/* The sketch is held up while the buffer is full, which is what paces many a loop. */
size_t HardwareSerial::write(uint8_t value)
{
    int64_t frame = BITS_IN_FRAME * oledsim_core::SECOND / static_cast<int64_t>(bits_per_second);
    oledsim_core::spend(max(idle_at - TRANSMIT_BUFFER_BYTES * frame - mcu_now(), 0));
    idle_at = max(idle_at, mcu_now()) + frame;
    mcu_serial_write(&value, 1);
    return 1;
}

size_t HardwareSerial::write(int value)
{
    return write(static_cast<uint8_t>(value));
}
