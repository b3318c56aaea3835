/* /dev/gpiochipN, after <linux/gpio.h>. Calls of the first version of its interface are put into
 * the terms of the second. */
#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "hosts/linux/helper/devices.h"

typedef struct {
    uint64_t flags; /* GPIO_V2_LINE_FLAG_* */
    bool is_high;   /* it keeps its level when released, as on a Raspberry Pi */
    char consumer[GPIO_MAX_NAME_SIZE];
} gpio_line;

static gpio_line chips[GPIO_CHIPS][GPIO_LINES];

static const struct {
    uint64_t flag;
    uint32_t in_request, in_info;
} v1_flags[] = {
    {GPIO_V2_LINE_FLAG_USED, 0, GPIOLINE_FLAG_KERNEL},
    {GPIO_V2_LINE_FLAG_INPUT, GPIOHANDLE_REQUEST_INPUT, 0},
    {GPIO_V2_LINE_FLAG_OUTPUT, GPIOHANDLE_REQUEST_OUTPUT, GPIOLINE_FLAG_IS_OUT},
    {GPIO_V2_LINE_FLAG_ACTIVE_LOW, GPIOHANDLE_REQUEST_ACTIVE_LOW, GPIOLINE_FLAG_ACTIVE_LOW},
    {GPIO_V2_LINE_FLAG_OPEN_DRAIN, GPIOHANDLE_REQUEST_OPEN_DRAIN, GPIOLINE_FLAG_OPEN_DRAIN},
    {GPIO_V2_LINE_FLAG_BIAS_PULL_UP, GPIOHANDLE_REQUEST_BIAS_PULL_UP, GPIOLINE_FLAG_BIAS_PULL_UP},
    {GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN, GPIOHANDLE_REQUEST_BIAS_PULL_DOWN,
     GPIOLINE_FLAG_BIAS_PULL_DOWN},
};

#define V1_FLAG_COUNT (sizeof v1_flags / sizeof v1_flags[0])
#define DIRECTIONS ((uint64_t)(GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_OUTPUT))

static uint64_t v1_values(const uint8_t values[GPIOHANDLES_MAX])
{
    uint64_t bits = 0;
    for (unsigned i = 0; i < GPIOHANDLES_MAX; i++) {
        bits |= (uint64_t)(values[i] != 0) << i;
    }
    return bits;
}

static struct gpio_v2_line_config v1_config(uint32_t flags, uint64_t values)
{
    struct gpio_v2_line_config config = {.num_attrs = 1};
    config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
    config.attrs[0].attr.values = values;
    config.attrs[0].mask = UINT64_MAX;
    for (size_t i = 0; i < V1_FLAG_COUNT; i++) {
        config.flags |= flags & v1_flags[i].in_request ? v1_flags[i].flag : 0;
    }
    return config;
}

static gpio_line *line_of(const open_file *file, unsigned index)
{
    return &chips[file->number][file->lines[index]];
}

static void set_line(header *pins, const open_file *file, unsigned index, bool value)
{
    gpio_line *line = line_of(file, index);
    line->is_high = value != ((line->flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW) != 0);
    header_drive_line(pins, file->number, file->lines[index], line->is_high);
}

static long set_values(header *pins, const open_file *file, uint64_t mask, uint64_t values)
{
    for (unsigned i = 0; i < file->line_count; i++) {
        if ((mask >> i & 1) && !(line_of(file, i)->flags & GPIO_V2_LINE_FLAG_OUTPUT)) {
            return -EPERM;
        }
    }
    for (unsigned i = 0; i < file->line_count; i++) {
        if (mask >> i & 1) {
            set_line(pins, file, i, values >> i & 1);
        }
    }
    return 0;
}

static uint64_t get_values(const open_file *file)
{
    uint64_t values = 0;
    for (unsigned i = 0; i < file->line_count; i++) {
        const gpio_line *line = line_of(file, i);
        values |= (uint64_t)(line->is_high != ((line->flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW) != 0))
                  << i;
    }
    return values;
}

/* The first attribute of a kind that covers the line, or NULL. */
static const struct gpio_v2_line_attribute *attribute_of(const struct gpio_v2_line_config *config,
                                                         unsigned index, uint32_t id)
{
    for (size_t i = 0; i < config->num_attrs && i < GPIO_V2_LINE_NUM_ATTRS_MAX; i++) {
        if (config->attrs[i].attr.id == id && (config->attrs[i].mask >> index & 1)) {
            return &config->attrs[i].attr;
        }
    }
    return NULL;
}

static long configure(header *pins, const open_file *file, const struct gpio_v2_line_config *config)
{
    for (unsigned i = 0; i < file->line_count; i++) {
        const struct gpio_v2_line_attribute *own =
            attribute_of(config, i, GPIO_V2_LINE_ATTR_ID_FLAGS);
        const struct gpio_v2_line_attribute *initial =
            attribute_of(config, i, GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES);
        uint64_t flags = own != NULL ? own->flags : config->flags;
        gpio_line *line = line_of(file, i);
        line->flags =
            flags | GPIO_V2_LINE_FLAG_USED | (flags & DIRECTIONS ? 0 : line->flags & DIRECTIONS);
        if (flags & GPIO_V2_LINE_FLAG_OUTPUT) {
            set_line(pins, file, i, initial != NULL && (initial->values >> i & 1));
        } else if (flags & (GPIO_V2_LINE_FLAG_BIAS_PULL_UP | GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN)) {
            line->is_high = flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
        }
    }
    return 0;
}

void gpio_release(const open_file *file)
{
    for (unsigned i = 0; i < file->line_count; i++) {
        line_of(file, i)->flags &= DIRECTIONS;
        line_of(file, i)->consumer[0] = '\0';
    }
}

/* Makes `lines` the program's, and puts its descriptor in the member at `fd_at` of its request. */
static long claim(header *pins, const caller *call, const struct gpio_v2_line_request *request,
                  size_t fd_at, open_file *lines)
{
    if (request->num_lines == 0 || request->num_lines > GPIO_V2_LINES_MAX) {
        return -EINVAL;
    }
    for (unsigned i = 0; i < request->num_lines; i++) {
        if (request->offsets[i] >= GPIO_LINES) {
            return -EINVAL;
        }
        lines->lines[i] = request->offsets[i];
        if (line_of(lines, i)->flags & GPIO_V2_LINE_FLAG_USED) {
            return -EBUSY;
        }
    }
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0) {
        return -errno;
    }
    lines->socket = ends[0];
    lines->line_count = request->num_lines;
    for (unsigned i = 0; i < lines->line_count; i++) {
        memcpy(line_of(lines, i)->consumer, request->consumer, GPIO_MAX_NAME_SIZE - 1);
    }
    configure(pins, lines, &request->config);
    bool given = caller_give_descriptor(call, call->request.argument + fd_at, ends[1]);
    close(ends[1]);
    return given ? 0 : -EFAULT;
}

static long request_lines(header *pins, const caller *call, open_file *lines)
{
    union {
        struct gpio_v2_line_request v2;
        struct gpiohandle_request handle;
        struct gpioevent_request event;
    } given;
    if (!caller_fetch_argument(call, &given, _IOC_SIZE(call->request.what))) {
        return -EFAULT;
    }
    if (call->request.what == GPIO_V2_GET_LINE_IOCTL) {
        return claim(pins, call, &given.v2, offsetof(struct gpio_v2_line_request, fd), lines);
    }
    struct gpio_v2_line_request request = {.num_lines = 1};
    if (call->request.what == GPIO_GET_LINEEVENT_IOCTL) { /* no event ever comes */
        request.offsets[0] = given.event.lineoffset;
        request.config = v1_config(given.event.handleflags | GPIOHANDLE_REQUEST_INPUT, 0);
        memcpy(request.consumer, given.event.consumer_label, sizeof request.consumer);
        return claim(pins, call, &request, offsetof(struct gpioevent_request, fd), lines);
    }
    request.num_lines = given.handle.lines;
    request.config = v1_config(given.handle.flags, v1_values(given.handle.default_values));
    memcpy(request.offsets, given.handle.lineoffsets, sizeof request.offsets);
    memcpy(request.consumer, given.handle.consumer_label, sizeof request.consumer);
    return claim(pins, call, &request, offsetof(struct gpiohandle_request, fd), lines);
}

static long describe_line(const open_file *chip, const caller *call, bool is_v2)
{
    struct gpio_v2_line_info info = {0};
    struct gpioline_info old = {0};
    if (!caller_fetch_argument(call, is_v2 ? (void *)&info : &old, _IOC_SIZE(call->request.what))) {
        return -EFAULT;
    }
    uint32_t offset = is_v2 ? info.offset : old.line_offset;
    if (offset >= GPIO_LINES) {
        return -EINVAL;
    }
    const gpio_line *line = &chips[chip->number][offset];
    snprintf(is_v2 ? info.name : old.name, GPIO_MAX_NAME_SIZE, "GPIO%u", offset);
    memcpy(is_v2 ? info.consumer : old.consumer, line->consumer, GPIO_MAX_NAME_SIZE);
    info.flags = line->flags | (line->flags & DIRECTIONS ? 0 : GPIO_V2_LINE_FLAG_INPUT);
    old.flags = 0;
    for (size_t i = 0; i < V1_FLAG_COUNT; i++) {
        old.flags |= line->flags & v1_flags[i].flag ? v1_flags[i].in_info : 0;
    }
    return caller_store_argument(call, is_v2 ? (void *)&info : &old, _IOC_SIZE(call->request.what));
}

long gpio_chip_ioctl(header *pins, const open_file *file, const caller *call, open_file *spare)
{
    struct gpiochip_info chip = {.label = "oledsim", .lines = GPIO_LINES};
    switch (call->request.what) {
    case GPIO_GET_CHIPINFO_IOCTL:
        snprintf(chip.name, sizeof chip.name, "gpiochip%u", file->number);
        return caller_store_argument(call, &chip, sizeof chip);
    case GPIO_GET_LINEINFO_IOCTL:
    case GPIO_V2_GET_LINEINFO_IOCTL:
        return describe_line(file, call, call->request.what == GPIO_V2_GET_LINEINFO_IOCTL);
    case GPIO_GET_LINEHANDLE_IOCTL:
    case GPIO_GET_LINEEVENT_IOCTL:
    case GPIO_V2_GET_LINE_IOCTL:
        if (spare == NULL) {
            return -ENFILE;
        }
        *spare = (open_file){.socket = -1, .kind = DEVICE_GPIO_LINES, .number = file->number};
        return request_lines(pins, call, spare);
    default:
        return -EINVAL;
    }
}

long gpio_lines_ioctl(header *pins, const open_file *file, const caller *call)
{
    union {
        struct gpio_v2_line_config config;
        struct gpio_v2_line_values values;
        struct gpiohandle_config old_config;
        struct gpiohandle_data old_values;
    } given;
    size_t size = _IOC_SIZE(call->request.what);
    if (size > sizeof given || !caller_fetch_argument(call, &given, size)) {
        return size > sizeof given ? -EINVAL : -EFAULT;
    }
    uint64_t values = get_values(file);
    switch (call->request.what) {
    case GPIO_V2_LINE_SET_CONFIG_IOCTL:
        return configure(pins, file, &given.config);
    case GPIOHANDLE_SET_CONFIG_IOCTL:
        given.config =
            v1_config(given.old_config.flags, v1_values(given.old_config.default_values));
        return configure(pins, file, &given.config);
    case GPIO_V2_LINE_SET_VALUES_IOCTL:
        return set_values(pins, file, given.values.mask, given.values.bits);
    case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
        return set_values(pins, file, UINT64_MAX, v1_values(given.old_values.values));
    case GPIO_V2_LINE_GET_VALUES_IOCTL:
        given.values.bits = values & given.values.mask;
        return caller_store_argument(call, &given, size);
    case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
        for (unsigned i = 0; i < GPIOHANDLES_MAX; i++) {
            given.old_values.values[i] = values >> i & 1;
        }
        return caller_store_argument(call, &given, size);
    default:
        return -EINVAL;
    }
}
