"""Seeded random programs must compute and count as they do on avr8js, an independent simulator.

avr8js is found through NODE_PATH or in build/node_modules. OLEDSIM_SEEDS=200 hunts for longer."""

import os
import pathlib
import random
import shutil
import subprocess
import unittest

import harness
import toolchain

SEEDS = range(int(os.environ.get("OLEDSIM_SEEDS", "2")))
NODE_ENV = {**os.environ, "NODE_PATH": os.pathsep.join(
    [os.environ.get("NODE_PATH", ""), str(harness.ROOT / "build/node_modules")])}
HAS_PEER = shutil.which("node") and subprocess.run(
    ["node", "-e", "require('avr8js')"], env=NODE_ENV, capture_output=True, check=False).returncode == 0

START = """#include <avr/io.h>
.global main
main: ldi r16, _BV(TXEN0) $ sts UCSR0B, r16 $ rjmp begin
say: lds r17, UCSR0A $ sbrs r17, UDRE0 $ rjmp say $ sts UDR0, r16 $ ret
begin:
"""
END = "cli $ sleep\n"

# Sends the cycles that a block took, SREG, the registers, and a sum of the RAM that it could reach.
# The half carry is left out, since avr8js takes it from bit 0. test_chip.py checks it.
DUMP = """dump: sts 0x502, r16 $ in r16, 0x3F $ andi r16, 0xDF $ sts 0x503, r16 $ sts 0x504, r17 $ sts 0x505, r30
sts 0x506, r31 $ lds r16, TCNT1L $ lds r17, 0x500 $ sub r16, r17 $ rcall say
ldi r30, 2 $ ldi r31, 5
1: ld r16, Z+ $ rcall say $ cpi r30, 7 $ brne 1b
clr r30 $ clr r31
1: ld r16, Z+ $ cpi r30, 18 $ breq 1b $ rcall say $ cpi r30, 30 $ brne 1b
ldi r30, 0 $ ldi r31, 2 $ clr r16
2: ld r17, Z+ $ lsl r16 $ adc r16, r17 $ cpi r31, 4 $ brne 2b
rcall say $ lds r16, 0x502 $ lds r17, 0x504 $ ret
"""
DUMP_BYTES = 36
BLOCKS = 200


def plain_instruction(rng):
    """One instruction that leaves r26 to r31, the pointers, alone."""
    def register(lowest=0, highest=25):
        return f"r{rng.randint(lowest, highest)}"
    byte = rng.choice((0, 1, 0x0F, 0x7F, 0x80, 0xFF, rng.randrange(256), rng.randrange(256)))
    pointer = rng.choice(("X", "X+", "-X", "Y+", "-Y", "Z+", "-Z", f"Y+{rng.randrange(64)}",
                          f"Z+{rng.randrange(64)}"))
    displaced = "d" if pointer[-1].isdigit() else ""
    forms = (
        ("add adc sub sbc and or eor cp cpc mov mul", f"{register()}, {register()}"),
        ("subi sbci andi ori cpi ldi", f"{register(16)}, {byte}"),
        ("com neg inc dec asr lsr ror swap", register()),
        ("adiw sbiw", f"r24, {rng.randrange(64)}"),
        ("muls", f"{register(16)}, {register(16)}"),
        ("mulsu fmul fmuls fmulsu", f"{register(16, 23)}, {register(16, 23)}"),
        ("movw", f"r{2 * rng.randrange(13)}, r{2 * rng.randrange(16)}"),
        ("bst bld", f"{register()}, {rng.randrange(8)}"),
        ("bset bclr", rng.randrange(7)),
        ("sbi cbi", f"0x1E, {rng.randrange(8)}"),
        ("in", f"{register()}, 0x1E"),
        ("out", f"0x1E, {register()}"),
        ("lds", f"{register()}, {0x280 + byte}"),
        ("sts", f"{0x280 + byte}, {register()}"),
        (f"ld{displaced}", f"{register()}, {pointer}"),
        (f"st{displaced}", f"{pointer}, {register()}"),
        ("lpm", f"{register()}, {rng.choice(('Z', 'Z+'))}"))
    names, operands = rng.choice(forms[:3] * 3 + forms)
    name = rng.choice(names.split())
    # Against the manual, avr8js inverts Z after FMULSU, and leaves V clear after NEG of 80h.
    return f"{name} {operands}" + {"fmulsu": " $ clz", "neg": " $ clv $ cls"}.get(name, "")


def step(rng):
    """An instruction, alone or behind a skip, a branch or a call."""
    bit, inner = rng.randrange(8), plain_instruction(rng)
    return rng.choice((inner,) * 8 + (
        f"{rng.choice(('sbrc', 'sbrs'))} r{rng.randrange(32)}, {bit} $ {inner}",
        f"{rng.choice(('sbic', 'sbis'))} 0x1E, {bit} $ {inner}",
        f"cpse r{rng.randrange(3)}, r{rng.randrange(3)} $ {inner}",
        f"{rng.choice(('brbs', 'brbc'))} {rng.choice((0, 1, 2, 3, 4, 6))}, 3f $ {inner} $ 3:",
        f"sbrc r{rng.randrange(32)}, {bit} $ jmp 3f $ {inner} $ 3:",
        f"{rng.choice(('call', 'rcall'))} 3f $ rjmp 4f $ 3: {inner} $ ret $ 4:",
        f"push r{rng.randrange(32)} $ {inner} $ pop r{rng.randrange(26)}"))


def instruction_program(blocks):
    lines = [START, "rjmp 5f", DUMP, "5: ldi r16, 1 $ sts TCCR1B, r16"]
    for block in blocks:
        lines += ["lds r26, TCNT1L $ sts 0x500, r26"]
        lines += [f"ldi r{low}, 0xC0 $ ldi r{low + 1}, 2" for low in (26, 28, 30)]
        lines += [block, "call dump"]
    return "\n".join(lines + [END])


TIMER_PROGRAM = """#include <avr/interrupt.h>
#include <avr/io.h>
static volatile uint16_t counts[3];
ISR(TIMER{n}_OVF_vect) {{ counts[0]++; }}
ISR(TIMER{n}_COMPA_vect) {{ counts[1]++; }}
ISR(TIMER{n}_COMPB_vect) {{ counts[2]++; }}
int main(void) {{
    UCSR0B = _BV(TXEN0);
    {top} OCR{n}A = {a}; OCR{n}B = {b};
    TCCR{n}A = {mode} & 3; TCCR{n}B = ({mode} >> 2) << 3 | {select};
    TIMSK{n} = 7; sei();
    OCR{clock}A = 249; TCCR{clock}A = 2; TCCR{clock}B = {clock_select};
    for (uint8_t i = 0; i < 10; i++) {{
        loop_until_bit_is_set(TIFR{clock}, OCF{clock}A); TIFR{clock} = _BV(OCF{clock}A);
    }}
    cli();
    for (uint8_t i = 0; i < 6; i++) {{
        loop_until_bit_is_set(UCSR0A, UDRE0); UDR0 = ((volatile uint8_t *)counts)[i];
    }}
    __asm__("sleep");
}}
"""


def timer_program(rng):
    """Counts one timer's interrupts for 640,000 cycles of another's."""
    timer = rng.choice((0, 1, 1, 2))
    top = rng.randrange(100, 3000 if timer == 1 else 255)
    modes = [mode for mode in range(16) if mode != 13] if timer == 1 else (0, 1, 2, 3, 5, 7)
    mode = rng.choice(modes)
    # avr8js lets a compare value above the top match, which the datasheet does not.
    fixed_top = {1: 255, 2: 511, 3: 1023, 5: 255, 6: 511, 7: 1023}.get(mode) if timer == 1 else None
    top = min(top, fixed_top or top)
    a = top - 1 if timer == 1 and mode in (8, 10, 12, 14) or top == fixed_top else top
    return TIMER_PROGRAM.format(n=timer, mode=mode, a=a, b=rng.randrange(1, a),
                                top=f"ICR1 = {top};" if timer == 1 else "",
                                select=rng.randint(2, 4), clock=2 if timer == 0 else 0,
                                clock_select=6 if timer == 0 else 4)


@toolchain.needed
@unittest.skipUnless(HAS_PEER, "needs node and avr8js")
class Peer(harness.TestCase):
    def run_both(self, name, source):
        self.write(name, source)
        toolchain.gcc(self.folder, "atmega328p", "-o", "p.elf", name)
        subprocess.run(["avr-objcopy", "-O", "binary", "p.elf", "p.bin"], cwd=self.folder, check=True)
        theirs = subprocess.run(["node", pathlib.Path(__file__).with_name("peer.js"), "3e6", "p.bin"],
                                cwd=self.folder, env=NODE_ENV, capture_output=True, text=True,
                                check=True).stdout
        theirs = bytes.fromhex(theirs)
        return self.oledsim("run", "--headless", "p.elf", status=1).stdout[:len(theirs)], theirs

    def test_instructions_and_their_cycles(self):
        for seed in SEEDS:
            rng = random.Random(seed)
            blocks = ["\n".join(step(rng) for _ in range(rng.randint(1, 25))) for _ in range(BLOCKS)]
            ours, theirs = self.run_both("p.S", instruction_program(blocks))
            self.assertEqual(len(theirs), BLOCKS * DUMP_BYTES)
            for index, block in enumerate(blocks):
                # The datasheet gives CBI and a pre-decrement two cycles; avr8js, one and three.
                skips_cycles = "-" in block or "cbi" in block
                dump = slice(index * DUMP_BYTES + skips_cycles, (index + 1) * DUMP_BYTES)
                self.assertEqual(ours[dump].hex(" "), theirs[dump].hex(" "), f"seed {seed}:\n{block}")

    def test_timers(self):
        """The two start their prescalers at different phases, so a count may differ by one."""
        for seed in range(3 * len(SEEDS)):
            source = timer_program(random.Random(seed))
            ours, theirs = (list(memoryview(sent).cast("H")) for sent in self.run_both("p.c", source))
            with self.subTest(seed=seed):
                self.assertEqual(len(theirs), 3)
                self.assertLessEqual(max(abs(a - b) for a, b in zip(ours, theirs)), 1,
                                     f"{ours} against {theirs}\n{source.splitlines()[8:10]}")


if __name__ == "__main__":
    harness.main()
