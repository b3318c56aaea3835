#include <string.h>

#include "hosts/mcu/mcu_host.h"

enum { EDGE_QUEUE_LENGTH = 64, I2C_BITS_IN_BYTE = 9, LARGEST_EEPROM = 4096 };
#define SOFTWARE_I2C_PERIOD (2500 * OLEDSIM_NS)

typedef struct {
    board_pin clock_pin, data_pin;
    oledsim_time period;
    unsigned mode; /* the rest is for SPI */
    bool lsb_first;
} bus_controller;

typedef struct {
    board_pin pin;
    bool is_rising;
} pin_edge;

/* A process is one processor, and a sketch's calls carry no context. */
static struct {
    board *wires;
    processor chip;
    oledsim_time now;
    bool levels[MCU_PIN_COUNT]; /* as they were last seen, to tell edges */
    pin_edge edges[EDGE_QUEUE_LENGTH];
    size_t edge_count;
    bus_controller i2c[MCU_CONTROLLER_COUNT], spi[MCU_CONTROLLER_COUNT];
    uint8_t eeprom[LARGEST_EEPROM];
} mcu;

static bool is_pin(int pin)
{
    return pin >= 0 && pin < MCU_PIN_COUNT;
}

static board_pin pin_by_name(void *context, const char *name, failure *error)
{
    (void)context;
    board_pin pin = processor_pin(&mcu.chip, name);
    if (pin == BOARD_NO_PIN) {
        fail(error, "%s has no such pin", mcu.chip.name);
        fail_hint(error, "the number that the program uses, or another --mcu");
    }
    return pin;
}

static void on_input(void *context, board_pin pin)
{
    (void)context;
    bool level = board_level(mcu.wires, pin, mcu.now);
    if (level != mcu.levels[pin] && mcu.edge_count < EDGE_QUEUE_LENGTH) {
        mcu.edges[mcu.edge_count++] = (pin_edge){pin, level};
    }
    mcu.levels[pin] = level;
}

board *mcu_open(mcu_loader *load, void (*finish)(void *context), void *context, char **arguments)
{
    static board_host host = {.pin_by_name = pin_by_name,
                              .on_input = on_input,
                              .timing_is_estimated = true,
                              .routes_pins = true};
    host.load = load;
    host.finish = finish;
    for (size_t i = 0; i < MCU_CONTROLLER_COUNT; i++) {
        mcu.i2c[i] = mcu.spi[i] =
            (bus_controller){BOARD_NO_PIN, BOARD_NO_PIN, OLEDSIM_US, 0, false};
    }
    board *wires = board_open(&host, context, arguments);
    mcu.edge_count = 0; /* a button that is down at power-on makes no edge */
    for (board_pin pin = 0; pin < MCU_PIN_COUNT; pin++) {
        mcu.levels[pin] = board_level(wires, pin, 0);
    }
    return wires;
}

const processor *mcu_choose(board *wires, const board_program *program, const char *by_default,
                            failure *error)
{
    const processor *found =
        processor_find(program->mcu[0] != '\0' ? program->mcu : by_default, error);
    if (found == NULL) {
        return NULL;
    }
    mcu.wires = wires;
    mcu.chip = *found;
    mcu.chip.hertz = program->hertz != 0 ? program->hertz : found->hertz;
    board_default_volts(wires, found->volts);

    static const char *const names[PIN_FUNCTION_COUNT] = {
        [PIN_SCL] = "SCL", [PIN_SDA] = "SDA", [PIN_SCK] = "SCK", [PIN_MOSI] = "MOSI"};
    static pin_name numbers[PIN_FUNCTION_COUNT];
    for (pin_function function = PIN_SCL; function < PIN_FUNCTION_COUNT; function++) {
        snprintf(numbers[function].text, sizeof numbers[function].text, "%d",
                 processor_pin(found, names[function]));
        board_default_pin(wires, function, numbers[function].text);
    }
    return &mcu.chip;
}

bool mcu_attach_eeprom(failure *error)
{
    memset(mcu.eeprom, 0xFF, sizeof mcu.eeprom);
    return board_attach_eeprom(mcu.wires, mcu.eeprom, mcu.chip.eeprom_bytes, error);
}

/* ---- Time ---- */

static void run_until(oledsim_time end, bool stops_at_edge)
{
    while (mcu.now < end && !(stops_at_edge && mcu.edge_count > 0)) {
        oledsim_time deadline = board_deadline(mcu.wires);
        mcu.now = end < deadline ? end : deadline;
        board_advance(mcu.wires, mcu.now);
    }
}

/* A program may ask to wait for longer than picoseconds can count. */
static oledsim_time picoseconds(int64_t time)
{
    const int64_t longest = OLEDSIM_NEVER / OLEDSIM_NS;
    return (time < 0 ? 0 : time < longest ? time : longest) * OLEDSIM_NS;
}

int64_t mcu_now(void)
{
    return mcu.now / OLEDSIM_NS;
}

void mcu_spend(int64_t length)
{
    run_until(picoseconds(mcu_now() + length), false);
}

void mcu_wait_until(int64_t time)
{
    run_until(picoseconds(time), true);
}

void mcu_halt(const char *crash)
{
    failure reason;
    fail(&reason, "%s", crash != NULL ? crash : "");
    board_exit(mcu.wires, mcu.now, crash != NULL ? &reason : NULL);
}

void mcu_remark(const char *text)
{
    board_remark(mcu.wires, "%s", text);
}

/* ---- Pins ---- */

void mcu_drive_pin(int pin, mcu_drive drive)
{
    static const pin_drive drives[] = {PIN_INPUT, PIN_PULL_UP, PIN_PULL_DOWN, PIN_LOW, PIN_HIGH};
    if (is_pin(pin) && drive <= MCU_HIGH) {
        board_set_pin(mcu.wires, pin, drives[drive]);
        board_commit(mcu.wires, mcu.now);
        mcu.levels[pin] = board_level(mcu.wires, pin, mcu.now);
    }
}

bool mcu_read_pin(int pin)
{
    if (!is_pin(pin)) {
        return false;
    }
    board_note_poll(mcu.wires, pin);
    return board_level(mcu.wires, pin, mcu.now);
}

double mcu_read_analog(int pin)
{
    double part = board_volts(mcu.wires, pin, mcu.now) / board_supply_volts(mcu.wires);
    return part < 0 ? 0 : part < 1 ? part : 1;
}

bool mcu_take_edge(int *pin, bool *is_rising)
{
    if (mcu.edge_count == 0) {
        return false;
    }
    *pin = mcu.edges[0].pin;
    *is_rising = mcu.edges[0].is_rising;
    memmove(mcu.edges, mcu.edges + 1, --mcu.edge_count * sizeof mcu.edges[0]);
    return true;
}

/* ---- Buses ---- */

static bus_controller *i2c_bus(unsigned controller)
{
    return &mcu.i2c[controller % MCU_CONTROLLER_COUNT];
}

static bus_controller *spi_bus(unsigned controller)
{
    return &mcu.spi[controller % MCU_CONTROLLER_COUNT];
}

static void take_pins(const bus_controller *bus, unsigned controller, bool is_i2c)
{
    board_give_pin(mcu.wires, bus->clock_pin, is_i2c ? PIN_SCL : PIN_SCK, controller);
    board_give_pin(mcu.wires, bus->data_pin, is_i2c ? PIN_SDA : PIN_MOSI, controller);
    board_commit(mcu.wires, mcu.now);
}

static void move_pin(board_pin *held, int pin)
{
    if (*held != pin) {
        board_set_pin(mcu.wires, *held, PIN_INPUT);
    }
    *held = is_pin(pin) ? pin : BOARD_NO_PIN;
}

void mcu_i2c_set_pins(unsigned controller, int scl, int sda)
{
    move_pin(&i2c_bus(controller)->clock_pin, scl);
    move_pin(&i2c_bus(controller)->data_pin, sda);
    take_pins(i2c_bus(controller), controller, true);
}

void mcu_i2c_set_clock(unsigned controller, uint32_t hertz)
{
    oledsim_time period = hertz != 0 ? processor_i2c_period(&mcu.chip, hertz) : 0;
    i2c_bus(controller)->period = period != 0 ? period : SOFTWARE_I2C_PERIOD;
    board_i2c_set_clock(mcu.wires, controller, period);
}

static void pass_i2c_bits(unsigned controller, unsigned bits)
{
    run_until(mcu.now + bits * i2c_bus(controller)->period, false);
}

static bool start_i2c(unsigned controller, unsigned address, bool is_read)
{
    take_pins(i2c_bus(controller), controller, true);
    pass_i2c_bits(controller, 1 + I2C_BITS_IN_BYTE);
    return board_i2c_start(mcu.wires, controller, mcu.now, address & 0x7F, is_read);
}

mcu_i2c_result mcu_i2c_write(unsigned controller, unsigned address, const uint8_t *bytes,
                             size_t *count)
{
    size_t wanted = *count;
    *count = 0;
    if (!start_i2c(controller, address, false)) {
        return MCU_I2C_NO_DEVICE;
    }
    for (; *count < wanted; ++*count) {
        pass_i2c_bits(controller, I2C_BITS_IN_BYTE);
        if (!board_i2c_send(mcu.wires, controller, mcu.now, bytes[*count])) {
            return MCU_I2C_REFUSED;
        }
    }
    return MCU_I2C_DONE;
}

mcu_i2c_result mcu_i2c_read(unsigned controller, unsigned address, uint8_t *bytes, size_t count)
{
    if (!start_i2c(controller, address, true)) {
        return MCU_I2C_NO_DEVICE;
    }
    for (size_t i = 0; i < count; i++) {
        pass_i2c_bits(controller, I2C_BITS_IN_BYTE);
        bytes[i] = board_i2c_receive(mcu.wires, controller, mcu.now);
    }
    return MCU_I2C_DONE;
}

void mcu_i2c_stop(unsigned controller)
{
    pass_i2c_bits(controller, 1);
    board_i2c_stop(mcu.wires, controller, mcu.now);
    pass_i2c_bits(controller, 1);
}

void mcu_spi_set_pins(unsigned controller, int sck, int mosi)
{
    move_pin(&spi_bus(controller)->clock_pin, sck);
    move_pin(&spi_bus(controller)->data_pin, mosi);
    take_pins(spi_bus(controller), controller, false);
}

void mcu_spi_set_format(unsigned controller, uint32_t hertz, unsigned mode, bool lsb_first)
{
    bus_controller *bus = spi_bus(controller);
    bus->period = processor_spi_period(&mcu.chip, hertz);
    bus->mode = mode & 3;
    bus->lsb_first = lsb_first;
    board_spi_set_idle(mcu.wires, controller, bus->mode >= 2);
    board_commit(mcu.wires, mcu.now);
}

void mcu_spi_send(unsigned controller, uint32_t word, unsigned bits)
{
    const bus_controller *bus = spi_bus(controller);
    if (bits == 0 || bits > 32) {
        return;
    }
    take_pins(bus, controller, false);
    spi_wave wave = spi_wave_of(word, bits, bus->mode, bus->lsb_first);
    board_spi_send(mcu.wires, controller, mcu.now, bus->period, &wave);
    run_until(mcu.now + bits * bus->period, false);
}

/* ---- Serial port and EEPROM ---- */

void mcu_serial_write(const void *bytes, size_t count)
{
    board_serial_write(mcu.wires, bytes, count);
}

size_t mcu_serial_waiting(void)
{
    return board_serial_waiting(mcu.wires);
}

int mcu_serial_read(void)
{
    return board_serial_read(mcu.wires);
}

uint8_t *mcu_eeprom(size_t *size)
{
    *size = mcu.chip.eeprom_bytes;
    return mcu.eeprom;
}
