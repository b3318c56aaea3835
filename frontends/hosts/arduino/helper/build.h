/* From a sketch's files to a shared object that holds it, its libraries and the core. */
#ifndef OLEDSIM_HOSTS_ARDUINO_BUILD_H
#define OLEDSIM_HOSTS_ARDUINO_BUILD_H

#include "hosts/mcu/processors.h"
#include "sketch_files.h"

/* The object's path in the cache, or NULL. `name` is the sketch as the user gave it. */
const char *build_sketch(board *wires, const char *name, const sketch_files *sketch,
                         const processor *chip, failure *error);

#endif
