// An SSD13xx OLED module on 3-wire SPI. vdd, vbat, vcc and fr may be left out.
`include "oledsim_macros.svh"

// The bench may have chosen an older language.
`begin_keywords "1800-2012"
// A `timescale here would change the bench's precision, so there is none.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
// verilator lint_off WIDTH
module oledsim_spi3 #(
    `include "oledsim_parameters.svh"
) (
    input wire sclk,
    input wire sdin,
    input wire cs_n,
    input `OLEDSIM_HIGH_IF_OPEN res_n,
    input `OLEDSIM_HIGH_IF_OPEN vdd, vbat, vcc,
    output wire fr
);
    // verilator tracing_off
    localparam OLEDSIM_BUS = "spi3";
    localparam bit OLEDSIM_ANSWERS = 0;
    wire [12:0] oledsim_pins = {2'b11, res_n, 1'b0, cs_n, 6'b0, sdin, sclk};
    `define OLEDSIM_SERIAL_DC 1'b0
    `include "oledsim_body.svh"
    `undef OLEDSIM_SERIAL_DC
endmodule
// verilator tracing_on
// verilator lint_restore
`end_keywords
