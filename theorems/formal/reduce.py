"""Usage: reduce.py PROOF.json   Writes a proof of `endgame certify` in Coq.

This is the only step that Coq does not check. It copies the numbers, with the
active rows first as in the paper, and judges no hypothesis. It adds a witness
of the rank, which Coq checks like the rest.
"""

import json
import re
import sys
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Iterable

Vector = list[Fraction]

MAX_MIB = 32  # as for endgame-verify
MAX_DIGITS = 20_000  # of one number: Coq multiplies bit by bit
MAX_ENTRIES = 200_000  # of rows and W together: Coq reads each as a term


class Refused(Exception):
    """The file is not a proof that can be put to Coq."""


@dataclass
class Bounds:
    delta: Fraction
    constant: Fraction
    radius: Fraction


@dataclass
class Proof:
    """The fields of the file, with the k active rows first."""

    rows: list[Vector]
    b: Vector
    c: Vector
    x: Vector
    y: Vector
    w: Vector
    W: list[Vector]
    K: Fraction
    centering: Bounds
    iri_imai: Bounds


def require(condition: bool, flaw: str) -> None:
    if not condition:
        raise Refused(flaw)


def field(document: Any, name: str) -> Any:
    return document.get(name) if isinstance(document, dict) else None


def number(text: Any, name: str) -> Fraction:
    require(
        isinstance(text, str)
        and len(text) - text.count("-") - text.count("/") <= MAX_DIGITS
        and re.fullmatch(r"-?[0-9]+(/0*[1-9][0-9]*)?", text) is not None,
        f'{name} needs a string such as "-12/5", of at most '
        f"{MAX_DIGITS} digits",
    )
    return Fraction(text)


def items(value: Any, length: int, name: str) -> list[Any]:
    require(
        isinstance(value, list) and len(value) == length,
        f"{name} needs a list of {length}",
    )
    return list(value)


def vector(value: Any, length: int, name: str) -> Vector:
    return [number(text, name) for text in items(value, length, name)]


def matrix(value: Any, count: int, length: int, name: str) -> list[Vector]:
    return [vector(row, length, name) for row in items(value, count, name)]


def bounds(document: Any, method: str) -> Bounds:
    return Bounds(*(
        number(field(field(document, method), name), f"{name} of {method}")
        for name in ("delta", "constant", "radius")
    ))


def parse(document: Any) -> Proof:
    require(
        field(document, "format") == "endgame-proof",
        'its format is not "endgame-proof"',
    )
    require(repr(field(document, "version")) == "1", "its version is not 1")
    c, active, b = (field(document, name) for name in ("c", "active", "b"))
    n, k, m = (len(v) if isinstance(v, list) else 0 for v in (c, active, b))
    require(1 <= n <= k < m, "c, active and b need lengths 1 <= n <= k < m")
    require(
        m * n + (m - k) * k <= MAX_ENTRIES,
        f"rows and W have more than the limit of {MAX_ENTRIES} entries",
    )
    require(
        all(type(i) is int and 0 <= i < m for i in active)
        and active == sorted(set(active)),
        f"active needs increasing row numbers from 0 to {m - 1}",
    )
    order = active + sorted(set(range(m)) - set(active))
    rows, b = matrix(field(document, "rows"), m, n, "rows"), vector(b, m, "b")
    return Proof(
        rows=[rows[i] for i in order],
        b=[b[i] for i in order],
        c=vector(c, n, "c"),
        x=vector(field(document, "x"), n, "x"),
        y=vector(field(document, "y"), k, "y"),
        w=vector(field(document, "w"), k, "w"),
        W=matrix(field(document, "W"), m - k, k, "W"),
        K=number(field(field(document, "iri_imai"), "K"), "K"),
        centering=bounds(document, "centering"),
        iri_imai=bounds(document, "iri_imai"),
    )


def without_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "it has a field twice")
    return dict(pairs)


def not_json(word: str) -> None:
    raise Refused(f"it is not JSON, which has no {word}")


def read(path: str) -> Proof:
    try:
        with sys.stdin.buffer if path == "-" else open(path, "rb") as file:
            data = file.read((MAX_MIB << 20) + 1)
    except OSError as error:
        raise Refused(f"it cannot be read: {error.strerror}") from error
    require(
        len(data) <= MAX_MIB << 20,
        f"it is larger than the limit of {MAX_MIB} MiB",
    )
    try:
        document = json.loads(
            data.decode("utf-8-sig"),
            object_pairs_hook=without_duplicates,
            parse_constant=not_json,
        )
    except (ValueError, RecursionError) as error:
        raise Refused(f"it is not JSON in UTF-8: {error}") from error
    return parse(document)


def units(rows: list[Vector]) -> list[Vector]:
    """Each unit vector as a combination of the rows, if they have rank n."""
    k, n = len(rows), len(rows[0])
    table = [
        row + [Fraction(i == j) for j in range(k)]
        for i, row in enumerate(rows)
    ]
    for j in range(n):
        found = next((i for i in range(j, k) if table[i][j]), None)
        if found is None:
            return []
        pivot = [entry / table[found][j] for entry in table[found]]
        table[found] = table[j]
        table = [
            [u - row[j] * v if v else u for u, v in zip(row, pivot)]
            if row[j] else row
            for row in table
        ]
        table[j] = pivot
    return [row[n:] for row in table[:n]]


def coq_number(x: Fraction) -> str:
    """In hexadecimal, which Coq reads in linear time."""
    return f"{x.numerator:#x} # {x.denominator:#x}" if x else "0"


def coq_list(terms: Iterable[str]) -> str:
    return "[" + "; ".join(terms) + "]"


def coq_vector(v: Vector) -> str:
    return coq_list(map(coq_number, v))


def coq_matrix(rows: list[Vector]) -> str:
    return coq_list("\n    " + coq_vector(row) for row in rows)


def coq_bounds(r: Bounds) -> str:
    return (
        f"{{| delta := {coq_number(r.delta)}; "
        f"constant := {coq_number(r.constant)}; "
        f"radius := {coq_number(r.radius)} |}}"
    )


def coq_certificate(name: str, p: Proof) -> str:
    return f"""Definition {name} : certificate := {{|
  size_n := {len(p.c)}; size_m := {len(p.b)}; size_k := {len(p.y)};
  the_rows := {coq_matrix(p.rows)};
  the_b := {coq_vector(p.b)};
  the_c := {coq_vector(p.c)};
  the_x := {coq_vector(p.x)};
  the_w := {coq_vector(p.w)};
  for_centering := {coq_bounds(p.centering)};
  for_iri_imai := {coq_bounds(p.iri_imai)};
  the_K := {coq_number(p.K)};
  the_y := {coq_vector(p.y)};
  the_W := {coq_matrix(p.W)};
  the_units := {coq_matrix(units(p.rows[:len(p.y)]))} |}}%Q.
"""


def coq_file(p: Proof) -> str:
    """The comment at its top is what scripts/formal.sh shows on success."""
    regions = "".join(
        f"  {method}: delta0 = {r.delta}, C = {r.constant}, "
        f"radius = {r.radius}\n"
        for method, r in (
            ("negative centering with the step of endgame run", p.centering),
            ("Iri-Imai with the exact line search", p.iri_imai),
        )
    )
    return f"""(*
The LP of this file, with n = {len(p.c)} and m = {len(p.b)}, has its x as the \
only optimum, where k = {len(p.y)} rows are
active. From every interior point with delta <= delta0, and so from every one \
within the radius,
these methods stay interior or land on the optimum, with delta+ <= C delta^2:

{regions}*)
From Endgame Require Import Certificate.
Import ListNotations.

{coq_certificate("given", p)}"""


def main() -> int:
    if len(sys.argv) != 2:
        print(__doc__, file=sys.stderr)
        return 2
    sys.set_int_max_str_digits(MAX_DIGITS)
    try:
        print(coq_file(read(sys.argv[1])), end="")
    except Refused as flaw:
        print(f"formal: {sys.argv[1]} is refused: {flaw}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
