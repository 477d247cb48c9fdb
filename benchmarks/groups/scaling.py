"""Ten times the program, the steps or the output. It is timed in process: start-up hides growth."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks import programs, table
from benchmarks.measuring import CheckFailed, expect, race
from benchmarks.processes import ESOTUI, output_and_peak_of
from benchmarks.runs import plain_run
from benchmarks.workspace import Workspace

_ABOUT_TEN = 12
_FLAT = 1.1


def rows(workspace: Workspace) -> Iterator[table.Row]:
    for suffix in programs.SUFFIXES:
        lines = {".wpk": 200_000, ".bzar": 3_000}.get(suffix, 10_000)
        texts = programs.straight(suffix, lines), programs.straight(suffix, 10 * lines)
        work = f"ten times the program, {10 * lines:,} lines of `{suffix}`"
        yield _tenfold(work, *_write_pair(workspace, suffix, *texts))
    pair = _write_pair(workspace, ".fb", programs.checksums(200), programs.checksums(2000))
    yield _tenfold("ten times the steps, 30 million of FizzBuzzLang", *pair)
    pair = _write_pair(workspace, ".bz", programs.toggles(100), programs.toggles(1000))
    yield _tenfold("ten times the steps, 850 million of Buzz", *pair)
    pair = _write_pair(workspace, ".buzzfizz", programs.chatter(10**5), programs.chatter(10**6))
    yield _tenfold("ten times the output, a million lines", *pair)
    yield _flat_memory(workspace)


def _write_pair(workspace: Workspace, suffix: str, small: str, large: str) -> tuple[Path, Path]:
    return workspace.write(f"small{suffix}", small), workspace.write(f"large{suffix}", large)


def _tenfold(work: str, small: Path, large: Path) -> table.Row:
    """The small one is done ten times, so that both sides meet as much noise and fresh memory."""

    def steps_of(*paths: Path) -> int:
        parsed = [programs.parsed(path) for path in paths]
        return sum(plain_run(program).steps for program in parsed)

    tenths, whole = race(lambda: steps_of(*[small] * 10), lambda: steps_of(large))
    if not 9.8 < (growth := 10 * whole.answer / tenths.answer) < 10.2:
        raise CheckFailed(f"{work}: it took {growth:.2f} times the steps")
    return table.within(work, whole.seconds, "a tenth", tenths.seconds / 10, _ABOUT_TEN)


def _flat_memory(workspace: Workspace) -> table.Row:
    def peak_printing(lines: int) -> int:
        path = workspace.write("chatter.buzzfizz", programs.chatter(lines))
        output, peak = output_and_peak_of(ESOTUI, "run", path)
        expect("the output", output, programs.chatter_output(lines))
        return peak

    tenth, whole = peak_printing(300_000), peak_printing(3_000_000)
    return table.Row(
        "memory of `esotui run`, printing 200 MB",
        table.megabytes(whole),
        f"a tenth: {table.megabytes(tenth)}",
        f"{whole / tenth:.2f}×",
        f"≤ {_FLAT}×",
        table.verdict(whole / tenth <= _FLAT),
    )
