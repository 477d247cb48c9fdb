"""The user's own editor."""

import os
import shlex
from pathlib import Path

from esotui.core.errors import UsageError

_TAKE_A_LINE = {"vi", "vim", "nvim", "nano", "emacs", "emacsclient", "micro", "kak", "joe", "hx"}


def editor_command(path: Path, line: int) -> list[str]:
    named = os.environ.get("EDITOR", "").strip() or os.environ.get("VISUAL", "").strip()
    try:
        words = shlex.split(
            named or ("notepad" if os.name == "nt" else "vi"), posix=os.name != "nt"
        )
    except ValueError as error:
        raise UsageError(f"can't make sense of $EDITOR: {str(error).lower()}") from None
    return [*words, *[f"+{line}"] * (Path(words[0]).stem in _TAKE_A_LINE), str(path)]
