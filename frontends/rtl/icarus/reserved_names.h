/* Lets plain Verilog that has names such as `byte` and `do` be compiled as SystemVerilog. */
#ifndef OLEDSIM_RTL_ICARUS_RESERVED_NAMES_H
#define OLEDSIM_RTL_ICARUS_RESERVED_NAMES_H

#include <stdio.h>

/* Copies preprocessed source, with those names escaped. SystemVerilog that Icarus accepts keeps
 * every byte. */
void reserved_names_escape(const char *source, size_t size, FILE *out);

#endif
