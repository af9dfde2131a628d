"""The Iri-Imai step as one would write it with NumPy and SciPy."""

from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import cho_factor, cho_solve
from scipy.linalg.blas import dsyrk

Array = NDArray[np.float64]


def line_search(slopes: Array, gamma: float) -> float:
    """Minimises F in the variable u = t / (1 + t gamma)."""
    w = np.append(slopes, 0) - gamma
    low, high = 0.0, float(-(1 - 1 / len(w)) / w.min())
    u = high
    while True:
        terms = w / (1 + u * w)
        value = float(terms.sum())
        low, high = (u, high) if value > 0 else (low, u)
        change = value / float(terms @ terms)
        if abs(change) < 1e-9 * u:
            return 1 / (1 / (u + change) - gamma)
        u = u + change if low < u + change < high else (low + high) / 2


class Problem:
    def __init__(self, data: dict[str, Any]) -> None:
        self.a = np.array(data["a"], dtype=float)
        self.b, self.c, self.start = (
            np.array([float(Fraction(v)) for v in data[key]])
            for key in ("b", "c", "start")
        )
        self.value = float(Fraction(data["value"]))
        self.scaled = np.empty_like(self.a)

    def step(self, x: Array) -> Array:
        m, c = len(self.b), self.c
        inverse = 1 / (self.a @ x - self.b)
        np.multiply(self.a, inverse[:, None], out=self.scaled)
        gram = dsyrk(1.0, self.scaled.T, lower=True)
        factor = cho_factor(gram, True, overwrite_a=True, check_finite=False)
        eta = inverse @ self.a
        sides = np.column_stack([eta, c])
        d_c, b_c = cho_solve(factor, sides, check_finite=False).T
        f = float(c @ x) - self.value
        rho1 = (f - c @ d_c) / (f * f / (m + 1) - c @ b_c)
        d = d_c - rho1 * b_c
        d /= 1 - (m + 1) * (c @ d) / f + eta @ d
        t = line_search(self.a @ d * inverse, float(c @ d) / f)
        return np.asarray(x + t * d)
