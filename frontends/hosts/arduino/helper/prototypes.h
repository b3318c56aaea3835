/* A sketch may call a function above its definition. C++ may not. */
#ifndef OLEDSIM_HOSTS_ARDUINO_PROTOTYPES_H
#define OLEDSIM_HOSTS_ARDUINO_PROTOTYPES_H

#include <stdio.h>

/* Copies a preprocessed sketch, with the prototypes that it needs. Lines keep their numbers. */
void write_with_prototypes(const char *preprocessed, FILE *out);

#endif
