/* Which paths are mock devices, which are stood in for, and which are hidden. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/linux/preload/preload.h"

#define NOWHERE "" /* no call finds this path, or can create it */
#define HIGHEST_NUMBER 255

/* Gives what follows the prefix, or NULL; like the next, it passes a NULL text on. */
static const char *skip(const char *text, const char *prefix)
{
    return text != NULL && strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix)
                                                                      : NULL;
}

static const char *skip_number(const char *text, unsigned *number)
{
    size_t digits = text != NULL ? strspn(text, "0123456789") : 0;
    if (digits == 0 || digits > 5) {
        return NULL;
    }
    *number = (unsigned)strtoul(text, NULL, 10);
    return text + digits;
}

static bool is_end(const char *text)
{
    return text != NULL && *text == '\0';
}

static bool is_within(const char *path, const char *folder)
{
    const char *rest = skip(path, folder);
    return rest != NULL && (*rest == '\0' || *rest == '/');
}

bool path_is_bus_device(const char *name)
{
    return skip(name, "i2c-") || skip(name, "spidev") || skip(name, "gpiochip") ||
           skip(name, "gpiomem") || is_within(name, "i2c") || is_within(name, "mem");
}

static void resolve_device(const char *name, path_target *target)
{
    unsigned first = 0;
    unsigned second = 0;
    if (is_end(skip_number(skip(name, "i2c-"), &first)) && first <= HIGHEST_NUMBER) {
        target->kind = DEVICE_I2C;
    } else if (is_end(skip_number(skip(name, "gpiochip"), &first)) && first < GPIO_CHIPS) {
        target->kind = DEVICE_GPIO_CHIP;
    } else if (is_end(skip_number(skip(skip_number(skip(name, "spidev"), &first), "."), &second)) &&
               second <= HIGHEST_NUMBER) {
        target->kind = DEVICE_SPI;
        first = first << 8 | second;
    }
    target->number = first;
    target->path = NOWHERE;
}

static void resolve_sysfs(const char *path, path_target *target)
{
    static const char *const replaced[] = {"/sys/bus/gpio", "/sys/class/gpio", "/sys/class/i2c-dev",
                                           "/sys/class/spidev", "/sys/module/spidev"};
    const char *files = getenv(CALL_FILES_VARIABLE);
    unsigned chip = 0;
    const char *in_chip = skip_number(skip(path, "/sys/bus/gpio/devices/gpiochip"), &chip);
    for (size_t i = 0; i < sizeof replaced / sizeof replaced[0]; i++) {
        if (is_within(path, replaced[i])) {
            /* All the chips share the files of the first. */
            snprintf(target->redirected, sizeof target->redirected, "%s%s%s", files ? files : "",
                     in_chip ? "/sys/bus/gpio/devices/gpiochip0" : path, in_chip ? in_chip : "");
            target->path = files != NULL ? target->redirected : NOWHERE;
        }
    }
}

void path_resolve(const char *path, path_target *target)
{
    target->kind = DEVICE_NONE;
    target->path = path;
    const char *name = skip(path, "/dev/");
    if (name != NULL) {
        name += strspn(name, "/");
        if (path_is_bus_device(name)) {
            resolve_device(name, target);
        }
    } else if (skip(path, "/sys/") != NULL) {
        resolve_sysfs(path, target);
    }
}
