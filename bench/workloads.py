"""Writes the benchmark's captures, from what bench_workload gives."""

import json
import os
import pathlib
import subprocess
import tempfile
import zipfile

WIRES = "sclk", "sdin", "cs_n", "dc", "res_n"
SR_CHUNK_BYTES = 4 << 20
SR_METADATA = ("[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
               f"total probes={len(WIRES)}\nsamplerate=40 MHz\n"
               + "".join(f"probe{number}={name}\n" for number, name in enumerate(WIRES, 1))
               + "unitsize=1\n")


def write_sr(path: pathlib.Path, command: list[str]) -> None:
    with subprocess.Popen(command, stdout=subprocess.PIPE) as samples, \
            zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("version", "2")
        archive.writestr("metadata", SR_METADATA)
        number = 1
        while samples.stdout and (chunk := samples.stdout.read(SR_CHUNK_BYTES)):
            archive.writestr(f"logic-1-{number}", chunk)
            number += 1


def write_sal(path: pathlib.Path, command: list[str]) -> None:
    rows = [{"name": name, "type": "channel", "channel": {"type": "Digital", "deviceChannel": number}}
            for number, name in enumerate(WIRES)]
    with tempfile.TemporaryDirectory(dir=path.parent) as folder, \
            zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        subprocess.run(command, cwd=folder, check=True)
        archive.writestr("meta.json", json.dumps({"data": {"rowsSettings": rows}}))
        for member in sorted(pathlib.Path(folder).iterdir()):
            archive.write(member, member.name)


def write_text(path: pathlib.Path, command: list[str]) -> None:
    with path.open("wb") as out:
        subprocess.run(command, stdout=out, check=True)
        os.fsync(out.fileno())  # or the kernel writes it out during a measurement


def write_from_vcd(path: pathlib.Path, command: list[str]) -> None:
    dump = path.with_name("unpacked.vcd")
    write_text(dump, command)
    if path.suffix == ".fst":
        subprocess.run(["vcd2fst", dump, path], check=True)
    else:
        write_text(path, ["gzip", "--stdout", str(dump)])
    dump.unlink()


def write_workload(build: pathlib.Path, path: pathlib.Path, kind: str, frames: int,
                   picture: pathlib.Path) -> None:
    """The name's ending says how the traffic of that kind is packed."""
    writers = {".sr": write_sr, ".sal": write_sal, ".fst": write_from_vcd, ".gz": write_from_vcd}
    program = (build / "bench" / "bench_workload").resolve()
    writers.get(path.suffix, write_text)(path, [str(program), kind, str(frames), str(picture.resolve())])
