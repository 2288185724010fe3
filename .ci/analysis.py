#!/usr/bin/env python3
"""Checks `qlp dual` and conflicts on the corpus: a quick subset, or with --all the full sets."""

import gzip
import json
import subprocess
import sys
import tempfile
import time
from fractions import Fraction
from pathlib import Path
from typing import Any

import highspy

QLP = "target/release/qlp"
CORPUS = Path("../shared/corpus")
SECONDS = 60
# Between them, these have ranged rows and every kind of bound.
DUALS = """boeing2 capri recipe vtpbase bore3d kb2 forplan e226 boeing1 stair tuff seba etamacro finnis gfrd-pnc grow7
modszk1 standata shell sierra ganges czprob pilot4 perold nesm""".split()
CONFLICTS = "galenet itest6 woodinfe forest6 klein1 bgdbg1 box1 chemcom refinery mondou2".split()
QUICK_DUALS = 10
PRIME = 2**61 - 1

Vector = dict[int, Fraction]


def solve(path: Path, *flags: str) -> dict[str, Any]:
    command = [QLP, "solve", str(path), "--json", "--time-limit", str(SECONDS), *flags]
    return json.loads(subprocess.run(command, capture_output=True, check=False).stdout)


def dual_agrees(name: str, folder: Path) -> bool:
    primal, dual = CORPUS / "netlib" / f"{name}.mps.gz", folder / "dual.mps"
    subprocess.run([QLP, "dual", primal, "-o", dual], check=True, capture_output=True)
    answers = [solve(path, "--summary") for path in (primal, dual)]
    agrees = all(answer["status"] == "optimal" for answer in answers) and answers[0]["objective"] == answers[1]["objective"]
    print(f"dual of {name}: {'equal' if agrees else 'WRONG'}", flush=True)
    return agrees


def conditions(path: Path, members: list[dict[str, str]]) -> list[tuple[Vector, Fraction]]:
    """Each member's left side and limit, as HiGHS reads them from the file."""
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("small_matrix_value", 1e-12)
    highs.readModel(str(path))
    model = highs.getLp()
    starts, indices, values = model.a_matrix_.start_, model.a_matrix_.index_, model.a_matrix_.value_
    rows: list[Vector] = [{} for _ in range(model.num_row_)]
    for column in range(model.num_col_):
        for entry in range(starts[column], starts[column + 1]):
            rows[indices[entry]][column] = Fraction(str(values[entry]))
    names = {"row": model.row_names_, "bound": model.col_names_}
    limits = {
        "row": {"lower": model.row_lower_, "upper": model.row_upper_},
        "bound": {"lower": model.col_lower_, "upper": model.col_upper_},
    }
    found = []
    for member in members:
        index = names[member["kind"]].index(member["name"])
        left = rows[index] if member["kind"] == "row" else {index: Fraction(1)}
        found.append((left, Fraction(str(limits[member["kind"]][member["side"]][index]))))
    return found


def rank(vectors: list[Vector]) -> int:
    """The rank modulo a prime, which is at most the true one."""
    pivots: dict[int, dict[int, int]] = {}
    for vector in sorted(vectors, key=len):
        line = {at: value.numerator * pow(value.denominator, -1, PRIME) % PRIME for at, value in vector.items()}
        while line and (first := min(line)) in pivots:
            factor = line[first] * pow(pivots[first][first], -1, PRIME)
            for at, value in pivots[first].items():
                line[at] = (line.get(at, 0) - factor * value) % PRIME
            line = {at: value for at, value in line.items() if value}
        if line:
            pivots[min(line)] = line
    return len(pivots)


def is_irreducible_conflict(path: Path, members: list[dict[str, str]]) -> bool:
    """The members add up to 0 >= a positive number, and any fewer are linearly independent and so can be met."""
    found = conditions(path, members)
    total: Vector = {}
    shortfall = Fraction(0)
    for member, (left, limit) in zip(members, found):
        multiplier = Fraction(member["multiplier"])
        if multiplier == 0 or (multiplier > 0) != (member["side"] == "lower"):
            return False
        shortfall += multiplier * limit
        for at, value in left.items():
            total[at] = total.get(at, 0) + multiplier * value
    return shortfall > 0 and not any(total.values()) and rank([left for left, _ in found]) == len(found) - 1


def has_conflict(name: str, folder: Path) -> bool:
    plain = folder / "infeasible.mps"
    plain.write_bytes(gzip.decompress((CORPUS / "infeasible" / f"{name}.mps.gz").read_bytes()))
    start = time.monotonic()
    conflict = solve(plain).get("conflict")
    seconds = time.monotonic() - start
    members = conflict["members"] if conflict else []
    holds = is_irreducible_conflict(plain, members)
    print(f"conflict of {name}: {len(members)} members, {seconds:.2f} s, {'irreducible' if holds else 'WRONG'}", flush=True)
    return holds and seconds < SECONDS


def main() -> int:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    duals, conflicts = DUALS[:QUICK_DUALS], CONFLICTS
    if "--all" in sys.argv:
        duals = DUALS
        conflicts = sorted(path.name.removesuffix(".mps.gz") for path in (CORPUS / "infeasible").glob("*.mps.gz"))
    with tempfile.TemporaryDirectory() as folder:
        found = sum(has_conflict(name, Path(folder)) for name in conflicts)
        equal = sum(dual_agrees(name, Path(folder)) for name in duals)
    print(f"{found} of {len(conflicts)} conflicts found; {equal} of {len(duals)} duals have the primal's optimum")
    return int(found < len(conflicts) or equal < len(duals))


if __name__ == "__main__":
    sys.exit(main())
