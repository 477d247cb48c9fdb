"""What a program keeps for its fast path, shared by all of its machines."""

from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

T = TypeVar("T")


class SmallCache(Generic[T]):
    """A value for each key. When it is full, it starts afresh."""

    def __init__(self, room: int = 16) -> None:
        self._room = room
        self._values: dict[Hashable, T] = {}

    def get(self, key: Hashable, make: Callable[[], T]) -> T:
        value = self._values.get(key)
        if value is None:
            if len(self._values) >= self._room:
                self._values.clear()
            value = self._values[key] = make()
        return value
