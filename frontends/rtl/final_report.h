/* The end of one instance: its verdict, report, picture and files. */
#ifndef OLEDSIM_RTL_FINAL_REPORT_H
#define OLEDSIM_RTL_FINAL_REPORT_H

#include "report/report.h"
#include "rtl/panel.h"

/* Closes the panel, which can still answer questions. Returns the exit status that it asks for. */
report_verdict panel_report(rtl_panel *self);

#endif
