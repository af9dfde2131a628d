"""JSON as typed objects, and how a result is shown."""
from __future__ import annotations

import json
import keyword
import os
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from html import escape
from types import UnionType
from typing import (Any, ClassVar, Container, Iterable, Mapping, SupportsIndex,
                    TypeVar, get_args, get_origin, get_type_hints, overload)

from ._command import Call, EndgameError, FilePath, warn
from ._numbers import parse_fraction

T = TypeVar("T")
R = TypeVar("R", bound="Result")

SHOWN_DIGITS = 6
SHOWN_BITS = 100  # of a fraction that is shown as one
END_ROWS = 15  # of a long table, at each end


class Named(list[T]):
    """A list in the problem's order, which takes a name for an index too."""

    def __init__(self, values: Mapping[str, T]) -> None:
        super().__init__(values.values())
        self._places = {name: i for i, name in enumerate(values)}

    @overload
    def __getitem__(self, key: SupportsIndex | str) -> T: ...
    @overload
    def __getitem__(self, key: slice) -> list[T]: ...

    def __getitem__(self, key: SupportsIndex | str | slice) -> T | list[T]:
        return super().__getitem__(
            self._places[key] if isinstance(key, str) else key)

    def keys(self) -> list[str]:
        return list(self._places)

    def values(self) -> list[T]:
        return list(self)

    def items(self) -> list[tuple[str, T]]:
        return list(zip(self._places, self))


def _decode(value: Any, kind: Any) -> Any:
    if value is None:
        return None
    origin, inner = get_origin(kind), get_args(kind)
    if origin is UnionType:
        return _decode(value, inner[0])
    if origin is list:
        return [_decode(each, inner[0]) for each in value]
    if origin in (Named, dict):
        return origin({k: _decode(v, inner[-1]) for k, v in value.items()})
    if kind is Fraction:
        return parse_fraction(value)
    if kind is Decimal:
        return Decimal(value) if value != "" else None
    return kind(value) if issubclass(kind, Record) else value


def _shown(value: object) -> str:
    if isinstance(value, Fraction) and (
            value.numerator * value.denominator).bit_length() > SHOWN_BITS:
        return "about " + _shown(Decimal(value.numerator) / value.denominator)
    if isinstance(value, Decimal):
        place = value.adjusted()
        return (f"< 1e{place}" if not value and place < 0
                else f"{value:.{SHOWN_DIGITS}g}")
    return "" if value is None else str(value)


class Record:
    """A JSON object. The annotations of a subclass give its fields' types.

    A field that is absent is None, and `from` is spelt `from_`.
    """
    _headline: ClassVar[str] = ""  # the fields that are shown, if not all
    _kinds: ClassVar[dict[str, Any]]

    def __init_subclass__(cls) -> None:
        cls._kinds = {name: kind for name, kind in get_type_hints(cls).items()
                      if not name.startswith("_")}

    def __init__(self, fields: Mapping[str, Any]) -> None:
        vars(self).update(dict.fromkeys(self._kinds))
        for name, value in fields.items():
            name += "_" * keyword.iskeyword(name)
            setattr(self, name, _decode(value, self._kinds.get(name, object)))

    def _cells(self) -> list[tuple[str, str]]:
        return [(name, _shown(getattr(self, name)))
                for name in self._headline.split() or self._kinds
                if isinstance(getattr(self, name),
                              (str, int, Decimal, Fraction, Record))]

    def __repr__(self) -> str:
        return "<{}: {}>".format(type(self).__name__,
                                 ", ".join(map(" = ".join, self._cells())))


def _html(rows: list[list[str]], heading: Iterable[str] = ()) -> str:
    if not rows:
        return ""
    if len(rows) > 2 * END_ROWS:
        rows = [*rows[:END_ROWS], ["…"], *rows[-END_ROWS:]]
    lines = [[f"<th>{escape(name)}</th>" for name in heading],
             *([f"<td>{escape(cell)}</td>" for cell in row] for row in rows)]
    return "<table>{}</table>".format(
        "".join(f"<tr>{''.join(line)}</tr>" for line in lines if line))


class Result(Record):
    """What a command found. `print` gives the command's own text.

    The text and the figure each run the command again, on the same input.
    """
    format: str
    version: int
    _tables: ClassVar[tuple[str, ...]] = ()  # what a notebook lists
    _call: Call
    _json: str
    _warnings: list[str]

    @classmethod
    def _of(cls: type[R], call: Call, told: Container[str] = ()) -> R:
        reply = call.given(json=True).run()
        result = cls(json.loads(reply.text))
        result._call, result._json = call, reply.text
        result._warnings = reply.warnings
        for message in reply.warnings:
            if message not in told:
                warn(message)
        return result

    @cached_property
    def _text(self) -> str:
        return self._call.run().text.rstrip()

    def __str__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        html = _html([list(cell) for cell in self._cells()])
        for rows in (getattr(self, name) or [] for name in self._tables):
            if isinstance(rows, Named):
                html += _html([[name, _shown(v)] for name, v in rows.items()])
                continue
            cells = [dict(row._cells()) for row in rows]
            names = dict.fromkeys(name for row in cells for name in row)
            html += _html([[row.get(name, "") for name in names]
                           for row in cells], names)
        return html


class Drawn(Result):
    """A result with a figure."""

    def plot(self, path: FilePath, *, polytope: bool = False,
             keep_script: bool = False) -> None:
        """Saves the figure as .svg, .pdf or .png. It needs gnuplot.

        In a polytope, methods that were given no start begin far away.
        """
        self._call.given(plot=os.path.abspath(path), polytope=polytope,
                         keep_script=keep_script).run()

    @cached_property
    def _figure(self) -> str:
        try:
            svg = self._call.given(plot="a.svg").run("a.svg").written.decode()
        except EndgameError as error:
            why = str(error).replace("a.svg", "The figure")
            return f"<p>{escape(why)}</p>"
        return f'<div style="max-width: 960px">{svg[svg.find("<svg"):]}</div>'

    def _repr_html_(self) -> str:
        return super()._repr_html_() + self._figure
