"""Buzz's parser. It keeps its own stack, so nesting can't overflow Python's."""

import re

from esotui.core.diagnostics import Report
from esotui.core.errors import suggestion
from esotui.core.numbers import from_decimal
from esotui.core.source import Place, Source
from esotui.core.text import name_character, quoted
from esotui.languages.buzz.items import Block, Item, Items
from esotui.languages.woodpecker.operations import INV, NAMES

MAX_LENGTH = 10**18
MAX_DEPTH = 100_000
_SLOW_LENGTH = 10**11

_TOKEN = re.compile(r"[A-Za-z0-9_]+|#.*|\S")
_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_KEYWORDS = ("let", "def")
_SUGGESTING = 20  # each suggestion searches the names, so only the first errors get one


class _Mistake(Exception):
    def __init__(self, place: Place, message: str, hint: str) -> None:
        self.details = place, message, hint


def parse_items(source: Source, report: Report) -> Items:
    parser = _Parser(report)
    for number, line in source.code_lines():
        try:
            parser.line(number, line)
        except _Mistake as mistake:
            report.error(*mistake.details)
    return parser.finish()


class _Parser:
    def __init__(self, report: Report) -> None:
        self._report = report
        self._by_site: list[Item] = []
        self._blocks: list[Block] = []
        self._main: list[Item] = []
        self._length = 0
        self._numbers: dict[str, int] = {}
        self._functions: dict[str, Block] = {}
        self._defining = ""
        self._tokens: list[tuple[str, Place]] = []

    def line(self, number: int, text: str) -> None:
        tokens = [
            (token[0], Place(number, token.start() + 1, len(token[0])))
            for token in _TOKEN.finditer(text)
            if token[0][0] != "#"
        ]
        if not tokens:
            return
        last = tokens[-1][1]
        self._tokens = [("", Place(number, last.column + last.width)), *reversed(tokens)]
        keyword = self._peek().lower()
        if keyword not in _KEYWORDS:
            self._expand_in_place()
            return
        word, place = self._take()
        if word != keyword:
            self._report.wrong_case(place, keyword)
        if keyword == "let":
            self._let()
        else:
            self._def()

    def finish(self) -> Items:
        main = self._block(self._main)
        if main.merged_length > _SLOW_LENGTH and not self._report.errors:
            self._report.warn(
                max(self._main, key=lambda item: item.length).place,
                f"the program expands to {main.length:,} operations; a full run takes long",
                "stop it early with --max-steps",
            )
        return Items(self._by_site, self._blocks)

    def _expand_in_place(self) -> None:
        for item in self._items():
            self._length += item.length
            if self._length > MAX_LENGTH:
                self._length = 0
                raise _too_long(item.place)
            self._main.append(item)

    def _let(self) -> None:
        name = self._new_name()
        value = 0
        try:
            self._expect("=", f"write let {name} = 1 + 2")
            sign = self._take()[0] if self._peek() in ("+", "-") else "+"
            while sign:
                value += self._number(*self._take()) * (1 if sign == "+" else -1)
                if self._peek() not in ("+", "-", ""):
                    raise self._unexpected("+ or -", "let only adds and subtracts")
                sign = self._take()[0]
        finally:  # even a faulty definition defines, so that its uses are not errors too
            self._numbers[name] = max(value, 1)

    def _def(self) -> None:
        name = self._defining = self._new_name()
        items = [Item(0, Place(1), "INV", INV)]
        try:
            self._expect(":", f"write def {name}: INC, INV")
            items = self._items()
        finally:
            self._functions[name] = self._block(items)
            self._defining = ""

    def _items(self) -> list[Item]:
        """The rest of the line."""
        items: list[Item] = []
        open_repeats: list[tuple[Item, list[Item]]] = []
        while True:
            item = self._item()
            items.append(item)
            if item.is_repeat:
                open_repeats.append((item, items))
                if len(open_repeats) > MAX_DEPTH:
                    raise _too_deep(item.place)
                items = []
                continue
            separated = self._skip(",")
            while open_repeats and self._skip(")"):
                repeat, outer = open_repeats.pop()
                self._attach(repeat, self._block(items))
                items, separated = outer, self._skip(",")
            if not self._peek() and open_repeats:
                raise _Mistake(open_repeats[-1][0].place, "this repeat is not closed", "add )")
            if not self._peek():
                return items
            if self._peek() == ")":
                raise _Mistake(self._take()[1], "this ) closes nothing", "remove it")
            if not separated:
                counted = self._peek().isdigit()
                hint = "a repeat is written 3(INC)" if counted else "commas separate the items"
                raise self._unexpected("a comma", hint)

    def _item(self) -> Item:
        if not ((self._peek()[:1].isalnum() and self._peek().isascii()) or self._peek()[:1] == "_"):
            raise self._unexpected("an item", "use INC, CDEC, LOAD, INV, a function or 3(…)")
        word, place = self._take()
        item = Item(len(self._by_site), place, word)
        self._by_site.append(item)
        if self._skip("("):
            item.is_repeat, item.times = True, max(self._number(word, place), 1)
            if not word.strip("0"):
                self._report.warn_once(
                    "zero", place, "a count of 0 repeats once", "remove the repeat, or write 1"
                )
        elif word in self._functions:
            self._attach(item, self._functions[word])
        elif word.upper() in NAMES:
            item.name = word.upper()
            item.operation = NAMES.index(item.name)
            if word != item.name:
                self._report.wrong_case(place, item.name)
        else:
            self._report.error(place, *self._no_function(word))
        return item

    def _attach(self, item: Item, block: Block) -> None:
        item.runs(block)
        if item.length > MAX_LENGTH:
            raise _too_long(item.place)
        if block.depth > MAX_DEPTH:
            raise _too_deep(item.place)

    def _block(self, items: list[Item]) -> Block:
        self._blocks.append(Block(items))
        return self._blocks[-1]

    def _number(self, word: str, place: Place) -> int:
        if word.isascii() and word.isdigit():
            return from_decimal(word)
        if word in self._numbers:
            return self._numbers[word]
        if not _NAME.fullmatch(word):
            found = quoted(word) if word else "the end of the line"
            raise _Mistake(place, f"expected a number, found {found}", "use digits or a variable")
        if word in self._functions or word in NAMES:
            self._report.error(place, f"{word} is not a number", f"repeat it as 3({word})")
        else:
            hint = self._suggest(word, self._numbers) or "define it on an earlier line, with let"
            self._report.error(place, f"unknown variable {quoted(word)}", hint)
        return 1

    def _no_function(self, word: str) -> tuple[str, str]:
        if word == self._defining:
            return f"{word} can't call itself", "a name must be defined on an earlier line"
        if word in self._numbers or word.isdigit():
            return f"{quoted(word)} is a number, not an item", f"a repeat is {word[:20]}(INC)"
        hint = self._suggest(word, self._functions) or suggestion(
            word, NAMES * (not self._report.full)
        )
        return f"unknown function {quoted(word)}", hint or "define it on an earlier line, with def"

    def _suggest(self, word: str, names: dict[str, int] | dict[str, Block]) -> str:
        worth_a_search = self._report.error_count < _SUGGESTING and len(names) < 5000
        return suggestion(word, names) if worth_a_search else ""

    def _new_name(self) -> str:
        if not _NAME.fullmatch(self._peek()):
            raise self._unexpected("a name", "letters, digits and _, not starting with a digit")
        name, place = self._take()
        if name in NAMES or name.lower() in _KEYWORDS:
            raise _Mistake(place, f"{name} is a keyword", "choose another name")
        return name

    def _peek(self) -> str:
        return self._tokens[-1][0]

    def _take(self) -> tuple[str, Place]:
        return self._tokens.pop() if self._peek() else self._tokens[-1]

    def _skip(self, symbol: str) -> bool:
        return self._peek() == symbol and bool(self._take())

    def _expect(self, symbol: str, hint: str) -> None:
        if not self._skip(symbol):
            raise self._unexpected(quoted(symbol), hint)

    def _unexpected(self, wanted: str, hint: str) -> _Mistake:
        word, place = self._tokens[-1]
        found = name_character(word) if len(word) == 1 else quoted(word)
        return _Mistake(
            place, f"expected {wanted}, found {found if word else 'the end of the line'}", hint
        )


def _too_long(place: Place) -> _Mistake:
    return _Mistake(
        place, "the expansion is past the limit of 10^18 operations", "use smaller counts"
    )


def _too_deep(place: Place) -> _Mistake:
    return _Mistake(
        place,
        f"calls and repeats nest past the limit of {MAX_DEPTH:,} levels",
        "write some of the levels out",
    )
