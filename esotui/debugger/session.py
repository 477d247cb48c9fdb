"""The debugger's operations. Keys, the palette and the console all come here.

A move is a *job*: a generator that yields every few milliseconds, so that its driver can draw,
or drop it to pause. When it yields `NeedInput`, the driver sends a line, or None if there is none.
"""

from collections.abc import Callable, Generator, Iterable, Sequence
from typing import Literal, NamedTuple, TypeVar

from esotui.core.diagnostics import Diagnostic
from esotui.core.errors import UsageError
from esotui.core.machine import AnyMachine, BadInput, Endless, Fault, Goal, NeedInput
from esotui.core.program import Program
from esotui.debugger.expressions import parse_assignment
from esotui.debugger.headless import OUT_OF_MEMORY, diagnose, input_lines, start
from esotui.debugger.lookout import Hit, Lookout, honoured
from esotui.debugger.reverse import latest_stop
from esotui.debugger.stops import Stops
from esotui.debugger.timeline import RECENT, Timeline

T = TypeVar("T")
Job = Generator[NeedInput | None, str | None, T]

Reason = Literal["paused", "stop", "halted", "error", "bad input", "endless", "step-limit"]


class Rest(NamedTuple):
    """Why the program is not moving."""

    reason: Reason = "paused"
    text: str = "paused"
    error: Diagnostic | None = None
    cycle: frozenset[int] = frozenset()
    """The sites of a loop that never ends."""


class Setup(NamedTuple):
    """What a restart keeps: `--set`, `--input` and `--max-steps`."""

    settings: Sequence[str] = ()
    inputs: Sequence[str] = ()
    max_steps: int | None = None


class Session:
    """One program under the debugger."""

    def __init__(self, program: Program, setup: Setup, stops: Stops | None = None) -> None:
        self.program = program
        self.setup = setup
        self.restart()
        self.stops = Stops() if stops is None else stops
        self.stops.bind(program)

    @property
    def machine(self) -> AnyMachine:
        return self.timeline.head.machine

    @property
    def steps(self) -> int:
        return self.timeline.head.state.steps

    def restart(self) -> None:
        machine = start(self.program, self.setup.settings)
        for line in input_lines(self.setup.inputs):
            machine.feed(line)
        self.timeline = Timeline(machine)
        self.rest = self._plain_rest()

    def assign(self, text: str) -> None:
        """`NAME = EXPR`."""
        self.timeline.edit(parse_assignment(text, self.machine))
        self.rest = self._plain_rest()

    # Moves

    def step(self, count: int = 1) -> Job[Rest]:
        return self.goto(self.steps + count)

    def back(self, count: int = 1) -> Job[Rest]:
        return self.goto(max(self.steps - count, 0))

    def goto(self, step: int) -> Job[Rest]:
        timeline = self.timeline
        known = min(step, timeline.horizon)
        if known < self.steps or timeline.checkpoints.latest(known - RECENT).step > self.steps:
            timeline.head = yield from timeline.replay(known)
        return (yield from self._forward(Goal(step), heed_stops=False))

    def resume(self, most_steps: int | None = None) -> Job[Rest]:
        return self._forward(Goal(None if most_steps is None else self.steps + most_steps))

    def step_over(self) -> Job[Rest]:
        return self._forward(self.machine.goal_over())

    def finish(self) -> Job[Rest]:
        goal = self.machine.goal_out()
        if goal is None:
            return self._rest_at(self.rest._replace(text="not inside a call or a repeat"))
        return (yield from self._forward(goal))

    def run_to(self, line: int, column: int | None = None) -> Job[Rest]:
        site = self.program.site_from(line, column)
        if site is None:
            raise UsageError(f"there is no instruction at or after line {line}")
        return self._forward(Goal(sites=frozenset([site])))

    def reverse(self, stops: Stops | None = None) -> Job[Rest]:
        """Back to the latest earlier stop: of the session's own, or of these instead."""
        chosen = list(self.stops if stops is None else stops)
        step, hits = yield from latest_stop(self.timeline, chosen)
        self.timeline.head = yield from self.timeline.replay(step)
        return self._rest_at(_stopped(hits) if hits else self._plain_rest())

    def recall(self) -> Job[None]:
        """Learn the last steps one by one, if a sprint took them, for a screen to show."""
        head = self.timeline.head
        if len(head.recent) < min(RECENT, self.steps):
            head.recent = (yield from self.timeline.replay(self.steps)).recent

    def _forward(self, goal: Goal, heed_stops: bool = True) -> Job[Rest]:
        head, machine = self.timeline.head, self.machine
        ends = [end for end in (goal.step, self.setup.max_steps) if end is not None]
        limit = min(ends, default=None)
        lookout, version = None, self.stops.version
        self.rest = Rest()
        while not head.state.halted and (limit is None or head.state.steps < limit):
            if lookout is None or version != self.stops.version:
                version = self.stops.version
                lookout = Lookout(self.stops if heed_stops else (), machine, goal.sites)
            try:
                self.timeline.advance(head, limit, lookout.guard)
            except NeedInput as need:
                line = yield need
                if line is None:
                    return self._failed(need)
                machine.feed(line)
                continue
            except Fault as fault:
                return self._failed(fault)
            except MemoryError:
                return self._failed(OUT_OF_MEMORY)
            except Endless as endless:
                return self._rest_at(Rest("endless", str(endless), cycle=endless.cycle))
            if hits := honoured(lookout.changes() + lookout.arrivals()):
                return self._rest_at(_stopped(hits))
            if goal.sites and not goal.sites.isdisjoint(machine.sites()):
                break
            yield None
        return self._rest_at(self._plain_rest())

    def _failed(self, fault: Fault) -> Rest:
        error = diagnose(self.machine, fault)
        if isinstance(fault, BadInput):
            self.machine.inbox.discard(fault.index)  # so that the next try asks again
            return self._rest_at(Rest("bad input", f"error: {fault.message}", error))
        return self._rest_at(Rest("error", f"error: {fault.message}", error))

    def _plain_rest(self) -> Rest:
        if self.timeline.head.state.halted:
            return Rest("halted", "finished")
        if self.steps == self.setup.max_steps:
            return Rest("step-limit", "stopped by --max-steps")
        return Rest("paused", "paused" if self.steps else "at the start")

    def _rest_at(self, rest: Rest) -> Rest:
        self.rest = rest
        return rest


def _stopped(hits: Iterable[Hit]) -> Rest:
    reasons = (
        f"{hit.stop.kind} {hit.stop.id}".removesuffix(" 0") + (hit.detail and f", {hit.detail}")
        for hit in hits
    )
    return Rest("stop", "paused at " + " and ".join(reasons))


def complete(job: Job[T], read_line: Callable[[], str | None] = lambda: None) -> T:
    """Drive a job to its end."""
    try:
        need = next(job)
        while True:
            need = job.send(read_line() if need else None)
    except StopIteration as done:
        result: T = done.value
        return result
