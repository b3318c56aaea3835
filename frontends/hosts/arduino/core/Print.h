/* Text and numbers for anything that takes bytes: the serial port, or a display. */
#pragma once

#include <stdint.h>
#include <time.h>

#include "WString.h"

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print;

class Printable
{
  public:
    virtual ~Printable() = default;
    virtual size_t printTo(Print &out) const = 0;
};

class Print
{
  public:
    virtual ~Print() = default;
    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t *bytes, size_t count);
    size_t write(const char *bytes, size_t count);
    size_t write(const char *text);
    virtual int availableForWrite();
    virtual void flush();

    size_t print(const char *text);
    size_t print(const __FlashStringHelper *text);
    size_t print(const String &text);
    size_t print(char character);
    size_t print(int value, int base = DEC);
    size_t print(long value, int base = DEC);
    size_t print(long long value, int base = DEC);
    size_t print(unsigned value, int base = DEC);
    size_t print(unsigned long value, int base = DEC);
    size_t print(unsigned long long value, int base = DEC);
    size_t print(double value, int decimals = 2);
    size_t print(const Printable &thing);
    size_t print(const tm *moment, const char *format = "%c");

    size_t println();
    template <class Value, class... Format> size_t println(const Value &value, Format... format)
    {
        size_t count = print(value, format...);
        return count + println();
    }
    size_t printf(const char *format, ...) __attribute__((format(printf, 2, 3)));

  private:
    size_t print_in_capitals(String digits);
};
