"""The console: a line of text in, an operation of the session done, a reply out."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from esotui.core.errors import UsageError
from esotui.core.numbers import brief, in_full
from esotui.core.source import Source
from esotui.core.text import quoted
from esotui.debugger import answers
from esotui.debugger.commands import COMMANDS, Command, find_command
from esotui.debugger.expressions import evaluate, parse_expression
from esotui.debugger.scope import EVERYWHERE
from esotui.debugger.session import Job, Rest, Session
from esotui.debugger.stops import Stop

_PLACE = r"([0-9]{1,18})(?:\s*:\s*([0-9]{1,18}))?"
_BETWEEN_OPERANDS = r"(?<=[\w\])])\s+(?=-?[\w(])"


class Reply(NamedTuple):
    answer: Iterable[str] = ()
    """What was asked for, in pieces of text that carry their own line ends."""
    notice: str = ""
    """What was done."""
    moved: bool = False
    quits: bool = False


class Console:
    def __init__(
        self, session: Session, source: Source, watches: list[str], whole_output: bool = False
    ) -> None:
        self._session = session
        self._source = source
        self._watches = watches
        self._whole_output = whole_output

    def execute(self, line: str) -> Job[Reply]:
        """Raises UsageError for a bad command, having changed nothing."""
        parts = re.fullmatch(r"(.[^\s$\[(]*)\s*(.*)", line.strip(), re.DOTALL)
        if not parts:
            return Reply()
        command, argument = find_command(parts[1]), parts[2]
        required = command.arguments and not command.arguments.startswith("[")
        if (required and not argument) or (argument and not command.arguments):
            raise _usage(command)
        if move := self._move(command, argument):
            yield from move
            return Reply(notice=self._whereabouts(), moved=True)
        if (lines := self._ask(command, argument)) is not None:
            return Reply([f"{text}\n" for text in lines])
        if command.name == "output":
            timeline = self._session.timeline
            return Reply(
                timeline.whole_output() if self._whole_output else [timeline.head.output.text]
            )
        if command.name == "restart":
            self._session.restart()
            return Reply(notice=self._whereabouts(), moved=True)
        if command.name == "quit":
            return Reply(quits=True)
        return Reply(notice=self._change(command, argument))

    def completions(self, line: str) -> list[str]:
        """The ways to finish the last word of a line, each as a whole line."""
        machine = self._session.machine
        if parts := re.fullmatch(r"(\s*(?:(?:help|h)\s+)?)([a-z-]*)", line):
            head, word = parts.groups()
            words = [command.name for command in COMMANDS]
        else:
            head, word = re.split(r"(?<![\w$])(?=[\w$]*\Z)", line, maxsplit=1)
            words = [*machine.names(), *["mem["] * machine.has_cells, *EVERYWHERE]
        return [head + candidate for candidate in words if candidate.startswith(word)]

    def _move(self, command: Command, argument: str) -> Job[Rest] | None:
        session = self._session
        match command.name:
            case "step":
                return session.step(self._count(argument or "1"))
            case "back":
                return session.back(self._count(argument or "1"))
            case "goto":
                return session.goto(self._count(argument))
            case "next":
                return session.step_over()
            case "finish":
                return session.finish()
            case "continue":
                return session.resume()
            case "reverse-continue":
                return session.reverse()
            case "until":
                return session.run_to(*_place(command, re.fullmatch(_PLACE, argument)))
            case _:
                return None

    def _ask(self, command: Command, argument: str) -> Iterable[str] | None:
        machine, stops = self._session.machine, self._session.stops
        match command.name:
            case "print":
                return [f"{argument} = {in_full(evaluate(argument, machine))}"]
            case "info":
                return answers.info(stops, self._watches, machine)
            case "data":
                return [f"step = {in_full(self._session.steps)}", *machine.summary()]
            case "mem":
                address, *count = re.split(_BETWEEN_OPERANDS, argument, maxsplit=1)
                if (start := evaluate(address, machine)) is None:
                    raise UsageError(f"{quoted(address)} is unset, so it is no address")
                return answers.memory(machine, start, self._count(count[0]) if count else None)
            case "list":
                around = self._count(argument) if argument else None
                return answers.listing(self._source, machine, stops, around)
            case "help":
                return answers.manual([find_command(argument)] if argument else COMMANDS)
            case _:
                return None

    def _change(self, command: Command, argument: str) -> str:
        session, stops = self._session, self._session.stops
        match command.name:
            case "set":
                session.assign(argument)
                return f"set {argument}, at step {brief(session.steps)}"
            case "display":
                parse_expression(argument, session.machine)
                if argument not in self._watches:
                    self._watches.append(argument)
                return f"{argument} = {answers.displayed(argument, session.machine)}"
            case "undisplay":
                if argument and argument not in self._watches:
                    raise UsageError(f"{quoted(argument)} is not in the watch list")
                self._watches[:] = [text for text in self._watches if argument not in ("", text)]
                return f"no longer displaying {argument or 'anything'}"
            case "break":
                parts = re.fullmatch(_PLACE + r"(?:\s*\bif\b\s*(.+))?", argument, re.DOTALL)
                line, column = _place(command, parts)
                stop = stops.add(Stop(line, column, (parts and parts[3]) or ""))
            case "watch":
                stop = stops.add(Stop(None, text=argument))
            case "delete" if not argument:
                for stop in stops:
                    stops.delete(stop)
                return "deleted all breakpoints and watchpoints"
            case _:
                return self._manage(command, argument)
        return f"{stop.kind} {stop.id}: {stop.subject}"

    def _manage(self, command: Command, argument: str) -> str:
        stops = self._session.stops
        parts = re.fullmatch(r"([0-9]{1,18})(?:\s+(.*))?", argument, re.DOTALL)
        if not parts or (
            command.name != "condition" and bool(parts[2]) != (command.name == "ignore")
        ):
            raise _usage(command)
        stop = stops[int(parts[1])]
        match command.name:
            case "delete":
                stops.delete(stop)
                return f"deleted {stop.kind} {stop.id}"
            case "ignore":
                stop.ignore = self._count(parts[2])
            case "condition":
                stops.reword(stop, parts[2] or "")
            case _:
                stops.enable(stop, command.name == "enable")
        return f"{stop.kind} {stop.id}: {', '.join([stop.subject, *stop.remarks])}"

    def _count(self, text: str) -> int:
        value = evaluate(text, self._session.machine)
        if value is None or value < 0:
            raise UsageError(f"expected a number from 0 up, found {brief(value)}")
        return value

    def _whereabouts(self) -> str:
        session = self._session
        place = session.machine.place()
        where = f", before {place.line}:{place.column}" if place else ""
        return f"step {brief(session.steps)}{where}: {session.rest.text}"


def _place(command: Command, parts: re.Match[str] | None) -> tuple[int, int | None]:
    if not parts:
        raise _usage(command)
    line, column = int(parts[1]), int(parts[2]) if parts[2] else None
    if 0 in (line, column):
        raise UsageError("lines and columns count from 1")
    return line, column


def _usage(command: Command) -> UsageError:
    return UsageError(f"usage: {command.usage}")
