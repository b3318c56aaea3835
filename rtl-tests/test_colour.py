"""An SSD1331 from power-up to a frame of colour ramps."""

import harness
import simulators


def ramps():
    """What masters/colour_master.sv means to draw, as a PPM of its 5, 6 and 5 bits."""
    dots = ((x // 3 << 3, y << 2, 248 * ((x // 8 + y // 8) % 2 == 0))
            for y in range(64) for x in range(96))
    return b"P6 96 64 255\n" + bytes(level for dot in dots for level in dot)


@simulators.needs_icarus
class UnderIcarus(simulators.BenchTest):
    @classmethod
    def build(cls, folder):
        return simulators.build_with_icarus(folder / "bench",
                                            simulators.HERE / "masters/colour_master.sv",
                                            simulators.HERE / "benches/colour_tb.sv")

    def test_the_frame_is_exact_and_a_dot_has_its_levels(self):
        self.write("ramps.ppm", ramps())
        output = self.simulate("+oledsim+expect=ramps.ppm", "+oledsim+fail-on=warning")
        # Five bits of red and blue are the top five of six.
        self.assertRegex(output, r"dot \(48, 16\): 3[23] 16 6[23]\n")

    def test_swapped_bytes_fail(self):
        self.write("ramps.ppm", ramps())
        self.assertIn("picture.mismatch",
                      self.simulate("+swap_bytes", "+oledsim+expect=ramps.ppm", status=1))


if __name__ == "__main__":
    harness.main()
