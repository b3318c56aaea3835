#include "image/dot_grid.h"

#include <math.h>
#include <stdlib.h>

enum { ALIKE_STEPS = 3 };

/* In pixels. */
typedef struct {
    double x, y; /* the centre */
    double width, height;
} cell;

static cell cell_of(const dot_grid *grid, int column, int row)
{
    int width = grid->columns;
    int height = grid->rows;
    int pitch = 1;
    double x = column + 0.5;
    double y = row + 0.5;
    if (grid->photographed != NULL) {
        pitch = grid->scale;
        oledsim_render_size(grid->photographed, grid->scale, &width, &height);
        oledsim_render_position(grid->photographed, grid->scale, column, row, &x, &y);
    }
    double across = (double)grid->box.width / width;
    double down = (double)grid->box.height / height;
    return (cell){grid->box.left + x * across, grid->box.top + y * down, pitch * across,
                  pitch * down};
}

/* A centre that lies between two pixels takes the first, since a grid line follows its cell. */
static uint32_t centre_colour(const raster *image, cell place)
{
    return raster_colour(image, (int)ceil(place.x) - 1, (int)ceil(place.y) - 1);
}

static uint32_t dot_colour(const dot_grid *grid, const raster *image, int column, int row)
{
    return centre_colour(image, cell_of(grid, column, row));
}

bool colours_are_alike(uint32_t a, uint32_t b)
{
    for (int shift = 0; shift < 24; shift += 8) {
        if (abs((int)(a >> shift & 0xFF) - (int)(b >> shift & 0xFF)) > ALIKE_STEPS) {
            return false;
        }
    }
    return true;
}

bool dot_grid_sample(const dot_grid *grid, const raster *image, raster *dots, failure *error)
{
    if (!raster_create(dots, grid->columns, grid->rows, error)) {
        return false;
    }
    for (int row = 0; row < grid->rows; row++) {
        for (int column = 0; column < grid->columns; column++) {
            raster_set(dots, column, row, dot_colour(grid, image, column, row));
        }
    }
    return true;
}

int dot_grid_lit_threshold(const dot_grid *grid, const raster *image)
{
    int threshold = DIMMEST_LIT;
    for (int row = 0; row < grid->rows; row++) {
        for (int column = 0; column < grid->columns; column++) {
            int half = colour_brightness(dot_colour(grid, image, column, row)) / 2;
            threshold = half > threshold ? half : threshold;
        }
    }
    return threshold;
}

/* `threshold` is negative where the colour must be the same throughout. */
static bool cell_is_even(const raster *image, cell place, int threshold, grid_fit fit)
{
    uint32_t centre = centre_colour(image, place);
    bool is_lit = colour_brightness(centre) > threshold;
    /* A pixel that lies right on the cell's edge belongs to neither side. */
    double share = fit == FIT_SHARP ? 0.499 : 0.25;
    double reach_x = share * place.width;
    double reach_y = share * place.height;
    /* Pixel n has its own centre at n + 0.5. */
    for (int y = (int)ceil(place.y - reach_y - 0.5); y + 0.5 <= place.y + reach_y; y++) {
        for (int x = (int)ceil(place.x - reach_x - 0.5); x + 0.5 <= place.x + reach_x; x++) {
            uint32_t colour = raster_colour(image, x, y);
            int brightness = colour_brightness(colour);
            bool agrees = threshold < 0 ? colours_are_alike(colour, centre)
                                        : (brightness > threshold) == is_lit;
            bool is_on_rim = fabs(x + 0.5 - place.x) > place.width / 4 ||
                             fabs(y + 0.5 - place.y) > place.height / 4;
            if (!agrees &&
                !(is_on_rim && brightness <= (threshold < 0 ? DIMMEST_LIT : threshold))) {
                return false;
            }
        }
    }
    return true;
}

bool dot_grid_fits(const dot_grid *grid, const raster *image, bool is_monochrome, grid_fit fit)
{
    int threshold = is_monochrome ? dot_grid_lit_threshold(grid, image) : -1;
    for (int row = 0; row < grid->rows; row++) {
        for (int column = 0; column < grid->columns; column++) {
            if (!cell_is_even(image, cell_of(grid, column, row), threshold, fit)) {
                return false;
            }
        }
    }
    return true;
}

bool dot_grid_has_fine_detail(const dot_grid *grid, const raster *image)
{
    for (int row = 0; row < grid->rows; row++) {
        int run = 0;
        for (int column = 0; column < grid->columns; column++) {
            run++;
            bool ends_run = column + 1 == grid->columns ||
                            !colours_are_alike(dot_colour(grid, image, column, row),
                                               dot_colour(grid, image, column + 1, row));
            if (ends_run && run == 1) {
                return true;
            }
            run = ends_run ? 0 : run;
        }
    }
    return false;
}
