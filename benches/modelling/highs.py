"""Solves the n x n model of src/transport.rs with HiGHS's simplex. Prints seconds, peak megabytes and the optimum."""

import resource
import sys
import time
from collections.abc import Iterator

import highspy
import numpy as np


def states() -> Iterator[int]:
    state = 1
    while True:
        state = state * 48_271 % 2_147_483_647
        yield state


def main(n: int) -> None:
    stream = states()

    def draw(least: int, count: int, size: int) -> np.ndarray:
        return least + np.fromiter(stream, np.int64, size) % count

    capacity, demand, cost = draw(120, 100, n), draw(100, 100, n), draw(100, 9900, n * n) / 100
    plant, market = np.divmod(np.arange(n * n), n)
    rows = np.column_stack([plant, n + market]).ravel()
    no_limit = np.full(n, np.inf)

    highs = highspy.Highs()
    for option, value in [("output_flag", False), ("solver", "simplex"), ("threads", 1)]:
        highs.setOptionValue(option, value)
    start = time.perf_counter()
    highs.addRows(2 * n, np.r_[-no_limit, demand], np.r_[capacity, no_limit], 0, [], [], [])
    bounds = np.zeros(n * n), np.full(n * n, np.inf)
    highs.addCols(n * n, cost, *bounds, rows.size, np.arange(0, rows.size, 2), rows, np.ones(rows.size))
    highs.run()
    seconds = time.perf_counter() - start
    print(seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6, highs.getObjectiveValue())


if __name__ == "__main__":
    main(int(sys.argv[1]))
