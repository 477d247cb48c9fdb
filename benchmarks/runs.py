"""The two ways to run a program to its end with no debugger."""

from collections.abc import Sequence
from typing import NamedTuple

from benchmarks.measuring import expect
from esotui.core.program import Program
from esotui.debugger.headless import execute, start


class Ending(NamedTuple):
    steps: int
    output: str


def plain_run(program: Program, settings: Sequence[str] = ()) -> Ending:
    """As `esotui run` does it."""
    machine = start(program, settings)
    printed: list[str] = []
    expect("the end of a run", execute(machine, iter(()), printed.append).status, "halted")
    return Ending(machine.state.steps, "".join(printed))


def generator_run(program: Program, settings: Sequence[str] = ()) -> Ending:
    """With no fast path."""
    machine = start(program, settings)
    output = "".join(step.output for step in machine.steps() if step.output)
    return Ending(machine.state.steps, output)
