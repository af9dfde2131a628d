"""The caller's numbers and arrays as text, with all their digits.

Long integers pass through Decimal, since Python refuses to print them.
"""
from __future__ import annotations

import math
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, Iterable, Mapping

from ._command import EndgameError

# Lists, arrays, sparse matrices and mpmath's matrices share no type.
Array = Any
Number = Any

DOUBLE_BITS = 53
GUARD_DIGITS = 30  # so that no exact iterate is taken for a rounded one
MAX_BITS = 1 << 21  # past the command's limit on an exponent


def is_array(value: object) -> bool:
    """Whether it holds several things in an order."""
    if isinstance(value, (str, bytes, Mapping, set, frozenset)):
        return False
    return getattr(value, "ndim", 1) != 0 and (
        isinstance(value, Iterable) or hasattr(value, "__getitem__"))


def listed(value: Array) -> list[Any]:
    """The entries along the first axis. A number is its own only entry."""
    if hasattr(value, "toarray"):
        value = value.toarray()
    if hasattr(value, "__array__"):
        import numpy
        value = numpy.atleast_1d(numpy.asarray(value))
        # As a Python float, a single or a long double has other digits.
        if value.dtype.kind == "f" and value.dtype != float:
            return list(value)
    if hasattr(value, "tolist"):
        return list(value.tolist())
    return list(value) if is_array(value) else [value]


def vector(value: Array, name: str) -> list[Number]:
    """A row or a column, as linprog takes either."""
    entries = listed(value)
    if len(entries) == 1 and is_array(entries[0]):
        return vector(entries[0], name)
    for i, entry in enumerate(entries):
        if type(entry) not in (float, int) and is_array(entry):
            inner = listed(entry)
            if len(inner) != 1:
                raise EndgameError(f"{name} must be a vector, but {name}[{i}] "
                                   f"has {len(inner)} entries")
            entries[i] = inner[0]
    return entries


def _plain(value: Number, name: str) -> Fraction | Decimal:
    """The number that it stands for. A float is its shortest decimal."""
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal):
        return value
    if isinstance(value, float):
        return Decimal(float.__repr__(value))
    if hasattr(value, "_mpf_"):
        sign, mantissa, exponent, bits = map(int, value._mpf_)
        if mantissa == 0:  # zero, an infinity or NaN
            return Decimal(repr(float(value)))
        if abs(exponent + bits) > MAX_BITS:
            raise EndgameError(f"the exponent of {name} is past the limit")
        return (-mantissa if sign else mantissa) * Fraction(2) ** exponent
    if isinstance(value, Real):  # NumPy's other floats
        return Decimal(str(value))
    if getattr(value, "ndim", None) == 0 and value.dtype.kind in "biuf":
        return _plain(listed(value)[0], name)
    raise EndgameError(f"{name} is {value!r:.60}, which is not a real number")


def infinity(value: Number, name: str) -> float | None:
    """It as a float if it is infinite or NaN, and else None."""
    plain = _plain(value, name)
    if isinstance(plain, Fraction) or plain.is_finite():
        return None
    return math.nan if plain.is_nan() else float(plain)


def exact(value: Number, name: str) -> str:
    """A decimal or a quotient."""
    plain = _plain(value, name)
    if isinstance(plain, Fraction):
        return f"{Decimal(plain.numerator)}/{Decimal(plain.denominator)}"
    if not plain.is_finite():
        raise EndgameError(f"{name} is {plain}, and must be finite")
    return str(plain)


def parse_fraction(text: str) -> Fraction:
    above, _, below = text.partition("/")
    return Fraction(Decimal(above)) / Fraction(Decimal(below or 1))


def _digits(value: Number) -> int:
    """How many tell it from its neighbours in its own arithmetic."""
    if isinstance(value, Decimal):
        return len(value.as_tuple().digits)
    bits = DOUBLE_BITS
    if isinstance(value, Rational):
        bits = (int(value.numerator).bit_length()
                + int(value.denominator).bit_length())
    elif hasattr(value, "_mpf_"):
        bits = max(bits, int(value._mpf_[3]))
    elif isinstance(value, Real) and getattr(value, "itemsize", 0) > 8:
        import numpy
        bits = numpy.finfo(numpy.longdouble).nmant + 1
    return math.ceil(bits * math.log10(2)) + 1


def decimals(rows: list[list[Number]], name: str) -> list[list[str]]:
    """Iterates, all to one length: the command takes that for their noise."""
    digits = max((_digits(v) for row in rows for v in row), default=1)
    if all(isinstance(v, Rational) for row in rows for v in row):
        digits += GUARD_DIGITS
    context = Context(digits, "ROUND_HALF_EVEN", MIN_EMIN, MAX_EMAX, traps=[])

    def text(value: Number, place: str) -> str:
        # The command knows singles and doubles by their binary digits.
        if isinstance(value, float) or (
                isinstance(value, Real) and getattr(value, "itemsize", 8) < 8):
            return f"{float(value):.{digits - 1}e}"
        plain = _plain(value, place)
        if isinstance(plain, Fraction):
            plain = context.divide(plain.numerator, plain.denominator)
        if not plain.is_finite():
            return "nan" if plain.is_nan() else repr(float(plain))
        return f"{plain:.{digits - 1}e}" if plain else "0"

    return [[text(v, f"{name}[{i}][{j}]") for j, v in enumerate(row)]
            for i, row in enumerate(rows)]
