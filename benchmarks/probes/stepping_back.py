"""Run a file for some steps and time steps back; or with `plain`, only run it, with no history."""

import json
import sys
from functools import partial
from pathlib import Path

from benchmarks.measuring import Seconds, expect, timed
from benchmarks.programs import parsed
from esotui.debugger.headless import execute
from esotui.debugger.session import Session, Setup, complete
from esotui.debugger.timeline import RECENT

_SAMPLES = 15
_APART = 170_003


def step_back(session: Session) -> None:
    complete(session.back())
    complete(session.recall())


def looks(session: Session) -> object:
    """Enough to tell one step from another. A copy of the state would count as history."""
    machine, output = session.machine, session.timeline.head.output
    return session.steps, machine.summary(), machine.describe(), output.length, output.text[-100:]


def time_steps_back(session: Session, steps: int) -> list[Seconds]:
    """Each comes straight after running on, so that none gains from an earlier one's replay."""
    samples = []
    for sample in range(_SAMPLES):
        goal = steps + sample * _APART
        complete(session.resume(goal - session.steps))
        expect("the step reached", session.steps, goal)
        before = looks(session)
        complete(session.step())
        samples.append(timed(partial(step_back, session)).seconds)
        expect("the state after a step back", looks(session), before)
        expect("the steps recalled", len(session.timeline.head.recent), RECENT)
    return samples


def main(mode: str, path: str, steps: str) -> None:
    program = parsed(Path(path))
    if mode == "plain":
        machine = program.start()
        execute(machine, iter(()), len, int(steps))
        print(json.dumps(machine.state.steps))
    else:
        print(json.dumps(time_steps_back(Session(program, Setup()), int(steps))))


if __name__ == "__main__":
    main(*sys.argv[1:])
