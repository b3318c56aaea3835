/* A missing ACK need not be a refusal: many boards leave the chip's SDA output (D2) unconnected,
 * and many simulations have no chip on the wire. It counts as one only once the wire is known to
 * show this module's ACKs. That takes an acknowledged address, an acknowledged byte after it, and a
 * sign that the host lets go of SDA in the ninth clock. */
#include "buses/decode/i2c_link.h"

#include "buses/decode/decoding.h"

#define CONTROL_RESERVED_BITS 0x3FU
enum { WHOLE_TRANSFER = -1 };
enum { SCAN_ADDRESSES = 32 }; /* more than any real bus has devices */

static bool is_strappable(unsigned address)
{
    return address == I2C_SA0_LOW || address == I2C_SA0_HIGH;
}

void i2c_link_init(i2c_link *link, unsigned strap)
{
    *link = (i2c_link){.strap = (uint8_t)strap, .address = (uint8_t)strap};
}

bool i2c_link_answers(const i2c_link *link, unsigned address)
{
    return link->address != 0 ? address == link->address : is_strappable(address);
}

void i2c_link_expect_acks(i2c_link *link, unsigned address)
{
    if (is_strappable(address)) {
        link->acks[address & 1U].are_visible = true;
    }
}

/* Until now, calls to either address may have counted as the module's. */
static void settle_address(bus_decoder *bus, uint8_t address)
{
    uint64_t all = bus->transfers + bus->other_transfers;
    bus->link.address = address;
    bus->transfers = bus->link.calls[address];
    bus->other_transfers = all - bus->transfers;
}

static void emit(bus_decoder *bus, bus_event_kind kind, uint8_t value)
{
    const i2c_link *link = &bus->link;
    bus->chip->event(bus, &(bus_event){kind, value, link->called, link->is_read, link->is_ours});
}

/* Whether the module refused the open transfer's address or a byte of it, which is then reported,
 * before the event that it concerns. * A chip that is off or in reset answers nothing, and other
 * rules deal with what it loses. */
static bool check_refusal(bus_decoder *bus, i2c_answer answer, int byte)
{
    i2c_link *link = &bus->link;
    bool is_refused = link->refuses_next ||
                      (answer == I2C_ANSWER_NAK && link->acks[link->called & 1U].are_visible);
    if (!is_refused || !bus_is_awake(bus)) {
        return false;
    }
    bus->subject = BUS_ABOUT_NOTHING;
    bus_raise(bus, BUS_FAULT_REFUSED, link->called, byte);
    return true;
}

/* Weighs the answer to a byte that was written to the module. */
static void learn_from_answer(bus_decoder *bus, i2c_answer answer)
{
    i2c_link *link = &bus->link;
    i2c_acks *acks = &link->acks[link->called & 1U];
    acks->byte_acknowledged |= answer == I2C_ANSWER_ACK;
    acks->are_visible = acks->byte_acknowledged && link->host_releases_sda;
    if (!acks->are_visible) {
        acks->assumed_heard |=
            (link->is_unanswered || answer == I2C_ANSWER_NAK) && bus_is_awake(bus);
    } else if (acks->assumed_heard) {
        bus->subject = BUS_ABOUT_NOTHING;
        bus_raise_with(bus, BUS_FAULT_REFUSED, link->called, WHOLE_TRANSFER, true);
    }
}

bool i2c_link_start(bus_decoder *bus, unsigned address, bool is_read, i2c_answer answer)
{
    i2c_link *link = &bus->link;
    i2c_link_stop(bus);
    if (is_strappable(address) && answer == I2C_ANSWER_ACK) {
        link->acks[address & 1U].address_acknowledged = true;
        /* A guess that nothing ever answered yields to the address that does answer. */
        if (link->strap == 0 && link->address != 0 &&
            !link->acks[link->address & 1U].address_acknowledged) {
            settle_address(bus, (uint8_t)address);
        }
    }
    link->is_open = true;
    link->is_ours = i2c_link_answers(link, address);
    link->is_read = is_read;
    link->called = (uint8_t)(address % I2C_ADDRESS_COUNT);
    link->expects = I2C_CONTROL_NEXT;
    link->calls[link->called] += link->calls[link->called] < UINT32_MAX;
    *(link->is_ours ? &bus->transfers : &bus->other_transfers) += 1;
    link->is_acknowledged = answer == I2C_ANSWER_ACK;
    link->is_unanswered = answer == I2C_ANSWER_NAK;
    link->is_refused = link->is_ours && check_refusal(bus, answer, WHOLE_TRANSFER);
    link->refuses_next = false;
    emit(bus, BUS_EVENT_BEGIN, 0);
    return link->is_ours;
}

void i2c_link_stop(bus_decoder *bus)
{
    if (bus->link.is_open) {
        emit(bus, BUS_EVENT_END, 0);
    }
    bus->link.is_open = bus->link.is_ours = false;
}

static void take_control_byte(bus_decoder *bus, uint8_t byte)
{
    bus->link.is_data = (byte & I2C_CONTROL_DC) != 0;
    bus->link.expects = (byte & I2C_CONTROL_CO) != 0 ? I2C_ONE_BYTE_NEXT : I2C_STREAM;
    if ((byte & CONTROL_RESERVED_BITS) != 0 && bus_is_awake(bus)) {
        bus->subject = BUS_ABOUT_NOTHING;
        bus_raise(bus, BUS_FAULT_CONTROL_BYTE, byte, 0);
    }
}

static void take_written_byte(bus_decoder *bus, uint8_t byte)
{
    i2c_link *link = &bus->link;
    if (link->expects == I2C_CONTROL_NEXT) {
        take_control_byte(bus, byte);
        return;
    }
    if (link->expects == I2C_ONE_BYTE_NEXT) {
        link->expects = I2C_CONTROL_NEXT;
    }
    bus_write(bus, link->is_data, byte);
}

bool i2c_link_byte(bus_decoder *bus, uint8_t byte, i2c_answer answer)
{
    i2c_link *link = &bus->link;
    if (!link->is_open) {
        return false;
    }
    bool is_for_chip = link->is_ours && !link->is_read && !link->is_refused;
    /* A scan may write one byte to each address, so only payload settles which one is in use. */
    if (is_for_chip && link->address == 0 && link->expects != I2C_CONTROL_NEXT) {
        settle_address(bus, link->called);
    }
    link->got_payload[link->called] |= !link->is_read;
    if (is_for_chip && !link->acks[link->called & 1U].are_visible) {
        learn_from_answer(bus, answer);
    }
    bool is_taken = is_for_chip && !check_refusal(bus, answer, byte);
    link->refuses_next = false;
    emit(bus, BUS_EVENT_I2C_BYTE, byte);
    if (is_taken) {
        take_written_byte(bus, byte);
    }
    return is_taken;
}

uint8_t i2c_link_peek(const bus_decoder *bus)
{
    return bus->chip->peek(bus, bus->link.is_data);
}

uint8_t i2c_link_receive(bus_decoder *bus)
{
    emit(bus, BUS_EVENT_I2C_BYTE, i2c_link_peek(bus));
    return bus_read(bus, bus->link.is_data);
}

/* The usual mistakes are the other strap, the 8-bit form (78h) given to a library that wants 7
 * bits, and the 7-bit form given to one that wants 8, which then sends 1Eh. */
static bool is_usual_mistake(unsigned address)
{
    return is_strappable(address) || is_strappable(address >> 1) || address == I2C_SA0_LOW >> 1;
}

static bool saw_scan(const i2c_link *link)
{
    unsigned addresses = 0;
    for (unsigned address = 0; address < I2C_ADDRESS_COUNT; address++) {
        addresses += link->calls[address] > 0;
    }
    return addresses >= SCAN_ADDRESSES;
}

/* The address most likely meant for the module, or I2C_ADDRESS_COUNT if only scans were seen. */
static unsigned likeliest_address(const i2c_link *link)
{
    bool scanned = saw_scan(link);
    unsigned likeliest = I2C_ADDRESS_COUNT;
    uint64_t best_score = 0;
    for (unsigned address = 0; address < I2C_ADDRESS_COUNT; address++) {
        /* A scan calls every address as often as it calls one that no display is mistaken for. */
        bool only_scanned = scanned && !link->got_payload[address] &&
                            link->calls[address] <= link->calls[I2C_SA0_LOW - 1];
        if (link->calls[address] == 0 || only_scanned || i2c_link_answers(link, address)) {
            continue;
        }
        /* A usual mistake comes first, then an address that was written to, then the most called.
         */
        uint64_t score = (uint64_t)is_usual_mistake(address) << 33 |
                         (uint64_t)link->got_payload[address] << 32 | link->calls[address];
        if (score > best_score) {
            best_score = score;
            likeliest = address;
        }
    }
    return likeliest;
}

bool i2c_link_raise_wrong_address(bus_decoder *bus)
{
    const i2c_link *link = &bus->link;
    unsigned address = likeliest_address(link);
    if (address == I2C_ADDRESS_COUNT || (bus->transfers > 0 && !is_usual_mistake(address))) {
        return false;
    }
    bus->chip->fault(bus, BUS_FAULT_WRONG_ADDRESS,
                     (const int64_t[3]){address, link->strap, link->calls[address]});
    return true;
}
