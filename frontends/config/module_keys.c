/* The keys of a module file, and how each value is read. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "config/module_draft.h"
#include "config/parse_value.h"

typedef struct module_key module_key;

struct module_key {
    const char *name;
    bool (*set)(oledsim_module *module, const module_key *key, const char *value, failure *error);
    size_t field, second_field; /* offsets in the module */
    double low, high;
};

static void *field_of(oledsim_module *module, size_t offset)
{
    return (char *)module + offset;
}

/* A comma between digits is a decimal comma. Returns the length, or 0 if there is no number. */
static size_t read_number(const char *text, double *value)
{
    char number[32];
    size_t length = text[0] != ',' ? strspn(text, "0123456789.,") : 0;
    length -= length > 0 && text[length - 1] == ',';
    snprintf(number, sizeof number, "%.*s", (int)length, text);
    char *comma = strchr(number, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    char *end = NULL;
    *value = strtod(number, &end);
    return (size_t)(end - number) == length ? length : 0;
}

static size_t separator_length(const char *text)
{
    static const char *const separators[] = {" ", "\t", ", ", "x", "\xC3\x97", "mm", "V"};
    for (size_t i = 0; i < sizeof separators / sizeof separators[0]; i++) {
        if (strncasecmp(text, separators[i], strlen(separators[i])) == 0) {
            return strlen(separators[i]);
        }
    }
    return 0;
}

/* Returns how many there were, or 0 for too many or for nonsense. */
static size_t read_numbers(const char *text, double *numbers, size_t most)
{
    size_t count = 0;
    for (size_t length = 0; *text != '\0'; text += length) {
        length = separator_length(text);
        if (length == 0 && count < most) {
            length = read_number(text, &numbers[count++]);
        }
        if (length == 0) {
            return 0;
        }
    }
    return count;
}

static bool in_range(const module_key *key, double value)
{
    return value >= key->low && value <= key->high;
}

static bool set_text(oledsim_module *module, const module_key *key, const char *value,
                     failure *error)
{
    size_t length = strlen(value);
    if (!in_range(key, (double)length)) {
        return fail(error, "this must be %.0f to %.0f bytes long", key->low, key->high);
    }
    memcpy(field_of(module, key->field), value, length + 1);
    return true;
}

static bool set_whole(oledsim_module *module, const module_key *key, const char *value,
                      failure *error)
{
    long long number = 0;
    if (!parse_whole(value, (long long)key->low, (long long)key->high, &number, error)) {
        return false;
    }
    *(int *)field_of(module, key->field) = (int)number;
    return true;
}

static bool set_real(oledsim_module *module, const module_key *key, const char *value,
                     failure *error)
{
    double *number = field_of(module, key->field);
    return (read_numbers(value, number, 1) == 1 && in_range(key, *number)) ||
           fail(error, "\"%s\" is not a number from %g to %g", value, key->low, key->high);
}

/* One number serves for both. */
static bool set_lengths(oledsim_module *module, const module_key *key, const char *value,
                        failure *error)
{
    double numbers[2] = {0};
    size_t count = read_numbers(value, numbers, 2);
    if (count == 0 || !in_range(key, numbers[0]) || !in_range(key, numbers[count - 1])) {
        return fail(error, "\"%s\" is not WIDTH x HEIGHT in mm, from %g to %g", value, key->low,
                    key->high);
    }
    *(double *)field_of(module, key->field) = numbers[0];
    *(double *)field_of(module, key->second_field) = numbers[count - 1];
    return true;
}

module_pins module_pins_of(const oledsim_module *module)
{
    oledsim_chip_info chip = {.size = sizeof chip};
    oledsim_get_chip_info(module->chip, &chip);
    int used_segs = abs(module->seg_step) * (chip.scans_columns ? module->height : module->width);
    if (chip.scans_columns) {
        return (module_pins){chip.ram_height, chip.ram_width, used_segs, module->width};
    }
    return (module_pins){chip.ram_width, chip.ram_height, used_segs, module->height};
}

static bool set_size(oledsim_module *module, const module_key *key, const char *value,
                     failure *error)
{
    (void)key;
    double numbers[2] = {0};
    oledsim_chip_info chip = {.size = sizeof chip};
    oledsim_get_chip_info(module->chip, &chip);
    bool fits = read_numbers(value, numbers, 2) == 2 && numbers[0] >= 1 &&
                numbers[0] <= chip.ram_width && numbers[1] >= 1 && numbers[1] <= chip.ram_height;
    if (!fits || numbers[0] != (int)numbers[0] || numbers[1] != (int)numbers[1]) {
        return fail(error, "\"%s\" is not WIDTH x HEIGHT in dots, up to the %s's %d x %d", value,
                    chip.name, chip.ram_width, chip.ram_height);
    }
    module->width = (int)numbers[0];
    module->height = (int)numbers[1];
    return true;
}

static bool set_colour(oledsim_module *module, const module_key *key, const char *value,
                       failure *error)
{
    const oledsim_colour named[] = {oledsim_module_find("ssd1315-096-white")->colour,
                                    oledsim_module_find("ssd1315-096-blue")->colour,
                                    oledsim_module_find("ssd1315-096-yb")->band_colour,
                                    oledsim_module_find("ssd1351-150-rgb")->colour};
    oledsim_colour *colour = field_of(module, key->field);
    int index = 0;
    double point[2] = {0};
    if (parse_choice(value, "white|blue|yellow|red", &index, error)) {
        *colour = named[index];
    } else if (read_numbers(value, point, 2) == 2 && point[0] > 0 && point[1] >= 0.01 &&
               point[0] + point[1] <= 1) {
        *colour = (oledsim_colour){point[0], point[1]};
    } else {
        return fail(error,
                    "\"%s\" is not white, blue, yellow, red or a CIE 1931 point like 0.29 0.31",
                    value);
    }
    return true;
}

static bool set_rail(oledsim_module *module, const module_key *key, const char *value,
                     failure *error)
{
    double volts[4] = {0};
    if (read_numbers(value, volts, 4) != 4 || volts[0] <= 0 || volts[0] > volts[1] ||
        volts[1] > volts[2] || volts[2] > volts[3] || volts[3] > 100) {
        fail(error, "\"%s\" is not four voltages in rising order", value);
        return fail_hint(error, "minimum, nominal, maximum and absolute maximum: 1.65 3.3 3.3 4");
    }
    *(oledsim_volt_range *)field_of(module, key->field) =
        (oledsim_volt_range){volts[0], volts[1], volts[2], volts[3]};
    return true;
}

static bool set_switch(oledsim_module *module, const module_key *key, const char *value,
                       failure *error)
{
    return parse_switch(value, field_of(module, key->field), error);
}

static bool set_buses(oledsim_module *module, const module_key *key, const char *value,
                      failure *error)
{
    (void)key;
    char names[INI_FILE_LINE];
    snprintf(names, sizeof names, "%s", value);
    module->buses = 0;
    char *rest = NULL;
    for (char *name = strtok_r(names, ", \t", &rest); name != NULL;
         name = strtok_r(NULL, ", \t", &rest)) {
        int bus = 0;
        if (!parse_choice(name, "spi4|spi3|i2c|6800|8080", &bus, error)) {
            return false;
        }
        if ((module_chip_buses(module) >> bus & 1) == 0) {
            return fail(error, "the %s has no %s bus", oledsim_chip_name(module->chip), name);
        }
        module->buses |= 1U << bus;
    }
    return module->buses != 0 || fail(error, "a module needs at least one bus");
}

static bool set_iref_resistor(oledsim_module *module, const module_key *key, const char *value,
                              failure *error)
{
    (void)key;
    bool is_fitted = true;
    bool is_known = parse_switch(value, &is_fitted, error);
    module->typical.iref_ua = is_fitted ? module->typical.iref_ua : 0;
    return is_known;
}

void module_set_seg_offset(oledsim_module *module, int offset)
{
    module->first_seg = module->seg_step < 0 ? module_pins_of(module).segs - 1 - offset : offset;
}

/* The next two describe the glass by the set-up that shows it upright, under the remaps that suit
 * the module that it is based on. */
static bool set_column_offset(oledsim_module *module, const module_key *key, const char *value,
                              failure *error)
{
    (void)key;
    module_pins pins = module_pins_of(module);
    long long offset = 0;
    if (!parse_whole(value, 0, pins.segs - pins.used_segs, &offset, error)) {
        return fail_hint(error, "the chip has %d columns, and the glass takes %d of them",
                         pins.segs, pins.used_segs);
    }
    module_set_seg_offset(module, (int)offset);
    return true;
}

/* The bits of an index into the choices of `com-pins`. */
enum { LAYOUT_ALTERNATIVE = 1, LAYOUT_REMAPPED = 2 };

static int com_of_line(int line, int layout, int coms)
{
    int half = coms / 2;
    int pin = layout & LAYOUT_ALTERNATIVE ? line / 2 + half * (line % 2) : line;
    return layout & LAYOUT_REMAPPED ? (pin + half) % coms : pin;
}

static bool set_com_pins(oledsim_module *module, const module_key *key, const char *value,
                         failure *error)
{
    (void)key;
    int layout = 0;
    if (!parse_choice(value, "sequential|alternative|sequential-remapped|alternative-remapped",
                      &layout, error)) {
        return fail_hint(error, "these stand for the DAh arguments 02h, 12h, 22h and 32h");
    }
    module_pins pins = module_pins_of(module);
    int lines = pins.used_coms;
    if (layout == LAYOUT_REMAPPED && lines > pins.coms / 2) {
        return fail(error, "this layout can be described only for glass of up to %d rows",
                    pins.coms / 2);
    }
    module->even_com = com_of_line(lines - 1, layout, pins.coms);
    module->odd_com = com_of_line(lines > 1 ? lines - 2 : 1, layout, pins.coms);
    module->com_step = layout & LAYOUT_ALTERNATIVE ? -1 : -2;
    return true;
}

/* Of any chip. oledsim_module_problem holds a module to its own chip's numbers. */
enum { MOST_SEGS = 480, MOST_COMS = 128 };

#define AT(member) offsetof(oledsim_module, member)

static const module_key keys[] = {
    {"based-on", NULL, 0, 0, 0, 0},
    {"chip", NULL, 0, 0, 0, 0},
    {"rotate", NULL, 0, 0, 0, 0},
    {"id", set_text, AT(id), 0, 1, sizeof((oledsim_module *)0)->id - 1},
    {"description", set_text, AT(description), 0, 0, sizeof((oledsim_module *)0)->description - 1},
    {"buses", set_buses, 0, 0, 0, 0},
    {"size", set_size, 0, 0, 0, 0},
    {"column-offset", set_column_offset, 0, 0, 0, 0},
    {"com-pins", set_com_pins, 0, 0, 0, 0},
    {"first-seg", set_whole, AT(first_seg), 0, 0, MOST_SEGS - 1},
    {"seg-step", set_whole, AT(seg_step), 0, -4, 4},
    {"even-com", set_whole, AT(even_com), 0, 0, MOST_COMS - 1},
    {"odd-com", set_whole, AT(odd_com), 0, 0, MOST_COMS - 1},
    {"com-step", set_whole, AT(com_step), 0, -8, 8},
    {"multiplex", set_whole, AT(typical.multiplex), 0, 1, MOST_COMS},
    {"pitch", set_lengths, AT(pitch_x), AT(pitch_y), 0.01, 10},
    {"dot", set_lengths, AT(dot_width), AT(dot_height), 0.01, 10},
    {"panel", set_lengths, AT(panel_width), AT(panel_height), 1, 1000},
    {"colour", set_colour, AT(colour), 0, 0, 0},
    {"band-colour", set_colour, AT(band_colour), 0, 0, 0},
    {"band-rows", set_whole, AT(band_rows), 0, 0, MOST_COMS},
    {"gap-rows", set_whole, AT(gap_rows), 0, 0, 8},
    {"vdd", set_rail, AT(rails[OLEDSIM_RAIL_VDD]), 0, 0, 0},
    {"vbat", set_rail, AT(rails[OLEDSIM_RAIL_VBAT]), 0, 0, 0},
    {"vcc", set_rail, AT(rails[OLEDSIM_RAIL_VCC]), 0, 0, 0},
    {"vcc-on-board", set_switch, AT(vcc_on_board), 0, 0, 0},
    {"iref-resistor", set_iref_resistor, 0, 0, 0, 0},
    {"contrast", set_whole, AT(typical.contrast), 0, 1, 255},
    {"pump-cd-m2", set_real, AT(typical.pump_cd_m2), 0, 1, 10000},
    {"external-cd-m2", set_real, AT(typical.external_cd_m2), 0, 1, 10000},
    {"idd-ma", set_real, AT(typical.idd_ma), 0, 0, 1000},
    {"icc-ma", set_real, AT(typical.icc_ma), 0, 0, 1000},
    {"ibat-ma", set_real, AT(typical.ibat_ma), 0, 0, 1000},
};

bool module_key_is(const ini_entry *entry, const char *key)
{
    const char *colour = strstr(key, "colour");
    size_t stem = colour != NULL ? (size_t)(colour - key) : 0;
    bool is_american = colour != NULL && strncmp(entry->key, key, stem) == 0 &&
                       strcmp(entry->key + stem, "color") == 0;
    return is_american || strcmp(entry->key, key) == 0;
}

bool module_set_key(oledsim_module *module, const ini_entry *entry, failure *error)
{
    suggestion similar = {.typed = entry->key};
    for (const module_key *key = keys; key < keys + sizeof keys / sizeof keys[0]; key++) {
        if (module_key_is(entry, key->name)) {
            return key->set == NULL || key->set(module, key, entry->value, error);
        }
        suggestion_offer(&similar, key->name);
    }
    fail(error, "a module file has no such key");
    return suggestion_hint(&similar, "", "docs/module-files.md lists the keys", error);
}
