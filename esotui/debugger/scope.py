"""What the names in an expression mean."""

from typing import NamedTuple

from esotui.core.machine import AnyMachine, Key

EVERYWHERE = ("step", "line", "col")
"""The names that every language has."""


class Reads:
    """The parts of the state that an evaluation looked at."""

    def __init__(self) -> None:
        self.names: set[str] = set()
        self.cells: set[tuple[int, int]] = set()
        self.position = False
        """Whether it looked at a name that any step may change."""


class Scope(NamedTuple):
    machine: AnyMachine
    reads: Reads | None = None

    def name(self, name: str) -> int | None:
        if self.reads:
            for key in self.machine.stored_in(name):
                self._note(self.reads, key)
        return self.machine.get(name)

    def cell(self, address: int) -> int | None:
        value = self.machine.get(address)
        if self.reads:
            self._note(self.reads, address)
        return value

    def bits(self, start: int, stop: int) -> int:
        value = self.machine.get_range(start, stop)
        if self.reads:
            self.reads.cells.add((start, stop))
        return value

    def position(self, name: str) -> int | None:
        if self.reads:
            self.reads.position = True
        if name == "step":
            return int(self.machine.state.steps)
        place = self.machine.place()
        return place and (place.line if name == "line" else place.column)

    @staticmethod
    def _note(reads: Reads, key: Key) -> None:
        if isinstance(key, str):
            reads.names.add(key)
        else:
            reads.cells.add((key, key + 1))


class Write(NamedTuple):
    """A change to the state, with its place and value worked out, so that it can be replayed."""

    target: Key | tuple[int, int]
    value: int | None

    def apply(self, machine: AnyMachine) -> None:
        if isinstance(self.target, tuple):
            machine.put_range(*self.target, self.value or 0)
        else:
            machine.put(self.target, self.value)
