/* What the files that word findings share. */
#ifndef OLEDSIM_REPORT_PHRASES_H
#define OLEDSIM_REPORT_PHRASES_H

#include <stdio.h>

#include "base/units.h"
#include "report/wording/finding_text.h"

#define SAY(...) snprintf(text->message, sizeof text->message, __VA_ARGS__)
#define HINT(...) snprintf(text->hint, sizeof text->hint, __VA_ARGS__)

typedef struct {
    char text[3 * OLEDSIM_MAX_COMMAND + 1];
} hex_text;

/* "81 7F" */
hex_text format_bytes(const uint8_t *bytes, size_t count);

oledsim_chip_info chip_info_of(oledsim_chip chip);

/* Each is false for a cause that is not of its family. */
bool describe_timing(const oledsim_config *config, const oledsim_occurrence *at,
                     finding_text *text);
bool describe_bus(const oledsim_config *config, const oledsim_occurrence *at, finding_text *text);
bool describe_wiring(const oledsim_occurrence *at, finding_text *text);
bool describe_command(const oledsim_config *config, const oledsim_occurrence *at,
                      finding_text *text);
bool describe_power(const oledsim_config *config, const oledsim_occurrence *at, finding_text *text);
bool describe_picture(const oledsim_config *config, const oledsim_occurrence *at,
                      finding_text *text);
bool describe_mismatch(const oledsim_config *config, const oledsim_occurrence *at,
                       finding_text *text);
bool describe_addressing(const oledsim_config *config, const oledsim_occurrence *at,
                         finding_text *text);
bool describe_mix_up(const oledsim_config *config, const oledsim_occurrence *at,
                     finding_text *text);
bool describe_look(const oledsim_config *config, const oledsim_occurrence *at, finding_text *text);

#endif
