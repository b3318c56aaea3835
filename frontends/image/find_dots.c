/* The search sees only the image, never the panel: a grid that was chosen because it made the two
 * agree would pass a shifted screen. It takes the first of these that holds:
 *
 *   1. The image is a photograph by oledsim, or a whole multiple of the dots, of this module or
 *      else of another.
 *   2. The dots fill the image at a scale that is not whole.
 *   3. They lie inside a plain border that is equally wide all round. Its colour may be that of
 *      unlit dots, since the image's size alone says where they are.
 *   4. They lie in a box whose edge can be seen, anywhere in the image.
 *   5. They lie in the middle of a plain border that is wider one way than the other.
 *   6. As 2 or 3, but blurred by the enlargement.
 *   7. The image is a photograph that has been resized.
 *
 * Each guess must have the glass's proportions and must fit: see dot_grid_fits. Failing all, a
 * whole multiple is taken though it does not fit, and a small image is one pixel for each dot. */
#include "image/find_dots.h"

#include <math.h>
#include <stdlib.h>

#include "image/frames.h"

enum {
    LARGEST_USUAL_SIDE = 256, /* of any glass that is sold */
    GLASS_SIZE_STEP = 8,      /* every glass's sides are multiples of this */
    MAX_EDGES_TRIED = 2000,
    NARROWEST_FULL_BORDER = 17 /* pitches of glass beside the dots, in all */
};

/* Nearer to 1 than this, a picture is of other glass rather than enlarged. */
static const double least_odd_scale = 1.2;

typedef struct {
    const raster *image;
    const oledsim_module *module;
    bool is_monochrome;
    oledsim_module flex_at_foot; /* see is_whole_picture_of */
    dot_grid grid;               /* the latest guess */
} search;

static pixel_box whole_image(const search *self)
{
    return (pixel_box){0, 0, self->image->width, self->image->height};
}

static void guess(search *self, const oledsim_module *module, pixel_box box)
{
    self->grid = (dot_grid){.box = box, .columns = module->width, .rows = module->height};
}

static bool guess_fits(const search *self, grid_fit fit)
{
    return dot_grid_fits(&self->grid, self->image, self->is_monochrome, fit);
}

/* ---- The whole image ----------------------------------------------------------------------- */

static bool is_photograph_of(search *self, const oledsim_module *module)
{
    int width = 0;
    int height = 0;
    int scale = 1;
    while (width < self->image->width && scale < OLEDSIM_MAX_SCALE) {
        oledsim_render_size(module, ++scale, &width, &height);
    }
    guess(self, module, whole_image(self));
    self->grid.photographed = module;
    self->grid.scale = scale;
    return width == self->image->width && height == self->image->height;
}

static bool is_whole_picture_of(search *self, const oledsim_module *module, bool must_fit)
{
    /* Version 1.0 drew every flex at the foot, as is still done for a narrow panel. */
    self->flex_at_foot = *module;
    self->flex_at_foot.panel_width =
        fmin(module->panel_width, (module->width + NARROWEST_FULL_BORDER) * module->pitch_x);
    if (is_photograph_of(self, module) || is_photograph_of(self, &self->flex_at_foot)) {
        return !must_fit || dot_grid_fits(&self->grid, self->image, true, FIT_LOOSE);
    }
    int scale = self->image->width / module->width;
    guess(self, module, whole_image(self));
    return self->image->width == scale * module->width &&
           self->image->height == scale * module->height &&
           (!must_fit || guess_fits(self, FIT_SHARP));
}

static bool is_whole_picture(search *self, bool must_fit)
{
    bool found = is_whole_picture_of(self, self->module, must_fit);
    for (size_t i = 0; !found && i < oledsim_catalogue_count(); i++) {
        found = is_whole_picture_of(self, oledsim_catalogue_at(i), must_fit);
    }
    return found;
}

static bool is_resized_photograph(search *self)
{
    int width = 0;
    int height = 0;
    oledsim_render_size(self->module, OLEDSIM_MAX_SCALE, &width, &height);
    guess(self, self->module, whole_image(self));
    self->grid.photographed = self->module;
    self->grid.scale = OLEDSIM_MAX_SCALE;
    double shrink = (double)self->image->width / width;
    /* The height was rounded once when it was drawn, and again when it was resized. */
    double slack = 1 + self->image->height / 400.0;
    return self->is_monochrome && shrink * OLEDSIM_MAX_SCALE >= 2 &&
           fabs(height * shrink - self->image->height) <= slack && guess_fits(self, FIT_LOOSE);
}

/* ---- A box within the image ---------------------------------------------------------------- */

/* Whether the box is the glass enlarged, with its sides rounded to whole pixels. */
static bool has_proportions(const oledsim_module *module, pixel_box box)
{
    int64_t skew = (int64_t)box.width * module->height - (int64_t)box.height * module->width;
    bool is_enlarged = box.width >= least_odd_scale * module->width;
    return (box.width == module->width && box.height == module->height) ||
           (is_enlarged &&
            llabs(skew) < (module->width > module->height ? module->width : module->height));
}

static bool dots_fill(search *self, pixel_box box, grid_fit fit)
{
    guess(self, self->module, box);
    return has_proportions(self->module, box) && guess_fits(self, fit);
}

/* The smallest box that holds everything unlike the top left pixel. It is empty if nothing is. */
static pixel_box content_box(const raster *image)
{
    uint32_t border = raster_colour(image, 0, 0);
    int left = image->width;
    int top = image->height;
    int right = 0;
    int bottom = 0;
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            if (!colours_are_alike(raster_colour(image, x, y), border)) {
                left = x < left ? x : left;
                top = y < top ? y : top;
                right = x >= right ? x + 1 : right;
                bottom = y + 1;
            }
        }
    }
    return right > 0 ? (pixel_box){left, top, right - left, bottom - top} : (pixel_box){0};
}

static bool box_contains(pixel_box outer, pixel_box inner)
{
    return inner.width == 0 || (inner.left >= outer.left && inner.top >= outer.top &&
                                inner.left + inner.width <= outer.left + outer.width &&
                                inner.top + inner.height <= outer.top + outer.height);
}

/* The coarsest grid that fits is the true one. A border that is wider one way than the other leaves
 * more room for chance, so the picture must then show single dots, which prove the grid. */
static bool is_centred(search *self, pixel_box content, bool has_even_border, grid_fit fit)
{
    const raster *image = self->image;
    bool may_be_other_glass =
        image->width % GLASS_SIZE_STEP == 0 && image->height % GLASS_SIZE_STEP == 0;
    int least_scale = has_even_border && !may_be_other_glass ? 1 : 2;
    for (int scale = image->width / self->module->width; scale >= least_scale; scale--) {
        pixel_box box = {0, 0, scale * self->module->width, scale * self->module->height};
        box.left = (image->width - box.width) / 2;
        box.top = (image->height - box.height) / 2;
        bool is_exact = box.width + 2 * box.left == image->width &&
                        box.height + 2 * box.top == image->height && box.left > 0 && box.top > 0;
        if (is_exact && (box.left == box.top) == has_even_border && box_contains(box, content) &&
            dots_fill(self, box, fit) &&
            (has_even_border || dot_grid_has_fine_detail(&self->grid, image))) {
            return true;
        }
    }
    return false;
}

/* One side of a box: its first pixel, the step along it, and the step that leaves the box. */
typedef struct {
    int x, y, along_x, along_y, out_x, out_y, length;
} box_side;

/* True at the image's own edge. Elsewhere one colour must lie outside, and not only that colour
 * inside. If the edge could be lit dots on unlit glass, *is_drawn is set, and a good part of it
 * must be lit. */
static bool side_is_visible(const raster *image, box_side side, bool *is_drawn)
{
    int outer_x = side.x + side.out_x;
    int outer_y = side.y + side.out_y;
    if (outer_x < 0 || outer_x >= image->width || outer_y < 0 || outer_y >= image->height) {
        return true;
    }
    uint32_t border = raster_colour(image, outer_x, outer_y);
    int unlike = 0;
    int lit = 0;
    for (int i = 0; i < side.length; i++) {
        int x = side.x + i * side.along_x;
        int y = side.y + i * side.along_y;
        if (!colours_are_alike(raster_colour(image, x + side.out_x, y + side.out_y), border)) {
            return false;
        }
        unlike += !colours_are_alike(raster_colour(image, x, y), border);
        lit += colour_brightness(raster_colour(image, x, y)) > DIMMEST_LIT;
    }
    bool may_be_unlit_glass = colour_brightness(border) <= DIMMEST_LIT && lit == unlike;
    *is_drawn |= may_be_unlit_glass;
    return may_be_unlit_glass ? 4 * unlike >= side.length : unlike > 0;
}

static bool dots_fill_visible_box(search *self, pixel_box box)
{
    bool is_within = box_contains(whole_image(self), box) &&
                     (box.width < self->image->width || box.height < self->image->height);
    if (!is_within || !has_proportions(self->module, box)) {
        return false;
    }
    int right = box.left + box.width - 1;
    int bottom = box.top + box.height - 1;
    const box_side sides[] = {{box.left, box.top, 1, 0, 0, -1, box.width},
                              {box.left, bottom, 1, 0, 0, 1, box.width},
                              {box.left, box.top, 0, 1, -1, 0, box.height},
                              {right, box.top, 0, 1, 1, 0, box.height}};
    bool is_drawn = false;
    for (size_t i = 0; i < sizeof sides / sizeof sides[0]; i++) {
        if (!side_is_visible(self->image, sides[i], &is_drawn)) {
            return false;
        }
    }
    /* A rectangle that was drawn on a part of the glass has coarser dots than the glass has. */
    return dots_fill(self, box, FIT_LOOSE) &&
           (!is_drawn || dot_grid_has_fine_detail(&self->grid, self->image));
}

/* Tries a level edge, which lies above row y, as the top of the glass and as its foot. */
static bool edge_bounds_dots(search *self, int left, int width, int y)
{
    int height = (int)((int64_t)width * self->module->height / self->module->width);
    for (int tried = height; tried <= height + 1; tried++) {
        if (dots_fill_visible_box(self, (pixel_box){left, y, width, tried}) ||
            dots_fill_visible_box(self, (pixel_box){left, y - tried, width, tried})) {
            return true;
        }
    }
    return false;
}

/* Of nested boxes that all fit, such as a bezel round a blank glass, the first is as good as any.
 */
static bool has_visible_box(search *self)
{
    const raster *image = self->image;
    int edges_tried = 0;
    for (int y = 1; y < image->height && edges_tried < MAX_EDGES_TRIED; y++) {
        int left = 0;
        for (int x = 0; x <= image->width; x++) {
            if (x < image->width &&
                !colours_are_alike(raster_colour(image, x, y - 1), raster_colour(image, x, y))) {
                continue;
            }
            if (x - left >= self->module->width) {
                edges_tried++;
                if (edge_bounds_dots(self, left, x - left, y)) {
                    return true;
                }
            }
            left = x + 1;
        }
    }
    return false;
}

static bool has_dots_of_module(search *self)
{
    pixel_box all = whole_image(self);
    pixel_box content = content_box(self->image);
    return dots_fill(self, all, FIT_SHARP) || is_centred(self, content, true, FIT_SHARP) ||
           dots_fill_visible_box(self, content) || has_visible_box(self) ||
           is_centred(self, content, false, FIT_SHARP) || dots_fill(self, all, FIT_LOOSE) ||
           is_centred(self, content, true, FIT_LOOSE) || is_resized_photograph(self);
}

static bool is_small(search *self)
{
    const raster *image = self->image;
    self->grid = (dot_grid){whole_image(self), image->width, image->height, NULL, 0};
    return image->width <= LARGEST_USUAL_SIDE && image->height <= LARGEST_USUAL_SIDE;
}

bool find_dots(const char *name, const raster *image, const oledsim_module *module, raster *dots,
               failure *error)
{
    search self = {.image = image, .module = module, .is_monochrome = module_is_monochrome(module)};
    bool found = is_whole_picture(&self, true) || has_dots_of_module(&self) ||
                 is_whole_picture(&self, false) || is_small(&self);
    if (!found) {
        fail(error, "%s: cannot find the %d x %d dots of %s in %d x %d pixels", name, module->width,
             module->height, module->id, image->width, image->height);
        return fail_hint(error, "crop the picture to the dots. A plain border may stay if the dots "
                                "are in its middle,\nor if it has another colour than unlit dots");
    }
    if (self.grid.photographed != NULL && !self.is_monochrome) {
        fail(error, "%s: this photograph has been edited or stripped, and has lost its levels",
             name);
        return fail_hint(error, "`oledsim render INPUT -o FILE.%s` makes an expected picture",
                         module_channels(module) > 1 ? "ppm" : "pgm");
    }
    return dot_grid_sample(&self.grid, image, dots, error);
}
