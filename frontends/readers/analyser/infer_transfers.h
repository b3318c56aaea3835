/* What an I2C table does not state, and only its rows as a whole can show. */
#ifndef OLEDSIM_READERS_ANALYSER_INFER_TRANSFERS_H
#define OLEDSIM_READERS_ANALYSER_INFER_TRANSFERS_H

#include "readers/analyser/analyser_rows.h"
#include "readers/analyser/radix.h"
#include "readers/script/steps.h"

typedef struct {
    char text[64];
} short_text;

short_text short_text_of(const char *text);

typedef struct {
    radix_evidence radix;
    short_text analyser;    /* of several, the one that talks to a display */
    bool eight_bit;         /* addresses are shifted left, over the R/W bit */
    bool width_guessed;     /* nothing in the rows proves eight_bit right */
    bool lost_boundaries;   /* Packet ID never changes */
    bool unanswered;        /* the display's address is there, and was never acknowledged */
    bool acknowledges[256]; /* by address as it is written: some row shows an ACK from it */
} table_conventions;

/* Reads the whole table. Fails if it holds no I2C. */
bool conventions_infer(table_conventions *self, frame_reader *frames, failure *error);
/* Fails with the row's place unless the text is a byte. */
bool conventions_read_byte(const table_conventions *self, const frame_reader *frames,
                           const char *text, uint8_t *byte, failure *error);

#endif
