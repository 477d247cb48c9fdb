"""A position in a Buzz program's expansion: the stack of calls and repeats that leads there."""

from bisect import bisect_right
from collections.abc import Iterator

from esotui.languages.buzz.items import Block, Item


class Frame:
    """One item on the way down to an operation."""

    __slots__ = ("block", "index", "round", "start")

    def __init__(self, block: Block, index: int, start: int) -> None:
        self.block = block
        self.index = index
        self.start = start
        """The step at which the item began."""
        self.round = 0
        """How many times a repeat has already run its block."""

    @property
    def item(self) -> Item:
        return self.block.items[self.index]

    @property
    def end(self) -> int:
        return self.start + self.item.length


class Position:
    """Moves to any step, at a cost that follows how much of the stack changes."""

    def __init__(self, main: Block) -> None:
        self._main = main
        self._frames: list[Frame] = []

    def at(self, step: int) -> list[Frame]:
        """The stack before a step, outermost first. It is good until the next call."""
        frames = self._frames
        while frames and not frames[-1].start <= step < frames[-1].end:
            frames.pop()
        if not frames:
            self._enter(self._main, 0, step)
        while block := frames[-1].item.block:
            frame = frames[-1]
            frame.round = (step - frame.start) // block.length
            self._enter(block, frame.start + frame.round * block.length, step)
        return frames

    def _enter(self, block: Block, start: int, step: int) -> None:
        index = bisect_right(block.starts, step - start) - 1
        self._frames.append(Frame(block, index, start + block.starts[index]))

    def entered(self, step: int) -> Iterator[Frame]:
        """The items that begin with a step, innermost first."""
        for frame in reversed(self.at(step)):
            if frame.start < step:
                return
            yield frame
