#include "sdl/ui/layout.h"

#include <math.h>

#include "image/frames.h"

/* In ems: the size that the layout is drawn for, and the least that holds the inspector. */
enum { FULL_WIDTH = 88, FULL_HEIGHT = 56, LEAST_WIDTH = 68, LEAST_HEIGHT = 46 };
enum { SMALLEST_EM = 11, LEAST_FINDINGS = 10, LEAST_SIDEBAR = 31, LEAST_COMMANDS = 6 };
enum { BOARD_HEIGHT = 9, FINDINGS_UNDER_BOARD = 7, LEAST_ABOVE_BOARD = 20 };

static SDL_Point photograph_size(camera view, int scale)
{
    SDL_Point size;
    view.scale = scale;
    camera_image_size(&view, &size.x, &size.y);
    return size;
}

/* The photographs stand in rows of equal cells. */
typedef struct {
    int columns, rows, scale;
    SDL_Point cell; /* before it is shrunk */
    double shrink;  /* 1 if they fit */
} arrangement;

static arrangement arrange(const camera_set *cameras, int columns, int name_height, SDL_Rect room)
{
    arrangement grid = {.columns = columns, .rows = ((int)cameras->count + columns - 1) / columns};
    double width = (double)room.w / grid.columns;
    double height = (double)room.h / grid.rows - name_height;
    grid.scale = OLEDSIM_MAX_SCALE + 1;
    do {
        grid.scale--;
        grid.cell = (SDL_Point){1, 1};
        for (size_t i = 0; i < cameras->count; i++) {
            SDL_Point size = photograph_size(cameras->of[i], grid.scale);
            grid.cell = (SDL_Point){SDL_max(grid.cell.x, size.x), SDL_max(grid.cell.y, size.y)};
        }
        grid.shrink = fmax(0, fmin(1, fmin(width / grid.cell.x, height / grid.cell.y)));
    } while (grid.scale > 2 && grid.shrink < 1);
    return grid;
}

/* They stand side by side, unless further rows make them half as large again. Returns the height
 * that they take. */
static int fit_photographs(layout *self, const camera_set *cameras, SDL_Rect room)
{
    int count = (int)cameras->count;
    int name_height = count > 1 ? SDL_min(2 * self->em, SDL_max(room.h, 0) / count) : 0;
    arrangement grid = arrange(cameras, count, name_height, room);
    double size_to_beat = 1.5 * grid.scale * grid.shrink;
    for (int columns = count - 1; columns >= 1; columns--) {
        arrangement other = arrange(cameras, columns, name_height, room);
        if (other.scale * other.shrink > size_to_beat) {
            grid = other;
            size_to_beat = grid.scale * grid.shrink;
        }
    }
    self->scale = grid.scale;
    int cell_width = (int)(grid.cell.x * grid.shrink);
    int cell_height = (int)(grid.cell.y * grid.shrink) + name_height;
    SDL_Rect all = centred(room, grid.columns * cell_width, grid.rows * cell_height);
    for (int i = 0; i < count; i++) {
        SDL_Rect cell = {all.x + i % grid.columns * cell_width,
                         all.y + i / grid.columns * cell_height, cell_width, cell_height};
        SDL_Point size = photograph_size(cameras->of[i], grid.scale);
        self->names[i] = cut_top(&cell, name_height);
        self->photographs[i] =
            centred(cell, (int)(size.x * grid.shrink), (int)(size.y * grid.shrink));
    }
    return all.h;
}

static void place_sidebar(layout *self, const oledsim_module *module, SDL_Rect *body, int gap)
{
    int em = self->em;
    int line = em * 13 / 10;
    int heading = 2 * em;
    oledsim_chip_info chip = module_chip(module);
    int registers_height = heading + REGISTER_ROWS(chip) * line + em / 2;
    int supplies_height = heading + 2 * line + em / 2;
    int ram_frame_height = heading + line + em / 4;
    int ram_frame_width = chip.rows_per_page > 1 && chip.ram_height <= 64 ? 3 * em : 4 * em;

    int free_height =
        body->h - registers_height - supplies_height - ram_frame_height - LEAST_COMMANDS * em;
    double fitting = fmin((double)free_height / chip.ram_height,
                          (0.45 * body->w - ram_frame_width) / chip.ram_width);
    int usual = SDL_max(2, (3 * em + 3) / 14);
    self->ram_scale = fitting >= 1 ? fmin(usual, floor(fitting)) : fitting;
    int dots_width = (int)(chip.ram_width * self->ram_scale);
    int dots_height = (int)(chip.ram_height * self->ram_scale);
    SDL_Rect side = cut_right(body, SDL_max(dots_width + ram_frame_width, LEAST_SIDEBAR * em));
    cut_right(body, gap);

    self->ram = cut_top(&side, ram_frame_height + dots_height);
    int labels_width = ram_frame_width - 2 * em;
    self->ram_dots = (SDL_Rect){self->ram.x + (self->ram.w - dots_width + labels_width) / 2,
                                self->ram.y + heading, dots_width, dots_height};
    cut_top(&side, gap);
    self->registers = cut_top(&side, registers_height);
    cut_top(&side, gap);
    self->supplies = cut_top(&side, supplies_height);
    cut_top(&side, gap);
    self->commands = side;
}

/* A window with little room keeps it for the glass. The keys still work. */
static void place_board(layout *self, const camera_set *cameras, SDL_Rect *body, int gap)
{
    int em = self->em;
    if (!(cameras->has_buttons || cameras->has_serial_port) || body->h < LEAST_ABOVE_BOARD * em) {
        return;
    }
    SDL_Rect strip = cut_bottom(body, BOARD_HEIGHT * em);
    cut_bottom(body, gap);
    if (cameras->has_buttons) {
        self->buttons = cut_left(&strip, cameras->has_serial_port ? strip.w * 2 / 5 : strip.w);
        cut_left(&strip, gap);
    }
    self->serial = strip;
}

layout layout_for(const camera_set *cameras, size_t inspected, int width, int height,
                  double density, bool with_inspector)
{
    int em = SDL_min(width / FULL_WIDTH, height / FULL_HEIGHT);
    em = SDL_max(em, (int)lround(SMALLEST_EM * density));
    layout self = {.em = em, .hairline = SDL_max(1, em / 12), .all = {0, 0, width, height}};
    int gap = em / 2;
    int caption = 2 * em;

    SDL_Rect body = shrunk(self.all, gap, 0);
    self.header = shrunk(cut_top(&body, 3 * em), gap, 0);
    self.keys = shrunk(cut_bottom(&body, 2 * em + gap), gap, 0);
    self.timeline = shrunk(cut_bottom(&body, 2 * em + gap), gap, 0);
    cut_top(&self.timeline, gap);
    self.track = shrunk(self.timeline, 6 * em, 0);
    if (with_inspector && width >= LEAST_WIDTH * em && height >= LEAST_HEIGHT * em) {
        place_sidebar(&self, cameras->of[inspected].module, &body, gap);
        bool has_board = cameras->has_buttons || cameras->has_serial_port;
        int findings = (has_board ? FINDINGS_UNDER_BOARD : LEAST_FINDINGS) * em;
        SDL_Rect room = body;
        cut_bottom(&room, findings + gap + caption);
        place_board(&self, cameras, &room, gap);
        int spare = room.h - fit_photographs(&self, cameras, room);
        self.findings = cut_bottom(&body, findings + SDL_max(0, spare - em));
        cut_bottom(&body, gap);
    }
    self.buttons = self.serial = (SDL_Rect){0};
    place_board(&self, cameras, &body, gap);
    self.bench = body;
    self.caption = shrunk(cut_bottom(&body, caption), em, 0);
    fit_photographs(&self, cameras, body);
    return self;
}
