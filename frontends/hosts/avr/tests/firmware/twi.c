/* The hardware TWI, polled. It gives up on any status but the one that it expects. */
#include <stdlib.h>
#include <util/twi.h>

#include "transport.h"

#ifndef BIT_RATE
#define BIT_RATE 12
#endif
#ifndef PRESCALER
#define PRESCALER 0
#endif
#ifndef ADDRESS
#define ADDRESS 0x3C
#endif

static void step(uint8_t request, uint8_t status)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | request;
    loop_until_bit_is_set(TWCR, TWINT);
    if (TW_STATUS != status) {
        bus_end();
        abort();
    }
}

void bus_open(void)
{
    TWBR = BIT_RATE;
    TWSR = PRESCALER;
}

void bus_begin(bool is_data)
{
    step(_BV(TWSTA), TW_START);
    TWDR = ADDRESS << 1;
    step(0, TW_MT_SLA_ACK);
    bus_send(is_data ? 0x40 : 0x00);
}

void bus_send(uint8_t byte)
{
    TWDR = byte;
    step(0, TW_MT_DATA_ACK);
}

void bus_end(void)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
}
