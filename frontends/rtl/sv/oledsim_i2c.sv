// An SSD13xx OLED module on I2C. vdd, vbat, vcc and fr may be left out.
`include "oledsim_macros.svh"

// The bench may have chosen an older language.
`begin_keywords "1800-2012"
// A `timescale here would change the bench's precision, so there is none.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
// verilator lint_off WIDTH
module oledsim_i2c #(
    `include "oledsim_parameters.svh"
) (
    input wire scl,
    inout wire sda,
    input `OLEDSIM_HIGH_IF_OPEN res_n,
    input `OLEDSIM_HIGH_IF_OPEN vdd, vbat, vcc,
    output wire fr
);
    // verilator tracing_off
    localparam OLEDSIM_BUS = "i2c";
    localparam bit OLEDSIM_ANSWERS = 1;
    wire [12:0] oledsim_pins = {2'b11, res_n, 8'b0, sda, scl};
    `include "oledsim_body.svh"

    pullup (sda);
    assign sda = oledsim_drive[OLEDSIM_DRIVING] ? 1'b0 : 1'bz;
endmodule
// verilator tracing_on
// verilator lint_restore
`end_keywords
