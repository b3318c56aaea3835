/* A photograph is the sum, in linear light, of the unlit glass, the dots' faces and their glow.
 * The last two are worked out a cell at a time, widened to pixels once for each row of cells, and
 * blended down the picture. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/optics/glow.h"
#include "sim/optics/unlit_module.h"

/* What an unlit dot's electrode gives back of the room's light. */
static const float unlit_dot = 0.0030F;

/* In pixels to a dot: where stripes begin to show, and where they are as sharp as they get. */
enum { FIRST_STRIPED_SCALE = 6, SHARPEST_STRIPED_SCALE = 18 };

typedef struct {
    optics_geometry geometry;
    int cell_row_size, line_size; /* in floats */
    float *faces, *glow;          /* a triple for each cell */
    float *line;                  /* the row of pixels being made */
    /* Two neighbouring rows of cells, widened to pixels; row n is in slot n % 2. */
    float *face_lines[2], *glow_lines[2];
    int rows_widened;
    float shares[OLEDSIM_MAX_SCALE][OPTICS_CHANNELS]; /* see share_of_pixel */
    unlit_module backdrop;
} rendering;

static optics_rgb row_tint(const oledsim_module *module, int y)
{
    return optics_tint(y < module->band_rows ? module->band_colour : module->colour);
}

static bool has_shades(const oledsim_module *module)
{
    oledsim_chip_info chip = {.size = sizeof chip};
    return oledsim_get_chip_info(module->chip, &chip) && chip.max_level > 1;
}

/* Colour glass is taken to have the monitor's primaries. */
static optics_exposure expose_dot(const float *levels, int channels, optics_rgb tint,
                                  bool is_shaded)
{
    if (channels == OPTICS_CHANNELS) {
        return optics_expose_shade((optics_rgb){{levels[0], levels[1], levels[2]}});
    }
    if (!is_shaded) {
        return optics_expose(tint, levels[0]);
    }
    for (int c = 0; c < OPTICS_CHANNELS; c++) {
        tint.channel[c] *= levels[0];
    }
    return optics_expose_shade(tint);
}

/* Writes a triple for each dot of row y. `scatter` may be NULL. */
static void expose_row(const oledsim_module *module, const oledsim_frame *light, int y, float unlit,
                       float *faces, float *scatter)
{
    optics_rgb tint = row_tint(module, y);
    bool is_shaded = has_shades(module);
    const optics_exposure dark = {0};
    optics_exposure lit = dark;
    float lit_level = 0;
    for (int x = 0; x < module->width; x++) {
        const float *levels = light->light + (y * light->width + x) * light->channels;
        bool is_colour = light->channels == OPTICS_CHANNELS;
        /* The lit dots of a 1-bit row are mostly alike, so the last one's exposure is kept. */
        if (is_colour || (levels[0] > 0 && levels[0] != lit_level)) {
            lit = expose_dot(levels, light->channels, tint, is_shaded);
            lit_level = levels[0];
        }
        const optics_exposure *dot = is_colour || levels[0] > 0 ? &lit : &dark;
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
        float faces[OPTICS_LONGEST_SIDE * OPTICS_CHANNELS];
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

/* How much of a dot's light in one channel falls on a pixel of its cell. A true stripe is three
 * times as bright as its dot, which no monitor could show. So a part of its light is spread over
 * the whole dot, as by a lens, and the less the larger the picture is. */
static float share_of_pixel(const optics_geometry *geometry, bool is_colour, int pixel, int channel)
{
    float of_dot = coverage(pixel, 0, geometry->dot_width);
    if (!is_colour || geometry->cell_width < FIRST_STRIPED_SCALE) {
        return of_dot;
    }
    double stripe_width = geometry->dot_width / OPTICS_CHANNELS;
    float of_stripe = coverage(pixel, channel * stripe_width, stripe_width);
    float enlargement = fminf((float)(geometry->cell_width - FIRST_STRIPED_SCALE) /
                                  (SHARPEST_STRIPED_SCALE - FIRST_STRIPED_SCALE),
                              1);
    float spread = 0.55F - 0.5F * enlargement;
    return spread * of_dot + (1.15F - spread) * of_stripe;
}

static void widen_faces(const rendering *work, const float *cells, float *line)
{
    const optics_geometry *geometry = &work->geometry;
    for (int pixel = 0; pixel < geometry->cell_width; pixel++) {
        const float *shares = work->shares[pixel];
        for (int column = 0; column < geometry->columns; column++) {
            float *out = line + (column * geometry->cell_width + pixel) * OPTICS_CHANNELS;
            for (int c = 0; c < OPTICS_CHANNELS; c++) {
                out[c] = shares[c] * cells[column * OPTICS_CHANNELS + c];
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

static void widen_rows_up_to(rendering *work, int row)
{
    for (; work->rows_widened <= row; work->rows_widened++) {
        int offset = work->rows_widened * work->cell_row_size;
        int slot = work->rows_widened % 2;
        widen_faces(work, work->faces + offset, work->face_lines[slot]);
        widen_glow(&work->geometry, work->glow + offset, work->glow_lines[slot]);
    }
}

/* Adds the light of the two rows of dots whose centres lie either side of pixel row y. */
static void add_light(rendering *work, int y)
{
    const optics_geometry *geometry = &work->geometry;
    double position = (y + 0.5 - geometry->dot_height / 2) / geometry->cell_height;
    int upper = (int)fmin(fmax(position, 0), geometry->rows - 2);
    float share = (float)fmin(fmax(position - upper, 0), 1);
    float upper_cover = coverage(y, upper * geometry->cell_height, geometry->dot_height);
    float lower_cover = coverage(y, (upper + 1) * geometry->cell_height, geometry->dot_height);
    widen_rows_up_to(work, upper + 1);

    const float *upper_faces = work->face_lines[upper % 2];
    const float *lower_faces = work->face_lines[(upper + 1) % 2];
    const float *upper_glow = work->glow_lines[upper % 2];
    const float *lower_glow = work->glow_lines[(upper + 1) % 2];
    float *restrict line = work->line;
    for (int i = 0, size = work->line_size; i < size; i++) {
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
    rendering work = {.geometry = optics_measure(module, scale)};
    const optics_geometry *geometry = &work.geometry;
    work.cell_row_size = geometry->columns * OPTICS_CHANNELS;
    work.line_size = geometry->width * OPTICS_CHANNELS;
    int cells_size = geometry->rows * work.cell_row_size;
    int diagonal = geometry->width + geometry->height;
    int total = 3 * cells_size + 5 * work.line_size + diagonal;
    float *memory = calloc((size_t)total, sizeof *memory);
    if (memory == NULL) {
        return false;
    }
    float *unused = memory;
    work.faces = take(&unused, cells_size);
    work.glow = take(&unused, cells_size);
    work.line = take(&unused, work.line_size);
    for (int slot = 0; slot < 2; slot++) {
        work.face_lines[slot] = take(&unused, work.line_size);
        work.glow_lines[slot] = take(&unused, work.line_size);
    }
    unlit_module_init(&work.backdrop, geometry, take(&unused, diagonal));

    for (int i = 0; i < geometry->cell_width * OPTICS_CHANNELS; i++) {
        int pixel = i / OPTICS_CHANNELS;
        int channel = i % OPTICS_CHANNELS;
        work.shares[pixel][channel] =
            share_of_pixel(geometry, light->channels == OPTICS_CHANNELS, pixel, channel);
    }
    for (int y = 0; y < module->height; y++) {
        int first =
            optics_cell_row(geometry, y) * work.cell_row_size + geometry->left * OPTICS_CHANNELS;
        expose_row(module, light, y, unlit_dot, work.faces + first, work.glow + first);
    }
    optics_glow(geometry, work.glow, take(&unused, cells_size));
    for (int y = 0; y < geometry->height; y++) {
        unlit_module_row(&work.backdrop, y, work.line);
        add_light(&work, y);
        optics_encode(encoder, work.line, (size_t)work.line_size, rgb + (size_t)y * stride);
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
