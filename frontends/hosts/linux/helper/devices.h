/* The mock devices. Each call gives what the driver in Linux 6.1 would: a count, or minus errno. */
#ifndef OLEDSIM_HOSTS_LINUX_HELPER_DEVICES_H
#define OLEDSIM_HOSTS_LINUX_HELPER_DEVICES_H

#include <linux/gpio.h>

#include "hosts/linux/helper/caller.h"
#include "hosts/linux/helper/pin_header.h"

#define MAX_OPEN_FILES 512
#define I2C_MAX_MESSAGE 8192
#define SPI_MAX_MESSAGE 4096 /* spidev's default bufsiz */

/* A device that the program has open, or a connection that has yet to say what it is for. */
typedef struct {
    int socket;     /* or -1 if this place is vacant */
    uint64_t inode; /* of the program's end */
    device_kind kind;
    unsigned number;
    int access_mode;
    bool is_old_interface; /* of GPIO */
    union {
        struct {
            unsigned address;
            bool is_ten_bit, uses_pec;
        } i2c;
        struct {
            bool is_watched[GPIO_LINES];
        } chip;
        struct {
            unsigned count;
            uint32_t offsets[GPIO_V2_LINES_MAX];
            uint32_t events_sent;
        } lines;
        struct {
            int64_t position;
            bool is_signalled; /* an edge has come since the last read */
        } sysfs;
    };
} open_file;

typedef struct {
    pin_header header;
    int64_t started_ns; /* CLOCK_MONOTONIC at power-on */
    open_file files[MAX_OPEN_FILES];
    size_t file_count; /* some of them may be vacant */
} device_set;

/* ---- open_files.c: what all the devices share ---- */

/* NULL if there is no room for another file. */
open_file *files_vacant(device_set *set);
/* Makes a file whose other end is for the program, and gives that end; or minus errno. */
int files_add_pair(device_set *set, open_file **file);
void file_close(device_set *set, open_file *file);
/* The result may be CALLER_PASS. */
long file_carry_out(device_set *set, open_file *file, const caller *call);
/* Bytes that were written without a call. */
long file_write(device_set *set, open_file *file, uint8_t *bytes, size_t size);

/* ---- The drivers. A read_write function sends `bytes`, or fills them. ---- */

long i2c_read_write(pin_header *pins, const open_file *file, bool is_read, uint8_t *bytes,
                    size_t size);
long i2c_ioctl(pin_header *pins, open_file *file, const caller *call);

long spi_open(const open_file *file);
void spi_close(const open_file *file);
long spi_read_write(pin_header *pins, const open_file *file, uint8_t *bytes, size_t size);
long spi_ioctl(pin_header *pins, const open_file *file, const caller *call);

long gpio_chip_ioctl(device_set *set, open_file *file, const caller *call);
long gpio_lines_ioctl(device_set *set, const open_file *file, const caller *call);
void gpio_lines_close(device_set *set, const open_file *file);

long sysfs_open(open_file *file);
long sysfs_read(device_set *set, open_file *file, int64_t position, uint8_t *into, size_t size);
long sysfs_write(device_set *set, const open_file *file, const uint8_t *bytes, size_t size);

#endif
