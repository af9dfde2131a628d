"""The last steps of interior point methods, measured.

Arrays go in and verdicts come out. The `endgame` command does the work.
"""
from importlib import metadata

from ._command import EndgameError, EndgameWarning
from ._problem import Generated, Problem, audit_log
from ._record import Named, Result
from ._results import (Audit, CentralPath, Check, Comparison, Inspection,
                       Proof, Run)

__all__ = ["Audit", "CentralPath", "Check", "Comparison", "EndgameError",
           "EndgameWarning", "Generated", "Inspection", "Named", "Problem",
           "Proof", "Result", "Run", "audit_log"]

try:
    __version__ = metadata.version("endgame")
except metadata.PackageNotFoundError:
    __version__ = "0+uninstalled"
