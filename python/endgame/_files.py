"""The files that stand for the caller's arrays: an LP, and a trace."""
from __future__ import annotations

import csv
import io
import math
from dataclasses import dataclass
from functools import partial
from typing import Iterator, Sequence

from ._command import EndgameError, Input, warn
from ._numbers import (Array, Number, decimals, exact, infinity, is_array,
                       listed, parse_fraction, vector)

FIRST_ITERATE = 2  # its line, under the header


@dataclass(frozen=True)
class Model:
    file: Input
    variables: tuple[str, ...]
    rows: tuple[str, ...]


def _entries(matrix: Array, name: str,
             shape: tuple[int, int]) -> Iterator[tuple[int, int, Number]]:
    """Row, column and value, of all but the plainest zeros."""
    wanted = f"b{name[1:]} and c ask for {shape}"
    if hasattr(matrix, "tocoo"):
        if matrix.shape != shape:
            raise EndgameError(f"{name} has shape {matrix.shape}; {wanted}")
        matrix = matrix.tocoo(copy=True)
        matrix.sum_duplicates()
        yield from zip(*map(listed, (matrix.row, matrix.col, matrix.data)))
        return
    rows = [] if matrix is None else listed(matrix)
    if not all(map(is_array, rows)):
        raise EndgameError(f"{name} must have two dimensions; {wanted}")
    rows = [listed(row) for row in rows]
    for i, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise EndgameError(f"{name}[{i}] has {len(row)} entries, and "
                               f"{name}[0] has {len(rows[0])}")
    found = (len(rows), len(rows[0]) if rows else shape[1])
    if found != shape:
        raise EndgameError(f"{name} has shape {found}; {wanted}")
    for i, row in enumerate(rows):
        yield from ((i, j, v) for j, v in enumerate(row)
                    if type(v) not in (float, int) or v != 0)


def _pairs(bounds: Array, count: int) -> list[list[Number]]:
    """Each variable's bounds, from any of the forms that linprog takes."""
    pairs = [listed(pair) for pair in listed([] if bounds is None else bounds)]
    lengths = [len(pair) for pair in pairs]
    if lengths in ([], [0]):
        return [[0, None]] * count
    if lengths in ([2], [1, 1]):
        return [sum(pairs, [])] * count
    if len(pairs) != count:
        raise EndgameError(f"bounds has {len(pairs)} entries; give one pair, "
                           f"or one for each of the {count} variables")
    for j, length in enumerate(lengths):
        if length != 2:
            raise EndgameError(f"bounds[{j}] must be a pair (lower, upper)")
    return pairs


def _bound(value: Number, name: str, absent: float) -> str | None:
    """As in linprog, None and NaN are no bound."""
    beyond = math.nan if value is None else infinity(value, name)
    if beyond == -absent:
        raise EndgameError(f"{name} is {beyond}, so the LP is infeasible")
    return exact(value, name) if beyond is None else None


def _entry_at(mps: str, line: int) -> str:
    fields = mps.split("\n")[line - 1].split()
    return " of ".join(fields[-3:-1]) if len(fields) > 2 else "Problem"


def model_of(c: Array, blocks: dict[str, tuple[Array, Array]],
             bounds: Array) -> Model:
    """In MPS. `blocks` has A and b, under "ub" and "eq"."""
    columns = [[f" x[{j}] c {exact(v, f'c[{j}]')}"]
               for j, v in enumerate(vector(c, "c"))]
    if not columns:
        raise EndgameError("c is empty")
    names, rows, sides, limits = [], [], [], []
    for kind, (matrix, right) in blocks.items():
        a, b = f"A_{kind}", [] if right is None else vector(right, f"b_{kind}")
        for i, j, v in _entries(matrix, a, (len(b), len(columns))):
            columns[j].append(f" x[{j}] {a}[{i}] {exact(v, f'{a}[{i}, {j}]')}")
        for i, v in enumerate(b):
            names.append(f"{a}[{i}]")
            rows.append(f" {'L' if kind == 'ub' else 'E'} {a}[{i}]")
            text = exact(v, f"b_{kind}[{i}]")  # as a quotient, it stays finite
            sides.append(f" b {a}[{i}] {text}{'/1' * ('/' not in text)}")
    for j, pair in enumerate(_pairs(bounds, len(columns))):
        lower = _bound(pair[0], f"bounds[{j}][0]", -math.inf)
        upper = _bound(pair[1], f"bounds[{j}][1]", math.inf)
        limits.append(f" LO bounds x[{j}] {lower}" if lower
                      else f" MI bounds x[{j}] 0")
        limits += [f" UP bounds x[{j}] {upper}"] if upper else []
    text = "\n".join(["NAME", "ROWS", " N c", *rows, "COLUMNS",
                      *("\n".join(column) for column in columns),
                      "RHS", *sides, "BOUNDS", *limits, "ENDATA\n"])
    return Model(Input("Problem", text.encode(), partial(_entry_at, text)),
                 tuple(f"x[{j}]" for j in range(len(columns))), tuple(names))


def generated_arrays(mps: str) -> tuple[list[int], list[list[int]], list[int]]:
    """c, A_ub and b_ub, from the rows Ax >= b that `generate` writes."""
    rows: dict[str, dict[str, int]] = {}
    for fields in (s.split() for s in mps.splitlines() if s[0] == " "):
        if len(fields) == 2:
            rows[fields[1]] = {}
        elif fields[0] != "FR":
            rows[fields[1]][fields[0]] = int(parse_fraction(fields[2]))
    cost = rows.pop("cost")
    return (list(cost.values()),
            [[-row.get(name, 0) for name in cost] for row in rows.values()],
            [-row["rhs"] for row in rows.values()])


def _table(given: Array, name: str, width: int, what: str) -> list[list[str]]:
    if not is_array(given):
        raise EndgameError(f"{name} must be a list of vectors, one a step")
    if isinstance(given, list) and len(given) > 1 and all(
            row is given[0] and is_array(row) for row in given):
        warn(f"all of {name} are one object; append a copy at each step")
    # An iterator may yield one array again and again, and change it between.
    steps = given if isinstance(given, Iterator) else listed(given)
    rows = [vector(row, f"{name}[{i}]") for i, row in enumerate(steps)]
    if not rows:
        raise EndgameError(f"{name} is empty")
    for i, row in enumerate(rows):
        if len(row) != width:
            raise EndgameError(f"{name}[{i}] has {len(row)} entries, and the "
                               f"problem has {width} {what}")
    return decimals(rows, name)


def _step_at(name: str, line: int) -> str:
    return name if line < FIRST_ITERATE else f"{name}[{line - FIRST_ITERATE}]"


def trace_of(model: Model, name: str, iterates: Array, duals: Array = None,
             reduced_costs: Array = None) -> Input:
    """In CSV, with a name on every column."""
    if reduced_costs is not None and duals is None:
        raise EndgameError("reduced_costs need duals")
    header = ["step", *model.variables]
    rows = _table(iterates, name, len(model.variables), "variables")
    more: list[tuple[Array, str, str, Sequence[str], str]] = [
        (duals, "duals", "dual_", model.rows, "rows"),
        (reduced_costs, "reduced_costs", "rc_", model.variables, "variables")]
    for given, label, prefix, owners, what in more:
        if given is not None:
            table = _table(given, label, len(owners), what)
            if len(table) != len(rows):
                raise EndgameError(f"{label} has {len(table)} steps, and "
                                   f"{name} has {len(rows)}")
            header += [prefix + owner for owner in owners]
            rows = [row + cells for row, cells in zip(rows, table)]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [header, *([str(i), *row] for i, row in enumerate(rows))])
    # The file's name is the label in tables and figures.
    return Input(name.replace("/", "\N{DIVISION SLASH}"),
                 text.getvalue().encode(), partial(_step_at, name))
