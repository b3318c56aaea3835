#include "session/expectation.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/append.h"
#include "base/output_file.h"
#include "base/platform.h"
#include "base/units.h"
#include "image/image.h"

struct kept_picture {
    kept_picture *next;
    file_name path;
    oledsim_frame *picture;
};

struct expected_picture {
    file_name path, difference_path;
    const oledsim_frame *picture; /* `own`, or one that was kept */
    oledsim_frame *own;
};

/* ---- File names ---- */

static bool is_folder(const char *path)
{
    return path != NULL && platform_path_kind(path) == PATH_FOLDER;
}

static const char *separator_after(const char *folder)
{
    return folder[0] == '\0' || folder[strlen(folder) - 1] == '/' ? "" : "/";
}

file_name input_stem(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash != NULL ? slash + 1 : path;
    file_name stem;
    snprintf(stem.text, sizeof stem.text, "%s", strcmp(path, "-") == 0 ? "stdin" : name);
    for (bool again = true; again;) {
        char *dot = strrchr(stem.text, '.');
        if (dot == NULL || dot == stem.text) {
            break;
        }
        again = strcmp(dot, ".gz") == 0;
        *dot = '\0';
    }
    return stem;
}

/* A folder of pictures serves every panel that has no --expect of its own. */
static const char *expect_option_of(const option_values *asked, size_t panel)
{
    const char *expect = asked->panels[panel].expect;
    for (size_t i = 0; expect == NULL && i < asked->panel_count; i++) {
        expect = is_folder(asked->panels[i].expect) ? asked->panels[i].expect : NULL;
    }
    return expect;
}

static size_t count_pictures(const option_values *asked, size_t panel)
{
    return asked->panels[panel].expect_at.count + (expect_option_of(asked, panel) != NULL);
}

/* A panel's pictures in order: those of --expect-at, and then that of --expect. */
static file_name picture_at(const option_values *asked, size_t panel, size_t index,
                            oledsim_time *time)
{
    const panel_options *own = &asked->panels[panel];
    bool is_last = index == own->expect_at.count;
    *time = is_last ? OLEDSIM_NEVER : own->expect_at.pictures[index].at;
    const char *path =
        is_last ? expect_option_of(asked, panel) : own->expect_at.pictures[index].path;
    return file_name_expand(path, 'p', own->input.panel_name);
}

typedef struct {
    const char *folder, *stem;
    file_name *found;
    size_t rank; /* of the ending that was found, in image_expected_endings */
} picture_search;

static bool consider_name(void *context, const char *name)
{
    picture_search *search = context;
    size_t length = strlen(search->stem);
    if (strncmp(name, search->stem, length) != 0 || name[length] != '.') {
        return true;
    }
    for (size_t i = 0; i < search->rank && image_expected_endings[i] != NULL; i++) {
        if (strcasecmp(name + length + 1, image_expected_endings[i]) == 0) {
            search->rank = i;
            snprintf(search->found->text, sizeof search->found->text, "%s%s%s", search->folder,
                     separator_after(search->folder), name);
        }
    }
    return true;
}

/* The ending may be in any letter case. */
static bool find_with_any_ending(file_name *found, const char *folder, const char *stem)
{
    picture_search search = {folder, stem, found, SIZE_MAX};
    failure ignored;
    platform_list_folder(folder, consider_name, &search, &ignored);
    return search.rank != SIZE_MAX;
}

/* Replaces a folder's path with that of STEM.PANEL.pbm or STEM.pbm within it. */
static bool find_in_folder(file_name *path, const char *stem, const char *panel, failure *error)
{
    file_name folder = *path;
    file_name name = {""};
    append(name.text, sizeof name.text, "", "%s", stem);
    if (panel != NULL) {
        append(name.text, sizeof name.text, ".", "%s", panel);
    }
    if (find_with_any_ending(path, folder.text, name.text) ||
        (panel != NULL && find_with_any_ending(path, folder.text, stem))) {
        return true;
    }
    fail(error, "%s: there is no %s.pbm or %s.png to compare with", folder.text, name.text,
         name.text);
    return fail_hint(error, "oledsim render INPUT -o %s%s%s%s.pbm", folder.text,
                     separator_after(folder.text), stem, panel != NULL ? ".%p" : "");
}

/* What sets one difference image apart from an input's others: ".left.250ms". */
static file_name difference_suffix(const char *panel, oledsim_time time)
{
    file_name suffix = {""};
    if (panel != NULL) {
        append(suffix.text, sizeof suffix.text, "", ".%s", panel);
    }
    if (time != OLEDSIM_NEVER) {
        unit_text spelt = format_time(time);
        size_t digits = strcspn(spelt.text, " ");
        const char *unit = spelt.text + digits + (spelt.text[digits] == ' ');
        append(suffix.text, sizeof suffix.text, "", ".%.*s%s", (int)digits, spelt.text, unit);
    }
    return suffix;
}

/* STEM.diff.png, here or in the folder of --diff; or the file that --diff names. */
static file_name name_difference(const char *diff, const char *stem, size_t namesakes,
                                 const char *panel, oledsim_time time)
{
    file_name place = file_name_expand(diff != NULL ? diff : "", 'p', panel);
    file_name path;
    if (diff != NULL && !is_folder(place.text)) {
        file_name suffix = difference_suffix(file_name_is_per_panel(diff) ? NULL : panel, time);
        const char *dot = strrchr(place.text, '.');
        const char *ending = dot != NULL && strchr(dot, '/') == NULL ? dot : strchr(place.text, 0);
        snprintf(path.text, sizeof path.text, "%.*s%s%s", (int)(ending - place.text), place.text,
                 suffix.text, ending);
        return path;
    }
    char number[24] = "";
    if (namesakes > 0) {
        snprintf(number, sizeof number, "-%zu", namesakes + 1);
    }
    snprintf(path.text, sizeof path.text, "%s%s%s%s.diff%s.png", place.text,
             separator_after(place.text), stem, difference_suffix(panel, time).text, number);
    return path;
}

/* ---- Reading ---- */

static const oledsim_frame *find_kept(const kept_picture *kept, const char *path)
{
    while (kept != NULL && strcmp(kept->path.text, path) != 0) {
        kept = kept->next;
    }
    return kept != NULL ? kept->picture : NULL;
}

static bool try_picture(const file_name *path, const panel_options *panel, kept_picture **kept,
                        failure *error)
{
    kept_picture *tried = calloc(1, sizeof *tried);
    if (tried == NULL) {
        return fail_memory(error);
    }
    tried->path = *path;
    tried->picture =
        image_load_expected(path->text, panel->input.config.module, panel->rotation, error);
    bool good = tried->picture != NULL;
    if (good && (strcmp(path->text, "-") == 0 || platform_path_kind(path->text) == PATH_OTHER)) {
        tried->next = *kept;
        *kept = tried;
    } else {
        kept_pictures_free(tried);
    }
    return good;
}

bool expectations_preflight(const option_values *asked, kept_picture **kept, failure *error)
{
    for (size_t panel = 0; panel < asked->panel_count; panel++) {
        for (size_t i = 0; i < count_pictures(asked, panel); i++) {
            oledsim_time time = 0;
            file_name path = picture_at(asked, panel, i, &time);
            if (!is_folder(path.text) && find_kept(*kept, path.text) == NULL &&
                !try_picture(&path, &asked->panels[panel], kept, error)) {
                return false;
            }
        }
    }
    return true;
}

void kept_pictures_free(kept_picture *kept)
{
    while (kept != NULL) {
        kept_picture *next = kept->next;
        oledsim_frame_destroy(kept->picture);
        free(kept);
        kept = next;
    }
}

bool expectations_load(expectations *self, const option_values *asked, size_t panel,
                       const char *input, const expectation_setup *setup, oledsim *sim,
                       failure *error)
{
    size_t count = count_pictures(asked, panel);
    *self = (expectations){.setup = setup};
    if (count == 0) {
        return true;
    }
    self->pictures = calloc(count, sizeof *self->pictures);
    self->results = calloc(count, sizeof *self->results);
    if (self->pictures == NULL || self->results == NULL) {
        return fail_memory(error);
    }
    const char *name = asked->panels[panel].input.panel_name;
    file_name usual_stem = input_stem(input);
    const char *stem = setup->stem != NULL ? setup->stem : usual_stem.text;
    while (self->count < count) {
        expected_picture *each = &self->pictures[self->count];
        picture_comparison *result = &self->results[self->count];
        each->path = picture_at(asked, panel, self->count++, &result->at);
        each->difference_path =
            name_difference(asked->diff, stem, setup->namesakes, name, result->at);
        result->expected = each->path.text;
        if (is_folder(each->path.text) && !find_in_folder(&each->path, stem, name, error)) {
            return false;
        }
        each->picture = find_kept(setup->kept, each->path.text);
        if (each->picture == NULL) {
            each->own = image_load_expected(each->path.text, oledsim_get_config(sim)->module,
                                            oledsim_get_rotation(sim), error);
            each->picture = each->own;
        }
        if (each->picture == NULL) {
            return false;
        }
    }
    return true;
}

void expectations_free(expectations *self)
{
    for (size_t i = 0; i < self->count; i++) {
        free(self->results[i].drawing.bytes);
        oledsim_frame_destroy(self->pictures[i].own);
    }
    free(self->pictures);
    free(self->results);
    *self = (expectations){0};
}

/* ---- Comparing ---- */

oledsim_time expectations_next_time(const expectations *self)
{
    return self->compared < self->count ? self->results[self->compared].at : OLEDSIM_NEVER;
}

/* It has no bytes if memory is short. */
static image_png draw_difference(const oledsim_frame *expected, oledsim *sim)
{
    image_png drawing;
    failure error;
    oledsim_frame *shown = oledsim_get_frame(sim, OLEDSIM_FRAME_MOUNTED);
    bool drawn = image_draw_difference(expected, shown, &drawing, &error);
    oledsim_frame_destroy(shown);
    return drawn ? drawing : (image_png){0};
}

void expectations_compare(expectations *self, oledsim *sim, oledsim_time time)
{
    for (; self->compared < self->count && expectations_next_time(self) <= time; self->compared++) {
        const oledsim_frame *expected = self->pictures[self->compared].picture;
        picture_comparison *result = &self->results[self->compared];
        result->matches = oledsim_expect_frame(sim, expected);
        if (!result->matches) {
            result->drawing = draw_difference(expected, sim);
        }
    }
}

static bool save_difference(const expectation_setup *setup, const char *path,
                            const image_png *drawing, failure *error)
{
    if (drawing->bytes == NULL) {
        return fail_memory(error);
    }
    if (setup->is_input != NULL && setup->is_input(setup->context, path)) {
        fail(error, "%s: the difference image would overwrite an input", path);
        return fail_hint(error, "--diff FILE");
    }
    output_file file;
    if (!output_open(&file, path, error)) {
        return fail_hint(error, "--diff FILE, to put the difference image elsewhere");
    }
    fwrite(drawing->bytes, 1, drawing->size, file.stream);
    return output_commit(&file, error);
}

bool expectations_save_differences(expectations *self, failure *error)
{
    bool all_saved = true;
    for (size_t i = 0; i < self->count; i++) {
        picture_comparison *result = &self->results[i];
        const char *path = self->pictures[i].difference_path.text;
        if (result->matches) {
            continue;
        }
        bool saved = save_difference(self->setup, path, &result->drawing, error);
        result->difference = saved ? path : NULL;
        all_saved = all_saved && saved;
    }
    return all_saved;
}
