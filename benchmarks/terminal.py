"""A program in a pseudo-terminal, and just enough of a terminal to read Textual's frames."""

import codecs
import os
import pty
import re
import select
import subprocess
import termios
from time import perf_counter
from typing import Self

from benchmarks.measuring import CheckFailed, Seconds
from benchmarks.processes import ROOT, Word

COLUMNS, LINES = 160, 48

_PATIENCE: Seconds = 20
_TOKEN = re.compile(
    r"\x1b\[([0-?]*[ -/]*[@-~])|\x1b\][^\a\x1b]*(?:\a|\x1b\\)|([^\x1b\r\n]+)|[\r\n]"
)


class Terminal:
    def __init__(self, *command: Word) -> None:
        self._lines = [" " * COLUMNS] * LINES
        self._row = self._column = 0
        self._in_frame = False
        self._unparsed = ""
        self._decode = codecs.getincrementaldecoder("utf-8")("replace").decode
        self._master, slave = pty.openpty()
        termios.tcsetwinsize(slave, (LINES, COLUMNS))
        settings = {"TERM": "xterm-256color", "COLORTERM": "truecolor"}
        settings |= {"COLUMNS": str(COLUMNS), "LINES": str(LINES)}
        self._last_read = self.started = perf_counter()
        self._process = subprocess.Popen(
            command,
            stdin=slave,
            stdout=slave,
            stderr=slave,
            cwd=ROOT,
            env=os.environ | settings,
            start_new_session=True,
        )
        os.close(slave)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.wait()
        os.close(self._master)

    @property
    def text(self) -> str:
        return "\n".join(self._lines)

    def wait_for(self, pattern: str) -> float:
        """The time at which the whole of a frame that shows this had been read."""
        deadline = perf_counter() + _PATIENCE
        while self._in_frame or not re.search(pattern, self.text):
            if not self._read(deadline):
                raise CheckFailed(f"the screen never showed {pattern!r}:\n{self.text}")
        return self._last_read

    def press(self, keys: str, pattern: str) -> Seconds:
        """The time from writing keys to reading the frame that answers them."""
        if re.search(pattern, self.text):
            raise CheckFailed(f"the screen showed {pattern!r} before {keys!r}:\n{self.text}")
        pressed = perf_counter()
        os.write(self._master, keys.encode())
        return self.wait_for(pattern) - pressed

    def idle(self, seconds: Seconds) -> None:
        """Keep reading, so that the program never waits for its terminal."""
        deadline = perf_counter() + seconds
        while self._read(deadline):
            pass

    def _read(self, deadline: float) -> bool:
        wait = deadline - perf_counter()
        if wait <= 0 or not select.select([self._master], [], [], wait)[0]:
            return False
        try:
            data = os.read(self._master, 1 << 16)
        except OSError:  # Linux's way to say that the other end is closed
            data = b""
        if not data:
            raise CheckFailed(f"the program ended early:\n{self.text}")
        self._last_read = perf_counter()
        self._show(self._unparsed + self._decode(data))
        return True

    def _show(self, text: str) -> None:
        at = 0
        while token := _TOKEN.match(text, at):
            at = token.end()
            if token[1]:
                self._obey(token[1])
            elif token[2]:
                self._write(token[2])
            elif token[0] == "\r":
                self._column = 0
            elif token[0] == "\n":
                self._row = min(self._row + 1, LINES - 1)
        self._unparsed = text[at:]

    def _obey(self, control: str) -> None:
        if place := re.fullmatch(r"(\d+);(\d+)H", control):
            self._row, self._column = min(int(place[1]), LINES) - 1, int(place[2]) - 1
        elif control == "?2026$p":  # with synchronized output, a frame's end is marked
            os.write(self._master, b"\x1b[?2026;2$y")
        elif control in ("?2026h", "?2026l"):
            self._in_frame = control.endswith("h")

    def _write(self, text: str) -> None:
        line, start = self._lines[self._row], self._column
        self._column += len(text)
        self._lines[self._row] = line[:start] + text + line[self._column :]
