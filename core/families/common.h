/* Handlers, describers and fields that the command tables of every family use. */
#ifndef OLEDSIM_CORE_FAMILIES_COMMON_H
#define OLEDSIM_CORE_FAMILIES_COMMON_H

#include "core/chip.h"
#include "core/disassembly.h"

/* For a command that has no effect, or none on anything that is modelled. */
command_handler do_nothing;
command_handler set_column_window, set_page_window;
command_handler set_start_line, set_multiplex, set_offset, set_clock, set_phases;
command_handler switch_off, switch_on, switch_on_dim;
command_handler set_contrast, set_vcomh, set_gpio, set_lock;
command_handler start_scroll, stop_scroll;

argument_describer describe_clock, describe_phases, describe_vcomh, describe_lock;

extern const argument_field any_byte, zero_byte, lock_field, gpio_field;

/* Remarks on a range whose ends are the wrong way round, and then returns false. */
bool check_range(chip *self, span range);
/* Makes this the scroll that the next start command runs. */
void keep_scroll_setup(chip *self, scroll_setup setup);

#endif
