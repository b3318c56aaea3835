// The smallest bench: it sets a display up over 4-wire SPI, and draws a chessboard.
// Run it with +fast to break the chip's 10 MHz limit.
`timescale 1ns / 1ns

module tb;
    logic sclk = 0, sdin = 0, cs_n = 1, dc = 0;

    oledsim_spi4 #(.MODULE("ssd1306")) panel (.sclk, .sdin, .cs_n, .dc, .res_n(1'b1));

    // The charge pump on, horizontal addressing, an upright picture, and the display on.
    localparam logic [55:0] SET_UP = 56'h8D14_2000_A1C8_AF;
    int half_period = $test$plusargs("fast") ? 25 : 50;

    task automatic send(input logic is_data, input logic [7:0] value);
        dc = is_data;
        for (int place = 7; place >= 0; place--) begin
            sdin = value[place];
            #half_period sclk = 1;
            #half_period sclk = 0;
        end
    endtask

    initial begin
        #1000 cs_n = 0;
        for (int i = 6; i >= 0; i--) send(0, SET_UP[8*i+:8]);
        // A byte is a column of eight dots, and 128 bytes go across the glass.
        for (int i = 0; i < 1024; i++) send(1, i[3] == i[7] ? 8'hFF : 8'h00);
        #1000 cs_n = 1;
        #1000 $finish;
    end
endmodule
