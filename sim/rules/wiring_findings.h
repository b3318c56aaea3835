/* Findings about signals that the panel cannot see. Whoever wired it raises them, in words. */
#ifndef OLEDSIM_SIM_RULES_WIRING_FINDINGS_H
#define OLEDSIM_SIM_RULES_WIRING_FINDINGS_H

#include "oledsim.h"

enum { MAX_WIRING_TEXTS = 6, WIRING_TEXT_SIZE = 320 };

typedef struct {
    char message[WIRING_TEXT_SIZE], hint[WIRING_TEXT_SIZE];
} wiring_text;

typedef struct {
    wiring_text texts[MAX_WIRING_TEXTS];
    size_t count;
} wiring_texts;

#endif
