`timescale 1ns / 1ns

// The pads of a design with tristate pins. cocotb_pads.py plays the logic behind them.
module cocotb_pads (
    input logic scl_o, sda_o, sda_oe, d_oe,
    input logic [7:0] d_o,
    // verilator lint_off UNUSED
    input logic [3:0] control,
    // verilator lint_on UNUSED
    input logic sclk, sdin,
    inout wire scl, sda,
    inout wire [7:0] d,
    output logic scl_i, sda_i,
    output logic [7:0] d_i,
    output logic sda_register
);
    assign scl = scl_o ? 1'bz : 1'b0;
    assign sda = sda_oe ? sda_o : 1'bz;
    assign d = d_oe ? d_o : 8'bz;
    assign {scl_i, sda_i, d_i} = {scl, sda, d};
    always @(sda_o) sda_register = sda_o;

    oledsim_spi4 #(.FAIL_ON("never")) excused (.sclk, .sdin, .cs_n(1'b0), .dc(1'b0), .res_n(1'b1));
    oledsim_spi4 panel (.sclk, .sdin, .cs_n(1'b0), .dc(1'b0), .res_n(1'b1));
endmodule
