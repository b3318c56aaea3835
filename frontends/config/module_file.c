#include "config/module_file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/installed.h"
#include "base/platform.h"
#include "config/module_draft.h"
#include "config/parse_value.h"

#define SHIPPED_FOLDER "share/oledsim/modules"
#define ENDING ".ini"

static bool is_limit(const ini_entry *entry)
{
    return strncmp(entry->section, "limits", strlen("limits")) == 0;
}

static const ini_entry *find_entry(const ini_file *file, const char *key)
{
    for (size_t i = 0; i < file->count; i++) {
        if (!is_limit(&file->entries[i]) && module_key_is(&file->entries[i], key)) {
            return &file->entries[i];
        }
    }
    return NULL;
}

static bool check_layout(const ini_file *file, failure *error)
{
    for (size_t i = 0; i < file->count; i++) {
        const ini_entry *entry = &file->entries[i];
        if (!is_limit(entry) && entry->section[0] != '\0' &&
            strcmp(entry->section, "module") != 0) {
            fail(error, "%s:%u: a module file has no section [%s]", file->path, entry->line,
                 entry->section);
            return fail_hint(error, "no section for the glass, and [limits BUS] for AC limits");
        }
        for (const ini_entry *earlier = file->entries; earlier < entry; earlier++) {
            bool same_place = is_limit(entry) ? strcmp(entry->section, earlier->section) == 0
                                              : !is_limit(earlier);
            if (same_place && strcmp(entry->key, earlier->key) == 0) {
                fail(error, "line %u has already set this", earlier->line);
                return ini_file_blame(file, entry, error);
            }
        }
    }
    return true;
}

static const oledsim_module *find_built_in(const ini_file *file, const ini_entry *entry,
                                           failure *error)
{
    const oledsim_module *module =
        entry->value[0] != '\0' ? oledsim_module_find(entry->value) : NULL;
    if (module != NULL) {
        return module;
    }
    bool wants_chip = strcmp(entry->key, "chip") == 0;
    suggestion similar = {.typed = entry->value};
    for (size_t i = 0; i < oledsim_catalogue_count(); i++) {
        module = oledsim_catalogue_at(i);
        suggestion_offer(&similar, wants_chip ? oledsim_chip_name(module->chip) : module->id);
    }
    fail(error, "\"%s\" is not a built-in %s", entry->value, wants_chip ? "chip" : "module");
    suggestion_hint(&similar, "", "`oledsim modules` lists them", error);
    ini_file_blame(file, entry, error);
    return NULL;
}

static const oledsim_module *choose_base(const ini_file *file, failure *error)
{
    const ini_entry *based_on = find_entry(file, "based-on");
    const ini_entry *chip = find_entry(file, "chip");
    if (based_on == NULL && chip == NULL) {
        fail(error, "%s: the file does not say which chip the module has", file->path);
        fail_hint(error, "a line such as \"chip = SSD1306\" or \"based-on = ssd1315-096-white\"");
        return NULL;
    }
    const oledsim_module *base = find_built_in(file, based_on != NULL ? based_on : chip, error);
    if (base == NULL || chip == NULL) {
        return base;
    }
    const oledsim_module *usual = find_built_in(file, chip, error);
    if (usual != NULL && usual->chip != base->chip) {
        fail(error, "%s, on which this is based, has an %s", base->id,
             oledsim_chip_name(base->chip));
        ini_file_blame(file, chip, error);
        return NULL;
    }
    return usual != NULL ? base : NULL;
}

/* What the file may override: its name, and plain glass where it names only a chip. */
static void set_defaults(oledsim_module *module, const ini_file *file, const oledsim_module *base)
{
    const char *slash = strrchr(file->path, '/');
    const char *name = slash != NULL ? slash + 1 : file->path;
    const char *dot = strrchr(name, '.');
    int length = (int)(dot != NULL && dot != name ? (size_t)(dot - name) : strlen(name));
    snprintf(module->id, sizeof module->id, "%.*s", length, name);
    module->description[0] = '\0';
    if (module->optics_from[0] == '\0') {
        snprintf(module->optics_from, sizeof module->optics_from, "%s", base->id);
    }
    oledsim_chip_info chip = {.size = sizeof chip};
    oledsim_get_chip_info(module->chip, &chip);
    /* On colour glass, `colour` says which pins light which colour, and so must stay. */
    if (find_entry(file, "based-on") == NULL && chip.channels == 1) {
        module->colour = oledsim_module_find(NULL)->colour;
        module->band_rows = module->gap_rows = 0;
    }
    if (module->band_rows == 0) {
        module->band_colour = oledsim_module_find("ssd1315-096-yb")->band_colour;
    }
}

static bool set_size(oledsim_module *module, const ini_file *file, const oledsim_module *base,
                     failure *error)
{
    const ini_entry *size = find_entry(file, "size");
    if (size != NULL && !module_set_key(module, size, error)) {
        return ini_file_blame(file, size, error);
    }
    module_pins pins = module_pins_of(module);
    if (pins.used_segs != module_pins_of(base).used_segs) {
        module_set_seg_offset(module, (pins.segs - pins.used_segs) / 2);
    }
    if (pins.used_coms == module_pins_of(base).used_coms) {
        return true;
    }
    module->typical.multiplex = pins.used_coms;
    if (find_entry(file, "com-pins") == NULL && find_entry(file, "even-com") == NULL) {
        fail(error, "glass of %d rows needs its COM wiring stated", pins.used_coms);
        fail_hint(error, "\"com-pins = alternative\" if its driver sends DA 12, or\n"
                         "\"com-pins = sequential\" if it sends DA 02");
        return ini_file_blame(file, size, error);
    }
    return true;
}

/* Two ways to say the same thing would depend on their order. */
static bool check_wiring_once(const ini_file *file, failure *error)
{
    static const char *const pairs[][2] = {{"column-offset", "first-seg"},
                                           {"column-offset", "seg-step"},
                                           {"com-pins", "even-com"},
                                           {"com-pins", "odd-com"},
                                           {"com-pins", "com-step"}};
    for (size_t i = 0; i < sizeof pairs / sizeof pairs[0]; i++) {
        const ini_entry *second = find_entry(file, pairs[i][1]);
        if (second != NULL && find_entry(file, pairs[i][0]) != NULL) {
            fail(error, "give this or %s, not both", pairs[i][0]);
            return ini_file_blame(file, second, error);
        }
    }
    return true;
}

/* Lengths that the file leaves out keep the base's proportions. */
static void fill_in_optics(oledsim_module *module, const ini_file *file, const oledsim_module *base)
{
    double across = module->pitch_x / base->pitch_x;
    double down = module->pitch_y / base->pitch_y;
    if (find_entry(file, "dot") == NULL) {
        module->dot_width *= across;
        module->dot_height *= down;
    }
    if (find_entry(file, "panel") == NULL) {
        int added_rows = module->height + module->gap_rows - base->height - base->gap_rows;
        module->panel_width =
            base->panel_width * across + (module->width - base->width) * module->pitch_x;
        module->panel_height = base->panel_height * down + added_rows * module->pitch_y;
    }
}

/* The same dots draw the same current, and it flows for one row at a time. */
static void fill_in_currents(oledsim_module *module, const ini_file *file,
                             const oledsim_module *base)
{
    double share = (double)(module->width * module->height) / module->typical.multiplex /
                   ((double)(base->width * base->height) / base->typical.multiplex);
    if (find_entry(file, "icc-ma") == NULL) {
        module->typical.icc_ma *= share;
    }
    if (find_entry(file, "ibat-ma") == NULL) {
        module->typical.ibat_ma *= share;
    }
    if (find_entry(file, "contrast") != NULL) {
        module->typical.current_contrast = module->typical.contrast;
    }
}

bool parse_rotation(const char *text, int *degrees, failure *error)
{
    int quarters = 0;
    bool is_known = parse_choice(text, ROTATIONS, &quarters, error);
    *degrees = 90 * quarters;
    return is_known;
}

static bool set_entry(loaded_module *loaded, const ini_entry *entry, failure *error)
{
    if (is_limit(entry)) {
        return module_set_limit(loaded, entry, error);
    }
    if (module_key_is(entry, "rotate")) {
        return parse_rotation(entry->value, &loaded->rotation, error);
    }
    return module_set_key(&loaded->module, entry, error);
}

static bool describe(loaded_module *loaded, const ini_file *file, failure *error)
{
    const oledsim_module *base = check_layout(file, error) ? choose_base(file, error) : NULL;
    if (base == NULL || !check_wiring_once(file, error)) {
        return false;
    }
    oledsim_module *module = &loaded->module;
    module_start(loaded, base, find_entry(file, "based-on") == NULL);
    set_defaults(module, file, base);
    if (!set_size(module, file, base, error)) {
        return false;
    }
    for (size_t i = 0; i < file->count; i++) {
        const ini_entry *entry = &file->entries[i];
        if (!set_entry(loaded, entry, error)) {
            return ini_file_blame(file, entry, error);
        }
    }
    fill_in_optics(module, file, base);
    fill_in_currents(module, file, base);
    const char *problem = oledsim_module_problem(module);
    return problem == NULL || fail(error, "%s: %s", file->path, problem);
}

static bool load_file(loaded_module *loaded, const char *path, failure *error)
{
    ini_file file;
    bool good = ini_file_read(&file, path, error) && describe(loaded, &file, error);
    ini_file_free(&file);
    return good;
}

typedef struct {
    void (*visit)(void *context, const char *id);
    void *context;
} id_visitor;

static bool visit_module_file(void *context, const char *name)
{
    const id_visitor *visitor = context;
    const char *dot = strrchr(name, '.');
    if (dot != NULL && dot != name && strcmp(dot, ENDING) == 0) {
        char id[256];
        snprintf(id, sizeof id, "%.*s", (int)(dot - name), name);
        visitor->visit(visitor->context, id);
    }
    return true;
}

void module_each_id(void (*visit)(void *context, const char *id), void *context)
{
    for (size_t i = 0; i < oledsim_catalogue_count(); i++) {
        visit(context, oledsim_catalogue_at(i)->id);
    }
    char *folder = installed_path(SHIPPED_FOLDER);
    if (folder != NULL) {
        failure ignored;
        platform_list_folder(folder, visit_module_file, &(id_visitor){visit, context}, &ignored);
    }
    free(folder);
}

bool module_is_path(const char *name)
{
    if (name[0] == '\0' || oledsim_module_find(name) != NULL) {
        return false;
    }
    path_kind kind = platform_path_kind(name);
    return strpbrk(name, "/.") != NULL || kind == PATH_FILE || kind == PATH_EMPTY_FILE;
}

static void offer_id(void *context, const char *id)
{
    suggestion_offer(context, id);
}

static bool load_shipped(loaded_module *loaded, const char *name, failure *error)
{
    suggestion similar = {.typed = name};
    module_each_id(offer_id, &similar);
    oledsim_chip chip;
    for (size_t i = 0; oledsim_chip_at(i, &chip); i++) {
        suggestion_offer(&similar, oledsim_chip_name(chip));
    }
    char relative[sizeof SHIPPED_FOLDER + sizeof similar.best + sizeof ENDING];
    snprintf(relative, sizeof relative, SHIPPED_FOLDER "/%s" ENDING, similar.best);
    char *path = strcasecmp(similar.best, name) == 0 ? installed_path(relative) : NULL;
    if (path == NULL) {
        fail(error, "there is no module \"%s\"", name);
        return suggestion_hint(&similar, "", "`oledsim modules` lists them", error);
    }
    bool good = load_file(loaded, path, error);
    free(path);
    return good;
}

bool module_load(loaded_module *loaded, const char *name, failure *error)
{
    if (name == NULL || name[0] == '\0') {
        name = oledsim_module_find(NULL)->id;
    }
    loaded->rotation = 0;
    const oledsim_module *built_in = oledsim_module_find(name);
    if (built_in != NULL) {
        loaded->module = *built_in;
        return true;
    }
    return (module_is_path(name) ? load_file : load_shipped)(loaded, name, error);
}
