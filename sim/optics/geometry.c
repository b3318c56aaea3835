#include "sim/optics/geometry.h"

#include <math.h>

/* In cells. A wide border is cropped, as a photographer would. */
enum { MIN_BORDER = 3, MAX_BORDER = 8, MIN_LEDGE = 5, MAX_LEDGE = 10, MAX_GAP = 64 };
enum { FAR_OFF = 1000000 }; /* rows from the glass */

/* NaN, from a module that leaves its sizes at zero, gives `low`. */
static double limited(double value, double low, double high)
{
    return fmin(fmax(value, low), high);
}

static double ratio(double part, double whole, double otherwise)
{
    return part > 0 && whole > 0 ? part / whole : otherwise;
}

bool optics_can_show(const oledsim_module *module)
{
    return module != NULL && module->width >= 1 && module->width <= OPTICS_LONGEST_SIDE &&
           module->height >= 1 && module->height <= OPTICS_LONGEST_SIDE;
}

/* Photographs of the long, low glass (128 x 32) show its flex leaving the right-hand short edge.
 * The outline tells: that is where the spare glass is. */
static bool has_ledge_on_right(const oledsim_module *module, double spare_columns,
                               double spare_rows)
{
    bool is_strip = module->height <= 32 && module->width >= 4 * module->height;
    return is_strip && spare_columns > spare_rows && spare_columns >= 2 * MAX_BORDER + MAX_LEDGE;
}

optics_geometry optics_measure(const oledsim_module *module, int scale)
{
    optics_geometry geometry = {
        .cell_width = (int)limited(scale, 2, OLEDSIM_MAX_SCALE),
        .band_rows = module->band_rows,
        .gap_rows = module->band_rows > 0 ? (int)limited(module->gap_rows, 0, MAX_GAP) : 0,
    };
    int active_rows = module->height + geometry.gap_rows;
    double spare_columns = ratio(module->panel_width, module->pitch_x, 0) - module->width;
    double spare_rows = ratio(module->panel_height, module->pitch_y, 0) - active_rows;
    int side = (int)limited(spare_columns / 2, MIN_BORDER, MAX_BORDER);
    int above = (int)limited(spare_rows / 2, MIN_BORDER, side);
    int ledge = (int)limited(spare_rows - 2 * above, 0, MAX_LEDGE);

    if (has_ledge_on_right(module, spare_columns, spare_rows)) {
        geometry.ledge_columns = MAX_LEDGE;
    } else if (ledge >= MIN_LEDGE) {
        geometry.ledge_rows = ledge;
    }
    geometry.left = OPTICS_SURROUND + side;
    geometry.top = OPTICS_SURROUND + above;
    geometry.columns = module->width + 2 * geometry.left + geometry.ledge_columns;
    geometry.rows = active_rows + 2 * geometry.top + geometry.ledge_rows;

    double aspect = limited(ratio(module->pitch_y, module->pitch_x, 1), 0.5, 4);
    geometry.cell_height = geometry.cell_width * aspect;
    geometry.dot_width =
        geometry.cell_width * limited(ratio(module->dot_width, module->pitch_x, 1), 0.1, 1);
    geometry.dot_height =
        geometry.cell_height * limited(ratio(module->dot_height, module->pitch_y, 1), 0.1, 1);
    geometry.width = geometry.columns * geometry.cell_width;
    geometry.height = (int)lround(geometry.rows * geometry.cell_height);
    return geometry;
}

int optics_cell_row(const optics_geometry *geometry, int y)
{
    return geometry->top + y + (y >= geometry->band_rows ? geometry->gap_rows : 0);
}

void oledsim_render_size(const oledsim_module *module, int scale, int *width, int *height)
{
    optics_geometry geometry = {0};
    if (optics_can_show(module)) {
        geometry = scale > 1 ? optics_measure(module, scale)
                             : (optics_geometry){.width = module->width, .height = module->height};
    }
    if (width != NULL) {
        *width = geometry.width;
    }
    if (height != NULL) {
        *height = geometry.height;
    }
}

void oledsim_render_position(const oledsim_module *module, int scale, int x, int y, double *pixel_x,
                             double *pixel_y)
{
    double across = x + 0.5;
    double down = y + 0.5;
    if (scale > 1 && optics_can_show(module)) {
        optics_geometry geometry = optics_measure(module, scale);
        int row = optics_cell_row(&geometry, (int)limited(y, -FAR_OFF, FAR_OFF));
        across = ((double)geometry.left + x) * geometry.cell_width + geometry.dot_width / 2;
        down = row * geometry.cell_height + geometry.dot_height / 2;
    }
    if (pixel_x != NULL) {
        *pixel_x = across;
    }
    if (pixel_y != NULL) {
        *pixel_y = down;
    }
}
