/* What the files that word findings share. */
#ifndef OLEDSIM_REPORT_PHRASES_H
#define OLEDSIM_REPORT_PHRASES_H

#include <stdio.h>

#include "base/failure.h"
#include "base/units.h"
#include "oledsim.h"
#include "report/wording/text_parts.h"

#define SAY(...) snprintf(text->message, sizeof text->message, __VA_ARGS__)
#define HINT(...) snprintf(text->hint, sizeof text->hint, __VA_ARGS__)
/* Adds a sentence to the hint. */
#define APPEND_HINT(...) hint_append(text, __VA_ARGS__)
void hint_append(finding_text *text, const char *format, ...) PRINTF_LIKE(2, 3);

typedef struct {
    char text[3 * OLEDSIM_MAX_COMMAND + 1];
} hex_text;

/* "81 7F" */
hex_text format_bytes(const uint8_t *bytes, size_t count);

oledsim_chip_info chip_info_of(oledsim_chip chip);
/* The bytes that switch the chip's charge pump, such as "8D 14". */
const char *pump_command(oledsim_chip chip, bool on);

/* Whether the set-up is for a controller that is not emulated. */
bool traffic_is_foreign(const oledsim *sim);
/* Rewords a finding that has been described, where the rest of its run says more. */
void describe_in_context(const oledsim *sim, const oledsim_occurrence *at, finding_text *text);

/* Adds what the chip's own descriptor knows about a finding that has been described. */
void add_chip_advice(const oledsim_config *config, const oledsim_occurrence *at,
                     finding_text *text);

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
bool describe_raster(const oledsim_config *config, const oledsim_occurrence *at,
                     finding_text *text);
bool describe_look(const oledsim_config *config, const oledsim_occurrence *at, finding_text *text);

/* The numbers of the outermost bits that are set. Both are 0 for an empty mask. */
static inline int lowest_bit(unsigned mask)
{
    return mask != 0 ? __builtin_ctz(mask) : 0;
}

static inline int highest_bit(unsigned mask)
{
    return mask != 0 ? 31 - __builtin_clz(mask) : 0;
}

#endif
