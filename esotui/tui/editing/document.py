"""A buffer and its file."""

import os
import stat
from pathlib import Path

from esotui.core.errors import UsageError, reason
from esotui.core.reading import Storage, read_text
from esotui.core.source import Source
from esotui.core.text import name_character
from esotui.core.writing import write_atomically
from esotui.tui.editing.buffer import Buffer, Point, Shift, unmoved

MAX_EDITED = 4 << 20
"""A text with more characters than this is edited in $EDITOR."""

_MOST_LINES_COMPARED = 5000

Signature = tuple[int, int, int] | None


class EncodingLacks(UsageError):
    """The text has a character that the file's encoding can't hold."""


class Document:
    def __init__(self, path: Path, source: Source, storage: Storage, encoding: str | None) -> None:
        self.path = path
        self.buffer = Buffer(source)
        self.storage = storage
        self._named_encoding = encoding
        self._saved_text = source.text
        self._seen = self._signature()

    @property
    def modified(self) -> bool:
        return self.buffer.text != self._saved_text

    @property
    def editable(self) -> bool:
        return len(self.buffer.text) <= MAX_EDITED

    def changed_on_disk(self) -> bool:
        return self._signature() not in (self._seen, None)

    def text_on_disk(self) -> str | None:
        """What another program has written, if that differs. The change then counts as seen."""
        if not self.changed_on_disk():
            return None
        self._seen = self._signature()
        text, self.storage = read_text(str(self.path), self._named_encoding)
        text_before, self._saved_text = self._saved_text, text
        return None if text in (text_before, self.buffer.text) else text

    def replace_text(self, text: str) -> None:
        """Take a whole new text, as an edit that can be undone."""
        buffer = self.buffer
        old, cursor = buffer.text, buffer.cursor
        small = max(len(old), len(text)) <= MAX_EDITED
        shifts = (_line_shift(old, text), _line_shift(text, old)) if small else (unmoved, unmoved)
        buffer.replace(0, len(old), text, shifts[0](cursor), shifts)
        buffer.move(buffer.point(buffer.offset(buffer.cursor)))
        if not small:
            buffer.forget_history()

    def save(self, path: Path | None = None) -> None:
        """Raises UsageError, and keeps the text, if it can't."""
        path, text = path or self.path, self.buffer.text
        try:
            write_atomically(path, [self.storage.encode(text)])
        except UnicodeEncodeError as error:
            lacking = name_character(error.object[error.start])
            raise EncodingLacks(f"{self.storage.encoding} has no {lacking}") from None
        except OSError as error:
            raise UsageError(f"can't save {path.name}: {reason(error)}") from None
        if path != self.path:
            self.path, self.buffer.source = path, Source(text, str(path))
        self._saved_text, self._seen = text, self._signature()

    def switch_to_utf8(self) -> None:
        self.storage, self._named_encoding = Storage(newline=self.storage.newline), None

    def _signature(self) -> Signature:
        try:
            status = os.stat(self.path)
        except OSError:
            return None
        regular = stat.S_ISREG(status.st_mode)  # a pipe can't be read twice
        return (status.st_mtime_ns, status.st_size, status.st_ino) if regular else None


def _line_shift(old_text: str, new_text: str) -> Shift:
    """Follows each line of one text to its place in another."""

    def shift(point: Point) -> Point:
        index = _new_index(old_text.split("\n"), new_text.split("\n"), point.line - 1)
        return Point(index + 1, point.column)

    return shift


def _new_index(old: list[str], new: list[str], index: int) -> int:
    from difflib import SequenceMatcher

    head = len(os.path.commonprefix([old, new]))
    tail = len(os.path.commonprefix([old[head:][::-1], new[head:][::-1]]))
    if index >= len(old) - tail:
        return index + len(new) - len(old)
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    if index < head or len(old) + len(new) > _MOST_LINES_COMPARED:
        return index
    for _, start, stop, new_start, new_stop in SequenceMatcher(None, old, new).get_opcodes():
        if start <= index - head < stop:
            last = max(new_stop - 1, new_start)
            return head + min(new_start + index - head - start, last)
    return index
