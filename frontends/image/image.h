/* Pictures of the glass: written to files and terminals, read back, and compared. Each shows the
 * panel as it is mounted: see oledsim_set_rotation. */
#ifndef OLEDSIM_IMAGE_IMAGE_H
#define OLEDSIM_IMAGE_IMAGE_H

#include "playback/player.h"

/* Wherever a scale is asked for, it is 1 to OLEDSIM_MAX_SCALE, or 0 for the format's default. */
#define IMAGE_PNG_SCALE 8
#define IMAGE_GIF_SCALE 5

typedef enum { IMAGE_PNG, IMAGE_PBM, IMAGE_PGM, IMAGE_PPM, IMAGE_GIF } image_format;
/* In the same order, for parse_choice. */
#define IMAGE_FORMAT_NAMES "png|pbm|pgm|ppm|gif"

/* By the name's ending, in any letter case. "-" is a PNG. */
bool image_format_of(const char *path, image_format *format, failure *error);

/* The glass as it is now; "-" is standard output. PBM, PGM and PPM ignore the scale, and a GIF is a
 * still. */
bool image_write(const char *path, image_format format, oledsim *sim, int scale, failure *error);

#define IMAGE_GIF_MAX_FRAMES 1500
#define IMAGE_GIF_FRAME_RATE 25

typedef struct {
    oledsim_time from;  /* OLEDSIM_NONE for the start of the input */
    oledsim_time until; /* OLEDSIM_NEVER for its end */
    int scale;
    int frame_rate; /* looks at the glass in a second, or 0 for IMAGE_GIF_FRAME_RATE */
    /* If set, this is told the time of each look. */
    void (*on_look)(void *context, const source *input, oledsim_time time);
    /* If set, this is called before anything is said on standard error. */
    void (*before_remark)(void *context);
    void *context;
} animation_setup;

/* Plays the input into an animated GIF that runs in real time. With no `until` it plays to the end
 * and leaves the panel there, not finished; otherwise the panel ends at `until`. It says on
 * standard error if the file is large, or skips to the last picture at IMAGE_GIF_MAX_FRAMES. */
bool image_write_animation(const char *path, player *playing, const animation_setup *setup,
                           failure *error);

/* Two dot rows to a line, or four on a narrow terminal. In true colour if `out` is a terminal and
 * NO_COLOR is not set. */
void image_print(FILE *out, oledsim *sim);

/* The endings of expected pictures, without the dot, the most exact first. NULL ends the list. */
extern const char *const image_expected_endings[];

/* Reads a picture of this module's glass, mounted at `rotation`, as a frame for
 * oledsim_expect_frame. A picture of some other glass is read too, with its own size, so that the
 * comparison can report it. The caller destroys the frame, which is NULL on failure. */
oledsim_frame *image_load_expected(const char *path, const oledsim_module *module, int rotation,
                                   failure *error);
/* The same for a file in memory. `name` is for messages. */
oledsim_frame *image_parse_expected(const char *name, const uint8_t *bytes, size_t size,
                                    const oledsim_module *module, int rotation, failure *error);

/* A PNG file in memory. The caller frees `bytes`. */
typedef struct {
    uint8_t *bytes;
    size_t size;
    int width, height;
} image_png;

bool image_photograph_png(oledsim *sim, int scale, image_png *png, failure *error);
/* The expected picture, the one that is shown (OLEDSIM_FRAME_MOUNTED), and where they differ. Their
 * sizes may differ. A NULL frame is reported as a lack of memory. */
bool image_draw_difference(const oledsim_frame *expected, const oledsim_frame *shown,
                           image_png *png, failure *error);

#endif
