"""B-ZAR's parser."""

import re

from esotui.core.diagnostics import Report
from esotui.core.source import Place, Source
from esotui.core.text import name_character
from esotui.languages.bzar.grid import Grid

MAX_CELLS = 1 << 22

_CAPITALS = str.maketrans("vsf", "VSF")
_UNREMARKABLE = " F><^V+-][?"
_FAULTS = re.compile(r"[^SF><^V+\-\]\[?svf\s]+|\t+")
_ODD_BLANK = re.compile(r"[^\S \n]")


def parse_grid(source: Source, report: Report) -> Grid:
    start = _check_cells(source.text, report)
    plain = _ODD_BLANK.sub(" ", source.text).translate(_CAPITALS)
    lines = [line.rstrip() for line in plain.split("\n")]
    used = [y for y, line in enumerate(lines) if line] or [0]
    left = min(len(lines[y]) - len(lines[y].lstrip()) for y in used)
    rows = [line[left:] for line in lines[used[0] : used[-1] + 1]]
    width = max(map(len, rows))
    if width * len(rows) > MAX_CELLS:
        report.error(
            Place(used[0] + 1, left + 1),
            f"the grid is {width:,} by {len(rows):,}, past the limit of {MAX_CELLS:,} cells",
            "look for a stray character far from the rest",
        )
    return Grid(
        rows, width, used[0] + 1, left + 1, (start.column - 1 - left, start.line - 1 - used[0])
    )


def _check_cells(text: str, report: Report) -> Place:
    """Report all that is wrong, and find the start."""
    start = None
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip(_UNREMARKABLE):
            continue
        for fault in _FAULTS.finditer(line.rstrip()):
            report.error(Place(number, fault.start() + 1, len(fault[0])), *_explain(fault[0][0]))
        if small := re.search("[vsf]", line):
            report.wrong_case(Place(number, small.start() + 1), small[0].upper())
        for found in re.finditer("[Ss]", line):
            if start:
                report.error(
                    Place(number, found.start() + 1),
                    f"a second S; the first is at {start.line}:{start.column}",
                    "the turtle starts in one place only; use > to face right",
                )
            start = start or Place(number, found.start() + 1)
    if not start:
        report.error(Place(1), "there is no S", "put an S where the turtle starts, facing right")
    return start or Place(1)


def _explain(char: str) -> tuple[str, str]:
    if char == "\t":
        return "a tab in the grid: its width is unknown", "use spaces"
    hint = "B-ZAR has no comments" if char in "#/;" else "the commands are S F > < ^ V + - ] [ ?"
    return f"{name_character(char)} is not a command", hint
