`timescale 1ns / 1ns

// A panel on each bus, and one in colour, driven from the files of traffic.py.
module routes_tb;
    localparam MODULE = "ssd1315-096-yb";

    wire sda = i2c_host.d1 ? 1'bz : 1'b0;
    wire [7:0] d6800 = p6800_host.drives_data ? p6800_host.d : 8'bz;
    wire [7:0] d8080 = p8080_host.drives_data ? p8080_host.d : 8'bz;

    replay_host #("spi4") spi4_host (.answer(8'h00));
    replay_host #("spi3") spi3_host (.answer(8'h00));
    replay_host #("i2c") i2c_host (.answer({7'h00, sda}));
    replay_host #("p6800") p6800_host (.answer(d6800));
    replay_host #("p8080") p8080_host (.answer(d8080));
    replay_host #("colour") colour_host (.answer(8'h00));

    oledsim_spi4 #(.MODULE(MODULE)) spi4 (
        .sclk(spi4_host.d0), .sdin(spi4_host.d1), .cs_n(spi4_host.cs_n), .dc(spi4_host.dc),
        .res_n(spi4_host.res_n));
    oledsim_spi3 #(.MODULE(MODULE)) spi3 (
        .sclk(spi3_host.d0), .sdin(spi3_host.d1), .cs_n(spi3_host.cs_n), .res_n(spi3_host.res_n));
    oledsim_i2c #(.MODULE(MODULE)) i2c (.scl(i2c_host.d0), .sda, .res_n(i2c_host.res_n));
    oledsim_6800 #(.MODULE(MODULE)) p6800 (
        .d(d6800), .e(p6800_host.rd_n), .rw(p6800_host.wr_n), .cs_n(p6800_host.cs_n),
        .dc(p6800_host.dc), .res_n(p6800_host.res_n));
    oledsim_8080 #(.MODULE(MODULE)) p8080 (
        .d(d8080), .wr_n(p8080_host.wr_n), .rd_n(p8080_host.rd_n), .cs_n(p8080_host.cs_n),
        .dc(p8080_host.dc), .res_n(p8080_host.res_n));
    oledsim_spi4 #(.MODULE("ssd1331-095-rgb")) colour (
        .sclk(colour_host.d0), .sdin(colour_host.d1), .cs_n(colour_host.cs_n), .dc(colour_host.dc),
        .res_n(colour_host.res_n));

    initial begin
`ifndef VERILATOR
        $dumpfile("run.vcd");
        $dumpvars;
`endif
        wait (spi4_host.done);
        $display("asked: %0d %0d %0d %0d %0d %0d", spi4.error_count(), spi4.finding_count("reset.*"),
                 spi4.dot(0, 0), spi4.dot(0, 1), spi4.dot_now(0, 0), colour.dot_level(1, 0, 1));
        $finish;
    end
endmodule
