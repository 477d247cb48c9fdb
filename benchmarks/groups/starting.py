"""How long it takes to start, and to open a huge file."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks import programs, table
from benchmarks.measuring import Seconds, expect, race, repeats
from benchmarks.processes import ESOTUI, Word, output_and_peak_of, output_of, probe
from benchmarks.terminal import Terminal
from benchmarks.workspace import Workspace

_EMPTY_APP = """
from textual.app import App
from textual.widgets import Static

class Empty(App):
    def compose(self):
        yield Static("ready")

Empty().run()
"""
_MINIFIED_SIZE = 5_000_000


def rows(workspace: Workspace) -> Iterator[table.Row]:
    yield _tiny_run(workspace)
    yield _first_frame()
    yield from _huge_files(workspace)


def _tiny_run(workspace: Workspace) -> table.Row:
    path = workspace.write("tiny.buzzfizz", programs.chatter(3))
    ours, python = race(
        lambda: output_of(ESOTUI, "run", path), lambda: output_of(sys.executable, "-c", "pass")
    )
    expect("the output", ours.answer, programs.chatter_output(3))
    work = "`esotui run` on a tiny program"
    return table.within(work, ours.seconds, "`python -c pass`", python.seconds, 5)


def _first_frame() -> table.Row:
    def time_to_show(pattern: str, *command: Word) -> Seconds:
        with Terminal(*command) as terminal:
            return terminal.wait_for(pattern) - terminal.started

    path = programs.SAMPLES / "fizzbuzzlang/fizzbuzz.fb"
    ours, empty = [], []
    for _ in repeats():
        ours.append(time_to_show(r"(?s)step 0.*FIZZ.*Next:.*quit", ESOTUI, path))
        empty.append(time_to_show("ready", sys.executable, "-c", _EMPTY_APP))
    work = "the debugger's first frame, whole process"
    return table.within(work, min(ours), "an empty Textual app", min(empty), 1.5)


def _huge_files(workspace: Workspace) -> Iterator[table.Row]:
    line = workspace.write("line.wpkm", programs.minified(_MINIFIED_SIZE))
    files = {
        "tiny": (workspace.write("tiny.wpk", programs.straight(".wpk", 10)), 10),
        "2 million lines of `.wpk`": (workspace.sha256, programs.SHA256_LINES),
        "a 5 MB line of `.wpkm`": (line, _MINIFIED_SIZE),
    }
    runs: dict[str, list[tuple[Seconds, int]]] = {name: [] for name in files}
    for _ in repeats():
        for name, (path, length) in files.items():
            runs[name].append(_open_and_step(path, length))
    tiny_seconds, tiny_peak = min(runs.pop("tiny"))
    for name, samples in runs.items():
        seconds, peaks = zip(*samples, strict=True)
        work, baseline = (
            f"open and first step, {name}",
            f"a tiny file: {table.megabytes(tiny_peak)}",
        )
        yield table.within(work, min(seconds), "a tiny file", tiny_seconds, 3)
        yield table.memory(f"memory with {name} open", max(peaks), baseline, 300_000_000)


def _open_and_step(path: Path, length: int) -> tuple[Seconds, int]:
    output, peak = output_and_peak_of(*probe("opening", path))
    found = json.loads(output)
    expect(f"the timeline of {path.name}", found["timeline"], f"1 / {length:,}")
    return found["seconds"], peak
