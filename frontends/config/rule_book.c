#include "config/rule_book.h"

#include <strings.h>

static const rule_entry rules[] = {
    {"timing.tcycle", "error",
     "The clock period, or the time from one access to the next, is too short.",
     "The clock is too fast: raise its divider."},
    {"timing.tcycle_W", "error", "The time from a write to the next access is too short.",
     "The clock is too fast: raise its divider."},
    {"timing.tcycle_R", "error", "The time from a read to the next access is too short.",
     "The clock is too fast: raise its divider."},
    {"timing.tCLKL", "error", "The clock is low too briefly.",
     "The clock is low for too short a time: slow it down or even out its duty cycle, and look for "
     "glitches."},
    {"timing.tCLKH", "error", "The clock is high too briefly.",
     "The clock is high for too short a time: slow it down or even out its duty cycle, and look "
     "for glitches."},
    {"timing.tAS", "error", "The set-up time of D/C# or R/W# is too short.",
     "D/C# (or R/W#) changes too late: set it at least a clock before the access begins."},
    {"timing.tAH", "error", "The hold time of D/C# or R/W# is too short.",
     "D/C# (or R/W#) changes too soon: hold it until the byte has been latched."},
    {"timing.tCSS", "error", "The first SCLK rise comes too soon after CS# falls.",
     "The clock starts too soon after CS# falls: add a delay after selecting the chip."},
    {"timing.tCSH", "error", "CS# rises too soon after the last SCLK rise, or before RD# does.",
     "CS# rises too soon: hold it until the last clock or the read strobe is over."},
    {"timing.tCS", "error", "The strobe falls before CS# does.",
     "The strobe comes before CS#: select the chip first, or at the same instant."},
    {"timing.tCSF", "error", "WR# falls too soon after CS# has risen.",
     "The next write strobe comes too soon after the chip is deselected: add an idle clock after "
     "CS# rises."},
    {"timing.tDSW", "error", "The set-up time of write data is too short.",
     "The data come too late: put them out earlier, or latch them later."},
    {"timing.tDHW", "error", "The hold time of write data is too short.",
     "The data change too soon after they are latched: hold them a clock longer."},
    {"timing.tDW", "error", "Write data are stable too briefly in all.",
     "The data are stable for too short a time in all: put them out earlier or hold them longer."},
    {"timing.tPWLW", "error", "A write strobe is too short.",
     "The strobe is too short: add wait states to it."},
    {"timing.tPWLR", "error", "A read strobe is too short.",
     "The strobe is too short: add wait states to it."},
    {"timing.tPWHW", "error", "The rest after a write is too short.",
     "The strobe rests too briefly between accesses: add an idle clock."},
    {"timing.tPWHR", "error", "The rest after a read is too short.",
     "The strobe rests too briefly between accesses: add an idle clock."},
    {"timing.PWCSL_W", "error", "A write access is too short.",
     "The access is too short: keep the strobe and CS# active for longer."},
    {"timing.PWCSL_R", "error", "A read access is too short.",
     "The access is too short: keep the strobe and CS# active for longer."},
    {"timing.PWCSH_W", "error", "The rest after a write access is too short.",
     "The bus rests too briefly between accesses: add an idle clock."},
    {"timing.PWCSH_R", "error", "The rest after a read access is too short.",
     "The bus rests too briefly between accesses: add an idle clock."},
    {"timing.tACC", "warning",
     "A read ends before the chip promises its data. The shortest legal strobe does so too, hence "
     "only a warning.",
     "The read ends before the chip promises its data, so the host may sample rubbish: lengthen "
     "the read strobe to tACC plus the host's own set-up time."},
    {"timing.tOH", "error", "The host drives the bus before the chip has promised to release it.",
     "The host drives D7..D0 while the chip may still be driving them: leave the bus released for "
     "longer after a read."},
    {"timing.tDHR", "error", "The chip's promise to hold read data. No host can break it.",
     "The chip holds read data only this long: sample them before the read ends."},
    {"timing.tHSTART", "error", "SCL falls too soon after a START.",
     "SCL falls too soon after the START: add a delay between SDA falling and SCL falling."},
    {"timing.tHIGH", "warning",
     "SCL is high for less than the I2C standard's 600 ns, on a chip whose table has no such row.",
     "Keep SCL high for at least 600 ns: slow the clock, or even out its duty cycle."},
    {"timing.tLOW", "note or warning",
     "SCL is low for less than the I2C standard's 1300 ns, on a chip whose table has no such row. "
     "From 1200 ns it is a note, since a square 400 kHz clock is common and works.",
     "Keep SCL low for at least 1300 ns: slow the clock a little, or give its low half the larger "
     "share."},
    {"timing.tHD_IN", "warning",
     "SDA changes too soon after SCL falls. The I2C standard allows 0, hence only a warning.",
     "SDA changes soon after SCL falls. The I2C standard allows it and most modules cope; to meet "
     "the manual, raise the master's SDA hold time."},
    {"timing.tHD_OUT", "error",
     "The chip's promise to hold SDA after SCL falls. No host can break it.",
     "This is the chip's own promise for its ACK; nothing in the host governs it."},
    {"timing.tSD", "error", "The set-up time of SDA is too short.",
     "SDA settles too late: change it earlier in SCL's low time, or use stronger pull-ups."},
    {"timing.tSSTART", "error", "A repeated START comes too soon after SCL rises.",
     "The repeated START comes too soon after SCL rises: add a delay before SDA falls."},
    {"timing.tSSTOP", "error", "A STOP comes too soon after SCL rises.",
     "The STOP comes too soon after SCL rises: add a delay before SDA rises."},
    {"timing.tIDLE", "error", "A START comes too soon after a STOP.",
     "The next START comes too soon after the STOP: leave the bus free for longer."},
    {"timing.tR", "error",
     "An edge takes too long from 20 % to 80 % of VDD. Only an analog input shows it.",
     "The edge is too slow: raise the pin's drive strength, or shorten the wires. Check too that "
     "--vdd is the logic supply."},
    {"timing.tF", "error",
     "An edge takes too long from 80 % to 20 % of VDD. Only an analog input shows it.",
     "The edge is too slow: raise the pin's drive strength, or lower any series resistance. Check "
     "too that --vdd is the logic supply."},

    {"bus.no-traffic", "error",
     "No byte reached the chip, or all came while RES# was low or VDD was off.",
     "Check the pin map, the bus, the polarity of CS# and RES#, and that the input covers a "
     "transfer."},
    {"bus.wrong-address", "error", "I2C transfers were seen, and none was to the module.",
     "Use the 7-bit address 3Ch, or 3Dh with SA0 high. 78h and 7Ah are their 8-bit forms."},
    {"bus.no-ack", "note or warning",
     "A note if a capture never shows the module acknowledge. A warning if only some transfers or "
     "bytes were refused, and those are not obeyed.",
     "No ACK at all is harmless if D2 is unconnected. Otherwise check the module's supply, wiring "
     "and SA0 strap, and wait for it to start."},
    {"bus.control-byte", "warning", "An I2C control byte has one of its low six bits set.",
     "After the address, send 00h before commands and 40h before data."},
    {"bus.partial-byte", "warning",
     "CS#, a START or a STOP cut a byte short, other than at the input's own start or end.",
     "Let the byte finish before ending the transfer, and look for glitches on the clock."},
    {"bus.unknown-level", "error", "X or Z was latched.",
     "Drive the pin, and initialise whatever feeds it."},
    {"bus.during-reset", "warning", "A byte was sent while RES# was low.",
     "Raise RES# before the first command."},
    {"bus.spi-mode", "warning", "SDIN changes as SCLK rises, as in SPI mode 1 or 2.",
     "Use mode 0 or 3."},
    {"bus.dc-moved", "warning",
     "D/C# or R/W# changed inside a parallel access, or inside an SPI byte on a chip that forbids "
     "it.",
     "Set it before the byte and hold it to the end."},
    {"bus.strobe-order", "warning",
     "CS# ended an 8080 access, on a chip whose manual does not describe that form.",
     "Lower CS# before the strobe, and raise it after."},
    {"bus.commands-as-data", "warning",
     "A set-up, or pointer commands over and over, went into RAM as data.",
     "Send commands with D/C# low. On I2C, begin a new transfer with control byte 00h."},
    {"bus.data-as-commands", "warning",
     "Pixels ran as commands, because D/C# or an I2C control byte was wrong or late.",
     "Change D/C# only while the bus is idle. On I2C, send pixels after control byte 40h."},
    {"bus.bit-order", "warning", "A set-up arrived with the bits of each byte reversed.",
     "Send the most significant bit first. On a parallel bus, check the order of D0 to D7."},
    {"bus.both-strobes", "error", "RD# and WR# were both low while the chip was selected.",
     "Tie an unused RD# high."},
    {"bus.contention", "warning", "The host drives a line while the chip does, so that it is X.",
     "Release SDA for the ACK, and D7..D0 for a read."},
    {"bus.glitch", "warning",
     "A clock, strobe or select has a runt or zero-width pulse, or an I2C line has a pulse under "
     "50 ns. The pulse is ignored.",
     "Drive the pin from a register, and look for ringing and crosstalk."},
    {"bus.level", "error or warning",
     "An error if an analog input stays past its absolute maximum or never reaches a valid level. "
     "A warning if a pulse or a latched level lies between VIL and VIH.",
     "Match the host's logic levels to the module's VDD, and give that supply with --vdd."},
    {"bus.gap", "note",
     "The record has a gap, as $dumpoff leaves, so part of the traffic was not checked.",
     "Record the whole run."},
    {"bus.undersampled", "warning or error",
     "A capture has many pulses of one sample, and its bytes came out broken. It is an error if "
     "most transfers did, since nothing was really checked.",
     "Sample at four times the bus clock or more, or slow the bus for the capture."},
    {"bus.unused-signal", "warning",
     "Pin finding left out a signal that moves like a pin of this bus, or is named for one.",
     "Give it to its pin with --pin, or say that the pin is tied, as in --pin cs=low."},
    {"bus.crossed-pins", "error or warning",
     "Signals that are named for their pins carry each other's traffic. In a simulation the names "
     "are obeyed, and it is an error. In a capture the traffic decides, and it is a warning.",
     "Uncross the wires. If only the labels are wrong, give the pins with --pin."},
    {"bus.other-display", "warning", "The input drives a second display that is not being checked.",
     "Check both with --panel, or waive this rule."},
    {"script.mixed-numbers", "warning",
     "A transfer in a bus script mixes marked hex, such as 0xA8, with a bare number, such as 31. A "
     "script reads both as hex, where C would read the second as decimal.",
     "Write every byte of the line in the same form: decimal 31 is 0x1F."},

    {"reset.pulse-width", "error or warning",
     "RES# was low for less than the chip needs. It is a warning if only the manual's power-on "
     "sequence asks for longer.",
     "Hold it low for as long as the hint says, which depends on the chip and its VDD."},
    {"reset.recovery", "warning",
     "A byte came sooner after a reset than the chip's manual or the module's maker allows.",
     "Wait 3 us after RES# rises."},
    {"reset.held", "warning",
     "RES# is still low at the end, and the display had not been switched off.",
     "RES# is active low: pulse it, then leave it high."},
    {"reset.floating", "warning",
     "RES# is X or Z while bytes arrive. An RTL port that is left out is not floating.",
     "Drive RES#, or tie it high."},
    {"reset.missing", "note", "Bytes came after VDD rose, with no reset in between.",
     "Pulse RES# after power-up, unless the board does."},

    {"command.unknown", "warning",
     "The chip lacks this opcode. It is skipped, and its arguments run as opcodes.",
     "Remove it, or choose the driver's variant for this chip. The hint names the chips that have "
     "it."},
    {"command.other-chip", "note or warning",
     "The commands fit another chip of the family better. It is a warning if they are for a "
     "controller that oledsim does not emulate.",
     "Harmless if the picture is right. Otherwise choose the right driver, or the right --module."},
    {"command.extension", "note",
     "The chip obeyed a command that only the manual of its later revision has.",
     "Nothing, unless the firmware must run on parts of the first revision."},
    {"command.bad-argument", "note or warning",
     "A value is outside the manual. It is a warning where it changes the picture.",
     "Send a listed value. Ranges end at the last index, not at a count."},
    {"command.data-in-arguments", "error",
     "D/C# was high while a command still waited for arguments.",
     "Send arguments as commands, with D/C# low."},
    {"command.unfinished", "note or warning",
     "The input ended, or a new opcode came, while a command still waited for arguments. It is a "
     "note where the host "
     "seems to have been still sending.",
     "Send as many arguments as this chip takes; scroll commands differ between chips."},
    {"command.argument-level", "warning",
     "Arguments came with D/C# low to a chip that takes them with D/C# high.",
     "Send only the opcode with D/C# low."},
    {"command.stray-data", "warning",
     "Bytes with D/C# high were neither arguments nor RAM data after a write command, and were "
     "dropped.",
     "Send 5Ch before RAM data, and as many arguments as each command takes."},
    {"command.missing", "warning",
     "A command came without another that the manual asks for with it.",
     "Send the command that the hint names."},
    {"command.wrong-mode", "note",
     "A pointer command came in an addressing mode for which the manual does not allow it.",
     "Use 00h-1Fh and B0h-B7h in page mode, and 21h and 22h in the other two modes."},
    {"command.locked", "warning", "A locked chip ignored a command or a RAM access.",
     "Send FD 12 first, and then any second unlock that the hint names."},
    {"command.beyond-ram", "warning", "Data went to an address past the end of RAM, and were lost.",
     "Keep the pointer and the window within RAM."},

    {"scroll.while-active", "warning",
     "RAM was accessed, or a scroll was set up, while a scroll was running.",
     "Send 2Eh first, and rewrite RAM after it."},
    {"scroll.no-setup", "warning", "2Fh came with no valid scroll set-up.",
     "Send 26h, 27h, 29h or 2Ah first."},
    {"scroll.too-soon", "warning",
     "Two content scrolls (2Ch, 2Dh) came less than two frames apart.",
     "Wait two frame periods after each."},

    {"power.no-panel-supply", "error", "The display stays on with neither the charge pump nor VCC.",
     "Switch the pump on before AFh (the hint gives the bytes), or supply VCC and say --vcc "
     "external."},
    {"power.supply-assumed", "warning",
     "--module auto chose a module with no charge pump, and nothing else speaks for that one.",
     "Switch the pump on with 8D 14 before AFh, or name the module with --module."},
    {"power.sequence", "error, warning or note",
     "An error if VBAT or VCC is on, or a byte is sent, without VDD. A warning if the recommended "
     "order is not kept or a recommended delay is cut short, and a note for the delay before the "
     "first command.",
     "Up: VDD, reset, panel supply, 100 ms, AFh. Down: AEh, panel supply off, 100 ms, VDD off."},
    {"power.range", "error or warning",
     "An error if a rail is past its absolute maximum, a warning if it is outside its operating "
     "range.",
     "`oledsim modules ID` gives the ranges."},

    {"ram.page-wrap", "warning",
     "In page mode a full-width run wraps round, or a run covers the page several times.",
     "Start each page at the first column of the glass. For a whole frame at once, send 20 00 "
     "first."},
    {"ram.frame-start", "warning", "A whole frame starts away from its window's origin.",
     "Send both 21h and 22h before each frame."},
    {"ram.window-size", "warning", "A run does not fit the window that was just set for it.",
     "Give 21h and 22h the first and the last index of what is sent, not a count."},
    {"picture.spoiled", "error",
     "The glass ends dark, all on, noisy or with wrong rows, and another finding says why.",
     "Mend the finding that the hint names."},
    {"picture.never-on", "warning", "Data arrived, but the display was never switched on.",
     "Send AFh, or say --assume-init for a capture that starts late."},
    {"picture.unwritten-ram", "warning", "Power-on noise was visible on the glass.",
     "Write all of the RAM that the glass shows before AFh."},
    {"picture.com-layout", "warning",
     "The multiplex ratio or the COM layout does not suit this glass.",
     "Send the multiplex ratio and layout that the hint gives, or name your glass with --module."},
    {"picture.dark", "warning",
     "The glass ends dark because a reset undid the set-up, or the drawing lies where the glass "
     "does not show it.",
     "Initialise after the last reset. Check the first page and column, and the display offset."},
    {"picture.all-on", "warning", "The input ends under A5h (all dots on), with a drawing in RAM.",
     "Send A4 to show RAM."},
    {"picture.off-glass", "warning",
     "A drawing as wide as the glass starts at another column than the glass does.",
     "Add the glass's first column, which the hint gives, to every column address."},
    {"picture.flicker", "warning",
     "The same picture is cleared and redrawn, or the set-up is repeated, again and again.",
     "Draw over the old picture without clearing it, and send the set-up only once."},
    {"picture.dim", "warning",
     "The glass has no IREF resistor, and the internal current reference is off.",
     "Send AD 30 before AFh."},
    {"picture.mirrored", "note", "The segment and COM remaps end as a mirror image.",
     "Send A1 C8, or A0 C0 to turn the picture by 180 degrees. Then draw it again."},
    {"picture.mismatch", "error", "The picture differs from --expect.",
     "Look at the difference image, and store the new picture if it is right."},
};

size_t rule_book_count(void)
{
    return sizeof rules / sizeof rules[0];
}

const rule_entry *rule_book_at(size_t index)
{
    return index < rule_book_count() ? &rules[index] : NULL;
}

const rule_entry *rule_book_find(const char *name)
{
    for (size_t i = 0; i < rule_book_count(); i++) {
        if (strcasecmp(rule_book_at(i)->name, name) == 0) {
            return rule_book_at(i);
        }
    }
    return NULL;
}
