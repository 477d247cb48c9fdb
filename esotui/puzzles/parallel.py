"""Sharing work among the cores, for work that lets go of the GIL."""

import os
from collections.abc import Callable, Sequence
from threading import Event, Thread
from typing import TypeVar

_POLL_SECONDS = 0.02

Item = TypeVar("Item")
Result = TypeVar("Result")


class _Stopped(Exception):
    pass


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def map_in_threads(
    work: Callable[[Item, Callable[[], None]], Result],
    items: Sequence[Item],
    watch: Callable[[int], None],
) -> list[Result]:
    """The results in order. `work` must call its second argument often, so that it can be stopped.

    `watch` gets the number done, in the caller's thread, and may raise to stop everything.
    `concurrent.futures` would take longer to import than a small grade takes.
    """
    results: dict[int, Result] = {}
    failures: list[BaseException] = []
    waiting = iter(list(enumerate(items)))
    stopping = Event()

    def poll() -> None:
        if stopping.is_set():
            raise _Stopped

    def serve() -> None:
        try:
            for index, item in waiting:
                results[index] = work(item, poll)
        except BaseException as error:
            failures.append(error)
            stopping.set()

    threads: list[Thread] = []
    try:
        for _ in range(min(core_count(), len(items))):
            thread = Thread(target=serve, daemon=True)
            thread.start()
            threads.append(thread)
        for thread in threads:
            while thread.is_alive():
                watch(len(results))
                thread.join(_POLL_SECONDS)
    finally:
        stopping.set()
        for thread in threads:
            thread.join()
    if failures:
        raise failures[0]
    return [results[index] for index in range(len(items))]
