"""The text of the console's answers."""

from collections.abc import Iterable, Iterator

from esotui.core.errors import UsageError
from esotui.core.machine import AnyMachine
from esotui.core.numbers import brief, in_full
from esotui.core.source import Source
from esotui.core.text import printable
from esotui.debugger.commands import Command
from esotui.debugger.expressions import evaluate
from esotui.debugger.stops import Stops

MAX_LISTED_CELLS = 65536
_CONTEXT = 4
_LINE_WIDTH = 100
_BITS_A_ROW = 64


def displayed(text: str, machine: AnyMachine) -> str:
    """A watch's value, or why it has none."""
    try:
        return brief(evaluate(text, machine), 80)
    except UsageError as error:
        return f"({str(error).partition(', at column')[0]})"


def info(stops: Stops, watches: Iterable[str], machine: AnyMachine) -> Iterator[str]:
    if not len(stops):
        yield "no breakpoints or watchpoints"
    for stop in stops:
        remarks = f"  ({', '.join(stop.remarks)})" if stop.remarks else ""
        yield f"{stop.id}  {stop.kind}  {stop.subject}{remarks}"
    for text in watches:
        yield f"display  {text} = {displayed(text, machine)}"


def memory(machine: AnyMachine, start: int, count: int | None) -> Iterator[str]:
    if not machine.has_cells:
        raise UsageError("this language has no cells or bits; data shows its state")
    if count is None:
        count = _BITS_A_ROW if machine.has_ranges else 8
    if count > MAX_LISTED_CELLS:
        raise UsageError(f"{brief(count)} is past the limit of {MAX_LISTED_CELLS} at a time")
    if not machine.has_ranges:
        for address in range(start, start + count):
            yield f"mem[{brief(address)}] = {in_full(machine.get(address))}"
        return
    digits = f"{machine.get_range(start, start + count):0{count}b}"[::-1][:count]
    for row in range(0, count, _BITS_A_ROW):
        octets = (digits[at : at + 8] for at in range(row, min(row + _BITS_A_ROW, count), 8))
        yield f"{start + row:>6}: {' '.join(octets)}"


def listing(source: Source, machine: AnyMachine, stops: Stops, around: int | None) -> Iterator[str]:
    place = machine.place()
    centre = min(around or (place.line if place else source.line_count), source.line_count)
    marked = {stop.line for stop in stops}
    for number in range(max(centre - _CONTEXT, 1), min(centre + _CONTEXT, source.line_count) + 1):
        start, end = source.span(number)
        is_next = place is not None and place.line == number
        skipped = max(place.column - _LINE_WIDTH // 2, 0) if place and is_next else 0
        skipped *= end - start > _LINE_WIDTH
        last = min(start + skipped + _LINE_WIDTH, end)
        text = "…" * bool(skipped) + source.text[start + skipped : last] + "…" * (last < end)
        gutter = ("●" if number in marked else " ") + ("▶" if is_next else " ")
        yield f"{gutter}{number:>4}  {printable(text)}"


def manual(commands: Iterable[Command]) -> Iterator[str]:
    for command in commands:
        yield f"{', '.join([command.usage, *command.aliases]):<30} {command.summary}"
