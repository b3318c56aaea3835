// The panel's link to rtl/vpi.c, under Icarus Verilog. From here on, that watches oledsim_levels
// and sets the last three arguments. The read data have variables of their own because a gate on
// their way would lose the race with a host that samples at exactly tACC.
logic [7:0] oledsim_valid_data = 8'bz, oledsim_undefined_data = 8'bz;
`ifdef OLEDSIM_VERILOG_2001
integer oledsim_panel = 0;
initial
    oledsim_panel = $oledsim_open(OLEDSIM_BUS, oledsim_settings(0), DRIVE_FR, oledsim_levels,
                                  oledsim_drive, oledsim_valid_data, oledsim_undefined_data);
`else
// An initialiser runs before any process of the bench can ask a question.
integer oledsim_panel = $oledsim_open(OLEDSIM_BUS, oledsim_settings(), DRIVE_FR, oledsim_levels,
                                      oledsim_drive, oledsim_valid_data, oledsim_undefined_data);
`endif

function automatic int oledsim_ask(input string question, input string text, input int x,
                                   input int y);
    return $oledsim_ask(oledsim_panel, question, text, x, y);
endfunction
