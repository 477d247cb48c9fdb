"""Noticing breakpoints and watchpoints as a machine moves forward."""

from collections.abc import Iterable
from typing import NamedTuple

from esotui.core.errors import UsageError
from esotui.core.machine import AnyMachine, Guard
from esotui.core.numbers import brief
from esotui.debugger.scope import Reads
from esotui.debugger.stops import Stop

_Watched = int | str | None
"""A value, or the error that took its place."""


class Hit(NamedTuple):
    stop: Stop
    detail: str = ""


class Lookout:
    def __init__(
        self, stops: Iterable[Stop], machine: AnyMachine, barriers: frozenset[int] = frozenset()
    ) -> None:
        self._machine = machine
        self._breakpoints: dict[int, list[Stop]] = {}
        self._watched: dict[Stop, _Watched] = {}
        for stop in stops:
            if stop.active and stop.site is not None:
                self._breakpoints.setdefault(stop.site, []).append(stop)
            elif stop.active:
                self._watched[stop] = None
        self._sites = barriers.union(self._breakpoints)
        self.guard: Guard | None = Guard(self._sites)
        """What a sprint must not touch; None if every step must be looked at."""
        self.changes()

    def arrivals(self) -> list[Hit]:
        """The breakpoints on the next instruction whose conditions hold."""
        hits: list[Hit] = []
        for site in self._machine.sites() if self._breakpoints else ():
            for stop in self._breakpoints.get(site, ()):
                try:
                    if stop.expression is None or stop.expression.value(self._machine):
                        hits.append(Hit(stop))
                except UsageError as error:
                    hits.append(Hit(stop, f"its condition failed: {error}"))
        return hits

    def changes(self) -> list[Hit]:
        """The watchpoints whose values differ from when this was last asked."""
        if not self._watched:
            return []
        hits: list[Hit] = []
        reads = Reads()
        for stop, old in self._watched.items():
            new: _Watched
            try:
                new = stop.expression and stop.expression.value(self._machine, reads)
            except UsageError:
                new = "an error"
            if new != old:
                self._watched[stop] = new
                hits.append(Hit(stop, f"{stop.text}: {_shown(old)} → {_shown(new)}"))
        # A value can change only through what it was computed from.
        guard = Guard(self._sites, frozenset(reads.names), frozenset(reads.cells))
        self.guard = None if reads.position else guard
        return hits


def _shown(value: _Watched) -> str:
    return value if isinstance(value, str) else brief(value)


def honoured(hits: Iterable[Hit]) -> list[Hit]:
    """Count the hits, and keep those that are not to be ignored."""
    kept = []
    for hit in hits:
        hit.stop.hits += 1
        if hit.stop.ignore:
            hit.stop.ignore -= 1
        else:
            kept.append(hit)
    return kept
