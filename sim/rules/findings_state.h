/* The part of a panel that holds its findings. */
#ifndef OLEDSIM_SIM_RULES_FINDINGS_STATE_H
#define OLEDSIM_SIM_RULES_FINDINGS_STATE_H

#include "oledsim.h"

/* Which byte an occurrence is about. */
typedef enum { SIM_ABOUT_NOTHING, SIM_ABOUT_LAST_BYTE, SIM_ABOUT_NEXT_BYTE } sim_subject;

enum { MAX_FINDINGS = OLEDSIM_MAX_LIMITS + 60 };

/* What is being sent. */
typedef struct {
    uint8_t command[OLEDSIM_MAX_COMMAND];
    uint8_t command_length;
    bool in_data;
    uint8_t page, column;
    bool is_open; /* more bytes of this command are to come */
} finding_subject;

typedef struct {
    oledsim_finding findings[MAX_FINDINGS];
    /* Which byte each place still waits to learn about; SIM_ABOUT_NOTHING once it knows. */
    sim_subject waits[MAX_FINDINGS][OLEDSIM_MAX_PLACES];
    bool any_waits;
    uint64_t bytes_at_last_place[MAX_FINDINGS];
    size_t count;
    uint64_t errors;
    finding_subject subject;
} finding_log;

enum { MAX_WIRING_TEXTS = 6, WIRING_TEXT_SIZE = 320 };

typedef struct {
    char message[WIRING_TEXT_SIZE], hint[WIRING_TEXT_SIZE];
} wiring_text;

typedef struct {
    wiring_text texts[MAX_WIRING_TEXTS];
    size_t count;
} wiring_texts;

#endif
