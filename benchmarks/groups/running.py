"""The fast paths, against a peer, the generator and bare C."""

import json
import sys
from collections.abc import Iterator

from benchmarks import programs, table
from benchmarks.measuring import expect, race
from benchmarks.processes import ESOTUI, output_of
from benchmarks.runs import generator_run, plain_run
from benchmarks.workspace import Workspace
from esotui.debugger.headless import execute, start
from esotui.puzzles.catalogue import find_puzzle

_RUN_FBI = (
    "import sys; sys.path.insert(0, sys.argv[1]); "
    "from fbi import FizzBuzzLang; FizzBuzzLang().run_file(sys.argv[2])"
)
_ROUNDS = 400
_PRIME = 1_000_003


def rows(workspace: Workspace) -> Iterator[table.Row]:
    yield _fizzbuzzlang(workspace)
    yield _buzzfizz()
    yield _woodpecker(workspace)


def _fizzbuzzlang(workspace: Workspace) -> table.Row:
    work, fbi = "FizzBuzzLang, 6 million steps, whole process", workspace.peers.fbi
    if fbi is None:
        return table.skipped(work, "--fbi")
    path = workspace.write("checksums.fb", programs.checksums(_ROUNDS))
    command = ESOTUI, "run", path, "--dialect", "fbi"
    steps = json.loads(output_of(*command, "--json"))["steps"]
    expect("the steps", steps, programs.checksums_steps(_ROUNDS))
    ours, theirs = race(
        lambda: output_of(*command),
        lambda: output_of(sys.executable, "-c", _RUN_FBI, fbi.parent, path),
    )
    expect("our output", ours.answer, programs.checksums_output(_ROUNDS))
    expect("fbi.py's output", theirs.answer, ours.answer)
    return table.faster(work, ours.seconds, "`fbi.py`", theirs.seconds, 20)


def _buzzfizz() -> table.Row:
    path, settings = programs.SAMPLES / "buzzfizz/prime.buzzfizz", [f"n={_PRIME}"]
    ours, generator = race(
        lambda: plain_run(programs.parsed(path), settings),
        lambda: generator_run(programs.parsed(path), settings),
    )
    expect("the output", ours.answer.output, f"{_PRIME} is prime\n")
    expect("the generator's ending", generator.answer, ours.answer)
    work = f"BuzzFizz, is {_PRIME:,} prime?"
    return table.faster(work, ours.seconds, "the generator", generator.seconds, 8)


def _woodpecker(workspace: Workspace) -> table.Row:
    puzzle, bare = find_puzzle(programs.SHA256_PUZZLE), workspace.bare_loop
    case = puzzle.cases()[-1]
    program, code = programs.parsed(workspace.sha256), bare.parse(workspace.sha256)

    def in_the_kernel() -> tuple[int, object]:
        machine = start(program, case.settings)
        execute(machine, iter(()), len)
        return machine.state.steps, puzzle.answer(case, machine, "")

    ours, theirs = race(in_the_kernel, lambda: (code.length, bare.solve(code, puzzle.fields, case)))
    expect("our steps and hash", ours.answer, (programs.SHA256_LINES, case.expected))
    expect("the C loop's steps and hash", theirs.answer, ours.answer)
    work = "Woodpecker, 2 million lines, in the kernel"
    return table.within(work, ours.seconds, "bare C", theirs.seconds, 2)
