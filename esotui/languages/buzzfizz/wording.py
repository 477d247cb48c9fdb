"""The next BuzzFizz step, in words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from esotui.core.machine import Fault, NeedInput
from esotui.core.numbers import brief
from esotui.core.text import shorten
from esotui.languages.buzzfizz.commands import Action, Line, Operand, divides

if TYPE_CHECKING:
    from esotui.languages.buzzfizz.machine import Attempt


def describe(line: Line, attempt: Attempt) -> str:
    try:
        return _outcome(line, attempt)
    except NeedInput as need:
        return f"read {need.wanted}"
    except Fault as fault:
        return f"fail: {fault.message}"


def _outcome(line: Line, attempt: Attempt) -> str:
    def shown(operand: Operand) -> str:
        value = brief(attempt.value(operand))
        return value if isinstance(operand, int) else f"{operand} ({value})"

    facts: list[str] = []
    flag, met_an_else, goes_ahead = attempt.else_flag, False, True
    for test in line.conditions:
        if test is None:
            met_an_else, goes_ahead = True, flag
            facts.append(f"the else flag is {'set' if flag else 'clear'}")
        else:
            goes_ahead = divides(attempt.value(test.divisor), attempt.value(test.dividend))
            verb = "divides" if goes_ahead else "does not divide"
            facts.append(f"{shown(test.divisor)} {verb} {shown(test.dividend)}")
            flag = flag and not goes_ahead
        if not goes_ahead:
            break
    deeds: list[str] = []
    if not flag and not (goes_ahead and line.action is Action.LOOP):
        if met_an_else:
            deeds.append("set the else flag")
        elif goes_ahead or len(facts) > 1:
            deeds += ["clear the else flag"] * bool(facts)
    if not goes_ahead:
        deeds.insert(0, "skip the command")
    elif line.action is not Action.NOTHING:
        deeds.append(
            _action(line, attempt, shown(line.operand) if line.action is Action.PRINT else "")
        )
    done = " and ".join(deeds) or "do nothing"
    return f"{' and '.join(facts[-3:])}, so {done}" if facts else done


def _action(line: Line, attempt: Attempt, printed: str) -> str:
    match line.action:
        case Action.INCREMENT:
            return f"add 1 to {line.operand}, making {brief(attempt.value(line.operand) + 1)}"
        case Action.PRINT:
            return f"print {printed}"
        case Action.PRINT_TEXT:
            return f'print "{repr(shorten(str(line.operand), 40))[1:-1]}"'
        case Action.CLEAR:
            return f"make {line.operand} unset"
        case _:
            return "go back to the first line"
