"""Running one case."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from esotui.core.errors import UsageError
from esotui.core.machine import AnyMachine
from esotui.core.numbers import grouped
from esotui.core.program import Program
from esotui.core.text import printable
from esotui.debugger.headless import execute, input_lines, start
from esotui.puzzles.model import Answer, Case, Puzzle
from esotui.puzzles.wording import answer_text, difference

MAX_OUTPUT = 4_000_000
"""Characters. Steps that print ever larger numbers are too slow for a step limit to stop."""

CaseStatus = Literal["halted", "error", "step-limit", "endless", "output-limit"]


class CaseResult(NamedTuple):
    case: Case
    passed: bool
    status: CaseStatus
    actual: Answer
    """None unless the program halted."""
    steps: int
    summary: str
    cut_short: bool = False
    """Whether it stopped at a limit that was lowered because earlier cases had run away."""
    scores: tuple[int, int] | None = None
    """The cost and memory of a whole run on the tape."""


class _TooMuchOutput(Exception):
    pass


class _TooManySteps(Exception):
    pass


class Trial(NamedTuple):
    puzzle: Puzzle
    program: Program
    limit: int
    seeks_proof: bool
    """A machine proves a loop endless only if it knows of no limit, so then we watch its steps."""

    def run(self, case: Case, poll: Callable[[], None]) -> CaseResult:
        """`poll` is called every few milliseconds, and may raise to stop the run."""
        length = self.program.length
        if not self.program.prints and length is not None and length > self.limit:
            # A program on the tape has no jumps and no errors, so there is no need to try.
            summary = f"step limit: it takes {grouped(length)} steps, past {grouped(self.limit)}"
            return _no_answer(case, "step-limit", self.limit, summary)
        machine = None
        try:
            machine = start(self.program, case.settings)
            return self._judge(case, machine, poll)
        except _TooManySteps:
            return self._at_the_limit(case)
        except _TooMuchOutput:
            summary = f"output limit, after {MAX_OUTPUT:,} characters"
            status: CaseStatus = "output-limit"
        except UsageError as error:  # a user's case may name what this program does not have
            status, summary = "error", f"error in the case: {error}"
        return _no_answer(case, status, machine.state.steps if machine else 0, summary)

    def _judge(self, case: Case, machine: AnyMachine, poll: Callable[[], None]) -> CaseResult:
        state = machine.state
        printed: list[str] = []
        room = MAX_OUTPUT

        def write(text: str) -> None:
            nonlocal room
            poll()
            if text:
                printed.append(text)
                room -= len(text)
            if room < 0:
                raise _TooMuchOutput
            if state.steps + (not state.halted) > self.limit:
                raise _TooManySteps

        limit = None if self.seeks_proof else self.limit
        status, error = execute(machine, input_lines(case.inputs), write, limit)
        if error:
            summary = f"error at {error.line}:{error.column}: {error.message}"
            return _no_answer(case, "error", state.steps, summary)
        if status == "endless":
            return _no_answer(case, status, min(state.steps, self.limit), "never ends")
        if status != "halted":
            return self._at_the_limit(case)
        actual = self.puzzle.answer(case, machine, "".join(printed))
        wrong = difference(actual, case.expected)
        summary = wrong or f"gave {answer_text(actual)}"
        scores = (state.cost, state.memory) if machine.has_ranges else None
        return CaseResult(case, not wrong, status, actual, state.steps, summary, scores=scores)

    def _at_the_limit(self, case: Case) -> CaseResult:
        summary = f"step limit, after {grouped(self.limit)} step{'s' * (self.limit != 1)}"
        return _no_answer(case, "step-limit", self.limit, summary)


def _no_answer(case: Case, status: CaseStatus, steps: int, summary: str) -> CaseResult:
    return CaseResult(case, False, status, None, steps, printable(summary))
