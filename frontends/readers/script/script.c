#include "readers/script/script.h"

#include <stdlib.h>
#include <string.h>

#include "base/append.h"
#include "base/limits.h"
#include "readers/script/low_vdd.h"
#include "readers/script/plan.h"

enum { BATCH = 2048 };

/* Where the next byte of the open transfer goes. An `i2c` line on another bus is unwrapped as the
 * chip would: its control bytes choose D/C#, and the rest is sent. */
typedef enum { SEND_ALL, SEND_NONE, READ_CONTROL, SEND_ONE } routing;

typedef struct {
    source base;
    source_options options;
    stream *in;
    step_reader reader;
    script_plan plan;
    oledsim_master *master;
    char remark[200];
    wiring_findings findings;

    oledsim_sample *samples; /* edges not yet handed out */
    size_t count, capacity;
    bool handed_out, out_of_memory, ended;
    oledsim_time reported; /* the time of the last event */
    unsigned rails_to_announce;
    source_event rail;
    bool has_rail;

    routing route;
    bool selected, is_data; /* the master has a transfer open, and of which kind */
    uint8_t byte;
    uint32_t repeats; /* of byte, still to be sent */
} script;

static void keep_edge(void *context, oledsim_time time, uint32_t pins)
{
    script *self = context;
    if (self->count == self->capacity) {
        size_t capacity = 2 * (self->capacity + BATCH);
        oledsim_sample *samples = realloc(self->samples, capacity * sizeof *samples);
        if (samples == NULL) {
            self->out_of_memory = true;
            return;
        }
        self->samples = samples;
        self->capacity = capacity;
    }
    self->samples[self->count++] = (oledsim_sample){time, pins};
}

static void end_transfer(script *self)
{
    if (self->selected) {
        oledsim_master_end(self->master);
        self->selected = false;
    }
}

static void begin_transfer(script *self, bool is_data)
{
    if (!self->selected || self->is_data != is_data) {
        end_transfer(self);
        oledsim_master_begin(self->master, is_data);
        self->selected = true;
        self->is_data = is_data;
    }
}

static void begin_raw_i2c(script *self, unsigned address)
{
    if (self->base.config.bus == OLEDSIM_BUS_I2C) {
        oledsim_master_begin_i2c(self->master, address);
        self->selected = true;
        self->route = SEND_ALL;
    } else {
        self->route = address == self->plan.address ? READ_CONTROL : SEND_NONE;
    }
}

static void send_byte(script *self)
{
    self->repeats--;
    switch (self->route) {
    case SEND_ONE:
        self->route = READ_CONTROL;
        /* fall through */
    case SEND_ALL:
        oledsim_master_send(self->master, self->byte);
        break;
    case SEND_NONE:
        self->repeats = 0;
        break;
    case READ_CONTROL:
        begin_transfer(self, (self->byte & I2C_CONTROL_DATA) != 0);
        self->route = self->byte & I2C_CONTROL_ONE_BYTE ? SEND_ONE : SEND_ALL;
        break;
    }
}

static void queue_rail(script *self, oledsim_rail rail, double volts)
{
    self->rail = (source_event){.kind = SOURCE_RAIL,
                                .time = oledsim_master_now(self->master),
                                .rail = rail,
                                .volts = volts};
    self->has_rail = true;
}

static void play_step(script *self, const script_step *step)
{
    uint8_t unused[LIMIT_SCRIPT_READ];
    switch (step->kind) {
    case STEP_FORMAT:
    case STEP_ADDRESS:
        break;
    case STEP_BUS:
        if (step->hertz > 0) {
            oledsim_master_set_clock(self->master, step->hertz);
        }
        break;
    case STEP_RAIL:
        if (!step->initially) {
            queue_rail(self, step->rail, step->volts);
        }
        break;
    case STEP_RESET:
        oledsim_master_reset(self->master, step->time);
        break;
    case STEP_RES:
        oledsim_master_hold_reset(self->master, step->is_low);
        break;
    case STEP_WAIT:
        oledsim_master_wait(self->master, step->time);
        break;
    case STEP_READ:
        oledsim_master_read(self->master, step->is_data, unused, step->count);
        break;
    case STEP_BEGIN:
        begin_transfer(self, step->is_data);
        self->route = SEND_ALL;
        break;
    case STEP_BEGIN_I2C:
        begin_raw_i2c(self, step->byte);
        break;
    case STEP_BYTES:
        self->byte = step->byte;
        self->repeats = step->count;
        break;
    case STEP_END:
        end_transfer(self);
        break;
    }
}

/* Plays until there is a batch of edges, a rail has moved, or the input has no more for now. */
static source_status fill(script *self, failure *error)
{
    while (self->count < BATCH && !self->has_rail && !self->out_of_memory) {
        if (self->repeats > 0) {
            send_byte(self);
            continue;
        }
        script_step step;
        source_status status = steps_next(&self->reader, &step, error);
        if (status != SOURCE_READY) {
            return status;
        }
        double until = (double)oledsim_master_now(self->master) + (double)step.time;
        if (!plan_admits(&self->plan, &self->options, &self->reader, &step, error) ||
            !plan_check_time(&self->reader, until, error)) {
            return SOURCE_FAILED;
        }
        play_step(self, &step);
    }
    bool is_well =
        self->out_of_memory
            ? fail_memory(error)
            : plan_check_time(&self->reader, (double)oledsim_master_now(self->master), error);
    return is_well ? SOURCE_READY : SOURCE_FAILED;
}

static source_status script_next(source *base, source_event *event, failure *error)
{
    script *self = (script *)base;
    if (self->rails_to_announce != 0) {
        int rail = __builtin_ctz(self->rails_to_announce);
        self->rails_to_announce &= self->rails_to_announce - 1;
        *event = (source_event){.kind = SOURCE_RAIL,
                                .rail = (oledsim_rail)rail,
                                .volts = self->plan.initial_volts[rail]};
        return SOURCE_READY;
    }
    if (self->handed_out) {
        self->count = 0;
    }
    source_status status = self->ended ? SOURCE_ENDED : fill(self, error);
    if (status == SOURCE_FAILED) {
        return status;
    }
    self->ended = status == SOURCE_ENDED;
    self->handed_out = self->count > 0;
    oledsim_time now = oledsim_master_now(self->master);
    if (self->count > 0) {
        *event =
            (source_event){.kind = SOURCE_PINS, .samples = self->samples, .count = self->count};
        self->reported = self->samples[self->count - 1].time;
    } else if (self->has_rail) {
        *event = self->rail;
        self->has_rail = false;
    } else if (now > self->reported && !self->selected) {
        *event = (source_event){.kind = SOURCE_TIME, .time = now};
        self->reported = now;
    } else {
        return status;
    }
    return SOURCE_READY;
}

static double script_progress(const source *base)
{
    return stream_progress(((const script *)base)->in);
}

static void script_close(source *base)
{
    script *self = (script *)base;
    oledsim_master_destroy(self->master);
    steps_close(&self->reader);
    stream_close(self->in);
    free(self->samples);
    free(self);
}

static void describe(script *self)
{
    const script_plan *plan = &self->plan;
    source *base = &self->base;
    base->config.bus = plan->bus.bus;
    base->config.start = 0;
    base->config.rails_off = plan->rails_named & ~plan->rails_up;
    if (self->options.resolution_given) {
        base->resolution_from = "--resolution";
    } else {
        base->config.resolution = 0;
        base->resolution_from = "a script is exact";
    }
    const char *bus = oledsim_bus_name(plan->bus.bus);
    if (plan->has_raw_i2c && plan->bus.bus != OLEDSIM_BUS_I2C) {
        snprintf(self->remark, sizeof self->remark,
                 "the `i2c` lines to %02Xh are played on %s without their control bytes, and any "
                 "others are left out",
                 plan->address, bus);
    } else if (plan->bus_line == 0) {
        snprintf(self->remark, sizeof self->remark,
                 "the script has no `bus` line, so it is played on %s at the fastest legal clock",
                 bus);
    }
    base->remark = self->remark[0] != '\0' ? self->remark : NULL;
}

static void warn_of_mixed_numbers(script *self)
{
    const script_plan *plan = &self->plan;
    if (plan->doubt_count == 0) {
        return;
    }
    unsigned byte = plan->first_doubt.byte;
    unsigned as_decimal = byte / 16 * 10 + byte % 16;
    wiring_finding *found = &self->findings.at[self->findings.count++];
    found->cause = OLEDSIM_CAUSE_MIXED_NUMBERS;
    snprintf(found->message, sizeof found->message,
             "line %llu mixes 0x numbers with a bare %X, which a script reads as hex: 0x%X is %u",
             (unsigned long long)plan->first_doubt.line, byte, byte, byte);
    if (plan->doubt_count > 1) {
        append(found->message, sizeof found->message, "; ", "%llu transfers in all do so",
               (unsigned long long)plan->doubt_count);
    }
    snprintf(found->hint, sizeof found->hint,
             "Write 0x%02X if decimal %u was meant, as in C, or 0x%X if hex was.", as_decimal,
             as_decimal, byte);
    self->base.findings = &self->findings;
}

static bool prepare(script *self, failure *error)
{
    if (!steps_open(&self->reader, self->in, error)) {
        return false;
    }
    self->reader.lines.follow = self->options.follow && self->base.live;
    if (!plan_script(&self->reader, &self->options, &self->plan, error)) {
        return false;
    }
    if (self->base.restart_for == NULL) {
        stream_last_pass(self->in);
    }
    describe(self);
    warn_of_mixed_numbers(self);
    self->rails_to_announce = self->plan.rails_up;
    const oledsim_config *config = &self->base.config;
    oledsim_master_config master = {
        .module = config->module,
        .bus = config->bus,
        .limits = config->limits,
        .address = self->plan.address,
        .spi_mode3 = self->plan.bus.spi_mode3,
        .cs_strobed = self->plan.bus.cs_strobed,
        .on_pins = keep_edge,
        .context = self,
    };
    low_vdd_module slower;
    low_vdd_apply(*config, self->plan.stated_vdd, &slower, &master);
    self->master = oledsim_master_create(&master);
    return self->master != NULL || fail_memory(error);
}

static bool script_restart_for(source *base, const oledsim_module *module, failure *error)
{
    script *self = (script *)base;
    oledsim_master_destroy(self->master);
    steps_close(&self->reader);
    free(self->samples);
    *self = (script){.base = *base, .options = self->options, .in = self->in};
    self->options.config.module = module;
    base->config = self->options.config;
    base->restart_for = NULL;
    return stream_rewind(self->in, error) && prepare(self, error);
}

source *script_open(stream *in, const source_options *options, failure *error)
{
    script *self = calloc(1, sizeof *self);
    if (self == NULL) {
        stream_close(in);
        fail_memory(error);
        return NULL;
    }
    self->in = in;
    self->options = *options;
    self->base = (source){.name = stream_name(in),
                          .format = "bus script",
                          .config = options->config,
                          .live = stream_is_pipe(in),
                          .next = script_next,
                          .progress = script_progress,
                          .close = script_close};
    if (options->module_choice != MODULE_AS_GIVEN && !(options->follow && self->base.live)) {
        self->base.restart_for = script_restart_for;
    }
    if (!prepare(self, error)) {
        script_close(&self->base);
        return NULL;
    }
    return &self->base;
}
