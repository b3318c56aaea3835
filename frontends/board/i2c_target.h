/* The target's side of bit-banged I2C: turns edges into bytes, and answers on SDA. */
#ifndef OLEDSIM_BOARD_I2C_TARGET_H
#define OLEDSIM_BOARD_I2C_TARGET_H

#include "oledsim.h"

/* Whoever is behind the target. The first two are true to acknowledge. */
typedef struct {
    bool (*start)(void *context, oledsim_time time, unsigned address, bool is_read);
    bool (*send)(void *context, oledsim_time time, uint8_t byte);
    uint8_t (*receive)(void *context, oledsim_time time);
    void (*stop)(void *context, oledsim_time time);
} i2c_handlers;

typedef enum { TARGET_IDLE, TARGET_ADDRESS, TARGET_WRITE, TARGET_READ } i2c_target_phase;

typedef struct {
    const i2c_handlers *handlers;
    void *context;
    bool scl, sda;
    i2c_target_phase phase;
    bool is_open;    /* an address has come since the last STOP */
    unsigned clocks; /* rises of SCL in this byte, up to 9 */
    uint8_t shift;
    bool was_acknowledged; /* SDA was low at the last ninth clock */
    bool pulls_sda;
} i2c_target;

void i2c_target_open(i2c_target *self, const i2c_handlers *handlers, void *context);
/* Takes the levels on the wires, its own pull included. Afterwards pulls_sda is its answer. */
void i2c_target_follow(i2c_target *self, oledsim_time time, bool scl, bool sda);

#endif
