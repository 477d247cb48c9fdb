"""The `:` prompt."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from esotui.core.errors import UsageError
from esotui.debugger.session import Job, Session
from esotui.tui.controls.control import Control
from esotui.tui.controls.moves import Move
from esotui.tui.prompt import Prompt

if TYPE_CHECKING:
    from esotui.tui.screens.debugger import DebuggerScreen


class ConsoleControl(Control):
    def __init__(self, screen: DebuggerScreen) -> None:
        super().__init__(screen)
        self._typed: list[str] = []

    def open(self) -> None:
        complete = self.bench.console().completions
        earlier = reversed(self.screen.host.settings.get("commands", []))
        history = [*(line for line in earlier if line not in self._typed), *self._typed]
        self.screen.ask(Prompt(":", self._submit, complete=complete, history=history))

    def _submit(self, line: str) -> None:
        if line := line.strip().removeprefix(":"):
            self._typed = [*(earlier for earlier in self._typed if earlier != line), line]
            self.run(line)

    def run(self, line: str) -> None:
        self.screen.moves.halt()
        self.run_all([line])

    def run_all(self, lines: Sequence[str]) -> None:
        """In turn, up to the first bad one."""
        for line in lines:
            self.screen.moves.start(self._move_for(line), retries=False)

    def _move_for(self, line: str) -> Move:
        def job(session: Session) -> Job[None]:
            pane = self.screen.console_pane
            pane.log(f"› {line}", "accent")
            try:
                reply = yield from self.bench.console().execute(line)
            except UsageError as error:
                pane.log(str(error), "error")
                raise
            answer = "".join(reply.answer)
            if answer or reply.notice:
                pane.log(answer or reply.notice, "" if answer else "muted")
            pane.has_long_answer = answer.count("\n") > 1 or len(answer) > self.screen.size.width
            if pane.has_long_answer:
                self.screen.show(pane)
            elif not reply.moved:
                self.screen.say(answer.rstrip("\n") or reply.notice, "bold" if answer else "good")
            if reply.quits:
                self.screen.call_later(self.screen.attempt, self.screen.quit)

        return job

    def close(self) -> None:
        if self._typed:
            self.screen.host.settings.add_commands(self._typed)
