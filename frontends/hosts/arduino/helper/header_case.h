/* Windows and macOS find Sprite.h for #include "sprite.h", and sketches come to rely on that. */
#ifndef OLEDSIM_HOSTS_ARDUINO_HEADER_CASE_H
#define OLEDSIM_HOSTS_ARDUINO_HEADER_CASE_H

#include "sketch_files.h"

/* For each header that a file of the sketch names in the wrong case, writes one of that name into
 * `aliases`, which includes the true one. `core` is the folder of the core's headers. */
void write_header_aliases(const sketch_files *sketch, const char *core, const char *aliases);

#endif
