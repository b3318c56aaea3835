/* A photograph is the sum, in linear light, of the unlit glass, the dots' faces and their glow.
 * The last two are worked out a cell at a time, widened to pixels once for each row of cells, and
 * blended down the picture. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/optics/glass.h"
#include "sim/optics/glow.h"

/* What an unlit dot's electrode gives back of the room's light. */
static const float unlit_dot = 0.0030F;

typedef struct {
    optics_geometry geometry;
    int cell_row_size, line_size; /* in floats */
    float *faces, *glow;          /* a triple for each cell */
    float *line;                  /* the row of pixels being made */
    /* Two neighbouring rows of cells, widened to pixels; row n is in slot n % 2. */
    float *face_lines[2], *glow_lines[2];
    int rows_widened;
    optics_glass glass;
} darkroom;

static optics_rgb row_tint(const oledsim_module *module, int y)
{
    return optics_tint(y < module->band_rows ? module->band_colour : module->colour);
}

/* Writes a triple for each dot of row y. `scatter` may be NULL. */
static void expose_row(const oledsim_module *module, const oledsim_frame *light, int y, float unlit,
                       float *faces, float *scatter)
{
    optics_rgb tint = row_tint(module, y);
    const optics_exposure dark = {0};
    optics_exposure lit = dark;
    float lit_level = 0;
    for (int x = 0; x < module->width; x++) {
        float level = light->light[(y * light->width + x) * light->channels];
        if (level > 0 && level != lit_level) {
            lit = optics_expose(tint, level);
            lit_level = level;
        }
        const optics_exposure *dot = level > 0 ? &lit : &dark;
        for (int c = 0; c < OPTICS_CHANNELS; c++) {
            faces[x * OPTICS_CHANNELS + c] = dot->face.channel[c] + unlit;
        }
        if (scatter != NULL) {
            memcpy(scatter + x * OPTICS_CHANNELS, &dot->scatter, sizeof dot->scatter);
        }
    }
}

static void render_dots(const oledsim_module *module, const oledsim_frame *light,
                        const optics_encoder *encoder, uint8_t *rgb, size_t stride)
{
    for (int y = 0; y < module->height; y++) {
        float faces[OLEDSIM_MAX_WIDTH * OPTICS_CHANNELS];
        expose_row(module, light, y, 0, faces, NULL);
        optics_encode(encoder, faces, (size_t)module->width * OPTICS_CHANNELS,
                      rgb + (size_t)y * stride);
    }
}

/* How much of a pixel lies within a dot. */
static float coverage(int pixel, double dot_start, double dot_size)
{
    return (float)fmax(0, fmin(pixel + 1, dot_start + dot_size) - fmax(pixel, dot_start));
}

static void widen_faces(const optics_geometry *geometry, const float *cells, float *line)
{
    for (int pixel = 0; pixel < geometry->cell_width; pixel++) {
        float covered = coverage(pixel, 0, geometry->dot_width);
        for (int column = 0; column < geometry->columns; column++) {
            float *out = line + (column * geometry->cell_width + pixel) * OPTICS_CHANNELS;
            for (int c = 0; c < OPTICS_CHANNELS; c++) {
                out[c] = covered * cells[column * OPTICS_CHANNELS + c];
            }
        }
    }
}

/* Interpolates between the centres of the dots. */
static void widen_glow(const optics_geometry *geometry, const float *cells, float *line)
{
    for (int pixel = 0; pixel < geometry->cell_width; pixel++) {
        double off_centre = (pixel + 0.5 - geometry->dot_width / 2) / geometry->cell_width;
        int toward = off_centre < 0 ? -1 : 1;
        float share = (float)fabs(off_centre);
        for (int column = 0; column < geometry->columns; column++) {
            bool inside = column + toward >= 0 && column + toward < geometry->columns;
            const float *own = cells + column * OPTICS_CHANNELS;
            const float *other = inside ? own + toward * OPTICS_CHANNELS : own;
            float *out = line + (column * geometry->cell_width + pixel) * OPTICS_CHANNELS;
            for (int c = 0; c < OPTICS_CHANNELS; c++) {
                out[c] = own[c] * (1 - share) + other[c] * share;
            }
        }
    }
}

static void widen_through(darkroom *room, int row)
{
    for (; room->rows_widened <= row; room->rows_widened++) {
        int offset = room->rows_widened * room->cell_row_size;
        int slot = room->rows_widened % 2;
        widen_faces(&room->geometry, room->faces + offset, room->face_lines[slot]);
        widen_glow(&room->geometry, room->glow + offset, room->glow_lines[slot]);
    }
}

/* Adds the light of the two rows of dots whose centres lie either side of pixel row y. */
static void add_light(darkroom *room, int y)
{
    const optics_geometry *geometry = &room->geometry;
    double position = (y + 0.5 - geometry->dot_height / 2) / geometry->cell_height;
    int upper = (int)fmin(fmax(position, 0), geometry->rows - 2);
    float share = (float)fmin(fmax(position - upper, 0), 1);
    float upper_cover = coverage(y, upper * geometry->cell_height, geometry->dot_height);
    float lower_cover = coverage(y, (upper + 1) * geometry->cell_height, geometry->dot_height);
    widen_through(room, upper + 1);

    const float *upper_faces = room->face_lines[upper % 2];
    const float *lower_faces = room->face_lines[(upper + 1) % 2];
    const float *upper_glow = room->glow_lines[upper % 2];
    const float *lower_glow = room->glow_lines[(upper + 1) % 2];
    float *restrict line = room->line;
    for (int i = 0, size = room->line_size; i < size; i++) {
        line[i] += upper_cover * upper_faces[i] + lower_cover * lower_faces[i] +
                   (1 - share) * upper_glow[i] + share * lower_glow[i];
    }
}

static float *take(float **memory, int count)
{
    *memory += count;
    return *memory - count;
}

static bool photograph(const oledsim_module *module, const oledsim_frame *light, int scale,
                       const optics_encoder *encoder, uint8_t *rgb, size_t stride)
{
    darkroom room = {.geometry = optics_measure(module, scale)};
    const optics_geometry *geometry = &room.geometry;
    room.cell_row_size = geometry->columns * OPTICS_CHANNELS;
    room.line_size = geometry->width * OPTICS_CHANNELS;
    int cells_size = geometry->rows * room.cell_row_size;
    int diagonal = geometry->width + geometry->height;
    int total = 3 * cells_size + 5 * room.line_size + diagonal;
    float *memory = calloc((size_t)total, sizeof *memory);
    if (memory == NULL) {
        return false;
    }
    float *unused = memory;
    room.faces = take(&unused, cells_size);
    room.glow = take(&unused, cells_size);
    room.line = take(&unused, room.line_size);
    for (int slot = 0; slot < 2; slot++) {
        room.face_lines[slot] = take(&unused, room.line_size);
        room.glow_lines[slot] = take(&unused, room.line_size);
    }
    optics_glass_init(&room.glass, geometry, take(&unused, diagonal));

    for (int y = 0; y < module->height; y++) {
        int first =
            optics_cell_row(geometry, y) * room.cell_row_size + geometry->left * OPTICS_CHANNELS;
        expose_row(module, light, y, unlit_dot, room.faces + first, room.glow + first);
    }
    optics_glow(geometry, room.glow, take(&unused, cells_size));
    for (int y = 0; y < geometry->height; y++) {
        optics_glass_row(&room.glass, y, room.line);
        add_light(&room, y);
        optics_encode(encoder, room.line, (size_t)room.line_size, rgb + (size_t)y * stride);
    }
    free(memory);
    return true;
}

bool oledsim_render_frame(const oledsim_module *module, const oledsim_frame *light, int scale,
                          uint8_t *rgb, size_t stride)
{
    int width = 0;
    oledsim_render_size(module, scale, &width, NULL);
    bool covers_glass = width > 0 && light != NULL && light->light != NULL &&
                        light->width >= module->width && light->height >= module->height;
    if (!covers_glass || rgb == NULL || stride < (size_t)width * OPTICS_CHANNELS) {
        return false;
    }
    optics_encoder encoder;
    optics_encoder_init(&encoder);
    if (scale > 1) {
        return photograph(module, light, scale, &encoder, rgb, stride);
    }
    render_dots(module, light, &encoder, rgb, stride);
    return true;
}
