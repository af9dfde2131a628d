"""Measures endgame beside the baselines, after checking that they agree."""

import filecmp
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, TypeVar

import mpmath

import with_mpmath
import with_numpy

T = TypeVar("T")
BUILD = Path(sys.argv[1])
USUAL, LARGE = (50, 200, 75), (500, 2000, 750)
BITS, DEPTH = 1024, 1000
RUN_BITS = 3456  # 1e-1000 is 2^-3322, and this leaves 134 bits beyond it


def ours(sizes: tuple[int, int, int], flag: str, value: int) -> dict[str, Any]:
    n, m, k = map(str, sizes)
    command = [str(BUILD / "measure"), "--n", n, "--m", m, "--k", k]
    output = subprocess.check_output(command + [flag, str(value)])
    return dict(json.loads(output))


def best_time(work: Callable[[], T]) -> tuple[float, T]:
    """The same rule as in measure.c."""
    times: list[float] = []
    while True:
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
        if sum(times) >= 5 or (len(times) >= 7 and sum(times) >= 2):
            return min(times), result


def require_agreement(who: str, a: Any, b: Any, digits: int) -> None:
    with mpmath.workprec(2 * BITS):
        gaps = [abs(mpmath.mpf(u) / mpmath.mpf(v) - 1) for u, v in zip(a, b)]
        if len(a) != len(b) or not max(gaps) < mpmath.mpf(10) ** -digits:
            sys.exit(f"bench: {who} and endgame differ within {digits} digits")


def row(work: str, ratio: float, target: str, met: bool, raw: str) -> None:
    verdict = "met" if met else "MISSED"
    print(f"| {work} | {ratio:.3g} | {target} | {verdict} | {raw} |",
          flush=True)


def faster(work: str, theirs: float, mine: float, target: float) -> None:
    row(work, theirs / mine, f"≥ {target}", theirs / mine >= target,
        f"{1000 * theirs:.1f} ms and {1000 * mine:.1f} ms")


def with_pari(data: dict[str, Any]) -> tuple[float, list[str]]:
    lines = [f"default(realbitprecision, {BITS});",
             "A = [" + ";".join(map(",".join, data["a"])) + "];",
             f"value = {data['value']};"]
    lines += [f"{key} = [{','.join(data[key])}]~;"
              for key in ("b", "c", "start")]
    lines.append(Path(__file__).with_name("with_pari.gp").read_text())
    seconds, *x = subprocess.check_output(
        ["gp", "-q", "-f", "-s", "256M"], input="\n".join(lines), text=True
    ).split()
    return float(seconds), x


def one_step() -> dict[str, Any]:
    data = ours(USUAL, "--bits", BITS)
    problem = with_mpmath.Problem(data, BITS)
    seconds, x = best_time(lambda: problem.step(problem.start))
    require_agreement("mpmath", x, data["next"], 250)
    faster("one step: mpmath / endgame", seconds, data["seconds"], 25)
    seconds, x = with_pari(data)
    require_agreement("PARI/GP", x, data["next"], 250)
    faster("one step: PARI/GP / endgame", seconds, data["seconds"], 3)
    return data


def whole_run() -> None:
    data = ours(USUAL, "--depth", DEPTH)
    problem = with_mpmath.Problem(data, RUN_BITS)
    seconds, distances = best_time(lambda: problem.run(DEPTH))
    # The last iterate is past what mpmath's precision resolves.
    require_agreement("mpmath", distances[:-1], data["distances"][:-1], 20)
    faster(f"a run to 1e-{DEPTH} ({len(distances)} steps): mpmath / endgame",
           seconds, data["seconds"], 50)


def in_doubles() -> None:
    data = ours(LARGE, "--bits", 53)
    problem = with_numpy.Problem(data)
    seconds, x = best_time(lambda: problem.step(problem.start))
    require_agreement("NumPy", list(x), data["next"], 11)
    mine, bare = data["seconds"], data["bare_seconds"]
    faster("one step in doubles: NumPy / endgame", seconds, mine, 1)
    row("one step in doubles: endgame / (dsyrk + dpotrf)", mine / bare,
        "≤ 1.5", mine / bare <= 1.5,
        f"{1000 * mine:.1f} ms and {1000 * bare:.1f} ms")


def growth(usual: dict[str, Any]) -> None:
    large = ours(LARGE, "--bits", BITS)
    ratio = large["seconds"] / usual["seconds"]
    row("time at ten times m and n", ratio, "≤ 1000", ratio <= 1000,
        f"{large['seconds']:.2f} s; the step size keeps {large['bits_right']}"
        f" bits, against {usual['bits_right']}")
    ratio = large["kilobytes"] / usual["kilobytes"]
    row("peak memory at ten times m and n", ratio, "≤ 100", ratio <= 100,
        f"{large['kilobytes'] / 1024:.1f} MiB and "
        f"{usual['kilobytes'] / 1024:.1f} MiB")


def sweeps() -> None:
    seconds = []
    with tempfile.TemporaryDirectory() as folder:
        for jobs in "12":
            start = time.perf_counter()
            subprocess.run(
                [str(BUILD / "endgame"), "sweep", "--jobs", jobs, "-o",
                 f"{folder}/{jobs}"], check=True, stdout=subprocess.DEVNULL)
            seconds.append(time.perf_counter() - start)
        records = [f"{folder}/{jobs}/records.jsonl" for jobs in "12"]
        if not filecmp.cmp(records[0], records[1], shallow=False):
            sys.exit("bench: the sweep's records depend on the number of jobs")
    faster("a sweep: one job / two jobs", seconds[0], seconds[1], 1.8)


def deep_run() -> None:
    data = ours((10, 40, 15), "--depth", 100000)
    exponent = data["distances"][-1].partition("e")[2]
    print(f"\nAt n = 10, m = 40, a run reaches about 1e{exponent} in "
          f"{len(data['distances'])} steps and {data['seconds']:.2f} s.")


def main() -> None:
    if mpmath.libmp.BACKEND != "gmpy":
        sys.exit("bench: mpmath is not using gmpy2, which would be unfair")
    if os.environ.get("OPENBLAS_NUM_THREADS") != "1":
        sys.exit("bench: set OPENBLAS_NUM_THREADS=1, as make bench does")
    print("| work | ratio | target | | measured |\n" + "| --- " * 5 + "|")
    usual = one_step()
    whole_run()
    in_doubles()
    growth(usual)
    sweeps()
    deep_run()


if __name__ == "__main__":
    main()
