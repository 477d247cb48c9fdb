"""The standard streams."""

import io
import os
import sys
from collections.abc import Iterator
from typing import TextIO

from esotui.core.diagnostics import Diagnostic, render
from esotui.core.source import Source
from esotui.core.text import plural, printable
from esotui.languages.loading import Loaded

_ALL_SHOWN_UP_TO = 50
_FIRST_FEW = 20


def use_utf8() -> None:
    """Output is UTF-8 with plain line ends, whatever the locale and system."""
    for name, errors in ("stdout", "surrogateescape"), ("stderr", "replace"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115
        if isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors=errors, newline="\n")


def wants_colour(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def note(text: str) -> None:
    """One line on standard error, after all the output so far."""
    sys.stdout.flush()
    print(printable(text), file=sys.stderr)


def complain(message: str) -> None:
    print(f"esotui: error: {printable(message)}", file=sys.stderr)


def show_diagnostic(diagnostic: Diagnostic, source: Source) -> None:
    sys.stdout.flush()
    print(render(diagnostic, source, wants_colour(sys.stderr)), file=sys.stderr)


def show_report(loaded: Loaded) -> None:
    report = loaded.report
    for diagnostics, total, noun in (
        (report.errors, report.error_count, "more error"),
        (report.warnings, report.warning_count, "more warning"),
    ):
        shown = sorted(diagnostics)[: total if total <= _ALL_SHOWN_UP_TO else _FIRST_FEW]
        for diagnostic in shown:
            show_diagnostic(diagnostic, loaded.source)
        if total > len(shown):
            note(f"{loaded.source.name}: {plural(total - len(shown), noun)}, {total:,} in all")


def stdin_is_terminal() -> bool:
    return sys.stdin is not None and sys.stdin.isatty()


def stdin_lines() -> Iterator[str]:
    """Nothing is read until a line is asked for."""
    from esotui.core.lines import read_lines

    def read(size: int) -> bytes:
        sys.stdout.flush()
        return sys.stdin.buffer.read1(size)  # type: ignore[attr-defined, no-any-return, union-attr, unused-ignore]

    if sys.stdin is not None:
        yield from read_lines(read)
