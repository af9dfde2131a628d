"""Sets the curvature beside the iterations of Clp's barrier and of GLPK's.

Usage: iterations.py ENDGAME KEPT SECONDS LP...

Runs the three programs on each LP, the smallest file first, with a cap of
SECONDS of CPU time on endgame, and a fifth of that on a solver. Results stay
in the folder KEPT, and none is computed twice. Prints the figures of
docs/path.md.
"""
import json
import math
import re
import resource
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any, NamedTuple, Optional

from scipy import stats


class Run(NamedTuple):
    status: int
    output: str
    seconds: float


class Entry(NamedTuple):
    name: str
    path: Any  # what `endgame path --json` printed
    seconds: float
    iterations: dict[str, Optional[int]]  # None unless the solver was done


def cpu_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def run(kept: Path, cap: int, command: list[str]) -> Run:
    if not kept.exists():
        before = cpu_seconds()
        done = subprocess.run(
            command, capture_output=True, text=True, stdin=subprocess.DEVNULL,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU,
                                                  (cap, cap)))
        draft = kept.with_suffix(".part")
        draft.write_text(json.dumps(Run(
            done.returncode, done.stdout or done.stderr,
            cpu_seconds() - before)))
        draft.rename(kept)
    return Run(*json.loads(kept.read_text()))


def last_iteration(log: str, line: str, success: str) -> Optional[int]:
    numbers = re.findall(line, log, re.MULTILINE)
    return int(numbers[-1]) if numbers and re.search(success, log) else None


def measure(lp: Path, endgame: str, kept: Path, cap: int) -> Optional[Entry]:
    name = lp.name.split(".")[0]
    ours = run(kept / f"{name}.path", cap,
               [endgame, "path", str(lp), "--json"])
    if ours.status != 0:
        print(f"{name}: {ours.output.strip() or 'out of time'}", flush=True)
        return None
    clp = run(kept / f"{name}.clp", cap // 5,
              ["clp", str(lp), "-crossover", "off", "-barrier"])
    glpk = run(kept / f"{name}.glpk", cap // 5,
               ["glpsol", "--mps", str(lp), "--interior"])
    return Entry(name, json.loads(ours.output), ours.seconds, {
        "Clp": last_iteration(clp.output, r"^(\d+) Primal .* Complementarity",
                              r"\nOptimal(\n| - small| - objective gap)"),
        "GLPK": last_iteration(glpk.output, r"^ *(\d+): obj =",
                               "OPTIMAL SOLUTION FOUND")})


def last_turn(entry: Entry) -> float:
    return float(entry.path["last_turn_relative_gap"] or math.inf)


def report_turns(entries: list[Entry]) -> None:
    for e in entries:
        print(f"{e.name}: {e.seconds:.1f} s, last turn {last_turn(e):.3g}, "
              f"curvature {e.path['curvature']}, undecided "
              f"{[mark['rows'] for mark in e.path['undecided']]}, "
              f"{e.path['rows_left_out']} left out, {e.iterations}")
    seconds = [e.seconds for e in entries]
    print(f"{len(entries)} LPs in {sum(seconds):.0f} s: the median took "
          f"{statistics.median(seconds):.2f} s, the slowest "
          f"{max(seconds):.0f} s. The median last turn is "
          f"{statistics.median(map(last_turn, entries)):.2g}.")
    for tolerance in 1e-4, 1e-6, 1e-8, 1e-10:
        names = [e.name for e in entries if last_turn(e) < tolerance]
        print(f"{len(names)} turn last below {tolerance:g}: {' '.join(names)}")


def report_fit(entries: list[Entry], solver: str) -> None:
    solved = [e for e in entries if e.iterations[solver] and last_turn(e) < 1]
    counts = [e.iterations[solver] or 0 for e in solved]
    predictors = {
        "the curvature": [float(e.path["curvature"]) for e in solved],
        "-log10 of the last turn": [-math.log10(last_turn(e)) for e in solved],
        "log10 m": [math.log10(e.path["m"]) for e in solved]}
    for name, values in predictors.items() if len(solved) > 2 else ():
        fit = stats.linregress(values, counts)
        miss = statistics.median(abs(fit.intercept + fit.slope * x - y) / y
                                 for x, y in zip(values, counts))
        print(f"{solver} on {len(solved)} LPs, by {name}: {fit.intercept:.1f} "
              f"+ {fit.slope:.2f} x, r^2 = {fit.rvalue ** 2:.2f}, rank "
              f"correlation {stats.spearmanr(values, counts)[0]:.2f}, median "
              f"miss {miss:.0%}")


def main() -> None:
    endgame, kept, cap = sys.argv[1], Path(sys.argv[2]), int(sys.argv[3])
    kept.mkdir(parents=True, exist_ok=True)
    lps = sorted(map(Path, sys.argv[4:]), key=lambda lp: lp.stat().st_size)
    entries = [entry for lp in lps
               if (entry := measure(lp, endgame, kept, cap)) is not None]
    report_turns(entries)
    for solver in "Clp", "GLPK":
        report_fit(entries, solver)


if __name__ == "__main__":
    main()
