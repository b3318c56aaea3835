/* Where things lie in a photograph. It is laid out in cells, each one dot pitch wide and high. */
#ifndef OLEDSIM_OPTICS_GEOMETRY_H
#define OLEDSIM_OPTICS_GEOMETRY_H

#include "oledsim.h"

enum { OPTICS_SURROUND = 2 }; /* cells of background around the glass */

enum { OPTICS_LONGEST_SIDE = 480 }; /* in dots: the most SEG pins that a chip has */

typedef struct {
    int columns, rows; /* cells */
    int left, top;     /* the cell of dot (0, 0) */
    int band_rows, gap_rows;
    /* The strip of glass that carries the chip and the flex, at the foot or on the right. At most
     * one of these is not 0. */
    int ledge_rows, ledge_columns;

    int width, height; /* pixels, like the rest */
    int cell_width;
    double cell_height;
    double dot_width, dot_height; /* a dot fills the top left of its cell */
} optics_geometry;

/* False for NULL, and for glass that is empty or larger than any chip drives. */
bool optics_can_show(const oledsim_module *module);
/* For scales of 2 and up. */
optics_geometry optics_measure(const oledsim_module *module, int scale);
/* The row of cells that holds dot row y. */
int optics_cell_row(const optics_geometry *geometry, int y);

#endif
