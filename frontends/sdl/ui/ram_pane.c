/* GDDRAM as a driver addresses it, with the write pointer and its window. */
#include "image/frames.h"
#include "sdl/ui/panes.h"

enum { INK_SET = 0xC9D1DD, INK_CLEAR = 0x07080A, INK_CLEAR_ODD_PAGE = 0x0D0F13 };
enum { INK_NOISE_SET = 0x54416E, INK_NOISE_CLEAR = 0x1B1526, INK_NOISE_LABEL = 0x9A7FC4 };

ink ram_colour(const oledsim_chip_info *chip, const oledsim_frame *ram,
               const oledsim_frame *written, int x, int y)
{
    int dot = y * ram->width + x;
    bool is_bright = 2 * ram->levels[dot * ram->channels] > ram->max_level;
    if (written->levels[dot] == 0) {
        return is_bright ? INK_NOISE_SET : INK_NOISE_CLEAR;
    }
    if (ram->max_level > 1) {
        return frame_colour(ram, x, y);
    }
    if (is_bright) {
        return INK_SET;
    }
    return y / chip->rows_per_page % 2 != 0 ? INK_CLEAR_ODD_PAGE : INK_CLEAR;
}

/* A block of RAM by its addresses. */
static SDL_Rect address_area(const pane_view *view, int column, int page, int columns, int pages)
{
    int across = view->chip.dots_per_column;
    int down = view->chip.rows_per_page;
    return ram_area(view, column * across, page * down, columns * across, pages * down);
}

static int column_count(const pane_view *view)
{
    return view->chip.ram_width / view->chip.dots_per_column;
}

/* Every page is numbered if there is room, and otherwise every second, fourth and so on. */
static void draw_page_labels(const pane_view *view)
{
    int em = view->places->em;
    int pages = view->chip.ram_height / view->chip.rows_per_page;
    int pointer = pane_register(view, "page");
    int step = view->chip.rows_per_page > 1 ? 1 : 16;
    while (step < pages && address_area(view, 0, 0, 0, step).h < em) {
        step *= 2;
    }
    for (int page = 0; page < pages; page += step) {
        SDL_Rect label = address_area(view, 0, page, 0, 1);
        label = (SDL_Rect){label.x - 3 * em, label.y, 3 * em - em / 3, SDL_max(label.h, em)};
        ink colour = step == 1 && page == pointer ? INK_WARNING : INK_FAINT;
        canvas_text_right(view->paper, &label, (pen){FACE_MONO, colour}, "%d", page);
    }
}

static void draw_column_labels(const pane_view *view)
{
    int columns = column_count(view);
    int step = columns > 64 ? 32 : 16;
    SDL_Rect ruler = ram_area(view, 0, view->chip.ram_height, view->chip.ram_width, 0);
    ruler.h = canvas_line_height(view->paper) + view->places->em / 4;
    canvas_text_right(view->paper, &ruler, (pen){FACE_MONO, INK_FAINT}, "%d", columns - 1);
    for (int column = 0; column + step / 2 < columns; column += step) {
        SDL_Rect label = cut_left(&ruler, address_area(view, 0, 0, step, 0).w);
        if (label.w >= 2 * view->places->em) {
            canvas_text(view->paper, &label, (pen){FACE_MONO, INK_FAINT}, "%d", column);
        }
    }
}

void draw_ram_card(const pane_view *view)
{
    SDL_Rect key;
    pane_card(view, view->places->ram, "GDDRAM", &key);
    canvas_text_right(view->paper, &key, (pen){FACE_TEXT, INK_NOISE_LABEL}, "   never written");
    canvas_text_right(view->paper, &key, (pen){FACE_TEXT, INK_ACCENT}, "   window");
    canvas_text_right(view->paper, &key, (pen){FACE_TEXT, INK_WARNING}, "pointer");
    draw_page_labels(view);
    draw_column_labels(view);
}

/* Where the pointer wraps. */
static SDL_Rect window_area(const pane_view *view)
{
    if (pane_register(view, "addressing") == OLEDSIM_PAGE_MODE) {
        return address_area(view, 0, pane_register(view, "page"), column_count(view), 1);
    }
    int column = pane_register(view, "first_column");
    int page = pane_register(view, "first_page");
    return address_area(view, column, page, pane_register(view, "last_column") - column + 1,
                        pane_register(view, "last_page") - page + 1);
}

void draw_ram_marks(const pane_view *view)
{
    const layout *places = view->places;
    SDL_Rect window = window_area(view);
    if (SDL_IntersectRect(&window, &places->ram_dots, &window)) {
        canvas_outline(view->paper, window, places->hairline, INK_ACCENT);
    }
    int column = pane_register(view, "column");
    int page = pane_register(view, "page");
    int pages = view->chip.ram_height / view->chip.rows_per_page;
    SDL_Rect pointer =
        address_area(view, SDL_min(column, column_count(view)), SDL_min(page, pages), 1, 1);
    canvas_fill(view->paper, pointer, INK_SEEN_THROUGH(INK_WARNING, 130));
    canvas_outline(view->paper, pointer, places->hairline, INK_WARNING);
    if (view->target.in_ram) {
        canvas_outline(view->paper, ram_area(view, view->target.ram_x, view->target.ram_y, 1, 1),
                       2 * places->hairline, INK_ERROR);
    }
}
