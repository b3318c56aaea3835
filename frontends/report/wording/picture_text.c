/* picture.*, and why the glass is dark. */
#include "report/wording/finding_text.h"
#include "report/wording/phrases.h"

static const char *darkness_sentence(oledsim_darkness darkness)
{
    switch (darkness) {
    case OLEDSIM_DARK_NO_VDD:
        return "VDD is off.";
    case OLEDSIM_DARK_IN_RESET:
        return "RES# is low, which holds the chip in reset.";
    case OLEDSIM_DARK_NO_TRAFFIC:
        return "No byte has reached the chip.";
    case OLEDSIM_DARK_NEVER_ON:
        return "The display has not been switched on (AFh).";
    case OLEDSIM_DARK_SWITCHED_OFF:
        return "The display was switched off, by AEh or by a loss of VDD.";
    case OLEDSIM_DARK_WAS_RESET:
        return "A reset switched the display off, and it has not been initialised again.";
    case OLEDSIM_DARK_PUMP_OFF:
        return "The display is on, but its charge pump is not.";
    case OLEDSIM_DARK_NO_VBAT:
        return "The display is on, but VBAT, which feeds the charge pump, is off.";
    case OLEDSIM_DARK_NO_VCC:
        return "The display is on, but VCC is off.";
    case OLEDSIM_DARK_STARTING:
        return "The display is starting: it lights 100 ms after AFh, or 200 ms on some chips.";
    case OLEDSIM_DARK_FADED:
        return "The picture has been faded out by 23h; 23 00 brings it back.";
    case OLEDSIM_DARK_OFF_GLASS:
        return "RAM holds a picture, but in pages or columns that this set-up does not bring to "
               "the glass.";
    case OLEDSIM_DARK_ALL_OFF:
        return "The display mode is \"all dots off\" (A4h or A6h, by the chip).";
    case OLEDSIM_DARK_BLANK_RAM:
        return "The display is on, but nothing is drawn: RAM is blank.";
    default:
        return NULL;
    }
}

const char *darkness_describe(oledsim *sim)
{
    oledsim_darkness darkness = oledsim_why_dark(sim);
    if (darkness != OLEDSIM_LIT && traffic_is_foreign(sim)) {
        return "The set-up is for another kind of controller.";
    }
    if (darkness == OLEDSIM_DARK_NEVER_ON && (oledsim_declared(sim) & OLEDSIM_RUN_IS_LIVE) == 0) {
        return "The display has not been switched on (AFh). For a capture that starts after the "
               "initialisation, say --assume-init.";
    }
    return darkness_sentence(darkness);
}

static void describe_noise(const oledsim_module *module, const oledsim_occurrence *at,
                           finding_text *text)
{
    int first = (int)at->detail[0];
    int last = (int)at->detail[1];
    unsigned pages = (unsigned)at->detail[2];
    SAY("power-on noise was visible: RAM in columns %d-%d of pages %d-%d had not been written",
        first, last, lowest_bit(pages), highest_bit(pages));
    oledsim_chip_info info = chip_info_of(module->chip);
    bool all_but_first_page = (pages & 3) == 2;
    int spare = oledsim_chip_columns(module->chip) - module->width;
    if (spare > 0 && last - first < spare) {
        HINT("This glass shows %d of the chip's %d columns, and the drawing misses its edge: move "
             "it %d "
             "column%s %s, or clear all of RAM.",
             module->width, module->width + spare, last - first + 1, last > first ? "s" : "",
             first > module->width / 2 ? "higher" : "lower");
    } else if (all_but_first_page && info.has_addressing_modes && info.rows_per_page > 1) {
        HINT("Send 20 00 before the first whole frame, a clear included, and clear RAM before AFh. "
             "Only the first page had been written: the chip starts in page mode, which never "
             "moves to the next page. A driver that sets each page with Bxh needs only the clear.");
    } else {
        HINT("Write all of RAM before AFh: it is random after power-up, and a reset does not clear "
             "it. For a capture that starts late, say --assume-init.");
    }
}

static void describe_multiplex(const oledsim_module *module, const oledsim_occurrence *at,
                               finding_text *text)
{
    int multiplex = (int)at->detail[0];
    int dark_rows = (int)at->detail[1];
    if (dark_rows > 0) {
        SAY("a multiplex ratio of %d (display offset %d) leaves %d of this glass's %d rows dark",
            multiplex, (int)at->detail[2], dark_rows, module->height);
    } else {
        SAY("a multiplex ratio of %d scans more rows than the %d of this glass, so the picture is "
            "dim and part "
            "of RAM is not shown",
            multiplex, module->height);
    }
    HINT("Send A8 %02X D3 00 for this %d x %d glass. If the glass is of another size, name it with "
         "--module.",
         module->height - 1, module->width, module->height);
}

bool describe_picture(const oledsim_config *config, const oledsim_occurrence *at,
                      finding_text *text)
{
    const oledsim_module *module = config->module;
    int first = (int)at->detail[0];
    switch (at->cause) {
    case OLEDSIM_CAUSE_NEVER_ON:
        SAY("data arrived, but the display was never switched on");
        HINT("%s If the capture starts after the initialisation, say --assume-init.",
             at->detail[0] > 0
                 ? "End the initialisation with AF (display on), and send it again after every "
                   "loss of VDD. If it is there, a command that lacks an argument may have "
                   "swallowed it. `oledsim decode` shows how the bytes were read."
             : config->bus == OLEDSIM_BUS_I2C
                 ? "No byte was a command: commands follow the control byte 00h, and data 40h."
                 : "No byte was a command: D/C# must be low for those, so check that it moves.");
        return true;
    case OLEDSIM_CAUSE_UNWRITTEN_RAM:
        describe_noise(module, at, text);
        return true;
    case OLEDSIM_CAUSE_COM_LAYOUT:
        SAY("COM layout %02Xh with a multiplex ratio of %d does not suit this glass: rows are "
            "skipped or "
            "interleaved",
            (int)at->detail[1], first);
        HINT("Send A8 %02X DA %02X for this %d x %d glass. If the glass is of another size, name "
             "it with --module.",
             module->height - 1, (int)at->detail[2], module->width, module->height);
        return true;
    case OLEDSIM_CAUSE_MULTIPLEX:
        describe_multiplex(module, at, text);
        return true;
    case OLEDSIM_CAUSE_DARK:
        SAY("the glass ends dark. %s", darkness_sentence((oledsim_darkness)first));
        HINT("%s",
             first == OLEDSIM_DARK_WAS_RESET
                 ? "Reset first and initialise after. Check that nothing else shares the RES# pin."
                 : "Check the page and column that the drawing starts at, and A8h, D3h and the "
                   "start line.");
        return true;
    default:
        return false;
    }
}
