`timescale 1ns / 1ns

// Plays a file of traffic.py on its pins, and prints what it reads back.
module replay_host #(
    parameter LANE = ""
) (
    input logic [7:0] answer
);
    // Each bus uses only some of these.
    // verilator lint_off UNUSED
    logic [7:0] d;
    logic drives_data, rd_n, wr_n, res_n, dc, cs_n, done;
    wire d0 = d[0], d1 = d[1];
    // verilator lint_on UNUSED

    int file, delay;
    logic [14:0] word;

    initial begin
        // With an initialiser instead, the newest Verilator would show cocotb unset memory.
        done = 0;
        file = $fopen({LANE, ".txt"}, "r");
        while ($fscanf(file, "%d %h", delay, word) == 2) begin
            // verilator lint_off ZERODLY
            if (delay > 0) #delay;
            // verilator lint_on ZERODLY
            if (word[14]) $display("%0s read %h", LANE, answer);
            {drives_data, rd_n, wr_n, res_n, dc, cs_n, d} = word[13:0];
        end
        done = 1;
    end
endmodule
