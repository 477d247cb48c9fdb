"""B-ZAR's grid and compass."""

from typing import NamedTuple

RIGHT, DOWN, LEFT, UP = range(4)
ARROWS = {">": RIGHT, "V": DOWN, "<": LEFT, "^": UP}
FACING = {**ARROWS, "S": RIGHT}
HEADINGS = ("right", "down", "left", "up")
OFFSETS = ((1, 0), (0, 1), (-1, 0), (0, -1))
INTEGERS = 8


def sign(number: int) -> int:
    return (number > 0) - (number < 0)


class Grid(NamedTuple):
    """The smallest rectangle around the commands. x and y count from its top left corner."""

    rows: list[str]
    """In capitals, with plain spaces, and possibly shorter than the width."""
    width: int
    first_line: int
    first_column: int
    start: tuple[int, int]

    def contains(self, x: int, y: int) -> bool:
        return 0 <= x < self.width and 0 <= y < len(self.rows)

    def cell(self, x: int, y: int) -> str:
        return self.rows[y][x : x + 1] or " "

    def site(self, x: int, y: int) -> int:
        return y * self.width + x
