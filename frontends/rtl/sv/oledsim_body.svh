// What the five panel modules share. The including module has declared:
//   OLEDSIM_BUS      the bus's name
//   OLEDSIM_ANSWERS  whether the chip can drive that bus
//   oledsim_pins     its pins, placed as OLEDSIM_PIN_* in oledsim.h
// On SPI it has also defined the macro OLEDSIM_SERIAL_DC, as the level of D/C#.

// These two words are laid out in rtl/levels.h and rtl/chip_drive.h.
// verilator lint_off UNUSED
wire [15:0] oledsim_levels = {vcc, vbat, vdd, oledsim_pins};
bit [10:0] oledsim_drive;
localparam int OLEDSIM_DRIVING = 8, OLEDSIM_FR = 10;
// verilator lint_on UNUSED

assign fr = oledsim_drive[OLEDSIM_FR];

// One NAME=VALUE a line, spelt as the plusargs are.
function automatic string oledsim_settings(`OLEDSIM_NO_ARGUMENTS);
    return {
        $sformatf("module=%0s\naddress=%0h\nlimits=%0s\nvcc=%0s\n", MODULE, ADDRESS, LIMITS, VCC),
        $sformatf("fosc=%0s\nseed=%0d\nassume-init=%0d\ntick=%0s\n", FOSC, SEED, ASSUME_INIT, TICK),
        $sformatf("waive=%0s\nfail-on=%0s\nexpect=%0s\n", WAIVE, FAIL_ON, EXPECT),
        $sformatf("json=%0s\njunit=%0s\nhtml=%0s\npicture=%0s\n", JSON, JUNIT, HTML, PICTURE),
        $sformatf("scale=%0d\nquiet=%0d\nview=%0d\n", SCALE, QUIET, VIEW)
    };
endfunction

`ifdef VERILATOR
`include "oledsim_dpi.svh"
`else
`include "oledsim_vpi.svh"
`endif

// For the bench to call. An argument's name may also be one of the bench's top-level ports.
// verilator lint_off VARHIDDEN

// Errors so far that are not waived, repeats included.
function automatic int error_count(`OLEDSIM_NO_ARGUMENTS);
    return oledsim_ask("error_count", "", 0, 0);
endfunction

// How often the rules that match a name or glob have been broken so far, waived or not.
function automatic int finding_count(input string rules);
    return oledsim_ask("finding_count", rules, 0, 0);
endfunction

// Whether a dot will be lit once the display-on delay has run out and a frame has been scanned.
function automatic bit dot(input int x, input int y);
    return oledsim_ask("dot", "", x, y) != 0;
endfunction

// Whether a dot was lit when its row was last driven.
function automatic bit dot_now(input int x, input int y);
    return oledsim_ask("dot_now", "", x, y) != 0;
endfunction

// The level that dot() would have: of channel 0, or of 0, 1 or 2 for red, green or blue.
function automatic int dot_level(input int x, input int y, input int channel);
    return oledsim_ask("dot_level", $sformatf("%0d", channel), x, y);
endfunction

// Whether every dot() equals a .pbm or .png. The verdict is left alone.
function automatic bit shows(input string path);
    return oledsim_ask("shows", path, 0, 0) != 0;
endfunction
