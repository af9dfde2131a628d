"""Holds `endgame path` to a computation that shares nothing with it.

Usage: independent.py ENDGAME LP...

GLPK reads the file, and HiGHS finds the rows that have no path. Then Newton's
method on the barrier, with dense QR in doubles, visits mu in even steps. It
knows no optimal point: a row's limit is the rate that it ends with. Exits with
1 if a figure differs by over 1%.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy import interpolate, linalg, optimize, sparse

Array = Any
STEP = 0.1  # in log mu
STRAIGHT = 1e-3  # the distance of each rate from 0 or 1 at which to stop
START = 1e3  # the first gap, over 1 + |optimum|
CENTRED = 1e-3  # the Newton decrement,
ROUNDED = 0.03  # or this, if rounding keeps it from falling
AGREEMENT = 0.01


class Problem(NamedTuple):
    """Minimise c'x + constant subject to a x >= b, or = where `equal` says."""
    a: Array
    b: Array
    equal: Array
    c: Array
    constant: float


class Figures(NamedTuple):
    last_turn: float
    curvature: float
    undecided: list[int]


def read(path: str) -> Problem:
    with tempfile.TemporaryDirectory() as folder:
        plain = Path(folder) / "plain"
        kind = "--lp" if path.endswith(".lp") else "--mps"
        subprocess.run(["glpsol", kind, path, "--check", "--wglp", plain],
                       check=True, stdout=subprocess.DEVNULL)
        lines = [line.split() for line in plain.read_text().splitlines()]
    rows, columns = int(lines[0][3]), int(lines[0][4])
    table = np.zeros((1 + rows + columns, 1 + columns))
    table[1 + rows:, 1:] = np.eye(columns)
    ranges = [["f"]] + [["s", "0"]] * rows + [["l", "0"]] * columns
    for line in lines:
        if line[0] == "a":
            table[int(line[1]), int(line[2])] = float(line[3])
        elif line[0] in "ij":
            ranges[int(line[1]) + (rows if line[0] == "j" else 0)] = line[2:]
    sides = []
    for form, (kind, *ends) in zip(table[:, 1:], ranges):
        if kind in "lds":
            sides.append((form, float(ends[0]), kind == "s"))
        if kind in "ud":
            sides.append((-form, -float(ends[-1]), False))
    cost = table[0] * (-1 if lines[0][2] == "max" else 1)
    a, b, equal = (np.array(part) for part in zip(*sides))
    return Problem(a, b, equal, cost[1:], cost[0])


def loosest(cone: Array, equal: Array, last: Any) -> tuple[Array, Array]:
    """The rows that some z with cone z >= 0 leaves, and a z that leaves all.

    `last` is the range of its last entry."""
    m, n = cone.shape
    both = sparse.hstack([sparse.csr_matrix(cone), -sparse.eye(m)]).tocsr()
    bounds = [(None, None)] * (n - 1) + [last] + [(0, 1 - e) for e in equal]
    z = optimize.linprog(np.r_[np.zeros(n), -np.ones(m)],
                         -both[~equal], np.zeros((~equal).sum()),
                         both[equal], np.zeros(equal.sum()), bounds).x
    return z[n:] > 0.5, z[:n]


def reduce(p: Problem) -> tuple[Array, Array, Array, float]:
    """The rows and cost at full rank, interior slacks, and 1 + |optimum|."""
    optimum = optimize.linprog(p.c, -p.a[~p.equal], -p.b[~p.equal],
                               p.a[p.equal], p.b[p.equal], (None, None)).fun
    cone = np.c_[p.a, -p.b]
    loose, z = loosest(cone, p.equal, (1, None))
    level = np.r_[cone, [np.r_[p.c, 0]]]
    growing = loosest(level, np.r_[~loose, True], (0, 0))[0][:-1]
    hull = np.eye(len(p.c)) if loose.all() else linalg.null_space(p.a[~loose])
    varies = linalg.norm(p.a @ hull, axis=1) > 1e-10 * linalg.norm(p.a, axis=1)
    kept = loose & ~growing & varies
    basis = hull @ linalg.orth((p.a[kept] @ hull).T)
    x = z[:-1] / z[-1]
    if not loose.all():  # HiGHS meets the equalities only to its tolerance
        x -= linalg.lstsq(p.a[~loose], (p.a @ x - p.b)[~loose], 1e-10)[0]
    return (p.a[kept] @ basis, p.c @ basis, (p.a @ x - p.b)[kept],
            1 + abs(optimum + p.constant))


def centre(a: Array, base: Array, pull: Array, x: Array) -> tuple[Array, ...]:
    """The x at which the sum of a / s is `pull`, its tangent and its rates.

    The slacks s are base + a x."""
    before = np.inf
    for _ in range(2000):
        s = base + a @ x
        q, r = linalg.qr(a / s[:, None], mode="economic")
        step = linalg.solve_triangular(r, (1 / s) @ a - pull, trans="T")
        slopes, size = q @ step, linalg.norm(step)
        length = 1 if size < 0.3 else optimize.minimize_scalar(
            lambda t: t * (slopes.sum() - size**2) - sum(np.log1p(t * slopes)),
            bounds=(0, 0.99 / max(-slopes.min(), 1e-3)), method="bounded").x
        x = x + length * linalg.solve_triangular(r, step)
        if size < CENTRED or before < size < ROUNDED:
            ones = q.sum(axis=0)
            return x, linalg.solve_triangular(r, ones), q @ ones
        if before < ROUNDED < size:
            break
        before = size
    raise ArithmeticError("Newton's method did not converge in doubles")


def follow(a: Array, c: Array, base: Array, first: float) -> Array:
    """The rates at even steps from this log mu down to their limits."""
    rates: list[Array] = []
    x = np.zeros(len(c))
    while (len(rates) * STEP < np.log(10 * START)
           or abs(rates[-1] - rates[-1].round()).max() > STRAIGHT):
        mu = np.exp(first - len(rates) * STEP)
        try:
            x, tangent, v = centre(a, base, c / mu, x)
        except ArithmeticError:
            print(f"Doubles give out at a gap of {len(base) * mu:.1e}.")
            break
        rates.append(v)
        x = x + np.expm1(-STEP) * tangent
    return np.array(rates)


def independent(path: str) -> Figures:
    a, c, s, unit = reduce(read(path))
    v = follow(a, c, s, np.log(START * unit / len(s)))
    falls = STEP * np.arange(len(v)) - np.log(START)  # -log(gap / unit)
    lags = interpolate.CubicSpline(falls, np.where(v[-1] > 0.5, 1 - v, v))
    fine = np.linspace(falls[0], falls[-1], 200 * len(falls))
    turning = [fall for fall in fine if lags(fall).max() > 0.5]
    bends = np.sqrt(linalg.norm(v * (1 - v), axis=1))
    above = interpolate.CubicSpline(falls, bends).integrate(0, falls[-1])
    marks = np.minimum(-np.log([1e-6, 1e-8]), falls[-1])
    return Figures(unit * np.exp(-turning[-1]) if turning else 0,
                   above + 2 * bends[-1],
                   (lags(marks) > 0.5).sum(axis=1).tolist())


def ours(endgame: str, path: str) -> Figures:
    found = json.loads(subprocess.check_output([endgame, "path", path,
                                                "--json"]))
    return Figures(float(found["last_turn_gap"] or 0),
                   float(found["curvature"]),
                   [mark["rows"] for mark in found["undecided"]])


def main() -> int:
    worst = 0.0
    for path in sys.argv[2:]:
        mine, other = ours(sys.argv[1], path), independent(path)
        turn = abs(mine.last_turn - other.last_turn) / (mine.last_turn or 1)
        bend = abs(mine.curvature - other.curvature) / (mine.curvature or 1)
        worst = max(worst, turn, bend)
        print(f"{Path(path).name}: last turn {mine.last_turn:.5g} and "
              f"{other.last_turn:.5g} ({turn:.2%}), curvature "
              f"{mine.curvature:.4g} and {other.curvature:.6g} ({bend:.2%}), "
              f"undecided {mine.undecided} and {other.undecided}", flush=True)
    print(f"The largest difference is {worst:.2%}.")
    return int(worst > AGREEMENT)


if __name__ == "__main__":
    sys.exit(main())
