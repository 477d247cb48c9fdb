"""Places in a text, numbers as text, and diagnostics."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from esotui.core import source as source_module
from esotui.core.diagnostics import KEPT, Diagnostic, Report, render
from esotui.core.numbers import brief, from_decimal, to_decimal
from esotui.core.source import Place, Source
from esotui.core.text import printable


@given(st.text("a\n", max_size=40))
def test_the_index_agrees_with_splitting_the_text(text):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(source_module, "_BLOCK", 4)
        source, lines = Source(text), text.split("\n")
        assert source.line_count == len(text.removesuffix("\n").split("\n"))
        assert [source.line(number + 1) for number in range(len(lines) + 1)] == [*lines, ""]
        for offset in range(len(text) + 1):
            before = text[:offset].split("\n")
            assert source.place(offset) == Place(len(before), len(before[-1]) + 1)


@pytest.mark.parametrize(
    "number",
    [0, -7, 2**1900 - 1, 2**1900, 10**600, -(10**5000), 10**5000 - 1, 7**20000],
    ids=lambda number: number.bit_length(),
)
def test_decimal_conversion_has_no_limit(number):
    text = str(Decimal(number))
    assert to_decimal(number) == text
    assert from_decimal(text) == number


def test_brief_numbers():
    assert [brief(None), brief(-123456, 7), brief(10**9, 7)] == ["unset", "-123456", "100…000"]
    assert brief(-(2**200_000)) == "-<200,001 bits>"


@given(st.text(st.characters(exclude_categories=())))
def test_any_text_becomes_printable_at_the_same_length(text):
    assert printable(text).isprintable()
    assert len(printable(text)) == len(text)


def test_the_caret_stands_under_wide_and_control_characters():
    diagnostic = Diagnostic("warning", 2, 4, 2, "odd", "mend it")
    assert render(diagnostic, Source("\n\t字\x1bab c", "p\x07.fb")).splitlines() == [
        "p␇.fb:2:4: warning: odd",
        "    2 |  字␛ab c",
        "      |     ^^",
        "  hint: mend it",
    ]


def test_a_long_line_is_cut_around_the_place():
    source = Source("a" * 9000 + "X" + "b" * 9000)
    _, excerpt, caret = render(Diagnostic("error", 1, 9001, 1, "odd"), source).splitlines()
    assert len(excerpt) < 90
    assert excerpt.index("X") == caret.index("^")


def test_a_report_counts_what_it_does_not_keep():
    report = Report()
    for line in range(KEPT + 5):
        report.error(Place(line + 1), "odd")
        report.wrong_case(Place(line + 1), "INC")
    assert (report.error_count, report.warning_count) == (KEPT + 5, 1)
    assert [diagnostic.severity for diagnostic in report] == ["error"] * KEPT + ["warning"]
