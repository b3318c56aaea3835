/* bus.* */
#include <string.h>

#include "report/wording/phrases.h"

typedef struct {
    char text[64];
} pin_list;

static pin_list name_pins(oledsim_bus bus, uint32_t pins)
{
    bool is_i2c = bus == OLEDSIM_BUS_I2C;
    bool is_6800 = bus == OLEDSIM_BUS_6800;
    bool is_parallel = is_6800 || bus == OLEDSIM_BUS_8080;
    const struct {
        uint32_t pins;
        const char *name;
    } names[] = {
        {is_parallel ? OLEDSIM_PIN_DATA : 0, "D7..D0"},
        {is_parallel ? 0 : OLEDSIM_PIN_SCLK, is_i2c ? "SCL" : "SCLK"},
        {is_parallel ? 0 : OLEDSIM_PIN_SDIN, is_i2c ? "SDA" : "SDIN"},
        {OLEDSIM_PIN_CS_N, "CS#"},
        {OLEDSIM_PIN_DC, "D/C#"},
        {OLEDSIM_PIN_RES_N, "RES#"},
        {OLEDSIM_PIN_WR_N, is_6800 ? "R/W#" : "WR#"},
        {OLEDSIM_PIN_RD_N, is_6800 ? "E" : "RD#"},
    };
    pin_list list = {""};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        size_t used = strlen(list.text);
        if (pins & names[i].pins) {
            snprintf(list.text + used, sizeof list.text - used, "%s%s", used > 0 ? ", " : "",
                     names[i].name);
        }
    }
    return list;
}

static void describe_no_traffic(const oledsim_config *config, const oledsim_occurrence *at,
                                finding_text *text)
{
    long long edges = at->detail[0];
    if (at->detail[2] > 0) {
        SAY("no byte reached the chip: RES# was low or VDD was off for all %lld of them",
            (long long)at->detail[2]);
        HINT("RES# is active low: leave it high after its pulse, with VDD on. Check too that --pin "
             "res= and vdd= name the right signals.");
    } else if (edges == 0) {
        SAY("no byte reached the chip");
        HINT("The clock or strobe never moves. Check that the host starts, and that the run covers "
             "a transfer. Check that --pin and --bus name the right signals. For an analog "
             "capture, --vdd must be the logic supply, and --pin must name its channels.");
    } else if (config->bus == OLEDSIM_BUS_I2C) {
        SAY("no byte reached the chip, though SCL moved %lld times", edges);
        HINT("No transfer carried a command or data. SCL and SDA may be swapped, the bus may not "
             "be I2C, or the host only probed for the module. Check --pin and --bus.");
    } else if (at->detail[1] == 0) {
        SAY("no byte reached the chip: CS# was high for all %lld clock or strobe edges", edges);
        HINT("CS# is active low. Drive it low during a transfer, or tie it to ground. Check too "
             "that --pin cs= names the right signal.");
    } else {
        SAY("no byte reached the chip, in %lld clock or strobe edges", edges);
        HINT("No whole byte was sent while the chip was selected. Check --pin and --bus.");
    }
}

static void describe_wrong_address(const oledsim_occurrence *at, finding_text *text)
{
    unsigned seen = (unsigned)at->detail[0];
    unsigned strap = (unsigned)at->detail[1];
    if (strap != 0) {
        SAY("I2C transfers went to %02Xh, and none to the module at %02Xh", seen, strap);
    } else {
        SAY("I2C transfers went to %02Xh, and none to the module at 3Ch or 3Dh", seen);
    }
    if (seen >> 2 == 0x1E) {
        HINT("%02Xh is the 8-bit form: use %02Xh. The number printed on the board includes the "
             "R/W# bit.",
             seen, seen >> 1);
    } else if (seen == 0x1E) {
        HINT(
            "1Eh is 3Ch halved: this I2C library wants the 8-bit form, so give it 78h (3Ch << 1).");
    } else if (seen == 0x70 || seen == 0x74) {
        HINT("%02Xh is the 8-bit form shifted once more: give this I2C library %02Xh. (70h may "
             "also be "
             "a multiplexer that has yet to be passed.)",
             seen, 0x3C + (seen == 0x74));
    } else if (seen >> 1 == 0x1E) {
        HINT("D/C# is the SA0 strap on I2C: low gives 3Ch and high 3Dh. Send to %02Xh, move the "
             "strap, or "
             "say --address %02X.",
             seen ^ 1, seen);
    } else {
        HINT("The module answers at the 7-bit address 3Ch, or 3Dh with D/C# (SA0) high. Check the "
             "driver's address, and that the input covers its transfers.");
    }
}

static void describe_refusal(const oledsim_occurrence *at, finding_text *text)
{
    unsigned address = (unsigned)at->detail[0];
    if (at->detail[2] != 0) {
        SAY("the first transfers to %02Xh were not acknowledged, though later ones were; the "
            "picture assumes that the module heard them",
            address);
    } else if (at->detail[1] < 0) {
        SAY("a transfer to %02Xh was not acknowledged, though others were, so it is not obeyed",
            address);
    } else {
        SAY("the byte %02Xh was not acknowledged, though others were, so it is not obeyed",
            (unsigned)at->detail[1]);
    }
    HINT("A module refuses transfers until its supply is up and its reset is over: wait 100 ms "
         "after power-up, and repeat a transfer that fails. Later refusals point to noise, weak "
         "pull-ups or a loose wire.");
}

/* Faults of a wire's voltage or drive, which the bytes need not show. */
static bool describe_signal(const oledsim_config *config, const oledsim_occurrence *at,
                            finding_text *text)
{
    pin_list pins = name_pins(config->bus, (uint32_t)at->detail[0]);
    double volts = (double)at->detail[1] / 1000;
    double limit = (double)at->detail[2] / 1000;
    const char *level = volts < limit ? "high" : "low";
    switch (at->cause) {
    case OLEDSIM_CAUSE_CONTENTION:
        SAY("%s is X while the chip drives it, so the host is driving it too", pins.text);
        HINT("%s", config->bus == OLEDSIM_BUS_I2C
                       ? "SDA is open-drain: drive it low or release it (Z), and never drive it "
                         "high."
                       : "Release D7..D0 (Z) before a read begins.");
        return true;
    case OLEDSIM_CAUSE_SPIKE:
        SAY("%s has a pulse of %s; an I2C input filters out those under %s", pins.text,
            format_time(at->detail[1]).text, format_time(at->detail[2]).text);
        HINT("The pulse was ignored. If it is noise, shorten the wires or use stronger pull-ups. "
             "If it was meant as a clock, lengthen it.");
        return true;
    case OLEDSIM_CAUSE_ZERO_WIDTH:
        SAY("%s has a pulse of no width", pins.text);
        HINT("The pulse was ignored, but in hardware it may be wide enough to act. Drive the pin "
             "straight from a register, with no logic after it.");
        return true;
    case OLEDSIM_CAUSE_RUNT:
        SAY("%s has a runt pulse, which turns back at %.2f V", pins.text, volts);
        HINT("The pulse was ignored, but a real input may take it for an edge. Shorten the wires, "
             "or add a series resistor against ringing.");
        return true;
    case OLEDSIM_CAUSE_OVERDRIVEN:
        SAY("%s stays at %.2f V, past the absolute limit of %.2f V", pins.text, volts, limit);
        HINT("The inputs take -0.3 V to VDD + 0.3 V, and 5 V logic can destroy them: add a level "
             "shifter. If the board has one, probe after it, or give the logic supply with --vdd.");
        return true;
    case OLEDSIM_CAUSE_NEVER_VALID:
        SAY("%s never gets beyond %.2f V, and a valid %s begins at %.2f V", pins.text, volts, level,
            limit);
        HINT("The host's logic levels do not suit the module's VDD: add a level shifter, or pull "
             "up to VDD. If the module runs at another VDD, give it with --vdd.");
        return true;
    case OLEDSIM_CAUSE_WEAK_LEVEL:
        SAY("%s gets only to %.2f V, and a valid %s begins at %.2f V", pins.text, volts, level,
            limit);
        HINT("The chip may read this level either way. Use a stronger driver or pull-up, or a "
             "slower clock, and check that --vdd is the logic supply.");
        return true;
    default:
        return false;
    }
}

static void describe_partial_byte(const oledsim_config *config, const oledsim_occurrence *at,
                                  finding_text *text)
{
    bool is_i2c = config->bus == OLEDSIM_BUS_I2C;
    SAY("%s cut a word short after %d of its %d bits, and it was lost",
        is_i2c ? "a START or STOP" : "CS#", (int)at->detail[0], (int)at->detail[1]);
    if (is_i2c) {
        HINT("SDA moved while SCL was high. Change it only while SCL is low, and look for noise.");
    } else if (at->detail[2] != 0) {
        HINT("SCLK moved to a new idle level after CS# fell, and the chip took that for a clock, "
             "so every byte is one bit off. Set the SPI mode (SPI.beginTransaction) before "
             "lowering CS#.");
    } else {
        HINT("Wait until the peripheral is idle before raising CS#. Check too for glitches on "
             "SCLK, and the word length: 8 bits on 4-wire SPI, 9 on 3-wire.");
    }
}

bool describe_bus(const oledsim_config *config, const oledsim_occurrence *at, finding_text *text)
{
    int first = (int)at->detail[0];
    switch (at->cause) {
    case OLEDSIM_CAUSE_NO_TRAFFIC:
        describe_no_traffic(config, at, text);
        return true;
    case OLEDSIM_CAUSE_WRONG_ADDRESS:
        describe_wrong_address(at, text);
        return true;
    case OLEDSIM_CAUSE_NO_ACK:
        SAY("nothing acknowledged address %02Xh on the wire; the picture assumes that a module "
            "heard it",
            first);
        HINT("A module with D2 unconnected works without an ACK. If the real screen is blank, "
             "check its "
             "supply, wiring, RES# and the SA0 strap (3Ch or 3Dh).");
        return true;
    case OLEDSIM_CAUSE_REFUSED:
        describe_refusal(at, text);
        return true;
    case OLEDSIM_CAUSE_GAP:
        SAY("the record has a gap here, and what was sent in it is unknown");
        HINT("The picture may lack what was drawn in the gap. To check all of the traffic, remove "
             "$dumpoff from the bench.");
        return true;
    case OLEDSIM_CAUSE_CONTROL_BYTE:
        SAY("%02Xh was taken as a control byte, whose low six bits should be 0", first);
        HINT(
            "The control byte is probably missing. After the address send 00h and then commands, "
            "or 40h "
            "and then data; after 80h or C0h, only one byte follows before the next control byte.");
        return true;
    case OLEDSIM_CAUSE_PARTIAL_BYTE:
        describe_partial_byte(config, at, text);
        return true;
    case OLEDSIM_CAUSE_UNKNOWN_LEVEL:
        SAY("X or Z was latched on %s", name_pins(config->bus, (uint32_t)first).text);
        HINT("The signal is undriven, driven twice, or comes from a register or memory that was "
             "never "
             "initialised.");
        return true;
    case OLEDSIM_CAUSE_DURING_RESET:
        SAY("a byte was sent while RES# was low, and was lost");
        HINT("RES# is active low: raise it before the first command, and keep it high.");
        return true;
    case OLEDSIM_CAUSE_SPI_MODE:
        SAY("SDIN changes as SCLK rises, which is SPI mode %d", first);
        HINT("The chip samples on the rising edge: use mode 0 (CPOL 0, CPHA 0) or mode 3 (CPOL 1, "
             "CPHA 1).%s",
             config->resolution > 0 ? " If the host does, sample faster: this capture cannot tell "
                                      "which of the two edges came first."
                                    : "");
        return true;
    case OLEDSIM_CAUSE_DC_MOVED:
        SAY("%s changed in the middle of a byte or access",
            name_pins(config->bus, (uint32_t)first).text);
        HINT("Set it before the byte begins and hold it to the end. Its level at the latching edge "
             "was taken.");
        return true;
    case OLEDSIM_CAUSE_STROBE_ORDER:
        SAY("CS# ended the access, a form that the %s manual does not describe",
            oledsim_chip_name(config->module->chip));
        HINT("Lower CS# before the strobe and raise it after, or move both together. The byte was "
             "latched.");
        return true;
    case OLEDSIM_CAUSE_BOTH_STROBES:
        SAY("RD# and WR# were both low while the chip was selected");
        HINT("Tie RD# high if the host never reads. If these pins are E and R/W#, say --bus 6800.");
        return true;
    case OLEDSIM_CAUSE_UNDERSAMPLED:
        SAY("the sample rate, %s, seems too low for this bus: %lld pulses last a single sample, "
            "and shorter ones are lost",
            format_hertz((double)OLEDSIM_S / (double)at->detail[1]).text, (long long)at->detail[0]);
        HINT("The picture and the other findings may come from the capture and not from the host. "
             "Sample at four times the bus clock or more, or slow the bus for the capture. If the "
             "rate is that high already, the pulses are glitches.");
        return true;
    case OLEDSIM_CAUSE_MOSTLY_LOST:
        SAY("the sample rate, %s, is too low for this bus: %lld pulses last a single sample, and "
            "most transfers came out broken",
            format_hertz((double)OLEDSIM_S / (double)at->detail[1]).text, (long long)at->detail[0]);
        HINT("Nothing was really checked, and the other findings may come from the capture. Sample "
             "at four times the bus clock or more, or slow the bus for the capture.");
        return true;
    default:
        return describe_signal(config, at, text);
    }
}
