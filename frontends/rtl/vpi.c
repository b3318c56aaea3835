/* The system functions of sv/oledsim_vpi.svh, for Icarus Verilog. */
#include "rtl/chip_drive.h"
#include "rtl/levels.h"
#include "rtl/questions.h"
#include "rtl/simulation.h"
#include "rtl/stop.h"

#include <stdlib.h>
#include <string.h>
#include <vpi_user.h>

typedef struct {
    rtl_panel *panel;
    vpiHandle levels, drive, valid_data, undefined_data;
    uint32_t driven;
    uint64_t alarm; /* the latest wake-up asked for */
    bool answer_due, end_due;
} instance;

typedef PLI_INT32 callback(struct t_cb_data *data);

static instance **instances;
static int instance_count;

static uint64_t now(void)
{
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    return (uint64_t)time.high << 32 | time.low;
}

static void call_back(PLI_INT32 reason, uint64_t ticks, callback *function, instance *self)
{
    s_vpi_time time = {vpiSimTime, (PLI_UINT32)(ticks >> 32), (PLI_UINT32)ticks, 0};
    s_vpi_value value = {.format = vpiSuppressVal};
    s_cb_data data = {.reason = reason,
                      .cb_rtn = function,
                      .obj = reason == cbValueChange ? self->levels : NULL,
                      .time = &time,
                      .value = &value,
                      .user_data = (PLI_BYTE8 *)self};
    vpi_register_cb(&data);
}

static void put_integer(vpiHandle object, int integer)
{
    s_vpi_value value = {.format = vpiIntVal, .value.integer = integer};
    vpi_put_value(object, &value, NULL, vpiNoDelay);
}

/* A bit that is set in `unknown` is X if it is also set in `bits`, and Z if not. */
static void put_byte(vpiHandle object, uint8_t bits, uint8_t unknown)
{
    s_vpi_value value = {.format = vpiVectorVal, .value.vector = &(s_vpi_vecval){bits, unknown}};
    vpi_put_value(object, &value, NULL, vpiNoDelay);
}

static void put_drive(const instance *self, uint32_t drive)
{
    bool valid = drive & DRIVE_VALID;
    put_integer(self->drive, (int)drive);
    put_byte(self->valid_data, valid ? (uint8_t)drive : 0, valid ? 0 : UINT8_MAX);
    put_byte(self->undefined_data, drive & DRIVE_DRIVING ? UINT8_MAX : 0, UINT8_MAX);
}

static PLI_INT32 on_alarm(struct t_cb_data *data);

static void answer(instance *self)
{
    uint64_t next_change = 0;
    uint32_t drive = panel_drive(self->panel, now(), &next_change);
    if (next_change > now() && next_change != self->alarm) {
        self->alarm = next_change;
        call_back(cbAtStartOfSimTime, next_change, on_alarm, self);
    }
    if (drive != self->driven) {
        self->driven = drive;
        put_drive(self, drive);
    }
}

static PLI_INT32 on_alarm(struct t_cb_data *data)
{
    answer((instance *)data->user_data);
    return 0;
}

static PLI_INT32 on_step_end(struct t_cb_data *data)
{
    instance *self = (instance *)data->user_data;
    self->end_due = false;
    panel_end_step(self->panel);
    return 0;
}

static void give_levels(const instance *self)
{
    s_vpi_value value = {.format = vpiVectorVal};
    vpi_get_value(self->levels, &value);
    /* VPI gives X a level bit of 1 and Z one of 0: the opposite of oledsim.h. */
    uint32_t unknown = (uint16_t)value.value.vector->bval;
    uint32_t levels = (uint16_t)value.value.vector->aval ^ unknown;
    panel_input(self->panel, now(), levels | OLEDSIM_X(unknown));
}

/* Every non-blocking assignment of this time step has been made. */
static PLI_INT32 on_settled(struct t_cb_data *data)
{
    instance *self = (instance *)data->user_data;
    self->answer_due = false;
    give_levels(self);
    answer(self);
    if (!self->end_due) {
        self->end_due = true;
        call_back(cbReadOnlySynch, 0, on_step_end, self);
    }
    return 0;
}

static PLI_INT32 on_change(struct t_cb_data *data)
{
    instance *self = (instance *)data->user_data;
    /* A pulse of no width would be gone once the step has settled. At time 0 there are no edges. */
    if (now() > 0) {
        give_levels(self);
    }
    if (!self->answer_due) {
        self->answer_due = true;
        call_back(cbReadWriteSynch, 0, on_settled, self);
    }
    return 0;
}

static PLI_INT32 on_end(struct t_cb_data *data)
{
    (void)data;
    for (int i = 0; i < instance_count; i++) {
        simulation_close(instances[i]->panel, now());
    }
    return 0;
}

static int next_integer(vpiHandle arguments)
{
    s_vpi_value value = {.format = vpiIntVal};
    vpi_get_value(vpi_scan(arguments), &value);
    return value.value.integer;
}

/* VPI reuses one buffer for all its strings. */
static char *keep(const char *text)
{
    char *copy = strdup(text);
    if (copy == NULL) {
        rtl_stop_for_memory();
    }
    return copy;
}

static char *next_text(vpiHandle arguments)
{
    s_vpi_value value = {.format = vpiStringVal};
    vpi_get_value(vpi_scan(arguments), &value);
    return keep(value.value.str);
}

static instance *add_instance(void)
{
    instance **grown = reallocarray(instances, (size_t)instance_count + 1, sizeof(instance *));
    instance *self = calloc(1, sizeof *self);
    if (grown == NULL || self == NULL) {
        rtl_stop_for_memory();
    }
    instances = grown;
    instances[instance_count++] = self;
    if (instance_count == 1) {
        call_back(cbEndOfSimulation, 0, on_end, self);
    }
    return self;
}

/* $oledsim_open gives the instance's number, from 1. */
static PLI_INT32 open_call(PLI_BYTE8 *unused)
{
    (void)unused;
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL);
    vpiHandle arguments = vpi_iterate(vpiArgument, call);
    char *path = keep(vpi_get_str(vpiFullName, vpi_handle(vpiScope, call)));
    char *bus = next_text(arguments);
    char *parameters = next_text(arguments);
    instance *self = add_instance();
    self->panel = simulation_open(&(rtl_instance){.path = path,
                                                  .bus = bus,
                                                  .parameters = parameters,
                                                  .simulator = "Icarus Verilog",
                                                  .precision = vpi_get(vpiTimePrecision, NULL),
                                                  .drives_fr = next_integer(arguments) != 0});
    self->levels = vpi_scan(arguments);
    self->drive = vpi_scan(arguments);
    self->valid_data = vpi_scan(arguments);
    self->undefined_data = vpi_scan(arguments);
    vpi_free_object(arguments);
    free(path);
    free(bus);
    free(parameters);
    call_back(cbValueChange, 0, on_change, self);
    on_change(&(s_cb_data){.user_data = (PLI_BYTE8 *)self});
    put_integer(call, instance_count);
    return 0;
}

/* $oledsim_ask(instance's number, question, text, x, y) */
static PLI_INT32 ask_call(PLI_BYTE8 *unused)
{
    (void)unused;
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL);
    vpiHandle arguments = vpi_iterate(vpiArgument, call);
    int number = next_integer(arguments);
    if (number == 0) {
        failure error;
        fail(&error, "a panel was asked a question before it had started");
        fail_hint(&error, "under -g2001, wait first: #0 is enough");
        rtl_stop(&error);
    }
    instance *self = instances[number - 1];
    char *name = next_text(arguments);
    char *text = next_text(arguments);
    int x = next_integer(arguments);
    int y = next_integer(arguments);
    vpi_free_object(arguments);
    put_integer(call, panel_answer(self->panel, now(), &(rtl_question){name, text, x, y}));
    free(name);
    free(text);
    return 0;
}

static void register_functions(void)
{
    vpi_register_systf(&(s_vpi_systf_data){.type = vpiSysFunc,
                                           .sysfunctype = vpiIntFunc,
                                           .tfname = "$oledsim_open",
                                           .calltf = open_call});
    vpi_register_systf(&(s_vpi_systf_data){.type = vpiSysFunc,
                                           .sysfunctype = vpiIntFunc,
                                           .tfname = "$oledsim_ask",
                                           .calltf = ask_call});
}

OLEDSIM_API void (*vlog_startup_routines[])(void) = {register_functions, NULL};
