/* The C side of the Python package, which calls it through ctypes (see oledsim/_native.py).
 *
 * A binding is one of four things, by the call that starts it:
 *
 *   a checked input   oledsim_py_check_file, oledsim_py_check_bytes
 *   a panel           oledsim_py_open_panel; Python feeds it bytes or pins
 *   a bench's panel   oledsim_py_watch for one that cocotb feeds, oledsim_py_attach for an instance
 *   a snapshot        oledsim_py_snapshot, of either kind of panel
 *
 * Results are read from a checked input, a snapshot, or a panel that has been finished. A call that
 * returns false leaves its reason for oledsim_py_error. Python keeps to this order and checks every
 * argument's type and range. These functions are private to the package, and may change. */
#ifndef OLEDSIM_PYTHON_BINDING_H
#define OLEDSIM_PYTHON_BINDING_H

#include "rtl/panel.h"

typedef struct {
    option_values asked;
    source description; /* of a panel that Python feeds */
    session *checking;
    blob *input;

    rtl_panel *in_bench;
    bool owns_bench_panel;

    report snapshot; /* its `sim` is NULL unless this is a snapshot */

    failure error;
    char *output; /* the bytes that the latest call gave */
    size_t output_size;
} binding;

/* The session that is behind a panel or an input. */
static inline session *binding_session(const binding *self)
{
    return self->in_bench != NULL ? self->in_bench->model.checking : self->checking;
}

/* ---- binding.c: starting and ending ---- */

/* NULL if memory is short. */
OLEDSIM_API binding *oledsim_py_create(void);
OLEDSIM_API void oledsim_py_destroy(binding *self);
OLEDSIM_API const char *oledsim_py_version(void);
OLEDSIM_API const char *oledsim_py_error(const binding *self);
OLEDSIM_API const char *oledsim_py_hint(const binding *self);

/* An option of `oledsim check`, by its name without dashes. */
OLEDSIM_API bool oledsim_py_set(binding *self, const char *name, const char *value);
OLEDSIM_API bool oledsim_py_check_file(binding *self, const char *path);
/* The bytes must outlive the binding. */
OLEDSIM_API bool oledsim_py_check_bytes(binding *self, const char *name, const void *bytes,
                                        size_t size);
OLEDSIM_API bool oledsim_py_open_panel(binding *self);
/* Ends a panel's input, and writes the files that its options name. Call it once. */
OLEDSIM_API bool oledsim_py_finish(binding *self);
/* The panel as it would be if its input ended now, or with `settles` false as it is. The panel
 * must outlive the snapshot. NULL on failure, whose reason is the panel's. */
OLEDSIM_API binding *oledsim_py_snapshot(binding *self, bool settles);

/* ---- panel_input.c: feeding a panel ---- */

OLEDSIM_API oledsim_time oledsim_py_now(const binding *self);
OLEDSIM_API void oledsim_py_advance(binding *self, oledsim_time time);
OLEDSIM_API void oledsim_py_write(binding *self, bool is_data, const uint8_t *bytes, size_t count);
OLEDSIM_API uint8_t oledsim_py_read(binding *self, bool is_data);
OLEDSIM_API void oledsim_py_reset(binding *self);
/* A START, the address, and the bytes in either direction. True if it was acknowledged. */
OLEDSIM_API bool oledsim_py_i2c(binding *self, unsigned address, bool is_read, uint8_t *bytes,
                                size_t count);
OLEDSIM_API void oledsim_py_i2c_stop(binding *self);
OLEDSIM_API void oledsim_py_clock_period(binding *self, oledsim_time period);
OLEDSIM_API void oledsim_py_pins(binding *self, uint32_t pins);
/* The word of rtl/chip_drive.h, at the panel's present time. */
OLEDSIM_API uint32_t oledsim_py_outputs(const binding *self);
OLEDSIM_API void oledsim_py_rail(binding *self, oledsim_rail rail, double volts);

/* ---- bench.c: a panel in a simulator. Times are ticks, as in rtl/panel.h ---- */

OLEDSIM_API bool oledsim_py_watch(binding *self, const char *name, const char *bus,
                                  const char *parameters, int precision);
OLEDSIM_API bool oledsim_py_attach(binding *self, const char *path);
/* Whether such a finding fails the bench, given its waivers, its FAIL_ON and the plusargs. */
OLEDSIM_API bool oledsim_py_bench_fails_on(const binding *self, const char *rule,
                                           oledsim_severity severity);
/* Brings the panel up to `now`. False if that is past the longest run. */
OLEDSIM_API bool oledsim_py_bench_time(binding *self, uint64_t now);
/* New levels, at the time that was last given. */
OLEDSIM_API void oledsim_py_bench_levels(binding *self, uint32_t levels);
OLEDSIM_API uint32_t oledsim_py_bench_drive(binding *self, uint64_t *next_change);

/* ---- results.c. `panel` is below oledsim_py_panel_count. Most of these fill in the output ---- */

OLEDSIM_API const char *oledsim_py_output(const binding *self, size_t *size);
OLEDSIM_API size_t oledsim_py_panel_count(const binding *self);
/* `form` is "json", "text" or "brief". */
OLEDSIM_API bool oledsim_py_report(binding *self, size_t panel, const char *form);
/* `shape` gets the width, height, channels and highest level. */
OLEDSIM_API bool oledsim_py_levels(binding *self, size_t panel, bool as_mounted, int shape[4]);
OLEDSIM_API bool oledsim_py_photograph(binding *self, size_t panel, int scale);
OLEDSIM_API bool oledsim_py_save(binding *self, size_t panel, const char *path, int scale);
/* The output is empty if the glass equals the picture in that file. If not, it is a sentence on the
 * difference, a NUL, and a PNG that shows it. */
OLEDSIM_API bool oledsim_py_compare(binding *self, size_t panel, const char *path);

#endif
