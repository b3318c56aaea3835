#include "rtl/stop.h"

#include "report/report.h"

#include <stdlib.h>

static failure reason; /* its message is empty until the process is stopped */

void rtl_stop(const failure *error)
{
    reason = *error;
    fflush(stdout);
    failure_print(error, stderr);
    exit(REPORT_ERROR);
}

void rtl_stop_for_memory(void)
{
    failure error;
    fail_memory(&error);
    rtl_stop(&error);
}

const failure *rtl_stop_reason(void)
{
    return reason.message[0] != '\0' ? &reason : NULL;
}
