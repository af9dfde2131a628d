"""Runs the examples of docs/python.md, as they are printed."""
import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest

MANUAL = (Path(__file__).parents[2] / "docs" / "python.md").read_text("utf-8")


def blocks(language: str) -> list[str]:
    return re.findall(f"^```{language}\n(.*?)^```", MANUAL, re.M | re.S)


@pytest.fixture(autouse=True)
def files(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    for block in blocks("python"):
        Path(block.split()[1]).write_text(block, "utf-8")


def test_the_sessions() -> None:
    session = doctest.DocTestParser().get_doctest(
        "\n".join(blocks("pycon")), {}, "python.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(session)
    assert failed == 0 and tried == MANUAL.count(">>> ")
    assert Path("methods.pdf").read_bytes().startswith(b"%PDF")


def run_pytest(*options: str) -> str:
    return subprocess.run([sys.executable, "-B", "-m", "pytest", *options],
                          capture_output=True, text=True).stdout


def test_the_solver_fails_until_it_is_mended() -> None:
    said = run_pytest("-x")
    assert "1 failed" in said
    assert "ending stalled, cause barrier-floor" in said
    assert "central path, at μ = 1" in " ".join(said.replace("E ", "").split())
    wrong, right = (line[1:] for line in blocks("diff")[0].splitlines())
    solver = Path("mehrotra.py")
    solver.write_text(solver.read_text().replace(wrong, right))
    said = run_pytest()
    assert "9 passed in" in said and "failed" not in said, said
