"""`esotui run`."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from time import monotonic

from esotui.cli.terminal import note, show_diagnostic, show_report, stdin_is_terminal, stdin_lines
from esotui.core.diagnostics import Diagnostic
from esotui.core.errors import UsageError
from esotui.core.machine import AnyMachine
from esotui.core.numbers import brief, in_full
from esotui.debugger.headless import Outcome, execute, input_lines, prepare_values, start
from esotui.languages import by_extension, by_name
from esotui.languages.loading import Loaded, load

EXIT_CODES = {"halted": 0, "invalid": 1, "error": 1, "step-limit": 3, "endless": 3}
_FLUSH_SECONDS = 0.03


def main(arguments: Namespace) -> int:
    loaded = load_program(arguments)
    if loaded.program is None:
        if arguments.json:
            from esotui.cli.json_result import write_result

            write_result(Outcome("invalid", min(loaded.report.errors)), 0, (), {})
        return EXIT_CODES["invalid"]
    machine = start(loaded.program, arguments.set)
    values = prepare_values(machine, arguments.print)
    if arguments.json:
        from esotui.cli.json_result import Spool, write_result

        with Spool() as spool:
            outcome = execute(machine, program_input(arguments), spool.add, arguments.max_steps)
            write_result(outcome, machine.state.steps, spool.pieces(), values())
        return EXIT_CODES[outcome.status]
    output = _LiveOutput(machine.prompt)
    lines = program_input(arguments)
    if not arguments.input and stdin_is_terminal():
        lines = output.prompting(lines)
    outcome = execute(machine, lines, output.write, arguments.max_steps)
    try:
        found = values()
        shown = [f"{text} = {in_full(found[text])}" for text in arguments.print]
        output.write_lines(shown or ([] if loaded.program.prints else machine.summary()))
    finally:
        show_outcome(outcome, machine, loaded)
    return EXIT_CODES[outcome.status]


def load_program(arguments: Namespace) -> Loaded:
    """The program, with its diagnostics shown. Only FizzBuzz takes no file, or several."""
    files = arguments.files
    if len(files) != 1:
        kinds = [by_name(arguments.lang)] if arguments.lang else list(map(by_extension, files))
        if {kind and kind.name for kind in kinds} != {"fizzbuzz"}:
            raise UsageError("give one FILE, or - to read the program from standard input")
    parts = [
        load(file, arguments.lang, arguments.dialect, arguments.encoding) for file in files or "-"
    ]
    for part in parts:
        show_report(part)
    return next((part for part in parts if part.program is None), parts[0])


def program_input(arguments: Namespace) -> Iterator[str]:
    return input_lines(arguments.input) if arguments.input else stdin_lines()


def show_outcome(outcome: Outcome, machine: AnyMachine, loaded: Loaded) -> None:
    place = machine.place()
    if outcome.error:
        show_diagnostic(outcome.error, loaded.source)
    elif outcome.status == "endless" and place:
        message, hint = (
            "the program never ends: this loop has no way out",
            "the debugger shows the loop",
        )
        show_diagnostic(Diagnostic("error", *place, message, hint), loaded.source)
    elif outcome.status == "step-limit":
        note(f"esotui: stopped at the limit of {brief(machine.state.steps)} steps")


class _LiveOutput:
    """Standard output, buffered for speed, yet never long behind."""

    def __init__(self, prompt: str) -> None:
        self._prompt = prompt
        self._shown_early = ""
        self._within_a_line = False
        self._next_flush = 0.0

    def write(self, text: str) -> None:
        if text:
            sys.stdout.write(text.removeprefix(self._shown_early))
            self._shown_early, self._within_a_line = "", not text.endswith("\n")
        if (now := monotonic()) >= self._next_flush:
            sys.stdout.flush()
            self._next_flush = now + _FLUSH_SECONDS

    def write_lines(self, lines: list[str]) -> None:
        if lines:
            self.write("\n" * self._within_a_line + "".join(f"{line}\n" for line in lines))

    def prompting(self, lines: Iterator[str]) -> Iterator[str]:
        """A prompt that is part of the output has to come before the wait, not with the step."""
        while True:
            sys.stdout.write(self._prompt)
            sys.stdout.flush()
            self._shown_early = self._prompt
            if not self._prompt:
                print("> ", end="", file=sys.stderr, flush=True)
            if (line := next(lines, None)) is None:
                return
            yield line
