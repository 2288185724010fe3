"""Runs qlp, HiGHS and GLPK on a file."""

import json
import math
import subprocess
from fractions import Fraction
from pathlib import Path

import highspy

QLP = "target/release/qlp"


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def qlp_optimum(file: Path) -> float:
    return float(Fraction(json.loads(run(QLP, "solve", file, "--json", "--summary"))["objective"]))


def highs_solved(file: Path) -> highspy.Highs:
    highs = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}.items():
        highs.setOptionValue(name, value)
    highs.readModel(str(file))
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise SystemExit(f"HiGHS finds no optimum in {file}")
    return highs


def expect_close(found: float, expected: float, file: Path) -> None:
    if not math.isclose(found, expected, rel_tol=1e-6, abs_tol=1e-6):
        raise SystemExit(f"{file}: the optimum is {found}, not {expected}")
