"""The cores, their exceptions and timers, and what happens when firmware or its file is wrong."""

import arm_toolchain
import harness
from live_case import LiveCase

TIM2 = 0x40000000


@arm_toolchain.needed
class Processor(LiveCase):
    def run_firmware(self, elf, mcu, length="300ms", status=1):
        return self.run_live(elf, "--mcu", mcu, "--for", length, status=status)

    def snippet(self, mcu, body, **options):
        return self.run_firmware(arm_toolchain.snippet(self.folder, mcu, body), mcu, **options)

    def test_tasks_keep_their_floating_point_registers(self):
        elf = arm_toolchain.build(self.folder, "stm32f411", "tasks.c")
        # 400000 rounds add, on average, 1.5 and 4.5.
        self.assertIn("600000 1800000 shared", self.run_firmware(elf, "stm32f411", "500ms").out)

    def test_both_cores_share_memory_and_reach_the_boot_rom(self):
        elf = arm_toolchain.build(self.folder, "rp2040", "two_cores.c")
        self.assertRegex(self.run_firmware(elf, "rp2040").out, r"^1 9 142 14 10000")

    def test_a_masked_interrupt_waits_and_still_ends_a_sleep(self):
        result = self.snippet("stm32f103", """
            __asm__ volatile("cpsid i; wfi" ::: "memory"); print_number(milliseconds);
            __asm__ volatile("cpsie i; isb" ::: "memory"); print_number(milliseconds);""")
        self.assertRegex(result.out, "^01")

    def test_a_minute_of_waiting_keeps_time(self):
        result = self.snippet("stm32f103", 'while (milliseconds < 59990) {} print("done");',
                              length="60s")
        self.assertRegex(result.out, "^done")
        result = self.snippet("stm32f103", 'while (milliseconds < 1001) {} print("done");', length="1s")
        self.assertNotIn("done", result.out)

    def test_a_timer_counts_its_bus_clock(self):
        # APB1 is divided, so the timer has 64 MHz. 6400 * 1005 of its ticks make 100.5 ms.
        result = self.snippet("stm32f103", f"""
            REG(0x4002101C) |= 1; REG({TIM2 + 0x28}) = 6399; REG({TIM2 + 0x2C}) = 1004;
            REG({TIM2 + 0x14}) = 1; REG({TIM2 + 0x10}) = 0; REG({TIM2}) = 1;
            while ((REG({TIM2 + 0x10}) & 1) == 0) {{}} print_number(milliseconds);""")
        self.assertRegex(result.out, r"^100\D")

    def test_an_alarm_of_the_microsecond_timer(self):
        result = self.snippet("rp2040", """
            REG(0x40054010) = REG(0x40054028) + 50500;
            while ((REG(0x40054034) & 1) == 0) {} print_number(milliseconds);""")
        self.assertRegex(result.out, r"^50\D")

    def test_a_fault_names_its_address_and_symbol(self):
        for body, says in (("REG(0x30000000) = 1;", "wrote to 0x30000000"),
                           ("print_number(REG(0x5FFF0000));", "read from 0x5fff0000"),
                           ("((void (*)(void))0x09000001)();", "jumped to 0x09000000"),
                           ('__asm__ volatile("udf 0");', "undefined instruction"),
                           ('__asm__ volatile("bkpt 0");', "breakpoint")):
            with self.subTest(body):
                result = self.snippet("stm32f103", body, status=2)
                self.assertRegex(result.err, rf"near 0x0800\w+ \(main\+0x\w+\): it .*{says}")

    def test_a_wait_on_what_is_not_modelled_is_named_once(self):
        remark = self.snippet("stm32f103", "while (REG(0x40006404) == 0) {}").report["remark"]
        self.assertEqual(remark.count("waits on CAN register 0x40006404"), 1, remark)

    def test_a_stop_with_interrupts_off_and_a_forgotten_clock_are_named(self):
        remark = self.snippet("stm32f103", 'REG(0x40005800) = 1; __asm__("cpsid i"); for (;;) {}'
                              ).report["remark"]
        self.assertRegex(remark, r"I2C2 was lost, as its clock was off.*main\+.*interrupts off")

    def test_a_reset_starts_the_program_again(self):
        result = self.snippet("stm32f103", """
            static volatile uint32_t starts; print_number(starts);
            if (starts++ < 2) { REG(0xE000ED0C) = 0x05FA0004; }""")
        self.assertRegex(result.out, r"^012\D")

    def test_refusals(self):
        elf = arm_toolchain.build(self.folder, "rp2040", "draw.c")
        uf2 = arm_toolchain.convert(elf, ".uf2").read_bytes()
        for name, content, options, says in (
                ("cut.uf2", uf2[:-512], "", r"cut.uf2: block \d+: the file is cut off"),
                ("spoilt.uf2", uf2[:512] + bytes(512), "", "block 1: it is not a UF2 block"),
                ("pico2.uf2", uf2[:28] + b"\x59" + uf2[29:], "", "RP2350"),
                ("text.uf2", b"<html>", "", "not a UF2"),
                ("other.uf2", uf2, "--mcu stm32f103", "do not fit the memory of an stm32f103"),
                ("blank.bin", bytes(1024), "--mcu stm32f401", "vector table"),
                ("pin.uf2", uf2, "--pin sda=PB7", "GP0 to GP29"),
                ("freq.uf2", uf2, "--freq 125MHz", "crystal"),
                ("name.bin", bytes(1024), "--mcu stm32h7", "stm32f446")):
            with self.subTest(name):
                self.refuses(self.write(name, content), *options.split(), says=says)
        self.refuses(arm_toolchain.build(self.folder, "stm32f103", "draw.c"), says="--mcu takes")


if __name__ == "__main__":
    harness.main()
