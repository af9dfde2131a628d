"""Usage: logs.py BUILD FOLDER

Audits each real log that FOLDER/expected.csv labels with its ending. It fails
if a run in trouble is called converging, or over one sound run in twenty is
called anything else.
"""
import csv
import sys
from collections import Counter
from pathlib import Path

from harness import audit

ENDINGS = ["converging", "stalled", "diverged", "broke-down", "undecided"]


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    build, folder = map(Path, sys.argv[1:])
    counts: Counter[tuple[str, str]] = Counter()
    with open(folder / "expected.csv", encoding="utf-8") as labels:
        for row in csv.DictReader(labels):
            truth = {"converging": "sound", "any": "unclear"}.get(
                row["ending"], "in trouble")
            counts[truth, audit(build, folder / row["file"])["ending"]] += 1
    print(f"| runs | {' | '.join(ENDINGS)} |\n|{' --- |' * 6}")
    for truth in ("sound", "in trouble", "unclear"):
        print(f"| {truth} |", *(f"{counts[truth, e]} |" for e in ENDINGS))
    sound = [counts["sound", ending] for ending in ENDINGS]
    sys.exit(counts["in trouble", "converging"] > 0 or sum(sound) == 0
             or 20 * sum(sound[1:]) > sum(sound))


if __name__ == "__main__":
    main()
