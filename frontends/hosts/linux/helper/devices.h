/* The mock devices. Each call gives what the kernel's driver would: a count, or minus errno. */
#ifndef OLEDSIM_HOSTS_LINUX_HELPER_DEVICES_H
#define OLEDSIM_HOSTS_LINUX_HELPER_DEVICES_H

#include <linux/gpio.h>

#include "hosts/linux/helper/caller.h"
#include "hosts/linux/helper/header.h"

#define I2C_MAX_MESSAGE 8192
#define SPI_MAX_MESSAGE 4096 /* spidev's default bufsiz */

/* A device that the program has open. */
typedef struct {
    int socket; /* or -1 if this place is vacant */
    device_kind kind;
    unsigned number;
    unsigned i2c_address;
    unsigned line_count;
    uint32_t lines[GPIO_V2_LINES_MAX];
} open_file;

/* Sends `bytes`, or fills them. */
long i2c_read_write(header *pins, const open_file *file, bool is_read, uint8_t *bytes, size_t size);
long i2c_ioctl(header *pins, open_file *file, const caller *call);

/* Sends `bytes`, and replaces them with what comes back. */
long spi_read_write(header *pins, const open_file *file, uint8_t *bytes, size_t size);
long spi_ioctl(header *pins, const open_file *file, const caller *call);

/* A request for lines opens `spare`, which is NULL if there is no room for another file. */
long gpio_chip_ioctl(header *pins, const open_file *file, const caller *call, open_file *spare);
long gpio_lines_ioctl(header *pins, const open_file *file, const caller *call);
void gpio_release(const open_file *file);

#endif
