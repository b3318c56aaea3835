/* What `oledsim config` prints: the arguments that bring the panel into a simulator. */
#ifndef OLEDSIM_RTL_RTL_CONFIG_H
#define OLEDSIM_RTL_RTL_CONFIG_H

#include "base/failure.h"

typedef enum { RTL_VERILATOR, RTL_IVERILOG, RTL_VVP, RTL_GHDL, RTL_PYTHON } rtl_tool;

/* Writes one line, or nothing if the files that it would name are missing. With `is_plain_verilog`,
 * the words that SystemVerilog reserves are free for the bench to use as names. */
bool rtl_config_print(rtl_tool tool, bool is_plain_verilog, FILE *out, failure *error);

#endif
