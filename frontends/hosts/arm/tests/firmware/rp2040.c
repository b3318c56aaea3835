/* An RP2040 at 125 MHz. I2C1 is on GP14 and GP15, and SPI1 on GP10 and GP11 with D/C# on GP8 and
 * its own chip select on GP9. GP2 is the button and GP26 the ADC. */
#include "firmware.h"

#define SIO 0xD0000000
#define I2C 0x40048000
#define SPI 0x40040000
#define UART 0x40034000
#define DMA 0x50000000
#define ADC 0x4004C000
#define CLEAR_ALIAS 0x3000
#define FUNCTION_OF(pin) REG(0x40014004 + 8 * (pin))

#ifdef TOO_FAST
enum { I2C_LOW = 50, I2C_HIGH = 60, SPI_DIVIDER = 4 }; /* 1 MHz and 15.6 MHz */
#else
enum { I2C_LOW = 200, I2C_HIGH = 160, SPI_DIVIDER = 8 }; /* 333 kHz and 7.8 MHz */
#endif

static void wait_for(uint32_t address, uint32_t bits)
{
    while ((REG(address) & bits) != bits) {
    }
}

void chip_open(void)
{
    REG(0x4000C000 + CLEAR_ALIAS) = 0x01FFFFFF;
    wait_for(0x4000C008, 0x01FFFFFF);
    REG(0x40028008) = 125; /* 12 MHz * 125 / 6 / 2 */
    REG(0x4002800C) = 6 << 16 | 2 << 12;
    REG(0x40028004 + CLEAR_ALIAS) = 0x2D;
    wait_for(0x40028000, 1U << 31);
    REG(0x4000803C) = 1;
    wait_for(0x40008044, 2);
    REG(0x40008048) = 1 << 11;
    start_ticks(125000000);

    REG(UART + 0x24) = 67;
    REG(UART + 0x30) = 3 << 8 | 1;
    REG(0x4001C004 + 4 * 2) = 0x5A; /* a pull-up */
    REG(0x400140F0) = 4 << 8;
    REG(0x40014100) = 4 << 8;
    NVIC_ISER(13) = 1 << 13;
}

void on_interrupt(void)
{
    REG(0x400140F0) = 4 << 8;
    button_presses++;
}

static void send(uint32_t data_register, uint32_t status, const uint8_t *bytes, uint32_t count)
{
#ifdef WITH_DMA
    /* A narrow write is copied across the word, which on I2C would set the command's flags. */
    static uint16_t words[1024];
    for (uint32_t i = 0; i < count; i++) {
        words[i] = bytes[i];
    }
    uint32_t request = data_register == SPI + 0x08 ? 18 : 34;
    REG(DMA) = (uint32_t)words;
    REG(DMA + 4) = data_register;
    REG(DMA + 8) = count;
    REG(DMA + 12) = request << 15 | 1 << 4 | 1 << 2 | 1;
    while (REG(DMA + 12) & 1 << 24) {
    }
#else
    while (count-- > 0) {
        wait_for(status, 1 << 1);
        REG(data_register) = *bytes++;
    }
#endif
    wait_for(status, 1 << 1);
}

#ifdef ON_SPI
void bus_open(void)
{
    REG(SPI + 0x10) = 2;
    REG(SPI) = (SPI_DIVIDER - 1) << 8 | 3 << 6 | 7;
    REG(SPI + 0x24) = 1 << 1;
    REG(SPI + 0x04) = 1 << 1;
    REG(SIO + 0x24) = 1 << 8;
    FUNCTION_OF(8) = 5;
    for (int pin = 9; pin <= 11; pin++) {
        FUNCTION_OF(pin) = 1;
    }
}

void bus_write(bool is_data, const uint8_t *bytes, uint32_t count)
{
    REG(SIO + (is_data ? 0x14 : 0x18)) = 1 << 8;
    send(SPI + 0x08, SPI + 0x0C, bytes, count);
    while (REG(SPI + 0x0C) & 1 << 4) {
    }
}
#else
void bus_open(void)
{
    REG(I2C + 0x04) = 0x3C;
    REG(I2C + 0x1C) = I2C_HIGH;
    REG(I2C + 0x20) = I2C_LOW;
    REG(I2C + 0x88) = 1 << 1;
    REG(I2C + 0x6C) = 1;
    FUNCTION_OF(14) = 3;
    FUNCTION_OF(15) = 3;
}

void bus_write(bool is_data, const uint8_t *bytes, uint32_t count)
{
    REG(I2C + 0x10) = is_data ? 0x40 : 0x00;
    send(I2C + 0x10, I2C + 0x70, bytes, count - 1);
    REG(I2C + 0x10) = 1 << 9 | bytes[count - 1];
    wait_for(I2C + 0x34, 1 << 9);
    (void)REG(I2C + 0x60);
}
#endif

void put_char(char letter)
{
    while (REG(UART + 0x18) & 1 << 5) {
    }
    REG(UART) = (uint8_t)letter;
}

char get_char(void)
{
    while (REG(UART + 0x18) & 1 << 4) {
    }
    return (char)REG(UART);
}

uint32_t read_adc(void)
{
    REG(ADC) = 1 << 2 | 1;
    wait_for(ADC, 1 << 8);
    return REG(ADC + 4);
}
