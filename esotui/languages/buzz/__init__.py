"""Buzz: functions and repeats that expand to Woodpecker."""

import re

from esotui.core.diagnostics import Report
from esotui.core.source import Source
from esotui.languages.buzz.machine import BuzzProgram
from esotui.languages.buzz.parser import parse_items
from esotui.languages.resemblance import share_of_lines


def parse(source: Source, report: Report, dialect: str | None) -> BuzzProgram:
    return BuzzProgram(parse_items(source, report))


def resemblance(sample: str) -> float:
    defines = re.search(r"^[^\S\n]*+def\s", sample, re.MULTILINE | re.IGNORECASE)
    item = r"\w+" if defines else "(INC|CDEC|LOAD|INV)"
    return share_of_lines(rf"let\s+\w+\s*=|def\s+\w+\s*:|\w+\s*\(|{item}\s*(,|#|$)", sample)
