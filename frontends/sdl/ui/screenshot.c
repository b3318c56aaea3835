#include <unistd.h>

#include "base/output_file.h"
#include "image/png_file.h"
#include "sdl/ui/window_parts.h"

typedef struct {
    char text[32];
} file_name;

static file_name unused_name(const char *ending)
{
    file_name name;
    int number = 0;
    do {
        snprintf(name.text, sizeof name.text, "oledsim-%03d.%s", ++number, ending);
    } while (access(name.text, F_OK) == 0);
    return name;
}

/* A screenshot that fails is no reason to close the window. */
static void report(window *self, bool saved, const char *name, const failure *error)
{
    if (saved) {
        window_notify(self, "Saved %s", name);
        fprintf(stderr, "oledsim: saved %s\n", name);
    } else {
        window_notify(self, "%s", error->message);
        failure_print(error, stderr);
    }
}

void screenshot_glass(window *self, const scene *showing)
{
    file_name name = unused_name("png");
    failure error;
    int scale = SDL_max(self->places.scale, IMAGE_PNG_SCALE);
    report(
        self,
        image_write(name.text, IMAGE_PNG, showing->panels[self->chosen_panel].sim, scale, &error),
        name.text, &error);
}

void screenshot_window(window *self)
{
    file_name name = unused_name("png");
    failure error;
    SDL_Rect all = self->places.all;
    raster image;
    bool saved = raster_create(&image, all.w, all.h, &error) &&
                 (SDL_RenderReadPixels(self->renderer, &all, SDL_PIXELFORMAT_RGB24, image.rgb,
                                       all.w * RASTER_CHANNELS) == 0 ||
                  fail(&error, "cannot read the window: %s", SDL_GetError())) &&
                 png_file_write(name.text, &image, NULL, &error);
    raster_free(&image);
    report(self, saved, name.text, &error);
}

void screenshot_presses(window *self, const scene *showing)
{
    file_name name = unused_name("txt");
    failure error;
    output_file file;
    bool saved = output_open(&file, name.text, &error);
    if (saved) {
        controls_write_presses(self->board.controls, SDL_min(showing->now, showing->end),
                               file.stream);
        saved = output_commit(&file, &error);
    }
    report(self, saved, name.text, &error);
}
