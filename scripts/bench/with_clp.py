"""A run to 1e-100, and Clp's barrier in doubles, on the same file."""

import os
import subprocess
from pathlib import Path
from typing import NamedTuple, Sequence


class Usage(NamedTuple):
    seconds: float  # of CPU
    mebibytes: float


def usage(command: Sequence[str | Path]) -> Usage:
    """Of a command that must succeed. GNU time starts it, since a child's
    peak memory counts from its parent's, and this process is large.
    The time is from wait4, as GNU time's is too coarse for Clp."""
    with subprocess.Popen(["/usr/bin/time", "-f", "%M", *command],
                          stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE) as process:
        assert process.stderr is not None
        kibibytes = int(process.stderr.read().split()[-1])
        _, status, used = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise SystemExit(f"bench: {' '.join(map(str, command))} failed")
    return Usage(used.ru_utime + used.ru_stime, kibibytes / 1024)


def our_run(endgame: Path, lp: Path) -> Usage:
    return usage([endgame, "run", lp, "--tie-break", "--method", "iri-imai",
                  "--depth", "100"])


def barrier(lp: Path) -> Usage:
    return usage(["clp", lp, "-crossover", "off", "-barrier"])
