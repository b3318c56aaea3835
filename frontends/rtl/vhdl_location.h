/* GHDL has no option that would tell the panels where their library is, and an installed tree may
 * be moved. So `oledsim config --ghdl` writes that path into a small VHDL package. */
#ifndef OLEDSIM_RTL_VHDL_LOCATION_H
#define OLEDSIM_RTL_VHDL_LOCATION_H

#include "base/failure.h"

/* `library` has no quotation mark in it.
 * Gives the package's absolute path, to be freed, or NULL. It lies in the user's cache folder, or
 * in the current folder if that cannot be written. */
char *vhdl_location_write(const char *library, failure *error);

#endif
