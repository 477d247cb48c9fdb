"""Grading the open file in the background."""

from __future__ import annotations

import threading
from collections.abc import Callable
from functools import partial
from time import monotonic
from typing import TYPE_CHECKING

from esotui.core.errors import UsageError
from esotui.core.numbers import grouped
from esotui.core.source import Source
from esotui.tui.background import Background

if TYPE_CHECKING:
    from esotui.puzzles.bests import Best
    from esotui.puzzles.grader import Grade
    from esotui.puzzles.model import Puzzle
    from esotui.tui.screens.debugger import DebuggerScreen

_PROGRESS_SECONDS = 0.1


class Grading:
    """One text on one puzzle. It is made when grading starts, and dropped when the text changes."""

    def __init__(self, screen: DebuggerScreen, puzzle: Puzzle, earlier: Grading | None) -> None:
        self.source = screen.bench.checked.source
        self.grade: Grade | None = earlier.grade if earlier else None
        """The earlier one stays on the screen until this one is known."""
        self.progress: tuple[int, int] | None = (0, puzzle.case_count)
        self.why_ungraded = ""
        self._screen = screen
        self._puzzle = puzzle
        self._cancelled = threading.Event()
        self._next_report = monotonic() + _PROGRESS_SECONDS

    def start(self, worker: Background, on_best: Callable[[Best | None], object]) -> None:
        worker.request(partial(self._work, worker, on_best))

    def cancel(self) -> None:
        self._cancelled.set()

    def give_up(self, why: str) -> None:
        self.cancel()
        self.grade, self.progress, self.why_ungraded = None, None, why

    def _work(
        self, worker: Background, on_best: Callable[[Best | None], object]
    ) -> Callable[[], object]:
        """In the thread, on a parse of its own: a program's caches are not for sharing."""
        from esotui.puzzles.bests import read_bests, record_best
        from esotui.puzzles.grader import Cancelled, grade

        loaded = self._screen.bench.parse(Source(self.source.text, self.source.name))
        if loaded.program is None:
            return partial(self.give_up, "not graded: it has errors")
        progress, cancelled = partial(self._report, worker), self._cancelled.is_set
        try:
            result = grade(self._puzzle, loaded.program, progress=progress, cancelled=cancelled)
        except Cancelled:
            return lambda: None
        except UsageError as error:
            return partial(self.give_up, str(error))
        store = self._screen.host.store
        is_best = record_best(store, result, loaded)
        best = read_bests(store).get(self._puzzle.id)

        def finish() -> None:
            if cancelled():
                return
            self.grade, self.progress = result, None
            on_best(best)
            if is_best:
                news = f"Solved! Your new best, {grouped(result.cost)}, is saved with its source."
                self._screen.say(news, "bold good")

        return finish

    def _report(self, worker: Background, done: int, total: int) -> None:
        def show() -> None:
            if self.progress:
                self.progress = done, total

        if monotonic() > self._next_report:
            self._next_report = monotonic() + _PROGRESS_SECONDS
            worker.post(show)
