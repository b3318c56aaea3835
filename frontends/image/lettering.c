#include "image/lettering.h"

#include <ctype.h>
#include <string.h>

enum {
    ROWS = 7,
    COLUMNS = 5,
    ADVANCE = COLUMNS + 1,
    PER_STRIP = 12,
    PEN = LETTERING_HEIGHT / ROWS
};

static const char alphabet[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
static const char *const strips[][ROWS] = {
    {
        " ###    #    ###  ####  #  #  #####  ###  #####  ###   ###   ###  #### ",
        "#   #  ##   #   #     # #  #  #     #         # #   # #   # #   # #   #",
        "#  ##   #       #     # #  #  ####  #        #  #   # #   # #   # #   #",
        "# # #   #     ##   ###  #####     # ####     #   ###   #### ##### #### ",
        "##  #   #    #        #    #      # #   #   #   #   #     # #   # #   #",
        "#   #   #   #         #    #      # #   #   #   #   #     # #   # #   #",
        " ###   ###  ##### ####     #  ####   ###    #    ###   ###  #   # #### ",
    },
    {
        " #### ####  ##### #####  #### #   #  ###      # #   # #     #   # #   #",
        "#     #   # #     #     #     #   #   #       # #  #  #     ## ## ##  #",
        "#     #   # #     #     #     #   #   #       # # #   #     # # # ##  #",
        "#     #   # ####  ####  #  ## #####   #       # ##    #     # # # # # #",
        "#     #   # #     #     #   # #   #   #       # # #   #     #   # #  ##",
        "#     #   # #     #     #   # #   #   #   #   # #  #  #     #   # #  ##",
        " #### ####  ##### #      #### #   #  ###   ###  #   # ##### #   # #   #",
    },
    {
        " ###  ####   ###  ####   #### ##### #   # #   # #   # #   # #   # #####",
        "#   # #   # #   # #   # #       #   #   # #   # #   # #   # #   #     #",
        "#   # #   # #   # #   # #       #   #   # #   # #   #  # #   # #     # ",
        "#   # ####  #   # ####   ###    #   #   # #   # # # #   #     #     #  ",
        "#   # #     # # # #  #      #   #   #   #  # #  # # #  # #    #    #   ",
        "#   # #     #  #  #   #     #   #   #   #  # #  ## ## #   #   #   #    ",
        " ###  #      ## # #   # ####    #    ###    #   #   # #   #   #   #####",
    },
};

static void draw_letter(raster *image, int x, int y, uint32_t colour, ptrdiff_t index)
{
    for (int row = 0; row < ROWS; row++) {
        const char *marks = strips[index / PER_STRIP][row] + index % PER_STRIP * ADVANCE;
        for (int column = 0; column < COLUMNS; column++) {
            if (marks[column] == '#') {
                raster_fill(image, x + column * PEN, y + row * PEN, PEN, PEN, colour);
            }
        }
    }
}

int lettering_draw(raster *image, int x, int y, uint32_t colour, const char *text)
{
    for (; *text != '\0'; text++, x += ADVANCE * PEN) {
        const char *letter = strchr(alphabet, toupper((unsigned char)*text));
        if (letter != NULL) {
            draw_letter(image, x, y, colour, letter - alphabet);
        }
    }
    return x;
}
