"""Usage: million.py BUILD...

The CPU time and the memory that each build takes to audit a log of a million
rows, beside the time that `wc -w` takes to read it.
"""
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROWS = 1_000_000
CALLS: list[list[str]] = [
    [], ["--series", "gap"], ["--series", "gap", "--json"],
    ["--series", "pobj"]]


def write_log(path: Path) -> None:
    with open(path, "w", encoding="ascii") as log:
        print("iter pobj dobj pres dres gap time", file=log)
        for i in range(ROWS):
            e = 10 ** (-6 * i / ROWS)
            print(f"{i:7} {7 + e:.8e} {7 - e:.8e} {3 * e:.2e} {e / 2:.2e} "
                  f"{2 * e:.2e} {i / 1000:.1f}", file=log)


def measure(command: list[str]) -> tuple[float, float, int]:
    """Seconds of CPU, MB at the peak, and the exit status."""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL,
                          stderr=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    return (usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6,
            os.waitstatus_to_exitcode(status))


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "million.log")
        write_log(log)
        unit = measure(["wc", "-w", str(log)])[0]
        print(f"{log.stat().st_size / 1e6:.0f} MB; wc -w takes {unit:.2f} s")
        for build in sys.argv[1:]:
            for call in CALLS:
                seconds, peak, status = measure(
                    [f"{build}/endgame", "audit", str(log), *call])
                print(f"{build}: audit LOG {' '.join(call)}: {seconds:.1f} s, "
                      f"{seconds / unit:.1f} times that; {peak:.0f} MB; "
                      f"exit {status}", flush=True)


if __name__ == "__main__":
    main()
