/* The AC tables of the built-in modules whose makers print other figures than the chip's manual. */
#ifndef OLEDSIM_SIM_MODULES_MAKER_TABLES_H
#define OLEDSIM_SIM_MODULES_MAKER_TABLES_H

#include "core/figures.h"
#include "oledsim.h"

/* NULL where the chip's own table holds. */
const ac_figure *maker_table(const oledsim_module *module, oledsim_bus bus);
/* The wait that the maker asks for between RES# rising and the first byte, or 0. */
oledsim_time maker_reset_recovery(const oledsim_module *module);

#endif
