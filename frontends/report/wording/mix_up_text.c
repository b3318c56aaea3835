/* Words for bytes of the wrong kind, in the wrong bit order or for the wrong controller. */
#include "report/wording/phrases.h"

/* The `count` low bytes of a detail, highest first. */
static hex_text unpack_bytes(int64_t packed, size_t count)
{
    uint8_t bytes[sizeof packed] = {0};
    for (size_t i = 0; i < count; i++) {
        bytes[i] = (uint8_t)(packed >> 8 * (count - 1 - i));
    }
    return format_bytes(bytes, count);
}

static const char *how_to_send_commands(oledsim_bus bus)
{
    switch (bus) {
    case OLEDSIM_BUS_I2C:
        return "Send commands in a transfer of their own that begins with control byte 00. After "
               "control byte 40, everything up to the STOP is data.";
    case OLEDSIM_BUS_SPI3:
        return "Send commands with the first of their nine bits 0, and pixels with it 1.";
    default:
        return "Drive D/C# low for commands and high for pixels. Check that the pin is an output, "
               "and is not inverted or swapped with another.";
    }
}

static const char *how_to_send_pixels(oledsim_bus bus)
{
    if (bus != OLEDSIM_BUS_I2C) {
        return how_to_send_commands(bus);
    }
    return "Begin every transfer of pixels with control byte 40. After 00 they run as commands, "
           "and after 80 or C0 every second one is taken for a control byte.";
}

static const char *foreign_chip_name(int64_t kind)
{
    switch (kind) {
    case OLEDSIM_FOREIGN_ST7565:
        return "an LCD controller of the ST7565 kind (ST7567, UC1701)";
    case OLEDSIM_FOREIGN_PCD8544:
        return "a PCD8544 (Nokia 5110) LCD controller";
    case OLEDSIM_FOREIGN_MIPI_DCS:
        return "a colour LCD controller such as the ST7735, ST7789 or ILI9341";
    default:
        return "an e-paper controller such as the SSD1680";
    }
}

bool describe_mix_up(const oledsim_config *config, const oledsim_occurrence *at, finding_text *text)
{
    bool is_parallel = config->bus == OLEDSIM_BUS_6800 || config->bus == OLEDSIM_BUS_8080;
    switch (at->cause) {
    case OLEDSIM_CAUSE_POINTER_AS_DATA:
        SAY("pointer commands, such as %s, went into RAM as data, so the picture is shifted and "
            "has stray dots",
            unpack_bytes(at->detail[0], at->detail[1] ? 1 : 3).text);
        HINT("%s", how_to_send_commands(config->bus));
        return true;
    case OLEDSIM_CAUSE_SETUP_AS_DATA:
        SAY("set-up commands, such as %s, went into RAM as data and were not obeyed",
            unpack_bytes(at->detail[0], 2).text);
        HINT("%s", how_to_send_commands(config->bus));
        return true;
    case OLEDSIM_CAUSE_DC_OFF_BY_ONE:
        SAY("the %s of %lld pixel bytes ran as a command: D/C# changes one byte too %s",
            at->detail[0] ? "first" : "last", (long long)at->detail[1],
            at->detail[0] ? "late" : "early");
        HINT("%s", at->detail[0] ? "Set D/C# before the byte is sent. In RTL, register it together "
                                   "with the byte that it belongs to."
                                 : "Wait until the peripheral is idle, and not only until its "
                                   "buffer is empty, before changing D/C#.");
        return true;
    case OLEDSIM_CAUSE_PIXELS_AS_COMMANDS:
        SAY("a long run of bytes that look like pixels ran as commands");
        HINT("%s", how_to_send_pixels(config->bus));
        return true;
    case OLEDSIM_CAUSE_BIT_ORDER:
        SAY("set-up commands, such as %s, arrived with their bits in reverse order",
            unpack_bytes(at->detail[0], 2).text);
        HINT("%s", is_parallel ? "D0 to D7 are wired, or probed, in reverse order."
                               : "Send the most significant bit first (MSBFIRST).");
        return true;
    case OLEDSIM_CAUSE_FOREIGN_CHIP:
        SAY("this set-up is for %s, not for the %s", foreign_chip_name(at->detail[0]),
            oledsim_chip_name(config->module->chip));
        HINT("If the module is an OLED, choose the driver for the %s. If it does carry that "
             "controller, oledsim cannot check it, and the other findings mean nothing.",
             oledsim_chip_name(config->module->chip));
        return true;
    default:
        return false;
    }
}
