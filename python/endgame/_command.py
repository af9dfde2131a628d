"""Runs the command on files in a folder of its own, which never stays."""
from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
import warnings
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Callable, Union

FilePath = Union[str, "os.PathLike[str]"]

PACKAGE = Path(__file__).parent
LIBRARIES = ("libflint-dev (and with FLINT 2, libflint-arb-dev) libgsl-dev "
             "libopenblas-dev libglpk-dev libsuitesparse-dev zlib1g-dev "
             "libjansson-dev libgomp1")
ANSWERED = (0, 1, 3)  # the exit statuses for done, failed and undecided
NOT_LOADED = 127
MAX_BYTES = 256 << 20  # the command refuses more, so no more is held
WARNING = "endgame: warning: "


class EndgameError(ValueError):
    """Bad input, or work that could not be done. The message says why."""


class EndgameWarning(UserWarning):
    """A warning of the command."""


def warn(message: str) -> None:
    """Warns at the first line outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and Path(frame.f_code.co_filename).parent == PACKAGE:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, EndgameWarning, stacklevel=level)


@dataclass(frozen=True)
class Input:
    """A file for the command. `place` says a line in the caller's terms."""
    name: str
    data: bytes = field(repr=False)
    place: Callable[[int], str] | None = None

    @staticmethod
    def read(path: FilePath) -> Input:
        """A copy, so that a result can be drawn once its file has gone."""
        try:
            with open(os.fspath(path), "rb") as file:
                return Input(Path(path).name, file.read(MAX_BYTES + 1))
        except (OSError, TypeError, ValueError) as error:
            cause = getattr(error, "strerror", error)
            raise EndgameError(f"cannot read {path!r:.200}: {cause}") from None

    def reword(self, text: str, path: str) -> str:
        def said(match: re.Match[str]) -> str:
            if match[1] and self.place:
                return self.place(int(match[1][1:]))
            return self.name + (match[1] or "")
        return re.sub(re.escape(path) + r"(:\d+)?", said, text)

    def reword_lines(self, text: str) -> str:
        def said(match: re.Match[str]) -> str:
            return self.place(int(match[1])) if self.place else match[0]
        return re.sub(r"\bline\s+(\d+)", said, text)


@dataclass(frozen=True)
class Reply:
    status: int
    text: str
    warnings: list[str]
    written: bytes


@dataclass(frozen=True)
class Call:
    """All that it takes to get a result again, in another form."""
    words: tuple[str, ...]
    inputs: tuple[Input, ...] = ()
    program: str = "endgame"

    def given(self, **options: object) -> Call:
        """With more options. None and False leave theirs out."""
        flags = (
            "--" + name.replace("_", "-") + ("" if v is True else f"={v}")
            for name, v in options.items() if v is not None and v is not False)
        return replace(self, words=(*self.words, *flags))

    def run(self, fetch: str | None = None) -> Reply:
        """`fetch` names a file that the command writes in its folder."""
        paths = [f"input{i}/{each.name}" for i, each in enumerate(self.inputs)]
        with tempfile.TemporaryDirectory(prefix="endgame-") as folder:
            try:
                for path, each in zip(paths, self.inputs):
                    Path(folder, path).parent.mkdir()
                    Path(folder, path).write_bytes(each.data)
                status, out, err = _wait_for(
                    [_find(self.program), *self.words, *paths], folder)
            except (OSError, ValueError) as error:
                raise EndgameError(f"cannot run endgame: {error}") from None
            err = _as_keywords(err)
            for path, each in zip(paths, self.inputs):
                out, err = each.reword(out, path), each.reword(err, path)
            if self.inputs:  # an audit speaks of the lines of its last file
                out = self.inputs[-1].reword_lines(out)
            lines = err.splitlines()
            told = [s[len(WARNING):] for s in lines if s.startswith(WARNING)]
            rest = "\n".join(s.removeprefix("endgame: ") for s in lines
                             if not s.startswith(WARNING))
            wanted = Path(folder, fetch or "")
            if status not in ANSWERED or not (out or wanted.is_file()):
                for message in told:  # they may explain the failure
                    warn(message)
                raise EndgameError(_failure(status, rest))
            return Reply(status, out, told + [rest] * bool(rest),
                         wanted.read_bytes() if wanted.is_file() else b"")


def _find(program: str) -> str:
    """The package's own copy. A checkout has none, and looks in PATH."""
    found = shutil.which(PACKAGE / "bin" / program) or shutil.which(program)
    if found is None:
        raise EndgameError(f"{program} is neither in {PACKAGE} nor in PATH")
    return os.path.abspath(found)


def _wait_for(words: list[str], folder: str) -> tuple[int, str, str]:
    # OpenBLAS is used on one thread, and its others would spin at each start.
    settings = dict(os.environ, TMPDIR=folder, OPENBLAS_NUM_THREADS="1")
    with subprocess.Popen(words, cwd=folder, env=settings, encoding="utf-8",
                          errors="replace", stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE) as child:
        try:
            out, err = child.communicate()
        except BaseException:
            child.terminate()  # unlike a kill, it leaves no half-written file
            child.communicate()
            raise
    return child.returncode, out, err


def _as_keywords(message: str) -> str:
    def keyword(match: re.Match[str]) -> str:
        name = match[1].replace("-", "_")
        return name + "=True" * (name in ("tie_break", "relax", "repair"))
    message = re.sub(r"; see endgame [a-z ]*--help", "", message)
    # A command of another program, such as glpsol, keeps its own flags.
    return "\n".join(
        line if "glpsol" in line
        else re.sub(r"(?<![\w'/-])--([a-z][a-z-]*)", keyword, line)
        for line in message.splitlines())


def _failure(status: int, message: str) -> str:
    if status == NOT_LOADED:
        return (f"{message}\nA C library is missing. On Debian and Ubuntu, "
                f"install {LIBRARIES}.")
    if status < 0:
        return f"endgame was stopped by signal {-status}. {message}".strip()
    return message
