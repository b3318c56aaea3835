"""The chip's own behaviour, against figures from the ATmega328P datasheet."""

import harness
import toolchain
from live_case import LiveCase

PRELUDE = r"""
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/power.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <stdlib.h>
#include <util/delay.h>
#ifndef UDR0
#define UDR0 UDR1
#define UCSR0A UCSR1A
#define UCSR0B UCSR1B
#endif
static volatile unsigned count;
static void put(char c) { UCSR0B |= 0x08; while (!(UCSR0A & 0x20)); UDR0 = c; }
static void say(long n) { char t[12]; for (char *c = ltoa(n, t, 10); *c; c++) put(*c); put(' '); }
static unsigned adc(uint8_t mux) { ADMUX = mux; ADCSRA = 0xC7; while (ADCSRA & 0x40); return ADC; }
"""


@toolchain.needed
class ChipCase(LiveCase):
    def run_main(self, body, *options, handlers="", mcu="atmega328p"):
        """The result has the numbers that were said. Nothing is drawn, so the verdict is a failure."""
        self.write("main.c", f"{PRELUDE}{handlers}\nint main(void) {{ {body} }}\n")
        toolchain.gcc(self.folder, mcu, "-w", "-o", "main.elf", "main.c")
        result = self.run_live(*options, "main.elf", status=1)
        first_line = result.out.split("\n")[0]
        result.said = [] if "Input" in first_line else [int(word) for word in first_line.split()]
        return result

    def said(self, *arguments, **options):
        return self.run_main(*arguments, **options).said


class Cpu(ChipCase):
    def test_a_skip_over_adiw_skips_one_word(self):
        self.assertEqual(self.said("volatile int v = 336; say(v / 16); v = -336; say(v / 16);"),
                         [21, -21])

    def test_the_half_carry_is_the_carry_out_of_four_bits(self):
        checks = "".join(
            f'{{ uint8_t r = a, f; asm volatile("{setup} \\n {name} %0, %2 \\n in %1, 0x3F" : "+r"(r), "=r"(f)'
            f': "r"((uint8_t)b)); count += (f >> 5 & 1) != (((a & 15) {sum_}) >> 4 & 1); }}'
            for setup, name, sum_ in (("", "add", "+ (b & 15)"), ("sec", "adc", "+ (b & 15) + 1"),
                                      ("", "sub", "- (b & 15)"), ("sec", "sbc", "- (b & 15) - 1")))
        body = f"for (int a = 0; a < 256; a += 7) for (int b = 0; b < 256; b++) {{ {checks} }} say(count);"
        self.assertEqual(self.said(body), [0])

    def test_an_access_outside_ram_is_a_warning(self):
        result = self.run_main("*(volatile char *)0x4000 = 1; say(7);")
        self.assertEqual(result.said, [7])
        self.assertRegex(result.err, "warning: .* writes address 4000h, outside RAM")

    def test_a_skipped_waiting_loop_ends_on_the_same_cycle(self):
        """A store keeps the second loop from being skipped. Each takes 6 cycles to go round."""
        body = ('TCCR1B = 1; TCCR0B = 3; TIMSK0 = 1; sei();'
                'asm volatile("1: %s \\n sbis 0x1E, 0 \\n rjmp 1b" ::: "memory"); say(TCNT1);')
        handler = "ISR(TIMER0_OVF_vect) { if (++count == 3) GPIOR0 = 1; }"
        skipped, run = (self.said(body % filler, handlers=handler)
                        for filler in ("nop \\n lds r0, 0x200", "nop \\n sts 0x200, r0"))
        self.assertEqual(skipped, run)
        self.assertAlmostEqual(skipped[0], 3 * 256 * 64, delta=150)

    def test_a_flag_that_was_set_earlier_interrupts_once_it_is_enabled(self):
        body = ("TCCR0B = 1; _delay_us(50); TCCR0B = 0; sei(); say(count); TIMSK0 = 1;"
                'asm("nop"); say(count); say(TIFR0 & 1);')
        self.assertEqual(self.said(body, handlers="ISR(TIMER0_OVF_vect) { count++; }"), [0, 1, 0])

    def test_a_chip_with_three_bytes_of_program_counter(self):
        body = 'TCCR1B = 1; uint8_t a = TCNT1L; asm("rcall 1f \\n rjmp 2f \\n 1: ret \\n 2:"); say((uint8_t)(TCNT1L - a));'
        self.assertEqual([self.said(body, mcu=mcu) for mcu in ("atmega328p", "atmega2560")],
                         [[2 + 3 + 2 + 4], [2 + 4 + 2 + 5]])


class Timers(ChipCase):
    def test_each_mode_has_its_period(self):
        ticks = {1: 510, 3: 2046, 5: 256, 8: 2000, 9: 2000, 10: 2000, 11: 2000, 14: 1001, 15: 1001}
        body = "".join(f"TCCR1B = 0; TCCR1A = 0; TCNT1 = 0; ICR1 = OCR1A = 1000; TCCR1A = {mode & 3};"
                       f"TCCR1B = {mode >> 2 << 3 | 2}; TIFR1 = 1; TCNT2 = 0; TIFR2 = 1; count = 0;"
                       "while (!(TIFR2 & 1)) if (TIFR1 & 1) { TIFR1 = 1; count++; } say(count);"
                       for mode in ticks)
        for mode, counted in zip(ticks, self.said("TCCR2B = 7;" + body), strict=True):
            self.assertAlmostEqual(counted, 256 * 1024 / 8 / ticks[mode], delta=1.6, msg=mode)

    def test_a_timer_that_nobody_watches_keeps_its_place(self):
        body = ("ICR1 = 999; TCCR1A = 2; TCCR1B = 0x19; unsigned a = TCNT1;"
                "__builtin_avr_delay_cycles(1000000 + 250 - 4); say((TCNT1 + 1000 - a) % 1000);")
        self.assertEqual(self.said(body), [250])

    def test_the_32u4_has_a_fourth(self):
        body = "OCR4C = 99; TCCR4B = 5; TIMSK4 = 4; sei(); while (count < 100); cli(); say(TCNT1);"
        said = self.said("TCCR1B = 3;" + body, handlers="ISR(TIMER4_OVF_vect) { count++; }",
                         mcu="atmega32u4")
        self.assertAlmostEqual(said[0], 100 * 100 * 16 / 64, delta=2)


class Power(ChipCase):
    def test_power_down_stops_the_timers_until_the_watchdog_wakes_it(self):
        body = ("TCCR0B = 3; TIMSK0 = 1; wdt_enable(WDTO_250MS); WDTCSR |= _BV(WDIE);"
                "set_sleep_mode(SLEEP_MODE_PWR_DOWN); sei(); sleep_mode(); say(count);"
                "say(WDTCSR >> WDIE & 1); wdt_disable();")
        result = self.run_main(body, handlers="ISR(TIMER0_OVF_vect) { count++; } EMPTY_INTERRUPT(WDT_vect);")
        self.assertEqual(result.said, [0, 0])
        self.assertRegex(result.err, r"halted after 256(\.\d)? ms")

    def test_clkpr_slows_the_clock(self):
        result = self.run_main("clock_prescale_set(clock_div_4); _delay_ms(10);")
        self.assertRegex(result.err, r"halted after 40\.0\d ms")

    def test_prr_stops_the_twi_the_spi_and_a_timer(self):
        body = ("DDRB = 0x2C; PRR = 0xFF & ~_BV(PRUSART0); TWCR = 0xA4; SPCR = 0x50; SPDR = 1;"
                "TCCR0B = 1; _delay_ms(1); say(TWCR); say(SPSR); say(TCNT0);")
        self.assertEqual(self.said(body), [0, 0, 0])


class Peripherals(ChipCase):
    def test_spif_clears_only_after_spsr_is_read(self):
        body = ("DDRB = 0x2C; SPCR = 0x53; SPDR = 1; _delay_us(99); SPDR = 2; uint8_t a = SPSR;"
                "_delay_us(99); SPDR = 3; uint8_t b = SPSR; say(a); say(b);")
        self.assertEqual(self.said(body), [0x80, 0])

    def test_a_low_ss_takes_mstr_away(self):
        body = "DDRB = 0x28; SPCR = 0x50; say(SPCR);"
        result = self.run_main(body)
        self.assertEqual(result.said, [0x40])
        self.assertIn("--input PB2=pull-up", result.err)
        self.assertEqual(self.said(body, "--input", "10=pull-up"), [0x50])

    def test_the_rx_lamp_holds_a_32u4s_ss_high_with_no_board_named(self):
        body = "DDRB = 0x06; SPCR = 0x50; say(SPCR);"
        self.assertEqual(self.said(body, mcu="atmega32u4"), [0x50])
        self.assertEqual(self.said(body, "--input", "PB0=low", mcu="atmega32u4"), [0x40])

    def test_the_adc_reads_the_board(self):
        body = ("ADCSRA = 0x40; say(ADCSRA); PORTC = 2; say(adc(0x40)); say(adc(0x41));"
                "say(adc(0x47)); say(adc(0xC7)); say(adc(0x4E));")
        self.assertEqual(self.said(body, "--input", "A0=2.5V", "--input", "A7=0.55V"),
                         [0, 512, 1023, 112, 512, 225])

    def test_a_polled_pin_that_floats_is_named(self):
        body = "PORTD = 8; say(PIND >> 3 & 1); say(!!(PIND & 4)); volatile uint8_t all = PINB;"
        result = self.run_main(body)
        self.assertEqual((result.said, result.out.count("floats")), ([1, 0], 1))
        self.assertIn("--input PD2=high", result.out)
        self.assertEqual(self.said(body, "--input", "2=high"), [1, 1])

    def test_buttons_raise_edge_level_and_pin_change_interrupts(self):
        handlers = ("ISR(INT0_vect) { say(0); } ISR(INT1_vect) { say(1); EIMSK = 1; }"
                    "ISR(PCINT0_vect) { say(2); }")
        body = ("EICRA = 3; EIMSK = 3; PCMSK0 = 1; PCICR = 1; sei();"
                "set_sleep_mode(SLEEP_MODE_IDLE); for (;;) sleep_mode();")
        options = ("--for 1s --button a=PD2 --button b=PD3 --button c=PB0 "
                   "--press a@100ms --press b@200ms --press c@400ms").split()
        self.assertEqual(self.said(body, *options, handlers=handlers), [1, 0, 2, 2])

    def test_serial_input_comes_at_the_baud_rate(self):
        body = ("UBRR0 = 103; UCSR0B = 0x18; for (int i = 0; i < 48; i++) {"
                "while (!(UCSR0A & 0x80)); count += UDR0; } UBRR0 = 0; say(count);")
        result = self.run_main(body, "--serial-in", self.write("in", bytes(range(48))))
        self.assertEqual(result.said, [sum(range(48))])
        self.assertRegex(result.err, r"halted after 5[01]\.\d+ ms")  # 480 bits at 9615 baud

    def test_the_eeprom_is_kept_and_a_write_takes_its_time(self):
        body = ("uint8_t boots = eeprom_read_byte(9) + 2; TCCR1B = 3; eeprom_write_byte(9, boots);"
                "eeprom_busy_wait(); unsigned ticks = TCNT1; say(boots); say(ticks / 25);")
        self.assertEqual([self.said(body, "--eeprom", "rom") for _ in range(2)], [[1, 34], [3, 34]])
        self.assertEqual((self.folder / "rom").read_bytes(), b"\xFF" * 9 + b"\x03" + b"\xFF" * 1014)

    def test_a_device_answers_bit_banged_i2c(self):
        body = ("DDRC = 0x10; _delay_us(5); DDRC = 0x30;"
                "for (uint32_t bits = 0xEDFFC000, i = 0; i < 18; i++, bits <<= 1) {"
                "  _delay_us(5); DDRC = bits >> 31 ? 0x20 : 0x30; _delay_us(5); DDRC &= 0x10;"
                "  _delay_us(5); if (i >= 8) count = count << 1 | (PINC >> 4 & 1); DDRC |= 0x20; }"
                "say(count);")
        self.assertEqual(self.said(body, "--device", "76:0=A5"), [0xA5 << 1 | 1])

    def test_a_call_to_a_missing_sensor_names_the_option(self):
        body = "TWCR = 0xA4; while (!(TWCR & 0x80)); TWDR = 0xD0; TWCR = 0x84; while (!(TWCR & 0x80));"
        self.assertIn("--device 68", self.run_main(body).out)

    def test_a_sensor_shares_the_twi(self):
        steps = (("0xA4", ""), ("0x84", "0xEC"), ("0x84", "0xD0"), ("0xA4", ""), ("0x84", "0xED"),
                 ("0x84", ""))
        body = "".join(f"{f'TWDR = {data};' if data else ''} TWCR = {control}; while (!(TWCR & 0x80));"
                       for control, data in steps)
        self.assertEqual(self.said(body + "say(TWDR);", "--device", "76:D0=60"), [0x60])


if __name__ == "__main__":
    harness.main()
