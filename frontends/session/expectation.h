/* --expect, --expect-at and --diff: the pictures that one panel must show. */
#ifndef OLEDSIM_SESSION_EXPECTATION_H
#define OLEDSIM_SESSION_EXPECTATION_H

#include "config/file_names.h"
#include "config/option_table.h"
#include "report/report.h"

/* The pictures that come from a pipe, which can be read only once however many inputs use them. */
typedef struct kept_picture kept_picture;

/* Reads every picture that does not depend on the input, so that a bad one is refused before any
 * work is done. *kept starts as NULL, and needs kept_pictures_free even if this fails. */
bool expectations_preflight(const option_values *asked, kept_picture **kept, failure *error);
void kept_pictures_free(kept_picture *kept);

/* How one input's pictures are found and its difference images named. Any member may be zero. */
typedef struct {
    const kept_picture *kept;
    const char *stem; /* in place of the one from the input's name */
    size_t namesakes; /* earlier inputs that have the same stem */
    /* Whether writing this file would destroy an input. */
    bool (*is_input)(const void *context, const char *path);
    const void *context;
} expectation_setup;

/* "boot" for captures/boot.vcd.gz, and "stdin" for "-". */
file_name input_stem(const char *path);

typedef struct expected_picture expected_picture;

typedef struct {
    expected_picture *pictures;  /* in order of time */
    picture_comparison *results; /* one for each */
    size_t count, compared;
    const expectation_setup *setup;
} expectations;

/* For the panel with this index, which is `sim`. Free them even if this fails. */
bool expectations_load(expectations *self, const option_values *asked, size_t panel,
                       const char *input, const expectation_setup *setup, oledsim *sim,
                       failure *error);
void expectations_free(expectations *self);

/* When the next picture is due, or OLEDSIM_NEVER if only the last picture is left, or none. */
oledsim_time expectations_next_time(const expectations *self);
/* Compares the glass with those that are due by `time`. Each that differs raises a finding. */
void expectations_compare(expectations *self, oledsim *sim, oledsim_time time);
/* False if any difference image could not be saved. */
bool expectations_save_differences(expectations *self, failure *error);

#endif
