/* What the test programs share. Each is start.c, one chip's file and one program's. */
#ifndef OLEDSIM_HOSTS_ARM_TESTS_FIRMWARE_FIRMWARE_H
#define OLEDSIM_HOSTS_ARM_TESTS_FIRMWARE_FIRMWARE_H

#include <stdbool.h>
#include <stdint.h>

#define REG(address) (*(volatile uint32_t *)(address))
#define NVIC_ISER(interrupt) REG(0xE000E100 + (interrupt) / 32 * 4)

/* start.c */
extern volatile uint32_t milliseconds;
void start_ticks(uint32_t cpu_hz);
void print(const char *text);
void print_number(uint32_t number);
/* A program or a chip's file may define these. */
void on_tick(void);
void on_pendsv(void);
void on_svc(void);
void on_interrupt(void);

/* stm32.c or rp2040.c. The options -DON_SPI, -DWITH_DMA and -DTOO_FAST choose the bus. */
void chip_open(void);
void bus_open(void);
void bus_write(bool is_data, const uint8_t *bytes, uint32_t count);
void put_char(char letter);
char get_char(void);
uint32_t read_adc(void);
extern volatile uint32_t button_presses;

int main(void);

#endif
