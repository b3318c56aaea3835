/* Modules by name: built in, shipped as a file, or described in the user's own file. */
#ifndef OLEDSIM_CONFIG_MODULE_FILE_H
#define OLEDSIM_CONFIG_MODULE_FILE_H

#include "base/failure.h"
#include "config/loaded_module.h"

#define ROTATIONS "0|90|180|270"
bool parse_rotation(const char *text, int *degrees, failure *error);

/* `name` is an id, a bare chip name or the path of a module file; NULL or "" is the default. */
bool module_load(loaded_module *loaded, const char *name, failure *error);
/* Whether module_load would take this name for a path. */
bool module_is_path(const char *name);

/* Calls `visit` with the id of each built-in module, then of each that ships as a file. */
void module_each_id(void (*visit)(void *context, const char *id), void *context);

#endif
