/* Arduino's SPI controller. Nothing answers on MISO, which reads FFh. */
#pragma once

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1
#define SPI_MODE0 0
#define SPI_MODE1 1
#define SPI_MODE2 2
#define SPI_MODE3 3
#define SPI_LSBFIRST LSBFIRST
#define SPI_MSBFIRST MSBFIRST
#define SPI_CLOCK_DIV2 2
#define SPI_CLOCK_DIV4 4
#define SPI_CLOCK_DIV8 8
#define SPI_CLOCK_DIV16 16
#define SPI_CLOCK_DIV32 32
#define SPI_CLOCK_DIV64 64
#define SPI_CLOCK_DIV128 128
#ifdef ESP32
#define FSPI 1
#define HSPI 2
#define VSPI 3
#endif

struct SPISettings {
#ifdef OLEDSIM_AVR
    static constexpr uint32_t DEFAULT_HERTZ = 4000000;
#else
    static constexpr uint32_t DEFAULT_HERTZ = 1000000;
#endif
    constexpr SPISettings(uint32_t clock = DEFAULT_HERTZ, int order = MSBFIRST,
                          unsigned spi_mode = 0)
        : hertz(clock), lsb_first(order == LSBFIRST), mode(spi_mode)
    {
    }
    uint32_t hertz;
    bool lsb_first;
    unsigned mode;
};

class SPIClass
{
  public:
    constexpr SPIClass(unsigned number = 0) : controller(number)
    {
    }
    void begin(int sck = -1, int miso = -1, int mosi = -1, int ss = -1);
    void end();
    bool setSCK(int pin);
    bool setTX(int pin);
    bool setRX(int pin);
    void usingInterrupt(int interrupt);

    void beginTransaction(SPISettings wanted);
    void endTransaction();
    void setFrequency(uint32_t hertz);
    void setClockDivider(uint32_t divisor);
    void setBitOrder(int order);
    void setDataMode(unsigned mode);

    uint8_t transfer(uint8_t value);
    uint16_t transfer16(uint16_t value);
    void transfer(void *bytes, size_t count);
    void transferBytes(const uint8_t *out, uint8_t *in, size_t count);
    void write(uint8_t value);
    void write16(uint16_t value);
    void write32(uint32_t value);
    void writeBytes(const uint8_t *bytes, size_t count);
    void writePixels(const void *pixels, size_t byte_count);

  private:
    void send(uint32_t value, unsigned bits);
    unsigned controller;
    int sck_pin = -1, mosi_pin = -1;
    bool has_begun = false;
    SPISettings settings;
};

extern SPIClass SPI, SPI1;
