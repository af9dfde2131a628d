"""A wrong statement, an admitted proof or an idle boast breaks the build."""

import shutil
from pathlib import Path

from support import BUILT, TOP, Case, long_trial, run

SPOILED = [
    [part.strip() for part in line.split("|")]
    for line in Path(__file__).with_name("spoiled.txt")
    .read_text(encoding="utf-8").splitlines()
    if not line.startswith("#")
]


class Build(Case):
    def copy_with(self, name: str, old: str, new: str) -> Path:
        """A copy of the pages and the proofs, with one change."""
        pages = self.scratch / "theorems"
        shutil.rmtree(pages, ignore_errors=True)
        shutil.copytree(TOP / "theorems", pages)
        text = (pages / name).read_text(encoding="utf-8")
        self.assertEqual(text.count(old), 1, old)
        (pages / name).write_text(text.replace(old, new), encoding="utf-8")
        return pages / "formal"

    def refusal(self, name: str, old: str, new: str) -> str:
        proofs, built = self.copy_with(name, old, new), self.scratch / "built"
        shutil.rmtree(built, ignore_errors=True)
        shutil.copytree(BUILT, built)
        result = run(proofs / "build.sh", built, 1)
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        return result.stderr

    def spoil(self, cases: list[list[str]]) -> None:
        for file, old, new in cases:
            with self.subTest(new):
                proofs = self.copy_with("formal/Statements.v", old, new)
                result = run(
                    "make", "-f", "rules.mk", f"{file}.vo", folder=proofs
                )
                self.assertNotEqual(result.returncode, 0)
                self.assertRegex(result.stderr, rf'{file}\.v", line.*\nError')

    def test_a_wrong_sign_and_a_wrong_constant(self) -> None:
        self.spoil(SPOILED[:2])

    @long_trial
    def test_the_other_wrong_statements(self) -> None:
        self.spoil(SPOILED[2:])

    def test_an_admitted_proof(self) -> None:
        self.assertIn(
            "more than the real numbers: degenerate_example",
            self.refusal("formal/Example.v", "Qed.", "Admitted."),
        )

    def test_the_list_and_the_pages(self) -> None:
        listed = "formal/proved.txt"
        for name, old, new, reason in (
            (listed, " misprint_3_2", "", "lacks misprint_3_2"),
            (listed, " misprint_3_2", " misprint_3_2 lemma_9", "not accepted"),
            (listed, "lemma-7.1 ", "lemma-9.9 ", "no page"),
            (listed, "lemma-7.1 ", "lemma-4.1 ", "lemma-4.1.md does not say"),
            ("lemma-7.2.md", "** Checked", "** Proved", "lemma-7.2.md"),
            ("lemma-7.1.md", "`lemma_7_1`", "`lemma_5_1`", "lemma-7.1.md"),
        ):
            with self.subTest(reason):
                self.assertIn(reason, self.refusal(name, old, new))
