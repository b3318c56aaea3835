/* Words for data that went to the wrong place in RAM: ram.*, picture.off-glass and
 * command.wrong-mode. */
#include "report/wording/phrases.h"

static bool has_pages(const oledsim_module *module)
{
    return chip_info_of(module->chip).rows_per_page > 1;
}

/* The window commands for a whole frame, such as "21 00 7F 22 00 07". */
static hex_text frame_window(const oledsim_module *module, int first_column)
{
    oledsim_chip_info info = chip_info_of(module->chip);
    int last_column = first_column + module->width / info.dots_per_column - 1;
    int last_page = (module->height - 1) / info.rows_per_page;
    uint8_t bytes[] = {has_pages(module) ? 0x21 : 0x15,
                       (uint8_t)first_column,
                       (uint8_t)last_column,
                       has_pages(module) ? 0x22 : 0x75,
                       0,
                       (uint8_t)last_page};
    return format_bytes(bytes, sizeof bytes);
}

/* The two commands that set the column in page mode, such as "02 10". */
static hex_text column_nibbles(int column)
{
    uint8_t bytes[] = {(uint8_t)(column & 0x0F), (uint8_t)(0x10 | (column >> 4 & 0x0F))};
    return format_bytes(bytes, sizeof bytes);
}

static void describe_page_wrap(const oledsim_module *module, const oledsim_occurrence *at,
                               finding_text *text)
{
    SAY("in page mode, %lld bytes from column %d ran past the last column and wrapped round to the "
        "start of the same page",
        (long long)at->detail[1], (int)at->detail[0]);
    HINT("Send %s and at most %d bytes for each page: this glass starts at column %d. A driver "
         "that does otherwise is set up for other glass; if that is the glass you have, name it "
         "with --module.",
         column_nibbles((int)at->detail[2]).text, module->width, (int)at->detail[2]);
}

static void describe_page_overrun(const oledsim_module *module, const oledsim_occurrence *at,
                                  finding_text *text)
{
    int first_column = (int)at->detail[2];
    SAY("in page mode, a run of %lld bytes stayed in page %d and covered it several times",
        (long long)at->detail[1], (int)at->detail[0]);
    if (chip_info_of(module->chip).has_addressing_modes) {
        HINT("Send 20 00 %s before the frame. Page mode, in which the chip starts, never moves to "
             "the next page. Or stay in it, and send B0h + page and %s before each page.",
             frame_window(module, first_column).text, column_nibbles(first_column).text);
    } else {
        HINT("Send B0h + page and %s before each page. The %s has only page mode, so a driver that "
             "sends the whole frame at once is written for another chip.",
             column_nibbles(first_column).text, oledsim_chip_name(module->chip));
    }
}

static void describe_off_glass(const oledsim_module *module, const oledsim_occurrence *at,
                               finding_text *text)
{
    int drawn = (int)at->detail[0];
    int wanted = (int)at->detail[1];
    SAY("the drawing is as wide as the glass and starts at column %d, but the glass starts at "
        "column %d, so the picture is shifted",
        drawn, wanted);
    if (at->detail[2] == OLEDSIM_PAGE_MODE) {
        HINT("Send %s before each page: the driver's column offset must be %d.",
             column_nibbles(wanted).text, wanted);
    } else {
        HINT("Send %s before the frame: the driver's column offset must be %d.",
             frame_window(module, wanted).text, wanted);
    }
}

static void describe_window_size(const oledsim_module *module, const oledsim_occurrence *at,
                                 finding_text *text)
{
    bool is_paged = has_pages(module);
    long long holds = at->detail[1] * at->detail[2];
    /* Only in vertical mode does a single page fail to fit a window that is wide enough for it. */
    if (is_paged && at->detail[0] == module->width && at->detail[1] >= module->width) {
        SAY("in vertical mode, the %d bytes for one page ran down the columns of a window of %d "
            "pages, so the drawing is scrambled",
            module->width, (int)at->detail[2]);
        HINT("Send 20 02 (page mode) in place of 20 01 (vertical mode).");
        return;
    }
    SAY("%lld %s were written in a window of %d columns by %d %s, which holds %lld, so %s",
        (long long)at->detail[0], is_paged ? "bytes" : "addresses", (int)at->detail[1],
        (int)at->detail[2], is_paged ? "pages" : "rows", holds,
        at->detail[0] > holds ? "the last ones wrapped round over the first"
                              : "the drawing is skewed");
    HINT("Set the window to the size of the drawing. Each range ends with its last index, not a "
         "count: %s.",
         is_paged ? "21 00 7F 22 00 03 is 128 columns by 4 pages"
                  : "15 00 0F 75 00 07 is 16 columns by 8 rows");
}

static void describe_wrong_mode(const oledsim_module *module, const oledsim_occurrence *at,
                                finding_text *text)
{
    bool in_page_mode = at->detail[1] == OLEDSIM_PAGE_MODE;
    SAY("%02Xh came in %s mode, for which the %s manual does not allow it", (int)at->detail[0],
        in_page_mode                        ? "page"
        : at->detail[1] == OLEDSIM_VERTICAL ? "vertical"
                                            : "horizontal",
        oledsim_chip_name(module->chip));
    HINT(
        "%s Real parts are known to obey it, as this one did, but the maker does not promise that.",
        in_page_mode ? "Send 20 00 (horizontal mode) first, or set the pointer with B0h + page "
                       "and the two column nibbles."
                     : "Send 20 02 (page mode) first, or set the pointer with 21h and 22h.");
}

bool describe_addressing(const oledsim_config *config, const oledsim_occurrence *at,
                         finding_text *text)
{
    const oledsim_module *module = config->module;
    switch (at->cause) {
    case OLEDSIM_CAUSE_PAGE_WRAP:
        describe_page_wrap(module, at, text);
        return true;
    case OLEDSIM_CAUSE_PAGE_OVERRUN:
        describe_page_overrun(module, at, text);
        return true;
    case OLEDSIM_CAUSE_FRAME_START:
        SAY("a whole frame began at %s %d, column %d, and not at its window's origin, so the "
            "picture is shifted",
            has_pages(module) ? "page" : "row", (int)at->detail[0], (int)at->detail[1]);
        HINT("Send %s before each frame. Otherwise a frame starts wherever the last byte, or the "
             "last pointer command, left the pointer.",
             frame_window(module, (int)at->detail[2]).text);
        return true;
    case OLEDSIM_CAUSE_WINDOW_SIZE:
        describe_window_size(module, at, text);
        return true;
    case OLEDSIM_CAUSE_OFF_GLASS:
        describe_off_glass(module, at, text);
        return true;
    case OLEDSIM_CAUSE_WRONG_MODE:
        describe_wrong_mode(module, at, text);
        return true;
    default:
        return false;
    }
}
