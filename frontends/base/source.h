/* Anything that drives a panel: a capture, a script, or a program that is running. */
#ifndef OLEDSIM_BASE_SOURCE_H
#define OLEDSIM_BASE_SOURCE_H

#include <signal.h>

#include "base/failure.h"
#include "oledsim.h"

typedef enum {
    SOURCE_PINS,      /* samples, count; `time` is unused */
    SOURCE_VOLTS,     /* pins, analog_pins, pin_volts */
    SOURCE_RAIL,      /* rail, volts */
    SOURCE_TIME,      /* nothing happened until `time` */
    SOURCE_BYTE,      /* byte, is_data: a byte whose edges are unknown, like the next three */
    SOURCE_I2C_START, /* byte (the 7-bit address), is_read */
    SOURCE_I2C_BYTE,  /* byte, is_read */
    SOURCE_I2C_STOP,
    SOURCE_INTERVAL, /* symbol, length: see oledsim_interval */
    SOURCE_MARK      /* mark, mark_value: see oledsim_mark */
} source_event_kind;

/* A new kind goes last, moves this, and gets its fields written in base/event_codec.c. */
#define SOURCE_KIND_COUNT (SOURCE_MARK + 1)

/* Its pointers hold until the next call on the source. Times never go back. */
typedef struct {
    source_event_kind kind;
    uint8_t panel; /* which of the source's panels it is for; 0 where there is only one */
    oledsim_rail rail;
    oledsim_time time;
    const oledsim_sample *samples;
    size_t count;
    uint32_t pins, analog_pins;
    const float *pin_volts;
    double volts;
    uint8_t byte;
    bool is_data, is_read;
    const char *symbol;
    oledsim_time length;
    oledsim_mark_kind mark;
    uint32_t mark_value;
} source_event;

typedef enum {
    SOURCE_READY,   /* here is an event */
    SOURCE_PENDING, /* a live source had nothing for about 10 ms: ask again */
    SOURCE_ENDED,
    SOURCE_FAILED
} source_status;

#define SOURCE_MAX_PIN_OPTIONS 32

#define SOURCE_MAX_PANELS 8

typedef enum {
    MODULE_AS_GIVEN,
    MODULE_AUTO,         /* the one that the traffic suits best */
    MODULE_AUTO_IF_NEWER /* the same, but only for traffic to a chip that 1.0 did not have */
} module_choice;

typedef struct source_options source_options;

/* What the user said about an input, and about one panel on it. */
struct source_options {
    oledsim_config config;       /* module is never NULL */
    module_choice module_choice; /* unless as given, config.module is the default */
    bool bus_given, resolution_given;
    const char *pins[SOURCE_MAX_PIN_OPTIONS]; /* "ROLE=SIGNAL" */
    size_t pin_count;
    bool follow; /* play a pipe as it arrives, without looking ahead */
    /* A verdict is wanted, and bus.unused-signal would neither fail it nor has been waived. */
    bool doubt_would_pass;
    oledsim_time tick; /* what one step of a dump stands for, or 0 for the dump's own unit */

    /* With --panel: this panel's name, and the options of every panel, this one included. Without
     * it they are NULL and 0. */
    const char *panel_name;
    const source_options *panels[SOURCE_MAX_PANELS];
    size_t panel_count;
};

/* A doubt about the wiring, for oledsim_raise_wiring. */
typedef struct {
    oledsim_cause cause;
    oledsim_time time;
    char message[320], hint[320];
} wiring_finding;

#define MAX_WIRING_FINDINGS 6

typedef struct {
    wiring_finding at[MAX_WIRING_FINDINGS];
    size_t count;
} wiring_findings;

/* One of several panels on a source. The members mean what the source's own do. */
typedef struct {
    const char *name;
    oledsim_config config;
    const char *pin_map, *remark;
    const wiring_findings *findings;
} source_panel;

typedef struct source source;
typedef struct source_lookahead source_lookahead;

/* An implementation makes this the first member of its own struct. Strings are the source's. */
struct source {
    const char *name;   /* as the user gave it */
    const char *format; /* "VCD", "bus script", ... */
    /* The options' configuration, with bus, resolution, start and rails_off worked out. */
    oledsim_config config;
    const char *resolution_from; /* "the file's sample rate", "a simulation is exact", ... */
    const char *pin_map;         /* "--pin scl=D0 --pin sda=D1", or NULL if it has no signals */
    const char *remark;          /* a guess or a gap that the user should know of, or NULL */
    const char *timing_caveat;   /* a sentence to add to the hint of each timing finding, or NULL */
    const wiring_findings *findings; /* what the choice of pins may hide, or NULL */
    bool live;                       /* it cannot be opened a second time */
    bool paces_itself;               /* its time follows the wall clock */
    /* Set by a source that catches Ctrl-C. A window then closes. */
    volatile sig_atomic_t interrupted;
    /* Only a source that drives several panels sets these. Read them with source_panel_at. */
    const source_panel *panels;
    size_t panel_count;

    source_status (*next)(source *self, source_event *event, failure *error);
    double (*progress)(const source *self); /* 0 to 1; may be NULL */
    void (*close)(source *self);
    /* Only where the events depend on the module, as a script's timing does: begins again with
     * another module, which must outlive the source. */
    bool (*restart_for)(source *self, const oledsim_module *module, failure *error);
    /* It holds events back until its module is settled, so it must be restarted in any case. */
    bool awaits_module;
    source_lookahead *lookahead; /* belongs to playback/auto_module.c */
};

static inline size_t source_panel_count(const source *self)
{
    return self->panel_count > 0 ? self->panel_count : 1;
}

/* The only panel of an ordinary source has no name. */
static inline source_panel source_panel_at(const source *self, size_t index)
{
    if (self->panel_count > 0) {
        return self->panels[index];
    }
    return (source_panel){.config = self->config,
                          .pin_map = self->pin_map,
                          .remark = self->remark,
                          .findings = self->findings};
}

#endif
