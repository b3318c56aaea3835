/* The files that a board reads and keeps: --serial-in, --eeprom and --save-presses. */
#ifndef OLEDSIM_BOARD_LAUNCH_RUN_FILES_H
#define OLEDSIM_BOARD_LAUNCH_RUN_FILES_H

#include "base/output_file.h"
#include "board/launch/controls.h"
#include "config/option_values.h"

typedef struct {
    int serial; /* or -1 */
    /* Both are opened before the run, so that a game is not played only to be lost. */
    output_file eeprom_file, presses_file;
    bool eeprom_is_new; /* the helper has sent it, whole */
    size_t eeprom_size;
    uint8_t eeprom[PROTOCOL_MAX_PAYLOAD + 1];
} run_files;

/* `self` must be zeroed, and needs run_files_close even if this fails. */
bool run_files_open(run_files *self, const run_options *run, failure *error);
/* Replaces the EEPROM's file if its new contents have come, and writes the presses. */
bool run_files_save(run_files *self, const board_controls *controls, oledsim_time end,
                    failure *error);
void run_files_close(run_files *self);

#endif
