"""The Iri-Imai method as one would write it with mpmath and gmpy2.

It uses the symmetry of B, one Cholesky factor for both solves, mpmath's fused
dot product on plain lists, and Newton's method in the line search.
"""

from typing import Any

from mpmath import fdot, fsum, mp, mpf, sqrt

Real = Any
Vector = list[Real]


def real(text: str) -> Real:
    above, _, below = text.partition("/")
    return mpf(above) / mpf(below or 1)


def cholesky(lower: list[Vector]) -> None:
    for i, row in enumerate(lower):
        for j in range(i):
            row[j] = (row[j] - fdot(row[:j], lower[j][:j])) / lower[j][j]
        row[i] = sqrt(row[i] - fdot(row[:i], row[:i]))


def solve(factor: list[Vector], v: Vector) -> Vector:
    x: Vector = []
    for i, row in enumerate(factor):
        x.append((v[i] - fdot(row[:i], x)) / row[i])
    for i in reversed(range(len(v))):
        column = [row[i] for row in factor[i + 1:]]
        x[i] = (x[i] - fdot(column, x[i + 1:])) / factor[i][i]
    return x


def line_search(slopes: Vector, gamma: Real) -> Real:
    """Minimises F in the variable u = t / (1 + t gamma)."""
    w = [slope - gamma for slope in slopes] + [-gamma]
    low, high = mpf(0), -(1 - mpf(1) / len(w)) / min(w)
    u = high
    while True:
        terms = [v / (1 + u * v) for v in w]
        value = fsum(terms)
        low, high = (u, high) if value > 0 else (low, u)
        change = value / fdot(terms, terms)
        if abs(change) < mp.ldexp(u, -mp.prec // 2):
            return 1 / (1 / (u + change) - gamma)
        u = u + change if low < u + change < high else (low + high) / 2


class Problem:
    def __init__(self, data: dict[str, Any], bits: int) -> None:
        mp.prec = bits
        self.rows = [[real(v) for v in row] for row in data["a"]]
        self.columns = [list(column) for column in zip(*self.rows)]
        self.b, self.c, self.start, self.x_star = (
            [real(v) for v in data[key]]
            for key in ("b", "c", "start", "x_star")
        )
        self.value = real(data["value"])

    def step(self, x: Vector) -> Vector:
        m, c = len(self.rows), self.c
        inverse = [1 / (fdot(a, x) - b) for a, b in zip(self.rows, self.b)]
        weights = [v * v for v in inverse]
        factor = []
        for i, column in enumerate(self.columns):
            weighted = [w * a for w, a in zip(weights, column)]
            factor.append([fdot(weighted, a) for a in self.columns[:i + 1]])
        cholesky(factor)
        eta = [fdot(column, inverse) for column in self.columns]
        d_c, b_c = solve(factor, eta), solve(factor, c)
        f = fdot(c, x) - self.value
        rho1 = (f - fdot(c, d_c)) / (f * f / (m + 1) - fdot(c, b_c))
        d = [u - rho1 * v for u, v in zip(d_c, b_c)]
        rho0 = 1 / (1 - (m + 1) * fdot(c, d) / f + fdot(eta, d))
        d = [rho0 * v for v in d]
        slopes = [fdot(a, d) * v for a, v in zip(self.rows, inverse)]
        t = line_search(slopes, fdot(c, d) / f)
        return [u + t * v for u, v in zip(x, d)]

    def run(self, depth: int) -> Vector:
        """The distance after each step, until one is within 10^-depth."""
        x = self.start
        distances: Vector = []
        while not distances or distances[-1] > mpf(10) ** -depth:
            x = self.step(x)
            e = [u - v for u, v in zip(x, self.x_star)]
            distances.append(sqrt(fdot(e, e)))
        return distances
