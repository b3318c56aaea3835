/* The table that `oledsim signals` prints. */
#ifndef OLEDSIM_PLAYBACK_SIGNAL_LIST_H
#define OLEDSIM_PLAYBACK_SIGNAL_LIST_H

#include "base/wave.h"

bool signal_list_print(wave *file, FILE *out, failure *error);

#endif
