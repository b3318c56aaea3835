/* Findings that only the grey, colour and 128-row chips raise, and those whose cure is another one
 * on them. The opcodes in the hints come from oledsim_chip_advice. */
#include <stdlib.h>
#include <string.h>

#include "report/wording/phrases.h"

enum { WRITE_RAM = 0x5C, READ_RAM = 0x5D };

static const char *advice(oledsim_chip chip, const char *topic)
{
    const char *text = oledsim_chip_advice(chip, topic);
    return text != NULL ? text : "the command for it";
}

static const char *plural(int count)
{
    return count == 1 ? "" : "s";
}

static void describe_stray_data(oledsim_chip chip, const oledsim_occurrence *at, finding_text *text)
{
    int opcode = (int)at->detail[0];
    if (at->detail[2] != 0) {
        SAY("RAM was read without %02Xh (read RAM) before it", READ_RAM);
        HINT("Send %02X before each run of reads. Any other opcode ends the run.", READ_RAM);
    } else if (opcode < 0) {
        SAY("bytes came with D/C# high before any opcode, and were dropped");
        HINT("Send %02X (write RAM) before RAM data. For a capture that starts late, say "
             "--assume-init.",
             WRITE_RAM);
    } else {
        int count = oledsim_argument_count(chip, (uint8_t)opcode);
        SAY("%02Xh takes %d argument%s, and more bytes with D/C# high followed; they were dropped",
            opcode, count, plural(count));
        HINT("If they are RAM data, send %02X (write RAM) after the window and before them. If "
             "they are opcodes, send them with D/C# low.",
             WRITE_RAM);
    }
}

static void describe_missing(oledsim_chip chip, const oledsim_occurrence *at, finding_text *text)
{
    const uint8_t bytes[] = {(uint8_t)at->detail[0], (uint8_t)at->detail[1]};
    size_t count = at->detail[1] >= 0 ? 2 : 1;
    char meaning[80];
    oledsim_disassemble(chip, bytes, count, meaning, sizeof meaning);
    const char *order = count > 1 ? "before" : "after";
    SAY("the %s manual asks for %s (%s) %s %02Xh", oledsim_chip_name(chip),
        format_bytes(bytes, count).text, meaning, order, (int)at->detail[2]);
    HINT("Send %s %s %02X. The manual does not say what happens without it, so a real part may "
         "differ from this picture.",
         format_bytes(bytes, count).text, order, (int)at->detail[2]);
}

static bool describe_new_command(oledsim_chip chip, const oledsim_occurrence *at,
                                 finding_text *text)
{
    const char *name = oledsim_chip_name(chip);
    int first = (int)at->detail[0];
    int second = (int)at->detail[1];
    switch (at->cause) {
    case OLEDSIM_CAUSE_ARGUMENT_LEVEL:
        SAY("%02Xh got none of its arguments: the next byte, %02Xh, came with D/C# low and ran as "
            "an opcode",
            first, (int)at->detail[2]);
        HINT("Raise D/C# after each opcode: the %s takes arguments with D/C# high, like RAM data. "
             "Until then every setting keeps its reset value.",
             name);
        return true;
    case OLEDSIM_CAUSE_CUT_SHORT:
        SAY("a new opcode came while %02Xh still waited for %d argument%s", first, second,
            plural(second));
        HINT("On the %s it takes %d. Send them all with D/C# high, or the command is lost.", name,
             oledsim_argument_count(chip, (uint8_t)first));
        return true;
    case OLEDSIM_CAUSE_STRAY_DATA:
        describe_stray_data(chip, at, text);
        return true;
    case OLEDSIM_CAUSE_PROTECTED:
        SAY("the %s ignored %02Xh, which reset leaves locked", name, first);
        HINT("Send %s after every reset, before the rest of the set-up.",
             advice(chip, "unprotect"));
        return true;
    case OLEDSIM_CAUSE_MISSING_COMMAND:
        describe_missing(chip, at, text);
        return true;
    case OLEDSIM_CAUSE_GREY_TABLE:
        SAY("the grey table does not rise: level %d has a pulse of %d clocks, after one of %d",
            first, second, (int)at->detail[2]);
        HINT("Send %d rising widths after B8h, or send B9 for the linear table. With too few, the "
             "commands that follow become widths.",
             oledsim_argument_count(chip, at->command[0]));
        return true;
    case OLEDSIM_CAUSE_ROW_PERIOD:
        SAY("a row lasts %d clocks, but its two phases and the longest pulse need %d", first,
            second);
        HINT("Send B2 %02X or more, or the brightest levels come out alike.", second);
        return true;
    default:
        return false;
    }
}

static bool describe_scan(const oledsim_module *module, const oledsim_occurrence *at,
                          finding_text *text)
{
    oledsim_chip chip = module->chip;
    bool scans_columns = chip_info_of(chip).scans_columns;
    int first = (int)at->detail[0];
    switch (at->cause) {
    case OLEDSIM_CAUSE_LINES_DARK:
        SAY("the multiplex ratio and the display offset leave %d of this glass's %d %s dark", first,
            scans_columns ? module->width : module->height, scans_columns ? "columns" : "rows");
        HINT("Send %s %02X and %s %02X for this %d x %d glass. If the glass is of another size, "
             "name it with --module.",
             advice(chip, "multiplex"), (int)at->detail[1] - 1, advice(chip, "offset"),
             (int)at->detail[2], module->width, module->height);
        return true;
    case OLEDSIM_CAUSE_COM_SPLIT:
        SAY("the order of the COM pins in the remap (A0h) does not suit this glass: rows are "
            "interleaved or out of place");
        HINT("Turn the odd/even split %s. The usual glass is upright with %s.",
             first != 0 ? "on" : "off", advice(chip, "upright"));
        return true;
    case OLEDSIM_CAUSE_RESET_OFFSET:
        SAY("the display offset still has its reset value, %d, so the rows are rolled round",
            first);
        HINT("Send %s and then %s %02X. If the host makes up for it as it draws, nothing is wrong.",
             advice(chip, "unprotect"), advice(chip, "offset"), (int)at->detail[1]);
        return true;
    case OLEDSIM_CAUSE_DUAL_COM:
        SAY("dual COM mode is %s, but this glass has each row on %s", first != 0 ? "off" : "on",
            first != 0 ? "two COM pins" : "one COM pin");
        HINT("Send %s as the second argument of A0h.", first != 0 ? "11" : "01");
        return true;
    default:
        return false;
    }
}

static void describe_noise(const oledsim_module *module, const oledsim_occurrence *at,
                           finding_text *text)
{
    unsigned bands = (unsigned)at->detail[2];
    SAY("power-on noise was visible: RAM in columns %d-%d had not been written, within rows %d-%d",
        (int)at->detail[0], (int)at->detail[1], 8 * lowest_bit(bands), 8 * highest_bit(bands) + 7);
    HINT("Write the whole window of this %d x %d glass before AFh: RAM is random after power-up, "
         "and a reset does not clear it. For a capture that starts late, say --assume-init.",
         module->width, module->height);
}

/* For a chip with row addresses, where the usual words speak of pages and their commands. */
static bool reword_for_rows(const oledsim_module *module, const oledsim_occurrence *at,
                            finding_text *text)
{
    oledsim_chip chip = module->chip;
    oledsim_chip_info info = chip_info_of(chip);
    int first = (int)at->detail[0];
    bool is_row = at->detail[1] != 0;
    switch (at->cause) {
    case OLEDSIM_CAUSE_BEYOND_RAM:
        SAY("dots went to %s %d, past the end of RAM, and were lost", is_row ? "row" : "column",
            first);
        HINT("Keep windows and drawings within columns 0 to %d and rows 0 to %d. An end is the "
             "last address, not a size.",
             info.ram_width / info.dots_per_column - 1, info.ram_height - 1);
        return true;
    case OLEDSIM_CAUSE_UNWRITTEN_RAM:
        describe_noise(module, at, text);
        return true;
    case OLEDSIM_CAUSE_MULTIPLEX:
        SAY("a multiplex ratio of %d scans more rows than the %d of this glass, so the picture is "
            "dim or doubled",
            first, module->height);
        HINT("Send %s %02X for this %d x %d glass. If the glass is of another size, name it with "
             "--module.",
             advice(chip, "multiplex"), module->typical.multiplex - 1, module->width,
             module->height);
        return true;
    case OLEDSIM_CAUSE_SCROLL_NO_SETUP:
        SAY("a scroll was started that has no valid set-up");
        HINT("Send the scroll set-up first, with this chip's own number of arguments.");
        return true;
    case OLEDSIM_CAUSE_ALL_ON:
        SAY("the input ends with all dots on (A5h), which hides the drawing in RAM");
        HINT("Send %s to show RAM.", advice(chip, "show-ram"));
        return true;
    case OLEDSIM_CAUSE_DARK:
        if (first == OLEDSIM_DARK_ALL_OFF) {
            SAY("the glass ends dark: the display mode is \"all dots off\", with a drawing in RAM");
            HINT("Send %s to show RAM. On the %s, A4h and A6h do not mean what they do on the "
                 "1-bit chips.",
                 advice(chip, "show-ram"), info.name);
        }
        return first == OLEDSIM_DARK_ALL_OFF;
    default:
        return false;
    }
}

bool describe_raster(const oledsim_config *config, const oledsim_occurrence *at, finding_text *text)
{
    const oledsim_module *module = config->module;
    return describe_new_command(module->chip, at, text) || describe_scan(module, at, text) ||
           (chip_info_of(module->chip).rows_per_page == 1 && reword_for_rows(module, at, text));
}

void add_chip_advice(const oledsim_config *config, const oledsim_occurrence *at, finding_text *text)
{
    enum { USUAL_CONTRAST = 0x81 };
    oledsim_chip chip = config->module->chip;
    const char *early_ns = oledsim_chip_advice(chip, "early-spi-cycle-ns");
    const char *contrast = oledsim_chip_advice(chip, "contrast");
    bool is_spi = config->bus == OLEDSIM_BUS_SPI4 || config->bus == OLEDSIM_BUS_SPI3;
    if (early_ns != NULL && is_spi && strcmp(at->rule, "timing.tcycle") == 0) {
        long cycle_ns = strtol(early_ns, NULL, 10);
        APPEND_HINT("An early %s manual allowed %ld MHz, and many drivers keep to that.",
                    oledsim_chip_name(chip), 1000 / cycle_ns);
    }
    if (contrast != NULL && at->cause == OLEDSIM_CAUSE_UNKNOWN_COMMAND &&
        at->detail[0] == USUAL_CONTRAST) {
        HINT("Send %s in its place: that is where the %s has its contrast.", contrast,
             oledsim_chip_name(chip));
    }
}
