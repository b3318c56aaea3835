`timescale 1ns / 1ns

// Sets up an SSD1306 over 4-wire SPI and draws a checkerboard. SCLK runs at half the rate of clk.
module checkerboard (
    input wire clk,
    input wire rst,
    output reg sclk,
    output wire sdin,
    output reg cs_n,
    output wire dc,
    output wire done
);
    // Charge pump on, horizontal addressing, both remaps, and display on.
    localparam [10:0] SETUP_BYTES = 7, ALL_BYTES = SETUP_BYTES + 1024;
    localparam [8*SETUP_BYTES-1:0] SETUP = 56'h8D_14_20_00_A1_C8_AF;

    reg [10:0] sent;
    reg [2:0] place;  // of the bit on the wire, from 7 down to 0
    wire [10:0] address = sent - SETUP_BYTES;
    wire [7:0] square = (address & 11'h088) == 0 || (address & 11'h088) == 11'h088 ? 8'hFF : 8'h00;
    wire [7:0] value = dc ? square : SETUP[8*(SETUP_BYTES-1-sent)+:8];

    assign dc = sent >= SETUP_BYTES;
    assign sdin = value[place];
    assign done = sent == ALL_BYTES;

    always @(posedge clk) begin
        cs_n <= rst || done;
        if (rst) begin
            {sclk, sent, place} <= {1'b0, 11'd0, 3'd7};
        end else if (!cs_n && !done) begin
            sclk <= !sclk;
            if (sclk) place <= place - 1;
            if (sclk && place == 0) sent <= sent + 1;
        end
    end
endmodule
