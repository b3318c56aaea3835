/* Words for a picture that is drawn but looks wrong: spoiled, all on, flickering, dim or mirrored.
 */
#include "report/wording/phrases.h"

static void describe_spoiled(const oledsim_occurrence *at, finding_text *text)
{
    switch (at->detail[0]) {
    case OLEDSIM_DAMAGE_NEVER_LIT:
        SAY("the glass never lit");
        break;
    case OLEDSIM_DAMAGE_ALL_ON:
        SAY("the glass ends with every dot on, which hides the drawing");
        break;
    case OLEDSIM_DAMAGE_NOISE:
        SAY("the glass ends with %d dots of power-on noise", (int)at->detail[1]);
        break;
    default:
        SAY("the glass ends with rows missing or out of order");
        break;
    }
    HINT("Another finding gives the cause: mend that one.");
}

/* On the grey and colour chips, one command holds both remaps. */
static void describe_mirroring_remap(oledsim_chip chip, bool swaps_sides, finding_text *text)
{
    SAY("the remap (A0h) shows a mirror image, with %s swapped",
        swaps_sides ? "left and right" : "top and bottom");
    HINT("Reverse both the columns and the COM scan, or neither, before drawing. The usual upright "
         "setting is %s. If the host mirrors its drawing, nothing is wrong.",
         oledsim_chip_advice(chip, "upright"));
}

static void describe_mirrored(oledsim_chip chip, const oledsim_occurrence *at, finding_text *text)
{
    if (oledsim_chip_advice(chip, "upright") != NULL) {
        describe_mirroring_remap(chip, at->detail[2] != 0, text);
        return;
    }
    int segments = at->detail[0] ? 0xA1 : 0xA0;
    int rows = at->detail[1] ? 0xC8 : 0xC0;
    bool swaps_sides = at->detail[2] != 0;
    SAY("%02Xh with %02Xh shows a mirror image, with %s swapped", segments, rows,
        swaps_sides ? "left and right" : "top and bottom");
    HINT("Send %02X %02X before drawing: the segment remap acts only on data that come after it. "
         "If the glass is seen in a mirror, or the host mirrors its drawing, nothing is wrong.",
         swaps_sides ? segments ^ 0x01 : segments, swaps_sides ? rows : rows ^ 0x08);
}

bool describe_look(const oledsim_config *config, const oledsim_occurrence *at, finding_text *text)
{
    switch (at->cause) {
    case OLEDSIM_CAUSE_SPOILED:
        describe_spoiled(at, text);
        return true;
    case OLEDSIM_CAUSE_ALL_ON:
        SAY("every dot is still forced on at the end, so the drawing in RAM is hidden");
        HINT("Send A4 (show RAM). A5h (all dots on) is a lamp test, and does not switch the "
             "display on: AFh does.");
        return true;
    case OLEDSIM_CAUSE_ON_OFF_SWAPPED:
        SAY("the display was switched on before its set-up and off after it, and all drawing came "
            "while it was off");
        HINT("Begin the set-up with AE (display off) and end it with AF (display on): the two seem "
             "to be swapped.");
        return true;
    case OLEDSIM_CAUSE_CLEAR_AND_REDRAW:
        SAY("the same %s was cleared and at once redrawn %d times in a row, every %s, so it "
            "flickers",
            at->detail[2] ? "page" : "picture", (int)at->detail[0],
            format_time_short(at->detail[1]).text);
        HINT("Draw over the old picture without clearing the display. With a frame buffer, clear "
             "the buffer, draw into it, and send it once.");
        return true;
    case OLEDSIM_CAUSE_SETUP_REPEATED:
        SAY("the display was %sset up again %d times in a row, every %s, so it %s",
            at->detail[2] ? "" : "switched off and ", (int)at->detail[0],
            format_time_short(at->detail[1]).text, at->detail[2] ? "may flicker" : "flickers");
        HINT("Send the set-up once, outside the main loop. If it is outside, the host is "
             "restarting: look for a watchdog or a brown-out.");
        return true;
    case OLEDSIM_CAUSE_NO_IREF:
        SAY("%s has no IREF resistor and the internal current reference is off, so the picture is "
            "very dim",
            config->module->id);
        HINT("Send AD 30 (internal IREF) before AFh.");
        return true;
    case OLEDSIM_CAUSE_MIRRORED:
        describe_mirrored(config->module->chip, at, text);
        return true;
    default:
        return false;
    }
}
