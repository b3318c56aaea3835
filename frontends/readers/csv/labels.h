/* What a column's label says: "Time [s]", "time_us", "Second", "CH 1 (V)". */
#ifndef OLEDSIM_READERS_CSV_LABELS_H
#define OLEDSIM_READERS_CSV_LABELS_H

#include <stdbool.h>
#include <stddef.h>

#define UNIT_UNSTATED (-1)
#define UNIT_UNKNOWN (-2)

typedef struct {
    char word[32]; /* before the unit; cut short if it is longer */
    char unit[32];
    bool bracketed;
    size_t word_length; /* in the label */
} label_parts;

label_parts label_split(const char *label);

/* The power of ten, in ps, of the unit that the label is or ends with; or UNIT_UNSTATED; or
 * UNIT_UNKNOWN for something else in brackets. */
int label_time_unit(const char *label);
/* "Time" or the like, with or without a unit. */
bool label_says_time(const char *label);
/* "Sample", "Index" or the like. */
bool label_says_count(const char *label);
/* Volts to a unit of the column, or 0 if the label does not say that it holds volts. */
double label_volts(const char *label);
/* It gives a kind of value and no name: "Volt", "logic", "(mV)". */
bool label_is_only_a_unit(const char *label);
/* The radix of Logic 1.x's one column for all channels, "Data[Hex]"; 0 for any other label. */
unsigned label_packed_radix(const char *label);

#endif
