"""B-ZAR: a turtle on a grid, with eight integers."""

import re

from esotui.core.diagnostics import Report
from esotui.core.source import Source
from esotui.languages.bzar.machine import BzarProgram
from esotui.languages.bzar.parser import parse_grid
from esotui.languages.resemblance import share_of_lines


def parse(source: Source, report: Report, dialect: str | None) -> BzarProgram:
    return BzarProgram(parse_grid(source, report))


def resemblance(sample: str) -> float:
    share = share_of_lines(r"[SFV<>^+\-\[\]?\s]+$", sample)
    # Arrows and question marks alone are as likely to be minified Woodpecker.
    return share if re.search(r"[SsFf+\-\[\]]", sample) else 0.0
