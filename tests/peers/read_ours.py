"""Converts each model of a folder to LP and MPS, and has HiGHS solve and GLPK read the files."""

import csv
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from pathlib import Path

from solvers import QLP, expect_close, highs_solved, run


def check(model: Path, optimum: float) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for extension, glpk_flag in [("lp", "--lp"), ("mps", "--freemps")]:
            file = Path(scratch, f"{model.name}.{extension}")
            run(QLP, "convert", model, file)
            highs = highs_solved(file)
            expect_close(highs.getObjectiveValue(), optimum, file)
            # GLPK's LP format has no objective constant.
            if extension == "mps" or highs.getLp().offset_ == 0:
                run("glpsol", glpk_flag, file, "--check")


def main(folder: Path) -> None:
    sys.set_int_max_str_digits(0)
    with open(folder / "expected.tsv", encoding="utf-8") as table:
        cases = [case for case in csv.DictReader(table, delimiter="\t") if case["status"] == "optimal"]
    with ProcessPoolExecutor() as pool:
        list(pool.map(check, [folder / c["file"] for c in cases], [float(Fraction(c["objective"])) for c in cases]))
    print(f"HiGHS reaches {len(cases)} optima from both formats, and GLPK reads the files")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
