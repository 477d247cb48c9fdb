"""Running a program straight through, with no history and no screen."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from io import StringIO
from typing import Literal, NamedTuple

from esotui.core.diagnostics import Diagnostic
from esotui.core.errors import UsageError
from esotui.core.machine import AnyMachine, Endless, Fault, Guard, NeedInput, Step
from esotui.core.program import Program
from esotui.core.reading import with_plain_line_ends
from esotui.core.source import Place
from esotui.languages.loading import Loaded, load

Status = Literal["halted", "invalid", "error", "step-limit", "endless"]

OUT_OF_MEMORY = Fault("the program has run out of memory", "stop it earlier with --max-steps")


class Outcome(NamedTuple):
    status: Status
    error: Diagnostic | None = None


class Result(NamedTuple):
    """How a run ended. The first five fields are those of `esotui run --json`."""

    status: Status
    steps: int
    output: str
    values: dict[str, int | None]
    error: Diagnostic | None
    warnings: tuple[Diagnostic, ...]


def run(
    path: str | os.PathLike[str],
    *,
    lang: str | None = None,
    dialect: str | None = None,
    inputs: Iterable[str] = (),
    settings: Iterable[str] = (),
    max_steps: int | None = None,
    expressions: Iterable[str] = (),
) -> Result:
    """Run a file as `esotui run` does.

    The last four arguments are `--input`, `--set`, `--max-steps` and `--print`.
    Raises UsageError where the command would exit with 2.
    """
    loaded = load(os.fspath(path), lang, dialect)
    return run_loaded(loaded, input_lines(inputs), settings, max_steps, list(expressions))


def run_loaded(
    loaded: Loaded,
    lines: Iterator[str],
    settings: Iterable[str] = (),
    max_steps: int | None = None,
    expressions: Sequence[str] = (),
) -> Result:
    warnings = tuple(sorted(loaded.report.warnings))
    if loaded.program is None:
        return Result("invalid", 0, "", {}, min(loaded.report.errors), warnings)
    machine = start(loaded.program, settings)
    values = prepare_values(machine, expressions)
    printed = StringIO(newline="")
    status, error = execute(machine, lines, printed.write, max_steps)
    return Result(status, machine.state.steps, printed.getvalue(), values(), error, warnings)


def start(program: Program, settings: Iterable[str]) -> AnyMachine:
    """A machine at step 0, with starting values such as `v1=-5`."""
    machine = program.start()
    for setting in settings:
        from esotui.debugger.expressions import parse_assignment

        parse_assignment(setting, machine).apply(machine)
    return machine


def prepare_values(
    machine: AnyMachine, texts: Sequence[str]
) -> Callable[[], dict[str, int | None]]:
    """Parses now, so that a typo shows before a long run, and evaluates later."""
    if not texts:
        return dict
    from esotui.debugger.expressions import parse_expression

    expressions = [parse_expression(text, machine) for text in texts]
    return lambda: {expression.text: expression.value(machine) for expression in expressions}


def input_lines(texts: Iterable[str]) -> Iterator[str]:
    """Each text is a line, or several if it has line ends within it."""
    for text in texts:
        yield from with_plain_line_ends(text).removesuffix("\n").split("\n")


def execute(
    machine: AnyMachine,
    lines: Iterator[str],
    write: Callable[[str], object],
    max_steps: int | None = None,
    each_step: Callable[[Step], object] | None = None,
) -> Outcome:
    """Run to the end. `write` is called every few milliseconds, if only with nothing."""
    if max_steps is not None and max_steps < 0:
        raise UsageError("the step limit can't be negative")
    if max_steps is None and (obstacle := machine.obstacle_to_finishing()):
        return Outcome("error", diagnose(machine, obstacle))
    state, steps, no_guard = machine.state, machine.steps(), Guard()
    while not state.halted:
        if state.steps == max_steps:
            return Outcome("step-limit")
        try:
            before = state.steps
            printed = "" if each_step else machine.sprint(max_steps, no_guard)
            if state.steps == before:
                step = next(steps)
                printed = step.output
                if each_step:
                    each_step(step)
        except NeedInput as need:
            line = next(lines, None)
            if line is None:
                return Outcome("error", diagnose(machine, need))
            machine.inbox.forget_before(state.inputs_taken)
            machine.feed(line)
            steps = machine.steps()
        except Fault as fault:
            return Outcome("error", diagnose(machine, fault))
        except MemoryError:
            return Outcome("error", diagnose(machine, OUT_OF_MEMORY))
        except Endless:
            return Outcome("endless")
        else:
            write(printed)
    return Outcome("halted")


def diagnose(machine: AnyMachine, fault: Fault) -> Diagnostic:
    return Diagnostic("error", *(machine.place() or Place(1)), fault.message, fault.hint)
