"""Coq and endgame-verify give one answer, on whole and on spoiled proofs."""

import copy
import json
import os
import resource
from fractions import Fraction
from pathlib import Path
from typing import Any, Iterator

import reduce
from support import BUILD, DATA, FAMILIES, TOP, Case, long_trial, recipe, run

FORMAL = TOP / "scripts" / "formal.sh"
Place = tuple[Any, ...]


def pyramid() -> Any:
    return json.loads((DATA / "pyramid.proof.json").read_text())


def leaves(value: Any, place: Place = ()) -> Iterator[tuple[Place, Any]]:
    if isinstance(value, (dict, list)):
        for key in value if isinstance(value, dict) else range(len(value)):
            if key not in ("about", "format"):
                yield from leaves(value[key], place + (key,))
    else:
        yield place, value


def changed(document: Any, place: Place, value: Any) -> Any:
    result = parent = copy.deepcopy(document)
    for key in place[:-1]:
        parent = parent[key]
    parent[place[-1]] = value
    return result


def against(place: Place, value: Any) -> Any:
    """A small change of a number, in the way that is against it."""
    if isinstance(value, int):
        return value + 1
    if place[-1] in ("constant", "K"):
        return str(Fraction(value) * Fraction(9, 10))
    if place[-1] in ("delta", "radius"):
        return str(Fraction(value) * Fraction(101, 100))
    return str(Fraction(value) + Fraction(1, 10**12))


class Certificates(Case):
    def verdicts(self, documents: list[Any]) -> list[str]:
        """What fails in each, or "[]", if endgame-verify agrees."""
        definitions, names, verified = "", {}, []
        for i, document in enumerate(documents):
            path = self.stored(document)
            status = run(BUILD / "endgame-verify", path).returncode
            self.assertIn(status, (0, 1))
            verified.append(status == 0)
            try:
                proof = reduce.read(str(path))
            except reduce.Refused:
                continue
            definitions += reduce.coq_certificate(f"p{i}", proof)
            names[i] = f"failed p{i}"
        values = self.evaluate(definitions, list(names.values()))
        found = dict(zip(names, values))
        verdicts = [found.get(i, "unread") for i in range(len(documents))]
        self.assertEqual([v == "[]" for v in verdicts], verified)
        return verdicts

    def test_every_family_is_accepted(self) -> None:
        documents = [self.endgame("certify", *recipe(f)) for f in FAMILIES]
        documents.append(self.endgame("certify", *recipe("scaled", k=4)))
        documents.append(
            self.endgame("certify", DATA / "edge.lp", "--tie-break")
        )
        self.assertEqual(self.verdicts(documents), ["[]"] * 9)

    def test_each_spoiled_number_and_missing_field_is_refused(self) -> None:
        whole = pyramid()
        documents = [
            changed(whole, place, against(place, value))
            for place, value in leaves(whole)
        ]
        self.assertEqual(len(documents), 1 + 7 + 18 + 6 + 3 + 3 + 12 + 8)
        documents += [
            {key: whole[key] for key in whole if key != name}
            for name in whole if name != "about"
        ]
        self.assertNotIn("[]", self.verdicts(documents))

    def test_each_hypothesis_can_fail_alone(self) -> None:
        whole = pyramid()
        line = whole | {  # both active rows are x1 >= 0
            "rows": [["1", "0"], ["1", "0"], ["-1", "0"]],
            "b": ["0", "0", "-1"], "c": ["2", "0"], "x": ["0", "0"],
            "active": [0, 1], "y": ["1", "1"], "w": ["1", "0"],
            "W": [["-1", "0"]],
            "iri_imai": {
                "delta": "1/100", "constant": "20", "radius": "1/100", "K": "5"
            },
        }
        cases = [
            ("Slacks_1", changed(whole, ("b", 0), "-5")),
            ("Duals_1", changed(whole, ("y",), ["0", "1", "2", "4"])),
            ("Duals_1", changed(whole, ("c", 0), "2")),
            ("Rank_1", line),
            ("Rows_2", changed(whole, ("W", 0, 2), "1/2")),
            ("Weights_2", changed(whole, ("w", 0), "1/6")),
            ("Centering_4_9", changed(whole, ("centering", "constant"), "5")),
            ("Iri_Imai_7_9", changed(whole, ("iri_imai", "K"), "1")),
            ("Iri_Imai_7_9", changed(whole, ("iri_imai", "K"), "3")),
            ("Iri_Imai_7_9", changed(whole, ("iri_imai", "constant"), "13")),
            ("Radius_9", changed(whole, ("centering", "radius"), "0")),
            ("Radius_9", changed(whole, ("iri_imai", "radius"), "1/14")),
        ]
        self.assertEqual(
            self.verdicts([document for _, document in cases]),
            [f"[{name}]" for name, _ in cases],
        )

    def test_a_malformed_proof_is_not_read(self) -> None:
        numbers = [
            "1/0", "1.5", "1e9", " 1", "", "-", "1/", "/2", "1/-2", "0x10",
            "1/00", "1\n", "1_0", "+1", "\N{ARABIC-INDIC DIGIT ONE}", 1, None,
            "1]. Axiom no : False. (*",
        ]
        documents = [changed(pyramid(), ("x", 0), text) for text in numbers]
        documents += [changed(pyramid(), ("version",), v) for v in (True, 1.0)]
        documents += [
            changed(pyramid(), ("active", 1), v) for v in (0, -1, 6, "1", [])
        ]
        documents += [[], None, changed(pyramid(), ("centering",), [])]
        self.assertEqual(set(self.verdicts(documents)), {"unread"})

    def test_a_bad_file_gets_its_reason(self) -> None:
        path = self.scratch / "bad.json"
        large = pyramid() | {"b": ["0"] * reduce.MAX_ENTRIES}
        long = changed(pyramid(), ("x", 0), "1" * (reduce.MAX_DIGITS + 1))
        for content, reason in (
            (b'{"rows": [\n[', "line 2"),
            (b"\xff\xfe{", "UTF-8"),
            (b"[" * 100_000, "not JSON"),
            (b'{"x": 1, "x": 2}', "twice"),
            (b" " * (33 << 20), "larger than the limit"),
            (json.dumps(large).encode(), "more than the limit"),
            (json.dumps(long).encode(), "at most 20000 digits"),
        ):
            path.write_bytes(content)
            result = run(FORMAL, path)
            self.assertEqual((result.returncode, result.stdout), (1, ""))
            self.assertIn(reason, result.stderr)
        self.assertIn("cannot be read", run(FORMAL, self.scratch).stderr)

    def test_the_command_concludes_the_theorem(self) -> None:
        path = self.scratch / "a proof's copy.json"
        text = json.dumps(pyramid(), indent=1).replace("\n", "\r\n")
        path.write_bytes(text.encode("utf-8-sig"))
        printed = self.output(FORMAL, path)
        self.assertIn("Proved.", printed)
        self.assertIn("delta0 = 397/5000, C = 7907/1000", printed)
        result = run(FORMAL, self.stored(changed(pyramid(), ("c", 0), "2")))
        self.assertEqual(result.returncode, 1)
        self.assertNotIn("Proved.", result.stdout)
        self.assertIn("false: Duals_1\n", result.stderr)

    @long_trial
    def test_netlib_proofs_are_accepted(self) -> None:
        if "ENDGAME_NETLIB" not in os.environ:
            self.skipTest("ENDGAME_NETLIB is unset")
        for name in ("sc50a", "kb2"):
            problem = Path(os.environ["ENDGAME_NETLIB"]) / f"{name}.mps"
            document = self.endgame("certify", problem)
            before = resource.getrusage(resource.RUSAGE_CHILDREN)
            printed = self.output(FORMAL, self.stored(document))
            after = resource.getrusage(resource.RUSAGE_CHILDREN)
            self.assertIn("Proved.", printed)
            print(f"\n{name}: {sum(after[:2]) - sum(before[:2]):.0f} s of CPU")
            last = ("w", len(document["w"]) - 1)
            spoiled = changed(document, last, against(last, document["w"][-1]))
            self.assertEqual(self.verdicts([spoiled]), ["[Weights_2]"])
