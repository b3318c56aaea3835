/* The Arduino interface, for a sketch that runs on the host computer in simulated time. */
#pragma once
#define Arduino_h

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __cplusplus
#include <algorithm>
#include <functional>
#include <string>
#endif

#include "binary.h"
#include "pgmspace.h"

typedef uint8_t byte;
typedef uint16_t word;
typedef bool boolean;

/* SDA, SCL, A0 and so on. The helper knows them, since --pin takes them too. */
static const uint8_t OLEDSIM_PIN_NAMES;

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define INPUT_PULLDOWN 3
#define INPUT_PULLDOWN_16 INPUT_PULLDOWN
#define OUTPUT_OPEN_DRAIN 4
#define CHANGE 4
#define FALLING 2
#define RISING 3
#define DEFAULT 1
#define EXTERNAL 0
#define INTERNAL 3
typedef enum { LSBFIRST, MSBFIRST } BitOrder;

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define EULER 2.71828182845904523536

#define radians(angle) ((angle)*DEG_TO_RAD)
#define degrees(angle) ((angle)*RAD_TO_DEG)
#define sq(x) ((x) * (x))
#define constrain(x, low, high) ((x) < (low) ? (low) : (x) > (high) ? (high) : (x))
#define lowByte(x) ((uint8_t)(x))
#define highByte(x) ((uint8_t)((x) >> 8))
#define bit(place) (1UL << (place))
#define bitRead(x, place) (((x) >> (place)) & 1)
#define bitSet(x, place) ((x) |= bit(place))
#define bitClear(x, place) ((x) &= ~bit(place))
#define bitToggle(x, place) ((x) ^= bit(place))
#define bitWrite(x, place, value) ((value) ? bitSet(x, place) : bitClear(x, place))
#define digitalPinToInterrupt(pin) oledsim_interrupt_of_pin(pin)
#define NOT_AN_INTERRUPT (-1)
#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define sei() interrupts()
#define cli() noInterrupts()

/* These names are not ours to choose. NOLINTBEGIN(bugprone-reserved-identifier) */
#define _BV(place) (1UL << (place))
#define _min(a, b) ((a) < (b) ? (a) : (b))
#define _max(a, b) ((a) > (b) ? (a) : (b))
#define _delay_ms(time) delayMicroseconds((unsigned)((time)*1000))
#define _delay_us(time) delayMicroseconds((unsigned)(time))
/* NOLINTEND(bugprone-reserved-identifier) */

#ifdef __cplusplus
extern "C" {
#endif

unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned microseconds);
void yield(void);
void interrupts(void);
void noInterrupts(void);

void pinMode(int pin, int mode);
void digitalWrite(int pin, int level);
int digitalRead(int pin);
int analogRead(int pin);
void analogReadResolution(int bits);
void analogReference(int reference);
/* The pin is high for a value of 128 or more, and otherwise low. */
void analogWrite(int pin, int value);
void shiftOut(int data_pin, int clock_pin, int order, uint8_t value);
uint8_t shiftIn(int data_pin, int clock_pin, int order);

/* On an AVR, a small number is one of its external interrupts, and not a pin. */
static inline int oledsim_interrupt_of_pin(int pin)
{
#ifdef OLEDSIM_AVR
    return pin + 256;
#else
    return pin;
#endif
}
void detachInterrupt(int interrupt);

char *itoa(int value, char *text, int base);
char *ltoa(long value, char *text, int base);
char *utoa(unsigned value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
char *dtostrf(double value, int width, int decimals, char *text);
/* Not every C library has it, and those that do declare it in different ways. */
size_t oledsim_strlcpy(char *into, const char *text, size_t room);
#define strlcpy oledsim_strlcpy

#ifdef __cplusplus
}

void setup();
void loop();

void attachInterrupt(int interrupt, const std::function<void()> &handler, int mode);
unsigned long pulseIn(int pin, int level, unsigned long timeout = 1000000);
/* Nothing is heard. */
void tone(int pin, unsigned hertz, unsigned long milliseconds = 0);
void noTone(int pin);

long map(long value, long from_low, long from_high, long to_low, long to_high);
/* The same numbers come in every run. */
long random(long end);
long random(long first, long end);
void randomSeed(unsigned long seed);

/* They take unlike types, since int32_t and long are one type on a processor and two here. */
template <class A, class B> constexpr std::common_type_t<A, B> min(const A &a, const B &b)
{
    return b < a ? b : a;
}

template <class A, class B> constexpr std::common_type_t<A, B> max(const A &a, const B &b)
{
    return a < b ? b : a;
}

/* A difference of two times may have wrapped round. */
inline long abs(unsigned long value)
{
    return labs(static_cast<long>(value));
}

inline int abs(unsigned value)
{
    return abs(static_cast<int>(value));
}

inline word makeWord(uint8_t high, uint8_t low)
{
    return static_cast<word>(high << 8 | low);
}

inline word makeWord(word value)
{
    return value;
}
#define word(...) makeWord(__VA_ARGS__)

#define OLEDSIM_CHARACTER_TEST(name, test)                                                         \
    inline bool name(int character)                                                                \
    {                                                                                              \
        return test(static_cast<uint8_t>(character)) != 0;                                         \
    }
OLEDSIM_CHARACTER_TEST(isAlpha, isalpha)
OLEDSIM_CHARACTER_TEST(isAlphaNumeric, isalnum)
OLEDSIM_CHARACTER_TEST(isAscii, isascii)
OLEDSIM_CHARACTER_TEST(isControl, iscntrl)
OLEDSIM_CHARACTER_TEST(isDigit, isdigit)
OLEDSIM_CHARACTER_TEST(isGraph, isgraph)
OLEDSIM_CHARACTER_TEST(isHexadecimalDigit, isxdigit)
OLEDSIM_CHARACTER_TEST(isLowerCase, islower)
OLEDSIM_CHARACTER_TEST(isPrintable, isprint)
OLEDSIM_CHARACTER_TEST(isPunct, ispunct)
OLEDSIM_CHARACTER_TEST(isSpace, isspace)
OLEDSIM_CHARACTER_TEST(isUpperCase, isupper)
OLEDSIM_CHARACTER_TEST(isWhitespace, isblank)

#include "Stream.h"
#if defined(ESP32) || defined(ESP8266)
#include "Esp.h"
#endif
#ifdef ESP32
#include "esp32_calls.h"
#include "freertos_calls.h"
#endif

#else
#define min(a, b) _min(a, b)
#define max(a, b) _max(a, b)
#endif
