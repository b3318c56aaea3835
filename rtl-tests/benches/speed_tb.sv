`timescale 1ns / 1ps

// The benchmark: a 100 MHz design that keeps a 10 MHz SPI bus full. +frames=N sets its length.
// The clock rests once the display has been switched on, until the glass is being scanned.
// Without --timing, speed_main.cpp drives the clock in the same way.
module speed_tb
    import host_pkg::*;
`ifdef VERILATOR_TIMING
;
    logic clk = 0, rst = 1, done;

    initial begin
        repeat (4) #5 clk = !clk;
        rst = 0;
        repeat (200_000) #5 clk = !clk;
        repeat (100) #1ms;
        while (!done) #5 clk = !clk;
        $finish;
    end
`else
(
    input logic clk,
    input logic rst,
    output logic done
);
`endif
    int frames;
    initial if (!$value$plusargs("frames=%d", frames)) frames = 1;

`ifdef I2C
    // This host wants 20 MHz, so run it with +oledsim+tick=5ps.
    i2c_host #(.MODULE("ssd1315-096-yb")) host (.fault(NO_FAULT), .*);
`else
    spi_host #(.MODULE("ssd1315-096-yb")) host (.fault(NO_FAULT), .*);
`endif
endmodule
