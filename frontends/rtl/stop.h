/* Ends a simulation that cannot go on, with status 2. Its report files then hold the error. */
#ifndef OLEDSIM_RTL_STOP_H
#define OLEDSIM_RTL_STOP_H

#include "base/failure.h"

_Noreturn void rtl_stop(const failure *error);
_Noreturn void rtl_stop_for_memory(void);
/* NULL unless the process is ending through rtl_stop. */
const failure *rtl_stop_reason(void);

#endif
