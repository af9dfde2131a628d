"""Usage: faults.py BUILD [--netlib FOLDER] [--count N] [--seed S] [--keep DIR]

Plants one fault in each run of a solver, audits the trace, and prints the
planted fault against the named cause. It fails on any wrong cause, or if fewer
than nine in ten are named. A run is drawn again if the solver's own numbers
show that the fault did not take, before the auditor sees it.
"""
import argparse
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from harness import audit
from models import Array, Model, generate, read_mps
from solver import Iterate, Settings, solve

Random = np.random.Generator


class Run(NamedTuple):
    iterates: list[Iterate] | None
    ending: str
    cause: str
    row: str | None = None
    mu: float | None = None


def sound(model: Model, _: Random, settings: Settings) -> Run:
    return Run(solve(model.a, model.b, model.c, settings), "converging",
               "none")


def fixed_sigma(model: Model, random: Random, settings: Settings) -> Run:
    settings.sigma = float(random.choice([0.05, 0.1, 0.2, 0.3]))
    settings.fraction = max(settings.fraction, 0.99)
    return sound(model, random, settings)


def floor(model: Model, random: Random, settings: Settings) -> Run:
    right = solve(model.a, model.b, model.c, settings)
    settings.floor = 10 ** random.uniform(-8, -2)
    settings.more = int(random.integers(2, 12))
    iterates = solve(model.a, model.b, model.c, settings)
    # If the objective is constant where it is feasible, a floor costs nothing.
    if right is None or iterates is None or model.c @ (
            iterates[-1].x - right[-1].x) < settings.floor / 10:
        iterates = None
    return Run(iterates, "stalled", "barrier-floor", mu=settings.floor)


def other_row(model: Model, random: Random, settings: Settings,
              entry: bool) -> Run:
    a, b = model.a.copy(), model.b.copy()
    i = int(random.choice(model.equalities))
    change = 10 ** random.uniform(-5, -1) * random.choice([-1, 1])
    if entry:
        a[i, random.choice(np.flatnonzero(a[i]))] *= 1 + change
    else:
        b[i] += change * np.abs(a[i]).max()
    settings.tolerance = 1e-13
    iterates = solve(a, b, model.c, settings)
    if iterates is not None:
        x = iterates[-1].x
        if abs(model.a[i] @ x - model.b[i]) < 1e-8 * (np.abs(a[i]) @ x + 1):
            iterates = None
    return Run(iterates, "stalled", "other-data", model.rows[i])


def other_side(model: Model, random: Random, settings: Settings) -> Run:
    return other_row(model, random, settings, False)


def other_entry(model: Model, random: Random, settings: Settings) -> Run:
    return other_row(model, random, settings, True)


def other_costs(model: Model, random: Random, settings: Settings) -> Run:
    n = len(model.variables)
    c = model.c.copy()
    c[:n] += (np.abs(c[:n]) + np.abs(c[:n]).mean() / 10) * random.normal(
        0, random.choice([0.1, 0.5, 2]), n)
    right = solve(model.a, model.b, model.c, settings)
    iterates = solve(model.a, model.b, c, settings)
    if right is None or iterates is None or np.isclose(
            model.c @ iterates[-1].x, model.c @ right[-1].x, rtol=1e-6):
        iterates = None
    return Run(iterates, "stalled", "wrong-limit")


def shaken(iterates: list[Iterate], random: Random,
           sizes: Array) -> list[Iterate]:
    rows = iterates + [iterates[-1]] * (len(sizes) - len(iterates))
    return [at._replace(x=at.x + random.normal(0, size, len(at.x)))
            for at, size in zip(rows, sizes)]


def noise(model: Model, random: Random, settings: Settings) -> Run:
    settings.tolerance = 1e-13
    iterates = solve(model.a, model.b, model.c, settings)
    if iterates is not None:
        size = 10 ** random.uniform(-9, -4) * iterates[-1].x.max()
        count = len(iterates) + int(random.integers(3, 15))
        iterates = shaken(iterates, random, np.full(count, size))
        if random.random() < 0.5:  # a solver keeps its variables positive
            iterates = [at._replace(x=np.abs(at.x)) for at in iterates]
    return Run(iterates, "stalled", "noise")


def blow_up(model: Model, random: Random, settings: Settings) -> Run:
    iterates = solve(model.a, model.b, model.c, settings)
    if iterates is not None:
        sizes = iterates[-1].x.max() * np.logspace(
            -8, random.uniform(-1, 6), int(random.integers(2, 9)))
        iterates = shaken(iterates, random,
                          np.append(np.zeros(len(iterates)), sizes))
    return Run(iterates, "diverged", "unknown")


FAULTS: list[Callable[[Model, Random, Settings], Run]] = [
    sound, fixed_sigma, floor, other_side, other_entry, other_costs, noise,
    blow_up]


def write(path: Path, model: Model, iterates: list[Iterate],
          random: Random) -> None:
    duals = random.random() < 0.5
    names = model.variables + [f"dual_{row}" for row in model.rows] * duals
    rows = [np.append(x[:len(model.variables)], y[:len(y) * duals])
            for x, y, _ in iterates]
    np.savetxt(path, rows, delimiter=",", header=",".join(names), comments="",
               fmt=str(random.choice(["%.17g", "%.18e", "%.15g"])))


def outcome(run: Run, seen: dict[str, object]) -> str:
    evidence = seen["evidence"]
    assert isinstance(evidence, dict)
    if (seen["ending"], seen["cause"], seen["cause_row"]) == run[1:4] and (
            run.mu is None or abs(float(evidence["mu"]) / run.mu - 1) < 0.1):
        return "right"
    return "not named" if seen["cause"] == "unknown" else "wrong"


def trial(options: argparse.Namespace, folder: Path) -> bool:
    paths = sorted(options.netlib.glob("*.mps")) if options.netlib else []
    netlib = [read for read in map(read_mps, paths) if read is not None]
    counts: Counter[tuple[str, str]] = Counter()
    rules: Counter[tuple[str, str]] = Counter()
    for index in range(options.count):
        random = np.random.default_rng([options.seed, index])
        fault = FAULTS[index % len(FAULTS)]
        family = ["plain", "scaled", "plain", "scaled", "Netlib"][index % 5]
        family = family if netlib or family != "Netlib" else "plain"
        run = Run(None, "", "")
        while run.iterates is None:
            model = (netlib[random.integers(len(netlib))] if family == "Netlib"
                     else generate(folder / f"{index}.lp", random,
                                   family == "scaled"))
            run = fault(model, random, Settings(
                float(random.choice([0.9, 0.99, 0.995, 0.9995]))))
        trace = folder / f"{index}.csv"
        write(trace, model, run.iterates, random)
        seen = audit(options.build, model.path, trace)
        result = outcome(run, seen)
        counts.update([(fault.__name__, result), (family, result),
                       ("all", result)])
        rules[fault.__name__, seen["rule"]] += 1
        if result != "right":
            print(f"{result}: {fault.__name__}, {model.path} {trace}: "
                  f"{seen['ending']}, {seen['cause']}", flush=True)
    print("| runs | right | not named | wrong |\n| --- | --- | --- | --- |")
    for name in [f.__name__ for f in FAULTS] + ["plain", "scaled", "Netlib",
                                                "all"]:
        print(f"| {name} | {counts[name, 'right']} | "
              f"{counts[name, 'not named']} | {counts[name, 'wrong']} |")
    for name in ("sound", "fixed_sigma"):
        print(f"{name}: {rules[name, 'fixed-fraction']} called a fixed "
              f"fraction, and {rules[name, 'fixed-sigma']} a fixed sigma")
    return bool(counts["all", "wrong"] == 0
                and 10 * counts["all", "right"] >= 9 * options.count)


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--netlib", type=Path)
    parser.add_argument("--count", type=int, default=400)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, np.errstate(all="ignore"):
        folder = options.keep or Path(scratch)
        folder.mkdir(exist_ok=True)
        sys.exit(0 if trial(options, folder) else 1)


if __name__ == "__main__":
    main()
