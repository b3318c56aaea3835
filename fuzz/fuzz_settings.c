/* The input as a settings file, and as a module file with a panel made from it. */
#include <stdlib.h>
#include <string.h>

#include "cli/arguments.h"
#include "harness.h"

static void try_settings(const char *path, size_t size)
{
    static const char *const commands[] = {"check", "render", "view", "run"};
    const char *words[] = {"oledsim", commands[size % 4], "--settings", path, "input", NULL};
    static request asked;
    failure error = {"", ""};
    memset(&asked, 0, sizeof asked);
    if (!request_parse(&asked, 5, (char **)words, &error)) {
        require_reason(&error);
    }
    request_free(&asked);
}

static void try_module(const char *path)
{
    static loaded_module loaded;
    failure error = {"", ""};
    if (!module_load(&loaded, path, &error)) {
        require_reason(&error);
        return;
    }
    oledsim_config config = {.module = &loaded.module, .assume_init = true};
    config.bus = (oledsim_bus)__builtin_ctz(loaded.module.buses);
    oledsim *sim = oledsim_create(&config);
    require(sim != NULL, "a module that loads can be emulated");
    const uint8_t dots[] = {0xFF, 0x55};
    oledsim_data(sim, dots, sizeof dots);
    oledsim_finish(sim);
    int width = 0;
    int height = 0;
    oledsim_render_size(&loaded.module, OLEDSIM_MAX_SCALE, &width, &height);
    require(width > 0 && height > 0, "its picture has a size");
    oledsim_destroy(sim);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Settings can name other files, and those must stay inside the scratch folder. */
    if (memchr(data, '/', size) != NULL || (size > 0 && data[0] == 0x1F)) {
        return 0;
    }
    const char *path = scratch_write("input.ini", data, size);
    try_settings(path, size);
    try_module(path);
    return 0;
}
