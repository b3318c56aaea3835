#include "requests.h"

#include <dirent.h>
#include <limits.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>

#include "base/text.h"

enum { IS_ABSENT = -1, IS_FOLDER = -2, NANOSECONDS_IN_MICROSECOND = 1000, LONGEST_READ = 65536 };

static _Noreturn void crash(const python_program *program, char *traceback)
{
    const char *last_line = "";
    for (char *line = strtok(traceback, "\n"); line != NULL; line = strtok(NULL, "\n")) {
        text_print(stderr, line);
        fputc('\n', stderr);
        last_line = line;
    }
    char message[1024];
    snprintf(message, sizeof message, "%s ended with %s", program->name, last_line);
    mcu_halt(message);
}

static int32_t write_i2c(const int32_t *numbers, const uint8_t *bytes, size_t count)
{
    unsigned controller = (unsigned)numbers[0];
    mcu_i2c_result result = mcu_i2c_write(controller, (unsigned)numbers[1], bytes, &count);
    if (numbers[2] != 0 || result != MCU_I2C_DONE) {
        mcu_i2c_stop(controller);
    }
    return result == MCU_I2C_NO_DEVICE ? -1 : (int32_t)count;
}

static int32_t read_i2c(const int32_t *numbers, FILE *out)
{
    static uint8_t bytes[LONGEST_READ];
    unsigned controller = (unsigned)numbers[0];
    size_t count = (size_t)numbers[3] < sizeof bytes ? (size_t)numbers[3] : sizeof bytes;
    bool was_read = mcu_i2c_read(controller, (unsigned)numbers[1], bytes, count) == MCU_I2C_DONE;
    if (numbers[2] != 0 || !was_read) {
        mcu_i2c_stop(controller);
    }
    fwrite(bytes, 1, was_read ? count : 0, out);
    return was_read ? 0 : -1;
}

/* SoftSPI goes out on the pins, so that its clock is not judged. It is never over 1 MHz here. */
static void bit_bang(const int32_t *numbers, const uint8_t *bytes, size_t count)
{
    int64_t half_period = 500000000 / (numbers[2] > 0 ? numbers[2] : 1);
    half_period = half_period > 500 ? half_period : 500;
    bool lsb_first = (numbers[3] & FORMAT_LSB_FIRST) != 0;
    for (size_t i = 0; i < count; i++) {
        spi_wave wave = spi_wave_of(bytes[i], 8, (unsigned)numbers[3] & 3, lsb_first);
        for (unsigned step = 0; step <= 2 * wave.bits; step++) {
            uint32_t pins = spi_wave_pins(&wave, step);
            mcu_drive_pin(numbers[0], pins & OLEDSIM_PIN_SCLK ? MCU_HIGH : MCU_LOW);
            mcu_drive_pin(numbers[1], pins & OLEDSIM_PIN_SDIN ? MCU_HIGH : MCU_LOW);
            mcu_spend(step < 2 * wave.bits ? half_period : 0);
        }
    }
}

static int32_t read_serial(int32_t count, FILE *out)
{
    for (; count > 0 && mcu_serial_waiting() > 0; count--) {
        fputc(mcu_serial_read(), out);
    }
    return (int32_t)mcu_serial_waiting();
}

/* A folder's content is its names, each ended by a slash. */
static int32_t read_file(const python_program *program, const char *name, FILE *out)
{
    char path[PATH_MAX];
    struct stat status;
    snprintf(path, sizeof path, "%s/%s", program->folder, name);
    if (stat(path, &status) != 0) {
        return IS_ABSENT;
    }
    if (S_ISDIR(status.st_mode)) {
        DIR *folder = out != NULL ? opendir(path) : NULL;
        for (const struct dirent *entry; folder != NULL && (entry = readdir(folder)) != NULL;) {
            if (entry->d_name[0] != '.') {
                fprintf(out, "%s/", entry->d_name);
            }
        }
        if (folder != NULL) {
            closedir(folder);
        }
        return IS_FOLDER;
    }
    bool fits = S_ISREG(status.st_mode) && status.st_size <= LARGEST_PAYLOAD;
    FILE *in = fits ? fopen(path, "rbe") : NULL;
    if (in == NULL) {
        return IS_ABSENT;
    }
    char block[4096];
    for (size_t count; out != NULL && (count = fread(block, 1, sizeof block, in)) > 0;) {
        fwrite(block, 1, count, out);
    }
    fclose(in);
    return (int32_t)status.st_size;
}

/* The requests that have no result. */
static void obey(python_program *program, const request_header *request, char *text)
{
    const int32_t *numbers = request->numbers;
    const uint8_t *bytes = (const uint8_t *)text;
    unsigned controller = (unsigned)numbers[0];
    switch (request->kind) {
    case ASK_WAIT:
        mcu_wait_until((request->microseconds + numbers[0]) * NANOSECONDS_IN_MICROSECOND);
        break;
    case ASK_CRASH:
        crash(program, text);
    case ASK_REMARK:
        mcu_remark(text);
        break;
    case ASK_DRIVE:
        mcu_drive_pin(numbers[0], (mcu_drive)numbers[1]);
        break;
    case ASK_I2C_SET_UP:
        mcu_i2c_set_pins(controller, numbers[1], numbers[2]);
        mcu_i2c_set_clock(controller, (uint32_t)numbers[3]);
        break;
    case ASK_SPI_SET_UP:
        mcu_spi_set_format(controller, (uint32_t)numbers[3], (unsigned)numbers[4],
                           (numbers[4] & FORMAT_LSB_FIRST) != 0);
        mcu_spi_set_pins(controller, numbers[1], numbers[2]);
        break;
    case ASK_SPI_WRITE:
        for (size_t i = 0; i < request->size; i++) {
            mcu_spi_send(controller, bytes[i], 8);
        }
        break;
    case ASK_BIT_BANG:
        bit_bang(numbers, bytes, request->size);
        break;
    case ASK_SERIAL_WRITE:
        mcu_serial_write(bytes, request->size);
        break;
    case ASK_SAVE_FLASH:
        memset(program->flash, 0xFF, FLASH_BYTES);
        memcpy(program->flash, bytes, request->size < FLASH_BYTES ? request->size : FLASH_BYTES);
        break;
    default:
        break;
    }
}

int32_t request_serve(python_program *program, const request_header *request, char *bytes,
                      FILE *out)
{
    const int32_t *numbers = request->numbers;
    mcu_spend(request->microseconds * NANOSECONDS_IN_MICROSECOND - mcu_now());
    switch (request->kind) {
    case ASK_PROGRAM:
        fputs(program->file, out);
        return (int32_t)program->chip->family;
    case ASK_PIN_NAMED:
        return processor_pin(program->chip, bytes);
    case ASK_LEVEL:
        return mcu_read_pin(numbers[0]);
    case ASK_ANALOG:
        return (int32_t)fmin(mcu_read_analog(numbers[0]) * 65536, 65535);
    case ASK_I2C_WRITE:
        return write_i2c(numbers, (const uint8_t *)bytes, request->size);
    case ASK_I2C_READ:
        return read_i2c(numbers, out);
    case ASK_SERIAL_READ:
        return read_serial(numbers[0], out);
    case ASK_FILE:
        return read_file(program, bytes, numbers[0] != 0 ? out : NULL);
    case ASK_LOAD_FLASH:
        fwrite(program->flash, 1, FLASH_BYTES, out);
        return 0;
    default:
        obey(program, request, bytes);
        return 0;
    }
}
