"""Times an audit from Python, beside the command's own start.

It needs the package and the command on the paths, as `make bench` has them.
"""
import os
import statistics
import subprocess
import sys
import time
from typing import Callable

import endgame

ROUNDS = 21
TARGET_SECONDS = 0.2


def seconds(work: Callable[[], object]) -> tuple[float, float]:
    """The median by the clock, and the mean of the processor's time."""
    times, before = [], sum(os.times()[:4])
    for _ in range(ROUNDS):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times), (sum(os.times()[:4]) - before) / ROUNDS


def main() -> None:
    lp = endgame.Problem.generate(10, 30, 20)
    arrays = lp.c, lp.A_ub, lp.b_ub, None, None, lp.bounds
    run = lp.run("affine", fraction=0.66, depth=12)
    iterates = [[float(v) for v in x] for x in run.iterates]

    def audit() -> None:
        if endgame.Problem(*arrays).audit(iterates).convergence != "linear":
            sys.exit("bench: the audit is wrong")

    clock, processor = seconds(audit)
    start = seconds(lambda: subprocess.check_output(["endgame", "--version"]))
    verdict = "met" if clock < TARGET_SECONDS else "MISSED"
    print(f"An audit of {len(iterates)} iterates, n = 10, m = 30: "
          f"{clock:.3f} s by the clock, {processor:.3f} s of processor time, "
          f"{processor / start[1]:.1f} times the command's start. Under "
          f"{TARGET_SECONDS} s: {verdict}")


if __name__ == "__main__":
    main()
