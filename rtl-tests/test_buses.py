"""Our masters on all five buses, with and without their seeded faults, in both simulators."""

import harness
import simulators
from simulators import FAULTS, FILES

PANELS = {"spi4": "buses_tb.spi4.bus.panel", "spi3": "buses_tb.spi3.bus.panel",
          "i2c": "buses_tb.i2c.panel", "6800": "buses_tb.p6800.bus.panel",
          "8080": "buses_tb.p8080.bus.panel"}


def on(buses, *rules):
    return {bus: set(rules) for bus in buses.split()}


# Every finding that each fault must raise. A bus that is not named must raise none.
RULES = {
    "none": {},
    "fast clock": on("spi4 spi3 i2c 6800 8080", "timing.tcycle"),
    # The 3-wire master uses mode 3, where an early first rise also shortens a period between falls.
    "short set-up": (on("spi4 6800 8080", "timing.tDSW") | on("i2c", "timing.tSD")
                     | on("spi3", "timing.tDSW", "timing.tcycle")),
    "short hold": on("spi4 spi3 6800 8080", "timing.tDHW") | on("i2c", "timing.tHD_IN"),
    # The SSD1315 also wants D/C# still through a whole SPI byte. On 3 wires it is a data bit.
    "late D/C#": (on("6800 8080", "timing.tAS") | on("spi4", "timing.tAS", "bus.dc-moved")
                  | on("spi3", "timing.tDSW")),
    "short reset": on("spi4 spi3 i2c 6800 8080", "reset.pulse-width"),
    "short idle": on("i2c", "timing.tIDLE"),
    "early read": on("6800 8080", "timing.tACC"),
    "early drive": on("6800 8080", "timing.tOH"),
}


def essentials(report):
    return (report["bus"], report["bytes"], report["verdict"], report["timing"],
            [(each["rule"], each["count"], each["first_ps"]) for each in report["findings"]])


class Cases:
    def assert_every_master_draws_and_gets_its_answers(self, *plusargs):
        output = self.simulate(*FILES, *plusargs)
        for bus, panel in PANELS.items():
            with self.subTest(bus):
                report = self.report(panel)
                self.assertEqual((report["bus"], report["findings"]), (bus, []))
                self.assertEqual(report["bytes"]["data"], 1024)
                self.assertEqual(self.dots(panel), simulators.drawing())
        self.assertEqual(output.count(": 1024 good reads, 0 bad"), 2)
        # 24 command bytes, the RAM, and an address and a control byte for each of 3 transfers.
        self.assertIn(f": {24 + 1024 + 3 * 2} acks, 0 nacks", output)

    def test_each_fault_raises_its_rule_both_live_and_from_the_dump(self):
        for number, fault in enumerate(FAULTS):
            status = 0 if fault in ("none", "early read") else 1
            self.simulate(*FILES, "+frames=0", f"+fault={number}", "+dump=run.vcd", status=status)
            for bus, panel in PANELS.items():
                with self.subTest(fault=fault, bus=bus):
                    live = self.report(panel)
                    self.assertEqual(simulators.faults(live), RULES[fault].get(bus, set()))
                    self.assertEqual(essentials(self.check(*self.dump_of(bus))), essentials(live))

    def test_an_early_read_gets_wrong_data(self):
        output = self.simulate("+frames=0", f"+fault={FAULTS.index('early read')}")
        self.assertEqual(output.count(": 0 good reads, "), 2)

    def test_plusargs_can_name_one_instance(self):
        self.simulate("+oledsim+buses_tb.i2c.panel+address=3C", "+oledsim+*.spi?.*+module=sh1106",
                      *FILES, "+frames=0", "+oledsim+module=ssd1306", status=1)
        self.assertIn("bus.wrong-address", harness.rules(self.report(PANELS["i2c"])))
        self.assertEqual([self.report(PANELS[bus])["module"] for bus in ("spi3", "8080")],
                         ["sh1106-130-white", "ssd1306-096-white"])

    def test_instances_may_not_share_a_file(self):
        self.assertIn("%m", self.simulate("+oledsim+json=all.json", status=2))

    def test_a_bus_that_the_module_lacks_is_refused(self):
        output = self.simulate("+oledsim+module=ssd1315-096-blue", status=2)
        self.assertRegex(output, r"buses_tb\.p\d+\.bus\.panel: .*spi4, spi3, i2c")

    def dump_of(self, bus):
        port = {"i2c": "scl", "6800": "e", "8080": "wr_n"}.get(bus, "sclk")
        return ["run.vcd", "--module=ssd1315-096-yb", f"--bus={bus}",
                f"--pin={port.removesuffix('_n')}={PANELS[bus]}.{port}"]


@simulators.needs_verilator
class UnderVerilator(Cases, simulators.BenchTest):
    @classmethod
    def build(cls, folder):
        return simulators.build_with_cmake(folder, "buses", harness.BUILD)

    def test_every_master_draws_both_live_and_in_the_dump(self):
        self.assert_every_master_draws_and_gets_its_answers("+dump=run.vcd")
        for bus in PANELS:
            with self.subTest(bus):
                self.assertEqual(self.picture(*self.dump_of(bus)), simulators.drawing())


@simulators.needs_icarus
class UnderIcarus(Cases, simulators.BenchTest):
    @classmethod
    def build(cls, folder):
        return simulators.build_with_icarus(folder / "bench", *simulators.MASTERS,
                                            *simulators.HOSTS,
                                            simulators.HERE / "benches/buses_tb.sv")

    def test_every_master_draws(self):
        self.assert_every_master_draws_and_gets_its_answers()


if __name__ == "__main__":
    harness.main()
