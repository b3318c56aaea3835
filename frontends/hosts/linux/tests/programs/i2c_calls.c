/* Draws the pattern on I2C, a page with each kind of call, and checks what the calls give back. */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "board/tests/pattern.h"
#include "hosts/linux/tests/programs/require.h"

enum { ADDRESS = 0x3C, COMMANDS = 0x00, DATA = 0x40, DISPLAY_IS_OFF = 0x40 };
enum { PAGE_MESSAGE = 1 + PATTERN_COLUMNS };

static int bus;

static uint8_t *page_message(unsigned page)
{
    static uint8_t message[PAGE_MESSAGE] = {DATA};
    for (unsigned column = 0; column < PATTERN_COLUMNS; column++) {
        message[1 + column] = pattern_byte(page, column);
    }
    return message;
}

static void write_page(int fd, unsigned page)
{
    REQUIRE(write(fd, page_message(page), PAGE_MESSAGE) == PAGE_MESSAGE);
}

static void smbus_write(uint8_t control, const uint8_t *bytes, uint8_t count)
{
    union i2c_smbus_data data = {.block = {count}};
    memcpy(data.block + 1, bytes, count);
    struct i2c_smbus_ioctl_data call = {I2C_SMBUS_WRITE, control, I2C_SMBUS_I2C_BLOCK_DATA, &data};
    REQUIRE(ioctl(bus, I2C_SMBUS, &call) == 0);
}

static void *write_page_4(void *unused)
{
    write_page(bus, 4);
    return unused;
}

static void draw_from_others(void)
{
    pid_t child = fork();
    if (child == 0) {
        write_page(dup(bus), 3);
        _exit(0);
    }
    int status = 1;
    REQUIRE(waitpid(child, &status, 0) == child && status == 0);
    pthread_t thread;
    REQUIRE(pthread_create(&thread, NULL, write_page_4, NULL) == 0);
    pthread_join(thread, NULL);
}

static void draw(void)
{
    smbus_write(COMMANDS, pattern_setup, sizeof pattern_setup);
    write_page(bus, 0);

    uint8_t status = 0;
    struct i2c_msg messages[] = {{ADDRESS, 0, PAGE_MESSAGE, page_message(1)},
                                 {ADDRESS, 0, 1, &(uint8_t){COMMANDS}},
                                 {ADDRESS, I2C_M_RD, 1, &status}};
    REQUIRE(ioctl(bus, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){messages, 3}) == 3);
    REQUIRE(status & DISPLAY_IS_OFF);

    for (unsigned at = 0; at < PATTERN_COLUMNS; at += I2C_SMBUS_BLOCK_MAX) {
        smbus_write(DATA, page_message(2) + 1 + at, I2C_SMBUS_BLOCK_MAX);
    }
    draw_from_others();

    FILE *stream = fopen("/dev/i2c-1", "w");
    REQUIRE(stream != NULL && ioctl(fileno(stream), I2C_SLAVE, ADDRESS) == 0);
    /* send is not replaced, as the writes of stdout are not. Those too must keep their order. */
    for (unsigned at = 0; at < 2 * PATTERN_COLUMNS; at += 2) {
        const uint8_t *page = page_message(5 + at / PATTERN_COLUMNS) + 1 + at % PATTERN_COLUMNS;
        REQUIRE(fwrite((uint8_t[]){DATA, page[0]}, 2, 1, stream) == 1 && fflush(stream) == 0);
        REQUIRE(send(bus, (uint8_t[]){DATA, page[1]}, 2, 0) == 2);
    }
    REQUIRE(fclose(stream) == 0);
    write_page(bus, 7);

    smbus_write(COMMANDS, pattern_show, sizeof pattern_show);
    REQUIRE(read(bus, &status, 1) == 1 && !(status & DISPLAY_IS_OFF));
}

static void fail_as_the_kernel_does(void)
{
    REQUIRE(ioctl(bus, I2C_SLAVE, 0x80) < 0 && errno == EINVAL);
    REQUIRE(ioctl(bus, I2C_RDWR, NULL) < 0 && errno == EFAULT);
    REQUIRE(ioctl(bus, I2C_SLAVE, 0x50) == 0);
    REQUIRE(write(bus, "", 1) < 0 && errno == ENXIO);
}

int main(void)
{
    struct stat about;
    REQUIRE(stat("/dev/i2c-1", &about) == 0 && S_ISCHR(about.st_mode));
    bus = open("/dev/i2c-1", O_RDWR);
    REQUIRE(bus >= 0 && ioctl(bus, I2C_SLAVE, ADDRESS) == 0);
    draw();
    fail_as_the_kernel_does();
    return 0;
}
