"""Solves tests/data/pyramid.lp with SciPy: a log, and a trace."""
import sys
import warnings
from typing import Any

import numpy as np
from scipy.optimize import linprog

COST = [1, 2, -7]
ROWS = [[1, 0, 1], [-1, 0, 1], [0, 1, 1], [0, -1, 1], [0, 0, -1], [1, 2, 0]]
LIMITS = [4, 2, 5, 1, -1, 10]

iterates: list[Any] = []
# The method is deprecated, but only it has a callback.
warnings.simplefilter("ignore")
linprog(COST, A_ub=ROWS, b_ub=LIMITS, bounds=(None, None),
        method="interior-point",
        callback=lambda state: iterates.append(state.x.copy()),
        options={"disp": True, "tol": 1e-12, "alpha0": 0.99995})
np.savetxt(sys.argv[1], iterates, delimiter=",", header="x,y,z")
