/* Which AC table a panel has. */
#ifndef OLEDSIM_SIM_PORT_LIMITS_H
#define OLEDSIM_SIM_PORT_LIMITS_H

#include "buses/timing/ac_table.h"
#include "oledsim.h"

/* Between the public form of a table and the decoder's. */
void port_table_from_rows(ac_table *table, oledsim_bus bus, const oledsim_limit *rows,
                          size_t count);
oledsim_limit port_row(const ac_table *table, ac_symbol symbol);

/* Gives the decoder the table for the present VDD. Some chips have a slower one for a low VDD. */
void port_select_table(oledsim *sim);

#endif
