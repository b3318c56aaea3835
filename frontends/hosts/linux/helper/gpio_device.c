/* /dev/gpiochipN, after <linux/gpio.h>. Calls of the first version of its interface are put into
 * the terms of the second. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "hosts/linux/helper/gpio_lines.h"

#define LINE_DRIVES (LINE_FLAG(OPEN_DRAIN) | LINE_FLAG(OPEN_SOURCE))
#define LINE_BIASES (LINE_FLAG(BIAS_PULL_UP) | LINE_FLAG(BIAS_PULL_DOWN) | LINE_FLAG(BIAS_DISABLED))
/* With the two choices of an event's clock, which older headers lack. */
#define REQUEST_FLAGS (((UINT64_C(1) << 13) - 1) & ~LINE_FLAG(USED))
#define NO_SUCH_FLAG (UINT64_C(1) << 63)

static const struct {
    uint64_t flag;
    uint32_t in_request, in_info;
} v1_flags[] = {
    {LINE_FLAG(USED), 0, GPIOLINE_FLAG_KERNEL},
    {LINE_FLAG(INPUT), GPIOHANDLE_REQUEST_INPUT, 0},
    {LINE_FLAG(OUTPUT), GPIOHANDLE_REQUEST_OUTPUT, GPIOLINE_FLAG_IS_OUT},
    {LINE_FLAG(ACTIVE_LOW), GPIOHANDLE_REQUEST_ACTIVE_LOW, GPIOLINE_FLAG_ACTIVE_LOW},
    {LINE_FLAG(OPEN_DRAIN), GPIOHANDLE_REQUEST_OPEN_DRAIN, GPIOLINE_FLAG_OPEN_DRAIN},
    {LINE_FLAG(OPEN_SOURCE), GPIOHANDLE_REQUEST_OPEN_SOURCE, GPIOLINE_FLAG_OPEN_SOURCE},
    {LINE_FLAG(BIAS_PULL_UP), GPIOHANDLE_REQUEST_BIAS_PULL_UP, GPIOLINE_FLAG_BIAS_PULL_UP},
    {LINE_FLAG(BIAS_PULL_DOWN), GPIOHANDLE_REQUEST_BIAS_PULL_DOWN, GPIOLINE_FLAG_BIAS_PULL_DOWN},
    {LINE_FLAG(BIAS_DISABLED), GPIOHANDLE_REQUEST_BIAS_DISABLE, GPIOLINE_FLAG_BIAS_DISABLE},
};

#define V1_FLAG_COUNT (sizeof v1_flags / sizeof v1_flags[0])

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
        flags &= ~v1_flags[i].in_request;
    }
    config.flags |= flags != 0 ? NO_SUCH_FLAG : 0;
    return config;
}

static struct gpio_v2_line_info describe(const gpio_line *line)
{
    struct gpio_v2_line_info info = {.offset = line->offset, .flags = line->flags};
    snprintf(info.name, sizeof info.name, "GPIO%u", line->offset);
    memcpy(info.consumer, line->consumer, sizeof info.consumer);
    info.flags |= line->flags & LINE_DIRECTIONS ? 0 : LINE_FLAG(INPUT);
    return info;
}

static struct gpioline_info describe_v1(const gpio_line *line)
{
    struct gpio_v2_line_info info = describe(line);
    struct gpioline_info old = {.line_offset = line->offset};
    memcpy(old.name, info.name, sizeof old.name);
    memcpy(old.consumer, info.consumer, sizeof old.consumer);
    for (size_t i = 0; i < V1_FLAG_COUNT; i++) {
        old.flags |= line->flags & v1_flags[i].flag ? v1_flags[i].in_info : 0;
    }
    return old;
}

/* `change` is a gpio_v2_line_changed_type, whose values the first version shares. */
static void tell_watchers(const device_set *set, const gpio_line *line, uint32_t change)
{
    for (const open_file *chip = set->files; chip < set->files + set->file_count; chip++) {
        if (chip->kind != DEVICE_GPIO_CHIP || chip->number != line->chip ||
            !chip->chip.is_watched[line->offset]) {
            continue;
        }
        if (chip->is_old_interface) {
            struct gpioline_info_changed old = {
                describe_v1(line), gpio_timestamp(set), change, {0}};
            gpio_send_packet(chip, &old, sizeof old);
        } else {
            struct gpio_v2_line_info_changed news = {
                describe(line), gpio_timestamp(set), change, {0}};
            gpio_send_packet(chip, &news, sizeof news);
        }
    }
}

static gpio_line *line_of(const open_file *file, unsigned index)
{
    return gpio_line_at(file->number, file->lines.offsets[index]);
}

static long set_values(device_set *set, const open_file *file, uint64_t mask, uint64_t values)
{
    long result = -EINVAL;
    for (unsigned i = 0; i < file->lines.count; i++) {
        if ((mask >> i & 1) && !(line_of(file, i)->flags & LINE_FLAG(OUTPUT))) {
            return -EPERM;
        }
    }
    for (unsigned i = 0; i < file->lines.count; i++) {
        if (mask >> i & 1) {
            gpio_line_set(set, line_of(file, i), values >> i & 1);
            result = 0;
        }
    }
    return result;
}

static uint64_t get_values(device_set *set, const open_file *file, uint64_t mask)
{
    uint64_t values = 0;
    bool is_alone = file->lines.count == 1 || (mask & (mask - 1)) == 0;
    for (unsigned i = 0; i < file->lines.count; i++) {
        values |= (uint64_t)((mask >> i & 1) && gpio_line_get(set, line_of(file, i), is_alone))
                  << i;
    }
    return values;
}

/* The first attribute of a kind that covers the line, or NULL. */
static const struct gpio_v2_line_attribute *attribute_of(const struct gpio_v2_line_config *config,
                                                         unsigned index, uint32_t id)
{
    for (size_t i = 0; i < config->num_attrs; i++) {
        if (config->attrs[i].attr.id == id && (config->attrs[i].mask >> index & 1)) {
            return &config->attrs[i].attr;
        }
    }
    return NULL;
}

static uint64_t flags_of(const struct gpio_v2_line_config *config, unsigned index)
{
    const struct gpio_v2_line_attribute *own =
        attribute_of(config, index, GPIO_V2_LINE_ATTR_ID_FLAGS);
    return own != NULL ? own->flags : config->flags;
}

static bool has_several(uint64_t flags)
{
    return (flags & (flags - 1)) != 0;
}

/* After gpio_v2_line_flags_validate in gpiolib-cdev.c. */
static bool flags_are_valid(uint64_t flags)
{
    if ((flags & ~REQUEST_FLAGS) != 0 || has_several(flags & LINE_DIRECTIONS) ||
        has_several(flags & LINE_DRIVES) || has_several(flags & LINE_BIASES)) {
        return false;
    }
    return (!(flags & LINE_EDGES) || (flags & LINE_FLAG(INPUT))) &&
           (!(flags & LINE_DRIVES) || (flags & LINE_FLAG(OUTPUT))) &&
           (!(flags & LINE_BIASES) || (flags & LINE_DIRECTIONS));
}

static bool is_zeroed(const uint32_t *words, size_t size)
{
    static const uint32_t zeros[8];
    return memcmp(words, zeros, size) == 0;
}

static bool config_is_valid(const struct gpio_v2_line_config *config, unsigned line_count)
{
    bool is_valid = config->num_attrs <= GPIO_V2_LINE_NUM_ATTRS_MAX &&
                    is_zeroed(config->padding, sizeof config->padding);
    for (unsigned i = 0; is_valid && i < line_count; i++) {
        is_valid = flags_are_valid(flags_of(config, i));
    }
    return is_valid;
}

static long configure(device_set *set, const open_file *file,
                      const struct gpio_v2_line_config *config, uint32_t change)
{
    if (!config_is_valid(config, file->lines.count)) {
        return -EINVAL;
    }
    for (unsigned i = 0; i < file->lines.count; i++) {
        const struct gpio_v2_line_attribute *initial =
            attribute_of(config, i, GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES);
        gpio_line_configure(set, line_of(file, i), flags_of(config, i),
                            initial != NULL && (initial->values >> i & 1));
        tell_watchers(set, line_of(file, i), change);
    }
    return 0;
}

void gpio_lines_close(device_set *set, const open_file *file)
{
    for (unsigned i = 0; i < file->lines.count; i++) {
        gpio_line_release(line_of(file, i));
        tell_watchers(set, line_of(file, i), GPIO_V2_LINE_CHANGED_RELEASED);
    }
}

static long check_request(unsigned chip, const struct gpio_v2_line_request *request)
{
    if (request->num_lines == 0 || request->num_lines > GPIO_V2_LINES_MAX ||
        !is_zeroed(request->padding, sizeof request->padding) ||
        !config_is_valid(&request->config, request->num_lines)) {
        return -EINVAL;
    }
    bool is_asked_for[GPIO_LINES] = {false};
    for (unsigned i = 0; i < request->num_lines; i++) {
        uint32_t offset = request->offsets[i];
        if (offset >= GPIO_LINES) {
            return -EINVAL;
        }
        if (is_asked_for[offset] || (gpio_line_at(chip, offset)->flags & LINE_FLAG(USED))) {
            return -EBUSY;
        }
        is_asked_for[offset] = true;
    }
    return 0;
}

/* Makes the lines the program's, and puts their descriptor in the member at `fd_at` of its request.
 */
static long claim(device_set *set, unsigned chip, const caller *call,
                  const struct gpio_v2_line_request *request, size_t fd_at)
{
    open_file *file = NULL;
    long theirs = check_request(chip, request);
    theirs = theirs < 0 ? theirs : files_add_pair(set, &file);
    if (theirs < 0) {
        return theirs;
    }
    file->kind = DEVICE_GPIO_LINES;
    file->number = chip;
    file->is_old_interface = call->request.what != GPIO_V2_GET_LINE_IOCTL;
    file->lines.count = request->num_lines;
    memcpy(file->lines.offsets, request->offsets, sizeof file->lines.offsets);
    for (unsigned i = 0; i < file->lines.count; i++) {
        line_of(file, i)->request = file;
        memcpy(line_of(file, i)->consumer, request->consumer, GPIO_MAX_NAME_SIZE - 1);
    }
    configure(set, file, &request->config, GPIO_V2_LINE_CHANGED_REQUESTED);
    bool given = caller_give_descriptor(call, call->request.argument + fd_at, (int)theirs);
    close((int)theirs);
    return given ? 0 : -EFAULT;
}

static long request_lines(device_set *set, unsigned chip, const caller *call)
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
        return claim(set, chip, call, &given.v2, offsetof(struct gpio_v2_line_request, fd));
    }
    struct gpio_v2_line_request request = {.num_lines = 1};
    if (call->request.what == GPIO_GET_LINEEVENT_IOCTL) {
        uint32_t edges = given.event.eventflags;
        request.offsets[0] = given.event.lineoffset;
        request.config = v1_config(given.event.handleflags | GPIOHANDLE_REQUEST_INPUT, 0);
        request.config.flags |=
            edges <= GPIOEVENT_REQUEST_BOTH_EDGES ? edges * LINE_FLAG(EDGE_RISING) : NO_SUCH_FLAG;
        memcpy(request.consumer, given.event.consumer_label, sizeof request.consumer);
        return claim(set, chip, call, &request, offsetof(struct gpioevent_request, fd));
    }
    request.num_lines = given.handle.lines;
    request.config = v1_config(given.handle.flags, v1_values(given.handle.default_values));
    memcpy(request.offsets, given.handle.lineoffsets, sizeof request.offsets);
    memcpy(request.consumer, given.handle.consumer_label, sizeof request.consumer);
    return claim(set, chip, call, &request, offsetof(struct gpiohandle_request, fd));
}

static long describe_line(open_file *chip, const caller *call, bool is_v2, bool watches)
{
    struct gpio_v2_line_info info = {0};
    struct gpioline_info old = {0};
    if (!caller_fetch_argument(call, is_v2 ? (void *)&info : &old, _IOC_SIZE(call->request.what))) {
        return -EFAULT;
    }
    uint32_t offset = is_v2 ? info.offset : old.line_offset;
    if (offset >= GPIO_LINES || !is_zeroed(info.padding, sizeof info.padding)) {
        return -EINVAL;
    }
    if (watches) {
        if (chip->chip.is_watched[offset]) {
            return -EBUSY;
        }
        chip->chip.is_watched[offset] = true;
        chip->is_old_interface = !is_v2;
    }
    info = describe(gpio_line_at(chip->number, offset));
    old = describe_v1(gpio_line_at(chip->number, offset));
    return caller_store_argument(call, is_v2 ? (void *)&info : &old, _IOC_SIZE(call->request.what));
}

static long stop_watching(open_file *chip, const caller *call)
{
    uint32_t offset = 0;
    if (!caller_fetch_argument(call, &offset, sizeof offset)) {
        return -EFAULT;
    }
    if (offset >= GPIO_LINES || !chip->chip.is_watched[offset]) {
        return offset >= GPIO_LINES ? -EINVAL : -EBUSY;
    }
    chip->chip.is_watched[offset] = false;
    return 0;
}

long gpio_chip_ioctl(device_set *set, open_file *file, const caller *call)
{
    struct gpiochip_info chip = {.label = "oledsim", .lines = GPIO_LINES};
    uint64_t request = call->request.what;
    switch (request) {
    case GPIO_GET_CHIPINFO_IOCTL:
        snprintf(chip.name, sizeof chip.name, "gpiochip%u", file->number);
        return caller_store_argument(call, &chip, sizeof chip);
    case GPIO_GET_LINEINFO_IOCTL:
    case GPIO_V2_GET_LINEINFO_IOCTL:
        return describe_line(file, call, request == GPIO_V2_GET_LINEINFO_IOCTL, false);
    case GPIO_GET_LINEINFO_WATCH_IOCTL:
    case GPIO_V2_GET_LINEINFO_WATCH_IOCTL:
        return describe_line(file, call, request == GPIO_V2_GET_LINEINFO_WATCH_IOCTL, true);
    case GPIO_GET_LINEINFO_UNWATCH_IOCTL:
        return stop_watching(file, call);
    case GPIO_GET_LINEHANDLE_IOCTL:
    case GPIO_GET_LINEEVENT_IOCTL:
    case GPIO_V2_GET_LINE_IOCTL:
        return request_lines(set, file->number, call);
    default:
        return -EINVAL;
    }
}

long gpio_lines_ioctl(device_set *set, const open_file *file, const caller *call)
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
    uint64_t values = 0;
    switch (call->request.what) {
    case GPIO_V2_LINE_SET_CONFIG_IOCTL:
        return configure(set, file, &given.config, GPIO_V2_LINE_CHANGED_CONFIG);
    case GPIOHANDLE_SET_CONFIG_IOCTL:
        given.config =
            v1_config(given.old_config.flags, v1_values(given.old_config.default_values));
        return configure(set, file, &given.config, GPIO_V2_LINE_CHANGED_CONFIG);
    case GPIO_V2_LINE_SET_VALUES_IOCTL:
        return set_values(set, file, given.values.mask, given.values.bits);
    case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
        return set_values(set, file, UINT64_MAX, v1_values(given.old_values.values));
    case GPIO_V2_LINE_GET_VALUES_IOCTL:
        given.values.bits = get_values(set, file, given.values.mask);
        return given.values.mask != 0 ? caller_store_argument(call, &given, size) : -EINVAL;
    case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
        values = get_values(set, file, UINT64_MAX);
        for (unsigned i = 0; i < GPIOHANDLES_MAX; i++) {
            given.old_values.values[i] = values >> i & 1;
        }
        return caller_store_argument(call, &given, size);
    default:
        return -EINVAL;
    }
}
