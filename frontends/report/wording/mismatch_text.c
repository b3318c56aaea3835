/* picture.mismatch. */
#include "report/wording/phrases.h"

static const char *hint_for_change(oledsim_change change)
{
    switch (change) {
    case OLEDSIM_CHANGE_INVERTED:
        return "Either the display is in its inverse mode, or the expected picture is a negative. "
               "Bright pixels are lit dots, but in a PBM or XBM the 1s are, which image tools draw "
               "black.";
    case OLEDSIM_CHANGE_MIRRORED:
    case OLEDSIM_CHANGE_FLIPPED:
        return "Either the SEG remap or the COM scan direction is the wrong way round. To turn a "
               "picture, drivers change the two together.";
    case OLEDSIM_CHANGE_TURNED:
        return "Reverse both the SEG remap and the COM scan direction. If the module is mounted "
               "upside down, say so: --rotate 180, or `rotate = 180` in its module file.";
    case OLEDSIM_CHANGE_RED_AND_BLUE_SWAPPED:
        return "Change the colour order, which is bit 2 of the argument of A0h (remap).";
    default:
        return "Check the column and row at which the driver starts to draw, the start line and "
               "the display offset, and that --module names the right glass.";
    }
}

static void describe_change(const oledsim_occurrence *at, finding_text *text)
{
    oledsim_change change = (oledsim_change)at->detail[1];
    char distance[32] = "";
    if (at->detail[2] > 0) {
        snprintf(distance, sizeof distance, " by %d", (int)at->detail[2]);
    }
    SAY("%d dot%s from the expected picture: the glass shows it %s%s", (int)at->detail[0],
        at->detail[0] > 1 ? "s differ" : " differs", oledsim_change_name(change), distance);
    HINT("%s", hint_for_change(change));
}

static void describe_size(const oledsim_module *module, const oledsim_occurrence *at,
                          finding_text *text)
{
    bool is_sideways = at->detail[2] % 180 != 0;
    int width = is_sideways ? module->height : module->width;
    int height = is_sideways ? module->width : module->height;
    SAY("the expected picture is %d x %d dots, but the glass is %d x %d", (int)at->detail[0],
        (int)at->detail[1], width, height);
    if (at->detail[0] == height && at->detail[1] == width) {
        HINT("Say how the module is mounted with --rotate.");
    } else {
        HINT("Name the module that the picture was made for with --module.");
    }
}

bool describe_mismatch(const oledsim_config *config, const oledsim_occurrence *at,
                       finding_text *text)
{
    switch (at->cause) {
    case OLEDSIM_CAUSE_MISMATCH:
        SAY("%d dot%s from the expected picture, the first at x = %d, y = %d", (int)at->detail[0],
            at->detail[0] > 1 ? "s differ" : " differs", (int)at->detail[1], (int)at->detail[2]);
        HINT("Look at the difference. If the new picture is right, store it with `oledsim render "
             "-o`.");
        return true;
    case OLEDSIM_CAUSE_MISMATCH_CHANGE:
        describe_change(at, text);
        return true;
    case OLEDSIM_CAUSE_MISMATCH_SIZE:
        describe_size(config->module, at, text);
        return true;
    default:
        return false;
    }
}
