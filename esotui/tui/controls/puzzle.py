"""The puzzle that the open file solves: grading it, and loading its cases."""

from __future__ import annotations

import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from time import monotonic
from typing import TYPE_CHECKING

from esotui.core.errors import UsageError
from esotui.core.numbers import grouped
from esotui.core.source import Source
from esotui.debugger.session import Setup
from esotui.tui.background import Background
from esotui.tui.controls.control import Control
from esotui.tui.prompt import Prompt, complete_path
from esotui.tui.views.view import Goalposts

if TYPE_CHECKING:
    from esotui.puzzles.bests import Best
    from esotui.puzzles.grader import Grade
    from esotui.puzzles.model import Case, Puzzle
    from esotui.tui.screens.debugger import DebuggerScreen

_PROGRESS_SECONDS = 0.1


class PuzzleControl(Control):
    def __init__(self, screen: DebuggerScreen) -> None:
        super().__init__(screen)
        self.puzzle: Puzzle | None = None
        self.grade: Grade | None = None
        self.best: Best | None = None
        self.progress: tuple[int, int] | None = None
        self.why_ungraded = ""
        self.grader = Background(screen)
        self._cancelled = threading.Event()
        self._graded_text: str | None = None
        self._case: tuple[object, Case | None] = None, None

    @property
    def id(self) -> str | None:
        return self.puzzle.id if self.puzzle else None

    def attach(self, puzzle: Puzzle | None) -> None:
        from esotui.puzzles.bests import read_bests
        from esotui.puzzles.catalogue import check_language

        if puzzle:
            check_language(puzzle, self.bench.loaded)
        self.cancel()
        self.puzzle, self.grade, self._graded_text, self._case = puzzle, None, None, (None, None)
        self.best = read_bests(self.screen.host.store).get(puzzle.id) if puzzle else None
        self.screen.set_class(puzzle is not None, "-puzzle")
        self.screen.show(self.screen.puzzle_pane)
        self.regrade()

    def attach_by_name(self, name: str) -> None:
        from esotui.puzzles.catalogue import find_puzzle

        self.attach(find_puzzle(name.strip()) if name.strip() else None)
        self.note_solution()

    def note_solution(self) -> None:
        if self.puzzle and self.bench.document.path.is_file():
            self.screen.host.settings.set_solution(self.puzzle.id, self.bench.document.path)

    def show(self) -> None:
        self.screen.activate(self.screen.puzzle_pane) if self.puzzle else self.choose()

    def choose(self) -> None:
        from esotui.puzzles.catalogue import PUZZLES

        ids = [puzzle.id for puzzle in PUZZLES if self.bench.language.name in puzzle.languages]

        def complete(text: str) -> list[str]:
            return [each for each in ids if each.startswith(text)] or complete_path(text)

        self.screen.say(f"Tab completes: {', '.join([*ids, 'or a TOML file'])}", "muted")
        self.screen.ask(Prompt("puzzle:", self.attach_by_name, complete=complete))

    # Cases

    @property
    def case(self) -> Case | None:
        """The case that the run on the screen started from."""
        session = self.bench.session
        if not (self.puzzle and session):
            return None
        origin = session.timeline.checkpoints.latest(0).state
        if self._case[0] is not origin:
            self._case = origin, self.puzzle.case_for(session.machine.resumed(origin))
        return self._case[1]

    def goalposts(self) -> Goalposts:
        expected = self.case and self.case.expected
        fields = self.puzzle.fields if self.puzzle else ()
        return Goalposts(fields, expected if isinstance(expected, int) else None)

    def load(self, case: Case) -> None:
        if self.screen.editor.active:
            self.screen.editor.leave()
        self.screen.moves.halt()
        self.bench.start_with(Setup(case.settings, case.inputs))
        self.screen.moves.follow()
        self.screen.activate(self.screen.source)
        self.screen.say(
            f"loaded {case.label}; s steps, c runs"
            + ", l finds a wrong bit" * bool(self.goalposts().fields)
        )

    def type_case(self) -> None:
        puzzle = self._require_puzzle()
        self.screen.ask(
            Prompt(f"case, {puzzle.case_prompt}:", lambda text: self.load(puzzle.typed_case(text)))
        )

    def restore_best(self) -> None:
        self._require_puzzle()
        if self.best is None:
            raise UsageError("no solution of this puzzle has passed yet")
        if self.best.language != self.bench.language.name:
            raise UsageError(
                f"your best is in another language, and saved as {self.best.source_file}"
            )
        self.screen.files.take_text(
            self.best.source, "your best is back; Ctrl-Z in the editor undoes this"
        )

    def _require_puzzle(self) -> Puzzle:
        if self.puzzle is None:
            raise UsageError("this file has no puzzle; p chooses one")
        return self.puzzle

    # Grading

    def grade_or_cancel(self) -> None:
        self._require_puzzle()
        self._graded_text = None
        if self.progress:
            self.cancel()
            self.grade, self.why_ungraded = None, "cancelled; G grades"
        else:
            self.regrade()

    def cancel(self) -> None:
        self._cancelled.set()
        self.progress = None

    def regrade(self) -> None:
        checked = self.bench.checked
        if self.puzzle is None or checked.source.text == self._graded_text:
            return
        self.cancel()
        self._graded_text = checked.source.text
        if checked.program is None:
            self.grade, self.why_ungraded = None, "it has errors"
            return
        self._cancelled, self.progress = threading.Event(), (0, self.puzzle.case_count)
        self.grader.request(partial(self._grade, self.puzzle, checked.source, self._cancelled))

    def _grade(
        self, puzzle: Puzzle, source: Source, cancelled: threading.Event
    ) -> Callable[[], object]:
        """In the thread, on a parse of its own: a program's caches are not for sharing."""
        from esotui.puzzles.bests import read_bests, record_best
        from esotui.puzzles.grader import Cancelled, grade

        shown = monotonic()

        def progress(done: int, total: int) -> None:
            nonlocal shown
            if monotonic() > shown + _PROGRESS_SECONDS:
                shown = monotonic()
                self.grader.post(partial(self._show_progress, cancelled, done, total))

        loaded, store = self.bench.parse(Source(source.text, source.name)), self.screen.host.store
        with suppress(Cancelled):
            try:
                result = (
                    grade(puzzle, loaded.program, progress=progress, cancelled=cancelled.is_set)
                    if loaded.program
                    else None
                )
            except UsageError as error:
                return partial(self._show_refusal, cancelled, str(error))
            is_best = bool(result and record_best(store, result, loaded))
            return partial(
                self._show_grade, cancelled, result, read_bests(store).get(puzzle.id), is_best
            )
        return tuple

    def _show_progress(self, cancelled: threading.Event, done: int, total: int) -> None:
        if self.progress and not cancelled.is_set():
            self.progress = done, total

    def _show_refusal(self, cancelled: threading.Event, why: str) -> None:
        if not cancelled.is_set():
            self.grade, self.progress, self.why_ungraded = None, None, why

    def _show_grade(
        self, cancelled: threading.Event, grade: Grade | None, best: Best | None, is_best: bool
    ) -> None:
        if cancelled.is_set():
            return
        self.grade, self.best, self.progress = grade, best, None
        self.screen.puzzle_pane.select(0)
        if is_best and best:
            self.screen.say(
                f"Solved, with a new best of {grouped(best.cost)}. It is saved with its source.",
                "bold good",
            )
