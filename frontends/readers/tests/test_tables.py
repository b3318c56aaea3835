"""Tables of samples and of decoded bytes, of our own making."""

import codecs
import csv
import io
import zlib

import harness
import writers
from capture_case import DATA, I2C, SENT, SPI, TRANSFERS, CaptureCase

LOGIC2 = writers.logic_tables(I2C)["logic2"]


def rewritten(text, change=lambda row: row, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(map(change, csv.reader(io.StringIO(text))))
    return out.getvalue()


def decimal_commas(row):
    return [cell.replace(".", ",") for cell in row]


def with_line(text, number, line):
    lines = text.splitlines()
    lines[number - 1] = line
    return "\n".join(lines) + "\n"


AS_SAVED = {
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "bom and tabs": lambda text: codecs.BOM_UTF8 + rewritten(text, delimiter="\t").encode(),
    "semicolons": lambda text: rewritten(text, decimal_commas, delimiter=";"),
    "quotes": lambda text: rewritten(text, decimal_commas, quoting=csv.QUOTE_ALL),
    "pasted": lambda text: "".join(f"\x1b[0;32m{line}\x1b[0m\n" for line in
                                   text.replace(" ", "\xa0").replace("-", "\u2212").splitlines()),
    "fenced": lambda text: f"```csv\n{text}```\n",
    "title and blanks": lambda text: "I2C bench, day 2\n,,\n" + text.replace("\n", "\n\n").upper(),
}


class Samples(CaptureCase):
    def table(self, text):
        return self.write("table.csv", text)

    def test_logic_layouts_keep_their_times_at_24_mhz(self):
        wave = writers.i2c_wave(TRANSFERS, 24_000_000, quarter=16)
        for name, text in writers.logic_tables(wave).items():
            with self.subTest(name):
                self.assert_clock(wave, self.table(text), within=500 if "logic2" in name else 1)

    def test_logic_layouts_give_the_bytes(self):
        for name, text in writers.logic_tables(SPI).items():
            with self.subTest(name):
                self.assertEqual(self.decoded(self.table(text)), SENT)

    def test_oscilloscope_layouts(self):
        wave = writers.i2c_wave([(0x3C, b"\x40\x5A")], 10_000_000, quarter=25)
        for name, text in writers.analog_tables(wave, ramp=10).items():
            with self.subTest(name):
                report = self.check(self.table(text), status=1)
                rise = next(row for row in report["timing"] if row["symbol"] == "tR")
                self.assertEqual(report["bytes"]["data"], 1)
                self.assertAlmostEqual(report["resolution_ps"], 100_000, delta=1)
                self.assertAlmostEqual(rise["worst_ps"], 600_000, delta=1000)
                self.assertEqual(list(self.edges("table.csv")),
                                 ["CH1", "CH2"] if name == "unlabelled" else ["SCL", "SDA"])

    def test_rigol_channels_with_no_time_column(self):
        text = "CH1V,t0 =-2.000000e-03, tInc = 4.000000e-07,\n" + "+1.2E-02,,\n+3.3E+00,,\n" * 3
        self.assertRegex(self.oledsim("signals", self.table(text)).out, r"2.5 MHz(.|\n)* 5 +analog +CH1\n")

    def test_a_tektronix_channel_brings_the_others(self):
        (self.folder / "ALL0007").mkdir()
        for name, channel in (("F0007CH1", 0), ("F0007CH2", 1), ("F0008CH3", 1)):
            self.write(f"ALL0007/{name}.CSV",
                       "".join(",".join(row) + "\r\n" for row in writers.tektronix(I2C, channel)))
        for path in ("ALL0007", "ALL0007/F0007CH2.CSV"):
            self.assertEqual(list(self.edges(path)), ["SCL", "SDA"])
            self.assertEqual(self.decoded(path), SENT)
        other = self.folder / "ALL0007/F0007CH2.CSV"
        other.write_text(other.read_text().replace("0.000003000000", "0.000003500000"))
        self.assert_refused("ALL0007/F0007CH2.CSV", "were not sampled together", ":4:")

    def test_a_file_that_is_cut_off_is_read_up_to_there(self):
        self.oledsim("convert", self.table(LOGIC2), "-o", "whole.vcd")
        dump = (self.folder / "whole.vcd").read_text()
        analog, analysers = writers.analog_tables(I2C), writers.analyser_tables(TRANSFERS)
        data = analysers["data"]
        for name, text in {
                "vcd": dump[:dump.rindex("#") + 3], "cells": LOGIC2[:-3], "cell": LOGIC2[:-2],
                "exponent": analog["plain"][:-3], "mantissa": analog["plain"][:-6],
                "tektronix": analog["openchoice"][:-9], "results": analysers["results"][:-5],
                "export": analysers["export1"][:-2], "byte": data[:data.rindex("0x") + 3]}.items():
            with self.subTest(name):
                report = self.check(self.table(text), status=None)
                self.assertIn(f"cut off in line {text.count(chr(10)) + 1},", report["remark"])
                lost = name in ("results", "export", "byte")
                self.assertEqual(report["bytes"]["data"], len(DATA) - lost)

    def test_gzip_that_is_cut_off_is_read_up_to_there(self):
        def cut(text):
            packer = zlib.compressobj(wbits=31)
            return self.write("cut.gz", packer.compress(text.encode()) + packer.flush(zlib.Z_SYNC_FLUSH))
        self.oledsim("convert", self.table(LOGIC2), "-o", "whole.vcd")
        dump = (self.folder / "whole.vcd").read_text()
        for text in (dump, dump[:-2], LOGIC2, LOGIC2[:-2], writers.analyser_tables(TRANSFERS)["data"]):
            report = self.check(cut(text), status=None)
            self.assertIn("cut off in line", report["remark"])
            self.assertEqual(report["bytes"]["data"], len(DATA))
        self.assertIn("gzip data is cut off", self.oledsim("check", cut("cmd AE\ncmd AF\n"), status=2).err)

    def test_a_missing_line_ending_is_no_cut(self):
        for text in (LOGIC2, *writers.analog_tables(I2C).values(),
                     *writers.analyser_tables(TRANSFERS).values()):
            self.assertNotIn("cut off", self.check(self.table(text.rstrip()), status=None)["remark"] or "")

    def test_as_people_save_them(self):
        tables = {"logic2": LOGIC2, "sigrok": writers.logic_tables(I2C)["sigrok"],
                  "rigol": writers.analog_tables(I2C)["rigol-z"],
                  "bytes": writers.analyser_tables(TRANSFERS)["data"]}
        for name, text in tables.items():
            expected = self.listing(self.table(text))
            self.assertEqual(sum(len(sent) for _, _, sent in expected), len(SENT))
            for way, save in AS_SAVED.items():
                with self.subTest(table=name, way=way):
                    self.assertEqual(self.listing(self.table(save(text))), expected)

    def test_columns_that_are_no_channels(self):
        rows = LOGIC2.splitlines()
        text = ",SDA,Time [s],SCL,Notes,\n" + "".join(
            "{0},{3},{1},{2},{4},\n".format(n, *row.split(","), "start" * (n == 1))
            for n, row in enumerate(rows[1:]))
        self.assertEqual(list(self.edges(self.table(text))), ["SDA", "SCL"])
        self.assertEqual(self.decoded("-", stdin=text.encode()), SENT)

    def test_a_row_of_units_under_the_names(self):
        for units in ("s,,", "s,-,-"):
            self.assertEqual(list(self.edges(self.table(LOGIC2.replace("\n", f"\n{units}\n", 1)))),
                             ["SCL", "SDA"])

    def test_volts_that_start_as_a_long_run_of_zeros(self):
        rows = [f"{n}e-6,0,{3.3 * (n % 2)}" for n in range(9000)] + ["9e-3,3.3,0"]
        self.assertEqual(self.edges(self.table("\n".join(["time,a,b", *rows])))["a"], 1)

    def test_tables_with_no_time_base(self):
        bits = [f"{word & 1},{word >> 1}\n" for word in I2C.words]
        for text in ("".join(bits),
                     "Sample, SCL, SDA\n" + "".join(f"{i},{bits[i]}" for i in I2C.changes()),
                     "Time,SCL,SDA\n" + "".join(f"{2 * i + 2},{bits[i]}" for i in I2C.changes()),
                     "nanoseconds,logic,logic\n" + "".join(f"{41 * i + 41},{row}"
                                                           for i, row in enumerate(bits))):
            with self.subTest(text[:20]):
                report = self.check(self.table(text))
                self.assertEqual(report["bytes"]["data"], len(DATA))
                self.assertEqual({row["status"] for row in report["timing"]}, {"not-measured"})

    def test_refusals(self):
        rounded = rewritten(LOGIC2, lambda row: [row[0][:7] if row[0][0] == "0" else row[0], *row[1:]])
        wide = "time," + ",".join(f"c{n}" for n in range(1025)) + "\n0.5" + ",0" * 1025
        for text, cause, place in (
                (with_line(LOGIC2, 9, "0.000000001,1,1"), "time goes backwards", ":9:"),
                (with_line(LOGIC2, 9, "n/a,1,1"), "is not a time", ":9:"),
                (with_line(LOGIC2, 2, "n/a,1,1"), "is not a time", ":2:"),
                (with_line(LOGIC2, 9, "#DIV/0!,1,1"), "is not a time", ":9:"),
                (with_line(LOGIC2, 3, "0.000008,1,2"), "is not 0, 1 or X", ":3:"),
                (with_line(LOGIC2, 3, "0.000008,1"), "cells", ":3:"),
                (LOGIC2.replace(".", ","), "cells", ":2:"),
                (with_line(LOGIC2, 3, '"0,000008",1,0'), "but earlier numbers have", ":3:"),
                (rounded, "rounded too coarsely", ":"),
                ("Time [s],SCL,SDA\n", "no row of samples", ":1:"),
                (LOGIC2.replace("[s]", "[min]"), "is not known", ""),
                ("Time [s],A,Time [s],B\n0.0,1.5,0.0,1\n", "both hold times", ""),
                (wide, "more than the limit", "")):
            with self.subTest(cause):
                self.assert_refused(self.table(text), cause, place)


class Analysers(CaptureCase):
    def table(self, text):
        return self.write("table.txt", text)

    def test_every_layout_in_every_radix(self):
        transfers = [(0x48, b""), (0x50, b"\x01\x02"), *TRANSFERS]
        for radix in ("hex", "bare-hex", "decimal", "binary", "ascii", "ascii-hex", "escaped"):
            for name, text in writers.analyser_tables(transfers, radix).items():
                with self.subTest(radix=radix, layout=name):
                    self.assertEqual(self.decoded(self.table(text)), SENT)

    def test_the_picture_is_given_and_timing_is_not(self):
        expected = self.picture(self.archive(writers.sigrok(I2C)))
        path = self.table(writers.analyser_tables(TRANSFERS)["results"])
        self.assertEqual(self.picture(path), expected)
        report = self.check(path)
        self.assertEqual((report["bus"], {row["status"] for row in report["timing"]}),
                         ("i2c", {"not-measured"}))

    def test_lost_boundaries(self):
        transfers = [(0x3C, b"\x00\xD3"), (0x3C, b"\x00\x00"), (0x3C, b"\x00"),
                     (0x3C, b"\x40\x00\x40\x11"), (0x3C, b"\x80\xAF")]
        rows = writers.analyser_tables(transfers)["export2"].splitlines()
        # The firmware pauses before 11h, which cannot begin a transfer.
        for n in range(-3, 0):
            time, rest = rows[n].split(",", 1)
            rows[n] = f"{float(time) + 0.01:.9f},{rest}"
        path = self.table("\n".join(rows))
        self.assertEqual(self.decoded(path), [("cmd", 0xD3), ("cmd", 0), ("data", 0), ("data", 0x40),
                                              ("data", 0x11), ("cmd", 0xAF)])
        self.assertIn("told apart by their pauses", self.oledsim("check", path, status=None).out)

    def test_firmware_that_sends_the_8_bit_address_is_caught(self):
        for name, text in writers.analyser_tables([(0x78, b"")] * 2).items():
            with self.subTest(name):
                report = self.check(self.table(text), status=1)
                self.assertIn("bus.wrong-address", harness.rules(report))

    def test_other_analysers_in_the_table_are_passed_over(self):
        tables = writers.analyser_tables(TRANSFERS, "decimal")
        for name, others in (("results", ["0.0,Serial,x, y", "0.0,SPI,MOSI: 5",
                                          "0.0,I2C 2,Setup Write to [160] + ACK"]),
                             ("data", ['"Serial","data",0.0,0.1,,,,"x"',
                                       '"I2C 2","address",0.0,0.1,true,80,false,'])):
            lines = tables[name].splitlines()
            path = self.table("\n".join(lines[:5] + others + lines[5:] + others))
            self.assertEqual(self.decoded(path), SENT)

    def test_refusals(self):
        tables = writers.analyser_tables(TRANSFERS)
        top = tables["export1"].splitlines()[0]
        for text, cause, place in (
                ("Time [s],Packet ID,MOSI,MISO\n0.1,0,0xAE,\n", "has no D/C#", ""),
                ('name,type,start_time,duration,"mosi"\n"SPI","result",0.1,0.1,0xAE\n',
                 "has no D/C#", ""),
                (top + "\n", "holds no I2C transfer", ""),
                (top + "\n0.1,0,<,.,Write,ACK\n", "shown as ASCII", ""),
                (top + "\n0.1,0,0x3C,0x00,Write,ACK" * 2, "cannot be told apart", ":3:"),
                (tables["export1"].replace("0x8D", "0x18D"), "is not a byte", ":4:"),
                (tables["results"][:-5] + "\n", "is not an I2C", ":27:")):
            with self.subTest(cause):
                self.assert_refused(self.table(text), cause, place)
        self.assertIn("I2C", self.oledsim("check", "--bus", "spi4", self.table(tables["data"]),
                                          status=2).err)


if __name__ == "__main__":
    harness.main()
