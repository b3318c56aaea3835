// Makes Verilator evaluate the design at a given time, so that a panel's outputs can move.
`include "oledsim_macros.svh"

`begin_keywords "1800-2012"
// verilator lint_save
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
// verilator lint_off ZERODLY
// verilator tracing_off
module oledsim_alarm (
    input longint due,   // in steps of the precision, and under 2^31 of them away; 0 for never
    input int precision  // as a power of ten of a second
);
    // Inlined, its delays would be scaled by the parent's time unit, which may not be its own.
    /*verilator no_inline_module*/

    always @(due) begin
        if (due > longint'(`OLEDSIM_NOW)) begin
            fork
                #(real'(due - longint'(`OLEDSIM_NOW)) * 10.0 ** precision * 1s);
            join_none
        end
    end
endmodule
// verilator tracing_on
// verilator lint_restore
`end_keywords
