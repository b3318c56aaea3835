#include "image/palette.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Larger photographs hold no colours that this one lacks. */
enum { LARGEST_CARD_SCALE = 5 };

typedef struct {
    uint32_t colour, pixels;
    int distance; /* to the nearest colour chosen so far */
    float weight;
} candidate;

static size_t slot_of(uint32_t colour)
{
    return (colour * UINT32_C(2654435761)) >> 16;
}

static int distance_between(uint32_t a, uint32_t b)
{
    int red = (int)(a >> 16) - (int)(b >> 16);
    int green = (int)(a >> 8 & 0xFF) - (int)(b >> 8 & 0xFF);
    int blue = (int)(a & 0xFF) - (int)(b & 0xFF);
    return 2 * red * red + 4 * green * green + blue * blue;
}

/* Blocks of every brightness, with room between them for their glow. */
static void draw_test_card(oledsim_frame *light)
{
    for (int y = 0; y < light->height; y++) {
        for (int x = 0; x < light->width; x++) {
            int step = (x * 4 + y % 4) * 37 % (light->width * 4);
            float share = (float)(y % 16 < 4 ? step : x * 4) / (float)(light->width * 4);
            bool lit = y % 16 < 8 && x % 16 < 10;
            light->light[y * light->width + x] = lit ? 3.5F * share * share * share : 0;
        }
    }
}

/* Returns how many colours it found. One that collides with an earlier one is not missed. */
static size_t tally(const raster *card, candidate *candidates)
{
    for (int y = 0; y < card->height; y++) {
        for (int x = 0; x < card->width; x++) {
            uint32_t colour = raster_colour(card, x, y);
            candidate *slot = &candidates[slot_of(colour)];
            if (slot->pixels == 0 || slot->colour == colour) {
                slot->colour = colour;
                slot->pixels++;
            }
        }
    }
    size_t count = 0;
    for (size_t i = 0; i < PALETTE_SLOTS; i++) {
        candidate found = candidates[i];
        if (found.pixels > 0) {
            candidates[count++] =
                (candidate){found.colour, found.pixels, INT32_MAX, powf((float)found.pixels, 0.4F)};
        }
    }
    return count;
}

/* Each new colour is the one worst served so far, with some favour for the common ones. */
static void pick_colours(palette *self, candidate *candidates, size_t count)
{
    for (int chosen = 1; chosen < PALETTE_COLOURS; chosen++) {
        float worst = 0;
        for (candidate *each = candidates; each < candidates + count; each++) {
            int distance = distance_between(each->colour, self->colours[chosen - 1]);
            each->distance = distance < each->distance ? distance : each->distance;
            if ((float)each->distance * each->weight > worst) {
                worst = (float)each->distance * each->weight;
                self->colours[chosen] = each->colour;
            }
        }
    }
}

bool palette_choose(palette *self, const camera *view, failure *error)
{
    memset(self, 0, sizeof *self);
    candidate *candidates = calloc(PALETTE_SLOTS, sizeof *candidates);
    if (candidates == NULL) {
        return fail_memory(error);
    }
    oledsim_frame *light = oledsim_frame_create(view->module->width, view->module->height, 1, 0);
    if (light != NULL) {
        draw_test_card(light);
    }
    camera small = {view->module,
                    view->scale < LARGEST_CARD_SCALE ? view->scale : LARGEST_CARD_SCALE, 0};
    raster card = {0};
    bool drawn = camera_shoot(&small, light, &card, error);
    oledsim_frame_destroy(light);
    if (drawn) {
        pick_colours(self, candidates, tally(&card, candidates));
    }
    raster_free(&card);
    free(candidates);
    return drawn;
}

static uint32_t nearest(const palette *self, uint32_t colour)
{
    uint32_t best = 0;
    int least = INT32_MAX;
    for (uint32_t i = 0; i < PALETTE_COLOURS; i++) {
        int distance = distance_between(colour, self->colours[i]);
        if (distance < least) {
            least = distance;
            best = i;
        }
    }
    return best;
}

void palette_apply(palette *self, const raster *image, uint8_t *indices)
{
    const uint8_t *end = raster_at(image, 0, image->height);
    for (const uint8_t *pixel = image->rgb; pixel < end; pixel += RASTER_CHANNELS) {
        uint32_t colour = (uint32_t)pixel[0] << 16 | (uint32_t)pixel[1] << 8 | pixel[2];
        uint32_t *known = &self->known[slot_of(colour)];
        if (*known >> 8 != colour) {
            *known = colour << 8 | nearest(self, colour);
        }
        *indices++ = (uint8_t)*known;
    }
}
