"""A step back after a long run, and the memory that the history takes."""

import json
from collections.abc import Iterator

from benchmarks import programs, table
from benchmarks.measuring import expect
from benchmarks.processes import output_and_peak_of, probe
from benchmarks.workspace import Workspace

_STEPS = 10**8


def rows(workspace: Workspace) -> Iterator[table.Row]:
    subjects = {
        "FizzBuzzLang": workspace.write("long.fb", programs.checksums(_STEPS)),
        "BuzzFizz that prints": workspace.write("long.buzzfizz", programs.chatter(_STEPS)),
        "a million cells": workspace.write("sweeps.fb", programs.sweeps(10**6)),
        "200,000 pages of tape": workspace.write("pages.bz", programs.scattered_bits(10**6)),
    }
    for name, path in subjects.items():
        steps, plain_peak = output_and_peak_of(*probe("stepping_back", "plain", path, str(_STEPS)))
        expect("the steps of a plain run", json.loads(steps), _STEPS)
        samples, peak = output_and_peak_of(*probe("stepping_back", "debug", path, str(_STEPS)))
        yield table.latency(f"step back after 10^8 steps, {name}", json.loads(samples), 0.1)
        baseline = f"above a plain run's {table.megabytes(plain_peak)}"
        yield table.memory(f"the history, {name}", peak - plain_peak, baseline, 200_000_000)
