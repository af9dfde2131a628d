"""Measures endgame beside the baselines, after checking that they agree."""

import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable

import mpmath

import with_clp
import with_esolver
import with_mpmath
import with_numpy

BUILD = Path(sys.argv[1])
USUAL, LARGE = (50, 200, 75), (500, 2000, 750)
CHECKED_STAGES = 26  # the fewest with n over 250, past the dense lemmas
BITS, DEPTH, ROUNDS = 1024, 1000, 4
RUN_BITS = 3456  # 1e-1000 is 2^-3322, and this leaves 134 bits beyond it


def take_turns(*rivals: Callable[[], float]) -> list[float]:
    """Each rival's best time. Turns keep a busy spell from favouring one."""
    rounds = [[rival() for rival in rivals] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds)]


def ours(sizes: tuple[int, int, int], flag: str, value: int) -> dict[str, Any]:
    n, m, k = map(str, sizes)
    command = [str(BUILD / "measure"), "--n", n, "--m", m, "--k", k]
    output = subprocess.check_output(command + [flag, str(value)])
    return dict(json.loads(output))


def best_time(work: Callable[[], object]) -> float:
    """The same rule as in measure.c."""
    times: list[float] = []
    while True:
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
        if sum(times) >= 5 or (len(times) >= 7 and sum(times) >= 2):
            return min(times)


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


def our_time(sizes: tuple[int, int, int], flag: str, value: int,
             key: str = "seconds") -> Callable[[], float]:
    return lambda: float(ours(sizes, flag, value)[key])


def one_step() -> None:
    data = ours(USUAL, "--bits", BITS)
    problem = with_mpmath.Problem(data, BITS)
    require_agreement("mpmath", problem.step(problem.start), data["next"], 250)
    require_agreement("PARI/GP", with_pari(data)[1], data["next"], 250)
    mine, python, pari = take_turns(
        our_time(USUAL, "--bits", BITS),
        lambda: best_time(lambda: problem.step(problem.start)),
        lambda: with_pari(data)[0])
    faster("one step: mpmath / endgame", python, mine, 25)
    faster("one step: PARI/GP / endgame", pari, mine, 3)


def whole_run() -> None:
    data = ours(USUAL, "--depth", DEPTH)
    problem = with_mpmath.Problem(data, RUN_BITS)
    distances = problem.run(DEPTH)
    # The last iterate is past what mpmath's precision resolves.
    require_agreement("mpmath", distances[:-1], data["distances"][:-1], 20)
    mine, python = take_turns(our_time(USUAL, "--depth", DEPTH),
                              lambda: best_time(lambda: problem.run(DEPTH)))
    faster(f"a run to 1e-{DEPTH} ({len(distances)} steps): mpmath / endgame",
           python, mine, 50)


def in_doubles() -> None:
    data = ours(LARGE, "--bits", 53)
    problem = with_numpy.Problem(data)
    x = problem.step(problem.start)
    require_agreement("NumPy", list(x), data["next"], 11)
    mine, bare = take_turns(our_time(LARGE, "--bits", 53),
                            our_time(LARGE, "--bits", 53, "bare_seconds"))
    row("one step in doubles: endgame / (dsyrk + dpotrf)", mine / bare,
        "≤ 1.5", mine / bare <= 1.5,
        f"{1000 * mine:.1f} ms and {1000 * bare:.1f} ms")


def growth() -> None:
    usual, large = ours(USUAL, "--bits", BITS), ours(LARGE, "--bits", BITS)
    short, long = take_turns(our_time(USUAL, "--bits", BITS),
                             our_time(LARGE, "--bits", BITS))
    row("time at ten times m and n", long / short, "≤ 1000",
        long / short <= 1000,
        f"{long:.2f} s and {1000 * short:.1f} ms; the step size has "
        f"{large['bits_right']} and {usual['bits_right']} bits right")
    ratio = large["kilobytes"] / usual["kilobytes"]
    row("peak memory at ten times m and n", ratio, "≤ 100", ratio <= 100,
        f"{large['kilobytes'] / 1024:.1f} MiB and "
        f"{usual['kilobytes'] / 1024:.1f} MiB")


def sweeps() -> None:
    records = set()

    def sweep(jobs: str) -> float:
        with tempfile.TemporaryDirectory() as folder:
            start = time.perf_counter()
            subprocess.run(
                [str(BUILD / "endgame"), "sweep", "--jobs", jobs, "-o",
                 folder], check=True, stdout=subprocess.DEVNULL)
            seconds = time.perf_counter() - start
            records.add(Path(folder, "records.jsonl").read_bytes())
        return seconds

    one, two = take_turns(lambda: sweep("1"), lambda: sweep("2"))
    if len(records) != 1:
        sys.exit("bench: the sweep's records depend on the number of jobs")
    faster("a sweep: one job / two jobs", one, two, 1.8)


def staircase(stages: int) -> str:
    """Ten goods are made and stored, under a shared capacity at each stage."""
    draw = random.Random(1).randint
    costs, rows = [], []
    for t in range(stages):
        made = [f"make{t}_{g}" for g in range(10)]
        costs += [f"+ {draw(100, 999)} {x} + {draw(10, 99)} k{x}"
                  for x in made]
        rows.append(" + ".join(f"{draw(1, 3)} {x}" for x in made) + " <= 200")
        for g, x in enumerate(made):
            before = f"+ kmake{t - 1}_{g}" if t > 0 else ""
            rows.append(f"{x} {before} - k{x} = {draw(1, 6)}")
    return "\n".join(["min", *costs, "st", *rows, "end"])


def sparse_growth() -> None:
    with tempfile.TemporaryDirectory() as folder:
        def step(stages: int) -> dict[str, Any]:
            path = Path(folder, "stairs.lp")
            path.write_text(staircase(stages))
            return dict(json.loads(subprocess.check_output(
                [BUILD / "measure", path, "--bits", "512"])))

        short, long = step(100), step(1000)
    for name, key, target in ("time", "seconds", 20), ("memory", "kilobytes",
                                                       15):
        ratio = long[key] / short[key]
        row(f"a staircase of 1,000 stages against 100: {name}", ratio,
            f"≤ {target}", ratio <= target,
            f"{long[key]:.3g} and {short[key]:.3g} {key}")


def check_growth() -> None:
    with tempfile.TemporaryDirectory() as folder:
        def check(stages: int) -> with_clp.Usage:
            path = Path(folder, "stairs.lp")
            path.write_text(staircase(stages))
            return with_clp.usage([BUILD / "endgame", "check", path, "-j", "1",
                                   "--applicable", "--algebra", "sparse"])

        short, long = check(CHECKED_STAGES), check(10 * CHECKED_STAGES)
    for name, unit, few, many, target in (
            ("time", "s", short.seconds, long.seconds, 30),
            ("memory", "MiB", short.mebibytes, long.mebibytes, 15)):
        row(f"check on {10 * CHECKED_STAGES} stages against {CHECKED_STAGES}: "
            f"{name}", many / few, f"≤ {target}", many / few <= target,
            f"{many:.3g} and {few:.3g} {unit}")


def runs(lps: list[Path]) -> None:
    mine = statistics.median(with_clp.our_run(BUILD / "endgame", lp).seconds
                             for lp in lps)
    theirs = statistics.median(with_clp.barrier(lp).seconds for lp in lps)
    print(f"| a run to 1e-100 / Clp's barrier, medians of {len(lps)} LPs | "
          f"{mine / theirs:.3g} | | | {mine:.2f} s and {theirs:.3f} s |",
          flush=True)


def exact_solves(lps: list[Path]) -> None:
    results = [with_esolver.side_by_side(BUILD / "endgame", lp) for lp in lps]
    mine, theirs = (statistics.median(result[side] for result in results)
                    for side in (0, 1))
    row(f"inspect / esolver, medians of {len(lps)} LPs", mine / theirs, "≤ 3",
        mine / theirs <= 3, f"{mine:.2f} s and {theirs:.2f} s")
    late = sum(result[0] > with_esolver.SECONDS for result in results)
    row("LPs that inspect does not solve in 120 s", late, "≤ 2", late <= 2,
        f"esolver: {sum(r[1] > with_esolver.SECONDS for r in results)}")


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
    one_step()
    whole_run()
    in_doubles()
    growth()
    sparse_growth()
    check_growth()
    sweeps()
    lps = [lp for folder in sys.argv[2:]
           for lp in sorted(Path(folder).glob("*.mps*"))]
    if lps:
        exact_solves(lps)
        runs(lps)
    deep_run()


if __name__ == "__main__":
    main()
