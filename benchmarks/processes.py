"""Running whole processes."""

import subprocess
import sys
import sysconfig
from pathlib import Path

from benchmarks.measuring import CheckFailed

ROOT = Path(__file__).resolve().parent.parent
ESOTUI = Path(sysconfig.get_path("scripts"), "esotui")

Word = str | Path

# A child's peak starts at its parent's size, so a small parent has to stand in between.
_SMALL_PARENT = """
import os, sys
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(f"\\n{usage.ru_maxrss * (1 if sys.platform == 'darwin' else 1024)}", end="")
sys.exit(os.waitstatus_to_exitcode(status))
"""


def output_of(*command: Word) -> str:
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, cwd=ROOT, encoding="utf-8"
        )
    except OSError as error:
        raise CheckFailed(f"can't run {command[0]}: {error.strerror}") from error
    if done.returncode:
        raise CheckFailed(f"{command[0]} exited with {done.returncode}: {done.stderr[-1000:]}")
    return done.stdout


def output_and_peak_of(*command: Word) -> tuple[str, int]:
    """The peak is the largest resident size, in bytes."""
    printed = output_of(sys.executable, "-S", "-c", _SMALL_PARENT, *command)
    output, _, peak = printed.rpartition("\n")
    return output, int(peak)


def probe(name: str, *arguments: Word) -> list[Word]:
    return [sys.executable, "-m", f"benchmarks.probes.{name}", *arguments]
