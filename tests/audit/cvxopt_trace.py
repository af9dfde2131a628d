"""Runs CVXOPT on tests/data/pyramid.lp: a log, and a trace with duals."""
import sys

from cvxopt import matrix, solvers

COST = matrix([1.0, 2.0, -7.0])
ROWS = matrix([[1, 0, 1], [-1, 0, 1], [0, 1, 1], [0, -1, 1],
               [0, 0, -1], [1, 2, 0]], tc="d").T
LIMITS = matrix([4.0, 2.0, 5.0, 1.0, -1.0, 10.0])
TIGHT = {"abstol": 1e-11, "reltol": 1e-11, "feastol": 1e-11}

steps: int = solvers.lp(COST, ROWS, LIMITS, options=TIGHT)["iterations"]

# It has no callback, so solve again and stop after each number of steps.
with open(sys.argv[1], "w", encoding="ascii") as trace:
    print("x,y,z,east,west,north,south,floor,wall", file=trace)
    for count in range(1, steps + 1):
        options = dict(TIGHT, maxiters=count, show_progress=False)
        state = solvers.lp(COST, ROWS, LIMITS, options=options)
        print(",".join(map(repr, [*state["x"], *state["z"]])), file=trace)
