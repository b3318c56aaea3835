/* /sys/class/gpio, after the kernel's Documentation/admin-guide/gpio/sysfs. It has the lines of
 * gpiochip0, from number 0 and again from 512, where they begin since Linux 6.2. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/linux/helper/gpio_lines.h"

/* By bit 0 for a rising edge, and bit 1 for a falling one. */
static const char *const edge_names[] = {"none", "rising", "falling", "both"};

/* NULL if there is no such line. */
static gpio_line *line_numbered(long number)
{
    bool exists = number >= 0 && number < 2L * GPIO_LINES;
    return exists ? gpio_line_at(0, (unsigned)number % GPIO_LINES) : NULL;
}

bool sysfs_is_exported(unsigned number)
{
    return line_numbered(number) != NULL && line_numbered(number)->is_exported;
}

static gpio_line *exported_line(const open_file *file)
{
    return sysfs_is_exported(file->number) ? line_numbered(file->number) : NULL;
}

static void signal_file(open_file *file)
{
    if (!file->sysfs.is_signalled) {
        file->sysfs.is_signalled = true;
        gpio_send_packet(file, "\n", 1);
    }
}

void sysfs_signal_edge(device_set *set, const gpio_line *line)
{
    for (size_t i = 0; i < set->file_count; i++) {
        if (set->files[i].kind == SYSFS_VALUE && exported_line(&set->files[i]) == line) {
            signal_file(&set->files[i]);
        }
    }
}

long sysfs_open(open_file *file)
{
    if (file->kind == SYSFS_EXPORT || file->kind == SYSFS_UNEXPORT) {
        return file->access_mode == O_WRONLY ? 0 : -EACCES;
    }
    if (exported_line(file) == NULL) {
        return -ENOENT;
    }
    if (file->kind == SYSFS_VALUE && file->access_mode != O_WRONLY) {
        signal_file(file); /* a file that has not been read yet counts as changed */
    }
    return 0;
}

static const char *text_of(device_set *set, const gpio_line *line, device_kind attribute)
{
    switch (attribute) {
    case SYSFS_VALUE:
        return gpio_line_get(set, line, true) ? "1" : "0";
    case SYSFS_DIRECTION:
        return line->flags & LINE_FLAG(OUTPUT) ? "out" : "in";
    case SYSFS_EDGE:
        return edge_names[(line->flags & LINE_EDGES) / LINE_FLAG(EDGE_RISING)];
    default:
        return line->flags & LINE_FLAG(ACTIVE_LOW) ? "1" : "0";
    }
}

long sysfs_read(device_set *set, open_file *file, int64_t position, uint8_t *into, size_t size)
{
    const gpio_line *line = exported_line(file);
    if (line == NULL) {
        return -ENODEV;
    }
    file->sysfs.is_signalled = false;
    char text[16];
    int length = snprintf(text, sizeof text, "%s\n", text_of(set, line, file->kind));
    if (position >= length) {
        return 0;
    }
    size_t count = (size_t)(length - position) < size ? (size_t)(length - position) : size;
    memcpy(into, text + position, count);
    return (long)count;
}

static bool parse_number(const char *text, long *number)
{
    char *end = NULL;
    *number = strtol(text, &end, 0);
    return end != text && *end == '\0';
}

static long export_line(device_set *set, const char *text, bool exports)
{
    long number = 0;
    gpio_line *line = parse_number(text, &number) ? line_numbered(number) : NULL;
    if (line == NULL || (!exports && !line->is_exported)) {
        return -EINVAL;
    }
    if (!exports) {
        gpio_line_release(line);
        return 0;
    }
    if (line->flags & LINE_FLAG(USED)) {
        return -EBUSY;
    }
    line->is_exported = true;
    snprintf(line->consumer, sizeof line->consumer, "sysfs");
    gpio_line_configure(set, line, 0, false);
    return 0;
}

/* "high" and "low" are levels on the wire, whatever active_low says. */
static long set_direction(device_set *set, gpio_line *line, const char *text)
{
    bool is_high = strcmp(text, "high") == 0;
    bool is_output = is_high || strcmp(text, "low") == 0 || strcmp(text, "out") == 0;
    if (!is_output && strcmp(text, "in") != 0) {
        return -EINVAL;
    }
    if (is_output && (line->flags & LINE_EDGES)) {
        return -EIO;
    }
    uint64_t direction = is_output ? LINE_FLAG(OUTPUT) : LINE_FLAG(INPUT);
    gpio_line_configure(set, line, (line->flags & ~LINE_DIRECTIONS) | direction,
                        is_high != ((line->flags & LINE_FLAG(ACTIVE_LOW)) != 0));
    return 0;
}

static void replace_flags(device_set *set, gpio_line *line, uint64_t which, uint64_t flags)
{
    gpio_line_configure(set, line, (line->flags & ~(which | LINE_DIRECTIONS)) | flags, false);
}

static long set_edge(device_set *set, gpio_line *line, const char *text)
{
    for (uint64_t i = 0; i < sizeof edge_names / sizeof edge_names[0]; i++) {
        if (strcmp(text, edge_names[i]) != 0) {
            continue;
        }
        if (i != 0 && (line->flags & LINE_FLAG(OUTPUT))) {
            return -EIO;
        }
        replace_flags(set, line, LINE_EDGES, i * LINE_FLAG(EDGE_RISING));
        return 0;
    }
    return -EINVAL;
}

static long set_attribute(device_set *set, const open_file *file, const char *text)
{
    gpio_line *line = exported_line(file);
    if (line == NULL) {
        return -ENODEV;
    }
    if (file->kind == SYSFS_DIRECTION || file->kind == SYSFS_EDGE) {
        return file->kind == SYSFS_EDGE ? set_edge(set, line, text)
                                        : set_direction(set, line, text);
    }
    if (file->kind == SYSFS_VALUE && !(line->flags & LINE_FLAG(OUTPUT))) {
        return -EPERM;
    }
    long number = 0;
    if (!parse_number(text, &number)) {
        return -EINVAL;
    }
    if (file->kind == SYSFS_VALUE) {
        gpio_line_set(set, line, number != 0);
    } else {
        replace_flags(set, line, LINE_FLAG(ACTIVE_LOW), number != 0 ? LINE_FLAG(ACTIVE_LOW) : 0);
    }
    return 0;
}

long sysfs_write(device_set *set, const open_file *file, const uint8_t *bytes, size_t size)
{
    if (size == 0) {
        return 0;
    }
    char text[32];
    snprintf(text, sizeof text, "%.*s", (int)size, (const char *)bytes);
    size_t length = strlen(text);
    if (length > 0 && text[length - 1] == '\n') {
        text[length - 1] = '\0';
    }
    long result = file->kind <= SYSFS_UNEXPORT ? export_line(set, text, file->kind == SYSFS_EXPORT)
                                               : set_attribute(set, file, text);
    return result < 0 ? result : (long)size;
}
