`timescale 1ns / 1ps

// A colour panel with switched supplies. Try it with +swap_bytes.
module colour_tb;
    logic clk = 0, swaps_bytes, sclk, sdin, cs_n, dc, res_n, vdd, vcc, done;

    initial forever #250 clk = !clk;

    colour_master #(.CYCLES_PER_MS(2000)) master (.*);
    oledsim_spi4 #(.MODULE("ssd1331-095-rgb")) panel (.sclk, .sdin, .cs_n, .dc, .res_n, .vdd, .vcc);

    initial begin
        swaps_bytes = $test$plusargs("swap_bytes") != 0;
        wait (done);
        $display("dot (48, 16): %0d %0d %0d", panel.dot_level(48, 16, 0), panel.dot_level(48, 16, 1),
                 panel.dot_level(48, 16, 2));
        $finish;
    end
endmodule
