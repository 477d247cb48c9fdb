"""Running one case."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from esotui.core.errors import UsageError
from esotui.core.machine import AnyMachine, Endless, Guard
from esotui.core.numbers import grouped
from esotui.core.program import Program
from esotui.core.text import printable
from esotui.debugger.headless import execute, input_lines, start
from esotui.puzzles.model import Answer, Case, Puzzle
from esotui.puzzles.wording import answer_text, difference

MAX_OUTPUT = 4_000_000
"""Characters. Steps that print ever larger numbers are too slow for a step limit to stop."""

_SPRINTS_FOR_A_PROOF = 3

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
    """Whether it stopped at a limit that was lowered because an earlier case had run away."""
    scores: tuple[int, int] | None = None
    """The cost and memory of a whole run on the tape."""


class _TooMuchOutput(Exception):
    pass


class Trial(NamedTuple):
    puzzle: Puzzle
    program: Program
    limit: int
    seeks_proof: bool
    """Whether a case at the limit may be reported as endless, if that can be proved."""

    def run(self, case: Case, poll: Callable[[], None]) -> CaseResult:
        """`poll` is called every few milliseconds, and may raise to stop the run."""
        length = self.program.length
        if not self.program.prints and length is not None and length > self.limit:
            # A program on the tape has no jumps and no errors, so there is no need to try.
            summary = f"step limit: it takes {grouped(length)} steps, past {grouped(self.limit)}"
            return CaseResult(case, False, "step-limit", None, self.limit, summary)
        machine = None
        try:
            machine = start(self.program, case.settings)
            return self._judge(case, machine, poll)
        except _TooMuchOutput:
            summary = f"output limit, after {MAX_OUTPUT:,} characters"
            status: CaseStatus = "output-limit"
        except UsageError as error:  # a user's case may name what this program does not have
            status, summary = "error", printable(f"error in the case: {error}")
        return CaseResult(case, False, status, None, machine.state.steps if machine else 0, summary)

    def _judge(self, case: Case, machine: AnyMachine, poll: Callable[[], None]) -> CaseResult:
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

        status, error = execute(machine, input_lines(case.inputs), write, self.limit)
        state, steps = machine.state, machine.state.steps
        if status == "halted":
            actual = self.puzzle.answer(case, machine, "".join(printed))
            wrong = difference(actual, case.expected)
            summary = wrong or f"gave {answer_text(actual)}"
            scores = (state.cost, state.memory) if machine.has_ranges else None
            return CaseResult(case, not wrong, status, actual, steps, summary, scores=scores)
        if error:
            summary = printable(f"error at {error.line}:{error.column}: {error.message}")
            return CaseResult(case, False, "error", None, steps, summary)
        if self.seeks_proof and _proves_endless(machine):
            return CaseResult(case, False, "endless", None, steps, "never ends")
        summary = f"step limit, after {grouped(steps)} step{'s' * (steps != 1)}"
        return CaseResult(case, False, "step-limit", None, steps, summary)


def _proves_endless(machine: AnyMachine) -> bool:
    """Only a sprint with no limit looks for a proof."""
    try:
        for _ in range(_SPRINTS_FOR_A_PROOF):
            if not machine.state.halted:
                machine.sprint(None, Guard())
    except Endless:
        return True
    return False
