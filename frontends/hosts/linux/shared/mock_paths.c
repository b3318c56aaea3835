#include "hosts/linux/shared/mock_paths.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sysmacros.h>

/* A character device that anyone may use, which lends the mock ones their attributes. */
#define MODEL_DEVICE "/dev/null"
/* Among the stand-in files, the folder that every exported line shares. */
#define MODEL_LINE "/gpio-line"
#define HIGHEST_NUMBER 255

enum { I2C_MAJOR = 89, SPI_MAJOR = 153 };

const char *const listed_devices[LISTED_DEVICE_COUNT] = {"gpiochip0", "i2c-1", "spidev0.0",
                                                         "spidev0.1"};

static const char *const sysfs_names[DEVICE_KIND_COUNT] = {
    [SYSFS_EXPORT] = "export", [SYSFS_UNEXPORT] = "unexport",
    [SYSFS_VALUE] = "value",   [SYSFS_DIRECTION] = "direction",
    [SYSFS_EDGE] = "edge",     [SYSFS_ACTIVE_LOW] = "active_low"};

/* Copies, because the program may clear its environment. */
static char stand_ins[PATH_MAX];
static char pi_cpuinfo[64];

void paths_prepare(void)
{
    const char *files = getenv(CALL_FILES_VARIABLE);
    const char *cpuinfo = getenv(CALL_CPUINFO_VARIABLE);
    snprintf(stand_ins, sizeof stand_ins, "%s", files != NULL ? files : "");
    snprintf(pi_cpuinfo, sizeof pi_cpuinfo, "%s", cpuinfo != NULL ? cpuinfo : "");
}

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

static void redirect(path_target *target, const char *folder, const char *rest)
{
    snprintf(target->redirected, sizeof target->redirected, "%s%s%s", stand_ins, folder, rest);
    target->path = stand_ins[0] != '\0' ? target->redirected : PATH_NOWHERE;
}

void path_of_device(device_kind kind, unsigned number, path_target *target)
{
    target->kind = kind;
    target->number = number;
    target->needs_export = false;
    target->path = kind != DEVICE_NONE ? MODEL_DEVICE : PATH_NOWHERE;
    if (kind >= SYSFS_EXPORT) {
        redirect(target, MODEL_LINE, "/value");
    }
}

dev_t path_device_number(const path_target *target)
{
    if (target->kind == DEVICE_I2C || target->kind == DEVICE_SPI) {
        return makedev(target->kind == DEVICE_I2C ? I2C_MAJOR : SPI_MAJOR, target->number);
    }
    return target->kind == DEVICE_GPIO_CHIP ? makedev(GPIO_MAJOR, 0) : 0;
}

static void resolve_device(const char *name, path_target *target)
{
    unsigned first = 0;
    unsigned second = 0;
    if (is_end(skip_number(skip(name, "i2c-"), &first)) && first <= HIGHEST_NUMBER) {
        path_of_device(DEVICE_I2C, first, target);
    } else if (is_end(skip_number(skip(name, "gpiochip"), &first)) && first < GPIO_CHIPS) {
        path_of_device(DEVICE_GPIO_CHIP, first, target);
    } else if (is_end(skip_number(skip(skip_number(skip(name, "spidev"), &first), "."), &second)) &&
               second <= HIGHEST_NUMBER) {
        path_of_device(DEVICE_SPI, first << 8 | second, target);
    } else {
        target->path = PATH_NOWHERE;
    }
}

/* The kind from `first` to `last` that "/NAME" stands for, or DEVICE_NONE. */
static device_kind sysfs_kind(const char *name, device_kind first, device_kind last)
{
    for (device_kind kind = first; *name == '/' && kind <= last; kind++) {
        if (strcmp(name + strspn(name, "/"), sysfs_names[kind]) == 0) {
            return kind;
        }
    }
    return DEVICE_NONE;
}

/* `rest` follows /sys/class/gpio. */
static void resolve_sysfs_gpio(const char *rest, path_target *target)
{
    const char *in_line = skip_number(skip(rest + strspn(rest, "/"), "gpio"), &target->number);
    if (in_line != NULL) {
        target->kind = sysfs_kind(in_line, SYSFS_VALUE, SYSFS_ACTIVE_LOW);
        target->needs_export = true;
        redirect(target, MODEL_LINE, in_line);
    } else {
        target->kind = sysfs_kind(rest, SYSFS_EXPORT, SYSFS_UNEXPORT);
        redirect(target, "/sys/class/gpio", rest);
    }
}

static void resolve_sysfs(const char *path, path_target *target)
{
    static const char *const replaced[] = {"/sys/bus/gpio", "/sys/class/i2c-dev",
                                           "/sys/class/spidev", "/sys/module/spidev"};
    unsigned chip = 0;
    const char *in_chip = skip_number(skip(path, "/sys/bus/gpio/devices/gpiochip"), &chip);
    if (in_chip != NULL) { /* All the chips share the files of the first. */
        redirect(target, "/sys/bus/gpio/devices/gpiochip0", in_chip);
    } else if (is_within(path, "/sys/class/gpio")) {
        resolve_sysfs_gpio(skip(path, "/sys/class/gpio"), target);
    }
    for (size_t i = 0; in_chip == NULL && i < sizeof replaced / sizeof replaced[0]; i++) {
        if (is_within(path, replaced[i])) {
            redirect(target, "", path);
        }
    }
}

/* The files by which libraries recognise a Raspberry Pi. */
static void resolve_identity(const char *path, path_target *target)
{
    static const char *const trees[] = {"/proc/device-tree", "/sys/firmware/devicetree/base"};
    for (size_t i = 0; i < sizeof trees / sizeof trees[0]; i++) {
        if (is_within(path, trees[i])) {
            redirect(target, "/device-tree", skip(path, trees[i]));
        }
    }
    if (is_end(skip(path, "/proc/cpuinfo"))) {
        target->path = pi_cpuinfo;
    }
}

void path_resolve(const char *path, path_target *target)
{
    target->kind = DEVICE_NONE;
    target->number = 0;
    target->needs_export = false;
    target->path = path;
    const char *name = skip(path, "/dev/");
    if (name != NULL && path_is_bus_device(name + strspn(name, "/"))) {
        resolve_device(name + strspn(name, "/"), target);
    } else if (skip(path, "/sys/") != NULL) {
        resolve_sysfs(path, target);
    }
    if (pi_cpuinfo[0] != '\0') {
        resolve_identity(path, target);
    }
}
