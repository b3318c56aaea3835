#include "image/palette.h"

#include <math.h>
#include <string.h>

/* Larger photographs hold no colours that this one lacks. */
enum { LARGEST_CARD_SCALE = 5 };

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

/* A colour whose slot is taken is dropped. There are plenty of others like it. */
void palette_offer(palette *self, uint32_t colour)
{
    palette_candidate *slot = &self->candidates[slot_of(colour)];
    if (slot->pixels == 0 || slot->colour == colour) {
        slot->colour = colour;
        slot->pixels++;
    }
}

/* Moves the candidates to the front of their table, and returns how many there are. */
static size_t gather_candidates(palette *self)
{
    size_t count = 0;
    for (size_t i = 0; i < PALETTE_SLOTS; i++) {
        palette_candidate found = self->candidates[i];
        if (found.pixels > 0) {
            self->candidates[i] = (palette_candidate){0};
            self->candidates[count++] = (palette_candidate){found.colour, found.pixels, INT32_MAX,
                                                            powf((float)found.pixels, 0.4F)};
        }
    }
    return count;
}

/* Each new colour is the one worst served so far, with some favour for the common ones. */
void palette_choose(palette *self)
{
    size_t count = gather_candidates(self);
    memset(self->colours, 0, sizeof self->colours);
    memset(self->known, 0, sizeof self->known);
    for (int chosen = 1; chosen < PALETTE_COLOURS; chosen++) {
        float worst = 0;
        for (palette_candidate *each = self->candidates; each < self->candidates + count; each++) {
            int distance = distance_between(each->colour, self->colours[chosen - 1]);
            each->distance = distance < each->distance ? distance : each->distance;
            if ((float)each->distance * each->weight > worst) {
                worst = (float)each->distance * each->weight;
                self->colours[chosen] = each->colour;
            }
        }
    }
    memset(self->candidates, 0, count * sizeof self->candidates[0]);
}

bool palette_choose_for_glass(palette *self, const camera *view, failure *error)
{
    oledsim_frame *light = oledsim_frame_create(view->module->width, view->module->height, 1, 0);
    if (light != NULL) {
        draw_test_card(light);
    }
    int scale = view->scale < LARGEST_CARD_SCALE ? view->scale : LARGEST_CARD_SCALE;
    raster card = {0};
    bool drawn = camera_shoot(&(camera){view->module, scale, 0}, light, &card, error);
    for (int i = 0; drawn && i < card.width * card.height; i++) {
        palette_offer(self, raster_colour(&card, i % card.width, i / card.width));
    }
    palette_choose(self);
    raster_free(&card);
    oledsim_frame_destroy(light);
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

uint8_t palette_index(palette *self, uint32_t colour)
{
    uint32_t *known = &self->known[slot_of(colour)];
    if (*known >> 8 != colour) {
        *known = colour << 8 | nearest(self, colour);
    }
    return (uint8_t)*known;
}
