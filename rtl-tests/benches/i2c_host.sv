`timescale 1ns / 1ps

// A panel on I2C, and all that drives it from a 20 MHz clock.
module i2c_host
    import host_pkg::*;
#(
    parameter MODULE = ""
) (
    input logic clk,
    input logic rst,
    input fault_t fault,
    input int frames,
    output logic done
);
    request_t request;
    logic valid, ready, scl, res_n;
    wire sda;
    int acks, nacks, unused_good_reads, unused_bad_reads;

    sequencer #(.RESET_LOW(100), .SHORT_RESET_LOW(20), .RESET_RECOVERY(100)) steps (
        .read_value(8'h00),
        .read_done(1'b0),
        .good_reads(unused_good_reads),
        .bad_reads(unused_bad_reads),
        .*
    );
    i2c_master #(.ADDRESS(7'h3D)) master (.*);
`ifdef WITHOUT_PANEL
    // The benchmark's baseline, as in spi_host.sv.
    pullup (sda);
    final $display("pins %b", {scl, sda, res_n});
`else
    oledsim_i2c #(.MODULE(MODULE), .ADDRESS(7'h3D)) panel (.scl, .sda, .res_n);
`endif

    always @(posedge done) $display("%m: %0d acks, %0d nacks", acks, nacks);
endmodule
