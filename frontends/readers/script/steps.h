/* The syntax of bus scripts (docs/scripts.md): lines in, steps out. */
#ifndef OLEDSIM_READERS_SCRIPT_STEPS_H
#define OLEDSIM_READERS_SCRIPT_STEPS_H

#include "base/lines.h"

#define SCRIPT_FORMAT 1

/* The control byte that follows an I2C address (SSD1306 manual, 8.1.5.2). */
#define I2C_CONTROL_ONE_BYTE 0x80U
#define I2C_CONTROL_DATA 0x40U

typedef enum {
    STEP_FORMAT,
    STEP_BUS,       /* bus, hertz (0 if not stated), spi_mode3, cs_strobed */
    STEP_ADDRESS,   /* byte */
    STEP_RAIL,      /* rail, volts, initially */
    STEP_RESET,     /* time */
    STEP_RES,       /* is_low */
    STEP_WAIT,      /* time */
    STEP_READ,      /* is_data, count */
    STEP_BEGIN,     /* is_data. Any number of STEP_BYTES and one STEP_END follow, as for the next */
    STEP_BEGIN_I2C, /* byte: the address */
    STEP_BYTES,     /* byte, count */
    STEP_END
} step_kind;

typedef struct {
    step_kind kind;
    oledsim_bus bus;
    oledsim_rail rail;
    oledsim_time time;
    double hertz, volts;
    uint32_t count;
    uint8_t byte;
    bool is_data, is_low, initially, spi_mode3, cs_strobed;
} script_step;

typedef struct {
    uint64_t line; /* 0 if there is none */
    uint8_t byte;
} doubtful_byte;

typedef struct {
    line_reader lines;
    char *rest; /* of the current line */
    bool in_transfer, continued, needs_a_byte;
    uint64_t comment_line; /* where a block comment that is still open began, or 0 */

    /* A transfer may mix 0xA8 with a bare 31, which C would read as decimal. */
    bool has_c_byte;         /* the open transfer has one with 0x */
    doubtful_byte bare_byte; /* the first in the open transfer that reads differently in decimal */
    doubtful_byte first_doubt; /* the first in any transfer that mixes the two */
    uint64_t doubt_count;      /* of such transfers */
} step_reader;

bool steps_open(step_reader *reader, stream *in, failure *error);
source_status steps_next(step_reader *reader, script_step *step, failure *error);
bool steps_rewind(step_reader *reader, failure *error);
void steps_close(step_reader *reader);

/* Blanks the comments in a line, and cuts it at one that runs to its end. *in_block says whether a
 * block comment is open, before the line and after it. */
void steps_blank_comments(char *line, bool *in_block);
/* Whether a line begins with the first word of a statement. It need not be NUL-terminated. */
bool steps_is_statement(const char *line, size_t length);

/* Whether the name ends in .oled. */
bool steps_name_says_script(const char *file_name);

static inline bool is_module_address(unsigned address)
{
    return address == 0x3C || address == 0x3D;
}

#endif
