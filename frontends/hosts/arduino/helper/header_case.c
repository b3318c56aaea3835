#include "header_case.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "paths.h"

/* NULL if there is a header of just that name, or none like it. */
static const char *header_meant(const text_list *headers, const char *name)
{
    const char *meant = NULL;
    for (size_t i = 0; i < headers->count; i++) {
        if (strcmp(base_name(headers->items[i]), name) == 0) {
            return NULL;
        }
        if (meant == NULL && strcasecmp(base_name(headers->items[i]), name) == 0) {
            meant = headers->items[i];
        }
    }
    return meant;
}

/* A file that is already right is left alone, or the cache would take it to have changed. */
static void write_alias(const char *aliases, const char *name, const char *meant)
{
    const char *path = text_of("%s/%s", aliases, name);
    const char *wanted = text_of("#include \"%s\"\n", meant);
    const char *present = read_text(path);
    if (present == NULL || strcmp(present, wanted) != 0) {
        mkdir(aliases, 0700);
        write_text(path, wanted);
    }
}

static void alias_includes_of(const char *file, const text_list *headers, const char *aliases)
{
    char *text = read_text(file);
    for (const char *next = text; next != NULL && (next = strstr(next, "#include")) != NULL;) {
        next += strlen("#include");
        char name[128];
        if (sscanf(next, " %*1[<\"]%127[^>\"\n]", name) == 1 &&
            header_meant(headers, name) != NULL) {
            write_alias(aliases, name, header_meant(headers, name));
        }
    }
    free(text);
}

static void add_headers_in(text_list *headers, const char *folder)
{
    text_list paths = list_folder(folder);
    for (size_t i = 0; i < paths.count; i++) {
        if (ends_with(paths.items[i], ".h") && is_file(paths.items[i])) {
            list_add(headers, paths.items[i]);
        }
    }
}

void write_header_aliases(const sketch_files *sketch, const char *core, const char *aliases)
{
    text_list files = {0};
    text_list headers = {0};
    add_headers_in(&headers, sketch->folder);
    list_add_all(&files, &headers);
    list_add_all(&files, &sketch->tabs);
    sketch_add_own_sources(sketch, &files);
    add_headers_in(&headers, core);
    for (size_t i = 0; i < sketch->libraries.count; i++) {
        add_headers_in(&headers, sketch->libraries.items[i]);
    }
    for (size_t i = 0; i < files.count; i++) {
        alias_includes_of(files.items[i], &headers, aliases);
    }
}
