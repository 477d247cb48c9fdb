"""Work in a thread, of which only the latest request matters."""

import threading
from collections.abc import Callable

from esotui.tui.screens.paned import PanedScreen

Work = Callable[[], Callable[[], object]]
"""Runs in the thread, and returns what to do with its result on the screen."""


class Background:
    def __init__(self, screen: PanedScreen) -> None:
        self.busy = False
        self._screen = screen
        self._waiting: tuple[Work, float] | None = None
        self._superseded = threading.Event()

    def request(self, work: Work, delay: float = 0) -> None:
        """The work is dropped if another request comes within `delay` seconds."""
        self._waiting = work, delay
        self._superseded.set()
        if not self.busy:
            self._start()

    def _start(self) -> None:
        waiting, self._waiting = self._waiting, None
        self.busy = waiting is not None
        if waiting:  # a daemon, so that quitting need not wait for it
            self._superseded.clear()
            threading.Thread(target=self._run, args=waiting, daemon=True).start()

    def _run(self, work: Work, delay: float) -> None:
        try:
            finish = _nothing if self._superseded.wait(delay) else work()
        except Exception as error:
            finish = _raising(error)
        self.post(lambda: self._finish(finish))

    def _finish(self, finish: Callable[[], object]) -> None:
        self._start()
        finish()

    def post(self, action: Callable[[], object]) -> None:
        """Do something on the screen, from the thread."""
        try:
            self._screen.call_later(self._screen.guarded, action)
        except RuntimeError:  # the app has ended
            self.busy = False


def _nothing() -> None:
    pass


def _raising(error: Exception) -> Callable[[], None]:
    def fail() -> None:
        raise error

    return fail
