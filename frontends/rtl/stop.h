/* Ends a simulation that cannot go on, with status 2 and no reports. */
#ifndef OLEDSIM_RTL_STOP_H
#define OLEDSIM_RTL_STOP_H

#include "base/failure.h"

_Noreturn void rtl_stop(const failure *error);
_Noreturn void rtl_stop_for_memory(void);
bool rtl_is_stopping(void);

#endif
