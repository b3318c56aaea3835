/* The built-in modules. A new one is a new row. */
#include <ctype.h>

#include "oledsim.h"

/* clang-format off */
#define SERIAL_BUSES (1U << OLEDSIM_BUS_SPI4 | 1U << OLEDSIM_BUS_SPI3 | 1U << OLEDSIM_BUS_I2C)
#define ALL_BUSES ((1U << OLEDSIM_BUS_COUNT) - 1)
#define ALL_BUT_SPI3 (ALL_BUSES & ~(1U << OLEDSIM_BUS_SPI3))

/* Derived from the set-ups that show each glass upright; no maker's wiring drawing was seen. */
#define WIRED_128X64(seg) \
    .width = 128, .height = 64, .first_seg = (seg), .seg_step = -1, \
    .even_com = 63, .odd_com = 31, .com_step = -1

#define OPTICS_096_YB \
    .pitch_x = 0.17, .pitch_y = 0.17, .dot_width = 0.15, .dot_height = 0.15, \
    .panel_width = 24.7, .panel_height = 16.6, .colour = {0.14, 0.24}, \
    .band_colour = {0.47, 0.49}, .band_rows = 16, .gap_rows = 2
#define DOTS_096_WHITE \
    .pitch_x = 0.17, .pitch_y = 0.175, .dot_width = 0.15, .dot_height = 0.15, .colour = {0.29, 0.31}
#define OPTICS_096_WHITE DOTS_096_WHITE, .panel_width = 24.7, .panel_height = 16.6
#define OPTICS_096_BLUE \
    .pitch_x = 0.17, .pitch_y = 0.17, .dot_width = 0.15, .dot_height = 0.15, \
    .panel_width = 24.74, .panel_height = 16.9, .colour = {0.16, 0.26}

#define RAILS_SSD1315_096 .rails = {{1.65, 3.3, 3.3, 4}, {3.5, 3.7, 4.2, 4.5}, {8.5, 9, 9.5, 16.5}}
#define RAILS_SSD1306 .rails = {{1.65, 3.3, 3.3, 4}, {3.3, 3.7, 4.2, 5}, {7, 9, 15, 16}}

/* With an external VCC the makers give only a minimum brightness. The typical one is taken to stand
 * to it as it does with the pump. IREF is that of 620 kohm at 9 V. */
#define TYPICAL_096(rows, pump_min, pump_typical, external_min, ibat) \
    .typical = {.contrast = 0xB0, .current_contrast = 0xB0, .multiplex = (rows), .phases = 0x22, \
                .iref_ua = 9.7, .pump_cd_m2 = (pump_typical), \
                .external_cd_m2 = 1.0 * (external_min) * (pump_typical) / (pump_min), \
                .idd_ma = 0.16, .icc_ma = 9, .ibat_ma = (ibat)}
#define TYPICAL_096_YB(ibat) TYPICAL_096(64, 80, 105, 90, ibat)
#define TYPICAL_096_WHITE(rows, ibat) TYPICAL_096(rows, 80, 100, 90, ibat)
#define TYPICAL_096_BLUE(ibat) TYPICAL_096(64, 50, 70, 50, ibat)
/* No maker gives it. This fits what users have measured: see docs/modules.md. */
#define MEASURED_IBAT_MA 16

/* No maker's specification was seen for the grey, colour and 128-row modules. Their wiring follows
 * from the drivers' upright set-ups and their pitch from the diagonal. Their rails are the chip's,
 * with VCC made on the board. Their typical settings are the usual driver's, with the master
 * current worked into the contrast, and their current is that of the chip's formula. The sizes of
 * dots and panels, the colours and the brightness are guesses. */
#define NO_I2C (ALL_BUSES & ~(1U << OLEDSIM_BUS_I2C))
#define SPI4_AND_PARALLEL (NO_I2C & ALL_BUT_SPI3)
#define SQUARE_DOTS(pitch, panel_x, panel_y) \
    .pitch_x = (pitch), .pitch_y = (pitch), .dot_width = (pitch) - 0.02, .dot_height = (pitch) - 0.02, \
    .panel_width = (panel_x), .panel_height = (panel_y)
#define BOARD_RAILS(vdd_min, vdd_absolute, ...) \
    .rails = {{(vdd_min), 3.3, 3.5, (vdd_absolute)}, {0, 0, 0, 0}, {__VA_ARGS__}}, .vcc_on_board = true
#define TYPICAL_BOARD(level, rows, phase_clocks, pulse, iref, icc) \
    .typical = {.contrast = (level), .current_contrast = (level), .multiplex = (rows), \
                .phases = (phase_clocks), .pulse_width = (pulse), .iref_ua = (iref), \
                .external_cd_m2 = 100, .idd_ma = 0.2, .icc_ma = (icc)}

/* The first module of each chip is the one that its bare name picks. */
static const oledsim_module modules[] = {
    {"ssd1306-096-white", "0.96 inch, white", OLEDSIM_CHIP_SSD1306, ALL_BUSES, WIRED_128X64(127),
     OPTICS_096_WHITE, .optics_from = "ssd1315-096-white", RAILS_SSD1306,
     TYPICAL_096_WHITE(64, MEASURED_IBAT_MA)},
    {"ssd1306-096-yb", "0.96 inch, yellow over blue", OLEDSIM_CHIP_SSD1306, ALL_BUSES, WIRED_128X64(127),
     OPTICS_096_YB, .optics_from = "ssd1315-096-yb", RAILS_SSD1306, TYPICAL_096_YB(MEASURED_IBAT_MA)},
    {"ssd1306-096-blue", "0.96 inch, blue", OLEDSIM_CHIP_SSD1306, ALL_BUSES, WIRED_128X64(127),
     OPTICS_096_BLUE, .optics_from = "ssd1315-096-blue", RAILS_SSD1306, TYPICAL_096_BLUE(MEASURED_IBAT_MA)},
    {"ssd1306-091-white", "0.91 inch, white", OLEDSIM_CHIP_SSD1306, ALL_BUSES,
     .width = 128, .height = 32, .first_seg = 127, .seg_step = -1,
     .even_com = 31, .odd_com = 30, .com_step = -2,
     DOTS_096_WHITE, .panel_width = 30.0, .panel_height = 11.5, .optics_from = "ssd1315-096-white",
     RAILS_SSD1306, TYPICAL_096_WHITE(32, MEASURED_IBAT_MA)},

    {"ssd1315-096-yb", "Wisevision 0.96 inch, yellow over blue", OLEDSIM_CHIP_SSD1315, ALL_BUSES,
     WIRED_128X64(127), OPTICS_096_YB, RAILS_SSD1315_096, TYPICAL_096_YB(26)},
    {"ssd1315-096-white", "Jictech JS096-2864KSWPG02-H30, 0.96 inch, white", OLEDSIM_CHIP_SSD1315,
     SERIAL_BUSES, WIRED_128X64(127), OPTICS_096_WHITE, RAILS_SSD1315_096, TYPICAL_096_WHITE(64, 25)},
    {"ssd1315-096-blue", "Newvision N096-2864KLPG01-H30, 0.96 inch, blue", OLEDSIM_CHIP_SSD1315,
     SERIAL_BUSES, WIRED_128X64(127), OPTICS_096_BLUE, RAILS_SSD1315_096, TYPICAL_096_BLUE(25)},

    {"ssd1309-242-white", "Hotdisplay X242-2864KSWUG01-C24, 2.42 inch, white", OLEDSIM_CHIP_SSD1309,
     ALL_BUT_SPI3, WIRED_128X64(127),
     .pitch_x = 0.43, .pitch_y = 0.43, .dot_width = 0.40, .dot_height = 0.40,
     .panel_width = 60.5, .panel_height = 37, .colour = {0.28, 0.32},
     .rails = {{1.65, 3.3, 3.3, 4}, {0, 0, 0, 0}, {12, 12.5, 13, 17}},
     .typical = {.contrast = 0x3E, .current_contrast = 0x3E, .multiplex = 64, .phases = 0xF1,
                 .iref_ua = 10.4, .current_volts = 12, .external_cd_m2 = 110,
                 .idd_ma = 0.09, .icc_ma = 43}},

    /* Its VDD is the board's supply pin. The maker gives no absolute maximum for that pin, so 10 %
     * over its range is a guess; IREF is the chip manual's. */
    {"ssd1305-223-blue", "Topwin TW28320230A, 2.23 inch, blue", OLEDSIM_CHIP_SSD1305, ALL_BUT_SPI3,
     .width = 128, .height = 32, .first_seg = 127, .seg_step = -1,
     .even_com = 47, .odd_com = 15, .com_step = -1,
     .pitch_x = 0.43, .pitch_y = 0.41, .dot_width = 0.41, .dot_height = 0.39,
     .panel_width = 66.5, .panel_height = 35, .colour = {0.16, 0.26},
     .rails = {{2.8, 3.3, 5.0, 5.5}, {0, 0, 0, 0}, {12, 12.5, 13, 15}}, .vcc_on_board = true,
     .typical = {.contrast = 0x32, .current_contrast = 0x32, .multiplex = 64, .phases = 0xF1,
                 .pulse_width = 64, .iref_ua = 10, .external_cd_m2 = 150, .icc_ma = 38}},

    {"sh1106-130-white", "1.3 inch, white", OLEDSIM_CHIP_SH1106, ALL_BUSES, WIRED_128X64(129),
     OPTICS_096_WHITE, .optics_from = "ssd1315-096-white",
     .rails = {{1.65, 3.3, 3.5, 3.6}, {3.0, 3.7, 4.2, 4.3}, {6.4, 9, 14, 14.5}},
     TYPICAL_096_WHITE(64, 25)},

    /* Blue is on SA here, and red on the next module. */
    {"ssd1331-095-rgb", "0.95 inch, colour, as on the PmodOLEDrgb", OLEDSIM_CHIP_SSD1331, SPI4_AND_PARALLEL,
     .width = 96, .height = 64, .first_seg = 95, .seg_step = -1,
     .even_com = 63, .odd_com = 31, .com_step = -1,
     SQUARE_DOTS(0.21, 25.7, 22.2), .colour = {0.14, 0.16},
     BOARD_RAILS(2.4, 4, 8, 14, 18, 19), TYPICAL_BOARD(35, 64, 0x31, 125, 10, 9)},
    {"ssd1351-150-rgb", "1.5 inch, colour", OLEDSIM_CHIP_SSD1351, NO_I2C,
     .width = 128, .height = 128, .first_seg = 0, .seg_step = 1,
     .even_com = 127, .odd_com = 63, .com_step = -1,
     SQUARE_DOTS(0.21, 33.8, 36.5), .colour = {0.64, 0.34},
     BOARD_RAILS(2.4, 4, 10, 16, 18, 19), TYPICAL_BOARD(0x80, 128, 0xD2, 124, 12.5, 46)},
    {"ssd1322-312-white", "3.12 inch, 16 greys, white", OLEDSIM_CHIP_SSD1322, NO_I2C,
     .width = 256, .height = 64, .first_seg = 112, .seg_step = 1,
     .even_com = 63, .odd_com = 62, .com_step = -2,
     SQUARE_DOTS(0.30, 88, 27.8), .colour = {0.29, 0.31},
     BOARD_RAILS(2.4, 4, 10, 12, 20, 21), TYPICAL_BOARD(0x9F, 64, 0xE7, 112, 10, 40)},
    {"ssd1327-150-white", "1.5 inch, 16 greys, white", OLEDSIM_CHIP_SSD1327, ALL_BUSES,
     .width = 128, .height = 128, .first_seg = 127, .seg_step = -1,
     .even_com = 127, .odd_com = 63, .com_step = -1,
     SQUARE_DOTS(0.21, 33.8, 36.5), .colour = {0.29, 0.31},
     BOARD_RAILS(1.65, 4, 8, 15, 18, 19), TYPICAL_BOARD(0x80, 128, 0xF3, 28, 10, 12)},
    {"ssd1325-270-yellow", "2.7 inch, 16 greys, yellow", OLEDSIM_CHIP_SSD1325, SPI4_AND_PARALLEL,
     .width = 128, .height = 64, .first_seg = 0, .seg_step = 1,
     .even_com = 77, .odd_com = 37, .com_step = -1,
     SQUARE_DOTS(0.48, 73, 41.9), .colour = {0.47, 0.49},
     BOARD_RAILS(2.4, 4, 8, 12, 16, 17), TYPICAL_BOARD(0x70, 64, 0xA5, 66, 10, 29)},

    /* This chip scans columns: the SEG pins run down the picture, and the COM pins across it. */
    {"sh1107-150-white", "1.5 inch, white", OLEDSIM_CHIP_SH1107, ALL_BUSES,
     .width = 128, .height = 128, .first_seg = 0, .seg_step = 1,
     .even_com = 0, .odd_com = 1, .com_step = 2,
     SQUARE_DOTS(0.21, 33.8, 36.5), .colour = {0.29, 0.31},
     BOARD_RAILS(1.65, 3.6, 7, 15, 16.5, 17), TYPICAL_BOARD(0x4F, 128, 0x22, 0, 15.6, 18)},
    {"sh1107-130-white", "1.3 inch, white, standing", OLEDSIM_CHIP_SH1107, ALL_BUSES,
     .width = 64, .height = 128, .first_seg = 0, .seg_step = 1,
     .even_com = 32, .odd_com = 33, .com_step = 2,
     SQUARE_DOTS(0.23, 19, 38), .colour = {0.29, 0.31},
     BOARD_RAILS(1.65, 3.6, 7, 15, 16.5, 17), TYPICAL_BOARD(0x4F, 64, 0x22, 0, 15.6, 18)},
};
/* clang-format on */

size_t oledsim_catalogue_count(void)
{
    return sizeof modules / sizeof modules[0];
}

const oledsim_module *oledsim_catalogue_at(size_t index)
{
    return index < oledsim_catalogue_count() ? &modules[index] : NULL;
}

/* A program written for 1.0 may index an array of OLEDSIM_CHIP_COUNT by a listed module's chip. */
const oledsim_module *oledsim_module_at(size_t index)
{
    for (size_t i = 0; i < oledsim_catalogue_count(); i++) {
        if (modules[i].chip < OLEDSIM_CHIP_COUNT && index-- == 0) {
            return &modules[i];
        }
    }
    return NULL;
}

size_t oledsim_module_count(void)
{
    size_t count = 0;
    while (oledsim_module_at(count) != NULL) {
        count++;
    }
    return count;
}

static bool equals_ignoring_case(const char *a, const char *b)
{
    while (*a != '\0' && tolower((unsigned char)*a) == tolower((unsigned char)*b)) {
        a++;
        b++;
    }
    return *a == '\0' && *b == '\0';
}

const oledsim_module *oledsim_module_find(const char *id)
{
    for (size_t i = 0; i < oledsim_catalogue_count(); i++) {
        if (id == NULL || equals_ignoring_case(id, modules[i].id) ||
            equals_ignoring_case(id, oledsim_chip_name(modules[i].chip))) {
            return &modules[i];
        }
    }
    return NULL;
}
