"""Iterates in, results out, and what a call leaves behind."""
import math
import os
import pickle
import shutil
import signal
import subprocess
import sys
import time
from decimal import Context, Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any, Iterator
from xml.etree import ElementTree

import mpmath
import numpy as np
import pytest

import endgame
from endgame import EndgameError, EndgameWarning, Problem
from endgame._record import Record

DATA = Path(__file__).parents[2] / "tests" / "data"

# The optimum is (1/3, 2), with duals -1 and -2 and reduced costs 0.
LP = Problem([-3, -2], [[3, 0]], [1], [[0, 1]], [2])
PYRAMID = Problem.read(DATA / "pyramid.lp")


def towards(errors: Any) -> list[list[Fraction]]:
    return [[Fraction(1, 3) - error, Fraction(2)] for error in errors]


LINEAR = towards(Fraction(1, 10**i) for i in range(1, 12))
QUADRATIC = towards(Fraction(1, 10**2**i) for i in range(14))


def as_mpf(v: Fraction) -> Any:
    with mpmath.workdps(8300):
        return mpmath.mpf(v.numerator) / v.denominator


def as_decimal(v: Fraction) -> Decimal:
    return Context(prec=8300).divide(v.numerator, v.denominator)


@pytest.mark.parametrize("kind", [Fraction, as_decimal, as_mpf])
def test_iterates_keep_their_digits(kind: Any) -> None:
    result = LP.audit([[kind(v) for v in x] for x in QUADRATIC])
    assert [row.distance for row in result.rows] == [
        Decimal(f"1e-{2**i}") for i in range(14)]
    assert result.last_distance == Decimal("1e-8192")
    result.expect("quadratic")


@pytest.mark.parametrize("kind", [np.float32, np.float64, np.longdouble])
def test_the_noise_is_that_of_the_arithmetic(kind: Any) -> None:
    xs = np.array([[kind(1) / kind(3) - kind(10) ** kind(-i), 2]
                   for i in range(1, 26)], dtype=kind)
    result = LP.audit(xs)
    assert result.convergence == "linear"
    assert abs(result.rows_used - np.finfo(kind).precision) <= 3


def test_an_exact_start_leaves_the_noise_of_doubles() -> None:
    xs = np.array(towards(Fraction(1, 10**i) for i in range(2, 30)), float)
    result = LP.audit([LINEAR[0], *xs])
    assert result.rows_used < 18 and result.convergence == "linear"


def test_forms_of_iterates() -> None:
    xs = np.array(LINEAR, dtype=float)

    def in_place() -> Iterator[Any]:
        x = np.zeros(2)
        for x[:] in xs:
            yield x

    forms = [xs, xs.tolist(), xs[:, :, None], in_place(),
             mpmath.matrix(xs.tolist()), [mpmath.matrix(x) for x in xs]]
    assert len({LP.audit(form)._json for form in forms}) == 1
    with pytest.warns(EndgameWarning, match="append a copy"):
        LP.audit(list(in_place()))


def test_duals_follow_the_rows() -> None:
    errors = [Fraction(1, 10**i) for i in range(1, 12)]
    duals = [[-1 - e, -2 - e] for e in errors]
    result = LP.audit(LINEAR, duals, [[3 * e, e] for e in errors])
    assert result.dual and result.dual.has_reduced_costs
    assert result.rows[-1].dual_distance == Decimal("1.41421e-11")
    result.expect("linear")
    with pytest.raises(AssertionError, match="duals"):
        LP.audit(LINEAR, [y[::-1] for y in duals]).expect("converging")


def test_a_files_duals_follow_its_rows() -> None:
    facts = PYRAMID.inspect()
    xs = PYRAMID.run("affine").iterates
    result = PYRAMID.audit(xs, [facts.y] * (len(xs) - 1) + [list(facts.y)])
    assert result.rows[-1].dual_distance == 0


def test_expect_fails_with_the_evidence() -> None:
    off = towards(Fraction(1, 4**i) - Fraction(1, 300) for i in range(1, 30))
    result = LP.audit(off)
    assert (result.cause, result.cause_row) == ("other-data", "A_ub[0]")
    with pytest.raises(AssertionError) as caught:
        result.expect("superlinear")
    said = " ".join(str(caught.value).split())
    assert "ending stalled, cause other-data" in said and "0.01" in said
    assert "iterates[28]" in said and "line " not in said
    with pytest.raises(AssertionError, match="convergence linear"):
        LP.audit(LINEAR).expect("superlinear")
    with pytest.raises(AssertionError, match="undecided"):
        LP.audit(LINEAR[:2]).expect("linear")


def test_a_last_nan_is_a_breakdown() -> None:
    with pytest.warns(EndgameWarning, match=r"^iterates\[11\]"):
        result = LP.audit([*LINEAR, [math.nan, 2], [math.inf, mpmath.nan]])
    assert result.ending == "broke-down"


@pytest.mark.parametrize("call, message", [
    (lambda: LP.audit([]), "iterates is empty"),
    (lambda: LP.audit("trace.csv"), "iterates must be a list of vectors"),
    (lambda: LP.audit([[0, 2], [0, 2, 1]]), "iterates[1] has 3 entries"),
    (lambda: LP.audit([[0, None]]), "iterates[0][1] is None"),
    (lambda: LP.audit([[0, 2], [0, math.nan], [0, 2]]), "iterates[1]: the"),
    (lambda: LP.audit([[0, 2]], [[1]]), "the problem has 2 rows"),
    (lambda: LP.audit(LINEAR, [[1, 2]]), "duals has 1 steps"),
    (lambda: LP.audit(LINEAR, None, LINEAR), "reduced_costs need duals"),
    (lambda: LP.audit(LINEAR).expect("quadratik"), "did you mean quadratic"),
    (lambda: LP.audit(LINEAR).plot("a.gif"), "must end in .svg"),
    (lambda: LP.audit(LINEAR).plot("nowhere/a.svg"), "nowhere"),
    (lambda: LP.compare(traces={"mine": [[1]]}), "mine[0] has 1 entries"),
    (lambda: LP.run("iri-imay"), "did you mean iri-imai"),
    (lambda: LP.run("affine", depth=-1), "depth must be a whole number"),
    (lambda: LP.run("affine", start=[1, 2]), "breaks row A_ub[0] <= 1"),
    (lambda: Problem([1, 0]).certify(), "tie_break=True picks one vertex"),
    (lambda: Problem.generate(3, 2, 1), "k = 1 is impossible"),
    (lambda: endgame.audit_log("no.log"), "cannot read 'no.log'"),
    (lambda: endgame.audit_log("no\ntable\n"), "log: ")])
def test_bad_input_is_named(call: Any, message: str) -> None:
    with pytest.raises(EndgameError) as caught:
        call()
    assert message in str(caught.value) and "--" not in str(caught.value)


def test_a_run_starts_where_it_is_told() -> None:
    for start in [1, Fraction(15, 8), 2.5], dict(z=2.5, x=1, y=1.875):
        run = PYRAMID.run("iri-imai", start=start, depth=1000)
        assert run.iterates[0] == list(map(Decimal, [1, 1.875, 2.5]))
        assert 0 < run.rows[-1].distance < Decimal("1e-1000")
        assert len(run.rows[-1].distance.as_tuple().digits) > 100


def test_a_log_from_a_file_or_text() -> None:
    path = DATA / "scipy.log"
    assert endgame.audit_log(path).ending == "converging"
    for log in str(path), path.read_text():
        assert endgame.audit_log(log).ending == "converging"
    gap = endgame.audit_log(path, "objective", PYRAMID)
    assert (gap.measure, gap.cause) == ("objective_gap", None)


def test_a_proof_is_verified(tmp_path: Path) -> None:
    proof = PYRAMID.certify()
    assert proof.c[2] == -7 and "Verified" in proof.verify()
    proof.save(tmp_path / "proof.json")
    subprocess.run(["endgame-verify", tmp_path / "proof.json"], check=True)
    proof._json = proof._json.replace('"-7"', '"-8"')
    with pytest.raises(EndgameError, match="proof is refused"):
        proof.verify()


def assert_typed(value: object) -> None:
    """A field that the command gains must be declared in _results.py."""
    if isinstance(value, Record):
        names = {name for name in vars(value) if name[0] != "_"}
        assert names == set(value._kinds), type(value)
        value = [getattr(value, name) for name in names]
    for each in value if isinstance(value, list) else []:
        assert_typed(each)


@pytest.mark.parametrize("call, shown, drawn", [
    (PYRAMID.inspect, "-16", False),
    (PYRAMID.certify, "radius", False),
    (lambda: PYRAMID.check(["7.4", "7.3"], depth=100), "theorem-7.3", False),
    (lambda: PYRAMID.run("mty"), "quadratic", True),
    (lambda: PYRAMID.path(from_=100, tolerance=1e-3), "curvature", True),
    (lambda: LP.audit(LINEAR, [[-1, -2] for _ in LINEAR]), "linear", True),
    (lambda: LP.compare("affine", {"<b>&1": LINEAR}), "<b>&1", True),
    (lambda: LP.compare([], {"a": LINEAR, "b": QUADRATIC[:6]}), "part", True),
    (lambda: PYRAMID.audit([[1, 2, 2], [1, 2, 2.1]]), "undecided", True),
    (lambda: endgame.audit_log(DATA / "scipy.log"), "converging", True),
    (lambda: endgame.audit_log(DATA / "scipy.log", "step"), "ending", True)])
def test_results_are_typed_and_shown(call: Any, shown: str, drawn: bool,
                                     tmp_path: Path) -> None:
    result = pickle.loads(pickle.dumps(call()))
    assert_typed(result)
    assert shown in str(result)
    page = ElementTree.fromstring(f"<p>{result._repr_html_()}</p>")
    assert any(shown in "".join(t.itertext()) for t in page.iter("table"))
    assert (page.find(".//{*}svg") is not None) == drawn
    if drawn:
        result.plot(tmp_path / "a b.svg")
        assert os.listdir(tmp_path) == ["a b.svg"]


def test_a_report(tmp_path: Path) -> None:
    check = PYRAMID.check("7.3")
    check.report(tmp_path / "report.html")
    assert check.verdict == "pass"
    assert "<svg" in (tmp_path / "report.html").read_text("utf-8")


def test_what_the_system_lacks_is_named(
        tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    result, copy = LP.audit(LINEAR), tmp_path / "endgame"
    shutil.copy(str(shutil.which("endgame")), copy)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "gnuplot" in result._repr_html_()
    with pytest.raises(EndgameError, match="gnuplot"):
        result.plot(tmp_path / "a.svg")
    copy.write_bytes(copy.read_bytes().replace(b"libglpk.so", b"libgone.so"))
    with pytest.raises(EndgameError, match="(?s)libgone.*libglpk-dev"):
        LP.inspect()


@pytest.mark.parametrize("send", [os.kill, os.killpg])
def test_ctrl_c_leaves_nothing(send: Any, tmp_path: Path) -> None:
    """A terminal signals the whole group, and others Python alone."""
    script = """import endgame, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
lp = endgame.Problem.generate(30, 90, 60)
print(flush=True)
lp.run("affine", depth=100000)"""
    with subprocess.Popen(
            [sys.executable, "-c", script], cwd=tmp_path, text=True,
            env=dict(os.environ, TMPDIR=str(tmp_path)), start_new_session=True,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE) as python:
        try:
            assert python.stdout and python.stdout.readline()
            while not list(tmp_path.glob("*/*/Problem*")):
                assert python.poll() is None
                time.sleep(0.05)
            time.sleep(0.5)
            send(python.pid, signal.SIGINT)
            said = python.communicate(timeout=300)[1]
        finally:
            try:
                os.killpg(python.pid, signal.SIGKILL)
                left_running = True
            except ProcessLookupError:
                left_running = False
    assert said.endswith("KeyboardInterrupt\n")
    assert not left_running and os.listdir(tmp_path) == []
