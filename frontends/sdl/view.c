/* Loads the window's module, so that a program that opens no window never loads SDL. */
#include "sdl/view.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#include "base/installed.h"
#include "sdl/entry_points.h"

/* It is never unloaded: SDL's drivers leave threads and exit handlers behind. */
static const view_module *module;

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value != NULL && value[0] != '\0';
}

static bool open_module(failure *error)
{
    char *path = installed_path(VIEW_MODULE_FILE);
    if (path == NULL) {
        fail(error, "this oledsim has no window: it was built without SDL2");
        return fail_hint(error, "install libsdl2-dev, libsdl2-ttf-dev and libfontconfig-dev, and "
                                "build again;\n" VIEW_WITHOUT_WINDOW);
    }
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    free(path);
    const view_module *found = library != NULL ? dlsym(library, VIEW_MODULE_SYMBOL) : NULL;
    if (found == NULL) {
        fail(error, "cannot load the window: %s", dlerror());
        return fail_hint(error,
                         "install libsdl2-2.0-0 and libsdl2-ttf-2.0-0;\n" VIEW_WITHOUT_WINDOW);
    }
    if (strcmp(found->version, OLEDSIM_VERSION) != 0) {
        fail(error, VIEW_MODULE_FILE " is from oledsim %s, not " OLEDSIM_VERSION, found->version);
        return fail_hint(error, "install oledsim again");
    }
    module = found;
    return true;
}

static bool load(failure *error)
{
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") && !is_set("SDL_VIDEODRIVER")) {
        fail(error, "there is no display for a window: neither DISPLAY nor WAYLAND_DISPLAY is set");
        return fail_hint(error, VIEW_WITHOUT_WINDOW);
    }
    return module != NULL || open_module(error);
}

bool view_available(failure *error)
{
    return load(error) && module->available(error);
}

bool view_play(player *playing, const view_options *options, failure *error)
{
    return load(error) && module->play(playing, options, error);
}

view_live *view_live_open(oledsim *sim, const char *title, failure *error)
{
    return load(error) ? module->live_open(sim, title, error) : NULL;
}

void view_live_note(view_live *view, const oledsim_event *event)
{
    if (view != NULL) {
        module->live_note(view, event);
    }
}

bool view_live_poll(view_live *view)
{
    return view != NULL && module->live_poll(view);
}

void view_live_close(view_live *view, bool linger)
{
    if (view != NULL) {
        module->live_close(view, linger);
    }
}
