/* What each row of dots has lately been driven with, and so what it shows. */
#ifndef OLEDSIM_SIM_GLASS_H
#define OLEDSIM_SIM_GLASS_H

#include "core/drive.h"
#include "oledsim.h"

/* The eye fuses flicker over about this long. It is a whole number of two- and three-frame
 * greyscale cycles, near enough, at the reset frame rates. */
#define GLASS_PERSISTENCE (58 * OLEDSIM_MS)
/* How far back the glass looks to tell flicker from a change of picture. */
#define GLASS_MEMORY (2 * GLASS_PERSISTENCE)

enum { GLASS_DRIVES = 32 };

typedef struct {
    oledsim_time time;
    float light;    /* of a lit dot: its level times the length of the slot, in ps */
    float interval; /* since the drive before, in ps */
} glass_drive_record;

typedef struct {
    uint32_t dots[OLEDSIM_MAX_WIDTH]; /* bit n: lit by the drive n before the latest */
    glass_drive_record drives[GLASS_DRIVES];
    unsigned latest, count;
    bool has_banks;
    float banks[BANKS];
} glass_row;

typedef struct {
    int y_of_com[ROWS];                /* -1 where the pin is not connected */
    uint64_t shown, driven_this_frame; /* bit y */
    oledsim_time settle_began, settled_at;
    glass_row rows[OLEDSIM_MAX_HEIGHT];
} glass;

void glass_init(glass *self, const oledsim_module *module);
/* `level` is a lit dot's brightness during the slot. Gives the lit dots, weighted by their bank. */
double glass_drive(glass *self, const oledsim_module *module, int y, const driven_row *row,
                   double level);
/* Rows that a whole frame has not driven are dark. */
void glass_end_frame(glass *self);
void glass_darken(glass *self);
/* The input stood still over this span; at its end the eye has forgotten the picture before. */
void glass_settle(glass *self, oledsim_time began, oledsim_time ended);

uint8_t glass_level(const glass *self, int x, int y);
/* Fills the samples of a frame of light, which begin as zeros. */
void glass_fill_light(const oledsim *sim, float *light);

#endif
