"""B-ZAR: the eight integers. The grid itself is drawn by the source pane."""

from collections.abc import Sequence

from esotui.core.machine import Key
from esotui.core.numbers import brief
from esotui.languages.bzar.grid import HEADINGS, INTEGERS
from esotui.languages.bzar.machine import BzarMachine
from esotui.tui.drawing.row import Row
from esotui.tui.panes.cells import TURTLES
from esotui.tui.panes.grid import GridPane
from esotui.tui.screens.debugger import DebuggerScreen
from esotui.tui.views.view import LanguageView, Scene

_NAMES = [f"v{number}" for number in range(1, INTEGERS + 1)]


class TurtleView(LanguageView[BzarMachine]):
    source_share = 68
    is_grid = True
    crib = (
        ("S", "start, face right"),
        ("F", "print and stop"),
        ("><^V", "face that way"),
        ("+-", "add or subtract 1"),
        ("][", "pointer + 1, - 1"),
        ("?", "turn right if > 0"),
        ("", "or left if < 0"),
    )

    def source_pane(self, screen: DebuggerScreen) -> GridPane:
        return GridPane(screen)

    def draw(self, scene: Scene[BzarMachine]) -> list[Row]:
        machine, state = scene.machine, scene.machine.state
        texts = [brief(value, max(scene.width - 11, 5)) for value in state.values]
        value_width = max(3, *map(len, texts))
        room = min((scene.width - value_width - 11) // 2, 20)
        largest = max(room, *map(abs, state.values))
        rows = []
        for index, (name, value, text) in enumerate(zip(_NAMES, state.values, texts, strict=True)):
            here, change = index == state.pointer, scene.change_of(name)
            row = Row("▶ " if here else "  ", "pointer")
            row.add(f"[{index + 1}] ", "pointer" if here else "muted")
            row.add(" " * (value_width - len(text)))
            row.extend(scene.value(name, text, "bold" if value or here else "muted"))
            row.add(f" {value - (change.old or 0):+} "[:4] if change else "    ", "good")
            if room >= 3:
                bar = "▬" * -(-abs(value) * room // largest)
                row.add((bar if value < 0 else "").rjust(room), "error").add("│", "faint")
                row.add(bar if value > 0 else "", "accent")
            rows.append(row.fit(scene.width).over("next_line" if here else ""))
        facing = f"{TURTLES[state.direction]} {HEADINGS[state.direction]}"
        pointer = Row("ptr ", "muted").extend(scene.value("ptr", str(state.pointer + 1)))
        rows += [Row(), pointer.add("   facing ", "muted").extend(scene.value("dir", facing))]
        if (expected := scene.goalposts.expected) is not None:
            rows.append(Row("expected ", "muted").add(brief(expected), "bold"))
            if state.halted and machine.get("cur") == expected:
                rows[-1].add("  ✓", "good")
            elif state.halted:
                rows[-1].add(f"  ✗ gave {brief(machine.get('cur'))}", "error")
        return rows

    def values(self, machine: BzarMachine) -> Sequence[Key]:
        return *_NAMES, "ptr", "dir"


VIEW = TurtleView
