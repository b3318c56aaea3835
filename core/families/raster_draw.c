/* The drawing commands of the grey and colour chips.
 *
 * The manuals give little more than the arguments, so most of this is a guess from what drivers do:
 * both ends are included; the remaps apply as they do to data; the window and the pointer are
 * neither used nor changed; what falls outside RAM is cut off; and drawing takes no time. */
#include <stdlib.h>

#include "core/families/raster.h"

static void begin_drawing(chip *self)
{
    if (self->registers.scrolling) {
        chip_add_remark(self, REMARK_SCROLL_RAM, 0, 0, 0);
    }
}

/* Remarks on a corner that lies beyond RAM. */
static void check_corner(chip *self, int column, int row)
{
    if (column >= self->model->columns) {
        chip_add_remark(self, REMARK_BEYOND_RAM, column, false, 0);
    } else if (row >= self->model->pages) {
        chip_add_remark(self, REMARK_BEYOND_RAM, row, true, 0);
    }
}

static void store_if_in_ram(chip *self, int column, int row, raster_cell cell)
{
    if (column < self->model->columns && row < self->model->pages) {
        raster_store(self, column, row, cell);
    }
}

static raster_box box_as_sent(const chip *self)
{
    return (raster_box){{chip_argument(self, 0), chip_argument(self, 2)},
                        {chip_argument(self, 1), chip_argument(self, 3)}};
}

bool raster_read_box(chip *self, raster_box *box)
{
    begin_drawing(self);
    *box = box_as_sent(self);
    if (!check_range(self, box->columns) || !check_range(self, box->rows)) {
        return false;
    }
    check_corner(self, box->columns.last, box->rows.last);
    const chip_model *model = self->model;
    box->columns.last = box->columns.last < model->columns ? box->columns.last : model->columns - 1;
    box->rows.last = box->rows.last < model->pages ? box->rows.last : model->pages - 1;
    return box->columns.first <= box->columns.last && box->rows.first <= box->rows.last;
}

static bool is_end(int value, span range)
{
    return value == range.first || value == range.last;
}

void raster_draw_box(chip *self, raster_cell edge, const raster_cell *inside)
{
    raster_box box;
    if (!raster_read_box(self, &box)) {
        return;
    }
    raster_box whole = box_as_sent(self);
    for (int row = box.rows.first; row <= box.rows.last; row++) {
        for (int column = box.columns.first; column <= box.columns.last; column++) {
            if (is_end(row, whole.rows) || is_end(column, whole.columns)) {
                raster_store(self, column, row, edge);
            } else if (inside != NULL) {
                raster_store(self, column, row, *inside);
            }
        }
    }
}

/* Bresenham's algorithm, from the first end. How the chip breaks ties is not known. */
void raster_draw_line(chip *self, raster_cell cell)
{
    begin_drawing(self);
    raster_box ends = box_as_sent(self);
    int x = ends.columns.first;
    int y = ends.rows.first;
    check_corner(self, x > ends.columns.last ? x : ends.columns.last,
                 y > ends.rows.last ? y : ends.rows.last);
    int across = abs(ends.columns.last - x);
    int down = abs(ends.rows.last - y);
    int step_x = x < ends.columns.last ? 1 : -1;
    int step_y = y < ends.rows.last ? 1 : -1;
    int error = across - down;
    store_if_in_ram(self, x, y, cell);
    while (x != ends.columns.last || y != ends.rows.last) {
        int doubled = 2 * error;
        if (doubled >= -down) {
            error -= down;
            x += step_x;
        }
        if (doubled <= across) {
            error += across;
            y += step_y;
        }
        store_if_in_ram(self, x, y, cell);
    }
}

static void copy_row(chip *self, span columns, int from_row, int to_column, int to_row)
{
    const raster_registers *options = &self->registers.raster;
    raster_cell cells[MAX_COLUMNS];
    int count = columns.last - columns.first + 1;
    for (int i = 0; i < count; i++) {
        cells[i] = raster_load(self, columns.first + i, from_row);
    }
    for (int i = 0; i < count; i++) {
        for (size_t k = 0; options->inverts_copies && k < sizeof cells[i].levels; k++) {
            cells[i].levels[k] = (uint8_t)(self->model->max_level - cells[i].levels[k]);
        }
        int column = options->wraps ? (to_column + i) % self->model->columns : to_column + i;
        store_if_in_ram(self, column, to_row, cells[i]);
    }
}

/* An overlapping copy acts as if the source were read first, as the manuals' figures draw it. So
 * the rows go in the order that overwrites none before it has been read. */
void raster_copy_box(chip *self, uint8_t value)
{
    (void)value;
    raster_box box;
    if (!raster_read_box(self, &box)) {
        return;
    }
    int to_column = chip_argument(self, 4);
    int to_row = chip_argument(self, 5);
    int last = box.rows.last - box.rows.first;
    int last_column = to_column + box.columns.last - box.columns.first;
    check_corner(self, self->registers.raster.wraps ? 0 : last_column, to_row + last);
    for (int i = 0; i <= last; i++) {
        int row = to_row > box.rows.first ? last - i : i;
        copy_row(self, box.columns, box.rows.first + row, to_column, to_row + row);
    }
}
