/* A processor's clock, pins and buses, for a program that runs on the host computer.
 *
 * No cycles are counted: time passes in waits and transfers. Times are nanoseconds since power-on.
 * Any call that lets time pass ends the process when the run is over.
 *
 * This file is installed with the Arduino core, which calls these functions in the helper that
 * loads it. It therefore includes no other header of the project. */
#ifndef OLEDSIM_HOSTS_MCU_MCU_H
#define OLEDSIM_HOSTS_MCU_MCU_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* They are weak in a sketch, so that the linker can insist on every other symbol. */
#ifdef __cplusplus
#define MCU_CALL extern "C" __attribute__((weak, visibility("default")))
#else
#define MCU_CALL __attribute__((visibility("default")))
#endif

/* Pins and controllers outside these counts are ignored. */
enum { MCU_PIN_COUNT = 100, MCU_CONTROLLER_COUNT = 8 };
typedef enum { MCU_INPUT, MCU_PULL_UP, MCU_PULL_DOWN, MCU_LOW, MCU_HIGH } mcu_drive;
/* The numbers are those of Arduino's Wire.endTransmission. */
typedef enum { MCU_I2C_DONE = 0, MCU_I2C_NO_DEVICE = 2, MCU_I2C_REFUSED = 3 } mcu_i2c_result;

MCU_CALL int64_t mcu_now(void);
MCU_CALL void mcu_spend(int64_t length);
/* Returns early if there is an edge to be taken. */
MCU_CALL void mcu_wait_until(int64_t time);
/* Ends the run. `crash` says how the program failed, or is NULL. */
MCU_CALL __attribute__((noreturn)) void mcu_halt(const char *crash);
/* Adds a clause to the report's remark. */
MCU_CALL void mcu_remark(const char *text);

MCU_CALL void mcu_drive_pin(int pin, mcu_drive drive);
MCU_CALL bool mcu_read_pin(int pin);
/* The pin's voltage as a part of the supply, from 0 to 1. */
MCU_CALL double mcu_read_analog(int pin);
/* The oldest edge that a button has made, or false. */
MCU_CALL bool mcu_take_edge(int *pin, bool *is_rising);

/* A controller takes its pins back at each transfer, if the program has driven them meanwhile. */
MCU_CALL void mcu_i2c_set_pins(unsigned controller, int scl, int sda);
/* 0 stands for a clock that software makes, which is not judged. It is taken to run at 400 kHz. */
MCU_CALL void mcu_i2c_set_clock(unsigned controller, uint32_t hertz);
/* Each begins with a START or a repeated one. `*count` becomes the number acknowledged. */
MCU_CALL mcu_i2c_result mcu_i2c_write(unsigned controller, unsigned address, const uint8_t *bytes,
                                      size_t *count);
MCU_CALL mcu_i2c_result mcu_i2c_read(unsigned controller, unsigned address, uint8_t *bytes,
                                     size_t count);
MCU_CALL void mcu_i2c_stop(unsigned controller);

MCU_CALL void mcu_spi_set_pins(unsigned controller, int sck, int mosi);
MCU_CALL void mcu_spi_set_format(unsigned controller, uint32_t hertz, unsigned mode,
                                 bool lsb_first);
MCU_CALL void mcu_spi_send(unsigned controller, uint32_t word, unsigned bits);

MCU_CALL void mcu_serial_write(const void *bytes, size_t count);
MCU_CALL size_t mcu_serial_waiting(void);
/* The next byte, or -1. */
MCU_CALL int mcu_serial_read(void);
MCU_CALL uint8_t *mcu_eeprom(size_t *size);

#endif
