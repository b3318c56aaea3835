#include "sim/optics/unlit_module.h"

#include <math.h>

/* The makers give the glass's outline only. The rest is drawn by eye, after chip-on-glass parts. */
typedef struct {
    optics_rgb colour;
    float gloss;
} material;

static const material bench = {{{0.0060F, 0.0066F, 0.0082F}}, 0};
static const material shadow = {{{0.0022F, 0.0024F, 0.0030F}}, 0};
static const material lit_edge = {{{0.034F, 0.038F, 0.044F}}, 9};
static const material shaded_edge = {{{0.016F, 0.018F, 0.022F}}, 4};
static const material bare_glass = {{{0.0075F, 0.0085F, 0.0105F}}, 2};
static const material polariser = {{{0.0008F, 0.0009F, 0.0013F}}, 1};
static const material tracks = {{{0.0135F, 0.0150F, 0.0175F}}, 2};
static const material silicon = {{{0.0026F, 0.0027F, 0.0034F}}, 0};
static const material flex = {{{0.0150F, 0.0100F, 0.0050F}}, 0};
static const material copper = {{{0.0340F, 0.0230F, 0.0110F}}, 0};

enum { FLEX_TRACKS = 30 };

/* In cells. */
typedef struct {
    double left, top, right, bottom;
} area;

static area inset(area outer, double by)
{
    return (area){outer.left + by, outer.top + by, outer.right - by, outer.bottom - by};
}

static void lay(unlit_module *glass, const optics_geometry *geometry, area where, material what)
{
    glass->patches[glass->count++] = (optics_patch){
        .left = (int)lround(where.left * geometry->cell_width),
        .right = (int)fmin(round(where.right * geometry->cell_width), geometry->width),
        .top = (int)lround(where.top * geometry->cell_height),
        .bottom = (int)lround(where.bottom * geometry->cell_height),
        .colour = what.colour,
        .gloss = what.gloss,
    };
}

/* A sheet whose cut edge catches the light from the top left. */
static void lay_sheet(unlit_module *glass, const optics_geometry *geometry, area where,
                      material face)
{
    double edge = fmax(0.22, 1.0 / geometry->cell_width);
    lay(glass, geometry, where, shaded_edge);
    lay(glass, geometry, (area){where.left, where.top, where.right - edge, where.bottom - edge},
        lit_edge);
    lay(glass, geometry, inset(where, edge), face);
}

/* A part of the ledge, as shares of it: `across` runs along the glass's edge from its middle, and
 * `out` from the edge of the cover toward the flex. */
static area on_ledge(const optics_geometry *geometry, area ledge, double first_across,
                     double last_across, double first_out, double last_out)
{
    double width = ledge.right - ledge.left;
    double height = ledge.bottom - ledge.top;
    if (geometry->ledge_columns > 0) {
        double middle = ledge.top + height / 2;
        return (area){ledge.left + first_out * width, middle + first_across * height,
                      ledge.left + last_out * width, middle + last_across * height};
    }
    double middle = ledge.left + width / 2;
    return (area){middle + first_across * width, ledge.top + first_out * height,
                  middle + last_across * width, ledge.top + last_out * height};
}

static void lay_chip_and_flex(unlit_module *glass, const optics_geometry *geometry, area ledge)
{
    bool is_on_right = geometry->ledge_columns > 0;
    int depth = geometry->ledge_rows + geometry->ledge_columns;
    double picture_edge = 1 + (double)OPTICS_SURROUND / depth;
    double chip_reach = is_on_right ? 0.3 : 0.14;
    double flex_reach = is_on_right ? 0.36 : 0.24;
    lay(glass, geometry, on_ledge(geometry, ledge, -0.36, 0.36, 0, 0.2), tracks);
    lay_sheet(glass, geometry, on_ledge(geometry, ledge, -chip_reach, chip_reach, 0.2, 0.52),
              silicon);
    lay(glass, geometry, on_ledge(geometry, ledge, -flex_reach, flex_reach, 0.68, picture_edge),
        flex);
    int count = is_on_right ? FLEX_TRACKS / 2 : FLEX_TRACKS;
    double pitch = 2 * flex_reach / (count + 1);
    for (int i = 1; i <= count; i++) {
        double centre = i * pitch - flex_reach;
        lay(glass, geometry,
            on_ledge(geometry, ledge, centre - pitch / 4, centre + pitch / 4, 0.68 + 0.5 / depth,
                     picture_edge),
            copper);
    }
}

/* A window's reflection, which fades toward the bottom right. */
static float reflection(float along)
{
    float off_streak = (along - 0.2F) / 0.13F;
    return 0.0022F * (1 - along) * (1 - along) + 0.0016F * expf(-off_streak * off_streak);
}

void unlit_module_init(unlit_module *glass, const optics_geometry *geometry, float *sheen)
{
    *glass = (unlit_module){.width = geometry->width, .height = geometry->height, .sheen = sheen};
    int diagonal = glass->width + glass->height;
    for (int i = 0; i < diagonal; i++) {
        sheen[i] = reflection((float)i / (float)diagonal);
    }
    area all = {0, 0, geometry->columns, geometry->rows};
    area base = inset(all, OPTICS_SURROUND);
    area cover = {base.left, base.top, base.right - geometry->ledge_columns,
                  base.bottom - geometry->ledge_rows};
    lay(glass, geometry, all, bench);
    lay(glass, geometry,
        (area){base.left + 0.5, base.top + 0.5, base.right + 0.5, base.bottom + 0.7}, shadow);
    if (geometry->ledge_rows > 0 || geometry->ledge_columns > 0) {
        area below = {base.left, cover.bottom, base.right, base.bottom};
        area beside = {cover.right, base.top, base.right, base.bottom};
        lay_sheet(glass, geometry, base, bare_glass);
        lay_chip_and_flex(glass, geometry, geometry->ledge_rows > 0 ? below : beside);
    }
    lay_sheet(glass, geometry, cover, bare_glass);
    lay(glass, geometry, inset(cover, 1.25), polariser);
}

static void paint(const optics_patch *patch, const float *sheen, int from, int to, float *row)
{
    optics_rgb colour = patch->colour;
    float gloss = patch->gloss;
    for (int x = from; x < to; x++) {
        for (int c = 0; c < OPTICS_CHANNELS; c++) {
            row[x * OPTICS_CHANNELS + c] = colour.channel[c] + gloss * sheen[x];
        }
    }
}

void unlit_module_row(const unlit_module *glass, int y, float *row)
{
    /* The frontmost patch hides most of the row, so the others are painted only beside it. */
    const optics_patch *front = NULL;
    for (int i = 0; i < glass->count; i++) {
        if (y >= glass->patches[i].top && y < glass->patches[i].bottom) {
            front = &glass->patches[i];
        }
    }
    if (front == NULL) {
        return;
    }
    const float *sheen = glass->sheen + y;
    for (const optics_patch *patch = glass->patches; patch < front; patch++) {
        if (y >= patch->top && y < patch->bottom) {
            paint(patch, sheen, patch->left,
                  patch->right < front->left ? patch->right : front->left, row);
            paint(patch, sheen, patch->left > front->right ? patch->left : front->right,
                  patch->right, row);
        }
    }
    paint(front, sheen, front->left, front->right, row);
}
