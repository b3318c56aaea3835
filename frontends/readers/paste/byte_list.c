/* Drivers keep their set-up in a few kinds of table:
 *
 *     AE D5 80 AF               the commands alone
 *     [78] 00 AE D5 80 AF       one I2C transfer, perhaps with its address
 *     80 AE 80 D5 80 80 80 AF   a control byte before each, perhaps with an address before that
 *     AE 0 D5 1 80 AF 0         each opcode with a count of its arguments
 *     1 AE 2 D5 80 1 AF         a count before each command, with or without its opcode
 *
 * A framing is taken only if it accounts for every byte of the list. */
#include "readers/paste/byte_list.h"

#include <string.h>

#include "readers/script/steps.h"

enum {
    LONGEST_SETUP = 400,
    FEWEST_FRAMES = 4, /* fewer could fit by chance */
    MOST_ARGUMENTS = 16,
    HAS_DELAY = 0x80 /* in a count, by the custom of CircuitPython and Adafruit */
};

bool byte_list_is_setup(const uint8_t *bytes, size_t count)
{
    /* Off, on, multiplex ratio, remaps, contrast, clock, pump, offset, COM pins, normal display. */
    static const uint8_t usual[] = {0xAE, 0xAF, 0xA8, 0xA0, 0xA1, 0xC8, 0x81,
                                    0xD5, 0x8D, 0xD3, 0xDA, 0xA4, 0xA6};
    size_t found = 0;
    for (size_t i = 0; i < sizeof usual && count > 0; i++) {
        found += memchr(bytes, usual[i], count) != NULL;
    }
    bool switches_display = count > 0 && (memchr(bytes, 0xAF, count) || bytes[0] == 0xAE);
    return count <= LONGEST_SETUP && found >= (switches_display && count < 8 ? 1U
                                               : switches_display            ? 2U
                                                                             : 4U);
}

/* Whether the list is groups of `stride` bytes that differ only in the last. */
static bool repeats_control_byte(const uint8_t *bytes, size_t count, size_t stride)
{
    if (count < FEWEST_FRAMES * stride || count % stride != 0 ||
        (bytes[stride - 2] & ~I2C_CONTROL_ONE_BYTE) != 0 ||
        (stride == 3 && !is_display_address(bytes[0]))) {
        return false;
    }
    for (size_t at = 0; at < count; at += stride) {
        if (memcmp(bytes + at, bytes, stride - 1) != 0) {
            return false;
        }
    }
    return true;
}

typedef struct {
    size_t count_at, opcode_at; /* within a command's first two bytes */
    size_t counts_opcode;       /* 1 if the count includes the opcode */
} counted_layout;

static void add_command(traffic *out, uint8_t opcode, const uint8_t *arguments, size_t count)
{
    traffic_add(out, ITEM_COMMAND, opcode);
    traffic_add_bytes(out, out->chip.arguments_are_data ? ITEM_DATA : ITEM_COMMAND, arguments,
                      count);
}

/* Whether the layout fits. It adds the commands too, unless `out` is NULL. */
static bool walk_counted(const counted_layout *layout, const uint8_t *bytes, size_t count,
                         traffic *out)
{
    size_t at = 0;
    size_t commands = 0;
    for (; at + 2 <= count; commands++) {
        size_t stated = bytes[at + layout->count_at];
        size_t delays = layout->opcode_at == 0 && (stated & HAS_DELAY) != 0;
        size_t arguments = stated - delays * HAS_DELAY - layout->counts_opcode;
        if (arguments > MOST_ARGUMENTS || at + 2 + arguments + delays > count) {
            return false;
        }
        if (out != NULL) {
            add_command(out, bytes[at + layout->opcode_at], bytes + at + 2, arguments);
        }
        at += 2 + arguments + delays;
    }
    bool ends_with_mark = at + 1 == count && (bytes[at] == 0 || bytes[at] == 0xFF);
    return commands >= FEWEST_FRAMES && (at == count || ends_with_mark);
}

void byte_list_add_commands(traffic *out, const uint8_t *bytes, size_t count)
{
    for (size_t stride = 2; stride <= 3; stride++) {
        if (repeats_control_byte(bytes, count, stride)) {
            traffic_note(out,
                         "the I2C control byte before each command is not taken for a command");
            for (size_t at = stride - 1; at < count; at += stride) {
                traffic_add(out, ITEM_COMMAND, bytes[at]);
            }
            return;
        }
    }
    static const counted_layout layouts[] = {{1, 0, 0}, {0, 1, 1}, {0, 1, 0}};
    for (size_t i = 0; i < sizeof layouts / sizeof layouts[0]; i++) {
        if (walk_counted(&layouts[i], bytes, count, NULL)) {
            traffic_note(out, "each command of the table is taken to come with a count");
            walk_counted(&layouts[i], bytes, count, out);
            return;
        }
    }
    size_t framing = count > 2 && is_display_address(bytes[0]) && bytes[1] == 0 ? 2
                     : count > 1 && bytes[0] == 0 && bytes[1] == 0xAE           ? 1
                                                                                : 0;
    traffic_add_commands(out, bytes + framing, count - framing);
}

void byte_list_add_data(traffic *out, const uint8_t *bytes, size_t count)
{
    bool has_control =
        count > 1 && bytes[0] == I2C_CONTROL_DATA && (count - 1) % (size_t)out->module->width == 0;
    traffic_add_bytes(out, ITEM_DATA, bytes + has_control, count - has_control);
}
