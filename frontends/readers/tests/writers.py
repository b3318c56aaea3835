"""Writes a bus's waveform in each instrument's format, for tests and as seeds for the fuzzers."""

import io
import json
import struct
import zipfile
from dataclasses import dataclass
from typing import Mapping, Sequence

Members = dict[str, bytes]
Transfer = tuple[int, bytes]  # a 7-bit address and all the bytes written to it

INITIALISATION = bytes([0xAE, 0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8, 0xAF])


@dataclass
class Wave:
    names: Sequence[str]
    words: Sequence[int]  # one a sample; bit n is channel n
    hertz: int

    def levels(self, channel: int) -> list[int]:
        return [word >> channel & 1 for word in self.words]

    def edges(self, channel: int) -> list[int]:
        levels = self.levels(channel)
        return [i for i in range(1, len(levels)) if levels[i] != levels[i - 1]]

    def changes(self) -> list[int]:
        """The samples that differ from the one before, with the first and the last."""
        words = self.words
        return [i for i in range(len(words)) if i in (0, len(words) - 1) or words[i] != words[i - 1]]


def i2c_transfers(data: bytes) -> list[Transfer]:
    return [(0x3C, b"\x00" + INITIALISATION), (0x3C, b"\x40" + data)]


def i2c_wave(transfers: Sequence[Transfer], hertz: int = 1_000_000, quarter: int = 2) -> Wave:
    """A clock takes four times `quarter` samples."""
    steps = [(1, 1)] * 4
    for address, payload in transfers:
        steps += [(1, 0), (1, 0), (0, 0)]
        for byte in bytes([address << 1]) + payload:
            for bit in [byte >> n & 1 for n in range(7, -1, -1)] + [0]:
                steps += [(0, bit), (1, bit), (1, bit), (0, bit)]
        steps += [(0, 0), (1, 0), (1, 0)] + [(1, 1)] * 4
    return Wave(["SCL", "SDA"], [scl | sda << 1 for scl, sda in steps for _ in range(quarter)],
                hertz)


def spi_wave(data: bytes, hertz: int = 1_000_000, half: int = 2) -> Wave:
    steps = [8] * 2
    for dc, payload in ((0, INITIALISATION), (4, data)):
        steps.append(dc)
        for byte in payload:
            for n in range(7, -1, -1):
                level = dc | (byte >> n & 1) << 1
                steps += [level, level | 1]
        steps += [dc, dc | 8, dc | 8]
    return Wave(["CLK", "MOSI", "DC", "CS"], [word for word in steps for _ in range(half)], hertz)


def volts(wave: Wave, channel: int, ramp: int = 1) -> list[float]:
    """The channel at 3.3 V, each edge spread over `ramp` samples."""
    levels = wave.levels(channel)
    padded = [levels[0]] * (ramp - 1) + levels
    return [3.3 * sum(padded[i:i + ramp]) / ramp for i in range(len(levels))]


def zipped(members: Mapping[str, bytes], method: int = zipfile.ZIP_DEFLATED) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def floats(values: Sequence[float]) -> bytes:
    return struct.pack(f"<{len(values)}f", *values)


def sigrok(wave: Wave, version: int = 2, unitsize: int = 1, shift: int = 0, chunks: int = 1,
           rate: bool = True) -> Members:
    """The channels are bits `shift` and up. Chunks are listed in the order of their names."""
    lines = ["[global]", "sigrok version=0.5.2", "[device 1]", "capturefile=logic-1",
             "total probes=64", f"unitsize={unitsize}"]
    lines += [f"samplerate={wave.hertz / 1e6:g} MHz"] * rate
    lines += [f"probe{shift + n + 1}={name}" for n, name in enumerate(wave.names)]
    members = {"version": b"%d" % version, "metadata": "\n".join(lines).encode() + b"\n"}
    samples = [(word << shift).to_bytes(unitsize, "little") for word in wave.words]
    size = -(-len(samples) // chunks)
    for n in sorted(range(chunks), key=lambda n: str(n + 1)):
        name = "logic-1" if version == 1 else f"logic-1-{n + 1}"
        members[name] = b"".join(samples[n * size:(n + 1) * size])
    return members


def sigrok_analog(wave: Wave, analog: int, ramp: int = 1) -> Members:
    """The last `analog` channels are saved as volts."""
    logic = len(wave.names) - analog
    members = sigrok(Wave(wave.names[:logic], wave.words, wave.hertz))
    for n in range(logic, len(wave.names)):
        members["metadata"] += f"analog{n + 1}={wave.names[n]}\n".encode()
        values = volts(wave, n, ramp)
        members[f"analog-1-{n + 1}-1"] = floats(values[:100])
        members[f"analog-1-{n + 1}-2"] = floats(values[100:])
    return members


def dsview(wave: Wave, version: int = 3, mode: int = 0) -> Members:
    """Channel n is the device's probe 2n + 1, in two blocks, padded with zeros."""
    lines = ["[version]", f"version = {version}", "[header]", f"device mode = {mode}",
             f"total samples = {len(wave.words)}", f"samplerate = {wave.hertz / 1e6:g} MHz"]
    members = {}
    for n, name in enumerate(wave.names):
        lines.append(f"probe{2 * n + 1 if version == 3 else n} = {name}")
        bits = sum(level << i for i, level in enumerate(wave.levels(n)))
        plane = bits.to_bytes((len(wave.words) + 63) // 64 * 8, "little")
        members[f"L-{2 * n + 1}/0"], members[f"L-{2 * n + 1}/1"] = plane[:11], plane[11:]
    return {"header": "\n".join(lines).encode(), **members}


def _sal_run(length: int) -> bytes:
    value, groups = length - 1, []
    while value >= 64:
        groups.append(value & 0x7F)
        value >>= 7
    groups.reverse()
    return bytes([value | 0x40 * bool(groups)] + [group | 0x80 for group in groups[:-1]]
                 + groups[-1:])


def sal(wave: Wave, version: int = 2, chunk: int = 500) -> Members:
    rows = [{"name": name, "type": "channel", "channel": {"type": "Digital", "deviceChannel": n}}
            for n, name in enumerate(wave.names)]
    members = {"meta.json": json.dumps({"data": {"rowsSettings": rows[::-1]}}).encode()}
    for n in range(len(wave.names)):
        levels, edges = wave.levels(n), wave.edges(n)
        begins = range(0, len(levels), chunk)
        body = b"<SALEAE>" + struct.pack("<iiBdQdBBQ", version, 100, 1, wave.hertz, 0, 0, 0, 0,
                                         len(begins))
        for begin in begins:
            end = min(begin + chunk, len(levels))
            cuts = [begin] + [edge for edge in edges if begin < edge < end] + [end]
            runs = b"".join(_sal_run(b - a) for a, b in zip(cuts, cuts[1:]))
            if version == 1:
                body += struct.pack("<6Q", begin, end, end - begin, wave.hertz, 1, len(runs))
                body += runs + struct.pack("<QQQI", 1, 0, 0, levels[begin])
            else:
                body += struct.pack("<QQHQ", begin, end, levels[begin], len(runs)) + runs
        members[f"digital-{n}.bin"] = body
    return members


def saleae_digital(wave: Wave, version: int, start: float = 0.0) -> Members:
    """Version 1 is written as two chunks that touch."""
    files = {}
    total = len(wave.words)
    spans = [(0, total)] if version == 0 else [(0, total // 2), (total // 2, total)]
    for n in range(len(wave.names)):
        body = b"<SALEAE>" + struct.pack("<ii", version, 0) + struct.pack("<Q", 2) * version
        for begin, end in spans:
            times = [start + i / wave.hertz for i in wave.edges(n) if begin < i < end]
            body += struct.pack("<I", wave.levels(n)[begin]) + struct.pack("<d", wave.hertz) * version
            body += struct.pack(f"<ddQ{len(times)}d", start + begin / wave.hertz,
                                start + end / wave.hertz, len(times), *times)
        files[f"digital_{n}.bin"] = body
    return files


def saleae_analog(wave: Wave, version: int, ramp: int = 1) -> Members:
    files = {}
    for n in range(len(wave.names)):
        values = volts(wave, n, ramp)
        header = (struct.pack("<dQQQ", 0, 2 * wave.hertz, 2, len(values)) if version == 0 else
                  struct.pack("<QdddqQ", 1, 0, 0, 2 * wave.hertz, 2, len(values)))
        files[f"analog_{n}.bin"] = (b"<SALEAE>" + struct.pack("<ii", version, 1) + header
                                    + floats(values))
    return files


def _table(top: Sequence[str], rows: Sequence[Sequence[object]], separator: str = ",") -> str:
    return "\n".join([*top, *(separator.join(map(str, row)) for row in rows)]) + "\n"


def logic_tables(wave: Wave) -> dict[str, str]:
    """Every layout of CSV that holds logic levels and has a time base."""
    names, hertz = ",".join(wave.names), wave.hertz
    count = len(wave.names)
    bits = [[word >> n & 1 for n in range(count)] for word in wave.words]
    changes = wave.changes()
    comments = ["; CSV generated by libsigrok 0.5.2",
                f"; Channels ({count}/8): {', '.join(wave.names)}",
                f"; Samplerate: {hertz / 1e6:g} MHz"]
    unit = 10 ** 6 if hertz <= 10 ** 6 else 10 ** 9
    return {
        "logic2": _table(["Time [s]," + names],
                         [[f"{i / hertz:.9f}", *bits[i]] for i in changes]
                         + [[f"{len(bits) / hertz:.9f}", *"X" * count]]),
        "logic2-dates": _table(["Time [s]," + names],
                               [[f"2025-03-01T10:20:{i / hertz:012.9f}+01:00", *bits[i]]
                                for i in changes]),
        "logic1": _table(["Time[s], " + ", ".join(wave.names)],
                         [[f"{i / hertz:.15f}", *bits[i]] for i in changes], ", "),
        "logic1-packed": _table(["Time[s], Data[Hex]"],
                                [[f"{i / hertz:.15f}", f"{wave.words[i]:X}"] for i in changes], ", "),
        "dsview": _table(["; CSV, generated by libsigrok4DSL 0.2.0",
                          f"; Sample rate: {hertz / 1e6:g} MHz", "Time(s), " + ", ".join(wave.names)],
                         [[f"{i / hertz:.15g}", *bits[i]] for i in changes]),
        "sigrok": _table([*comments, ",".join(["logic"] * count)], bits),
        "sigrok-added-up": _table([*comments, "Time," + names],
                                  [[(i + 1) * (unit // hertz), *bits[i]] for i in changes]),
        "sigrok-exact": _table([*comments, "Time," + names],
                               [[i * unit // hertz, *bits[i]] for i in changes]),
    }


def tektronix(wave: Wave, channel: int, ramp: int = 1) -> list[list[str]]:
    """The rows of one channel, with the settings down their side."""
    settings = {0: ["Record Length", f"{len(wave.words):e}"], 1: ["Sample Interval", f"{1 / wave.hertz:e}"],
                6: ["Source", wave.names[channel]], 7: ["Vertical Units", "V"]}
    return [[*settings.get(i, ["", ""]), "", f"{i / wave.hertz:17.12f}", f"{value:10.5f}", ""]
            for i, value in enumerate(volts(wave, channel, ramp))]


def analog_tables(wave: Wave, ramp: int = 1) -> dict[str, str]:
    count, step = len(wave.names), 1 / wave.hertz
    names, units = ",".join(wave.names), ",".join(["Volt"] * count)
    cells = [[f"{value:.2e}" for value in row]
             for row in zip(*(volts(wave, n, ramp) for n in range(count)))]
    timed = [[f"{i * step:.7e}", *row] for i, row in enumerate(cells)]
    return {
        "rigol-z": _table([f"X,{names},Start,Increment,", f"Sequence,{units},{-7 * step:e},{step:e}"],
                          [[i + 7, *row, ""] for i, row in enumerate(cells)]),
        "rigol-reordered": _table([f"{names},Increment,X,Start", f"{units},{step:e},Sequence,0"],
                                  [[*row, "", i, ""] for i, row in enumerate(cells)]),
        "rigol-step": _table([",".join(f"{name}(V)" for name in wave.names)
                              + f",t0 = -1e-05s, tInc = {step:g}s,"], [[*row, "", ""] for row in cells]),
        "rigol-step-timed": _table([f"Time(s),{names},t0 =0.000000e+00, tInc = {step:e},"],
                                   [[f"{i * step:.1e}", *row, "", ""] for i, row in enumerate(cells)]),
        "openchoice": _table([], [[cell for column in row for cell in column] for row in
                                  zip(*(tektronix(wave, n, ramp) for n in range(count)))]),
        "rigol-e": _table([f"X,{names},", f"Second,{units},"], [[*row, ""] for row in timed]),
        "rigol-no-x": _table([f",{names},", f"Second,{units},"], [[*row, ""] for row in timed]),
        "rigol-preamble": _table([f'"Number of Data points =",{len(cells)},',
                                  "X," + ",".join(f"{name} (V)" for name in wave.names)], timed),
        "siglent": _table([f"Record Length,Analog:{len(cells)}", f"Sample Interval,{step:E}",
                           "Vertical Scale,CH1: 1.00", f"Source,{names}",
                           "Second," + ",".join(["Value"] * count)], timed),
        "logic2-analog": _table([f"Trigger [s],Time [s],{names}"],
                                [[f"{i * step - 1:.12f}", f"{i * step:.12f}", *row]
                                 for i, row in enumerate(cells)]),
        "millivolts": _table([f"Time,{names}", "(us)," + ",".join(["(mV)"] * count), ""],
                             [[f"{i * step * 1e6:.4f}", *(round(float(cell) * 1000) for cell in row)]
                              for i, row in enumerate(cells)]),
        "plain": _table([f"time,{names}"], timed),
        "unlabelled": _table([], timed),
    }


def spell(byte: int, radix: str) -> str:
    """A byte as one of Saleae's display settings shows it."""
    letter = chr(byte) if 32 < byte < 127 and chr(byte) != "," else None
    logic1 = letter or {32: "' '", 44: "COMMA"}.get(byte, f"'{byte}'")
    logic2 = letter or {0: r"\0", 10: r"\n", 32: " ", 44: ","}.get(byte, rf"\x{byte:02X}")
    return {"hex": f"0x{byte:02X}", "bare-hex": f"{byte:02X}", "decimal": str(byte),
            "binary": f"0b {byte >> 4:04b} {byte & 15:04b}", "ascii": logic1,
            "ascii-hex": f"{logic1} (0x{byte:02X})",
            "escaped": '"' + logic2.replace('"', '""') + '"'}[radix]


def analyser_tables(transfers: Sequence[Transfer], radix: str = "hex") -> dict[str, str]:
    """Each layout, with a byte every 25 us. A transfer with no bytes was not acknowledged."""
    top = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK"
    logic1, logic2 = [top], [top]
    results = ["Time [s], Analyzer Name, Decoded Protocol Result"]
    data = ['name,type,start_time,duration,"ack","address","read","data"']
    time = 0.0
    for packet, (address, payload) in enumerate(transfers):
        time += 30e-6
        narrow, wide = spell(address, radix), spell(address << 1, radix)
        results.append(f"{time:.15f},I2C,Setup Write to [{wide}] + {'ACK' if payload else 'NAK'}")
        data.append(f'"I2C","start",{time:.8f},2e-08,,,,')
        data.append(f'"I2C","address",{time:.8f},2e-05,{str(bool(payload)).lower()},{narrow},false,')
        if not payload:
            logic1.append(f"{time:.15f},,{wide},,Write,NAK")
            logic2.append(f"{time:.9f},,{narrow},,Write,NAK")
        for byte in payload:
            time += 25e-6
            logic1.append(f"{time:.15f},{packet},{wide},{spell(byte, radix)},Write,ACK")
            logic2.append(f"{time:.9f},0,{narrow},{spell(byte, radix)},Write,ACK")
            results.append(f"{time:.15f},I2C,{spell(byte, radix)} + ACK")
            data.append(f'"I2C","data",{time:.8f},2e-05,true,,,{spell(byte, radix)}')
        data.append(f'"I2C","stop",{time:.8f},2e-08,,,,')
    tables = {"export1": logic1, "export2": logic2, "data": data}
    if radix != "escaped":
        tables["results"] = results
    return {name: _table(lines, []) for name, lines in tables.items()}
