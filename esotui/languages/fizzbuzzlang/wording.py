"""The next FizzBuzzLang step, in words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from esotui.core.machine import Fault, NeedInput
from esotui.core.numbers import brief
from esotui.core.text import quoted
from esotui.languages.fizzbuzzlang.statements import Op

if TYPE_CHECKING:
    from esotui.languages.fizzbuzzlang.machine import FizzBuzzLangMachine


def describe(machine: FizzBuzzLangMachine) -> str:
    ptr, cur = machine.get("ptr"), brief(machine.get("cur"))
    try:
        statement = machine.statement()
        if statement.op is Op.PRINT_NUMBER:  # converting a huge number in full would be slow
            address = machine.get(statement.location or "ptr")
            return f"print cell {address} as a number: {brief(machine.get(address))}"
        effect = machine.effect(statement)
    except NeedInput:
        return f"read a line of input into cell {ptr}"
    except Fault as fault:
        return f"fail: {fault.message}"
    location, label = statement.location, quoted(statement.label)
    address = machine.get(location or "ptr")
    amount = f"*{location} ({brief(machine.get(address))})" if location else "1"
    result = brief(effect.values.get(ptr))
    match statement.op:
        case Op.RIGHT:
            return f"move the pointer right, to cell {ptr + 1}"
        case Op.LEFT:
            return f"move the pointer left, to cell {ptr - 1}" if ptr else "stay at cell 0"
        case Op.COPY:
            return f"copy {cur} to cell {ptr + 1}, and move there"
        case Op.ADD:
            return f"add {amount} to cell {ptr}: {cur} becomes {result}"
        case Op.SUBTRACT:
            return f"subtract {amount} from cell {ptr}: {cur} becomes {result}"
        case Op.MODULUS:
            dividend, divisor = map(brief, machine.modulus_operands(statement))
            stored = f"put {dividend} mod {divisor} = {brief(effect.values[ptr + 1])}"
            return f"{stored} in cell {ptr + 1}" + ", and move there" * machine.program.fbi
        case Op.STORE:
            return f"store the pointer ({ptr}) in {location}"
        case Op.RECALL:
            return f"move the pointer to the address in {location}, cell {address}"
        case Op.PRINT_CHARACTER:
            return f"print cell {address} ({ord(effect.output)}) as a character: {effect.output!r}"
        case Op.READ:
            return f"read {result} from the input into cell {ptr}"
        case Op.SET:
            return f"set cell {ptr} to {result}"
        case Op.LABEL:
            return f"pass the label {label}"
        case Op.JUMP_UNLESS_ZERO | Op.JUMP_IF_ZERO:
            return f"cell {ptr} is {cur}, so {'' if effect.jumps else 'do not '}jump to {label}"
        case Op.JUMP:
            return f"jump to {label}"
        case _:
            return "end the program"
