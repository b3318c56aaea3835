/* Rectangles and text, in the screen's own pixels. */
#ifndef OLEDSIM_SDL_CANVAS_H
#define OLEDSIM_SDL_CANVAS_H

#include "base/failure.h"
#include "sdl/ui/areas.h"

/* 0xRRGGBB, with any transparency in the top byte. */
typedef uint32_t ink;

enum {
    INK_DESK = 0x0A0B0E,
    INK_BENCH = 0x121316, /* the background of a photograph */
    INK_CARD = 0x15181E,
    INK_RAISED = 0x252A34,
    INK_FAINT = 0x6F798A,
    INK_LABEL = 0x98A2B3,
    INK_TEXT = 0xDDE2EA,
    INK_ACCENT = 0x45BDFF,
    INK_GOOD = 0x5FD394,
    INK_WARNING = 0xFFC247,
    INK_ERROR = 0xFF6A62,
};

#define INK_SEEN_THROUGH(colour, transparency) ((ink)(colour) | (ink)(transparency) << 24)

typedef enum { FACE_TEXT, FACE_BOLD, FACE_MONO, FACE_HEADING, FACE_COUNT } typeface;

typedef struct {
    typeface face;
    ink colour;
} pen;

typedef struct canvas canvas;

canvas *canvas_open(SDL_Renderer *renderer, failure *error);
/* Harmless on NULL. */
void canvas_close(canvas *self);
/* Sets the size of text, and forgets every texture if it changes or `afresh` is set. */
bool canvas_set_size(canvas *self, int pixels, bool afresh, failure *error);
int canvas_line_height(const canvas *self);

void canvas_fill(canvas *self, SDL_Rect area, ink colour);
void canvas_rounded(canvas *self, SDL_Rect area, int radius, ink colour);
/* Just outside the area. */
void canvas_outline(canvas *self, SDL_Rect area, int thickness, ink colour);

int canvas_measure(canvas *self, typeface face, const char *text);
/* Each draws one line in the vertical middle of `line`, cut with an ellipsis if it is too long,
 * and takes the width used from that side of it. */
void canvas_text(canvas *self, SDL_Rect *line, pen style, const char *format, ...)
    PRINTF_LIKE(4, 5);
void canvas_text_right(canvas *self, SDL_Rect *line, pen style, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* Wraps at spaces, and takes the lines used from the top of `area`. */
void canvas_paragraph(canvas *self, SDL_Rect *area, pen style, const char *text);
int canvas_paragraph_height(canvas *self, int width, typeface face, const char *text);

#endif
