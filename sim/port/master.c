/* A bus master, joined to a panel, a listener or both. */
#include "buses/master/master.h"

#include "sim/panel.h"
#include "sim/port/limits.h"

#include <stdlib.h>

#define SLOWEST_HZ 1.0
#define FASTEST_HZ 1e10
/* The longest that any of the chips needs between RES# rising and its first byte. */
#define RESET_RECOVERY (3 * OLEDSIM_US)

struct oledsim_master {
    bus_master bus;
    oledsim *panel;
    void (*on_pins)(void *context, oledsim_time time, uint32_t pins);
    void *context;
};

static void pass_on_pins(void *context, bus_time time, uint32_t pins)
{
    oledsim_master *master = context;
    if (master->on_pins != NULL) {
        master->on_pins(master->context, time, pins);
    }
    if (master->panel != NULL) {
        oledsim_pins(master->panel, time, pins);
    }
}

static bus_output panel_outputs(void *context, bus_time time)
{
    const oledsim_master *master = context;
    return bus_outputs(&master->panel->port.bus, time);
}

/* The caller may have moved the panel's time since the last call. */
static bus_master *enter(oledsim_master *master)
{
    master_wait(&master->bus, oledsim_master_now(master) - master->bus.now);
    return &master->bus;
}

static void leave(oledsim_master *master)
{
    if (master->panel != NULL) {
        oledsim_advance(master->panel, master->bus.now);
    }
}

static bool load_table(ac_table *table, const oledsim_master_config *config)
{
    const oledsim *panel = config->panel;
    bool is_panels = panel != NULL && panel->config.bus == config->bus &&
                     (config->module == NULL || (config->module == panel->config.module &&
                                                 config->limits == panel->config.limits));
    if (is_panels) {
        *table = panel->port.bus.checker.table;
        return true;
    }
    const oledsim_module *module = config->module ? config->module : oledsim_module_find(NULL);
    oledsim_limit rows[OLEDSIM_MAX_LIMITS];
    size_t count = oledsim_module_limits(module, config->bus, config->limits, rows);
    port_table_from_rows(table, config->bus, rows, count);
    return count > 0;
}

static bool is_usable_clock(double clock_hz)
{
    return clock_hz >= SLOWEST_HZ && clock_hz <= FASTEST_HZ;
}

/* Bus 0 is 4-wire SPI, but also what a caller gets who names only the panel. */
static oledsim_master_config with_defaults(oledsim_master_config config)
{
    if (config.panel != NULL) {
        config.bus = config.bus != OLEDSIM_BUS_SPI4 ? config.bus : config.panel->config.bus;
        config.address = config.address != 0 ? config.address : config.panel->config.address;
    }
    config.address = config.address != 0 ? config.address : I2C_SA0_LOW;
    return config;
}

oledsim_master *oledsim_master_create(const oledsim_master_config *config)
{
    if (config == NULL) {
        return NULL;
    }
    const oledsim_master_config filled = with_defaults(*config);
    config = &filled;
    master_setup setup = {
        .address = config->address,
        .spi_mode3 = config->spi_mode3,
        .cs_strobed = config->cs_strobed,
        .on_pins = pass_on_pins,
        .chip_outputs = config->panel != NULL ? panel_outputs : NULL,
    };
    if ((config->clock_hz != 0 && !is_usable_clock(config->clock_hz)) ||
        config->address >= I2C_ADDRESS_COUNT || !load_table(&setup.table, config)) {
        return NULL;
    }
    oledsim_master *master = malloc(sizeof *master);
    if (master == NULL) {
        return NULL;
    }
    *master = (oledsim_master){
        .panel = config->panel, .on_pins = config->on_pins, .context = config->context};
    setup.context = master;
    bus_time earliest = config->panel != NULL ? config->panel->now : -OLEDSIM_TIME_LIMIT;
    master_init(&master->bus, &setup,
                time_min(time_max(config->start, earliest), OLEDSIM_TIME_LIMIT));
    oledsim_master_set_clock(master, config->clock_hz);
    return master;
}

void oledsim_master_destroy(oledsim_master *master)
{
    free(master);
}

oledsim_time oledsim_master_now(const oledsim_master *master)
{
    if (master == NULL) {
        return 0;
    }
    return master->panel != NULL ? time_max(master->bus.now, master->panel->now) : master->bus.now;
}

bool oledsim_master_set_clock(oledsim_master *master, double clock_hz)
{
    if (master == NULL || !is_usable_clock(clock_hz)) {
        return false;
    }
    master_set_period(&master->bus, (double)OLEDSIM_S / clock_hz);
    return true;
}

void oledsim_master_wait(oledsim_master *master, oledsim_time duration)
{
    if (master == NULL) {
        return;
    }
    master_wait(enter(master), duration);
    leave(master);
}

void oledsim_master_hold_reset(oledsim_master *master, bool low)
{
    if (master == NULL) {
        return;
    }
    master_hold_reset(enter(master), low);
    leave(master);
}

void oledsim_master_reset(oledsim_master *master, oledsim_time width)
{
    if (master == NULL) {
        return;
    }
    bus_master *bus = enter(master);
    master_end(bus);
    /* In a file, a fall at the instant of the first levels would not be an edge. */
    if ((bus->pins & PIN_RES_N) != 0) {
        master_wait(bus, OLEDSIM_US);
    }
    master_hold_reset(bus, true);
    master_wait(bus, width);
    master_hold_reset(bus, false);
    master_wait(bus, RESET_RECOVERY);
    leave(master);
}

void oledsim_master_write(oledsim_master *master, bool is_data, const uint8_t *bytes, size_t count)
{
    if (master == NULL) {
        return;
    }
    bus_master *bus = enter(master);
    master_begin(bus, is_data);
    for (size_t i = 0; bytes != NULL && i < count; i++) {
        master_send(bus, bytes[i]);
    }
    master_end(bus);
    leave(master);
}

bool oledsim_master_read(oledsim_master *master, bool is_data, uint8_t *bytes, size_t count)
{
    if (master == NULL || (bytes == NULL && count > 0)) {
        return false;
    }
    bool has_reads = master_read(enter(master), is_data, bytes, count);
    leave(master);
    return has_reads;
}

void oledsim_master_begin(oledsim_master *master, bool is_data)
{
    if (master == NULL) {
        return;
    }
    master_begin(enter(master), is_data);
    leave(master);
}

void oledsim_master_begin_i2c(oledsim_master *master, unsigned address)
{
    if (master == NULL) {
        return;
    }
    master_begin_i2c(enter(master), address);
    leave(master);
}

void oledsim_master_send(oledsim_master *master, uint8_t byte)
{
    if (master == NULL) {
        return;
    }
    master_send(enter(master), byte);
    leave(master);
}

void oledsim_master_end(oledsim_master *master)
{
    if (master == NULL) {
        return;
    }
    master_end(enter(master));
    leave(master);
}
