/* The USB Flashing Format. */
#ifndef OLEDSIM_HOSTS_ARM_UF2_H
#define OLEDSIM_HOSTS_ARM_UF2_H

#include "hosts/loader/loader.h"

bool is_uf2(stream_window start);
/* Sets *mcu if the file's family says which chip it is for. */
bool load_uf2(stream *in, const load_target *target, const char **mcu, failure *error);

#endif
