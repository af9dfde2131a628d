"""An LP, and what can be asked about it."""
from __future__ import annotations

from typing import TYPE_CHECKING, Iterable, Mapping

from ._command import Call, EndgameError, FilePath, Input
from ._files import Model, generated_arrays, model_of, trace_of
from ._numbers import Array, Number, exact, vector
from ._results import (Audit, CentralPath, Check, Comparison, Inspection,
                       Proof, Run)

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray


def _number(value: Number, name: str) -> str | None:
    return None if value is None else exact(value, name)


def _point(point: Array) -> str | None:
    if point is None:
        return None
    if isinstance(point, Mapping):
        return ",".join(f"{name}={exact(v, f'start[{name!r}]')}"
                        for name, v in point.items())
    return ",".join(exact(v, f"start[{j}]")
                    for j, v in enumerate(vector(point, "start")))


def _names(names: str | Iterable[str] | None) -> str | None:
    if names is None or isinstance(names, str):
        return names
    return ",".join(map(str, names))


class Problem:
    """Minimise c @ x with A_ub @ x <= b_ub, A_eq @ x == b_eq and the bounds.

    The arguments are those of scipy.optimize.linprog, so x >= 0 by default.
    They are copied. Each keyword, here and in the methods, is the command's
    option of that name.
    """
    _told: tuple[str, ...] = ()  # the warnings about its file

    def __init__(self, c: Array, A_ub: Array = None, b_ub: Array = None,
                 A_eq: Array = None, b_eq: Array = None,
                 bounds: Array = (0, None), *, tie_break: bool = False,
                 repair: bool = False) -> None:
        self._model = model_of(c, {"ub": (A_ub, b_ub), "eq": (A_eq, b_eq)},
                               bounds)
        self._changes = {"tie_break": bool(tie_break), "repair": bool(repair)}

    @staticmethod
    def read(path: FilePath, *, tie_break: bool = False, relax: bool = False,
             repair: bool = False) -> Problem:
        """From an MPS or LP file, which is read and solved at once."""
        lp = Problem.__new__(Problem)
        lp._model = Model(Input.read(path), (), ())
        lp._changes = {"tie_break": bool(tie_break), "relax": bool(relax),
                       "repair": bool(repair)}
        facts = lp.inspect()
        lp._told = tuple(facts._warnings)
        lp._model = Model(lp._model.file, tuple(facts.x.keys()),
                          tuple(facts.y.keys()))
        return lp

    @staticmethod
    def generate(n: int, m: int, k: int, *, family: str = "random",
                 face: int = 0, seed: int = 1) -> Generated:
        """n free variables and m rows, of which k are tight at the optimum."""
        recipe = Call(("generate",)).given(n=n, m=m, k=k, family=family,
                                           face=face or None, seed=seed)
        mps = recipe.given(output="a.mps").run("a.mps").written
        return Generated(*generated_arrays(mps.decode()))

    @property
    def variables(self) -> tuple[str, ...]:
        """Their names, in the order of an iterate."""
        return self._model.variables

    @property
    def rows(self) -> tuple[str, ...]:
        """Their names, in the order of the duals: A_ub's, and then A_eq's."""
        return self._model.rows

    def __repr__(self) -> str:
        return (f"<Problem: {len(self.variables)} variables, "
                f"{len(self.rows)} rows>")

    def _call(self, command: str, *traces: Input) -> Call:
        return Call((command,), (self._model.file, *traces)).given(
            **self._changes)

    def inspect(self) -> Inspection:
        """The exact optimum, its duals, and how degenerate it is."""
        return Inspection._of(self._call("inspect"), self._told)

    def run(self, method: str, *, start: Array = None,
            depth: int | None = None, steps: int | None = None,
            mu: Number = None, fraction: Number = None,
            arith: str | None = None, algebra: str | None = None,
            bits: int | None = None, digits: int | None = None,
            seed: int | None = None) -> Run:
        """One of our methods, to within 10**-depth of the optimum."""
        return Run._of(self._call("run").given(
            method=method, start=_point(start), depth=depth, steps=steps,
            mu=_number(mu, "mu"), fraction=_number(fraction, "fraction"),
            arith=arith, algebra=algebra, bits=bits, digits=digits,
            seed=seed), self._told)

    def check(self, claim: str | Iterable[str] | None = None, *,
              applicable: bool = False, depth: int | None = None,
              bits: int | None = None, jobs: int | None = None,
              seed: int | None = None) -> Check:
        """The paper's claims on this LP: all, or those that are named."""
        return Check._of(self._call("check").given(
            claim=_names(claim), applicable=bool(applicable), depth=depth,
            bits=bits, jobs=jobs, seed=seed), self._told)

    def audit(self, iterates: Array, duals: Array = None,
              reduced_costs: Array = None) -> Audit:
        """How a solver's run ended, and why. Each has a vector for each step.

        Iterates and reduced costs follow `variables`, and duals follow `rows`.
        """
        trace = trace_of(self._model, "iterates", iterates, duals,
                         reduced_costs)
        return Audit._of(self._call("audit", trace), self._told)

    def compare(self, methods: str | Iterable[str] | None = None,
                traces: Mapping[str, Array] | None = None, *,
                start: Array = None, depth: int | None = None,
                steps: int | None = None,
                seed: int | None = None) -> Comparison:
        """Our methods, all by default, beside iterates under their labels.

        With an empty list of methods, it says where the traces part.
        """
        if not isinstance(traces or {}, Mapping):
            raise EndgameError("traces must map each label to its iterates")
        files = [trace_of(self._model, str(label), iterates)
                 for label, iterates in (traces or {}).items()]
        names = _names(methods)
        return Comparison._of(self._call("compare", *files).given(
            method=names or None, alone=names == "", start=_point(start),
            depth=depth, steps=steps, seed=seed), self._told)

    def path(self, *, from_: Number = None, tolerance: Number = None,
             algebra: str | None = None) -> CentralPath:
        """Where the central path last turns."""
        options = {"from": _number(from_, "from_"), "algebra": algebra,
                   "tolerance": _number(tolerance, "tolerance")}
        return CentralPath._of(self._call("path").given(**options), self._told)

    def certify(self) -> Proof:
        """Regions from which convergence is proved to be quadratic."""
        return Proof._of(self._call("certify"), self._told)


class Generated(Problem):
    """A problem from a recipe. Each use of an array gives a new NumPy array.

    They hold integers as doubles, so a solver sees the degeneracy exactly.
    """
    A_eq = b_eq = None
    bounds = (None, None)

    def __init__(self, c: list[int], A_ub: list[list[int]],
                 b_ub: list[int]) -> None:
        super().__init__(c, A_ub, b_ub, bounds=self.bounds)
        self._integers: dict[str, Array] = dict(c=c, A_ub=A_ub, b_ub=b_ub)

    def _array(self, name: str) -> NDArray[float64]:
        import numpy
        array = numpy.array(self._integers[name], dtype=float)
        if array.tolist() != self._integers[name]:
            raise EndgameError(f"doubles cannot hold this instance's {name}")
        return array

    @property
    def c(self) -> NDArray[float64]:
        return self._array("c")

    @property
    def A_ub(self) -> NDArray[float64]:
        return self._array("A_ub")

    @property
    def b_ub(self) -> NDArray[float64]:
        return self._array("b_ub")


def audit_log(path_or_text: FilePath, series: str | None = None,
              problem: Problem | None = None) -> Audit:
    """How a run ended, from its log. A string of several lines is the log.

    `series` picks one column. With the problem, an objective is measured
    against the exact optimum.
    """
    if isinstance(path_or_text, str) and "\n" in path_or_text:
        log = Input("log", path_or_text.encode(errors="replace"))
    else:
        log = Input.read(path_or_text)
    call = problem._call("audit", log) if problem else Call(("audit",), (log,))
    return Audit._of(call.given(series=series),
                     problem._told if problem else ())
