// The panel's link to rtl/dpi.c, under Verilator.

// verilator lint_off VARHIDDEN
import "DPI-C" function chandle oledsim_dpi_open(
    input string path, input string bus, input string settings, input int precision, input bit fr);
import "DPI-C" function void oledsim_dpi_input(
    input chandle panel, input longint now, input int levels);
import "DPI-C" function void oledsim_dpi_packed(
    input chandle panel, input longint now, input int levels);
import "DPI-C" function int oledsim_dpi_drive(
    input chandle panel, input longint now, input int changes, output longint next_change);
import "DPI-C" function int oledsim_dpi_ask(
    input chandle panel, input longint now, input string question, input string text,
    input int x, input int y);
import "DPI-C" function void oledsim_dpi_close(input chandle panel, input longint now);
import "DPI-C" function chandle oledsim_dpi_abort_handler();

// An initialiser runs before any process of the bench can ask a question.
int oledsim_precision = $c32("vlSymsp->_vm_contextp__->timeprecision()");
chandle oledsim_panel = oledsim_dpi_open($sformatf("%m"), OLEDSIM_BUS, oledsim_settings(),
                                         oledsim_precision, DRIVE_FR);

// After $finish, the main loop of --binary still moves time on to the next event, which may be a
// far-off watchdog. That time never came, so this gives 0: the latest that the panel has seen.
function automatic longint oledsim_time_reached();
`ifdef VERILATOR_TIMING
    if ($c1("(vlSymsp->_vm_contextp__->gotFinish() && vlSymsp->__Vm_modelp->eventsPending())")) begin
        if ($c64("vlSymsp->__Vm_modelp->nextTimeSlot()") == `OLEDSIM_NOW) return 0;
    end
`endif
    return `OLEDSIM_NOW;
endfunction

// $fatal and $stop abort without running final blocks.
initial $c("Verilated::addExitCb(reinterpret_cast<void (*)(void*)>(", oledsim_dpi_abort_handler(),
           "), nullptr);");
final oledsim_dpi_close(oledsim_panel, oledsim_time_reached());

function automatic int oledsim_ask(input string question, input string text, input int x,
                                   input int y);
    return oledsim_dpi_ask(oledsim_panel, oledsim_time_reached(), question, text, x, y);
endfunction

`ifdef VERILATOR_TIMING
localparam bit OLEDSIM_ONLY_ACKS = 0;
`else
localparam bit OLEDSIM_ONLY_ACKS = OLEDSIM_BUS == "i2c" && !DRIVE_FR;
`endif

if (OLEDSIM_ONLY_ACKS) begin : oledsim_acknowledging
    // SDA moves only when an input does, so a C++ main loop need not ask at every eval().
    // verilator lint_off UNUSED
    longint never;
    // verilator lint_on UNUSED

    always @(oledsim_levels) begin
        oledsim_dpi_input(oledsim_panel, `OLEDSIM_NOW, 32'(oledsim_levels));
        oledsim_drive <= 11'(oledsim_dpi_drive(oledsim_panel, `OLEDSIM_NOW, 0, never));
    end
    // The design's later clocks end the time step, and keep the window alive.
    always_comb oledsim_dpi_input(oledsim_panel, `OLEDSIM_NOW, 32'(oledsim_levels));
end else if (OLEDSIM_ANSWERS || DRIVE_FR) begin : oledsim_answering
    // Logic that reads a public_flat_rw variable is evaluated at the start of every eval(), so the
    // outputs are up to date before the bench's flip-flops sample them, even without --timing.
    int changes  /*verilator public_flat_rw*/;
    // verilator lint_off UNUSED
    longint next_change;
    // verilator lint_on UNUSED

    always @(oledsim_levels) begin
        oledsim_dpi_input(oledsim_panel, `OLEDSIM_NOW, 32'(oledsim_levels));
        changes <= changes + 1;
    end
    always_comb
        oledsim_drive = 11'(oledsim_dpi_drive(oledsim_panel, `OLEDSIM_NOW, changes, next_change));
`ifdef VERILATOR_TIMING
    oledsim_alarm alarm (.due(next_change), .precision(oledsim_precision));
`endif
end else begin : oledsim_listening
    // An event control would add a trigger to every pass of the scheduler. This costs far less.
`ifdef VERILATOR_TIMING
    always_comb oledsim_dpi_input(oledsim_panel, `OLEDSIM_NOW, 32'(oledsim_levels));
`elsif OLEDSIM_SERIAL_DC
    // This runs on every clock of the design, so it is written for the fewest instructions. The
    // levels are packed, and compared with the panel's first member, as rtl/burst.h explains.
`define OLEDSIM_PACKED (32'(sclk) + 2 * (32'(sdin) + 2 * (32'(cs_n) + \
    2 * (32'(`OLEDSIM_SERIAL_DC) + 2 * (32'(res_n) + 2 * 32'({vcc, vbat, vdd}))))))
    always_comb
        if (`OLEDSIM_PACKED != $c32("*reinterpret_cast<const uint32_t*>(", oledsim_panel, ")"))
            oledsim_dpi_packed(oledsim_panel, `OLEDSIM_NOW, `OLEDSIM_PACKED);
`undef OLEDSIM_PACKED
`endif
    assign oledsim_drive = '0;
end
