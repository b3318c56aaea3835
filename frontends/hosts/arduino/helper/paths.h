/* The files and folders of a build. */
#ifndef OLEDSIM_HOSTS_ARDUINO_PATHS_H
#define OLEDSIM_HOSTS_ARDUINO_PATHS_H

#include "text_list.h"

bool is_folder(const char *path);
bool is_file(const char *path);
/* The first two need a path with a slash in it. */
const char *base_name(const char *path);
char *folder_of(const char *path);
char *without_ending(const char *path);
bool is_inside(const char *path, const char *folder);

/* The paths of a folder's entries, in order, but for hidden ones. Empty if it cannot be read. */
text_list list_folder(const char *folder);
/* Adds the C and C++ files of a folder, and of those in it down to `depth`. */
void add_sources(text_list *sources, const char *folder, int depth);

/* NULL, with errno set, if it cannot be read. */
char *read_text(const char *path);
bool write_text(const char *path, const char *text);

#endif
