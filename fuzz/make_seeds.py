"""make_seeds.py FOLDER: writes each fuzzer's first inputs to FOLDER/TARGET."""

import gzip
import importlib
import pathlib
import struct
import sys
import zlib
from typing import Iterator, Mapping

ROOT = pathlib.Path(__file__).resolve().parent.parent
sys.path.append(str(ROOT / "frontends/readers/tests"))
writers = importlib.import_module("writers")
pastes = importlib.import_module("pastes")

TRANSFERS = [(0x3C, b"\x00\xAF"), (0x48, b""), (0x3C, b'\x40 ,5"')]
I2C = writers.i2c_wave(TRANSFERS[:1], quarter=1)
SPI = writers.spi_wave(b"\x81", half=1)


def parts(members: Mapping[str, bytes]) -> bytes:
    return b"".join(b"\n--part--\n%s\n%s" % (name.encode(), body) for name, body in members.items())


def files(pattern: str) -> Iterator[bytes]:
    return (path.read_bytes() for path in sorted(ROOT.glob(pattern)))


def archives() -> list[Mapping[str, bytes]]:
    return [writers.sigrok(I2C, version=1, rate=False), writers.sigrok(SPI, chunks=3),
            writers.sigrok(I2C, unitsize=5, shift=31), writers.sigrok_analog(I2C, 1),
            writers.dsview(SPI), writers.dsview(I2C, version=2),
            writers.sal(I2C, 1, chunk=70), writers.sal(SPI, 2, chunk=100)]


def tables() -> Iterator[bytes]:
    texts = [*writers.logic_tables(I2C).values(), *writers.analog_tables(I2C).values(),
             writers.logic_tables(SPI)["logic2"]]
    for radix in ("hex", "decimal", "binary", "ascii", "ascii-hex", "escaped"):
        texts += writers.analyser_tables(TRANSFERS, radix).values()
    yield from (text.encode() for text in texts)
    yield ("Title\r\n\r\n" + texts[0].replace(",", ";").replace(".", ",")).encode("utf-16")


def dump(names: list[str], words: list[int], top: str = "") -> bytes:
    lines = [top, "$timescale 100 ns $end", "$scope module tb $end"]
    lines += [f"$var wire 1 {chr(33 + n)} {name} $end" for n, name in enumerate(names)]
    lines += ["$upscope $end", "$enddefinitions $end"]
    for time, (old, new) in enumerate(zip([~words[0], *words], words)):
        lines.append(f"#{time * 10} " + " ".join(f"{new >> n & 1}{chr(33 + n)}"
                                                 for n in range(len(names)) if (old ^ new) >> n & 1))
    return "\n".join(lines).encode() + b"\n"


def dumps() -> Iterator[bytes]:
    yield dump(I2C.names, I2C.words, "$comment Acquisition with 2/8 channels at 1 MHz $end")
    yield dump(SPI.names, SPI.words, "$version Icarus Verilog $end")
    yield dump(["D0", "D1", "D2", "D3"], SPI.words)
    # An 8080 bus with no names: D0 to D7, D/C# and WR#.
    written = [*bytes.fromhex("AE D5 80 A8 3F 8D 14 20 00 A1 C8 81 CF AF"), 0x155, 0x1AA]
    yield dump([f"CH{n}" for n in range(10)],
               [0x200, *(word | wr for word in written for wr in (0, 0x200, 0x200))])
    yield from files("fuzz/seeds/*.vcd")


def png(width: int, height: int, colour_type: int, samples: int) -> bytes:
    def chunk(kind: bytes, body: bytes) -> bytes:
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))

    rows = b"".join(b"\0" + bytes([255 * (y % 2)]) * width * samples for y in range(height))
    return (b"\x89PNG\r\n\x1a\n"
            + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, colour_type, 0, 0, 0))
            + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""))


def bmp(width: int, height: int, depth: int, coding: int, pixels: bytes) -> bytes:
    table = bytes(4) + b"\xFF\xFF\xFF\0" + b"\x1F\0\0\0"  # a palette, or three masks
    return (struct.pack("<2sIIIIiiHHI20x", b"BM", 0, 0, 54 + len(table), 40, width, height, 1, depth,
                        coding) + table + pixels)


def pictures() -> list[bytes]:
    stripes = bytes([0x55]) * 16
    bordered = b"".join(b"\x80" + (stripes if 8 <= y < 72 else b"\x80" * 16) + b"\x80"
                        for y in range(80))
    return [*list(files("traces/*.pbm"))[:2], b"P1\n# dots\n3 2\n0 1 0\n101\n", b"P4 144 80\n" + bordered,
            b"P2 2 1 15 0 15", b"P5 128 64 15\n" + bytes(range(16)) * 512, b"P3 1 1 63 1 2 3",
            b"P6 96 64 63\n" + bytes(range(48)) * 384, b"P5 1 1 65535\n\xFF\xFF",
            b"#define a_width 9\n#define a_height 1 /* row */\nchar a_bits[] = {0x01, 0b1,};",
            png(128, 64, 0, 1), png(256, 128, 2, 3), png(128, 32, 6, 4), png(330, 170, 0, 1),
            bmp(128, -64, 1, 0, stripes * 64), bmp(2, 1, 32, 3, bytes(range(8))),
            bmp(320, 160, 8, 1, b"\xA0\1\xA0\0\0\0" * 160 + b"\0\1"),
            bmp(8, 2, 4, 2, b"\0\4\x01\x10\0\2\1\1\2\x11\0\1")]


def intel_hex() -> bytes:
    records = [b"\x02\0\0\x04\0\0", b"\x02\0\0\x02\0\x10", b"\x02\0\0\0\xFF\xCF", b"\0\0\0\x01"]
    return "".join(f":{record.hex()}{-sum(record) & 255:02x}\n" for record in records).encode()


def avr_elf() -> bytes:
    """One segment of code, simavr's .mmcu section and avr-libc's device note."""
    names = b"\0.shstrtab\0.mmcu\0.note.gnu.avr.deviceinfo\0"
    mmcu = b"\x01\x0Batmega328p\0\x02\x04" + struct.pack("<I", 16_000_000)
    note = (struct.pack("<III4s6III", 4, 45, 1, b"AVR", 0, 32768, 256, 2048, 0, 1024, 8, 1)
            + b"\0atmega328p\0\0\0\0\0")
    body, sections = b"\xFF\xCF", bytes(40)
    for name, kind, content in ((1, 3, names), (11, 1, mmcu), (17, 7, note)):
        sections += struct.pack("<10I", name, kind, 0, 0, 84 + len(body), len(content), 0, 0, 1, 0)
        body += content
    body += bytes(-len(body) % 4)
    header = struct.pack("<16sHH5I6H", b"\x7FELF\x01\x01\x01", 2, 83, 1, 0, 52, 84 + len(body), 5,
                         52, 32, 1, 40, 4, 1)
    return header + struct.pack("<8I", 1, 84, 0, 0, 2, 2, 5, 2) + body + sections


def arm_elf() -> bytes:
    """The AVR's file, with ARM as its machine."""
    content = avr_elf()
    return content[:18] + struct.pack("<H", 40) + content[20:]


def uf2() -> bytes:
    """Two blocks for the flash of an RP2040."""
    return b"".join(struct.pack("<8I476sI", 0x0A324655, 0x9E5D5157, 0x2000, 0x10000000 + 256 * number,
                                256, number, 2, 0xE48BFF56, bytes(range(256)), 0x0AB16F30)
                    for number in range(2))


def seeds() -> dict[str, list[bytes]]:
    scripts = [*files("fuzz/seeds/*.oled"), *files("traces/*.oled")]
    exports = [write(I2C, version) for version in (0, 1)
               for write in (writers.saleae_digital, writers.saleae_analog)]
    texts = [next(dumps()), scripts[0], *list(tables())[::6]]
    return {
        "archive": [*map(parts, archives()), *map(writers.zipped, archives()[:2])],
        "capture": [*map(parts, exports), parts({**exports[2], **exports[1]}),
                    *map(writers.zipped, archives()[::2]), *texts,
                    gzip.compress(texts[0], mtime=0), texts[1].decode().encode("utf-16")],
        "firmware": [intel_hex(), avr_elf(), arm_elf(), uf2()],
        "picture": pictures(),
        "paste": [text.encode() for text in (*pastes.SETUPS.values(), *pastes.DRAWINGS.values())],
        "script": scripts,
        "settings": [*files("fuzz/seeds/*.ini"), *files("modules/*.ini")],
        "table": list(tables()),
        "vcd": list(dumps()),
    }


def main() -> None:
    for target, inputs in seeds().items():
        folder = pathlib.Path(sys.argv[1]) / target
        folder.mkdir(parents=True, exist_ok=True)
        for number, content in enumerate(inputs):
            (folder / f"seed-{number}").write_bytes(content)


if __name__ == "__main__":
    main()
