"""Runs the rows of an index of cases: each is one `oledsim check FILE OPTIONS` and its result.

An index is a folder's index.csv, with these columns:

    file, options   the input, relative to the folder, and the options to check it with
    exit            the exit status, or empty for either verdict
    raises          rules that must appear; `a|b` is either, `!a` must not, `clean` is no error or warning
    picture         the PBM, PGM or PPM that `oledsim render` must give, or empty

In a test, call assert_holds(self, "verdicts"). By hand, this lists the rows that do not hold:

    OLEDSIM_BUILD=build python3 test-support/case_index.py FOLDER [PART-OF-A-FILE-NAME...]
"""

import csv
import json
import pathlib
import re
import shlex
import subprocess
import sys
import tempfile

import harness

# Options of `check` that `render` does not have. Each takes one value.
VERDICT_OPTIONS = ("--fail-on", "--waive", "--expect", "--expect-at")


def read_rows(folder):
    with open(folder / "index.csv", encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def read_netpbm(path):
    """The magic number, the size, the highest level and the raster, however the header is spaced."""
    content = path.read_bytes()
    numbers = 2 if content.startswith(b"P4") else 3
    header = re.match(rb"(P[456])" + rb"(?:\s|#.*\n)+(\d+)" * numbers + rb"\s", content)
    return header.groups(), content[header.end():]


def run(*arguments):
    return subprocess.run([harness.OLEDSIM, *map(str, arguments)], capture_output=True, text=True,
                          errors="replace", stdin=subprocess.DEVNULL, timeout=300, check=False)


def rule_problems(raises, report):
    raised = harness.rules(report)
    for term in raises.split():
        if term == "clean":
            holds = not harness.rules(report, "error", "warning")
        elif term.startswith("!"):
            holds = term[1:] not in raised
        else:
            holds = bool(raised & set(term.split("|")))
        if not holds:
            yield f"wanted {term}, got {' '.join(sorted(raised)) or 'no findings'}"


def picture_problems(path, options, expected, scratch):
    kept = [option for before, option in zip([""] + options, options)
            if option not in VERDICT_OPTIONS and before not in VERDICT_OPTIONS]
    drawn = scratch / f"picture{expected.suffix}"
    result = run("render", path, *kept, "-o", drawn)
    if result.returncode != 0:
        yield f"render exits with {result.returncode}: {result.stderr.strip()}"
    elif read_netpbm(drawn) != read_netpbm(expected):
        yield f"the picture is not {expected.name}"


def problems(folder, row):
    """Each way in which oledsim departs from the row, as a list of sentences."""
    path, options = folder / row["file"], shlex.split(row["options"])
    with tempfile.TemporaryDirectory() as name:
        scratch = pathlib.Path(name)
        result = run("check", path, *options, "--json", scratch / "report.json")
        if re.search(r"Sanitizer|runtime error:", result.stderr):
            return [result.stderr]
        wanted = [int(row["exit"])] if row["exit"] else [0, 1]
        found = []
        if result.returncode not in wanted:
            said = (result.stderr or result.stdout).strip().splitlines() or [""]
            found.append(f"exits with {result.returncode}: {said[0 if result.stderr else -1]}")
        if result.returncode in (0, 1):
            found += rule_problems(row["raises"], json.loads((scratch / "report.json").read_text()))
            if row["picture"]:
                found += picture_problems(path, options, folder / row["picture"], scratch)
        return found


def assert_holds(test, name):
    """One subtest for each row of the index in this folder of harness.CASES."""
    folder = harness.CASES / name
    for row in read_rows(folder):
        with test.subTest(f"{row['file']} {row['options']}"):
            test.assertEqual(problems(folder, row), [], row["about"])


def main(name, *parts):
    folder = pathlib.Path(name) if pathlib.Path(name, "index.csv").exists() else harness.CASES / name
    rows = [row for row in read_rows(folder) if any(part in row["file"] for part in parts or [""])]
    failed = 0
    for row in rows:
        found = problems(folder, row)
        failed += bool(found)
        for problem in found:
            print(f"{row['file']} {row['options']}".rstrip() + f": {problem}")
    print(f"{len(rows) - failed} of {len(rows)} rows hold")
    return 1 if failed or not rows else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
