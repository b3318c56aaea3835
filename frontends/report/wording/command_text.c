/* command.* and scroll.* */
#include <ctype.h>
#include <string.h>

#include "report/wording/phrases.h"

enum { CHARGE_PUMP = 0x8D, SUPPLY_OR_IREF = 0xAD, FIRST_SCROLL = 0x26, LAST_SCROLL = 0x27 };

typedef struct {
    char text[200];
} phrase;

/* The name of an opcode on one chip, without its arguments. */
static phrase command_name(oledsim_chip chip, uint8_t opcode)
{
    phrase name;
    oledsim_disassemble(chip, &opcode, 1, name.text, sizeof name.text);
    size_t length = strcspn(name.text, ":");
    name.text[length] = '\0';
    if (length > 4 && strcmp(name.text + length - 4, " ...") == 0) {
        name.text[length - 4] = '\0';
    }
    return name;
}

/* What an opcode is on each chip whose bit is set, as in: "IREF" on the A and B, and "pump" on the
 * C. */
static phrase meanings_elsewhere(uint8_t opcode, unsigned chips)
{
    phrase list = {""};
    phrase previous = {""};
    for (; chips != 0; chips &= chips - 1) {
        oledsim_chip chip = (oledsim_chip)__builtin_ctz(chips);
        phrase name = command_name(chip, opcode);
        size_t used = strlen(list.text);
        bool is_last = (chips & (chips - 1)) == 0;
        const char *joint = used == 0 ? "" : is_last ? " and " : ", ";
        if (strcmp(name.text, previous.text) == 0) {
            snprintf(list.text + used, sizeof list.text - used, "%s%s", joint,
                     oledsim_chip_name(chip));
        } else {
            snprintf(list.text + used, sizeof list.text - used, "%s\"%.60s\" on the %s", joint,
                     name.text, oledsim_chip_name(chip));
        }
        previous = name;
    }
    return list;
}

static bool moves_column(uint8_t opcode)
{
    return opcode < 0x20;
}

/* What became of the bytes that were meant as an unknown opcode's arguments. */
static void describe_strays(oledsim_chip chip, const oledsim_occurrence *at, char *text,
                            size_t size)
{
    const uint8_t *worst = NULL;
    for (size_t i = 1; i < at->command_length; i++) {
        if (oledsim_argument_count(chip, at->command[i]) >= 0 &&
            (worst == NULL || (moves_column(*worst) && !moves_column(at->command[i])))) {
            worst = &at->command[i];
        }
    }
    if (worst != NULL) {
        char meaning[64];
        oledsim_disassemble(chip, worst, 1, meaning, sizeof meaning);
        snprintf(text, size, "Here its argument %02Xh runs as an opcode (%s)%s.", *worst, meaning,
                 moves_column(*worst)
                     ? ", which is harmless if the column is set again before drawing"
                     : "");
    } else if (at->command_length <= at->detail[2]) {
        snprintf(text, size, "Here its arguments run as opcodes.");
    } else {
        snprintf(text, size, "%s, so the picture is unharmed.",
                 at->command_length > 1 ? "Its arguments are no opcodes here either"
                                        : "It is skipped");
    }
}

static void describe_unknown(oledsim_chip chip, const oledsim_occurrence *at, finding_text *text)
{
    uint8_t opcode = (uint8_t)at->detail[0];
    unsigned chips = (unsigned)at->detail[1];
    SAY("the %s has no command %02Xh", oledsim_chip_name(chip), opcode);
    if (chips == 0) {
        HINT("No chip of this family has it. It may be an argument out of place, after a missing, "
             "extra or "
             "swapped byte, or RAM data sent with D/C# low. `oledsim decode` shows how the bytes "
             "were read.");
        return;
    }
    if (opcode == CHARGE_PUMP && chip_info_of(chip).has_pump) {
        HINT("Send %s in its place. 8Dh is %s. Here it does nothing for the supply, and its "
             "argument runs as an opcode that moves the column pointer.",
             pump_command(chip, true), meanings_elsewhere(opcode, chips).text);
        return;
    }
    char strays[200];
    describe_strays(chip, at, strays, sizeof strays);
    HINT("It is %s. %s Remove it, or check which chip the driver is set up for.",
         meanings_elsewhere(opcode, chips).text, strays);
}

static void describe_sibling(oledsim_chip chip, const oledsim_occurrence *at, finding_text *text)
{
    const char *sibling = oledsim_chip_name((oledsim_chip)at->detail[0]);
    char option[16] = "";
    for (size_t i = 0; sibling[i] != '\0' && i + 1 < sizeof option; i++) {
        option[i] = (char)tolower((unsigned char)sibling[i]);
    }
    SAY("this set-up seems to have been written for the %s, not the %s", sibling,
        oledsim_chip_name(chip));
    HINT("If the module carries an %s, say --module %s. If not, choose the driver's %s variant.",
         sibling, option, oledsim_chip_name(chip));
}

/* A command, or a use of one, that only a later revision of the chip documents. */
static void describe_extension(oledsim_chip chip, const oledsim_occurrence *at, finding_text *text)
{
    enum { FIRST_COLUMN = 5, LAST_COLUMN = 6 }; /* among the bytes of a scroll set-up */
    const char *name = oledsim_chip_name(chip);
    int opcode = (int)at->detail[0];
    bool is_scroll =
        opcode >= FIRST_SCROLL && opcode <= LAST_SCROLL && at->command_length > LAST_COLUMN;
    int first = is_scroll ? at->command[FIRST_COLUMN] & 0x7F : 0;
    int last = is_scroll ? at->command[LAST_COLUMN] & 0x7F : 0;
    if (is_scroll && first == 1) {
        SAY("column 0 does not scroll: the last two arguments of %02Xh are columns, here 1 to %d",
            opcode, last);
    } else if (is_scroll) {
        SAY("only columns %d to %d scroll: the last two arguments of %02Xh are columns", first,
            last, opcode);
    } else {
        SAY("this use of %02Xh is not in the %s manual; it is obeyed as on the %sB", opcode, name,
            name);
    }
    bool is_supply_argument = at->command_length > 1 && (at->command[1] & 0xF0) == 0x80;
    if (is_scroll) {
        HINT("To scroll every column, end the command with 00 FF. The %s manual calls these bytes "
             "dummies, but real parts read them, as the %sB manual says.",
             name, name);
    } else if (opcode == SUPPLY_OR_IREF && is_supply_argument) {
        HINT("Send %s for the supply. AD %02X is another chip's supply command; on the %sB, ADh "
             "selects the current reference (IREF).",
             pump_command(chip, true), at->command[1], name);
    } else {
        HINT("Most modules sold today accept it. An original %s may not.", name);
    }
}

static bool describe_argument(oledsim_chip chip, const oledsim_occurrence *at, finding_text *text)
{
    const char *name = oledsim_chip_name(chip);
    int opcode = at->command[0];
    int first = (int)at->detail[0];
    int value = (int)at->detail[1];
    switch (at->cause) {
    case OLEDSIM_CAUSE_STRAY_BITS:
        SAY("argument %d of %02Xh is %02Xh, which the %s obeys as %02Xh", first + 1, opcode, value,
            name, (int)at->detail[2]);
        HINT("%s", opcode == 0x20 && value == 0x10
                       ? "10h selects horizontal mode. For page mode, binary 10, send 02h."
                       : "Only the field's own bits count. That is harmless if the obeyed value is "
                         "the one meant.");
        return true;
    case OLEDSIM_CAUSE_WRAPPED_END:
        SAY("argument %d of %02Xh is %d, which wraps to %d", first + 1, opcode, value,
            value & (int)at->detail[2]);
        HINT(
            "This argument is the last index, not a count, and on the %s it is at most %d (%02Xh).",
            name, (int)at->detail[2], (int)at->detail[2]);
        return true;
    case OLEDSIM_CAUSE_UNLISTED_VALUE:
        SAY("argument %d of %02Xh is %02Xh, which the %s manual does not list", first + 1, opcode,
            value, name);
        HINT("Working drivers send such values, and real parts take them, but the maker promises "
             "nothing for it.");
        return true;
    case OLEDSIM_CAUSE_INVALID_VALUE:
        SAY("argument %d of %02Xh is %02Xh, which is invalid on the %s", first + 1, opcode, value,
            name);
        HINT("Send a value that the manual lists. If the value looks like an opcode, an argument "
             "before it "
             "is missing.");
        return true;
    case OLEDSIM_CAUSE_REVERSED_RANGE:
        SAY("the range of %02Xh runs from %d to %d", opcode, first, value);
        HINT("Send the lower end first. The second number is the last index, not a width, and "
             "scroll "
             "commands are laid out differently on each chip.");
        return true;
    case OLEDSIM_CAUSE_SCROLL_AREA:
        SAY("the vertical scroll area (%d fixed and %d scrolling rows) does not fit a multiplex "
            "ratio of %d, "
            "the step or the start line",
            first, value, (int)at->detail[2]);
        HINT("With A3h, fixed plus scrolling rows must not pass the multiplex ratio, and both the "
             "rows per "
             "step and the start line must be under the scrolling rows.");
        return true;
    case OLEDSIM_CAUSE_ZOOM_LAYOUT:
        SAY("zoom is on with the sequential COM layout");
        HINT("Zoom needs the alternative layout: send DA 12 before D6 01.");
        return true;
    default:
        return false;
    }
}

static bool describe_scroll(const oledsim_occurrence *at, finding_text *text)
{
    switch (at->cause) {
    case OLEDSIM_CAUSE_SCROLL_RAM:
        SAY("RAM was accessed while a scroll was running");
        HINT("The scroll moves RAM under the pointer. Send 2Eh, redraw the whole picture, then set "
             "the scroll "
             "up again and send 2Fh.");
        return true;
    case OLEDSIM_CAUSE_SCROLL_SETUP:
        SAY("a scroll was set up while one was running");
        HINT("Send 2Eh before every scroll set-up, or RAM may be corrupted.");
        return true;
    case OLEDSIM_CAUSE_SCROLL_NO_SETUP:
        SAY("2Fh started a scroll that has no valid set-up");
        HINT("Send 26h, 27h, 29h or 2Ah first, with this chip's own number of arguments.");
        return true;
    case OLEDSIM_CAUSE_SCROLL_TOO_SOON:
        SAY("a content scroll came %s after the last; it needs two frames, at least %s",
            format_time_short(at->detail[0]).text, format_time_short(at->detail[1]).text);
        HINT("Wait two frame periods after each 2Ch or 2Dh, or real parts skip steps.");
        return true;
    default:
        return false;
    }
}

bool describe_command(const oledsim_config *config, const oledsim_occurrence *at,
                      finding_text *text)
{
    oledsim_chip chip = config->module->chip;
    int first = (int)at->detail[0];
    int wanted = (int)at->detail[1];
    switch (at->cause) {
    case OLEDSIM_CAUSE_UNKNOWN_COMMAND:
        describe_unknown(chip, at, text);
        return true;
    case OLEDSIM_CAUSE_SIBLING_INIT:
        describe_sibling(chip, at, text);
        return true;
    case OLEDSIM_CAUSE_EXTENSION:
        describe_extension(chip, at, text);
        return true;
    case OLEDSIM_CAUSE_DATA_IN_ARGUMENTS:
        SAY("D/C# was high while command %02Xh still waited for %d argument%s", first, wanted,
            wanted > 1 ? "s" : "");
        HINT("Unlike colour LCD controllers, these chips take arguments as commands: keep D/C# low "
             "(on I2C, "
             "control byte 00h) for all of them. If it was, count this chip's arguments for that "
             "command.");
        return true;
    case OLEDSIM_CAUSE_UNFINISHED:
        SAY("the input ended while command %02Xh still waited for %d argument%s", first, wanted,
            wanted > 1 ? "s" : "");
        HINT("On the %s it takes %d. Send them all, or the next command is swallowed.",
             oledsim_chip_name(chip), oledsim_argument_count(chip, (uint8_t)first));
        return true;
    case OLEDSIM_CAUSE_CUT_OFF:
        SAY("the input stops in the middle of command %02Xh", first);
        HINT("The host seems to have been still sending. If so, nothing is wrong.");
        return true;
    case OLEDSIM_CAUSE_LOCKED:
        SAY("the chip is locked, and ignored this");
        HINT("Send FD 12 to unlock it.");
        return true;
    case OLEDSIM_CAUSE_BEYOND_RAM:
        SAY("data went to column %d, past the end of RAM, and were lost", first);
        HINT("Set the column again, with both nibbles (00h-0Fh and 10h-17h), before drawing. The "
             "last column is %d.",
             oledsim_chip_columns(chip) - 1);
        return true;
    default:
        return describe_argument(chip, at, text) || describe_scroll(at, text);
    }
}
