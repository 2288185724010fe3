#!/usr/bin/env python3
"""Time qlp's readers beside HiGHS's, and show how time and memory grow with the file.

    reading.py MODEL.mps.gz [--bin PATH]

The model is read as given, as plain MPS and as LP. Then ten copies of it, side by side in one file, are read.
Each figure is the best of three runs.
"""

import argparse
import json
import os
import re
import subprocess
import tempfile
import time
from pathlib import Path

import highspy

RUNS = 3
COPIES = 10


def qlp_reading(binary: str, file: Path) -> float:
    command = [binary, "solve", str(file), "--json", "--summary", "--timings", "--time-limit", "0"]
    return json.loads(subprocess.run(command, capture_output=True, check=False).stdout)["statistics"]["seconds"]["read"]


def qlp_peak_megabytes(binary: str, file: Path) -> float:
    """A dense method refuses a large model at once, so the peak is the reader's. GNU time gives it in kilobytes."""
    command = ["/usr/bin/time", "--format", "%M", binary, "solve", str(file), "--method", "big-m", "--time-limit", "0"]
    return int(subprocess.run(command, capture_output=True, check=False).stderr.split()[-1]) / 1024


def highs_reading(file: Path) -> float:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    start = time.perf_counter()
    if highs.readModel(str(file)) == highspy.HighsStatus.kError:
        raise SystemExit(f"HiGHS cannot read {file}")
    return time.perf_counter() - start


def write_copies(mps: Path, copies: int, out: Path) -> None:
    """Copies each record of a file that qlp wrote, with the copy's number before its row and column names."""
    _, *parts = re.split(r"^([A-Z].*\n)", mps.read_text(encoding="utf-8"), flags=re.MULTILINE)
    name_fields = {"ROWS": [1], "COLUMNS": [0, 1], "RHS": [1], "RANGES": [1], "BOUNDS": [2]}
    with open(out, "w", encoding="utf-8") as file:
        for heading, body in zip(parts[::2], parts[1::2]):
            names = name_fields.get(heading.strip(), [])
            records = (enumerate(line.split()) for line in body.splitlines())
            marked = "".join("".join(f" {chr(0) * (i in names)}{field}" for i, field in r) + "\n" for r in records)
            file.write(heading)
            file.writelines(marked.replace(chr(0), str(copy)) for copy in range(copies if names else 1))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("model", type=Path)
    parser.add_argument("--bin", default="target/release/qlp")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        mps, lp, one, many = (Path(scratch, name) for name in ["plain.mps", "plain.lp", "one.mps", "many.mps"])
        for file in [mps, lp]:
            subprocess.run([args.bin, "convert", args.model, file], check=True)
        for file in [args.model, mps, lp]:
            pairs = [(qlp_reading(args.bin, file), highs_reading(file)) for _ in range(RUNS)]
            ours, theirs = map(min, zip(*pairs))
            print(f"{file.name:16} {ours:8.4f} s  HiGHS {theirs:8.4f} s  x{ours / theirs:.2f}", flush=True)

        figures = []
        for copies, file in [(1, one), (COPIES, many)]:
            write_copies(mps, copies, file)
            seconds = min(qlp_reading(args.bin, file) for _ in range(RUNS))
            figures.append((os.path.getsize(file) / 2**20, seconds, qlp_peak_megabytes(args.bin, file)))
            print("{:6.1f} MB file  {:8.4f} s  {:6.0f} MB peak".format(*figures[-1]))
        print("x{:.1f} the size takes x{:.1f} the time and x{:.1f} the memory".format(*(b / a for a, b in zip(*figures))))


if __name__ == "__main__":
    main()
