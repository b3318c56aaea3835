/* What `oledsim config` prints: the arguments that bring the panel into a simulator. */
#ifndef OLEDSIM_RTL_RTL_CONFIG_H
#define OLEDSIM_RTL_RTL_CONFIG_H

#include "base/failure.h"

typedef enum { RTL_VERILATOR, RTL_IVERILOG, RTL_VVP, RTL_GHDL, RTL_PYTHON } rtl_tool;

/* Writes one line, or nothing if the files that it would name are missing. */
bool rtl_config_print(rtl_tool tool, FILE *out, failure *error);

#endif
