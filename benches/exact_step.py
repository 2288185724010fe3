#!/usr/bin/env python3
"""Time the exact step on a long chain and on many independent blocks, and show how it grows.

    exact_step.py [--bin PATH] [--peer PATH]

The peer is another build of qlp. Each figure is the best of five runs of the whole process. It needs GNU time.
"""

import argparse
import random
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

RUNS = 5
PERIODS = 4000
BLOCKS = 1000


def lp_file(objective: str, rows: list[str], bounds: list[str]) -> str:
    return "\n".join([objective, "Subject To", *rows, "Bounds", *bounds, "End", ""])


def chain(periods: int) -> str:
    """A store that keeps 0.9999 of its level, so that each period adds four digits to the answer."""
    dice = random.Random(periods)
    costs = " + ".join(f"{dice.randint(10, 20)} buy{t} + 0.01 level{t}" for t in range(1, periods + 1))
    rows = [f"level{t} - 0.9999 level{t - 1} - buy{t} = -{dice.randint(1, 9)}" for t in range(1, periods + 1)]
    bounds = [f"level0 = {10 * periods}", *(f"buy{t} <= 20" for t in range(1, periods + 1))]
    return lp_file(f"Minimize {costs}", rows, bounds)


def blocks(count: int) -> str:
    """Blocks of three rows and three variables, all basic, with unrelated determinants."""
    dice = random.Random(count)

    def row(block: int, diagonal: int) -> str:
        terms = (f"{dice.randint(1, 999) + 5000 * (j == diagonal)} x{block}_{j}" for j in range(3))
        return f"{' + '.join(terms)} <= {dice.randint(5000, 9999)}"

    profits = " + ".join(f"x{block}_{j}" for block in range(count) for j in range(3))
    return lp_file(f"Maximize {profits}", [row(block, i) for block in range(count) for i in range(3)], [])


def measure(binary: str, file: Path) -> tuple[float, float]:
    """Seconds and peak megabytes."""
    command = ["/usr/bin/time", "--format", "%M", binary, "solve", str(file), "--json", "--summary"]
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, check=True)
    return time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024


def report(model: Callable[[int], str], size: int, binary: str, peer: str | None) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "model.lp")
        file.write_text(model(size), encoding="utf-8")
        seconds, megabytes = min(measure(binary, file) for _ in range(RUNS))
        line = f"{model.__name__:6} {size:6} {seconds:8.4f} s {megabytes:6.0f} MB"
        if peer:
            peer_seconds, peer_megabytes = min(measure(peer, file) for _ in range(RUNS))
            line += f"  peer {peer_seconds:8.4f} s {peer_megabytes:6.0f} MB  x{seconds / peer_seconds:.3f}"
    print(line, flush=True)
    return seconds, megabytes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--bin", default="target/release/qlp")
    parser.add_argument("--peer")
    args = parser.parse_args()

    report(chain, PERIODS, args.bin, args.peer)
    few, many = (report(blocks, count, args.bin, args.peer) for count in (BLOCKS, 10 * BLOCKS))
    print(f"x10 the blocks take x{many[0] / few[0]:.1f} the time and x{many[1] / few[1]:.1f} the memory")


if __name__ == "__main__":
    main()
