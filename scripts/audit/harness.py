"""What the trials of `endgame audit` share."""
import json
import subprocess
from pathlib import Path
from typing import Any


def audit(build: Path, *arguments: Path | str) -> dict[str, Any]:
    """The JSON document of one audit. Bad input is an error."""
    command = [str(build / "endgame"), "audit", "--json", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1, 3):
        raise RuntimeError(f"{' '.join(command)}: {done.stderr}")
    document: dict[str, Any] = json.loads(done.stdout)
    return document
