/* Under cocotb, CI reads results.xml, and the makefile for Verilator ignores the exit status. So a
 * panel in the HDL that fails says so in that file too, whether or not a test has asked it. */
#ifndef OLEDSIM_RTL_COCOTB_RESULTS_H
#define OLEDSIM_RTL_COCOTB_RESULTS_H

#include "rtl/panel.h"

/* Refuses a report file that would replace those results, and so hide a failed test. */
bool cocotb_results_check_outputs(const rtl_settings *settings, failure *error);

/* For a simulation that has not passed, once its list of panels is closed. It does nothing unless
 * cocotb has run the simulation and written its results. */
bool cocotb_results_add_failures(const rtl_panel *panels, failure *error);

#endif
