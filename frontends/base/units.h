/* Times, frequencies and voltages as people type and read them. */
#ifndef OLEDSIM_BASE_UNITS_H
#define OLEDSIM_BASE_UNITS_H

#include "oledsim.h"

/* The whole text must be a number (point or comma) and a unit in any letter case, with optional
 * spaces. Each is false for anything else, or for a value out of range. */
bool parse_time(const char *text, oledsim_time *time); /* ps ns us ms s min h; a bare 0; signed */
bool parse_hertz(const char *text, double *hertz);     /* Hz kHz MHz GHz, k M G or bare; above 0 */
bool parse_volts(const char *text, double *volts);     /* V, mV or bare; 0 to 1000 */

typedef struct {
    char text[40];
} unit_text;

unit_text format_time(oledsim_time time);       /* exact: "91.250001 us" */
unit_text format_time_short(oledsim_time time); /* four figures: "91.25 us" */
unit_text format_hertz(double hertz);           /* five figures: "10.486 MHz" */

#endif
