"""The library's balls contain the d_C, d_N and rho0 of Statements.v."""

import json
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import reduce
from support import BUILD, DATA, FAMILIES, Case, long_trial, recipe

Ball = tuple[str, Fraction, Fraction]
RHO0 = "Of_\N{GREEK SMALL LETTER RHO}0"
NARROW = Fraction(1, 10**25)  # a wide ball would contain anything


def coq_balls(balls: list[Ball]) -> str:
    return reduce.coq_list(
        f"Build_ball ({about}) ({reduce.coq_number(middle)}) "
        f"({reduce.coq_number(reach)})"
        for about, middle, reach in balls
    )


class Balls(Case):
    def balls(self, problem: Path, x: list[Fraction]) -> list[Ball]:
        """The public headers give d_C and d_N. rho0 is as it is printed."""
        at = ",".join(map(str, x))
        balls = []
        program = BUILD / "tests" / "formal" / "balls"
        for line in self.output(program, problem, at).splitlines():
            name, j, middle, reach = line.split()
            if name == "x":
                error = abs(Fraction(middle) - x[int(j)])
                self.assertLessEqual(error, Fraction(reach))
            else:
                about = f"Of_{name} {j}"
                balls.append((about, Fraction(middle), Fraction(reach)))
        self.assertGreaterEqual(len(balls), 2 * len(x))
        size = max(abs(middle) for _, middle, _ in balls)
        self.assertLess(max(reach for _, _, reach in balls), NARROW * size)
        rho0 = self.endgame("directions", problem, "--at", at)["rho0"]
        unit = Fraction(10) ** int(Decimal(rho0).as_tuple().exponent)
        self.assertLess(unit, NARROW)
        return balls + [(RHO0, Fraction(rho0), unit)]

    def compare(self, problem: Path, points: list[list[Fraction]]) -> None:
        """The control is the same balls, each moved off its value."""
        document = self.endgame("certify", problem)
        proof = reduce.parse(document)
        self.assertGreater(len(proof.y), len(proof.c))  # it is degenerate
        terms, expected = ["failed p"], ["[]"]
        for x in points:
            balls = self.balls(problem, x)
            moved = [
                (about, middle + 3 * reach + NARROW**4, reach)
                for about, middle, reach in balls
            ]
            point = reduce.coq_vector(x)
            terms.append(f"misses p {point}%Q {coq_balls(balls)}")
            terms.append(f"misses p {point}%Q {coq_balls(moved)}")
            missed = reduce.coq_list(about for about, _, _ in moved)
            expected += ["Some []", f"Some {missed}"]
        definition = reduce.coq_certificate("p", proof)
        self.assertEqual(self.evaluate(definition, terms), expected)

    def compare_family(self, family: str, shares: list[Fraction]) -> None:
        """At these shares of the way from x* to an interior point."""
        problem = self.scratch / "problem.lp"
        self.output(
            BUILD / "endgame", "generate", *recipe(family), "-o", problem
        )
        known = json.loads((self.scratch / "problem.lp.json").read_text())
        ends = [
            (Fraction(value), Fraction(known["interior"][name]))
            for name, value in known["x"].items()
        ]
        points = [[u + t * (v - u) for u, v in ends] for t in shares]
        self.compare(problem, points)

    def test_the_pyramid(self) -> None:
        self.compare(DATA / "pyramid.lp", [
            [Fraction(9, 8), Fraction(33, 16), Fraction(19, 8)],
            [Fraction(1), Fraction(2049, 1024), Fraction(767, 256)],
        ])

    def test_three_families(self) -> None:
        for family in ("apex", "redundant", "assignment"):
            with self.subTest(family):
                self.compare_family(family, [Fraction(1)])

    @long_trial
    def test_every_family_far_and_near(self) -> None:
        for family in FAMILIES:
            with self.subTest(family):
                self.compare_family(family, [Fraction(1), Fraction(1, 1024)])
