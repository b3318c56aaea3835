/* The part of a panel that glass.c keeps. */
#ifndef OLEDSIM_SIM_GLASS_STATE_H
#define OLEDSIM_SIM_GLASS_STATE_H

#include "core/model.h"
#include "oledsim.h"

/* The eye fuses flicker over about this long. It is a whole number of two- and three-frame
 * greyscale cycles, near enough, at the reset frame rates. */
#define GLASS_PERSISTENCE (58 * OLEDSIM_MS)
/* How far back the glass looks to tell flicker from a change of picture. */
#define GLASS_MEMORY (2 * GLASS_PERSISTENCE)

enum { GLASS_DRIVES = 32 };

typedef struct {
    oledsim_time time;
    float light;    /* of a dot at the highest level: its brightness times the slot, in ps */
    float interval; /* since the drive before, in ps */
} glass_drive_record;

typedef struct {
    glass_drive_record drives[GLASS_DRIVES]; /* a ring */
    unsigned latest, count;
    bool is_shown, was_driven_this_frame;
    bool has_banks;
    float banks[BANKS];
} glass_line;

typedef struct {
    int line_of_com[MAX_COMS]; /* -1 where the pin is not connected */
    int line_count;
    span segs; /* those that reach the glass */
    int channels, max_level;
    int line_samples;        /* those SEGs times the channels */
    level_response response; /* as of the last frame's end */
    oledsim_time settle_began, settled_at;
    glass_line lines[MAX_COMS];
} glass;

#endif
