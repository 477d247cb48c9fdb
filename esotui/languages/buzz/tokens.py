"""The tokens of a Buzz line, read one at a time, since a line may hold millions."""

import re

from esotui.core.source import Place
from esotui.core.text import quoted
from esotui.languages.parsing import Mistake, unexpected

_TOKEN = re.compile(r"[A-Za-z0-9_]+|\S")


class Tokens:
    def __init__(self, number: int, text: str) -> None:
        self._number = number
        self._rest = _TOKEN.finditer(text.partition("#")[0])
        self._start = 0
        self.next = ""
        """Empty at the end of the line."""
        self._advance()

    @property
    def place(self) -> Place:
        return Place(self._number, self._start + 1, len(self.next) or 1)

    def take(self) -> tuple[str, Place]:
        taken = self.next, self.place
        self._advance()
        return taken

    def skip(self, symbol: str) -> bool:
        if self.next != symbol:
            return False
        self._advance()
        return True

    def expect(self, symbol: str, hint: str) -> None:
        if not self.skip(symbol):
            raise self.unexpected(quoted(symbol), hint)

    def unexpected(self, wanted: str, hint: str) -> Mistake:
        return unexpected(self.place, wanted, self.next, hint)

    def _advance(self) -> None:
        if token := next(self._rest, None):
            self._start, self.next = token.start(), token[0]
        else:
            self._start, self.next = self._start + len(self.next), ""
