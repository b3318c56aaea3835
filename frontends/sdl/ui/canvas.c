#include "sdl/ui/canvas.h"

#include <SDL_ttf.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "sdl/ui/fonts.h"

enum { GLYPH_SLOTS = 509, LONGEST_LINE = 512, ELLIPSIS = 0x2026, REPLACEMENT = 0xFFFD };

static const struct {
    font_kind font;
    double size;
} faces[FACE_COUNT] = {
    [FACE_TEXT] = {FONT_SANS, 0.93},
    [FACE_BOLD] = {FONT_SANS_BOLD, 0.93},
    [FACE_MONO] = {FONT_MONO, 0.93},
    [FACE_HEADING] = {FONT_SANS_BOLD, 0.76},
};

typedef struct {
    uint32_t character;
    SDL_Texture *texture; /* white; NULL for a blank */
    int offset, width, height, advance;
} glyph;

struct canvas {
    SDL_Renderer *renderer;
    char *paths[FONT_KINDS];
    int size;
    TTF_Font *fonts[FACE_COUNT];
    glyph glyphs[FACE_COUNT][GLYPH_SLOTS];
};

/* ---- Fonts --------------------------------------------------------------------------------- */

canvas *canvas_open(SDL_Renderer *renderer, failure *error)
{
    canvas *self = calloc(1, sizeof *self);
    if (self == NULL || TTF_Init() != 0) {
        free(self);
        fail_memory(error);
        return NULL;
    }
    self->renderer = renderer;
    fonts_find(self->paths);
    SDL_SetRenderDrawBlendMode(renderer, SDL_BLENDMODE_BLEND);
    return self;
}

static void forget_glyph(glyph *shape)
{
    if (shape->texture != NULL) {
        SDL_DestroyTexture(shape->texture);
    }
    *shape = (glyph){0};
}

static void forget_fonts(canvas *self)
{
    for (int face = 0; face < FACE_COUNT; face++) {
        for (int slot = 0; slot < GLYPH_SLOTS; slot++) {
            forget_glyph(&self->glyphs[face][slot]);
        }
        if (self->fonts[face] != NULL) {
            TTF_CloseFont(self->fonts[face]);
            self->fonts[face] = NULL;
        }
    }
    self->size = 0;
}

void canvas_close(canvas *self)
{
    if (self == NULL) {
        return;
    }
    forget_fonts(self);
    for (int kind = 0; kind < FONT_KINDS; kind++) {
        free(self->paths[kind]);
    }
    free(self);
    TTF_Quit();
}

bool canvas_set_size(canvas *self, int pixels, bool afresh, failure *error)
{
    if (pixels == self->size && !afresh) {
        return true;
    }
    forget_fonts(self);
    for (int face = 0; face < FACE_COUNT; face++) {
        const char *path = self->paths[faces[face].font];
        if (path != NULL) {
            self->fonts[face] = TTF_OpenFont(path, (int)lround(pixels * faces[face].size));
        }
        if (self->fonts[face] == NULL) {
            fail(error, "the window has no font: %s",
                 path != NULL ? TTF_GetError() : "fontconfig finds none");
            return fail_hint(error, "install fonts-dejavu-core");
        }
    }
    self->size = pixels;
    return true;
}

int canvas_line_height(const canvas *self)
{
    return self->size * 13 / 10;
}

static const glyph *glyph_of(canvas *self, typeface face, uint32_t character)
{
    glyph *shape = &self->glyphs[face][character % GLYPH_SLOTS];
    if (shape->character == character) {
        return shape;
    }
    forget_glyph(shape);
    shape->character = character;
    TTF_Font *font = self->fonts[face];
    TTF_GlyphMetrics32(font, character, &shape->offset, NULL, NULL, NULL, &shape->advance);
    shape->offset = SDL_min(shape->offset, 0);
    shape->advance += face == FACE_HEADING ? self->size / 12 : 0;
    SDL_Color white = {UINT8_MAX, UINT8_MAX, UINT8_MAX, UINT8_MAX};
    SDL_Surface *surface =
        character != ' ' ? TTF_RenderGlyph32_Blended(font, character, white) : NULL;
    if (surface != NULL) {
        shape->texture = SDL_CreateTextureFromSurface(self->renderer, surface);
        shape->width = surface->w;
        shape->height = surface->h;
        SDL_FreeSurface(surface);
    }
    return shape;
}

/* ---- Shapes -------------------------------------------------------------------------------- */

void canvas_fill(canvas *self, SDL_Rect area, ink colour)
{
    if (area.w <= 0 || area.h <= 0) {
        return;
    }
    SDL_SetRenderDrawBlendMode(self->renderer,
                               colour >> 24 != 0 ? SDL_BLENDMODE_BLEND : SDL_BLENDMODE_NONE);
    SDL_SetRenderDrawColor(self->renderer, (Uint8)(colour >> 16), (Uint8)(colour >> 8),
                           (Uint8)colour, (Uint8)(UINT8_MAX - (colour >> 24)));
    SDL_RenderFillRect(self->renderer, &area);
}

void canvas_rounded(canvas *self, SDL_Rect area, int radius, ink colour)
{
    radius = SDL_min(radius, SDL_min(area.w, area.h) / 2);
    for (int row = 0; row < radius; row++) {
        double rise = radius - row - 0.5;
        int indent = (int)lround(radius - sqrt(radius * radius - rise * rise));
        canvas_fill(self, shrunk(cut_top(&area, 1), indent, 0), colour);
        canvas_fill(self, shrunk(cut_bottom(&area, 1), indent, 0), colour);
    }
    canvas_fill(self, area, colour);
}

void canvas_outline(canvas *self, SDL_Rect area, int thickness, ink colour)
{
    area = shrunk(area, -thickness, -thickness);
    canvas_fill(self, cut_top(&area, thickness), colour);
    canvas_fill(self, cut_bottom(&area, thickness), colour);
    canvas_fill(self, cut_left(&area, thickness), colour);
    canvas_fill(self, cut_right(&area, thickness), colour);
}

/* ---- Text ---------------------------------------------------------------------------------- */

static uint32_t next_character(const char **text, const char *end)
{
    const unsigned char *bytes = (const unsigned char *)*text;
    size_t length = text_printable_length(*text, (size_t)(end - *text));
    *text += length > 0 ? length : 1;
    if (length <= 1) {
        return length == 1 ? bytes[0] : REPLACEMENT;
    }
    uint32_t character = bytes[0] & 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    return character;
}

static int span_width(canvas *self, typeface face, const char *text, const char *end)
{
    int width = 0;
    while (text < end) {
        width += glyph_of(self, face, next_character(&text, end))->advance;
    }
    return width;
}

int canvas_measure(canvas *self, typeface face, const char *text)
{
    return span_width(self, face, text, text + strlen(text));
}

static void draw_character(canvas *self, SDL_Rect *line, pen style, uint32_t character)
{
    const glyph *shape = glyph_of(self, style.face, character);
    if (shape->texture != NULL && shape->advance <= line->w) {
        int baseline = line->y + line->h / 2 + (self->size + 1) / 3;
        SDL_Rect place = {line->x + shape->offset,
                          baseline - TTF_FontAscent(self->fonts[style.face]), shape->width,
                          shape->height};
        SDL_SetTextureColorMod(shape->texture, (Uint8)(style.colour >> 16),
                               (Uint8)(style.colour >> 8), (Uint8)style.colour);
        SDL_RenderCopy(self->renderer, shape->texture, NULL, &place);
    }
    cut_left(line, shape->advance);
}

static void draw_span(canvas *self, SDL_Rect *line, pen style, const char *text, const char *end)
{
    if (line->h < self->size) {
        return;
    }
    bool fits = span_width(self, style.face, text, end) <= line->w;
    int reserve = fits ? 0 : glyph_of(self, style.face, ELLIPSIS)->advance;
    while (text < end) {
        uint32_t character = next_character(&text, end);
        if (glyph_of(self, style.face, character)->advance + reserve > line->w) {
            draw_character(self, line, style, ELLIPSIS);
            cut_left(line, line->w);
            return;
        }
        draw_character(self, line, style, character);
    }
}

void canvas_text(canvas *self, SDL_Rect *line, pen style, const char *format, ...)
{
    char text[LONGEST_LINE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    draw_span(self, line, style, text, text + strlen(text));
}

void canvas_text_right(canvas *self, SDL_Rect *line, pen style, const char *format, ...)
{
    char text[LONGEST_LINE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    SDL_Rect place = cut_right(line, canvas_measure(self, style.face, text));
    draw_span(self, &place, style, text, text + strlen(text));
}

/* Where the first line of the text ends: after one word at least. */
static const char *line_end(canvas *self, typeface face, const char *text, int width)
{
    const char *end = text + strcspn(text, " \n");
    while (*end == ' ') {
        const char *longer = end + 1 + strcspn(end + 1, " \n");
        if (span_width(self, face, text, longer) > width) {
            break;
        }
        end = longer;
    }
    return end;
}

void canvas_paragraph(canvas *self, SDL_Rect *area, pen style, const char *text)
{
    int height = canvas_line_height(self);
    while (*text != '\0' && area->h >= height) {
        SDL_Rect line = cut_top(area, height);
        const char *end =
            area->h >= height ? line_end(self, style.face, text, line.w) : strchrnul(text, '\n');
        draw_span(self, &line, style, text, end);
        text = end + (*end != '\0');
    }
}

int canvas_paragraph_height(canvas *self, int width, typeface face, const char *text)
{
    int lines = 0;
    for (; *text != '\0'; lines++) {
        text = line_end(self, face, text, width);
        text += *text != '\0';
    }
    return lines * canvas_line_height(self);
}
