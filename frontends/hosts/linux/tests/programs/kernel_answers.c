/* Checks the mock devices' answers against those in the source of Linux 6.1: i2c-dev.c, spidev.c,
 * gpiolib-cdev.c and gpiolib-sysfs.c. It expects --device 76:00=A5 and --input 6=high. */
#include <dirent.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdint.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>
#include <unistd.h>

#include "hosts/linux/tests/programs/require.h"

enum { DEVICE_ADDRESS = 0x76, BUFSIZ_OF_SPIDEV = 4096, I2C_DEV_MAJOR = 89 };

static uint8_t zeros[2 * BUFSIZ_OF_SPIDEV];

static int smbus_byte(int bus, uint8_t direction, uint8_t command, uint8_t byte)
{
    union i2c_smbus_data data = {.byte = byte};
    struct i2c_smbus_ioctl_data call = {direction, command, I2C_SMBUS_BYTE_DATA, &data};
    return ioctl(bus, I2C_SMBUS, &call) < 0 ? -1 : data.byte;
}

static void check_i2c(void)
{
    int bus = open("/dev/i2c-1", O_RDWR);
    struct stat about;
    REQUIRE(fstat(bus, &about) == 0 && S_ISCHR(about.st_mode));
    REQUIRE(about.st_rdev == makedev(I2C_DEV_MAJOR, 1));
    REQUIRE_ERROR(lseek(bus, 0, SEEK_SET), ESPIPE);
    REQUIRE(ioctl(bus, I2C_SLAVE, 0x50) == 0);
    REQUIRE_ERROR(writev(bus, &(struct iovec){zeros, 1}, 1), ENXIO);

    uint8_t byte = 0;
    REQUIRE(ioctl(bus, I2C_SLAVE, DEVICE_ADDRESS) == 0);
    REQUIRE(pwrite(bus, "\0", 1, 99) == 1 && pread(bus, &byte, 1, 99) == 1 && byte == 0xA5);
    /* As two transfers, the second sets the pointer again. As one, it would overwrite register 0.
     */
    struct iovec parts[] = {{zeros, 1}, {zeros, 1}};
    REQUIRE(writev(bus, parts, 2) == 2);
    REQUIRE(readv(bus, &(struct iovec){&byte, 1}, 1) == 1 && byte == 0xA5);

    /* The device takes the error code for a second byte. It is the CRC-8 of EC 10 42. */
    REQUIRE(ioctl(bus, I2C_PEC, 1) == 0 && smbus_byte(bus, I2C_SMBUS_WRITE, 0x10, 0x42) >= 0);
    REQUIRE_ERROR(smbus_byte(bus, I2C_SMBUS_READ, 0x10, 0), EBADMSG);
    REQUIRE(ioctl(bus, I2C_PEC, 0) == 0 && smbus_byte(bus, I2C_SMBUS_READ, 0x11, 0) == 0xAA);
    REQUIRE(ioctl(bus, I2C_TENBIT, 1) == 0 && ioctl(bus, I2C_SLAVE, 0x3FF) == 0);
    REQUIRE(close(bus) == 0);
}

static void check_spi(void)
{
    int device = open("/dev/spidev0.1", O_RDWR);
    REQUIRE_ERROR(write(device, zeros, BUFSIZ_OF_SPIDEV + 1), EMSGSIZE);
    REQUIRE_ERROR(pwrite(device, zeros, 1, 0), ESPIPE);
    REQUIRE_ERROR(ioctl(device, SPI_IOC_WR_MODE32, &(uint32_t){1U << 31}), EINVAL);
    uint32_t hertz = 8000000;
    REQUIRE(ioctl(device, SPI_IOC_WR_MAX_SPEED_HZ, &hertz) == 0);
    struct spi_ioc_transfer transfers[] = {
        {.tx_buf = (uintptr_t)zeros, .len = 1},
        {.tx_buf = (uintptr_t)zeros, .len = BUFSIZ_OF_SPIDEV - 1}};
    REQUIRE_ERROR(ioctl(device, SPI_IOC_MESSAGE(2), transfers), EMSGSIZE);
    transfers[1] = (struct spi_ioc_transfer){.rx_buf = (uintptr_t)zeros, .len = BUFSIZ_OF_SPIDEV};
    REQUIRE(ioctl(device, SPI_IOC_MESSAGE(2), transfers) == BUFSIZ_OF_SPIDEV + 1);
    REQUIRE(close(device) == 0);

    FILE *stream = fopen("/dev/spidev0.1", "w");
    REQUIRE(stream != NULL && setvbuf(stream, NULL, _IONBF, 0) == 0);
    REQUIRE(fwrite(zeros, 1, sizeof zeros, stream) == 0 && errno == EMSGSIZE);
    fclose(stream);

    device = open("/dev/spidev0.1", O_RDONLY);
    REQUIRE(ioctl(device, SPI_IOC_RD_MAX_SPEED_HZ, &hertz) == 0 && hertz != 8000000);
    REQUIRE_ERROR(write(device, zeros, 1), EBADF);
    REQUIRE(close(device) == 0);
}

static int request_lines(int chip, uint64_t flags, uint32_t first, uint32_t second)
{
    struct gpio_v2_line_request request = {
        .offsets = {first, second}, .num_lines = 2, .config.flags = flags};
    return ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) < 0 ? -1 : request.fd;
}

static void check_gpio_chip(void)
{
    const uint64_t output = GPIO_V2_LINE_FLAG_OUTPUT;
    int chip = open("/dev/gpiochip0", O_RDWR);
    REQUIRE_ERROR(request_lines(chip, output | GPIO_V2_LINE_FLAG_INPUT, 1, 2), EINVAL);
    REQUIRE_ERROR(request_lines(chip, output | GPIO_V2_LINE_FLAG_EDGE_RISING, 1, 2), EINVAL);
    REQUIRE_ERROR(request_lines(chip, output | UINT64_C(1) << 40, 1, 2), EINVAL);
    REQUIRE_ERROR(request_lines(chip, output, 1, 1), EBUSY);

    struct gpio_v2_line_info info = {.offset = 17};
    REQUIRE(ioctl(chip, GPIO_V2_GET_LINEINFO_WATCH_IOCTL, &info) == 0);
    int lines = request_lines(chip, output, 17, 27);
    struct gpio_v2_line_info_changed news;
    REQUIRE(read(chip, &news, sizeof news) == (ssize_t)sizeof news);
    REQUIRE(news.event_type == GPIO_V2_LINE_CHANGED_REQUESTED && (news.info.flags & output));

    REQUIRE_ERROR(request_lines(chip, output, 1, 27), EBUSY);
    struct gpio_v2_line_values values = {.bits = 3, .mask = 0};
    REQUIRE_ERROR(ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values), EINVAL);
    values.mask = 2;
    REQUIRE(ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values) == 0);
    values.mask = 3;
    REQUIRE(ioctl(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) == 0 && values.bits == 2);
    REQUIRE(close(lines) == 0 && request_lines(chip, output, 17, 27) >= 0);
}

static int put(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    if (file == NULL) {
        return -1;
    }
    fputs(text, file);
    return fclose(file);
}

static bool holds(FILE *file, const char *expected)
{
    char text[16] = "";
    return fseek(file, 0, SEEK_SET) == 0 && fread(text, 1, sizeof text - 1, file) > 0 &&
           strcmp(text, expected) == 0;
}

static void check_sysfs(void)
{
    REQUIRE_ERROR(access("/sys/class/gpio/gpio6", F_OK), ENOENT);
    REQUIRE_ERROR(put("/sys/class/gpio/export", "17"), EBUSY); /* the chip's request has it */
    REQUIRE_ERROR(put("/sys/class/gpio/export", "six"), EINVAL);
    REQUIRE(put("/sys/class/gpio/export", "6\n") == 0 &&
            access("/sys/class/gpio/gpio6", F_OK) == 0);
    REQUIRE_ERROR(put("/sys/class/gpio/gpio6/value", "1"), EPERM);
    REQUIRE_ERROR(put("/sys/class/gpio/gpio6/direction", "up"), EINVAL);
    FILE *value = fopen("/sys/class/gpio/gpio6/value", "r");
    REQUIRE(value != NULL && setvbuf(value, NULL, _IONBF, 0) == 0 && holds(value, "1\n"));
    REQUIRE(put("/sys/class/gpio/gpio6/active_low", "1") == 0 && holds(value, "0\n"));
    REQUIRE(fclose(value) == 0 && put("/sys/class/gpio/unexport", "6") == 0);
    REQUIRE_ERROR(put("/sys/class/gpio/gpio6/direction", "in"), ENOENT);
}

static void check_listing(void)
{
    DIR *dev = opendir("/dev");
    REQUIRE(dev != NULL);
    int found = 0;
    for (const struct dirent *entry; (entry = readdir(dev)) != NULL;) {
        found += strcmp(entry->d_name, "spidev0.1") == 0 || strcmp(entry->d_name, "null") == 0;
    }
    REQUIRE(closedir(dev) == 0 && found >= 2);
}

int main(void)
{
    check_i2c();
    check_spi();
    check_gpio_chip();
    check_sysfs();
    check_listing();
    puts("as the kernel");
    return 0;
}
