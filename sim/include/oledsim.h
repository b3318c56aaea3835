/* liboledsim: one SSD13xx OLED module on the bench. Pins go in; a picture and findings come out.
 *
 * A panel is not thread-safe, but panels share nothing. Zeroed configuration fields are the
 * defaults. Pointers that the library returns stay valid until the panel is destroyed, and frames
 * until they themselves are.
 *
 * Any pointer may be NULL. A NULL panel or master, as a failed call returns, ignores its input and
 * reads as zero, but its error count is 1. A NULL configuration of a panel is the default one.
 * SPDX-License-Identifier: MIT */
#ifndef OLEDSIM_H
#define OLEDSIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__) && !defined(_WIN32)
#define OLEDSIM_API __attribute__((visibility("default")))
#else
#define OLEDSIM_API
#endif

#define OLEDSIM_VERSION "1.1.0"
/* The version of the library that is linked, which may be newer than this header. */
OLEDSIM_API const char *oledsim_version(void);

/* ---- Time ---------------------------------------------------------------------------------- */

/* Picoseconds. A time may be negative, and must lie within +-OLEDSIM_TIME_LIMIT (26 days). */
typedef int64_t oledsim_time;

#define OLEDSIM_NS INT64_C(1000)
#define OLEDSIM_US INT64_C(1000000)
#define OLEDSIM_MS INT64_C(1000000000)
#define OLEDSIM_S INT64_C(1000000000000)
#define OLEDSIM_TIME_LIMIT (INT64_C(1) << 61)
#define OLEDSIM_NONE INT64_MIN  /* an absent time or limit */
#define OLEDSIM_NEVER INT64_MAX /* a change that is not coming */

/* ---- Buses and pins ------------------------------------------------------------------------ */

typedef enum {
    OLEDSIM_BUS_SPI4,
    OLEDSIM_BUS_SPI3,
    OLEDSIM_BUS_I2C,
    OLEDSIM_BUS_6800,
    OLEDSIM_BUS_8080,
    OLEDSIM_BUS_COUNT
} oledsim_bus;

/* "spi4", "spi3", "i2c", "6800" or "8080". */
OLEDSIM_API const char *oledsim_bus_name(oledsim_bus bus);
/* The bus with one of those names. False if there is none. */
OLEDSIM_API bool oledsim_bus_find(const char *name, oledsim_bus *bus);

/* The levels of all pins as one word. As on the chip, the serial buses use D0 and D1. */
#define OLEDSIM_PIN_DATA 0x00FFU /* D7..D0 */
#define OLEDSIM_PIN_SCLK 0x0001U
#define OLEDSIM_PIN_SDIN 0x0002U
#define OLEDSIM_PIN_SCL 0x0001U
#define OLEDSIM_PIN_SDA 0x0002U
#define OLEDSIM_PIN_CS_N 0x0100U
#define OLEDSIM_PIN_DC 0x0200U /* ignored on I2C, where oledsim_config.address is the strap */
#define OLEDSIM_PIN_RES_N 0x0400U
#define OLEDSIM_PIN_WR_N 0x0800U
#define OLEDSIM_PIN_RW 0x0800U
#define OLEDSIM_PIN_RD_N 0x1000U
#define OLEDSIM_PIN_E 0x1000U
#define OLEDSIM_PIN_COUNT 13

/* Four-state levels: bits 16 and up flag a pin as unknown; its level bit then tells Z from X.
 * Z on SCL or SDA reads high, through the pull-ups. */
#define OLEDSIM_X(pins) ((uint32_t)(pins) << 16)
#define OLEDSIM_Z(pins) (OLEDSIM_X(pins) | (uint32_t)(pins))

typedef struct {
    oledsim_time time;
    uint32_t pins;
} oledsim_sample;

typedef enum {
    OLEDSIM_RAIL_VDD,
    OLEDSIM_RAIL_VBAT,
    OLEDSIM_RAIL_VCC,
    OLEDSIM_RAIL_COUNT
} oledsim_rail;

/* "vdd", "vbat" or "vcc". */
OLEDSIM_API const char *oledsim_rail_name(oledsim_rail rail);

/* ---- Chips and modules --------------------------------------------------------------------- */

typedef enum {
    OLEDSIM_CHIP_SSD1306,
    OLEDSIM_CHIP_SSD1315,
    OLEDSIM_CHIP_SSD1309,
    OLEDSIM_CHIP_SSD1305,
    OLEDSIM_CHIP_SH1106,
    /* The number of chips in 1.0, and not a chip. oledsim_chip_at lists them all. */
    OLEDSIM_CHIP_COUNT,
    OLEDSIM_CHIP_SSD1331,
    OLEDSIM_CHIP_SSD1351,
    OLEDSIM_CHIP_SSD1322,
    OLEDSIM_CHIP_SSD1327,
    OLEDSIM_CHIP_SSD1325,
    OLEDSIM_CHIP_SH1107
} oledsim_chip;

/* Lists the chips: sets *chip and returns true for each index from 0 until there are no more. */
OLEDSIM_API bool oledsim_chip_at(size_t index, oledsim_chip *chip);

/* "SSD1306" and so on. */
OLEDSIM_API const char *oledsim_chip_name(oledsim_chip chip);
/* The width of its RAM in dots, or 0 if there is no such chip. */
OLEDSIM_API int oledsim_chip_columns(oledsim_chip chip);

/* What a program needs to know about a chip, so that it never has to name one. */
typedef struct {
    size_t size; /* the caller sets this to sizeof(oledsim_chip_info) */
    const char *name;
    /* Chips with the same family name share most commands, and drivers mix them up. */
    const char *family;
    unsigned buses;            /* bit n: has oledsim_bus n */
    int ram_width, ram_height; /* in dots */
    int channels;              /* 1, or 3 for red, green and blue */
    int max_level;             /* of a channel: 1, 15 or 63 */
    int dots_per_column;       /* dots across at one column address: 1, 2 or 4 */
    /* Rows at one page address: 8, or 1 where the manual speaks of row addresses. Everything
     * called a page in this header is a row address on those chips. */
    int rows_per_page;
    /* Arguments travel with D/C# high, and RAM data follow a write command. */
    bool arguments_are_data;
    bool has_addressing_modes; /* the pointer can run through a window of several pages */
    bool has_pump;             /* it can make the panel's supply from VBAT */
    bool scans_columns;        /* its COM pins drive the picture's columns, and SEG pins its rows */
    /* A usual set-up: whole commands, one after another, ending with display on. */
    const uint8_t *setup;
    size_t setup_length;
} oledsim_chip_info;

/* Fills in the first info->size bytes. False, with those fields zero, if there is no such chip. */
OLEDSIM_API bool oledsim_get_chip_info(oledsim_chip chip, oledsim_chip_info *info);
/* A fact for a hint, as text, or NULL if the chip has none on that topic. "multiplex", "offset" and
 * "contrast" give an opcode, such as "CA". "show-ram", "upright" and "unprotect" give a whole
 * command. "early-spi-cycle-ns" gives the shortest clock period in an earlier manual. */
OLEDSIM_API const char *oledsim_chip_advice(oledsim_chip chip, const char *topic);

/* The bounds of oledsim_picture, oledsim_light and oledsim_state. Frames have none. */
#define OLEDSIM_MAX_WIDTH 132
#define OLEDSIM_MAX_HEIGHT 64
#define OLEDSIM_PAGES 8
#define OLEDSIM_MAX_LIMITS 24 /* rows in one AC table */

/* One row of an AC table. */
typedef struct {
    oledsim_bus bus;
    char symbol[12];
    oledsim_time min; /* or OLEDSIM_NONE */
    oledsim_time max; /* or OLEDSIM_NONE */
} oledsim_limit;

typedef enum { OLEDSIM_LIMITS_MODULE, OLEDSIM_LIMITS_CHIP } oledsim_limits;

/* All zero where the module has no such pin. */
typedef struct {
    double min, nominal, max, absolute_max;
} oledsim_volt_range;

typedef struct {
    double x, y; /* CIE 1931 */
} oledsim_colour;

/* A controller bonded to a piece of glass. To describe your own, copy a built-in one and edit it.
 */
typedef struct {
    char id[48];
    char description[96];
    oledsim_chip chip;
    unsigned buses; /* bit n: has oledsim_bus n */

    /* Wiring. (0, 0) is the top left dot of the upright picture. On a chip that scans columns,
     * read "row" for "column" here and the reverse. A seg_step of 2 or -2 puts two SEGs on a dot.
     */
    int width, height;
    int first_seg, seg_step; /* dot column x hangs on SEG(first_seg + x * seg_step) */
    int even_com, odd_com;   /* rows 0 and 1; each pair of rows below adds com_step */
    int com_step;

    /* Optics. Lengths in mm. */
    double pitch_x, pitch_y, dot_width, dot_height, panel_width, panel_height;
    /* On a colour chip, that of the dots on the SA pins: red or blue. SB is green, SC the other. */
    oledsim_colour colour;
    oledsim_colour band_colour; /* of the top band_rows rows */
    int band_rows;
    int gap_rows;         /* unlit pitches under the band */
    char optics_from[48]; /* the module whose optics are borrowed, or "" */

    oledsim_volt_range rails[OLEDSIM_RAIL_COUNT];
    bool vcc_on_board; /* the board makes VCC from its one supply pin */

    /* The maker's typical figures with all dots on, at these settings: they scale the estimates. */
    struct {
        int contrast, current_contrast, multiplex, phases;
        int pulse_width;      /* of BANK0 in display clocks, or 0 for the chip's own */
        double iref_ua;       /* at the nominal VCC */
        double current_volts; /* the VCC at which icc_ma holds */
        double pump_cd_m2, external_cd_m2;
        double idd_ma, icc_ma, ibat_ma;
    } typical;

    /* Rows that replace or add to the AC tables of the built-in module with this id, or else of
     * the chip. A row with neither bound removes its symbol; an unknown symbol is a problem. */
    const oledsim_limit *limits;
    size_t limit_count;
} oledsim_module;

/* How many modules are built in. */
OLEDSIM_API size_t oledsim_catalogue_count(void);
/* A built-in module, for each index from 0; NULL after the last. */
OLEDSIM_API const oledsim_module *oledsim_catalogue_at(size_t index);
/* The same two, but only for the modules whose chip is below OLEDSIM_CHIP_COUNT. All of these fit
 * oledsim_picture, oledsim_light and oledsim_state. */
OLEDSIM_API size_t oledsim_module_count(void);
OLEDSIM_API const oledsim_module *oledsim_module_at(size_t index);
/* By id or bare chip name, in any letter case; NULL if there is none. A NULL id is the default. */
OLEDSIM_API const oledsim_module *oledsim_module_find(const char *id);
/* NULL if the module can be emulated, or else what is wrong with it. */
OLEDSIM_API const char *oledsim_module_problem(const oledsim_module *module);
/* The COM pin of dot row y, or -1 if no glass on this chip has such a row. On a chip that scans
 * columns, y is a dot column. */
OLEDSIM_API int oledsim_module_com(const oledsim_module *module, int y);
/* Copies the AC table for one bus into rows and returns its length: 0 if there is no such bus. */
OLEDSIM_API size_t oledsim_module_limits(const oledsim_module *module, oledsim_bus bus,
                                         oledsim_limits whose,
                                         oledsim_limit rows[OLEDSIM_MAX_LIMITS]);

/* ---- A panel ------------------------------------------------------------------------------- */

typedef struct oledsim oledsim;

typedef enum { OLEDSIM_VCC_DEFAULT, OLEDSIM_VCC_PUMP, OLEDSIM_VCC_EXTERNAL } oledsim_vcc;
typedef enum { OLEDSIM_FOSC_TYP, OLEDSIM_FOSC_MIN, OLEDSIM_FOSC_MAX } oledsim_fosc;

typedef struct {
    const oledsim_module *module; /* copied, limits included; NULL for ssd1306-096-white */
    oledsim_bus bus;
    oledsim_limits limits;
    oledsim_vcc vcc;
    oledsim_time resolution; /* one sample period, or 0 if times are exact */
    oledsim_time start;      /* when the input begins */
    unsigned address;        /* 0x3C, 0x3D, or 0 for whichever is first used */
    unsigned rails_off;      /* bit n: oledsim_rail n starts off. The others start stable */
    double vdd;              /* volts, for input thresholds and an unmentioned VDD; 0 for 3.3 */
    oledsim_fosc fosc;
    uint32_t fosc_hz; /* overrides fosc: the oscillator's rate at its reset setting */
    uint32_t seed;    /* of the power-on RAM */
    bool assume_init; /* begin initialised, cleared and on */
} oledsim_config;

/* NULL if the configuration is good, or else what is wrong with it. */
OLEDSIM_API const char *oledsim_config_problem(const oledsim_config *config);
/* NULL if the configuration has a problem or memory is short. */
OLEDSIM_API oledsim *oledsim_create(const oledsim_config *config);
/* Shorthand: a built-in module (NULL for the default) on one bus. */
OLEDSIM_API oledsim *oledsim_open(const char *module_id, oledsim_bus bus);
/* An independent snapshot, without the listener. */
OLEDSIM_API oledsim *oledsim_clone(const oledsim *sim);
/* Frees a panel. Destroy any master that drives it first. */
OLEDSIM_API void oledsim_destroy(oledsim *sim);
/* The configuration in use, with its defaults filled in. */
OLEDSIM_API const oledsim_config *oledsim_get_config(const oledsim *sim);

/* What only the caller can know about a run. picture.spoiled depends on the first two. */
#define OLEDSIM_MODULE_IS_NAMED 1U /* the user chose the module, so its glass is the real one */
#define OLEDSIM_RUN_IS_LIVE 2U     /* the host runs from its own start, unlike a late capture */
#define OLEDSIM_RUN_IS_BENCH 4U    /* the pins are ports in a simulator, so hints name plusargs */
/* Adds to the facts, at any time before oledsim_finish. A new panel has none. */
OLEDSIM_API void oledsim_declare(oledsim *sim, unsigned facts);
/* The facts that have been declared so far. */
OLEDSIM_API unsigned oledsim_declared(const oledsim *sim);

/* The panel's present time. */
OLEDSIM_API oledsim_time oledsim_now(const oledsim *sim);
/* Time only runs forward: here and everywhere, an earlier time counts as now. */
OLEDSIM_API void oledsim_advance(oledsim *sim, oledsim_time time);
/* Lets that much time pass, with the pins as they are. */
OLEDSIM_API void oledsim_wait(oledsim *sim, oledsim_time duration);
/* Waits until a pending display-on delay has run out and one more whole frame has been scanned. */
OLEDSIM_API void oledsim_settle(oledsim *sim);
/* Ends the input: settles, and raises the findings that only the whole run can show. */
OLEDSIM_API void oledsim_finish(oledsim *sim);

/* ---- Input: pins --------------------------------------------------------------------------- */

/* The levels of all pins from `time` on. Pins that change together must arrive together; calls
 * with equal times are taken in order, zero apart. The first call sets levels and makes no edges.
 * On I2C an edge might yet be a spike, so it takes effect once time has moved on by 50 ns. */
OLEDSIM_API void oledsim_pins(oledsim *sim, oledsim_time time, uint32_t pins);
/* The same as oledsim_pins for each sample in turn, but faster. */
OLEDSIM_API void oledsim_samples(oledsim *sim, const oledsim_sample *samples, size_t count);
/* As oledsim_pins, but each pin n in analog_pins is at volts[n]. This measures tR and tF. */
OLEDSIM_API void oledsim_volts(oledsim *sim, oledsim_time time, uint32_t pins, uint32_t analog_pins,
                               const float volts[OLEDSIM_PIN_COUNT]);

#define OLEDSIM_RAIL_OFF 0.0
#define OLEDSIM_RAIL_ON (-1000.0) /* the module's nominal voltage */
OLEDSIM_API void oledsim_set_rail(oledsim *sim, oledsim_time time, oledsim_rail rail, double volts);

/* What the chip drives: read data on D7..D0, or SDA low. */
typedef struct {
    uint32_t driven;          /* the pins that it drives */
    uint32_t levels;          /* their levels, or the byte being read if that is not yet valid */
    bool valid;               /* false before tACC and after tDHR, when D7..D0 are undefined */
    oledsim_time next_change; /* if no input moves, or OLEDSIM_NEVER */
} oledsim_output;

/* What the chip drives at `time`, if no input moves before then. It does not advance the panel. */
OLEDSIM_API oledsim_output oledsim_outputs(const oledsim *sim, oledsim_time time);
/* On I2C, whether the chip would pull SDA low if SCL fell now. An event simulator can answer with
 * it at once, and feed the fall when its time step has settled. */
OLEDSIM_API bool oledsim_i2c_pulls_after_fall(const oledsim *sim);
/* Advances to `time` and gives the FR pin, which is always low on a chip that has none.
 * next_change may be NULL; it holds until the next command. */
OLEDSIM_API bool oledsim_fr(oledsim *sim, oledsim_time time, oledsim_time *next_change);

/* ---- Input: bytes, for hosts that have no timing. They take no time ------------------------ */

/* Bytes with D/C# low: opcodes, and on most chips their arguments. */
OLEDSIM_API void oledsim_command(oledsim *sim, const uint8_t *bytes, size_t count);
/* Bytes with D/C# high: RAM data, and arguments on a chip with arguments_are_data. */
OLEDSIM_API void oledsim_data(oledsim *sim, const uint8_t *bytes, size_t count);
/* One read of RAM (the first after a move of the pointer is a dummy) or of the status byte. */
OLEDSIM_API uint8_t oledsim_read(oledsim *sim, bool is_data);
/* A pulse on RES# that is taken to be long enough. */
OLEDSIM_API void oledsim_reset(oledsim *sim);
/* A whole I2C transfer to a 7-bit address, control bytes included. True if it was acknowledged. */
OLEDSIM_API bool oledsim_i2c_write(oledsim *sim, unsigned address, const uint8_t *bytes,
                                   size_t count);
/* A whole I2C read. True if the address was acknowledged. */
OLEDSIM_API bool oledsim_i2c_read(oledsim *sim, unsigned address, uint8_t *bytes, size_t count);
/* A transfer a step at a time: a START and an address. True if it was acknowledged. */
OLEDSIM_API bool oledsim_i2c_start(oledsim *sim, unsigned address, bool read);
/* One byte of a write. True if it was acknowledged. */
OLEDSIM_API bool oledsim_i2c_send(oledsim *sim, uint8_t byte);
/* One byte of a read. */
OLEDSIM_API uint8_t oledsim_i2c_receive(oledsim *sim);
/* Ends the transfer. */
OLEDSIM_API void oledsim_i2c_stop(oledsim *sim);
/* Checks an interval that ends now and is known some other way, such as "tcycle" from a clock
 * divider. False if the table in use has no such symbol. */
OLEDSIM_API bool oledsim_interval(oledsim *sim, const char *symbol, oledsim_time length);

/* ---- Input: what a recording knows beyond its levels and bytes ----------------------------- */

typedef enum {
    /* The record breaks off here. The word under way is forgotten, and the next levels make no
     * edges. */
    OLEDSIM_MARK_GAP,
    /* The pins in `value` left their level and came back in no time. That latches nothing. */
    OLEDSIM_MARK_ZERO_WIDTH,
    /* The wire goes on to show ACKs from the I2C address in `value`. Without this mark, a refused
     * transfer is recognised only after the first that was acknowledged. */
    OLEDSIM_MARK_SHOWS_ACKS,
    /* The next oledsim_i2c_start or oledsim_i2c_send was not acknowledged, and is not obeyed. */
    OLEDSIM_MARK_REFUSED,
    /* The host's SPI had begun a word of `value` bits, but CS# rose before its first clock. */
    OLEDSIM_MARK_WORD_LOST
} oledsim_mark_kind;

/* Acts at the panel's present time. `value` is 0 where the kind names none. */
OLEDSIM_API void oledsim_mark(oledsim *sim, oledsim_mark_kind kind, uint32_t value);

/* ---- Masters: bytes to pins ---------------------------------------------------------------- */

typedef struct oledsim_master oledsim_master;

/* The clock runs at the stated rate; every other interval is legal as far as that clock allows. */
typedef struct {
    oledsim *panel; /* if set, gets the pins and answers reads */
    /* Whose limits to keep. NULL for the panel's own, or with no panel the default module's. */
    const oledsim_module *module;
    oledsim_bus bus; /* 0 with a panel is the panel's bus */
    oledsim_limits limits;
    double clock_hz; /* 0 for the fastest legal clock */
    oledsim_time start;
    unsigned address; /* I2C, 7 bits; 0 for the panel's strap, or else 0x3C */
    bool spi_mode3;
    bool cs_strobed; /* the 8080 bus's second form */
    /* If set, gets every change on the wires. With no panel, 3Ch and 3Dh are drawn acknowledged. */
    void (*on_pins)(void *context, oledsim_time time, uint32_t pins);
    void *context;
} oledsim_master_config;

/* Puts the idle levels out at config->start. NULL if the bus, clock or address is out of range. */
OLEDSIM_API oledsim_master *oledsim_master_create(const oledsim_master_config *config);
/* Frees a master, and leaves its panel as it is. */
OLEDSIM_API void oledsim_master_destroy(oledsim_master *master);
/* The master's present time, which is never before its panel's. */
OLEDSIM_API oledsim_time oledsim_master_now(const oledsim_master *master);
/* False unless the clock is between 1 Hz and 10 GHz. */
OLEDSIM_API bool oledsim_master_set_clock(oledsim_master *master, double clock_hz);
/* Leaves the bus idle for that long. */
OLEDSIM_API void oledsim_master_wait(oledsim_master *master, oledsim_time duration);
/* Moves RES# and takes no time. */
OLEDSIM_API void oledsim_master_hold_reset(oledsim_master *master, bool low);
/* Pulses RES# low, and waits until the chip is ready. */
OLEDSIM_API void oledsim_master_reset(oledsim_master *master, oledsim_time width);
/* One CS# low, or one I2C transfer with its control byte. */
OLEDSIM_API void oledsim_master_write(oledsim_master *master, bool is_data, const uint8_t *bytes,
                                      size_t count);
/* False on SPI, which has no reads. */
OLEDSIM_API bool oledsim_master_read(oledsim_master *master, bool is_data, uint8_t *bytes,
                                     size_t count);
/* A write, a step at a time. After _begin_i2c the caller sends the control bytes too. */
OLEDSIM_API void oledsim_master_begin(oledsim_master *master, bool is_data);
/* Begins a write to any 7-bit I2C address. */
OLEDSIM_API void oledsim_master_begin_i2c(oledsim_master *master, unsigned address);
/* One byte of the write that has begun. */
OLEDSIM_API void oledsim_master_send(oledsim_master *master, uint8_t byte);
/* Ends that write, with CS# high or a STOP. */
OLEDSIM_API void oledsim_master_end(oledsim_master *master);

/* ---- Timing verdict ------------------------------------------------------------------------ */

typedef enum {
    OLEDSIM_NOT_MEASURED,
    OLEDSIM_MET,
    OLEDSIM_UNRESOLVED,
    OLEDSIM_VIOLATED
} oledsim_status;

typedef struct {
    oledsim_limit limit;
    oledsim_status status;
    oledsim_time worst;    /* OLEDSIM_NONE if not measured, like the next two */
    oledsim_time worst_at; /* when that interval ended */
    oledsim_time margin;   /* negative on the wrong side of the limit */
    uint64_t measured, violations, unresolved;
    /* If unresolved: a sample period that would settle it, or OLEDSIM_NONE if none is sure to. */
    oledsim_time settling_resolution;
} oledsim_timing;

/* "not-measured", "met", "unresolved" or "violated". */
OLEDSIM_API const char *oledsim_status_name(oledsim_status status);
/* One row for each symbol of the table in use; returns how many. */
OLEDSIM_API size_t oledsim_get_timing(const oledsim *sim, oledsim_timing rows[OLEDSIM_MAX_LIMITS]);
/* The edges that a symbol joins, in words; NULL if that bus has no such symbol. */
OLEDSIM_API const char *oledsim_symbol_meaning(oledsim_bus bus, const char *symbol);

/* Each is 0 where the input does not show it; scaled_hz also where no scaling would help. */
typedef struct {
    double measured_hz;     /* the fastest clock seen */
    double table_hz;        /* the fastest that the table allows any host */
    double scaled_hz;       /* the fastest for this host, were all its intervals scaled alike */
    const char *limited_by; /* the symbol that sets scaled_hz, or NULL */
} oledsim_speed;

/* How fast the bus has run, and how fast it could. */
OLEDSIM_API oledsim_speed oledsim_get_speed(const oledsim *sim);

/* ---- Findings ------------------------------------------------------------------------------ */

typedef enum { OLEDSIM_NOTE, OLEDSIM_WARNING, OLEDSIM_ERROR } oledsim_severity;

/* "note", "warning" or "error". */
OLEDSIM_API const char *oledsim_severity_name(oledsim_severity severity);

/* What exactly happened; several causes can share a rule. The comments give detail[0], [1], [2]. */
typedef enum {
    OLEDSIM_CAUSE_TIMING,        /* measured, limit, clock periods that it is the mean of (or 1) */
    OLEDSIM_CAUSE_NO_TRAFFIC,    /* clock or strobe edges, those while selected, bytes lost */
    OLEDSIM_CAUSE_WRONG_ADDRESS, /* the likeliest address seen, the strap or 0, transfers */
    OLEDSIM_CAUSE_NO_ACK,        /* the module's address, which the wire shows unacknowledged */
    OLEDSIM_CAUSE_CONTROL_BYTE,  /* the byte */
    OLEDSIM_CAUSE_PARTIAL_BYTE,  /* bits received, bits in a word */
    OLEDSIM_CAUSE_UNKNOWN_LEVEL, /* the pins */
    OLEDSIM_CAUSE_DURING_RESET,
    OLEDSIM_CAUSE_SPI_MODE,     /* 1 or 2 */
    OLEDSIM_CAUSE_DC_MOVED,     /* the pins: D/C# or R/W# changed inside a byte or an access */
    OLEDSIM_CAUSE_STROBE_ORDER, /* CS# ended an 8080 access on a chip that does not document it */
    OLEDSIM_CAUSE_BOTH_STROBES,
    OLEDSIM_CAUSE_UNDERSAMPLED,    /* pulses of one sample, the resolution */
    OLEDSIM_CAUSE_RESET_WIDTH,     /* measured, limit */
    OLEDSIM_CAUSE_RESET_RECOVERY,  /* measured, limit */
    OLEDSIM_CAUSE_RESET_HELD,      /* RES# was still low at the end */
    OLEDSIM_CAUSE_RESET_MISSING,   /* VDD came up, and bytes came with no reset */
    OLEDSIM_CAUSE_RESET_TOO_SOON,  /* measured, limit: from VDD on to RES# low */
    OLEDSIM_CAUSE_UNKNOWN_COMMAND, /* opcode, bit n: chip n has it, its argument count there */
    OLEDSIM_CAUSE_SIBLING_INIT,    /* the chip that fits the commands better, how many */
    OLEDSIM_CAUSE_EXTENSION,       /* opcode: an SSD1306B addition */
    OLEDSIM_CAUSE_STRAY_BITS,      /* argument index, value, value as obeyed */
    OLEDSIM_CAUSE_WRAPPED_END,     /* argument index, value, the highest value that does not wrap */
    OLEDSIM_CAUSE_UNLISTED_VALUE,  /* argument index, value */
    OLEDSIM_CAUSE_INVALID_VALUE,   /* argument index, value */
    OLEDSIM_CAUSE_REVERSED_RANGE,  /* first, last */
    OLEDSIM_CAUSE_SCROLL_AREA,     /* fixed rows, scrolling rows, multiplex ratio */
    OLEDSIM_CAUSE_ZOOM_LAYOUT,
    OLEDSIM_CAUSE_DATA_IN_ARGUMENTS, /* opcode, arguments still wanted */
    OLEDSIM_CAUSE_UNFINISHED,        /* opcode, arguments still wanted */
    OLEDSIM_CAUSE_CUT_OFF,           /* the same */
    OLEDSIM_CAUSE_LOCKED,
    OLEDSIM_CAUSE_BEYOND_RAM, /* column or row, whether it is a row */
    OLEDSIM_CAUSE_SCROLL_RAM,
    OLEDSIM_CAUSE_SCROLL_SETUP,
    OLEDSIM_CAUSE_SCROLL_NO_SETUP,
    OLEDSIM_CAUSE_SCROLL_TOO_SOON, /* measured, limit */
    OLEDSIM_CAUSE_PUMP_OFF,        /* whether another chip's pump command was sent */
    OLEDSIM_CAUSE_RAIL_MISSING,    /* rail */
    OLEDSIM_CAUSE_VDD_OFF_FIRST,   /* the rail that was still on */
    OLEDSIM_CAUSE_RAIL_BEFORE_VDD, /* rail */
    OLEDSIM_CAUSE_DRIVEN_UNPOWERED,
    OLEDSIM_CAUSE_RAIL_OFF_WHILE_ON, /* rail */
    OLEDSIM_CAUSE_RAIL_AFTER_ON,     /* rail: it came up after AFh */
    OLEDSIM_CAUSE_PUMP_AFTER_ON,     /* how long after AFh */
    OLEDSIM_CAUSE_RAIL_BEFORE_RESET, /* rail, the reset pulse to give */
    OLEDSIM_CAUSE_PUMP_WHILE_ON,
    OLEDSIM_CAUSE_PUMP_AND_VCC,
    OLEDSIM_CAUSE_RAIL_SETTLING,   /* measured, limit, rail: AFh came soon after it rose */
    OLEDSIM_CAUSE_RAIL_DISCHARGE,  /* measured, limit, the rail that went off too soon */
    OLEDSIM_CAUSE_ABSOLUTE_MAX,    /* millivolts, limit, rail */
    OLEDSIM_CAUSE_OPERATING_RANGE, /* millivolts, limit, rail */
    OLEDSIM_CAUSE_NEVER_ON,        /* command bytes */
    OLEDSIM_CAUSE_UNWRITTEN_RAM,   /* lowest and highest such column, bit n: in page n */
    OLEDSIM_CAUSE_COM_LAYOUT,      /* multiplex ratio, DAh value, the DAh value that suits */
    OLEDSIM_CAUSE_MULTIPLEX,       /* multiplex ratio, dark rows, display offset */
    OLEDSIM_CAUSE_DARK,            /* an oledsim_darkness */
    OLEDSIM_CAUSE_MISMATCH,        /* differing dots, x and y of the first */
    OLEDSIM_CAUSE_MISMATCH_SIZE,   /* the expected picture's width and height, the rotation */
    /* The number of causes in 1.0, and not a cause. Later causes follow it. */
    OLEDSIM_CAUSE_COUNT,
    OLEDSIM_CAUSE_REFUSED,    /* the address, the byte or -1 for a whole transfer, whether obeyed */
    OLEDSIM_CAUSE_CONTENTION, /* the pins */
    OLEDSIM_CAUSE_SPIKE,      /* the pins, the pulse's width, the narrowest that is not filtered */
    OLEDSIM_CAUSE_ZERO_WIDTH, /* the pins */
    OLEDSIM_CAUSE_RUNT,       /* the pins, the millivolts at which it turned back */
    OLEDSIM_CAUSE_OVERDRIVEN, /* the pins, millivolts, the absolute limit that they pass */
    OLEDSIM_CAUSE_NEVER_VALID,    /* the pins, the best millivolts, the threshold that they miss */
    OLEDSIM_CAUSE_WEAK_LEVEL,     /* the same, for one pulse or one latched level */
    OLEDSIM_CAUSE_MOSTLY_LOST,    /* pulses of one sample, the resolution */
    OLEDSIM_CAUSE_GAP,            /* the input has a stretch that was not recorded */
    OLEDSIM_CAUSE_RESET_FLOATS,   /* 1 for Z, 0 for X */
    OLEDSIM_CAUSE_SPOILED,        /* an oledsim_damage, how many dots or rows it affects */
    OLEDSIM_CAUSE_ALL_ON,         /* no details */
    OLEDSIM_CAUSE_ON_OFF_SWAPPED, /* no details */
    OLEDSIM_CAUSE_OFF_GLASS,      /* the drawing's first column, the glass's, the addressing */
    OLEDSIM_CAUSE_CLEAR_AND_REDRAW, /* times in a row, the last period, whether it is one page */
    OLEDSIM_CAUSE_SETUP_REPEATED,   /* times, the last period, whether the display stayed on */
    OLEDSIM_CAUSE_NO_IREF,          /* no details */
    OLEDSIM_CAUSE_MIRRORED,         /* segment remap, COM remap, whether left and right swap */
    OLEDSIM_CAUSE_PAGE_WRAP,       /* the run's first column, its bytes, the glass's first column */
    OLEDSIM_CAUSE_PAGE_OVERRUN,    /* the run's page, its bytes, the glass's first column */
    OLEDSIM_CAUSE_FRAME_START,     /* the frame's first page and column, the glass's first column */
    OLEDSIM_CAUSE_WINDOW_SIZE,     /* the run's bytes, the window's columns and pages */
    OLEDSIM_CAUSE_WRONG_MODE,      /* opcode, the addressing */
    OLEDSIM_CAUSE_POINTER_AS_DATA, /* up to three bytes, the last lowest; whether only one */
    OLEDSIM_CAUSE_SETUP_AS_DATA,   /* two of the bytes, the first in bits 15 to 8 */
    OLEDSIM_CAUSE_DC_OFF_BY_ONE,   /* whether D/C# is late and not early, the bytes meant */
    OLEDSIM_CAUSE_PIXELS_AS_COMMANDS, /* no details */
    OLEDSIM_CAUSE_BIT_ORDER,          /* two bytes as they were meant, the first in bits 15 to 8 */
    OLEDSIM_CAUSE_FOREIGN_CHIP,       /* an oledsim_foreign_chip */
    /* The next five come from oledsim_raise_wiring. detail[0] numbers their words, or is 0. */
    OLEDSIM_CAUSE_MIXED_NUMBERS, /* a bus script has both 0xA8 and 31 in one transfer */
    OLEDSIM_CAUSE_UNUSED_SIGNAL,
    OLEDSIM_CAUSE_CROSSED_PINS,   /* in a design, so the fault is certain */
    OLEDSIM_CAUSE_CROSSED_PROBES, /* in a capture, whose labels may be what is wrong */
    OLEDSIM_CAUSE_OTHER_DISPLAY,
    OLEDSIM_CAUSE_SUPPLY_ASSUMED,
    OLEDSIM_CAUSE_OTHER_ADDRESS,   /* the I2C address of a second display, the bytes that it got */
    OLEDSIM_CAUSE_MISMATCH_CHANGE, /* differing dots, an oledsim_change, how far it has moved */
    OLEDSIM_CAUSE_OFF_TOO_SOON,    /* measured, limit: from AEh to VDD off */
    OLEDSIM_CAUSE_EARLY_COMMAND,   /* measured, limit: from VDD on to the first byte */
    /* The rest of this group come only from the grey, colour and 128-row chips. */
    OLEDSIM_CAUSE_ARGUMENT_LEVEL, /* opcode, its argument count, the byte that came with D/C# low */
    OLEDSIM_CAUSE_CUT_SHORT,      /* opcode, arguments still wanted, the opcode that came instead */
    OLEDSIM_CAUSE_STRAY_DATA,     /* the last opcode or -1, the byte, whether it was a read */
    OLEDSIM_CAUSE_PROTECTED,      /* opcode: it needs a second lock opened */
    OLEDSIM_CAUSE_MISSING_COMMAND, /* its opcode, its argument or -1, the opcode that needed it */
    OLEDSIM_CAUSE_GREY_TABLE,      /* a level, its pulse width, the width before it */
    OLEDSIM_CAUSE_ROW_PERIOD,      /* display clocks in a row, those that are needed */
    OLEDSIM_CAUSE_LINES_DARK,   /* dark rows or columns, the multiplex ratio and offset that suit */
    OLEDSIM_CAUSE_COM_SPLIT,    /* whether the glass needs the odd/even split */
    OLEDSIM_CAUSE_RESET_OFFSET, /* the display offset that reset left, the one that suits */
    OLEDSIM_CAUSE_DUAL_COM,     /* whether the glass needs dual COM mode */
} oledsim_cause;

/* How the picture is spoiled. */
typedef enum {
    OLEDSIM_DAMAGE_NEVER_LIT,
    OLEDSIM_DAMAGE_ALL_ON,
    OLEDSIM_DAMAGE_NOISE,
    OLEDSIM_DAMAGE_ROWS
} oledsim_damage;

/* Kinds of controller that are not emulated, but whose set-up is recognised. */
typedef enum {
    OLEDSIM_FOREIGN_ST7565,
    OLEDSIM_FOREIGN_PCD8544,
    OLEDSIM_FOREIGN_MIPI_DCS,
    OLEDSIM_FOREIGN_E_PAPER
} oledsim_foreign_chip;

/* The rule of a cause, such as "bus.no-ack", or "timing" for every timing rule. NULL for a number
 * that is not a cause. A program should expect causes that are newer than its header. */
OLEDSIM_API const char *oledsim_cause_rule(oledsim_cause cause);

#define OLEDSIM_MAX_COMMAND 8 /* an opcode and its arguments */

/* One place where a rule was broken. */
typedef struct {
    oledsim_cause cause;
    oledsim_severity severity;
    char rule[28];
    oledsim_time time;
    int64_t detail[3];
    /* Timing only: the interval runs from an edge on from_pins at `from` to one on to_pins at
     * `time`. */
    oledsim_time from;
    uint32_t from_pins, to_pins;
    /* What was being sent: a command, or RAM data for this page and column, or neither. */
    uint8_t command[OLEDSIM_MAX_COMMAND];
    uint8_t command_length;
    bool in_data;
    uint8_t page, column;
} oledsim_occurrence;

#define OLEDSIM_MAX_PLACES 6

/* Every breach of one rule. places[0] is the first of the highest severity. */
typedef struct {
    uint64_t count;
    oledsim_time first;
    size_t place_count;
    oledsim_occurrence places[OLEDSIM_MAX_PLACES];
} oledsim_finding;

/* How many rules have been broken. The findings are in order of first appearance. */
OLEDSIM_API size_t oledsim_finding_count(const oledsim *sim);
/* A finding, for each index from 0; NULL after the last. */
OLEDSIM_API const oledsim_finding *oledsim_finding_at(const oledsim *sim, size_t index);
/* NULL if that rule has not been broken. */
OLEDSIM_API const oledsim_finding *oledsim_finding_find(const oledsim *sim, const char *rule);
/* The finding to mend first, because this one probably follows from it; NULL if there is none. */
OLEDSIM_API const oledsim_finding *oledsim_finding_root(const oledsim *sim,
                                                        const oledsim_finding *finding);
/* Breaches of error severity so far, repeats included. */
OLEDSIM_API uint64_t oledsim_error_count(const oledsim *sim);

/* For a program that chooses which signals feed the pins: raises a finding about that choice, with
 * words that name the signals. The first few texts are copied and kept. False for another cause. */
OLEDSIM_API bool oledsim_raise_wiring(oledsim *sim, oledsim_cause cause, oledsim_time time,
                                      const char *message, const char *hint);
/* Gives back those words. False if the occurrence has none. */
OLEDSIM_API bool oledsim_wiring_text(const oledsim *sim, const oledsim_occurrence *occurrence,
                                     const char **message, const char **hint);
/* Whether a display at the other I2C address raises bus.other-display. By default it does only if
 * the configuration gave no address, since a second panel may be checking the other one. */
OLEDSIM_API void oledsim_warn_of_other_address(oledsim *sim, bool warns);

/* ---- Traffic ------------------------------------------------------------------------------- */

typedef struct {
    uint64_t command_bytes, data_bytes; /* written; I2C address and control bytes are neither */
    uint64_t read_bytes;
    uint64_t transfers;       /* CS# low periods, or I2C transfers to the module */
    uint64_t other_transfers; /* I2C transfers to other addresses */
    unsigned address;         /* the module's I2C address, or 0 while unknown */
} oledsim_traffic;

/* The counts so far. An argument is a command byte at either level of D/C#. */
OLEDSIM_API oledsim_traffic oledsim_get_traffic(const oledsim *sim);

typedef enum {
    OLEDSIM_EVENT_BEGIN,   /* CS# fell, or an I2C address was sent: address, is_read, is_ours */
    OLEDSIM_EVENT_END,     /* CS# rose, or a STOP or repeated START came */
    OLEDSIM_EVENT_I2C,     /* value: a raw byte after any I2C address, before its meaning */
    OLEDSIM_EVENT_BYTE,    /* value, is_data, is_read; for RAM data also page and column */
    OLEDSIM_EVENT_COMMAND, /* a whole command, after its last BYTE: command, command_length */
    OLEDSIM_EVENT_RESET,   /* value: the new level of RES# */
    OLEDSIM_EVENT_RAIL,    /* rail, volts */
    OLEDSIM_EVENT_FINDING  /* occurrence, and how many of its rule there are with this one */
} oledsim_event_kind;

typedef struct {
    oledsim_event_kind kind;
    oledsim_time time;
    uint8_t value, address, page, column;
    bool is_data, is_read, is_ours;
    uint8_t command[OLEDSIM_MAX_COMMAND];
    /* In a BYTE event, not 0 if the byte is an argument although is_data says that D/C# was high.
     */
    uint8_t command_length;
    oledsim_rail rail;
    double volts;
    const oledsim_occurrence *occurrence;
    uint64_t count;
} oledsim_event;

/* A listener must not feed or advance the panel that calls it. */
typedef void oledsim_listener(void *context, const oledsim_event *event);

#define OLEDSIM_ALL_EVENTS (~0U)
/* Bit n of kinds asks for oledsim_event_kind n. Replaces the previous listener. */
OLEDSIM_API void oledsim_listen(oledsim *sim, unsigned kinds, oledsim_listener *listener,
                                void *context);

/* The command being received, or else the last one, with *count set to its length. Events and
 * findings hold only the first OLEDSIM_MAX_COMMAND bytes, so a listener calls this for the rest. */
OLEDSIM_API const uint8_t *oledsim_last_command(const oledsim *sim, size_t *count);

/* Writes what a command means on a chip, such as "contrast 127". It may lack arguments. */
OLEDSIM_API void oledsim_disassemble(oledsim_chip chip, const uint8_t *bytes, size_t count,
                                     char *text, size_t size);
/* How many arguments the opcode takes on that chip, or -1 if the chip lacks it. */
OLEDSIM_API int oledsim_argument_count(oledsim_chip chip, uint8_t opcode);

/* ---- The glass ----------------------------------------------------------------------------- */

/* A picture of any size and depth. Samples run channel by channel, then left to right, then top
 * to bottom: sample (x, y, c) is at index (y * width + x) * channels + c. */
typedef struct {
    size_t size; /* of this struct */
    int width, height;
    int channels;    /* 1, or 3 for red, green and blue */
    int max_level;   /* the highest value in `levels`; 0 in a frame of light */
    uint8_t *levels; /* NULL in a frame of light */
    float *light;    /* NULL in any other frame */
} oledsim_frame;

typedef enum {
    /* The glass, upright, each row as it was last driven: before the grey table and contrast. */
    OLEDSIM_FRAME_LEVELS,
    /* The glass's light, averaged over the eye's persistence. A sample of 1 is a full level at the
     * maker's typical brightness, and 1 in all three channels is white. */
    OLEDSIM_FRAME_LIGHT,
    /* The levels in RAM, by address under the present remaps: x is the column address times
     * dots_per_column, and y the page times rows_per_page, plus the dot's place within them. */
    OLEDSIM_FRAME_RAM,
    /* Laid out as RAM, with one channel: 1 where the host has written, 0 in power-on noise. */
    OLEDSIM_FRAME_WRITTEN,
    /* The levels as the user sees them: turned by the panel's rotation. */
    OLEDSIM_FRAME_MOUNTED
} oledsim_frame_kind;

#define OLEDSIM_MAX_FRAME_SIDE 16384

/* A new frame of zeros; of light if max_level is 0. NULL if memory is short, or unless the sides
 * are 1 to OLEDSIM_MAX_FRAME_SIDE, there are 1 or 3 channels and max_level is 0 to 255. */
OLEDSIM_API oledsim_frame *oledsim_frame_create(int width, int height, int channels, int max_level);
/* A new frame of the panel as it is now, for the caller to destroy. NULL if memory is short. */
OLEDSIM_API oledsim_frame *oledsim_get_frame(oledsim *sim, oledsim_frame_kind kind);
/* Frees a frame that either call made, and its samples. */
OLEDSIM_API void oledsim_frame_destroy(oledsim_frame *frame);

/* Sets a dot's levels, as in OLEDSIM_FRAME_LEVELS, and returns how many channels it has, or 0 if
 * (x, y) is off the glass. Channels that it lacks are set to 0. */
OLEDSIM_API int oledsim_dot_levels(oledsim *sim, int x, int y, uint8_t levels[3]);

/* Says how the module is mounted: turned clockwise by 0, 90, 180 or 270 degrees. False for any
 * other angle. It turns OLEDSIM_FRAME_MOUNTED and so the expected picture, and nothing else. */
OLEDSIM_API bool oledsim_set_rotation(oledsim *sim, int degrees);
/* That angle in degrees; 0 on a new panel. */
OLEDSIM_API int oledsim_get_rotation(const oledsim *sim);

/* What would have to be done to an expected picture to make it the one that is shown. */
typedef enum {
    OLEDSIM_CHANGE_OTHER, /* nothing, or nothing so simple as those below */
    OLEDSIM_CHANGE_INVERTED,
    OLEDSIM_CHANGE_MIRRORED, /* left to right */
    OLEDSIM_CHANGE_FLIPPED,  /* top to bottom */
    OLEDSIM_CHANGE_TURNED,   /* by 180 degrees */
    OLEDSIM_CHANGE_RED_AND_BLUE_SWAPPED,
    OLEDSIM_CHANGE_MOVED_RIGHT,
    OLEDSIM_CHANGE_MOVED_LEFT,
    OLEDSIM_CHANGE_MOVED_DOWN,
    OLEDSIM_CHANGE_MOVED_UP
} oledsim_change;

/* "inverted", "moved right" and so on; "" for OLEDSIM_CHANGE_OTHER. */
OLEDSIM_API const char *oledsim_change_name(oledsim_change change);

typedef struct {
    size_t size;   /* the caller sets this to sizeof(oledsim_comparison) */
    int differing; /* dots */
    int first_x, first_y;
    oledsim_change change;
    int distance; /* in dots, if the picture has moved; at most 32 */
} oledsim_comparison;

/* Compares two frames of levels; false if they are not that, or differ in size. `differs` may be
 * NULL, or gets 1 or 0 for each dot. One channel stands for all three. An expected frame with
 * max_level 1 asks only which samples are lit. With max_level 255 its top bits count: five of red
 * and blue, if the shown frame uses no more. Any other depth is scaled to the nearest level. */
OLEDSIM_API bool oledsim_compare_frames(const oledsim_frame *expected, const oledsim_frame *shown,
                                        oledsim_comparison *result, uint8_t *differs);
/* Raises picture.mismatch and returns false unless OLEDSIM_FRAME_MOUNTED compares as the same. */
OLEDSIM_API bool oledsim_expect_frame(oledsim *sim, const oledsim_frame *expected);

/* Which dots are lit: upright, without the yellow/blue gap. Larger glass than this struct holds
 * gives an empty picture, 0 by 0, here and in oledsim_light. */
typedef struct {
    int width, height;
    uint8_t lit[OLEDSIM_MAX_HEIGHT][OLEDSIM_MAX_WIDTH];
} oledsim_picture;

/* Each row as it was last driven. */
OLEDSIM_API void oledsim_get_picture(oledsim *sim, oledsim_picture *picture);
/* Whether any channel of a dot is above level 0, on glass of any size. False off the glass. */
OLEDSIM_API bool oledsim_dot(oledsim *sim, int x, int y);
/* Raises picture.mismatch and returns false unless the glass shows this picture. */
OLEDSIM_API bool oledsim_expect(oledsim *sim, const oledsim_picture *expected);

/* Light averaged over the eye's persistence. 1 is a lit dot at the maker's typical brightness. */
typedef struct {
    int width, height;
    float level[OLEDSIM_MAX_HEIGHT][OLEDSIM_MAX_WIDTH];
} oledsim_light;

/* The light now. On colour glass it is the mean of the three channels. */
OLEDSIM_API void oledsim_get_light(oledsim *sim, oledsim_light *light);

#define OLEDSIM_MAX_SCALE 64

/* A photograph of the module, with `scale` pixels to a horizontal pitch. Scale 1 is special: just
 * the dots, one pixel each, with no margin and no gap. */
OLEDSIM_API void oledsim_render_size(const oledsim_module *module, int scale, int *width,
                                     int *height);
/* Fills rgb with sRGB triples, top row first, `stride` bytes a row. False if memory is short, or
 * the stride is. */
OLEDSIM_API bool oledsim_render(const oledsim_module *module, const oledsim_light *light, int scale,
                                uint8_t *rgb, size_t stride);
/* The same for a frame of light, which must be at least as large as the module's glass. */
OLEDSIM_API bool oledsim_render_frame(const oledsim_module *module, const oledsim_frame *light,
                                      int scale, uint8_t *rgb, size_t stride);
/* Where the centre of dot (x, y) lies in that image, in pixels. */
OLEDSIM_API void oledsim_render_position(const oledsim_module *module, int scale, int x, int y,
                                         double *pixel_x, double *pixel_y);

typedef enum {
    OLEDSIM_LIT,
    OLEDSIM_DARK_NO_VDD,
    OLEDSIM_DARK_IN_RESET,
    OLEDSIM_DARK_NO_TRAFFIC,
    OLEDSIM_DARK_NEVER_ON,
    OLEDSIM_DARK_SWITCHED_OFF,
    OLEDSIM_DARK_WAS_RESET,
    OLEDSIM_DARK_PUMP_OFF,
    OLEDSIM_DARK_NO_VBAT,
    OLEDSIM_DARK_NO_VCC,
    OLEDSIM_DARK_STARTING, /* within tAF of AFh */
    OLEDSIM_DARK_FADED,
    OLEDSIM_DARK_OFF_GLASS, /* RAM holds lit dots, but none where this glass shows it */
    OLEDSIM_DARK_BLANK_RAM,
    OLEDSIM_DARK_ALL_OFF /* the display mode that darkens every dot, on grey and colour chips */
} oledsim_darkness;

/* Why no dot is lit, judged by RAM as it is now; OLEDSIM_LIT if one is. */
OLEDSIM_API oledsim_darkness oledsim_why_dark(oledsim *sim);

/* Estimates, scaled from the maker's typical figures. Means are over the whole run. */
typedef struct {
    double now_ma[OLEDSIM_RAIL_COUNT], mean_ma[OLEDSIM_RAIL_COUNT], peak_ma[OLEDSIM_RAIL_COUNT];
    double cd_m2; /* of the glass now, were all its dots lit */
} oledsim_power;

/* The current on each rail and the brightness, up to the present time. */
OLEDSIM_API void oledsim_get_power(oledsim *sim, oledsim_power *power);

/* ---- Inspection ---------------------------------------------------------------------------- */

typedef enum { OLEDSIM_HORIZONTAL, OLEDSIM_VERTICAL, OLEDSIM_PAGE_MODE } oledsim_addressing;

/* The value of a register, or `otherwise` if the chip has none of that name. The names are those
 * of the plain fields of oledsim_state, with "vdd_volts", "vbat_volts" and "vcc_volts" for the
 * rails, and others that only some chips have. A truth is 1 or 0. */
OLEDSIM_API double oledsim_register(oledsim *sim, const char *name, double otherwise);
/* Lists the names that this panel's chip has, for each index from 0; NULL after the last. */
OLEDSIM_API const char *oledsim_register_name(const oledsim *sim, size_t index);

/* On a chip with more RAM than this holds, `ram`, `columns` and the pointer and window are 0. */
typedef struct {
    /* By SEG pin: under segment remap, column c is at index columns - 1 - c. */
    uint8_t ram[OLEDSIM_PAGES][OLEDSIM_MAX_WIDTH];
    bool written[OLEDSIM_PAGES][OLEDSIM_MAX_WIDTH];
    int columns;
    oledsim_addressing addressing;
    int column, page, first_column, last_column, first_page, last_page;

    bool in_reset, display_on, dim, inverse, all_on, segment_remap, com_remap, zoom, locked;
    int contrast, multiplex, offset, start_line;
    int com_layout, clock, phases, vcomh, fade; /* the arguments of DAh, D5h, D9h, DBh and 23h */
    bool scrolling;
    int scroll_columns, scroll_rows, scroll_frames; /* a step, and frames to a step */
    int scroll_first_page, scroll_last_page, scroll_position, fixed_rows, scrolling_rows;

    bool pump_on;
    double rail_volts[OLEDSIM_RAIL_COUNT];
    double panel_volts; /* from the pump or VCC; 0 if there is none */
    double iref_ua, vcomh_ratio;

    double fosc_hz, frame_hz;
    oledsim_time row_period, frame_period;
    uint64_t frames; /* scanned so far */
    int scan_slot;   /* within the frame, or -1 while nothing is driven */
    int scan_y;      /* the dot row being driven, or -1 */
} oledsim_state;

/* RAM, the registers and the scan, all at once. oledsim_register serves every chip. */
OLEDSIM_API void oledsim_get_state(oledsim *sim, oledsim_state *state);

/* What lies behind a dot. `bit` is its place within the address: its row in a page, or else its
 * place among the dots of a column address. The parts of the address that the scan chooses are -1
 * if the scan never reaches the dot. */
typedef struct {
    int seg, com, column, page, bit;
} oledsim_location;

/* False if (x, y) is off the glass. */
OLEDSIM_API bool oledsim_locate(oledsim *sim, int x, int y, oledsim_location *location);
/* Where a dot lies in OLEDSIM_FRAME_RAM. False if it is off the glass, or is never scanned. */
OLEDSIM_API bool oledsim_locate_in_ram(oledsim *sim, int x, int y, int *ram_x, int *ram_y);

#ifdef __cplusplus
}
#endif

#endif
