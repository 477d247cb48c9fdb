"""`esotui grade`."""

import os
import shlex
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from esotui.cli.terminal import note, show_report
from esotui.core.numbers import grouped
from esotui.core.store import Store
from esotui.core.text import plural, printable
from esotui.languages.loading import Loaded, load
from esotui.puzzles.bests import record_best
from esotui.puzzles.catalogue import check_language, find_puzzle
from esotui.puzzles.grader import Grade, grade
from esotui.puzzles.model import Case, Puzzle
from esotui.puzzles.tables import record_text, table

_FAILURES_SHOWN = 8


def main(arguments: Namespace) -> int:
    puzzle = find_puzzle(arguments.puzzle)
    loaded = load(arguments.file, arguments.lang, arguments.dialect, arguments.encoding)
    check_language(puzzle, loaded)
    show_report(loaded)
    if loaded.program is None:
        if arguments.json:
            _print_json(_invalid_object(puzzle, loaded))
        return 1
    with _progress_bar(puzzle) as progress:
        result = grade(
            puzzle,
            loaded.program,
            seed=arguments.seed,
            cases=arguments.cases,
            max_steps=arguments.max_steps,
            progress=progress,
        )
    is_best = record_best(Store(lambda notice: note(f"esotui: {notice}")), result, loaded)
    if arguments.json:
        _print_json(_grade_object(result, is_best, arguments))
    else:
        print("\n\n".join(_report(result, is_best, arguments)))
    if (failure := result.first_failure) is None:
        return 0
    if arguments.debug:
        from esotui.cli.debug import open_screen

        sys.stdout.flush()
        case = failure.case
        return open_screen(arguments, case.settings, case.inputs, puzzle=puzzle.id) or 1
    return 1


@contextmanager
def _progress_bar(puzzle: Puzzle) -> Iterator[Callable[[int, int], None] | None]:
    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        yield None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

    parts = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn()
    with Progress(*parts, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(puzzle.title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _report(result: Grade, is_best: bool, arguments: Namespace) -> Iterator[str]:
    """Its paragraphs."""
    puzzle, failures = result.puzzle, result.failures
    cases = plural(len(result.results), "case")
    verdict = f"failed {len(failures):,} of {cases}" if failures else f"passed {cases}"
    yield printable(f"{puzzle.id}: {verdict}")
    if failures:
        shown = failures[:_FAILURES_SHOWN]
        rows = [("case", "result"), *((each.case.label, each.summary) for each in shown)]
        unseen = len(failures) - len(shown)
        yield table(rows) + f"\nand {unseen:,} more" * bool(unseen)
    scores = (
        ("cost", grouped(result.cost)),
        ("memory", "" if result.memory is None else grouped(result.memory)),
        ("record", record_text(puzzle)),
    )
    yield table([row for row in scores if row[1]])
    if is_best:
        yield "This is your best so far, and is saved."
    elif not failures and len(result.results) < puzzle.case_count:
        yield f"A best needs at least {plural(puzzle.case_count, 'case')}."
    if any(failure.status == "step-limit" for failure in failures):
        yield "A case at the step limit may only be slow: --max-steps N gives every case N steps."
    if failures:
        yield f"To step through the first:\n  {_debug_command(failures[0].case, arguments)}"


def _debug_command(case: Case, arguments: Namespace) -> str:
    file = "FILE" if arguments.file == "-" else arguments.file
    words = ["esotui", "debug", f"./{file}" if file.startswith("-") else file]
    for name in "lang", "dialect", "encoding", "max_steps":
        if (value := getattr(arguments, name)) is not None:
            words += f"--{name.replace('_', '-')}", str(value)
    for flag, texts in ("--set", case.settings), ("--input", case.inputs):
        for text in texts:
            words += flag, text
    return " ".join(map(_shell_word, words))


def _shell_word(word: str) -> str:
    if word.isprintable():
        return shlex.quote(word)
    # Control codes must neither reach the terminal nor be lost from the command.
    escaped = (
        chr(byte) if 32 <= byte < 127 and byte not in b"'\\" else f"\\{byte:03o}"
        for byte in word.encode(errors="surrogateescape")
    )
    return f"$'{''.join(escaped)}'"


def _grade_object(result: Grade, is_best: bool, arguments: Namespace) -> dict[str, object]:
    failure = result.first_failure
    return {
        "puzzle": result.puzzle.id,
        "passed": result.passed,
        "cases": len(result.results),
        "failed": result.failed,
        "cost": result.cost,
        "record": result.puzzle.record,
        "memory": result.memory,
        "first_failure": failure
        and {
            "set": failure.case.settings,
            "input": failure.case.inputs,
            "expected": failure.case.expected,
            "actual": failure.actual,
            "status": failure.status,
            "summary": failure.summary,
            "command": _debug_command(failure.case, arguments),
        },
        "status": "passed" if result.passed else "failed",
        "new_best": is_best,
    }


def _invalid_object(puzzle: Puzzle, loaded: Loaded) -> dict[str, object]:
    error = min(loaded.report.errors)
    return {
        "puzzle": puzzle.id,
        "passed": False,
        "cases": 0,
        "failed": 0,
        "cost": None,
        "record": puzzle.record,
        "memory": None,
        "first_failure": {
            "set": [],
            "input": [],
            "expected": None,
            "actual": None,
            "status": "invalid",
            "summary": f"error at {error.line}:{error.column}: {error.message}",
            "command": None,
        },
        "status": "invalid",
        "new_best": False,
    }


def _print_json(value: object) -> None:
    import json

    print(json.dumps(value))
