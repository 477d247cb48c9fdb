"""Moving through the run: steps, continuing, animation, and time travel."""

from __future__ import annotations

from collections.abc import Callable
from time import perf_counter
from typing import TYPE_CHECKING

from textual.timer import Timer

from esotui.debugger.session import Job, Session
from esotui.tui.controls.control import Control
from esotui.tui.driver import Driver
from esotui.tui.prompt import Prompt

if TYPE_CHECKING:
    from esotui.tui.screens.debugger import DebuggerScreen

SPEEDS = (1, 2, 4, 8, 15, 30, 60, 240, 1200, 12_000, 120_000, 1_200_000)
"""Steps a second."""
_FRAMES_A_SECOND = 30
_MOST_QUEUED = 4  # so that a held key does not run on after it is let go

Move = Callable[[Session], Job[object]]


class Moves(Control):
    def __init__(self, screen: DebuggerScreen) -> None:
        super().__init__(screen)
        self.driver = Driver(screen, self.pause)
        self.speed = 8
        self._animation: Timer | None = None
        self._open_ended = False
        self._set_off = 0.0, 0

    @property
    def animating(self) -> bool:
        return self._animation is not None

    def rate(self) -> int:
        """Steps a second, since this move began."""
        started, steps = self._set_off
        done = self.bench.require_session().steps - steps
        return max(done, 0) * 1000 // max(int((perf_counter() - started) * 1000), 1)

    def step(self) -> None:
        self._unless_moving(lambda session: session.step(), brief=True)

    def back(self) -> None:
        self._unless_moving(lambda session: session.back(), brief=True)

    def over(self) -> None:
        self._unless_moving(Session.step_over)

    def finish(self) -> None:
        self._unless_moving(Session.finish)

    def resume(self) -> None:
        self._unless_moving(Session.resume)

    def reverse(self) -> None:
        self._unless_moving(Session.reverse)

    def to_cursor(self) -> None:
        line, column = self.screen.source.target()
        self._unless_moving(lambda session: session.run_to(line, column))

    def to_step(self) -> None:
        self.bench.require_session()
        self.screen.ask(Prompt("go to step:", lambda text: self.screen.console.run(f"goto {text}")))

    def seek(self, step: int) -> None:
        self.seek_with(lambda session: session.goto(step))

    def seek_with(self, move: Move) -> None:
        """Make a move in place of any that is under way."""
        self.halt()
        self.start(move)

    def restart(self) -> None:
        self.halt()
        self.bench.require_session().restart()
        self.follow()

    def animate(self) -> None:
        self.bench.require_session()
        if self.animating or self.driver.busy:
            self.pause()
        else:
            self._set_animation_timer()
            self._animate_a_frame()

    def faster(self, notches: int = 1) -> None:
        self.speed = SPEEDS[max(min(SPEEDS.index(self.speed) + notches, len(SPEEDS) - 1), 0)]
        if self.animating:
            self._set_animation_timer()
        else:
            self.screen.say(f"Space plays {self.speed:,} steps a second")

    def slower(self) -> None:
        self.faster(-1)

    def halt(self) -> None:
        """Drop whatever is moving the program."""
        self._stop_animation()
        self.driver.drop_jobs()

    def pause(self) -> None:
        moving = self.driver.busy
        self.halt()
        if moving and self.bench.session:
            self.start(lambda session: session.recall(), brief=True)

    def start(self, move: Move, brief: bool = False, retries: bool = True) -> None:
        """Queue a move. With `retries` it is made again after bad input, which asks anew."""
        session = self.bench.require_session()
        self._open_ended = not brief
        self.driver.submit(self._job(session, move, retries))

    def follow(self) -> None:
        """Put the cursor on the next instruction, or at the end on the last one."""
        session = self.bench.current
        if session is None or self.screen.editor.active:
            return
        recent = session.timeline.head.recent
        last = session.program.place_of(recent[-1].site) if recent else None
        if place := session.machine.place() or last:
            self.screen.source.go_to(place.line, place.column)

    def _unless_moving(self, move: Move, brief: bool = False) -> None:
        if self.animating or self.driver.running or (self.driver.busy and self._open_ended):
            self.pause()
        elif self.driver.backlog < _MOST_QUEUED:
            self.start(move, brief)

    def _job(self, session: Session, move: Move, retries: bool) -> Job[None]:
        self._set_off = perf_counter(), session.steps
        printed = session.timeline.head.output.length
        while True:
            before = session.rest
            yield from move(session)
            rest = session.rest
            if not retries or rest is before or rest.reason != "bad input":
                break
            self.screen.say(rest.error.message if rest.error else rest.text, "error")
        if session.rest.reason != "paused":
            self._stop_animation()
        yield from session.recall()
        self.follow()
        if printed != session.timeline.head.output.length:
            self.screen.show_output()

    def _set_animation_timer(self) -> None:
        self._stop_animation()
        interval = 1 / min(self.speed, _FRAMES_A_SECOND)
        self._animation = self.screen.set_interval(
            interval, lambda: self.screen.guarded(self._animate_a_frame)
        )

    def _animate_a_frame(self) -> None:
        if self.animating and not self.driver.busy:
            steps = max(self.speed // _FRAMES_A_SECOND, 1)
            self.start(lambda session: session.resume(steps), brief=True)

    def _stop_animation(self) -> None:
        animation, self._animation = self._animation, None
        if animation:
            animation.stop()
