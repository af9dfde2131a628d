"""What the tests of the formal proofs share."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

TOP = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("ENDGAME_BUILD", TOP / "build"))
BUILT = TOP / "build-formal"
DATA = TOP / "tests" / "data"
FAMILIES = (
    "random", "apex", "redundant", "assignment", "scaled", "symmetric",
    "balanced",
)

long_trial = unittest.skipUnless(
    os.environ.get("ENDGAME_LONG"), "a long trial"
)


def run(
    *words: object, folder: Path = TOP
) -> "subprocess.CompletedProcess[str]":
    return subprocess.run(
        [str(word) for word in words],
        cwd=folder, capture_output=True, encoding="utf-8", check=False,
    )


def recipe(family: str, k: int = 6, seed: int = 1) -> list[object]:
    return ["--n", 4, "--m", 9, "--k", k, "--family", family, "--seed", seed]


class Case(unittest.TestCase):
    def setUp(self) -> None:
        scratch = self.enterContext(tempfile.TemporaryDirectory())
        self.scratch = Path(scratch)

    def output(self, *words: object) -> str:
        result = run(*words)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def endgame(self, *words: object) -> Any:
        return json.loads(self.output(BUILD / "endgame", *words, "--json"))

    def stored(self, document: Any) -> Path:
        path = self.scratch / "proof.json"
        path.write_text(json.dumps(document))
        return path

    def evaluate(self, definitions: str, terms: list[str]) -> list[str]:
        """The values of some terms, from one run of Coq."""
        source = self.scratch / "Trial.v"
        source.write_text(
            "From Endgame Require Import Evaluate.\nImport ListNotations.\n"
            + definitions
            + "".join(f"Eval vm_compute in {term}.\n" for term in terms),
            encoding="utf-8",
        )
        printed = self.output(
            "coqc", "-q", "-noglob", "-Q", BUILT, "Endgame", source
        )
        values = re.findall(r"= (.*?)\s+: ", printed, flags=re.DOTALL)
        self.assertEqual(len(values), len(terms))
        return [" ".join(value.split()) for value in values]
