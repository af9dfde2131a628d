"""Mehrotra's method in doubles, with settings that make it go wrong."""
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from models import Array

LIMIT = 70  # iterations


class Iterate(NamedTuple):
    x: Array
    y: Array
    s: Array


@dataclass
class Settings:
    fraction: float
    tolerance: float = 1e-10
    floor: float = 0  # under which mu is never aimed
    sigma: float = 0  # if it is not 0, there is no predictor
    more: int = 0  # steps that are taken after it has come to rest


def reach(v: Array, dv: Array) -> float:
    return float(np.min(-v[dv < 0] / dv[dv < 0], initial=np.inf))


def step(a: Array, b: Array, c: Array, at: Iterate,
         settings: Settings) -> Iterate:
    x, y, s = at
    primal, dual = b - a @ x, c - a.T @ y - s
    weights = np.sqrt(x / s)
    lengths = np.linalg.norm(a * weights, axis=1) + 1e-300
    u, values, vt = np.linalg.svd(a * weights / lengths[:, None],
                                  full_matrices=False)
    kept = values > 1e-14 * values[0]
    u, values, vt = u[:, kept], values[kept], vt[kept]

    def direction(change: Array) -> Iterate:
        free = weights * (change / x - dual)
        part = u.T @ (primal / lengths) / values - vt @ free
        dy = u @ (part / values) / lengths
        return Iterate(weights * (free + vt.T @ part), dy, dual - a.T @ dy)

    mu = float(x @ s) / len(x)
    if settings.sigma > 0:
        d = direction(max(settings.sigma * mu, settings.floor) - x * s)
    else:
        p = direction(-x * s)
        after = (x + min(1, reach(x, p.x)) * p.x) @ (
            s + min(1, reach(s, p.s)) * p.s) / len(x)
        aim = (after / mu) ** 3 * mu
        d = direction(settings.floor - x * s if aim < settings.floor
                      else aim - x * s - p.x * p.s)
    t = min(1, settings.fraction * reach(x, d.x))
    u_dual = min(1, settings.fraction * reach(s, d.s))
    return Iterate(x + t * d.x, y + u_dual * d.y, s + u_dual * d.s)


def solve(a: Array, b: Array, c: Array,
          settings: Settings) -> list[Iterate] | None:
    """All iterates, or None unless it came to rest on these data."""
    size = np.abs(np.linalg.lstsq(a, b, rcond=None)[0]).max()
    n = len(c)
    iterates = [Iterate(np.full(n, 10 * (1 + size)), np.zeros(len(b)),
                        np.full(n, 10 * (1 + np.abs(c).max())))]
    rested = 0
    while len(iterates) < LIMIT and rested <= settings.more:
        iterates.append(step(a, b, c, iterates[-1], settings))
        x, y, s = iterates[-1]
        if not (np.all(x > 0) and np.all(s > 0) and x @ s < 1e100):
            return None
        feasible = max(
            np.max(np.abs(a @ x - b) / (np.abs(a) @ x + 1)),
            np.max(np.abs(a.T @ y + s - c) / (np.abs(c) + s + 1))) < 1e-9
        rests = (np.allclose(x * s, settings.floor, rtol=1e-2, atol=0)
                 if settings.floor > 0
                 else x @ s < settings.tolerance * (1 + abs(c @ x)))
        rested = rested + 1 if feasible and rests else 0
    return iterates if rested > settings.more else None
