// Where Verilator (DPI-C) and Icarus Verilog (VPI) need different words.
`ifndef OLEDSIM_MACROS_SVH
`define OLEDSIM_MACROS_SVH

`ifdef VERILATOR
`define OLEDSIM_TEXT string
`define OLEDSIM_HIGH_IF_OPEN tri1
// In steps of the simulation's precision, whichever time unit this module has inherited.
`define OLEDSIM_NOW $c64("vlSymsp->_vm_contextp__->time()")
`else
// Icarus 11 has no string parameters, and makes an inout of a tri1 input. Z counts as up.
`define OLEDSIM_TEXT
`define OLEDSIM_HIGH_IF_OPEN wire
`endif

// Under Icarus's -g2001, a function must have an argument.
`ifdef OLEDSIM_VERILOG_2001
`define OLEDSIM_NO_ARGUMENTS input unused
`else
`define OLEDSIM_NO_ARGUMENTS
`endif

`endif
