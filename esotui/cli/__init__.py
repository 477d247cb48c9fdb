"""The `esotui` command."""

import os
import sys
from collections.abc import Sequence

from esotui.cli.arguments import parse_arguments
from esotui.cli.terminal import complain, use_utf8
from esotui.core.errors import UsageError, reason

_INTERRUPTED = 130
_BROKEN_PIPE = 141  # what a shell reports for a command that SIGPIPE ended
_INTERNAL_ERROR = 70


def main(argv: Sequence[str] | None = None) -> int:
    use_utf8()
    sys.set_int_max_str_digits(0)
    try:
        arguments = parse_arguments(sys.argv[1:] if argv is None else argv)
        module = f"{__name__}.{arguments.command}"  # each command pays only for its own imports
        __import__(module)
        status: int = sys.modules[module].main(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        _silence_output()
        return _BROKEN_PIPE
    except UsageError as error:
        complain(str(error))
        return 2
    except OSError as error:
        complain(f"{error.filename or 'output'}: {reason(error)}")
        _silence_output()
        return 2
    except MemoryError:
        complain("out of memory")
        return 2
    except Exception as error:
        if os.environ.get("ESOTUI_TRACEBACK"):
            raise
        complain(f"a bug in esotui: {error!r}; ESOTUI_TRACEBACK=1 shows where")
        return _INTERNAL_ERROR
    return status


def _silence_output() -> None:
    """Python flushes once more as it exits, and would report the same failure again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
