"""A menu on an Arduboy is operated by real keys and clicks, and then again without a window."""

import threading

import harness
import toolchain
from window_case import PATIENCE, WindowCase, wait_for


def menu_picture(chosen, marks):
    return [[int(y // 8 == chosen if x < 96 else x >= 112 and y // 8 in marks) for x in range(128)]
            for y in range(64)]


@toolchain.needed
class Menu(WindowCase):
    def run_menu(self, *options):
        toolchain.gcc(self.folder, "atmega32u4", "-o", "menu.elf", toolchain.SOURCES / "menu.c")
        self.start(harness.OLEDSIM, "run", "--board", "arduboy", *options, "menu.elf")
        watchdog = threading.Timer(PATIENCE, self.process.kill)  # or `hear` could wait for ever
        watchdog.start()
        self.addCleanup(watchdog.cancel)
        self.focus("menu.elf")

    def hear(self, line):
        while (heard := self.process.stdout.readline()).startswith("oledsim: saved"):
            pass
        self.assertEqual(heard, line + "\n")

    def held_button(self):
        """Where the window draws a button in the accent colour, or None."""
        lit = set(self.pixels(lambda *rgb: rgb == (0x45, 0xBD, 0xFF)))
        return next((at for at in sorted(lit)
                     if all((at[0] + x, at[1] + y) in lit for x in (0, 4) for y in range(0, 14, 2))
                     and (at[0] + 14, at[1] + 14) in lit), None)

    def test_keys_and_clicks_replay_to_the_same_picture(self):
        self.run_menu("--save-presses", "presses.txt", "-o", "played.pbm")
        for key, line in (("Down", "> 1"), ("Down", "> 2"), ("a", "* 2"), ("Up", "> 1"), ("z", "* 1")):
            self.press(key)
            self.hear(line)
        wait_for(lambda: self.held_button() is None, lambda: "every button to be up")
        self.xdotool("keydown", "Down")
        self.hear("> 2")
        x, y = wait_for(self.held_button, lambda: "the button to light up")
        self.xdotool("keyup", "Down", "mousemove", x + 6, y + 6, "click", 1)
        self.hear("> 3")
        self.assertIn(", 1x", self.title())
        self.press("ctrl+Up")
        self.expect(", 2x")
        self.quit()

        self.assertEqual(harness.read_pbm(self.folder / "played.pbm"), menu_picture(3, {1, 2}))
        options = (self.folder / "presses.txt").read_text().split()
        self.assertEqual([word.split("@")[0] for word in options[1:-2:2]],
                         ["down", "down", "a", "up", "a", "down", "down"])
        result = self.oledsim("run", "--headless", "--board", "arduboy", *options, "--expect",
                              "played.pbm", "menu.elf")
        self.assertTrue(result.out.startswith("> 1\n> 2\n* 2\n> 1\n* 1\n> 2\n> 3\n"), result.out)

    def test_typing_goes_to_the_serial_port_until_escape(self):
        self.run_menu("-o", "played.pbm")
        self.press("t", "q", "5")
        self.hear("* 5")
        self.press("Escape", "Down")
        self.hear("> 1")
        self.press("w")
        saved = self.folder / "oledsim-001.txt"
        wait_for(saved.exists, lambda: saved.name)
        self.assertRegex(saved.read_text(), r"^--press down@\d+ms\+\d+\w+\n--for \d+\w+\n$")
        self.quit()
        self.assertEqual(harness.read_pbm(self.folder / "played.pbm"), menu_picture(1, {5}))


if __name__ == "__main__":
    harness.main()
