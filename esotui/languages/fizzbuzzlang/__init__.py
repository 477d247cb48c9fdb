"""FizzBuzzLang: cells and a pointer, programmed in three words."""

from esotui.core.diagnostics import Report
from esotui.core.source import Source
from esotui.languages.fizzbuzzlang.machine import FizzBuzzLangProgram
from esotui.languages.fizzbuzzlang.parser import parse_statements
from esotui.languages.resemblance import share_of_lines


def parse(source: Source, report: Report, dialect: str | None) -> FizzBuzzLangProgram:
    return FizzBuzzLangProgram(parse_statements(source, report, dialect), fbi=dialect == "fbi")


def resemblance(sample: str) -> float:
    return share_of_lines(r"(FIZZ|BUZZ|FIZZBUZZ)\s+(FIZZ|BUZZ)", sample)
