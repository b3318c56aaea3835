#include "readers/script/plan.h"

#include <inttypes.h>
#include <time.h>

#include "base/bus_sets.h"
#include "base/limits.h"

/* How long a pipe that never pauses is read ahead. */
#define FOLLOW_AHEAD_SECONDS 0.1
#define FOLLOW_AHEAD_BYTES (1U << 20)
#define CLOCKS_PER_BYTE 9

typedef struct {
    uint64_t steps, bytes;
    double time, hertz;
    unsigned stated_address, raw_address;
    bool has_read;
} totals;

bool plan_check_time(const step_reader *reader, double time, failure *error)
{
    if (time <= LIMIT_SCRIPT_DAYS * 86400.0 * (double)OLEDSIM_S) {
        return true;
    }
    lines_fail(&reader->lines, error, "the script has run past the limit of %d days",
               LIMIT_SCRIPT_DAYS);
    return fail_hint(error, "shorter waits, or a faster clock");
}

static bool add_work(totals *sum, const step_reader *reader, const script_step *step,
                     failure *error)
{
    sum->steps++;
    sum->bytes += step->count;
    sum->hertz = step->hertz > 0 ? step->hertz : sum->hertz;
    sum->time += (double)step->time;
    if (sum->hertz > 0) {
        sum->time += (double)step->count * CLOCKS_PER_BYTE * (double)OLEDSIM_S / sum->hertz;
    }
    if (sum->bytes > LIMIT_SCRIPT_BYTES) {
        lines_fail(&reader->lines, error, "the script has passed the limit of %d bytes on the bus",
                   LIMIT_SCRIPT_BYTES);
        return fail_hint(error, "smaller repeat counts: a whole frame is 1024 bytes");
    }
    return plan_check_time(reader, sum->time, error);
}

static void note_step(script_plan *plan, totals *sum, uint64_t line, const script_step *step)
{
    if (step->kind == STEP_BUS && plan->bus_line == 0) {
        plan->bus = *step;
        plan->bus_line = line;
    } else if (step->kind == STEP_ADDRESS && sum->stated_address == 0) {
        sum->stated_address = step->byte;
    } else if (step->kind == STEP_READ) {
        sum->has_read = true;
    } else if (step->kind == STEP_BEGIN_I2C) {
        plan->has_raw_i2c = true;
        if (sum->raw_address == 0 && is_module_address(step->byte)) {
            sum->raw_address = step->byte;
        }
    } else if (step->kind == STEP_RAIL) {
        plan->rails_named |= 1U << step->rail;
        if (step->rail == OLEDSIM_RAIL_VDD && step->volts > 0) {
            plan->stated_vdd = step->volts;
        }
        if (step->initially && step->volts != OLEDSIM_RAIL_OFF) {
            plan->rails_up |= 1U << step->rail;
            plan->initial_volts[step->rail] = step->volts;
        }
    }
}

static double wall_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static bool read_ahead(step_reader *reader, script_plan *plan, totals *sum, failure *error)
{
    const line_reader *lines = &reader->lines;
    double began = wall_seconds();
    for (;;) {
        script_step step;
        source_status status = steps_next(reader, &step, error);
        if (status == SOURCE_FAILED || status == SOURCE_ENDED) {
            return status == SOURCE_ENDED;
        }
        if (status == SOURCE_READY) {
            note_step(plan, sum, lines->number, &step);
            if (!add_work(sum, reader, &step, error)) {
                return false;
            }
        }
        bool bus_is_known = plan->bus_line > 0 || sum->bytes > 0;
        if (lines->follow && bus_is_known &&
            (status == SOURCE_PENDING || stream_offset(lines->in) > FOLLOW_AHEAD_BYTES ||
             wall_seconds() - began > FOLLOW_AHEAD_SECONDS)) {
            return true;
        }
    }
}

oledsim_bus script_default_bus(const oledsim_module *module, bool has_raw_i2c, bool has_read)
{
    oledsim_bus order[] = {has_raw_i2c ? OLEDSIM_BUS_I2C
                           : has_read  ? OLEDSIM_BUS_8080
                                       : OLEDSIM_BUS_SPI4,
                           OLEDSIM_BUS_I2C, OLEDSIM_BUS_SPI4, OLEDSIM_BUS_SPI3, OLEDSIM_BUS_8080};
    for (size_t i = 0; i < sizeof order / sizeof order[0]; i++) {
        if (module->buses & BUS_BIT(order[i])) {
            return order[i];
        }
    }
    return OLEDSIM_BUS_6800;
}

bool plan_script(step_reader *reader, const source_options *options, script_plan *plan,
                 failure *error)
{
    const char *name = stream_name(reader->lines.in);
    const oledsim_config *config = &options->config;
    *plan = (script_plan){0};
    totals sum = {0};
    if (!read_ahead(reader, plan, &sum, error)) {
        return false;
    }
    if (sum.steps == 0) {
        fail(error, "%s: the file holds nothing but comments and blank lines", name);
        return fail_hint(error, "a bus script needs statements, such as `cmd AF`");
    }
    plan->first_doubt = reader->first_doubt;
    plan->doubt_count = reader->doubt_count;
    unsigned addresses[] = {sum.stated_address, config->address, sum.raw_address, 0x3C};
    for (size_t i = 0; plan->address == 0; i++) {
        plan->address = addresses[i];
    }
    if (options->bus_given) {
        plan->bus.bus = config->bus;
    } else if (plan->bus_line == 0) {
        plan->bus.bus = script_default_bus(config->module, plan->has_raw_i2c, sum.has_read);
    }
    char place[sizeof error->message];
    snprintf(place, sizeof place, options->bus_given ? "%s" : "%s:%" PRIu64, name, plan->bus_line);
    return capture_check_bus(config->module, plan->bus.bus, place, error) &&
           steps_rewind(reader, error);
}

bool plan_admits(const script_plan *plan, const source_options *options, const step_reader *reader,
                 const script_step *step, failure *error)
{
    const char *bus = oledsim_bus_name(plan->bus.bus);
    if (step->kind == STEP_BUS && step->bus != plan->bus.bus && !options->bus_given) {
        lines_fail(&reader->lines, error, "the bus changes from %s to %s", bus,
                   oledsim_bus_name(step->bus));
        return fail_hint(error, "a module is strapped for one bus: change only the clock");
    }
    if (step->kind == STEP_ADDRESS && step->byte != plan->address) {
        lines_fail(&reader->lines, error, "the address changes from %02X to %02X", plan->address,
                   step->byte);
        return fail_hint(error, "one `address` line, at the top; `i2c %02X ...` writes elsewhere",
                         step->byte);
    }
    if (step->kind == STEP_READ && (BUS_BIT(plan->bus.bus) & BUSES_SPI)) {
        lines_fail(&reader->lines, error, "`read` cannot be played: %s has no reads", bus);
        return fail_hint(error, "6800, 8080 or i2c, or leave the line out");
    }
    return true;
}
