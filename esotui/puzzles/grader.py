"""Running a solution on all the cases of a puzzle."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from esotui.core.errors import UsageError
from esotui.core.program import Program
from esotui.puzzles.model import Case, Puzzle
from esotui.puzzles.trial import CaseResult, Trial

__all__ = ["Cancelled", "CaseResult", "Grade", "grade"]

_WORTH_THREADS = 50_000
"""In a shorter run on the tape, most of the time goes to Python, which holds the GIL."""

Watch = Callable[[int], None]
"""Takes the number of cases done, and may raise `Cancelled`."""


class Cancelled(Exception):
    """The caller asked for the grade to stop."""


class Grade(NamedTuple):
    puzzle: Puzzle
    results: list[CaseResult]
    cost: int
    memory: int | None
    """The largest memory score of any case, on the tape."""

    @property
    def failed(self) -> int:
        return sum(not result.passed for result in self.results)

    @property
    def passed(self) -> bool:
        return not self.failed

    @property
    def failures(self) -> list[CaseResult]:
        """Smallest first, but those cut short last: they might pass, given the whole limit."""
        failures = (result for result in self.results if not result.passed)
        return sorted(failures, key=lambda result: (result.cut_short, result.case.size))

    @property
    def first_failure(self) -> CaseResult | None:
        return next(iter(self.failures), None)


def grade(
    puzzle: Puzzle,
    program: Program,
    *,
    seed: int = 0,
    cases: int | None = None,
    max_steps: int | None = None,
    progress: Callable[[int, int], None] | None = None,
    cancelled: Callable[[], bool] | None = None,
) -> Grade:
    """`progress` gets the cases done and their total. Both callbacks run in the caller's thread."""
    if cases is not None and cases < 1:
        raise UsageError("a grade needs at least 1 case")
    chosen = puzzle.cases(seed, cases)
    reported = -1

    def watch(done: int) -> None:
        nonlocal reported
        if cancelled and cancelled():
            raise Cancelled
        if progress and done != reported:
            progress(done, len(chosen))
        reported = done

    own_limit = max_steps is None
    limit = puzzle.max_steps if max_steps is None else max_steps
    trial = Trial(puzzle, program, limit, own_limit and _can_prove_loops(program))
    if not program.prints and _WORTH_THREADS <= (program.length or 0) <= limit:
        from esotui.puzzles.parallel import map_in_threads

        results = map_in_threads(trial.run, chosen, watch)
    else:
        results = _in_turn(trial, chosen, watch, rationed=own_limit and program.prints)
    watch(len(results))
    scores = [result.scores for result in results if result.scores]
    cost = scores[0][0] if scores else program.cost  # which would take one more run to count
    return Grade(puzzle, results, cost, max((memory for _, memory in scores), default=None))


def _can_prove_loops(program: Program) -> bool:
    """Sprints in the other languages follow the clock, so only an exact limit is repeatable."""
    if not program.prints:
        return False
    from esotui.languages.bzar.machine import BzarProgram

    return isinstance(program, BzarProgram)


def _in_turn(trial: Trial, cases: Sequence[Case], watch: Watch, rationed: bool) -> list[CaseResult]:
    """If `rationed`, cases that don't end may waste one whole limit, and the rest share another.

    By then the verdict is known, and the quick cases among the rest still get their own.
    """
    results: list[CaseResult] = []
    allowance = trial.puzzle.step_limit(cases[0])
    for case in cases:
        watch(len(results))
        limit = trial.puzzle.step_limit(case) if rationed else trial.limit
        if lowered := rationed and allowance <= 0:
            trial = trial._replace(limit=limit // len(cases), seeks_proof=False)
        else:
            trial = trial._replace(limit=limit)
        result = trial.run(case, lambda: watch(len(results)))
        if lowered and result.status == "step-limit":
            result = result._replace(cut_short=True, summary=f"lowered {result.summary}")
        elif result.status in ("step-limit", "output-limit", "endless"):
            allowance -= result.steps if result.status == "endless" else limit
        results.append(result)
    return results
