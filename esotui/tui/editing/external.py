"""The user's own editor."""

import os
import shlex
import signal
from pathlib import Path

from esotui.core.errors import UsageError, reason

_TAKE_A_LINE = {"vi", "vim", "nvim", "nano", "emacs", "emacsclient", "micro", "kak", "joe", "hx"}


def editor_command(path: Path, line: int) -> list[str]:
    named = os.environ.get("EDITOR", "").strip() or os.environ.get("VISUAL", "").strip()
    fallback = "notepad" if os.name == "nt" else "vi"
    try:
        command = shlex.split(named or fallback, posix=os.name != "nt")
    except ValueError as error:
        raise UsageError(f"can't make sense of $EDITOR: {str(error).lower()}") from None
    if Path(command[0]).stem in _TAKE_A_LINE:
        command.append(f"+{line}")
    return [*command, str(path)]


def run_editor(command: list[str]) -> str:
    """Returns what went wrong, if anything: an exception would leave the screen suspended."""
    import subprocess

    try:
        editor = subprocess.Popen(command)
    except OSError as error:
        return f"can't start {command[0]}: {reason(error)}; set $EDITOR"
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is meant for the editor
    try:
        status = editor.wait()
    finally:
        signal.signal(signal.SIGINT, handler)
    return f"{command[0]} ended with status {status}" if status > 0 else ""
