`timescale 1ns / 1ps

// Powers up an SSD1331 module, such as the PmodOLEDrgb, and draws a frame of ramps in 65k colours:
// red rises to the right, green downwards, and blue is a checkerboard. SCLK is half of clk.
module colour_master #(
    parameter int CYCLES_PER_MS = 10_000
) (
    input logic clk,
    input logic swaps_bytes,  // the seeded fault: each dot's low byte goes first
    output logic sclk = 0,
    output logic sdin,
    output logic cs_n = 1,
    output logic dc,
    output logic res_n = 1,
    output logic vdd = 0,
    output logic vcc = 0,
    output logic done = 0
);
    // Display off; 65k colours on upright glass; the external supply; the whole window.
    localparam int SETUP_BYTES = 11;
    localparam logic [8*SETUP_BYTES-1:0] SETUP = 88'hAE_A0_72_AD_8E_15_00_5F_75_00_3F;
    localparam int LAST_BYTE = SETUP_BYTES + 2 * 96 * 64;  // display on

    int cycle = 0, sent = 0;
    logic [2:0] place = 7;

    function automatic logic [7:0] frame_byte(input int address, input logic swapped);
        logic [15:0] colour;
        int x, y;
        x = address / 2 % 96;
        y = address / 2 / 96;
        colour = {5'(x / 3), 6'(y), (x / 8 + y / 8) % 2 == 0 ? 5'd31 : 5'd0};
        return address[0] == swapped ? colour[15:8] : colour[7:0];
    endfunction

    logic [7:0] value;
    assign dc = sent >= SETUP_BYTES && sent < LAST_BYTE;
    assign value = dc ? frame_byte(sent - SETUP_BYTES, swaps_bytes) :
        sent < SETUP_BYTES ? SETUP[8*(SETUP_BYTES-1-sent)+:8] : 8'hAF;
    assign sdin = value[place];

    always_ff @(posedge clk) begin
        if (cs_n) cycle <= cycle + 1;
        case (cycle)
            1: vdd <= 1;
            20 * CYCLES_PER_MS + 10: res_n <= 0;
            20 * CYCLES_PER_MS + 100: res_n <= 1;
            20 * CYCLES_PER_MS + 200: vcc <= 1;
            20 * CYCLES_PER_MS + 300: cs_n <= 0;
            default: ;
        endcase
        if (sent > LAST_BYTE) begin
            {cs_n, done} <= 2'b11;
        end else if (!cs_n) begin
            sclk <= !sclk;
            if (sclk) place <= place - 1;
            if (sclk && place == 0) sent <= sent + 1;
        end
    end
endmodule
