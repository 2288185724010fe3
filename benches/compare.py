#!/usr/bin/env python3
"""Time qlp beside HiGHS, CLP, QSopt_ex and microlp on a folder of continuous models, and check every answer.

    benches/compare.py FOLDER [NAME ...] [--limit SECONDS] [--solvers qlp,highs,...]

FOLDER holds models and an expected.tsv, as for race.py. This builds qlp and the microlp driver, and needs
`pip install highspy` and `apt-get install coinor-clp qsopt-ex time`.

HiGHS is timed in its process from reading to the answer, and its memory includes Python's. The others are timed as
whole processes. A run under a second is repeated and the best of three counts. Ratios are those of the geometric
means, each time shifted by 10 ms; a model that is not solved rightly counts as the limit.
Exits 1 if qlp fails on any model.
"""

import argparse
import csv
import gzip
import json
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from race import FLOAT_TOLERANCE, shifted_mean

ROOT = Path(__file__).resolve().parent.parent
PHASES = ["read", "presolve", "simplex", "exact", "check"]
HIGHS = """
import highspy, json, sys, time
highs = highspy.Highs()
for name, value in {"output_flag": False, "threads": 1, "solver": "simplex"}.items():
    highs.setOptionValue(name, value)
start = time.perf_counter()
highs.readModel(sys.argv[1])
highs.run()
print(json.dumps([time.perf_counter() - start, highs.getObjectiveValue(), highs.getInfo().simplex_iteration_count]))
"""


@dataclass
class Run:
    seconds: float
    megabytes: float = 0.0
    objective: Fraction | None = None
    pivots: int | None = None
    phases: dict[str, float] = field(default_factory=dict)
    verdict: str = "unsolved"


def execute(command: list[str | Path], limit: float) -> tuple[Run, str]:
    """The time and peak memory of a command, and what it printed if it succeeded."""
    start = time.perf_counter()
    measured = ["/usr/bin/time", "-f", "%M", *command]
    done = subprocess.run(["timeout", str(limit), *measured], capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        return Run(limit), ""
    return Run(seconds, int(done.stderr.split()[-1]) / 1000), done.stdout


def qlp(model: Path, limit: float, *flags: str) -> Run:
    run, output = execute([ROOT / "target/release/qlp", "solve", model, "--json", "--summary", "--timings", *flags], limit)
    if output:
        answer = json.loads(output)
        run.objective = Fraction(answer["objective"])
        run.pivots, run.phases = answer["statistics"]["iterations"], answer["statistics"]["seconds"]
    return run


def highs(model: Path, limit: float) -> Run:
    run, output = execute([sys.executable, "-c", HIGHS, model], limit)
    if output:
        run.seconds, objective, run.pivots = json.loads(output)
        run.objective = Fraction(objective)
    return run


def clp(model: Path, limit: float) -> Run:
    run, output = execute(["clp", model, "-dualsimplex"], limit)
    if found := re.search(r"Optimal objective (\S+) - (\d+) iterations", output):
        run.objective, run.pivots = Fraction(found[1]), int(found[2])
    return run


def qsopt_ex(model: Path, limit: float) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        # Debian's esolver has no gzip support, so it is spared that work.
        plain, solution = Path(folder, model.name.removesuffix(".gz")), Path(folder, "answer.sol")
        plain.write_bytes(gzip.decompress(model.read_bytes()) if model.suffix == ".gz" else model.read_bytes())
        run, _ = execute(["esolver", "-O", solution, plain], limit)
        if solution.exists() and (found := re.search(r"Value = (\S+)", solution.read_text())):
            run.objective = Fraction(found[1])
    return run


def microlp(model: Path, limit: float) -> Run:
    run, output = execute([ROOT / "benches/solvers/target/release/microlp", model], limit)
    if re.fullmatch(r"-?[\d.]+\n", output):
        run.objective = Fraction(output)
    return run


SOLVERS: dict[str, Callable[[Path, float], Run]] = {
    "qlp": qlp,
    "qlp-float": lambda model, limit: qlp(model, limit, "--float"),
    "highs": highs,
    "clp": clp,
    "qsopt_ex": qsopt_ex,
    "microlp": microlp,
}
EXACT = {"qlp", "qsopt_ex"}


def best_run(solver: str, model: Path, case: dict[str, str], limit: float) -> Run:
    runs = [SOLVERS[solver](model, limit)]
    runs += [SOLVERS[solver](model, limit) for _ in range(2 if runs[0].seconds < 1 else 0)]
    run = min(runs, key=lambda run: run.seconds)
    if run.objective is not None:
        wanted = Fraction(case["objective"])
        tolerance = max(Fraction(case.get("tolerance") or 0), FLOAT_TOLERANCE * (solver not in EXACT))
        run.verdict = "right" if abs(run.objective - wanted) <= tolerance * max(1, abs(wanted)) else "wrong"
    if run.verdict != "right":
        run.seconds = limit
    return run


def print_model(name: str, runs: dict[str, Run]) -> None:
    print(name)
    for solver, run in runs.items():
        pivots = "" if run.pivots is None else f"{run.pivots} pivots"
        phases = " ".join(f"{phase} {run.phases[phase] * 1e3:.1f}" for phase in PHASES if run.phases.get(phase))
        print(f"  {solver:10} {run.verdict:8} {run.seconds * 1e3:9.1f} ms {run.megabytes:7.1f} MB {pivots:>14}  {phases}", flush=True)


def print_summary(results: dict[str, dict[str, Run]], solvers: list[str]) -> None:
    def mean_time(solver: str) -> float:
        return shifted_mean([runs[solver].seconds for runs in results.values()], 0.010)

    print(f"\n{'solver':10} right wrong  time/HiGHS  total s  peak MB   pivots")
    for solver in solvers:
        own = [runs[solver] for runs in results.values()]
        right, wrong = (sum(run.verdict == verdict for run in own) for verdict in ("right", "wrong"))
        total, peak = sum(run.seconds for run in own), max(run.megabytes for run in own)
        pivots = sum(run.pivots or 0 for run in own) or ""
        print(f"{solver:10} {right:5} {wrong:5} {mean_time(solver) / mean_time('highs'):11.2f} {total:8.1f} {peak:8.0f} {pivots:8}")
    seconds = {phase: sum(runs["qlp"].phases.get(phase, 0) for runs in results.values()) for phase in PHASES}
    print("qlp's seconds by phase:", ", ".join(f"{phase} {value:.2f}" for phase, value in seconds.items()))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", help="only the files that start with one of these")
    parser.add_argument("--limit", type=float, default=60.0)
    parser.add_argument("--solvers", default=",".join(SOLVERS), help="qlp and highs always run")
    args = parser.parse_args()
    sys.set_int_max_str_digits(0)
    chosen = {"qlp", "highs", *args.solvers.split(",")}
    if unknown := chosen - SOLVERS.keys():
        parser.error(f"unknown solver {min(unknown)}; choose from {', '.join(SOLVERS)}")
    solvers = [solver for solver in SOLVERS if solver in chosen]

    subprocess.run(["cargo", "build", "--release", "--quiet", "-p", "lp-cli"], cwd=ROOT, check=True)
    if "microlp" in solvers:
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT / "benches/solvers", check=True)
    with open(args.folder / "expected.tsv", encoding="utf-8") as table:
        cases = [case for case in csv.DictReader(table, delimiter="\t") if case["file"].startswith(tuple(args.names) or "")]
    if not cases or any(case["status"] != "optimal" for case in cases):
        parser.error("choose one or more models, all with an optimum")

    results: dict[str, dict[str, Run]] = {}
    for case in cases:
        results[case["file"]] = {solver: best_run(solver, args.folder / case["file"], case, args.limit) for solver in solvers}
        print_model(case["file"], results[case["file"]])
    print_summary(results, solvers)
    return int(any(run.verdict != "right" for runs in results.values() for solver, run in runs.items() if solver.startswith("qlp")))


if __name__ == "__main__":
    sys.exit(main())
