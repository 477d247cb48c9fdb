"""Buzz's items as the kernel takes them: see `Item` and `Task` in kernel.h."""

from array import array
from collections.abc import Sequence

from esotui.languages.buzz.items import Block, Item, Items
from esotui.languages.buzz.position import Frame
from esotui.languages.woodpecker.operations import STOP, pack

_NONE = (1 << 64) - 1


class Lowered:
    """Whatever expands to a run of one move is merged, unless a barrier lies within it."""

    def __init__(self, items: Items, barriers: frozenset[int]) -> None:
        self.code = array("Q", bytes(24 * len(items.by_site)))
        self._depth = items.main.depth
        self._barred_blocks: set[Block] = set()
        for block in items.blocks:
            self._lower(block, barriers)

    def move_within(self, item: Item) -> int | None:
        """The move that an item is a run of, if it can be made in one go once entered."""
        return None if item.block in self._barred_blocks else item.move

    def _lower(self, block: Block, barriers: frozenset[int]) -> None:
        following = _NONE
        run_move, run_length, after_run = None, 0, _NONE
        for item in reversed(block.items):
            barred = item.site in barriers
            if barred or item.block in self._barred_blocks:
                self._barred_blocks.add(block)
            move = None if barred else self.move_within(item)
            if move is None or move != run_move:
                run_move, run_length, after_run = move, 0, following
            run_length += item.length
            if move is None:
                word = pack(STOP if barred else item.operation, item.times)
            else:
                word = pack(move, min(run_length, (1 << 60) - 1))  # more is in no program's reach
            body = self._entry(item.block) if item.block else _NONE
            self.code[3 * item.site : 3 * item.site + 3] = array("Q", (word, body, after_run))
            following = item.site

    def _entry(self, block: Block) -> int:
        return (block if block in self._barred_blocks else block.core).items[0].site

    def tasks(self, frames: Sequence[Frame]) -> tuple["array[int]", int]:
        """What is left of the program, and the number of tasks. The last is done first."""
        tasks = array("Q")
        for frame in frames:
            item, siblings = frame.item, frame.block.items
            if not item.block:
                tasks.extend((item.site, 1))
                break
            if frame.index + 1 < len(siblings):
                tasks.extend((siblings[frame.index + 1].site, 1))
            if rounds := item.times - frame.round - 1:
                tasks.extend((self._entry(item.block), rounds))
        count = len(tasks) // 2
        tasks.frombytes(bytes(16 * (2 * self._depth + 2 - count)))
        return tasks, count
