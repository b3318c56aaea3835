/* Arduino's I2C controller. */
#pragma once
#define TwoWire_h

#include "Arduino.h"

/* Bytes past the buffer's end are dropped, as they are on the processor. */
#if defined(OLEDSIM_AVR)
#define BUFFER_LENGTH 32
#elif defined(OLEDSIM_RP2040)
#define BUFFER_LENGTH 256
#else
#define BUFFER_LENGTH 128
#endif
#ifdef ESP32
#define I2C_BUFFER_LENGTH BUFFER_LENGTH
#endif
#define WIRE_HAS_END 1

class TwoWire : public Stream
{
  public:
    constexpr TwoWire(unsigned number = 0) : controller(number)
    {
    }
    /* With one argument, that is the sketch's own address, which nothing here calls. */
    bool begin(int own_address = 0);
    bool begin(int sda, int scl, uint32_t frequency = 0);
    bool end();
    bool setPins(int sda, int scl);
    bool setSDA(int sda);
    bool setSCL(int scl);
    bool setClock(uint32_t frequency);
    uint32_t getClock() const;
    size_t setBufferSize(size_t size);
    /* Nothing here stretches the clock. */
    void setTimeOut(uint32_t milliseconds);
    void setWireTimeout(uint32_t microseconds = 0, bool resets = false);
    void setClockStretchLimit(uint32_t microseconds);

    void beginTransmission(int address);
    uint8_t endTransmission(bool sends_stop = true);
    size_t requestFrom(int address, size_t count, bool sends_stop = true);

    size_t write(uint8_t value) override;
    size_t write(int value);
    size_t write(unsigned value);
    size_t write(long value);
    size_t write(unsigned long value);
    using Print::write;
    int available() override;
    int read() override;
    int peek() override;

  private:
    static constexpr size_t LARGEST_BUFFER = 8192;
    unsigned controller;
    int sda_pin = SDA, scl_pin = SCL;
    uint32_t hertz = 100000;
    bool has_begun = false;
    unsigned target = 0;
    size_t capacity = BUFFER_LENGTH, to_send = 0, received = 0, taken = 0;
    uint8_t sent_bytes[LARGEST_BUFFER] = {}, received_bytes[LARGEST_BUFFER] = {};
};

extern TwoWire Wire, Wire1;
