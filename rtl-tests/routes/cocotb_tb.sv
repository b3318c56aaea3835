`timescale 1ns / 1ns

// The hosts of routes_tb.sv, for cocotb_routes.py to watch and answer. One has a panel in the HDL.
module cocotb_tb (
    input logic sda_in,
    input logic [7:0] p6800_in,
    input logic [7:0] p8080_in
);
`ifdef VERILATOR
    wire sda = sda_in;
`else
    // Icarus can force a net, so here the display answers on the wire itself.
    tri1 sda = i2c_host.d1 ? 1'bz : 1'b0;
`endif

    replay_host #("spi4") spi4_host (.answer(8'h00));
    replay_host #("spi3") spi3_host (.answer(8'h00));
    replay_host #("i2c") i2c_host (.answer({7'h00, sda}));
    replay_host #("p6800") p6800_host (.answer(p6800_in));
    replay_host #("p8080") p8080_host (.answer(p8080_in));
    replay_host #("colour") colour_host (.answer(8'h00));

    oledsim_spi4 #(.MODULE("ssd1315-096-yb"), .FAIL_ON("never")) panel (
        .sclk(spi4_host.d0), .sdin(spi4_host.d1), .cs_n(spi4_host.cs_n), .dc(spi4_host.dc),
        .res_n(spi4_host.res_n));
endmodule
