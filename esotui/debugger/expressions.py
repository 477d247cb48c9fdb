"""The expression language of `--print`, `--set`, conditions and watches.

An expression is parsed to nested closures. An unset value makes whatever is computed from it unset.
"""

import operator
import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from esotui.core.errors import UsageError, suggestion
from esotui.core.machine import AnyMachine
from esotui.core.numbers import from_decimal
from esotui.core.text import quoted
from esotui.debugger.scope import EVERYWHERE, Reads, Scope, Write

MAX_DEPTH = 50

Evaluator = Callable[[Scope], int | None]

_TOKEN = re.compile(r"\$?\w+|[=!<>]=|\S")
_NUMBER = re.compile(r"([0-9]+)|0[xX][0-9a-fA-F]+|0[bB][01]+")
_SUMS = {"+": operator.add, "-": operator.sub}
_PRODUCTS = {"*": operator.mul, "/": operator.floordiv, "%": operator.mod}
_COMPARISONS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_HINTS = {"=": "== compares", "&": "write and", "|": "write or", "!": "write not"}


class Expression(NamedTuple):
    text: str
    evaluator: Evaluator

    def value(self, machine: AnyMachine, reads: Reads | None = None) -> int | None:
        try:
            return self.evaluator(Scope(machine, reads))
        except ZeroDivisionError:
            raise UsageError(f"division by zero in {quoted(self.text)}") from None


def parse_expression(text: str, machine: AnyMachine) -> Expression:
    """Any machine of the same program can evaluate the result."""
    parser = _Parser(text, machine)
    evaluator = parser.disjunction()
    parser.expect("")
    return Expression(text, evaluator)


def evaluate(text: str, machine: AnyMachine) -> int | None:
    return parse_expression(text, machine).value(machine)


def parse_assignment(text: str, machine: AnyMachine) -> Write:
    """`NAME = EXPR`, worked out in the machine's present state."""
    parser = _Parser(text, machine)
    name, indexes = parser.target()
    parser.expect("=")
    evaluator = parser.disjunction()
    parser.expect("")
    value, *bounds = (Expression(text, part).value(machine) for part in (evaluator, *indexes))
    if not bounds:
        return Write(name, value)
    start, stop = bounds[0], bounds[-1]
    if start is None or stop is None or value is None:
        raise UsageError(f"a cell can't be unset, in {quoted(text)}")
    return Write(start if len(bounds) == 1 else (start, stop), value)


class _Parser:
    def __init__(self, text: str, machine: AnyMachine) -> None:
        self._text = text
        self._machine = machine
        self._names = {**machine.aliases, **{name: name for name in machine.names()}}
        tokens = [(token[0], token.start()) for token in _TOKEN.finditer(text)]
        self._tokens = [("", len(text)), *reversed(tokens)]
        self._depth = 0

    def disjunction(self) -> Evaluator:
        return self._nested(lambda: self._logical("or", self._conjunction))

    def _conjunction(self) -> Evaluator:
        return self._logical("and", self._negation)

    def _logical(self, word: str, operand: Callable[[], Evaluator]) -> Evaluator:
        parts = [operand()]
        while self._skip(word):
            parts.append(operand())
        deciding = word == "or"

        def logical(scope: Scope) -> int | None:
            known = True
            for part in parts:
                value = part(scope)
                if value is not None and bool(value) == deciding:
                    return int(deciding)
                known = known and value is not None
            return int(not deciding) if known else None

        return logical if len(parts) > 1 else parts[0]

    def _negation(self) -> Evaluator:
        if self._peek() in self._names or not self._skip("not"):
            return self._comparison()
        return _unary(lambda value: int(not value), self._nested(self._negation))

    def _comparison(self) -> Evaluator:
        first, rest = self._chain(_COMPARISONS, self._sum)

        def comparison(scope: Scope) -> int | None:
            left = first(scope)
            for holds, operand in rest:
                right = operand(scope)
                if left is None or right is None:
                    return None
                if not holds(left, right):
                    return 0
                left = right
            return 1

        return comparison if rest else first

    def _sum(self) -> Evaluator:
        return _arithmetic(*self._chain(_SUMS, self._product))

    def _product(self) -> Evaluator:
        return _arithmetic(*self._chain(_PRODUCTS, self._signed))

    def _chain(
        self, operators: "_Operators", operand: Callable[[], Evaluator]
    ) -> tuple[Evaluator, "_Chain"]:
        first, rest = operand(), []
        while self._peek() in operators:
            rest.append((operators[self._take()], operand()))
        return first, rest

    def _signed(self) -> Evaluator:
        if self._peek() not in _SUMS:
            return self._atom()
        sign = operator.neg if self._take() == "-" else operator.pos
        return _unary(sign, self._nested(self._signed))

    def _atom(self) -> Evaluator:
        if self._skip("("):
            inner = self.disjunction()
            self.expect(")")
            return inner
        if number := _NUMBER.fullmatch(self._peek()):
            self._take()
            value = from_decimal(number[1]) if number[1] else int(number[0], 0)
            return lambda scope: value
        if self._peek() not in self._names:
            if self._skip("unset"):
                return lambda scope: None
            if self._peek() in EVERYWHERE:
                position = self._take()
                return lambda scope: scope.position(position)
        name, indexes = self.target()
        return _memory(indexes) if indexes else lambda scope: scope.name(name)

    def target(self) -> tuple[str, list[Evaluator]]:
        """A part of the state: a name, or `mem` with one index or two."""
        if self._machine.has_cells and self._skip("mem"):
            self.expect("[")
            indexes = [self.disjunction()]
            if self._peek() == ":" and not self._machine.has_ranges:
                raise self._error("this language has no mem[a:b], only mem[i]")
            if self._skip(":"):
                indexes.append(self.disjunction())
            self.expect("]")
            return "mem", indexes
        length = 3 if self._peek() == "[" else 1  # a name may be written as [1]
        word = "".join(token for token, _ in reversed(self._tokens[-length:]))
        if word not in self._names:
            raise self._unknown(word)
        del self._tokens[-length:]
        return self._names[word], []

    def _unknown(self, word: str) -> UsageError:
        if word in EVERYWHERE:
            return self._error(f"{word} can't be set; use goto to move")
        if not re.match(r"[$\[]|[^\W\d]", word):
            message = f"expected a number or a name, found {_found(word)}"
            return self._error(message, _HINTS.get(word, ""))
        known = [*self._machine.names(), *["mem[i]"] * self._machine.has_cells, *EVERYWHERE]
        hint = suggestion(word, known[:2000]) or f"the names are {', '.join(known[:24])}"
        return self._error(f"unknown name {quoted(word)}", hint)

    def _nested(self, parse: Callable[[], Evaluator]) -> Evaluator:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self._error(f"the expression nests past the limit of {MAX_DEPTH} levels")
        evaluator = parse()
        self._depth -= 1
        return evaluator

    def _peek(self) -> str:
        return self._tokens[-1][0]

    def _take(self) -> str:
        return self._tokens.pop()[0]

    def _skip(self, token: str) -> bool:
        return self._peek() == token and bool(self._take())

    def expect(self, token: str) -> None:
        if self._peek() != token:
            hint = _HINTS.get(self._peek(), "")
            raise self._error(f"expected {_found(token)}, found {_found(self._peek())}", hint)
        if token:
            self._take()

    def _error(self, message: str, hint: str = "") -> UsageError:
        where = f"at column {self._tokens[-1][1] + 1} of {quoted(self._text)}"
        return UsageError(f"{message}, {where}" + (f"; {hint}" if hint else ""))


_Operators = Mapping[str, Callable[[int, int], int]]
_Chain = Sequence[tuple[Callable[[int, int], int], Evaluator]]


def _found(token: str) -> str:
    return quoted(token) if token else "the end"


def _unary(function: Callable[[int], int], operand: Evaluator) -> Evaluator:
    return lambda scope: None if (value := operand(scope)) is None else function(value)


def _arithmetic(first: Evaluator, rest: _Chain) -> Evaluator:
    def arithmetic(scope: Scope) -> int | None:
        total = first(scope)
        for function, operand in rest:
            value = operand(scope)
            total = None if total is None or value is None else function(total, value)
        return total

    return arithmetic if rest else first


def _memory(indexes: list[Evaluator]) -> Evaluator:
    def memory(scope: Scope) -> int | None:
        bounds = [index(scope) for index in indexes]
        start, stop = bounds[0], bounds[-1]
        if start is None or stop is None:
            return None
        return scope.cell(start) if len(bounds) == 1 else scope.bits(start, stop)

    return memory
