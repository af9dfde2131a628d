"""Usage: sweep_mutants.py [FILE...]

Changes each operator and constant of lib/methods/ and theorems/ in turn, in a
copy of the source, and sees whether an experiment or a test of the library
notices. A change that cannot be noticed needs its reason in harmless.txt.
It resumes from its journal in build-mutants/; remove that to start afresh.
"""
import collections
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Iterator, NamedTuple

PAIRS = [("eg_add", "eg_sub"), ("eg_mul", "eg_div"), ("eg_min", "eg_max"),
         ("eg_vec_add", "eg_vec_sub"), ("eg_vec_mul", "eg_vec_div"),
         ("eg_largest", "eg_smallest"), ("true", "false"), (" + ", " - "),
         (" * ", " / "), (" < ", " > "), (" <= ", " >= "), (" == ", " != "),
         (" && ", " || ")]
SWAPS = dict(PAIRS) | {b: a for a, b in PAIRS} | {
    "eg_sqr": "eg_same", "eg_sqrt": "eg_same", "eg_neg": "eg_same",
    "eg_abs": "eg_same", "eg_vec_neg": "eg_copy", "eg_vec_abs": "eg_copy",
    "eg_vec_min": "eg_vec_add", "_arb_vec_neg": "_arb_vec_set",
    "_arb_vec_scalar_div": "_arb_vec_scalar_mul"}
# Comments, strings, includes and empty initialisers match first, and stay.
TOKEN = re.compile(r'/\*.*?\*/|"[^"\n]*"|#include[^\n]*|\{0\}|\w+(?:\.\d+)?'
                   r"| (?:[-+*/<>]|[<>=!]=|&&|\|\|) ", re.S)

CHECKS = [["endgame", "check", "--applicable", "-j", "1", *sizes.split()]
          for sizes in ("--n 3 --m 10 --k 6", "--n 2 --m 4 --k 3",
                        "--n 1 --m 3 --k 1",
                        "--n 3 --m 10 --k 6 --face 1")]
PAPER = [["experiments/methods"], *CHECKS, ["experiments/sharpness"],
         ["tests/test_methods"], ["tests/test_definitions"]]
MODERN = [["experiments/" + name] for name in (
    "mehrotra", "mehrotra-adaptive", "mty", "tsuchiya-monteiro")]
MODERN += [["tests/test_algorithms"], ["tests/test_definitions"]]
PATIENCE = 6  # seconds of CPU; each of them takes about one


class Mutant(NamedTuple):
    file: str
    source: str
    name: str  # the file and the changed line, wherever in it that stands


def mutants(file: str) -> Iterator[Mutant]:
    text = Path(file).read_text()
    for token in TOKEN.finditer(text):
        old = token.group()
        new = SWAPS.get(old)
        if re.fullmatch(r"[\d.]+", old):
            new = str(float(old) + 1 if "." in old else int(old) + 1)
        if new is not None:
            head, tail = text[:token.start()], text[token.end():]
            line = "{}[{} -> {}]{}".format(
                head.rpartition("\n")[2], old.strip(), new.strip(),
                tail.partition("\n")[0])
            yield Mutant(file, head + new + tail, f"{file}: {line.strip()}")


def status_of(copy: Path, command: list[str]) -> int:
    return subprocess.run(
        command, cwd=copy, capture_output=True,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "CK_FORK": "no",
                          "ENDGAME_BUILD": "build",
                          "ENDGAME_TEST_DATA": "tests/data"}).returncode


def outcome_of(copy: Path, judges: list[list[str]]) -> str:
    """Moves the judge that notices to the front, for the next mutant."""
    for judge in judges:
        if status_of(copy, ["ninja", "-j1", "-C", "build", judge[0]]) != 0:
            return "does not compile"
        status = status_of(copy, [
            "prlimit", f"--cpu={PATIENCE}", "--core=0",
            "build/" + judge[0], *judge[1:]])
        if status != 0:
            judges.insert(0, judges.pop(judges.index(judge)))
            if status != 1:
                return "undecided, crashes or hangs"
            return "fails a test" if "tests/" in judge[0] else "fails a claim"
    return "SURVIVES"


def main() -> int:
    files = sys.argv[1:] or sorted(
        str(file) for folder in ("lib/methods", "theorems")
        for file in Path(folder).rglob("*.c"))
    copy = Path("build-mutants")
    shutil.copytree(".", copy, dirs_exist_ok=True, copy_function=shutil.copy,
                    ignore=shutil.ignore_patterns(
                        "build", "build-*", ".*", "results"))
    if not (copy / "build").exists():
        status_of(copy, ["meson", "setup", "build", "-Ddebug=false"])
    status_of(copy, ["ninja", "-C", "build", "own_method", "primal_dual"])
    if outcome_of(copy, PAPER + MODERN) != "SURVIVES":
        sys.exit("The experiments do not pass even without a change.")
    journal = copy / "journal.json"
    known = json.loads(journal.read_text()) if journal.exists() else {}
    harmless = Path("scripts/harmless.txt").read_text().splitlines()
    counts: collections.Counter[str] = collections.Counter()
    for file in files:
        judges = (MODERN[:] if "modern" in file else PAPER + MODERN
                  if "methods" in file or "definitions" in file else PAPER[:])
        for mutant in mutants(file):
            outcome = ("changes nothing" if mutant.name in harmless
                       else known.get(mutant.name, "SURVIVES"))
            if outcome == "SURVIVES":
                (copy / file).write_text(mutant.source)
                outcome = known[mutant.name] = outcome_of(copy, judges)
                journal.with_suffix(".new").write_text(json.dumps(known))
                journal.with_suffix(".new").replace(journal)
            if outcome == "SURVIVES":
                print("SURVIVES ", mutant.name, flush=True)
            counts[outcome] += 1
        (copy / file).write_text(Path(file).read_text())
    for outcome, count in counts.most_common():
        print(f"{count:5}  {outcome}")
    return int(counts["SURVIVES"] > 0)


if __name__ == "__main__":
    sys.exit(main())
