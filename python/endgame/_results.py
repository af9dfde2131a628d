"""Each command's JSON, field by field. docs/formats.md says what they mean.

Exact values are Fraction, and reals are Decimal. No number is rounded.
"""
from __future__ import annotations

import os
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from ._command import Call, FilePath, Input
from ._record import Drawn, Named, Record, Result


class Described(Record):
    """The problem that a result is about."""
    problem: str
    n: int
    m: int
    k: int
    objective_changed: bool
    relaxed: bool
    repaired: bool
    repairs: dict[str, Fraction] | None


class Observed(Record):
    """How a sequence of errors ends, and how fast it falls."""
    _headline = "ending convergence order reason"
    ending: str
    ending_step: int | None
    at_rounding: bool
    convergence: str
    rule: str
    reason: str
    order: Decimal | None
    order_uncertainty: Decimal | None
    cycle: int
    rate: Decimal | None
    rate_uncertainty: Decimal | None
    rows_fitted: int
    floor: Decimal | None
    boundary_fraction: Decimal | None


class Inspection(Result, Described):
    _headline = "objective n m k optimal_face_dim"
    _tables = ("x",)
    optimal_face_dim: int
    rank: int
    sense: str
    objective: Fraction
    assumptions: dict[str, bool]
    active: list[str]
    x: Named[Fraction]
    y: Named[Fraction]
    reduced_costs: Named[Fraction]


class Region(Record):
    delta: Fraction
    constant: Fraction
    radius: Fraction
    K: Fraction | None


class ProvedRegion(Record):
    method: str
    says: str
    delta: Fraction | None
    constant: Fraction | None
    radius: Fraction | None
    first_step: int | None
    gap: Decimal | None
    factor: Decimal | None
    depth: int | None
    steps_left: int | None


class Step(Record):
    step: int
    distance: Decimal
    objective_gap: Decimal
    step_size: Decimal | None
    quadratic_ratio: Decimal | None
    linear_ratio: Decimal | None
    rho0_m_minus_k: Decimal | None
    one_minus_cosine: Decimal | None


class Run(Drawn, Described, Observed):
    _headline = "method " + Observed._headline
    _tables = ("rows",)
    method: str
    proved_region: ProvedRegion
    rows: list[Step]

    @cached_property
    def iterates(self) -> list[list[Decimal]]:
        """The points themselves. The first use runs the method again."""
        trace = self._call.given(trace="a.csv").run("a.csv").written
        # A comment and the header come first, and each row has its number.
        return [[Decimal(cell) for cell in line.split(",")[1:]]
                for line in trace.decode().split("\n")[2:-1]]


class Finding(Record):
    id: str
    says: str
    control: bool
    verdict: str
    measured: str
    predicted: str
    order: Decimal | None
    trace: str
    strain: int
    problem: str


class Claim(Record):
    _headline = "id title verdict note"
    id: str
    verdict: str
    title: str
    beyond_paper: bool
    on_a_face: bool
    statement: str
    prediction: str
    control: str
    note: str
    checks: list[Finding]
    command: str


class Check(Result, Described):
    _headline = "verdict n m k"
    _tables = ("claims",)
    objective: Fraction
    seed: int
    versions: dict[str, str]
    verdict: str
    claims: list[Claim]

    def report(self, path: FilePath) -> None:
        """Saves a page of HTML, with a figure for each claim."""
        self._call.given(report=os.path.abspath(path)).run()


class Measurement(Record):
    """One iterate of a trace, or one value of a log."""
    _headline = ("iteration distance error objective_gap dual_distance "
                 "breaks used")
    step: int
    iteration: int
    line: int
    used: bool
    noise: Decimal | None
    error: Decimal | None
    distance: Decimal | None
    objective_gap: Decimal | None
    one_minus_cosine: Decimal | None
    dual_distance: Decimal | None
    infeasible: bool | None
    breaks: str | None
    violation: Decimal | None


class Duals(Observed):
    signs: dict[str, int]
    residual: Decimal | None
    breaks: str | None
    mu: Decimal | None
    centrality: Decimal | None
    has_reduced_costs: bool


class Evidence(Record):
    mu: Decimal | None
    offset: Decimal | None
    tight_row: str | None
    noise: Decimal | None


class LastTurn(Record):
    row: str
    gap: Decimal
    relative_gap: Decimal
    objective_gap: Decimal


class Column(Observed):
    _headline = "name role last ending convergence says"
    name: str
    role: str
    derived: bool
    last: str | None  # as the log has it
    counts: bool
    measure: str | None
    values: int | None
    says: str | None


class Audit(Drawn, Described, Observed):
    """Of iterates or of a log. What only the other has is None."""
    _headline = ("ending cause cause_row last_distance convergence "
                 "conclusion cause_reason")
    _tables = ("columns", "rows")
    conclusion: str
    measure: str
    digits: int
    rows_used: int
    rows_set_aside: int
    rows: list[Measurement]
    # Of iterates:
    cause: str | None
    cause_row: str | None
    cause_reason: str | None
    evidence: Evidence
    last_distance: Decimal | None
    sigma: Decimal | None
    one_minus_cosine: Decimal | None
    infeasible_steps: list[int]
    steady_rows: int
    optimal_face_dim: int
    relative_interior: bool | None
    limit_row: str | None
    by_position: bool
    better_order: str | None
    dual: Duals | None
    before_last_turn: bool | None
    last_turn: LastTurn | None
    proved_region: ProvedRegion
    # Of a log:
    series: str | None
    column: str | None
    columns: list[Column]
    pattern: str | None
    rows_read: int | None
    values: int | None
    last_error: Decimal | None

    def expect(self, kind: str) -> None:
        """Raises AssertionError unless the run is shown to be that fast.

        The kinds are converging, linear, superlinear and quadratic.
        """
        __tracebackhide__ = True  # pytest then shows the caller's line
        reply = self._call.given(expect=str(kind)).run()
        if reply.status != 0:
            cause = f", cause {self.cause}" if self.cause else ""
            raise AssertionError(
                f"expected {kind}, but found ending {self.ending}{cause}, "
                f"convergence {self.convergence}\n{reply.text.rstrip()}")


class Entry(Observed):
    _headline = ("name steps distance last_error ending convergence order "
                 "rate parting")
    name: str
    steps: int
    distance: Decimal | None
    ended_early: bool | None
    # Of traces alone:
    last_error: Decimal | None
    conclusion: str | None
    differs_at: int | None
    parts_at: int | None
    parting: str | None


class Comparison(Drawn, Described):
    _headline = "n m k quantity"
    _tables = ("methods",)
    quantity: str | None
    methods: list[Entry]


class Turn(Record):
    row: str
    gap: Decimal
    relative_gap: Decimal
    active: bool
    dual: Decimal | None
    slack: Decimal | None


class Undecided(Record):
    tolerance: Decimal
    rows: int
    yet_to_turn: int


class Sample(Record):
    gap: Decimal
    relative_gap: Decimal
    mu: Decimal
    undecided: int
    rate_sum: Decimal
    bend: Decimal


class CentralPath(Drawn, Described):
    _headline = ("last_turn_gap last_turn_relative_gap last_turn_row "
                 "within_doubles curvature")
    _tables = ("turns",)
    last_turn_gap: Decimal | None
    last_turn_relative_gap: Decimal | None
    last_turn_row: str | None
    within_doubles: bool
    resolution: Decimal
    curvature: Decimal
    from_: Decimal
    searched_from: Decimal
    rows_left_out: int
    dimensions_left_out: int
    undecided: list[Undecided]
    turns: list[Turn]
    rows: list[Sample]


class About(Described):
    variables: list[str]


class Proof(Result):
    _headline = "centering iri_imai"
    about: About
    centering: Region
    iri_imai: Region
    rows: list[list[Fraction]]
    b: list[Fraction]
    c: list[Fraction]
    x: list[Fraction]
    active: list[int]
    y: list[Fraction]
    w: list[Fraction]
    W: list[list[Fraction]]

    def save(self, path: FilePath) -> None:
        """Writes the proof, for endgame-verify."""
        self._call.given(output=os.path.abspath(path)).run()

    def verify(self) -> str:
        """What endgame-verify has checked. It raises if it finds a flaw."""
        proof = Input("proof", self._json.encode())
        return Call((), (proof,), "endgame-verify").run().text
