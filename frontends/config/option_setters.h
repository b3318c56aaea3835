/* The functions that turn an option's text into its value. The comments give the type of `field`.
 * A message gives only the cause: the caller says where the text came from. */
#ifndef OLEDSIM_CONFIG_OPTION_SETTERS_H
#define OLEDSIM_CONFIG_OPTION_SETTERS_H

#include "config/option_values.h"

/* A switch that was given no value gets "yes". The value lasts as long as the field. */
typedef bool option_setter(void *field, const char *value, failure *error);

option_setter set_text;                                             /* const char * */
option_setter add_to_list;                                          /* option_list */
option_setter set_switch;                                           /* bool */
option_setter set_jobs, set_scale, set_frame_rate;                  /* int */
option_setter set_time, set_duration, set_tick;                     /* oledsim_time */
option_setter set_frequency, set_speed, set_vdd;                    /* double */
option_setter add_waivers, set_fail_on;                             /* report_policy */
option_setter add_timed_picture;                                    /* timed_picture_list */
option_setter set_bus, set_resolution, add_pin;                     /* source_options */
option_setter set_address, set_vcc, set_limits, set_fosc, set_seed; /* oledsim_config */

#endif
