"""BuzzFizz's machine."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from esotui.core.machine import BadInput, Goal, Guard, Heat, Key, Machine, Step, weight, within
from esotui.core.numbers import from_decimal, to_decimal
from esotui.core.program import Program
from esotui.core.source import Place
from esotui.core.text import quoted
from esotui.languages.buzzfizz import wording
from esotui.languages.buzzfizz.commands import Action, Line, Operand, divides, is_counter
from esotui.languages.buzzfizz.fast import LineCompiler
from esotui.languages.caches import SmallCache
from esotui.languages.compiler import JumpingState


class BuzzFizzProgram(Program):
    def __init__(self, lines: list[Line]) -> None:
        self.lines = lines
        names = dict.fromkeys(name for line in lines for name in line.names())
        self.slots = {name: slot for slot, name in enumerate(names)}
        """Where in the state's `values` each counter and constant is."""
        self.compilers = SmallCache[LineCompiler]()

    def start(self) -> BuzzFizzMachine:
        return BuzzFizzMachine(self)

    @property
    def site_count(self) -> int:
        return len(self.lines)

    def place_of(self, site: int) -> Place:
        return self.lines[site].place


class CountersState(JumpingState):
    def __init__(self, program: BuzzFizzProgram) -> None:
        super().__init__(program.site_count)
        self.halted = not program.lines
        self.else_flag = True
        self.values = [0 if is_counter(name) else None for name in program.slots]

    def size(self) -> int:
        return super().size() + weight(self.values) + weight(self.visits)


class Attempt:
    """One line, worked out beside the state: it may yet have to wait for input."""

    def __init__(self, machine: BuzzFizzMachine) -> None:
        self._machine = machine
        self.else_flag = machine.state.else_flag
        self.inputs_taken = machine.state.inputs_taken
        self.values: dict[str, int | None] = {}
        self.conditions_met = 0
        self.output = ""
        self.loops = False

    def run(self, line: Line) -> None:
        met_an_else = False
        for test in line.conditions:
            if test is None:
                met_an_else = True
                if not self.else_flag:
                    break
            elif divides(self.value(test.divisor), self.value(test.dividend)):
                self.else_flag = False
            else:
                break
            self.conditions_met += 1
        else:
            self._act(line.action, line.operand)
        if met_an_else or self.loops:
            self.else_flag = True

    def _act(self, action: Action, operand: Operand) -> None:
        match action:
            case Action.INCREMENT:
                self.values[str(operand)] = self.value(operand) + 1
            case Action.PRINT:
                self.output = to_decimal(self.value(operand))
            case Action.PRINT_TEXT:
                self.output = str(operand)
            case Action.CLEAR:
                self.values[str(operand)] = None
            case Action.LOOP:
                self.loops = True

    def value(self, operand: Operand) -> int:
        """Using an unset constant reads it."""
        if isinstance(operand, int):
            return operand
        value = self.values.get(operand, self._machine.variable(operand))
        if value is None:
            value = self.values[operand] = self._read(operand)
        return value

    def _read(self, name: str) -> int:
        word = self._machine.inbox.item(self.inputs_taken, f"a whole number for {name}")
        digits = word.removeprefix("+")
        if not (digits.isascii() and digits.isdigit()):
            raise BadInput(
                self.inputs_taken,
                f"the input {quoted(word)} is not a whole number from 0 up",
                f"{name} takes decimal digits only",
            )
        self.inputs_taken += 1
        return from_decimal(digits)


class BuzzFizzMachine(Machine[CountersState]):
    def __init__(self, program: BuzzFizzProgram) -> None:
        super().__init__(CountersState(program))
        self.program = program

    def steps(self) -> Iterator[Step]:
        state, lines = self.state, self.program.lines
        while not state.halted:
            site, attempt = state.next, Attempt(self)
            attempt.run(lines[site])
            changes = self._commit({**attempt.values, "else": int(attempt.else_flag)})
            # A constant may itself be named `else`, and then the flag has hidden it.
            if "else" in attempt.values:
                state.values[self.program.slots["else"]] = attempt.values["else"]
            state.visits[site] += 1
            state.inputs_taken = attempt.inputs_taken
            state.next = 0 if attempt.loops else site + 1
            state.halted = state.next == len(lines)
            conditions = len(lines[site].conditions)
            taken = attempt.conditions_met == conditions if conditions else None
            yield Step(state, site, changes, attempt.output, taken)

    def sprint(self, limit: int | None, guard: Guard) -> str:
        program = self.program
        compiler = program.compilers.get(
            guard, lambda: LineCompiler(program.lines, program.slots, guard)
        )
        printed = compiler.sprint(self.state, limit)
        self.state.halted = self.state.next == program.site_count
        return printed

    def feed(self, line: str) -> None:
        self.inbox.items += line.split()

    def site(self) -> int | None:
        return None if self.state.halted else self.state.next

    def place(self) -> Place | None:
        return None if self.state.halted else self.program.place_of(self.state.next)

    def describe(self) -> str:
        return wording.describe(self.program.lines[self.state.next], Attempt(self))

    def heat(self) -> Heat:
        return Heat(self.state.visits.__getitem__, max(self.state.visits, default=0))

    def goal_over(self) -> Goal:
        site = self.site()
        if site is not None and self.program.lines[site].action is Action.LOOP:
            return Goal(sites=frozenset([site + 1]))
        return super().goal_over()

    def names(self) -> Sequence[str]:
        return [*(name for name in self.program.slots if name != "else"), "else"]

    def variable(self, name: str) -> int | None:
        return self.state.values[self.program.slots[name]]

    def get(self, key: Key) -> int | None:
        return int(self.state.else_flag) if key == "else" else self.variable(str(key))

    def put(self, key: Key, value: int | None) -> None:
        name = str(key)
        if name == "else":
            self.state.else_flag = bool(within(name, value, 0, 1))
        else:
            unsets = value is None and not is_counter(name)
            self.state.values[self.program.slots[name]] = None if unsets else within(name, value, 0)
