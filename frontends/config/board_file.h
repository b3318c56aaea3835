/* Board files: a processor, its clock, the panel's wiring, buttons and other parts, by one name. */
#ifndef OLEDSIM_CONFIG_BOARD_FILE_H
#define OLEDSIM_CONFIG_BOARD_FILE_H

#include "config/board_description.h"

/* By a shipped board's name, or a file's path. `self` must be zeroed, and must not move. */
bool board_file_load(loaded_board *self, const char *name, failure *error);
/* Whether --board takes this for a path. */
bool board_is_path(const char *name);

#define BOARD_MAX_SHIPPED 64

typedef struct {
    char names[BOARD_MAX_SHIPPED][BOARD_NAME_BYTES];
    size_t count;
} board_names;

/* In alphabetical order. */
void board_list_shipped(board_names *list);

#endif
