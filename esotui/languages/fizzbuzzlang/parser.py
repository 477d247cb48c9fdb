"""FizzBuzzLang's parser: one statement a line."""

import re

from esotui.core.diagnostics import Report
from esotui.core.errors import suggestion
from esotui.core.source import Place, Source
from esotui.core.text import quoted
from esotui.languages.fizzbuzzlang.statements import JUMPS, Op, Statement, gloss

_KEYWORDS = ("FIZZ", "BUZZ", "FIZZBUZZ")
_LOCATIONS = ("FIZZ", "BUZZ")
_BY_SPELLING = {tuple(op.value.split()): op for op in Op}
_PRINTS = (Op.PRINT_NUMBER, Op.PRINT_CHARACTER)
_WORD = re.compile(r"\S+")
_SUGGESTING_LABELS = 20  # each suggestion searches the labels, so only the first errors get one


class _Mistake(Exception):
    def __init__(self, place: Place, message: str, hint: str) -> None:
        self.details = place, message, hint


def parse_statements(source: Source, report: Report, dialect: str | None) -> list[Statement]:
    statements: list[Statement] = []
    seen: dict[str, Statement] = {}  # programs repeat a few lines over and over
    for number, line in source.code_lines():
        if known := seen.get(line):
            statements.append(Statement(known.op, Place(number, *known.place[1:]), *known[2:]))
        elif (code := line.lstrip()) and not code.startswith("//"):
            try:
                statement = _Line(number, line, report, dialect).statement()
            except _Mistake as mistake:
                report.error(*mistake.details)
            else:
                statements.append(seen.setdefault(line, statement))
    _link_jumps(statements, report)
    return statements


class _Line:
    def __init__(self, number: int, line: str, report: Report, dialect: str | None) -> None:
        self._number = number
        self._words = list(_WORD.finditer(line))
        self._taken = 0
        self._report = report
        self._dialect = dialect

    def statement(self) -> Statement:
        op = self._operation()
        location, label, number = "", "", 0
        if op in (Op.STORE, Op.RECALL):
            location = self._take(_LOCATIONS)
            if not location:
                raise self._incomplete("add FIZZ or BUZZ, to name a stored address")
        elif op in _PRINTS and self._dialect == "fbi":
            location = self._fbi_print_location()
        elif op in (Op.ADD, Op.SUBTRACT, Op.MODULUS, *_PRINTS):
            location = self._take(_LOCATIONS)
        elif op is Op.SET:
            op, number = self._binary_number()
        elif op is Op.LABEL or op in JUMPS:
            label = self._label()
        place = self._span(0, self._taken)
        self._finish()
        self._warn_of_dialects(op, location, place)
        return Statement(op, place, location, label, number)

    def _operation(self) -> Op:
        """The longest run of keywords that spells an operation."""
        spelling: tuple[str, ...] = ()
        while spelling not in _BY_SPELLING or (*spelling, self._peek()) in _BY_SPELLING:
            word = self._take(_KEYWORDS)
            if not word:
                raise self._incomplete(_continuations(spelling))
            spelling += (word,)
        return _BY_SPELLING[spelling]

    def _fbi_print_location(self) -> str:
        self._take(_KEYWORDS)
        fourth = self._take(_KEYWORDS)
        return "BUZZ" if fourth == "FIZZBUZZ" else fourth

    def _binary_number(self) -> tuple[Op, int]:
        # fbi.py takes every word but FIZZ for a 1.
        allowed = _KEYWORDS if self._dialect == "fbi" else _LOCATIONS
        digits = ["0" if word == "FIZZ" else "1" for word in iter(lambda: self._take(allowed), "")]
        if digits:
            return Op.SET, int("".join(digits), 2)
        self._taken -= 1  # without digits it is a read, and a surplus word
        return Op.READ, 0

    def _label(self) -> str:
        if self._taken == len(self._words):
            raise self._incomplete("add the label's name")
        self._taken += 1
        return self._words[self._taken - 1][0]

    def _finish(self) -> None:
        first_surplus = self._taken
        while self._take(_KEYWORDS):
            pass
        if self._taken > first_surplus:
            self._report.warn_once(
                "surplus",
                self._span(first_surplus, self._taken),
                "surplus keywords after a complete statement are ignored",
                "remove them, or start a new line",
            )
        if self._at_stray_word():
            raise self._stray_word()
        if self._taken < len(self._words):
            self._report.trailing_comment(self._span(self._taken, len(self._words)))

    def _warn_of_dialects(self, op: Op, location: str, place: Place) -> None:
        if self._dialect:
            return
        if op is Op.MODULUS:
            kind = "modulus"
            difference = (
                "as documented this is other mod cur and the pointer stays; "
                "fbi.py takes cur mod other and moves to the result"
            )
        elif op in _PRINTS and location:
            kind = "print"
            difference = (
                f"as documented this prints *{location}; "
                "fbi.py prints cur, and takes a location only from a fourth word"
            )
        else:
            return
        hint = "choose with --dialect documented or --dialect fbi"
        self._report.warn_once(kind, place, f"the dialects differ: {difference}", hint)

    def _peek(self) -> str:
        word = self._words[self._taken][0] if self._taken < len(self._words) else ""
        return word.upper() if word.isascii() else word

    def _take(self, allowed: tuple[str, ...]) -> str:
        """The next word if it is one of these, or else nothing."""
        word = self._peek()
        if word not in allowed:
            return ""
        if word != self._words[self._taken][0]:
            self._report.wrong_case(self._span(self._taken, self._taken + 1), word)
        self._taken += 1
        return word

    def _span(self, first: int, stop: int) -> Place:
        start = self._words[first].start()
        return Place(self._number, start + 1, self._words[stop - 1].end() - start)

    def _at_stray_word(self) -> bool:
        return bool(self._peek()) and not self._peek().startswith("//")

    def _stray_word(self) -> _Mistake:
        word = self._words[self._taken][0]
        if word.startswith("#"):
            hint = "a comment starts with //"
        else:
            guess = "" if self._report.full else suggestion(word, _KEYWORDS)
            hint = guess or "the only words are FIZZ, BUZZ and FIZZBUZZ"
        place = self._span(self._taken, self._taken + 1)
        return _Mistake(place, f"unknown word {quoted(word)}", hint)

    def _incomplete(self, hint: str) -> _Mistake:
        if self._at_stray_word() and self._peek() not in _KEYWORDS:
            return self._stray_word()
        return _Mistake(self._span(0, self._taken), "this statement is not complete", hint)


def _continuations(spelling: tuple[str, ...]) -> str:
    if len(spelling) < 2:
        return "a statement has at least two words, such as BUZZ FIZZ to print"
    options = (
        f"{word} ({gloss(Statement(_BY_SPELLING[*spelling, word], Place(1), label='NAME'))})"
        for word in _KEYWORDS
    )
    return "go on with " + ", ".join(options)


def _link_jumps(statements: list[Statement], report: Report) -> None:
    labels: dict[str, int] = {}
    for site, statement in enumerate(statements):
        if statement.op is Op.LABEL and labels.setdefault(statement.label, site) != site:
            line = statements[labels[statement.label]].place.line
            report.warn(
                _label_place(statement),
                f"the label {quoted(statement.label)} is already on line {line}, and that counts",
                "rename one of them",
            )
    for site, statement in enumerate(statements):
        if statement.op not in JUMPS:
            continue
        if statement.label in labels:
            statements[site] = statement._replace(number=labels[statement.label])
            continue
        worth_a_search = report.error_count < _SUGGESTING_LABELS and len(labels) < 5000
        guess = suggestion(statement.label, labels) if worth_a_search else ""
        report.error(
            _label_place(statement),
            f"there is no label {quoted(statement.label)}",
            guess or "a label is made with FIZZBUZZ FIZZ and its name",
        )


def _label_place(statement: Statement) -> Place:
    line, column, width = statement.place
    return Place(line, column + width - len(statement.label), len(statement.label))
