"""Finding places in the source."""

from esotui.core.errors import UsageError
from esotui.core.text import quoted
from esotui.tui.controls.control import Control
from esotui.tui.prompt import Prompt


class Search(Control):
    _wanted = ""

    def find(self) -> None:
        label = f"find (Enter for {quoted(self._wanted)}):" if self._wanted else "find:"
        self.screen.ask(Prompt(label, self._find))

    def _find(self, text: str, backward: bool = False) -> None:
        self._wanted = text or self._wanted
        if self._wanted and not self.bench.buffer.find(self._wanted, backward):
            raise UsageError(f"{quoted(self._wanted)} is not in the text")
        self.screen.activate(self.screen.source)

    def again(self, backward: bool = False) -> None:
        if self._wanted:
            self._find(self._wanted, backward)
        else:
            self.find()

    def backward(self) -> None:
        self.again(backward=True)

    def go_to_line(self) -> None:
        self.screen.ask(Prompt("go to LINE[:COL]:", self._go_to_line))

    def _go_to_line(self, text: str) -> None:
        parts = [part.strip() for part in text.split(":")]
        if len(parts) > 2 or not all(part.isdecimal() and len(part) < 12 for part in parts):
            raise UsageError("type a line number, such as 12 or 12:5")
        buffer = self.bench.buffer
        line = max(min(int(parts[0]), buffer.source.line_count), 1)
        column = int(parts[1]) if len(parts) == 2 else 1
        self.jump(line, max(min(column, buffer.length_of(line) + 1), 1))

    def next_problem(self) -> None:
        places = sorted((problem.line, problem.column) for problem in self.bench.checked.report)
        if not places:
            self.screen.say("no errors or warnings")
            return
        self.jump(*next((at for at in places if at > self.bench.buffer.cursor), places[0]))

    def jump(self, line: int, column: int) -> None:
        self.screen.source.go_to(line, column)
        self.screen.activate(self.screen.source)
