/* What the interpreter asks of the helper. ../python/oledsim_link.py is the other end.
 *
 * A request carries the interpreter's clock, which may have run ahead, and the helper first lets
 * that time pass. Every request gets a reply. Both are followed by `size` bytes. */
#ifndef OLEDSIM_HOSTS_MICROPYTHON_REQUESTS_H
#define OLEDSIM_HOSTS_MICROPYTHON_REQUESTS_H

#include "hosts/mcu/mcu_host.h"

enum { FLASH_BYTES = 128 * 1024, LARGEST_PAYLOAD = 16 * 1024 * 1024 };

/* Each comment gives the numbers, the bytes in brackets, and the result after an arrow. */
typedef enum {
    ASK_PROGRAM,      /* -> processor family [file name] */
    ASK_WAIT,         /* microseconds, or less if a button moves */
    ASK_CRASH,        /* [traceback]; no reply */
    ASK_REMARK,       /* [text] */
    ASK_PIN_NAMED,    /* [name] -> pin, or -1 */
    ASK_DRIVE,        /* pin, mcu_drive */
    ASK_LEVEL,        /* pin -> 0 or 1 */
    ASK_ANALOG,       /* pin -> 0 to 65535 */
    ASK_I2C_SET_UP,   /* controller, SCL, SDA, hertz */
    ASK_I2C_WRITE,    /* controller, address, stop [bytes] -> how many were taken, or -1 */
    ASK_I2C_READ,     /* controller, address, stop, count -> 0 or -1 [bytes] */
    ASK_SPI_SET_UP,   /* controller, SCK, MOSI, hertz, format */
    ASK_SPI_WRITE,    /* controller [bytes] */
    ASK_BIT_BANG,     /* SCK, MOSI, hertz, format [bytes] */
    ASK_SERIAL_WRITE, /* [bytes] */
    ASK_SERIAL_READ,  /* count -> how many more wait [bytes] */
    ASK_FILE,         /* with content [path] -> size, -1 if absent or -2 for a folder [content] */
    ASK_LOAD_FLASH,   /* -> [FLASH_BYTES bytes] */
    ASK_SAVE_FLASH    /* [bytes] */
} request_kind;

/* An SPI format is the mode, plus this. */
enum { FORMAT_LSB_FIRST = 4 };

typedef struct {
    int64_t microseconds;
    int32_t kind, numbers[6];
    uint32_t size;
} request_header;

typedef struct {
    int64_t microseconds;
    int32_t result;
    int32_t edge; /* -1, or the next that a button made: twice its pin, plus 1 if it rose */
    uint32_t size, unused;
} reply_header;

typedef struct {
    const char *name; /* as the user gave it */
    char *folder;
    const char *file; /* its name in the folder */
    const processor *chip;
    uint8_t flash[FLASH_BYTES];
} python_program;

/* `bytes` has a terminator after it. What goes with the reply is written to `out`. */
int32_t request_serve(python_program *program, const request_header *request, char *bytes,
                      FILE *out);

#endif
