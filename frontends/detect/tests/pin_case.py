"""What the tests of pin finding share: the map that a report prints, or the refusal."""

import re
import shlex

import harness
from traces import SHORT, byte_counts


class PinCase(harness.TestCase):
    def parse_map(self, text):
        self.options = shlex.split(text)
        return dict(option.split("=", 1) for option in self.options[1::2])

    def found(self, text, *options, program=SHORT, status=0):
        """The printed map as {role: signal}, once all of the program's bytes have arrived."""
        self.path = self.write("trace.vcd", text)
        self.out = self.oledsim("check", self.path, *options, status=status).out
        counts = byte_counts(program)
        self.assertRegex(self.out, f" {counts['command']} command bytes?, {counts['data']} data b")
        self.bus = re.search(r"^Bus +(\w+)", self.out, re.M)[1]
        return self.parse_map(re.search(r"--pin .*", self.out)[0])

    def refusal(self, text, *options):
        return self.oledsim("check", self.write("trace.vcd", text), *options, status=2).err

    def assert_found(self, trace, names, *options, program=SHORT, without=()):
        expected = {pin: name for name, pin in names.items() if pin not in without}
        self.assertEqual(self.found(trace.vcd(names), *options, program=program), expected)
        self.assertEqual(self.bus, trace.bus)
