"""The same traffic gives the same findings and picture in every simulator, and from their dumps."""

import functools
import json
import pathlib
import re
import tempfile
import xml.etree.ElementTree

import harness
import simulators
import traffic

ROUTES = simulators.HERE / "routes"
SOURCES = [ROUTES / "replay_host.sv", ROUTES / "routes_tb.sv"]
FILES = ["+oledsim+json=%m.json", "+oledsim+picture=%m.ppm"]


def essentials(report):
    return {"findings": [(each["rule"], each["severity"], each["count"], each["first_ps"])
                         for each in report["findings"]],
            # When the chip lets go of a read of 00, a two-state simulator shows no edge.
            "timing": [{**row, "worst_at_ps": None} if row["symbol"] == "tDHR" else row
                       for row in report["timing"]],
            **{field: report[field] for field in ("bus", "bytes", "verdict")}}


def results_in(folder):
    """Each lane's report and picture."""
    return {lane: (essentials(json.loads((folder / f"routes_tb.{lane}.json").read_text())),
                   (folder / f"routes_tb.{lane}.ppm").read_bytes()) for lane in traffic.LANES}


@functools.cache
def results_under_icarus(fault):
    """What every other route has to equal."""
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        traffic.write_files(folder, fault)
        simulators.run([*simulators.build_with_icarus(folder / "bench", *SOURCES), *FILES], folder)
        return results_in(folder)


def first_rows(picture, width):
    """The red, green and blue of each dot of a PPM's first eight rows."""
    samples = picture.split(b"\n", 3)[3]
    return [[tuple(samples[3 * (y * width + x):][:3]) for x in range(width)] for y in range(8)]


class Cases:
    def play(self, fault):
        """Returns what the run printed, and whether it failed."""
        traffic.write_files(self.folder, fault)
        return self.simulate(*FILES, status=None), self.status

    def assert_same_as_icarus(self, fault):
        for lane, (report, picture) in results_in(self.folder).items():
            with self.subTest(fault=fault, lane=lane):
                self.assertEqual(report, results_under_icarus(fault)[lane][0])
                self.assertTrue(picture == results_under_icarus(fault)[lane][1])

    def test_good_traffic_passes_draws_and_is_answered(self):
        output, status = self.play(None)
        self.assertEqual(status, 0, output)
        reads = {lane: bytes.fromhex("".join(re.findall(rf"^{lane} read (..)$", output, re.M)))
                 for lane in ("i2c", "p6800", "p8080")}
        acks = len(traffic.SETUP + traffic.DRAWING) + 1 + 3 * 2
        self.assertEqual(reads, {"i2c": bytes(acks), "p6800": traffic.DRAWING,
                                 "p8080": traffic.DRAWING})
        # No errors, the first byte's lowest dot alone, not yet lit, and a full green.
        self.assertEqual(set(re.findall(r"asked: (.*)", output)), {"0 0 1 0 0 63"})
        results = results_in(self.folder)
        shown = first_rows(results["spi4"][1], 128)
        self.assertEqual([[any(dot) for dot in row[:8]] for row in shown],
                         [[bool(byte >> y & 1) for byte in traffic.DRAWING] for y in range(8)])
        red, green, blue, _ = first_rows(results["colour"][1], 96)[0][:4]
        self.assertEqual([[level > 60 for level in dot] for dot in (red, green, blue)],
                         [[1, 0, 0], [0, 1, 0], [0, 0, 1]])
        self.assert_same_as_icarus(None)

    def test_each_fault_fails_the_bench_in_its_own_words(self):
        for fault, rule in traffic.FAULTS.items():
            output, status = self.play(fault)
            self.assertEqual(status, 1, output)
            self.assertIn(rule, output)
            for lane, (report, _) in results_in(self.folder).items():
                wanted = "timing.tSD" if (lane, fault) == ("i2c", "late data") else rule
                self.assertIn((wanted, "error"), [each[:2] for each in report["findings"]], lane)
            if fault == "short reset":
                self.assertEqual(set(re.findall(r"asked: (\d+ \d+)", output)), {"1 1"})
            self.assert_same_as_icarus(fault)


class DumpCases(Cases):
    dump_arguments = []
    dumped_faults = [None, *traffic.FAULTS]

    def test_the_dump_gives_the_same(self):
        options = ["--module=ssd1315-096-yb"]
        for lane in traffic.LANES:
            bus = {"colour": "spi4", "p6800": "6800", "p8080": "8080"}.get(lane, lane)
            port = {"i2c": "scl", "6800": "e", "8080": "wr_n"}.get(bus, "sclk")
            options += [f"--panel={lane}", f"--bus={bus}",
                        f"--pin={port.removesuffix('_n')}=routes_tb.{lane}.{port}"]
        options.append("--module=ssd1331-095-rgb")
        for fault in self.dumped_faults:
            traffic.write_files(self.folder, fault)
            self.simulate(*self.dump_arguments, status=None)
            self.oledsim("check", "run.vcd", "--json=routes_tb.%p.json", *options, status=None)
            self.oledsim("render", "run.vcd", "-o", "routes_tb.%p.ppm", *options)
            self.assert_same_as_icarus(fault)


@simulators.needs_icarus
class UnderIcarus(DumpCases, simulators.BenchTest):
    @classmethod
    def build(cls, folder):
        return simulators.build_with_icarus(folder / "bench", *SOURCES)


@simulators.needs_icarus
@simulators.needs_ghdl
class UnderGhdl(DumpCases, simulators.BenchTest):
    dump_arguments = ["--vcd=run.vcd"]
    dumped_faults = [None, "late data"]

    @classmethod
    def build(cls, folder):
        return simulators.build_with_ghdl(folder, ROUTES / "routes_tb.vhd", "routes_tb")


@simulators.needs_icarus
@simulators.needs_verilator
class UnderVerilator(Cases, simulators.BenchTest):
    environment = simulators.ENVIRONMENT

    @classmethod
    def build(cls, folder):
        return simulators.build_with_verilator(folder, "routes_tb", *SOURCES, env=cls.environment)


@simulators.needs_newest_verilator
class UnderNewestVerilator(UnderVerilator):
    environment = simulators.CONDA_ENVIRONMENT


class CocotbCases(Cases):
    @classmethod
    def build(cls, folder):
        # Python objects that are alive when the simulator exits, Displays too, are never freed.
        return ["env", f"PATH={simulators.CONDA_ENVIRONMENT['PATH']}",
                "ASAN_OPTIONS=detect_leaks=0", "make", "-f",
                ROUTES / "cocotb.mk", f"SIM={cls.simulator}", f"SIM_BUILD={folder}",
                f"OLEDSIM={harness.OLEDSIM}"]

    def play(self, fault):
        """Only results.xml tells CI of a failed test, so that is where the status is read."""
        traffic.write_files(self.folder, fault)
        output = self.simulate(f"COCOTB_PLUSARGS={' '.join(FILES)}", status=None)
        self.assertTrue((self.folder / "results.xml").exists(), output)
        cases = xml.etree.ElementTree.parse(self.folder / "results.xml").findall(".//testcase")
        failed = {case.get("name"): case.find("failure") is not None for case in cases}
        self.assertFalse(failed["bad_arguments_are_raised"], output)
        self.assertEqual(output.count("asked: "), 2, output)
        return output, int(failed["replay"])


@simulators.needs_icarus
@simulators.needs_cocotb
class CocotbUnderIcarus(CocotbCases, simulators.BenchTest):
    simulator = "icarus"


@simulators.needs_icarus
@simulators.needs_ghdl
@simulators.needs_cocotb
class CocotbUnderGhdl(CocotbCases, simulators.BenchTest):
    simulator = "ghdl"


@simulators.needs_icarus
@simulators.needs_newest_verilator
@simulators.needs_cocotb
class CocotbUnderVerilator(CocotbCases, simulators.BenchTest):
    simulator = "verilator"


if __name__ == "__main__":
    harness.main()
