"""Finding the latest earlier stop, by replaying ever longer stretches of the past."""

from collections import deque
from collections.abc import Generator, Sequence
from itertools import groupby

from esotui.debugger.lookout import Hit, Lookout, honoured
from esotui.debugger.stops import Stop
from esotui.debugger.timeline import Timeline

_FIRST_STRETCH = 256
_GROWTH = 4

_Found = tuple[int, Hit]


def latest_stop(
    timeline: Timeline, stops: Sequence[Stop]
) -> Generator[None, object, tuple[int, list[Hit]]]:
    """The step to go back to, and what stops there: step 0 and nothing, if nothing does."""
    end, length = timeline.head.state.steps, _FIRST_STRETCH
    while end > 0 and any(stop.active for stop in stops):
        start = max(end - length, 0)
        found = yield from _scan(timeline, stops, start, end)
        found.sort(key=lambda entry: -entry[0])
        for step, entries in groupby(found, key=lambda entry: entry[0]):
            if hits := honoured(hit for _, hit in entries):
                return step, hits
        end, length = start, length * _GROWTH
    return 0, []


def _scan(
    timeline: Timeline, stops: Sequence[Stop], start: int, end: int
) -> Generator[None, object, list[_Found]]:
    """Each stop's last hits from `start` to just before `end`: enough to outlast its ignoring."""
    head = yield from timeline.replay(start)
    lookout = Lookout(stops, head.machine)
    found: dict[Stop, deque[_Found]] = {}

    def note(step: int, hits: list[Hit]) -> None:
        for hit in hits:
            latest = found.setdefault(hit.stop, deque())
            latest.append((step, hit))
            if len(latest) > hit.stop.ignore + 1:
                latest.popleft()

    while head.state.steps < end:
        note(head.state.steps, lookout.arrivals())
        timeline.advance(head, end, lookout.guard)
        note(head.state.steps - 1, lookout.changes())  # just before the step that made the change
        yield
    return [entry for latest in found.values() for entry in latest]
