/* An STM32F103, or with -DF4 an STM32F4, at 64 MHz with APB1 at 32 MHz. I2C1 is on PB8 and PB9,
 * and SPI1 on PB3 and PB5 with D/C# on PA3 and CS# on PA2. PA1 is the button and PA0 the ADC. */
#include "firmware.h"

#ifdef F4
#define RCC 0x40023800
#define GPIOA 0x40020000
#define BSRR 0x18
#define EXTI 0x40013C00
#define ADC 0x40012000
#define USART 0x40011000
#else
#define RCC 0x40021000
#define GPIOA 0x40010800
#define BSRR 0x10
#define EXTI 0x40010400
#define ADC 0x40012400
#define USART 0x40013800
#endif
#define GPIOB (GPIOA + 0x400)
#define I2C 0x40005400
#define SPI 0x40013000

#ifdef TOO_FAST
enum { I2C_CCR = 10, SPI_DIVIDER = 1 }; /* 1067 kHz and 16 MHz */
#else
enum { I2C_CCR = 32, SPI_DIVIDER = 2 }; /* 333 kHz and 8 MHz */
#endif

static void wait_for(uint32_t address, uint32_t bits)
{
    while ((REG(address) & bits) != bits) {
    }
}

#ifdef F4
static void open_clocks_and_pins(void)
{
    REG(RCC + 0x04) = 16 | 256 << 6 | 1 << 16; /* 16 MHz / 16 * 256 / 4 */
    REG(RCC) |= 1 << 24;
    wait_for(RCC, 1 << 25);
    REG(RCC + 0x08) = 4 << 10 | 2;
    wait_for(RCC + 0x08, 2 << 2);
    REG(RCC + 0x30) = 3 << 21 | 3;
    REG(RCC + 0x40) = 1 << 21;
    REG(RCC + 0x44) = 1 << 14 | 1 << 12 | 1 << 8 | 1 << 4;
    REG(GPIOA + BSRR) = 1 << 2;
    REG(GPIOA) = 1 << 6 | 1 << 4 | 3;
    REG(GPIOA + 0x0C) = 1 << 2;
    REG(GPIOB + 0x20) = 5 << 20 | 5 << 12;
    REG(GPIOB + 0x24) = 0x44;
    REG(GPIOB + 0x04) = 3 << 8;
    REG(GPIOB) = 2 << 18 | 2 << 16 | 2 << 10 | 2 << 6;
}
#else
static void open_clocks_and_pins(void)
{
    REG(RCC) |= 1 << 16;
    REG(RCC + 0x04) = 6 << 18 | 1 << 16 | 4 << 8; /* the 8 MHz crystal * 8 */
    REG(RCC) |= 1 << 24;
    wait_for(RCC, 1 << 25);
    REG(RCC + 0x04) |= 2;
    wait_for(RCC + 0x04, 2 << 2);
    REG(RCC + 0x14) = 1;
    REG(RCC + 0x18) = 1 << 14 | 1 << 12 | 1 << 9 | 0xD;
    REG(RCC + 0x1C) = 1 << 21;
    REG(0x40010004) = 3; /* AFIO remaps I2C1 and SPI1. */
    REG(GPIOA + BSRR) = 1 << 2 | 1 << 1;
    REG(GPIOA) = 0x44443380;
    REG(GPIOB) = 0x44B4B444;
    REG(GPIOB + 0x04) = 0x444444FF;
}
#endif

void chip_open(void)
{
    open_clocks_and_pins();
    start_ticks(64000000);
    REG(USART + 0x08) = 64000000 / 115200;
    REG(USART + 0x0C) = 1 << 13 | 1 << 3 | 1 << 2;
    REG(EXTI + 0x0C) = 1 << 1;
    REG(EXTI) = 1 << 1;
    NVIC_ISER(7) = 1 << 7;
}

void on_interrupt(void)
{
    REG(EXTI + 0x14) = 1 << 1;
    button_presses++;
}

#ifdef WITH_DMA
static void send_by_dma(uint32_t data_register, const uint8_t *bytes, uint32_t count)
{
    bool is_spi = data_register == SPI + 0x0C;
#ifdef F4
    uint32_t controller = is_spi ? 0x40026400 : 0x40026000;
    uint32_t channel = controller + 0x10 + 0x18 * (is_spi ? 5 : 6);
    uint32_t control = (is_spi ? 3 : 1) << 25 | 1 << 10 | 1 << 6;
    uint32_t flags = controller + 4;
    uint32_t clear = controller + 12;
    uint32_t done = is_spi ? 1 << 11 : 1 << 21;
#else
    uint32_t channel = 0x40020008 + 0x14 * (is_spi ? 2 : 5);
    uint32_t control = 1 << 7 | 1 << 4;
    uint32_t flags = 0x40020000;
    uint32_t clear = 0x40020004;
    uint32_t done = is_spi ? 1 << 9 : 1 << 21;
#endif
    REG(channel) = 0;
    REG(clear) = done;
    REG(channel + 4) = count;
    REG(channel + 8) = data_register;
    REG(channel + 12) = (uint32_t)bytes;
    REG(channel) = control | 1;
    wait_for(flags, done);
}
#endif

static void send(uint32_t data_register, uint32_t status, uint32_t empty_bit, const uint8_t *bytes,
                 uint32_t count)
{
#ifdef WITH_DMA
    send_by_dma(data_register, bytes, count);
#else
    while (count-- > 0) {
        wait_for(status, empty_bit);
        REG(data_register) = *bytes++;
    }
#endif
    wait_for(status, empty_bit);
}

#ifdef ON_SPI
void bus_open(void)
{
    REG(SPI + 0x04) = 1 << 1;
    REG(SPI) = 3 << 8 | 1 << 6 | SPI_DIVIDER << 3 | 1 << 2;
}

void bus_write(bool is_data, const uint8_t *bytes, uint32_t count)
{
    REG(GPIOA + BSRR) = (is_data ? 1 << 3 : 1 << 19) | 1 << 18;
    send(SPI + 0x0C, SPI + 0x08, 1 << 1, bytes, count);
    while (REG(SPI + 0x08) & 1 << 7) {
    }
    REG(GPIOA + BSRR) = 1 << 2;
}
#else
void bus_open(void)
{
    REG(I2C + 0x04) = 1 << 11 | 32;
    REG(I2C + 0x1C) = 1 << 15 | I2C_CCR;
    REG(I2C) = 1;
}

void bus_write(bool is_data, const uint8_t *bytes, uint32_t count)
{
    REG(I2C) |= 1 << 8;
    wait_for(I2C + 0x14, 1 << 0);
    REG(I2C + 0x10) = 0x3C << 1;
    wait_for(I2C + 0x14, 1 << 1);
    (void)REG(I2C + 0x18);
    REG(I2C + 0x10) = is_data ? 0x40 : 0x00;
    send(I2C + 0x10, I2C + 0x14, 1 << 7, bytes, count);
    wait_for(I2C + 0x14, 1 << 2);
    REG(I2C) |= 1 << 9;
    while (REG(I2C + 0x18) & 1 << 1) {
    }
}
#endif

void put_char(char letter)
{
    wait_for(USART, 1 << 7);
    REG(USART + 0x04) = (uint8_t)letter;
}

char get_char(void)
{
    wait_for(USART, 1 << 5);
    return (char)REG(USART + 0x04);
}

uint32_t read_adc(void)
{
    REG(ADC + 0x08) = 1;
#ifdef F4
    REG(ADC + 0x08) = 1 << 30 | 1;
#else
    REG(ADC + 0x08) = 1;
#endif
    wait_for(ADC, 1 << 1);
    return REG(ADC + 0x4C);
}
