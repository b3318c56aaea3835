/* The whole AVR: its CPU and peripherals, and the loop that runs them. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_MACHINE_H
#define OLEDSIM_HOSTS_AVR_HELPER_MACHINE_H

#include "hosts/avr/helper/adc.h"
#include "hosts/avr/helper/cpu/cpu.h"
#include "hosts/avr/helper/eeprom.h"
#include "hosts/avr/helper/power.h"
#include "hosts/avr/helper/spi.h"
#include "hosts/avr/helper/timers.h"
#include "hosts/avr/helper/twi.h"
#include "hosts/avr/helper/uart.h"
#include "hosts/avr/helper/usb_serial.h"
#include "hosts/avr/helper/usi.h"
#include "hosts/avr/helper/watchdog.h"

typedef struct {
    avr_chip chip;
    avr_cpu cpu;
    power_control power;
    port_set ports;
    timer_set timers;
    twi_master twi;
    spi_master spi;
    usi_port usi;
    uart_set uarts;
    usb_serial usb;
    adc_unit adc;
    eeprom_unit eeprom;
    watchdog_unit watchdog;

    bool is_powered;
    avr_int_vector_t *request; /* the interrupt that is next, or NULL */
} machine;

/* Takes over a chip of simavr's, whose flash holds a program of this many bytes. */
bool machine_open(machine *self, avr_t *avr, size_t program_size, board *wires, failure *error);
/* After HOST_CRASHED, cpu.fault says why. */
host_status machine_run(machine *self, oledsim_time until);
/* Something outside has moved this pin. */
void machine_sense(machine *self, board_pin pin);

#endif
