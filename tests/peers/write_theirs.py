"""Has PuLP, HiGHS and GLPK write seeded models, and compares qlp's optimum in each file with HiGHS's."""

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

import highspy
import pulp
from solvers import expect_close, highs_solved, qlp_optimum, run

SEEDS = range(20)
BOUNDS = [(0, None), (None, None), (None, -1), (-4, 9), (2, 2), (0, 1), (1.5, None)]


def model(seed: int) -> pulp.LpProblem:
    """Every kind of bound and row, around a feasible point, with rows that box each variable in."""
    draw = random.Random(seed)
    problem = pulp.LpProblem(f"plan_{seed}", draw.choice([pulp.LpMinimize, pulp.LpMaximize]))
    point = []
    for index, (lower, upper) in enumerate(BOUNDS * 2):
        kind = draw.choice([pulp.LpContinuous, pulp.LpInteger]) if lower != 1.5 else pulp.LpContinuous
        variable = problem.add_variable(f"make_({index},'a')", lower, upper, kind)
        point.append((variable, upper if upper is not None else 3))
        problem += variable <= 20
        problem += variable >= -20
    problem += pulp.lpSum(draw.randint(-90, 90) / 8 * variable for variable, _ in point)
    for index in range(6):
        terms = [(draw.randint(1, 40) / 4 * draw.choice([-1, 1]), *entry) for entry in draw.sample(point, 5)]
        total = pulp.lpSum(factor * variable for factor, variable, _ in terms)
        level = sum(factor * value for factor, _, value in terms)
        problem += [total <= level + 2.5, total >= level - 1e-3, total == level][index % 3], f"rule_{index}"
    return problem


def files_with_optima(problem: pulp.LpProblem, folder: Path) -> Iterator[tuple[Path, float]]:
    problem.writeLP(folder / "pulp.lp")
    problem.writeMPS(folder / "pulp.mps")
    highs = highs_solved(folder / "pulp.lp")
    for name in ["pulp.lp", "pulp.mps"]:
        yield folder / name, highs.getObjectiveValue()

    # PuLP has no two-sided row, and GLPK's MPS no sense.
    _, _, upper, _ = highs.getRow(0)
    highs.changeRowBounds(0, -15, upper)
    highs.changeObjectiveSense(highspy.ObjSense.kMinimize)
    highs.run()
    highs.writeModel(str(folder / "ranged.mps"))
    for flag, name in [("--wlp", "glpk.lp"), ("--wmps", "glpk-fixed.mps"), ("--wfreemps", "glpk-free.mps")]:
        run("glpsol", "--freemps", folder / "ranged.mps", "--check", flag, folder / name)
        yield folder / name, highs.getObjectiveValue()

    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    highs.changeObjectiveOffset(-7.25)
    highs.run()
    for name in ["highs.lp", "highs.mps"]:
        highs.writeModel(str(folder / name))
        yield folder / name, highs.getObjectiveValue()


def main() -> None:
    count = 0
    for seed in SEEDS:
        with tempfile.TemporaryDirectory(prefix=f"seed-{seed}-") as scratch:
            for file, optimum in files_with_optima(model(seed), Path(scratch)):
                expect_close(qlp_optimum(file), optimum, file)
                count += 1
    print(f"{count} files written by PuLP, HiGHS and GLPK give the same optimum")


if __name__ == "__main__":
    main()
