"""BuzzFizz: counters, divisibility tests and one loop."""

from esotui.core.diagnostics import Report
from esotui.core.source import Source
from esotui.languages.buzzfizz.machine import BuzzFizzProgram
from esotui.languages.buzzfizz.parser import parse_lines
from esotui.languages.resemblance import share_of_lines


def parse(source: Source, report: Report, dialect: str | None) -> BuzzFizzProgram:
    return BuzzFizzProgram(parse_lines(source, report))


def resemblance(sample: str) -> float:
    return share_of_lines(
        r"""\$\s*\w+\s*\+|print\s*(["“$]|\w+\s*(#|$))|clear\s*\w+$|if.*\\.*:|else\s*:|loop\s*(#|$)""",
        sample,
    )
