/* /dev/spidevX.Y, after the kernel's Documentation/spi/spidev. */
#include <errno.h>
#include <linux/spi/spidev.h>
#include <string.h>

#include "hosts/linux/helper/devices.h"

#define MAX_DEVICES 64
#define KNOWN_MODE_BITS 0x1FFFFU
/* A transfer's share of the buffer is rounded up to this. No processor has it smaller. */
#define DMA_ALIGNMENT 8
#define MAX_TRANSFERS ((1U << _IOC_SIZEBITS) / sizeof(struct spi_ioc_transfer))

/* The settings belong to the device, and outlast the descriptor that made them. Only the speed
 * is forgotten when the last descriptor is closed. */
typedef struct {
    unsigned number, users;
    uint32_t mode;
    uint32_t hertz; /* 0 until the program sets it */
    uint8_t bits;
} spi_settings;

/* What a program that asks is told before it has set a speed. Every module can take it. */
static const uint32_t default_hertz = 500000;

static spi_settings *settings_of(const open_file *file)
{
    static spi_settings devices[MAX_DEVICES];
    for (size_t i = 0; i < MAX_DEVICES; i++) {
        if (devices[i].bits == 0) {
            devices[i] = (spi_settings){.number = file->number, .bits = 8};
        }
        if (devices[i].number == file->number) {
            return &devices[i];
        }
    }
    return NULL;
}

long spi_open(const open_file *file)
{
    spi_settings *device = settings_of(file);
    if (device == NULL) {
        return -ENODEV;
    }
    device->users++;
    return 0;
}

void spi_close(const open_file *file)
{
    spi_settings *device = settings_of(file);
    if (device != NULL && --device->users == 0) {
        device->hertz = 0;
    }
}

static unsigned bits_of(const spi_settings *device, const struct spi_ioc_transfer *transfer)
{
    return transfer->bits_per_word != 0 ? transfer->bits_per_word : device->bits;
}

static size_t word_size(unsigned bits)
{
    return bits <= 8 ? 1 : bits <= 16 ? 2 : 4;
}

static void send_words(pin_header *pins, const spi_settings *device,
                       const struct spi_ioc_transfer *transfer, const uint8_t *bytes)
{
    unsigned bits = bits_of(device, transfer);
    for (size_t at = 0; at < transfer->len; at += word_size(bits)) {
        uint32_t word = 0;
        for (size_t i = 0; i < word_size(bits); i++) {
            word |= (uint32_t)bytes[at + i] << 8 * i;
        }
        spi_wave wave =
            spi_wave_of(word, bits, device->mode & SPI_MODE_3, device->mode & SPI_LSB_FIRST);
        header_spi_word(pins, &wave, transfer->speed_hz != 0 ? transfer->speed_hz : device->hertz);
    }
}

/* `bytes` holds what all the transfers send, end to end. */
static long send_message(pin_header *pins, const spi_settings *device,
                         const struct spi_ioc_transfer *transfers, size_t count,
                         const uint8_t *bytes)
{
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        unsigned bits = bits_of(device, &transfers[i]);
        if (bits > 32 || transfers[i].len % word_size(bits) != 0) {
            return -EINVAL;
        }
        total += transfers[i].len;
    }
    /* A message of no bytes still moves CS#, but does not choose the bus. */
    bool is_premature = count == 0 || (total == 0 && !pins->is_connected);
    if (is_premature || !header_spi_begin(pins, device->number, bits_of(device, transfers),
                                          device->mode & SPI_CPOL)) {
        return (long)total;
    }
    /* With SPI_NO_CS the program sees to CS# in some way of its own. */
    bool selects = !(device->mode & SPI_CS_HIGH) || (device->mode & SPI_NO_CS);
    for (size_t i = 0; i < count; bytes += transfers[i++].len) {
        header_spi_select(pins, device->number, selects);
        send_words(pins, device, &transfers[i], bytes);
        pins->now += transfers[i].delay_usecs * OLEDSIM_US;
        /* cs_change asks for the opposite of the usual: a pause within, or no end. */
        if ((transfers[i].cs_change != 0) != (i + 1 == count)) {
            header_spi_select(pins, device->number, false);
        }
    }
    return (long)total;
}

long spi_read_write(pin_header *pins, const open_file *file, uint8_t *bytes, size_t size)
{
    const spi_settings *device = settings_of(file);
    if (device == NULL || size > SPI_MAX_MESSAGE) {
        return device == NULL ? -ENODEV : -EMSGSIZE;
    }
    long result =
        send_message(pins, device, &(struct spi_ioc_transfer){.len = (uint32_t)size}, 1, bytes);
    memset(bytes, 0, size);
    return result;
}

/* spidev has one buffer for what is sent, and another for what is received. */
static bool fits_buffers(const struct spi_ioc_transfer *transfers, size_t count)
{
    uint64_t sent = 0;
    uint64_t received = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t share =
            ((uint64_t)transfers[i].len + DMA_ALIGNMENT - 1) / DMA_ALIGNMENT * DMA_ALIGNMENT;
        sent += transfers[i].tx_buf != 0 ? share : 0;
        received += transfers[i].rx_buf != 0 ? share : 0;
    }
    return sent <= SPI_MAX_MESSAGE && received <= SPI_MAX_MESSAGE;
}

static long message_ioctl(pin_header *pins, const spi_settings *device, const caller *call)
{
    static const uint8_t silence[SPI_MAX_MESSAGE]; /* nothing drives MISO */
    struct spi_ioc_transfer transfers[MAX_TRANSFERS];
    size_t size = _IOC_SIZE(call->request.what);
    size_t count = size / sizeof transfers[0];
    if (size % sizeof transfers[0] != 0) {
        return -EINVAL;
    }
    if (!caller_fetch_argument(call, transfers, size)) {
        return -EFAULT;
    }
    if (!fits_buffers(transfers, count)) {
        return -EMSGSIZE;
    }
    uint8_t bytes[2 * SPI_MAX_MESSAGE] = {0};
    for (size_t i = 0, used = 0; i < count; used += transfers[i++].len) {
        if (transfers[i].len > sizeof bytes - used) {
            return -EMSGSIZE;
        }
        if (transfers[i].tx_buf != 0 &&
            !caller_fetch(call, transfers[i].tx_buf, bytes + used, transfers[i].len)) {
            return -EFAULT;
        }
    }
    long result = send_message(pins, device, transfers, count, bytes);
    for (size_t i = 0; result > 0 && i < count; i++) {
        if (transfers[i].rx_buf != 0 &&
            !caller_store(call, transfers[i].rx_buf, silence, transfers[i].len)) {
            return -EFAULT;
        }
    }
    return result;
}

static long write_setting(spi_settings *device, const caller *call)
{
    union {
        uint8_t byte;
        uint32_t word;
    } value = {.word = 0};
    size_t size = _IOC_SIZE(call->request.what);
    if (size > sizeof value) {
        return -ENOTTY;
    }
    if (!caller_fetch_argument(call, &value, size)) {
        return -EFAULT;
    }
    switch (call->request.what) {
    case SPI_IOC_WR_MODE:
        device->mode = value.byte;
        return 0;
    case SPI_IOC_WR_MODE32:
        if ((value.word & ~KNOWN_MODE_BITS) != 0) {
            return -EINVAL;
        }
        device->mode = value.word;
        return 0;
    case SPI_IOC_WR_LSB_FIRST:
        device->mode = (device->mode & ~(uint32_t)SPI_LSB_FIRST) | (value.byte ? SPI_LSB_FIRST : 0);
        return 0;
    case SPI_IOC_WR_BITS_PER_WORD:
        if (value.byte > 32) {
            return -EINVAL;
        }
        device->bits = value.byte != 0 ? value.byte : 8;
        return 0;
    case SPI_IOC_WR_MAX_SPEED_HZ:
        if (value.word == 0) {
            return -EINVAL;
        }
        device->hertz = value.word;
        return 0;
    default:
        return -ENOTTY;
    }
}

long spi_ioctl(pin_header *pins, const open_file *file, const caller *call)
{
    spi_settings *device = settings_of(file);
    uint64_t request = call->request.what;
    if (device == NULL) {
        return -ENODEV;
    }
    switch (request) {
    case SPI_IOC_RD_MODE:
        return caller_store_argument(call, &(uint8_t){(uint8_t)device->mode}, 1);
    case SPI_IOC_RD_MODE32:
        return caller_store_argument(call, &device->mode, sizeof device->mode);
    case SPI_IOC_RD_LSB_FIRST:
        return caller_store_argument(call, &(uint8_t){(device->mode & SPI_LSB_FIRST) != 0}, 1);
    case SPI_IOC_RD_BITS_PER_WORD:
        return caller_store_argument(call, &device->bits, 1);
    case SPI_IOC_RD_MAX_SPEED_HZ:
        return caller_store_argument(call, device->hertz != 0 ? &device->hertz : &default_hertz,
                                     sizeof device->hertz);
    default:
        if (_IOC_TYPE(request) != SPI_IOC_MAGIC || _IOC_DIR(request) != _IOC_WRITE) {
            return -ENOTTY;
        }
        return _IOC_NR(request) == 0 ? message_ioctl(pins, device, call)
                                     : write_setting(device, call);
    }
}
