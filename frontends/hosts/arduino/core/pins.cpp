/* Pins, and the arithmetic of Arduino.h. */
#include "Arduino.h"
#include "mcu.h"
#include "scheduler.h"

using namespace oledsim_core;

namespace
{

/* How long digitalWrite takes is a rough guess. Nothing that it makes is judged. */
#if defined(OLEDSIM_AVR)
constexpr int64_t WRITE_TIME = 3 * MICROSECOND;
constexpr bool IS_AVR = true;
#else
constexpr int64_t WRITE_TIME = 400;
constexpr bool IS_AVR = false;
#endif
constexpr int64_t CONVERSION_TIME = (IS_AVR ? 112 : 20) * MICROSECOND;

#ifdef ESP32
int analog_bits = 12;
#else
int analog_bits = 10;
#endif

struct PinState {
    int mode;
    bool is_high;
    int edge;
    std::function<void()> *handler;
};
PinState pins[MCU_PIN_COUNT];

/* Sketches give -1 or 255 for a pin that is not there. */
PinState &state_of(int pin)
{
    static PinState absent;
    return pin >= 0 && pin < MCU_PIN_COUNT ? pins[pin] : absent;
}

mcu_drive drive_of(const PinState &pin)
{
    switch (pin.mode) {
    case OUTPUT:
        return pin.is_high ? MCU_HIGH : MCU_LOW;
    case OUTPUT_OPEN_DRAIN:
        return pin.is_high ? MCU_INPUT : MCU_LOW;
    case INPUT_PULLDOWN:
        return MCU_PULL_DOWN;
    default:
        /* An AVR has one bit for both an output's level and an input's resistor. */
        return (IS_AVR ? pin.is_high : pin.mode == INPUT_PULLUP) ? MCU_PULL_UP : MCU_INPUT;
    }
}

void drive(int pin)
{
    mcu_drive_pin(pin, drive_of(state_of(pin)));
    spend(WRITE_TIME);
}

int pin_of_interrupt(int interrupt)
{
    const int offset = digitalPinToInterrupt(0);
    if (interrupt >= offset) {
        return interrupt - offset;
    }
    static const int uno[] = {2, 3, -1, -1, -1, -1};
    static const int leonardo[] = {3, 2, 0, 1, 7, -1};
    static const int mega[] = {2, 3, 21, 20, 19, 18};
    const int *wired = SDA == 2 ? leonardo : SDA == 20 ? mega : uno;
    return interrupt >= 0 && interrupt < 6 ? wired[interrupt] : -1;
}

bool await_level(int pin, bool is_high, int64_t end)
{
    while (mcu_read_pin(pin) != is_high && mcu_now() < end) {
        spend(10 * MICROSECOND);
    }
    return mcu_now() < end;
}

} // namespace

void pinMode(int pin, int mode)
{
    PinState &state = state_of(pin);
    state.mode = mode;
    if (IS_AVR && mode != OUTPUT) {
        state.is_high = mode == INPUT_PULLUP;
    }
    drive(pin);
}

void digitalWrite(int pin, int level)
{
    state_of(pin).is_high = static_cast<uint8_t>(level) != LOW;
    drive(pin);
}

int digitalRead(int pin)
{
    poll();
    return mcu_read_pin(pin) ? HIGH : LOW;
}

int analogRead(int pin)
{
#if defined(ESP8266)
    pin = A0;
#elif defined(OLEDSIM_AVR)
    pin += pin < A0 ? A0 : 0; /* a channel's number will do */
#endif
    spend(CONVERSION_TIME);
    int steps = 1 << analog_bits;
    return min(static_cast<int>(mcu_read_analog(pin) * steps), steps - 1);
}

void analogReadResolution(int bits)
{
    analog_bits = constrain(bits, 1, 16);
}

void analogReference(int /*reference*/)
{
}

void analogWrite(int pin, int value)
{
    state_of(pin).mode = OUTPUT;
    digitalWrite(pin, value >= 128);
}

void shiftOut(int data_pin, int clock_pin, int order, uint8_t value)
{
    for (int i = 0; i < 8; i++) {
        digitalWrite(data_pin, bitRead(value, order == LSBFIRST ? i : 7 - i));
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

uint8_t shiftIn(int data_pin, int clock_pin, int order)
{
    int value = 0;
    for (int i = 0; i < 8; i++) {
        digitalWrite(clock_pin, HIGH);
        value |= digitalRead(data_pin) << (order == LSBFIRST ? i : 7 - i);
        digitalWrite(clock_pin, LOW);
    }
    return static_cast<uint8_t>(value);
}

unsigned long pulseIn(int pin, int level, unsigned long timeout)
{
    int64_t end = mcu_now() + static_cast<uint32_t>(timeout) * MICROSECOND;
    if (!await_level(pin, level == LOW, end) || !await_level(pin, level != LOW, end)) {
        return 0;
    }
    int64_t start = mcu_now();
    bool has_ended = await_level(pin, level == LOW, end);
    return has_ended ? static_cast<unsigned long>((mcu_now() - start) / MICROSECOND) : 0;
}

void tone(int /*pin*/, unsigned /*hertz*/, unsigned long /*milliseconds*/)
{
}

void noTone(int /*pin*/)
{
}

void attachInterrupt(int interrupt, const std::function<void()> &handler, int mode)
{
    PinState &state = state_of(pin_of_interrupt(interrupt));
    state.edge = mode == LOW ? FALLING : mode == HIGH ? RISING : mode;
    delete state.handler;
    state.handler = new std::function<void()>(handler);
}

void detachInterrupt(int interrupt)
{
    attachInterrupt(interrupt, nullptr, CHANGE);
}

bool oledsim_core::run_pin_handler(int pin, bool is_rising)
{
    const PinState &state = state_of(pin);
    if (state.handler == nullptr || !*state.handler ||
        state.edge == (is_rising ? FALLING : RISING)) {
        return false;
    }
    std::function<void()> call = *state.handler; /* a copy, since it may detach itself */
    call();
    return true;
}

long map(long value, long from_low, long from_high, long to_low, long to_high)
{
    long range = from_high - from_low;
    return range != 0 ? (value - from_low) * (to_high - to_low) / range + to_low : -1;
}

long random(long end)
{
    return end != 0 ? random() % end : 0;
}

long random(long first, long end)
{
    return first < end ? first + random(end - first) : first;
}

void randomSeed(unsigned long seed)
{
    if (seed != 0) {
        srandom(static_cast<unsigned>(seed));
    }
}
