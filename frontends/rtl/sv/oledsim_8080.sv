// An SSD13xx OLED module on the 8080 parallel bus. vdd, vbat, vcc and fr may be left out.
`include "oledsim_macros.svh"

// The bench may have chosen an older language.
`begin_keywords "1800-2012"
// A `timescale here would change the bench's precision, so there is none.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
// verilator lint_off WIDTH
module oledsim_8080 #(
    `include "oledsim_parameters.svh"
) (
    inout wire [7:0] d,
    input wire wr_n,
    input wire rd_n,
    input wire cs_n,
    input wire dc,
    input `OLEDSIM_HIGH_IF_OPEN res_n,
    input `OLEDSIM_HIGH_IF_OPEN vdd, vbat, vcc,
    output wire fr
);
    // verilator tracing_off
    localparam OLEDSIM_BUS = "8080";
    localparam bit OLEDSIM_ANSWERS = 1;
    wire [12:0] oledsim_pins = {rd_n, wr_n, res_n, dc, cs_n, d};
    `include "oledsim_body.svh"
    `include "oledsim_data_bus.svh"
endmodule
// verilator tracing_on
// verilator lint_restore
`end_keywords
