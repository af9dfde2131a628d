"""Problems from arrays, files and recipes, against linprog and fractions."""
import gzip
import math
import random
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import mpmath
import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

from endgame import EndgameError, EndgameWarning, Problem

DATA = Path(__file__).parents[2] / "tests" / "data"


def each(kind: Any) -> Any:
    return lambda a: np.vectorize(kind, otypes=[object])(a).tolist()


def with_repeats(a: Any) -> Any:
    """Every entry twice, as halves, and the zeros too."""
    i, j = np.tile(np.indices(a.shape).reshape(2, -1), 2)
    return sparse.coo_matrix((a[i, j] / 2, (i, j)), shape=a.shape)


EITHER = [np.array, np.ndarray.tolist, np.float32, np.longdouble,
          each(Fraction), each(Decimal), each(mpmath.mpf),
          lambda a: np.array(each(Fraction)(a)),
          lambda a: mpmath.matrix(a.tolist())]
VECTORS = EITHER + [tuple, np.atleast_2d, np.vstack, np.squeeze]
MATRICES = EITHER + [
    np.asfortranarray, lambda a: sparse.csr_matrix(a).todense(), list,
    sparse.csr_matrix, sparse.csc_array, sparse.lil_matrix, sparse.dok_matrix,
    sparse.dia_matrix, sparse.bsr_matrix, with_repeats]


def random_bounds(draw: random.Random, n: int) -> Any:
    def pair() -> Any:
        return (draw.choice([None, -math.inf, 0, -2.5, -3, -3]),
                draw.choice([None, math.inf, 4, 2.25, 3, 3]))
    pairs = [(1, 1) if draw.random() < 0.1 else pair() for _ in range(n)]
    return draw.choice([
        None, [], pair(), [pair()], [[-1], [3]], pairs, tuple(pairs),
        np.array(pairs, dtype=float), np.array(pairs, dtype=object)])


def random_lp(draw: random.Random) -> dict[str, Any]:
    def quarters(*shape: int) -> Any:
        return np.reshape([draw.randint(-12, 12) * (draw.random() < 0.8) / 4
                           for _ in range(math.prod(shape))], shape)
    n = draw.choice([1, 2, 3, 4, 5, 12])
    kept = np.array([draw.random() < 0.85 for _ in range(n)])
    lp, point = {"c": quarters(n) * kept}, abs(quarters(n)) / 2
    for kind, most in ("ub", 7), ("eq", 2):
        if rows := draw.randint(0, most):
            lp["A_" + kind] = a = quarters(rows, n) * kept
            lp["b_" + kind] = a @ point + (kind == "ub") * (quarters(rows) + 2)
    if draw.random() < 0.9:
        lp["bounds"] = random_bounds(draw, n)
    return lp


def test_random_problems_agree_with_linprog() -> None:
    draw = random.Random(1)
    outcomes: Counter[str] = Counter()
    forms: set[tuple[bool, Any]] = set()
    while outcomes["solved"] < 200:
        plain = random_lp(draw)
        given = dict(plain)
        for name in sorted(plain.keys() - {"bounds"}):
            form = draw.choice(MATRICES if name[0] == "A" else VECTORS)
            forms.add((name[0] == "A", form))
            given[name] = form(plain[name])
        truth, outcome = linprog(**plain), "solved"
        if not truth.success:  # it cannot always tell these two apart
            feasible = linprog(**dict(plain, c=0 * plain["c"])).success
            outcome = "unbounded" if feasible else "infeasible"
        outcomes[outcome] += 1
        if outcome != "solved":
            with pytest.raises(EndgameError, match="the LP is " + outcome):
                Problem(**given).inspect()
            continue
        facts = Problem(**given).inspect()
        assert float(facts.objective) == pytest.approx(truth.fun, abs=1e-8)
        x, y = np.array(facts.x, float), np.array(facts.y, float)
        assert facts.objective == sum(
            Fraction(cost) * value for cost, value in zip(plain["c"], facts.x))
        if facts.optimal_face_dim == 0:
            assert x == pytest.approx(truth.x, abs=1e-7)
        # The duals are in the order of the rows, and have linprog's signs.
        rows = np.vstack([plain.get(a, np.empty((0, len(x))))
                          for a in ("A_ub", "A_eq")])
        assert plain["c"] - y @ rows == pytest.approx(
            np.array(facts.reduced_costs, float), abs=1e-8)
        assert all(y[:len(truth.slack)] <= 0)
        assert y[:len(truth.slack)] @ truth.slack == pytest.approx(0, abs=1e-7)
    assert min(outcomes["infeasible"], outcomes["unbounded"]) >= 10
    assert len(forms) == len(MATRICES) + len(VECTORS)


@pytest.mark.parametrize("given, meant", [
    (0.1, Fraction(1, 10)), (np.float32(0.1), Fraction(1, 10)),
    (5e-324, Fraction(5, 10**324)), (1e25, 10**25), (True, 1), (np.True_, 1),
    (np.array(0.1), Fraction(1, 10)), (np.int64(2**62 + 1), 2**62 + 1),
    (Fraction(1, 3), Fraction(1, 3)), (mpmath.mpf(0.1), Fraction(0.1)),
    (Decimal("1e-400"), Fraction(1, 10**400)),
    pytest.param(Fraction(1, 7**6000), Fraction(1, 7**6000), id="long")])
def test_numbers_are_exact(given: Any, meant: Fraction) -> None:
    facts = Problem([-1, given, -1], [[1, 0, 0], [0, 0, given]], [given, 1],
                    bounds=[(0, None), (1, 2), (0, None)]).inspect()
    assert facts.x == [meant, 1, 1 / Fraction(meant)]
    assert facts.reduced_costs[1] == meant
    assert "objective" in repr(facts) + facts._repr_html_()


def test_only_a_float_bound_stands_for_infinity() -> None:
    assert Problem([-1], bounds=(0, 10**30)).inspect().x[0] == 10**30
    with pytest.warns(EndgameWarning, match=r"bounds of x\[0\]") as caught:
        assert Problem([1], bounds=(0, 1e30)).inspect().m == 1
    assert caught[0].filename == __file__


def test_order_is_the_callers() -> None:
    c = [0, *range(-5, 7)]
    lp = Problem(c, sparse.csr_matrix((1, 13)), [1],
                 bounds=[(j, j + 2) for j in range(13)])
    c[0] = 9
    x = lp.inspect().x
    assert x[1:6] == [3, 4, 5, 6, 7] and x[7:] == [7, 8, 9, 10, 11, 12]
    assert 0 < x[0] < 2 and x["x[12]"] == 12
    assert tuple(dict(x)) == lp.variables and lp.rows == ("A_ub[0]",)


@pytest.mark.parametrize("arguments, message", [
    (dict(c=[]), "c is empty"),
    (dict(c=None), "c[0] is None"),
    (dict(c={1: 2}), "not a real number"),
    (dict(c=[[1, 2], [3, 4]]), "c must be a vector"),
    (dict(c=[1, math.nan]), "c[1] is NaN"),
    (dict(c=[1, "2"]), "c[1] is '2'"),
    (dict(c=np.array([1, 2j])), "c[0] is (1+0j)"),
    (dict(c=[1, mpmath.mpf("1e999999999")]), "exponent of c[1]"),
    (dict(c=[1, Decimal("1e999999999")]), "x[1] of c: the exponent"),
    (dict(A_ub=[[1, 2]]), "shape (1, 2); b_ub and c ask for (0, 2)"),
    (dict(b_eq=[1]), "A_eq has shape (0, 2)"),
    (dict(A_ub=[1, 2], b_ub=[1]), "A_ub must have two dimensions"),
    (dict(A_ub=[[1, 2], [3]], b_ub=[1, 2]), "A_ub[1] has 1 entries"),
    (dict(A_eq=sparse.eye(3), b_eq=[1]), "A_eq has shape (3, 3)"),
    (dict(A_eq=sparse.csr_matrix([[0, np.inf]]), b_eq=1), "A_eq[0, 1] is Inf"),
    (dict(A_ub=[[1, 2]], b_ub=[mpmath.nan]), "b_ub[0] is NaN"),
    (dict(bounds=[(0, 1)] * 3), "bounds has 3 entries"),
    (dict(bounds=[(0, 1), (0, 1, 2)]), "bounds[1] must be a pair"),
    (dict(bounds=(math.inf, None)), "bounds[0][0] is inf"),
    (dict(bounds=[(0, 1), (3, 2)]), "x[1] >= 3; x[1] <= 2"),
    (dict(A_ub=[[0, 0], [1, 0]], b_ub=[1, -1]), "row A_ub[1] <= -1"),
    (dict(A_eq=[[3, 0], [1, 0]], b_eq=[1, 1 / 3]), "repair=True")])
def test_bad_arguments_are_named(arguments: Any, message: str) -> None:
    with pytest.raises(EndgameError) as caught:
        Problem(**({"c": [1, 1]} | arguments)).inspect()
    assert message in str(caught.value)


def test_changes_to_the_problem() -> None:
    lp = Problem([1], A_eq=[[3], [1]], b_eq=[1, 1 / 3], repair=True)
    with pytest.warns(EndgameWarning, match="repair"):
        [move] = (lp.inspect().repairs or {}).values()
    assert 0 < abs(move) < Fraction(1, 10**15)
    with pytest.warns(EndgameWarning, match="tie_break"):
        assert Problem([1, 0], tie_break=True).inspect().x[1] == 0
    integers = DATA / "dialects" / "integer_markers.mps"
    with pytest.raises(EndgameError, match=r"^integer_m.*:\d+: .*relax=True"):
        Problem.read(integers)
    assert Problem.read(integers, relax=True).inspect().relaxed


@pytest.mark.parametrize("name", ["a b.lp", "--json", "$(x) '\"é.lp.gz"])
def test_a_file_is_copied(name: str, tmp_path: Path) -> None:
    path = tmp_path / name
    path.write_bytes(gzip.compress((DATA / "pyramid.lp").read_bytes()))
    lp = Problem.read(path)
    path.unlink()
    facts = lp.inspect()
    assert facts.problem == name and facts.objective == -16
    assert [int(facts.x[variable]) for variable in "xyz"] == [1, 2, 3]
    assert lp.rows[:2] == ("east", "west")
    with pytest.raises(EndgameError, match="No such file"):
        Problem.read(path)


@pytest.mark.parametrize("family, n, m, k, face", [
    ("random", 11, 30, 20, 0), ("random", 4, 12, 5, 2), ("apex", 3, 9, 7, 0),
    ("redundant", 3, 9, 6, 0), ("assignment", 4, 9, 6, 0),
    ("scaled", 5, 14, 9, 0), ("symmetric", 3, 12, 6, 0),
    ("balanced", 3, 9, 5, 0)])
def test_a_recipe_gives_its_arrays(family: str, n: int, m: int, k: int,
                                   face: int) -> None:
    lp = Problem.generate(n, m, k, family=family, face=face, seed=7)
    facts = lp.inspect()
    assert (facts.n, facts.m, facts.k) == (n, m, k)
    assert facts.optimal_face_dim == face
    slacks = each(int)(lp.b_ub) - np.dot(each(int)(lp.A_ub), np.array(facts.x))
    assert list(slacks).count(0) == k and min(slacks) == 0
    truth = linprog(lp.c, lp.A_ub, lp.b_ub, lp.A_eq, lp.b_eq, lp.bounds)
    assert truth.fun == pytest.approx(float(facts.objective))
