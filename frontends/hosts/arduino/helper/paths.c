#include "paths.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

const char *base_name(const char *path)
{
    return strrchr(path, '/') + 1;
}

char *folder_of(const char *path)
{
    return text_of("%.*s", (int)(base_name(path) - 1 - path), path);
}

char *without_ending(const char *path)
{
    const char *dot = strrchr(path, '.');
    return text_of("%.*s", (int)(dot != NULL ? (size_t)(dot - path) : strlen(path)), path);
}

bool is_inside(const char *path, const char *folder)
{
    return strncmp(path, folder, strlen(folder)) == 0 && path[strlen(folder)] == '/';
}

text_list list_folder(const char *folder)
{
    text_list paths = {0};
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.') {
            list_add(&paths, text_of("%s/%s", folder, entries[i]->d_name));
        }
        free(entries[i]);
    }
    free(entries);
    return paths;
}

void add_sources(text_list *sources, const char *folder, int depth)
{
    text_list paths = list_folder(folder);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        if (depth > 0 && is_folder(path)) {
            add_sources(sources, path, depth - 1);
        } else if ((ends_with(path, ".c") || ends_with(path, ".cpp")) && is_file(path)) {
            list_add(sources, path);
        }
    }
}

char *read_text(const char *path)
{
    FILE *in = fopen(path, "re");
    if (in == NULL) {
        return NULL;
    }
    char *text = NULL;
    size_t room = 0;
    if (getdelim(&text, &room, '\0', in) < 0) {
        free(text);
        text = ferror(in) ? NULL : text_of("%s", "");
    }
    fclose(in);
    return text;
}

bool write_text(const char *path, const char *text)
{
    FILE *out = fopen(path, "we");
    if (out == NULL) {
        return false;
    }
    bool was_written = fputs(text, out) >= 0;
    return fclose(out) == 0 && was_written;
}
