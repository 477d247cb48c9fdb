"""Running the debugger's jobs in slices between frames, so that the screen never freezes."""

from collections import deque
from collections.abc import Callable
from time import perf_counter

from esotui.core.errors import UsageError
from esotui.core.machine import NeedInput
from esotui.debugger.session import Job
from esotui.tui.prompt import Prompt
from esotui.tui.screens.paned import PanedScreen

_SLICE_SECONDS = 0.012
_BREATH_SECONDS = 0.002  # long enough for a key to pass through all of Textual's queues
_FRAME_SECONDS = 0.1
_BRIEF_SECONDS = 0.15


class Driver:
    def __init__(self, screen: PanedScreen, on_refusal: Callable[[], object]) -> None:
        """`on_refusal` is called when the user declines to give input."""
        self.waiting = False
        """Whether the job waits for a line of input."""
        self._screen = screen
        self._on_refusal = on_refusal
        self._jobs: deque[Job[object]] = deque()
        self._line: str | None = None
        self._scheduled = False
        self._started = self._next_frame = 0.0

    @property
    def busy(self) -> bool:
        return bool(self._jobs)

    @property
    def backlog(self) -> int:
        return len(self._jobs)

    @property
    def running(self) -> bool:
        """Whether it has been busy for long enough that the user can tell."""
        return self.busy and not self.waiting and perf_counter() > self._started + _BRIEF_SECONDS

    def submit(self, job: Job[object]) -> None:
        """The first slice runs at once, so a single step is over before this returns."""
        self._jobs.append(job)
        if len(self._jobs) == 1:
            self._started = perf_counter()
            self._next_frame = self._started + _BRIEF_SECONDS
            self._work()

    def drop_jobs(self) -> None:
        jobs, self._jobs, self._line = self._jobs, deque(), None
        for job in jobs:
            job.close()
        if self.waiting:
            self.waiting, self._screen.prompt = False, None

    def _work(self) -> None:
        deadline = perf_counter() + _SLICE_SECONDS
        while self._jobs and not self.waiting:
            line, self._line = self._line, None
            try:
                need = self._jobs[0].send(line)
            except StopIteration:
                self._jobs.popleft()
                continue
            except UsageError:
                self.drop_jobs()
                raise
            if need:
                self._ask(need)
            elif perf_counter() > deadline:
                if not self._scheduled:
                    self._scheduled = True
                    self._screen.set_timer(_BREATH_SECONDS, self._resume)
                return

    def _resume(self) -> None:
        self._scheduled = False
        try:
            self._work()
        except UsageError as error:
            self._screen.say(str(error), "error")
        if not self.busy or self.waiting or perf_counter() > self._next_frame:
            self._screen.redraw()
            self._next_frame = perf_counter() + _FRAME_SECONDS

    def _ask(self, need: NeedInput) -> None:
        def supply(line: str) -> None:
            self.waiting, self._line, self._started = False, line, perf_counter()
            self._work()

        # An error after the line is taken belongs to a later job, and no job waits any more.
        label = f"input, {need.wanted}:"
        self._screen.ask(Prompt(label, supply, cancel=self._on_refusal, allows_correction=False))
        self.waiting = True
