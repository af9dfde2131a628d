"""LPs for the planted faults: min c'x with Ax = b and x >= 0."""
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass
class Model:
    """The first columns are the file's variables, and the others slacks."""
    path: Path
    a: Array
    b: Array
    c: Array
    rows: list[str]
    variables: list[str]
    equalities: list[int]


def generate(path: Path, random: np.random.Generator, scaled: bool) -> Model:
    """Writes an LP with a planted optimum, which may be degenerate or a face.

    Powers of two scale its rows and columns, so the file is exact."""
    m = int(random.integers(3, 13))
    n = int(random.integers(2 * m, 3 * m + 1))
    a = random.integers(-9, 10, (m, n)).astype(float)
    a[0] = random.integers(1, 6, n)  # the feasible set is bounded
    support = m + int(random.choice([-2, -1, 0, 0, 1]))
    x = np.where(np.arange(n) < support, random.integers(1, 10, n), 0)
    s = np.where(np.arange(n) < support, 0, random.integers(1, 10, n))
    b, c = a @ x, a.T @ random.integers(-5, 6, m) + s
    if scaled:
        by_row = 2.0 ** random.integers(-8, 9, m)
        by_column = 2.0 ** random.integers(-8, 9, n)
        a, b, c = a * np.outer(by_row, by_column), b * by_row, c * by_column
    names = [f"x{j}" for j in range(n)]

    def total(values: Array) -> str:
        return " ".join(f"{v:+.30g} {name}" for v, name in zip(values, names))

    rows = "".join(f" r{i}: {total(a[i])} = {b[i]:.30g}\n" for i in range(m))
    path.write_text(f"Minimize\n cost: {total(c)}\nSubject To\n{rows}End\n")
    return Model(path, a, b, c, [f"r{i}" for i in range(m)], names,
                 list(range(m)))


def read_mps(path: Path) -> Model | None:
    """A fixed MPS file, or None if it has bounds or ranges."""
    kinds: dict[str, str] = {}
    columns: dict[str, dict[str, float]] = {}
    sides: dict[str, float] = {}
    section = ""
    for line in path.read_text().splitlines():
        if line[:1] not in (" ", "*", ""):
            section = line.split()[0]
            if section in ("BOUNDS", "RANGES"):
                return None
        elif line[:1] == " " and section == "ROWS":
            kinds[line[4:12].strip()] = line[1:3].strip()
        elif line[:1] == " ":
            into = sides if section == "RHS" else columns.setdefault(
                line[4:12].strip(), {})
            for row, value in ((line[14:22], line[24:36]),
                               (line[39:47], line[49:61])):
                if row.strip():
                    into[row.strip()] = float(value)
    cost = next(row for row, kind in kinds.items() if kind == "N")
    rows = [row for row, kind in kinds.items() if kind != "N"]
    signs = np.array([{"L": 1, "G": -1, "E": 0}[kinds[row]] for row in rows])
    a = np.array([[column.get(row, 0) for column in columns.values()]
                  for row in rows])
    c = [column.get(cost, 0) for column in columns.values()]
    return Model(path, np.hstack([a, np.diag(signs)[:, signs != 0]]),
                 np.array([sides.get(row, 0.0) for row in rows]),
                 np.array(c + [0.0] * int(np.count_nonzero(signs))), rows,
                 list(columns), [int(i) for i in np.flatnonzero(signs == 0)])
