"""A BuzzFizz line: any number of conditions, then one action."""

from enum import Enum, auto
from typing import NamedTuple

from esotui.core.source import Place

Operand = str | int
"""A counter (`$a`), an input constant (`n`), or a number."""


class Test(NamedTuple):
    """`if divisor\\dividend:`"""

    divisor: Operand
    dividend: Operand


ELSE = None
Condition = Test | None


class Action(Enum):
    NOTHING = auto()
    INCREMENT = auto()
    PRINT = auto()
    PRINT_TEXT = auto()
    CLEAR = auto()
    LOOP = auto()


class Line(NamedTuple):
    place: Place
    conditions: tuple[Condition, ...]
    action: Action
    operand: Operand = ""
    """For PRINT_TEXT, the text."""

    def names(self) -> list[str]:
        operands = [operand for test in self.conditions if test for operand in test]
        if self.action in (Action.INCREMENT, Action.PRINT, Action.CLEAR):
            operands.append(self.operand)
        return [operand for operand in operands if isinstance(operand, str)]


def is_counter(operand: Operand) -> bool:
    return isinstance(operand, str) and operand.startswith("$")


def divides(divisor: int, dividend: int) -> bool:
    return dividend % divisor == 0 if divisor else dividend == 0
