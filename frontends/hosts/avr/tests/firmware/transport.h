/* Each of the other files here is one way to reach the panel, for draw.c. */
#ifndef OLEDSIM_HOSTS_AVR_TESTS_FIRMWARE_TRANSPORT_H
#define OLEDSIM_HOSTS_AVR_TESTS_FIRMWARE_TRANSPORT_H

#include <avr/io.h>
#include <stdbool.h>
#include <stdint.h>
#include <util/delay.h>

void bus_open(void);
void bus_begin(bool is_data);
void bus_send(uint8_t byte);
void bus_end(void);

#endif
