"""The source as a grid of square cells, with the turtle and its trail, and the grid editor."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING

from esotui.core.text import columns, printable
from esotui.languages.bzar.grid import OFFSETS
from esotui.languages.bzar.machine import BzarMachine
from esotui.tui.drawing.highlighting import highlight
from esotui.tui.drawing.palette import SHADES
from esotui.tui.drawing.row import Row
from esotui.tui.editing.buffer import Point
from esotui.tui.editing.grid_editor import GridEditor, bounds
from esotui.tui.panes.code import CodePane
from esotui.tui.panes.marks import breakpoint_sign, problem_sign, short_count

if TYPE_CHECKING:
    from esotui.tui.screens.debugger import DebuggerScreen

TURTLES = "▶▼◀▲"
_ARROW_KEYS = dict(zip(("right", "down", "left", "up"), OFFSETS, strict=True))
_STEPS_A_SHADE = 3
_FURTHEST = 4096
"""How far the cursor can stray beyond the text."""

_bounds = lru_cache(maxsize=1)(bounds)


class GridPane(CodePane):
    """A cell is two characters wide: a sign, such as the turtle, and then the command."""

    def __init__(self, screen: DebuggerScreen) -> None:
        super().__init__(screen)
        self.editor = GridEditor(self.buffer)
        self._scale = 1
        self._gutter_width = 4
        self._trail: dict[int, int] = {}
        """How many steps ago the turtle left each site."""

    def footer(self) -> Row:
        lines, across = _bounds(self.buffer.text)
        cost = Row("cost ", "muted").add(str(len(lines) * len(across)), "bold")
        cost.add(f" = {len(across)}×{len(lines)}  ", "muted")
        if self.editing:
            cost.add("typing ", "muted").add(f"{TURTLES[self.editor.direction]}  ", "accent")
        cost.add("{}:{}".format(*self.buffer.cursor), "muted")
        site = self._site_at(self.buffer.cursor)
        if self.marks.heat and site is not None:
            cost.add(f" ran {short_count(self.marks.heat.count(site))}×", "warning")
        return cost

    @property
    def _columns(self) -> int:
        return max((self.width - self._gutter_width) // (2 * self._scale), 1)

    def lay_out(self) -> int:
        lines, across = _bounds(self.buffer.text)
        last = max(lines.stop - 1, self.buffer.cursor.line)
        self._gutter_width = len(str(max(last + self.height, 10))) + 2
        if not self.editing or self._scale > 1:  # it only shrinks while editing, to stay steady
            widest = max(across.stop, self.buffer.cursor.column, 12)
            fits = 4 * widest <= self.width - self._gutter_width and 2 * max(last, 8) <= self.height
            self._scale = 1 + fits
        recent = self.marks.session.timeline.head.recent if self.marks.session else ()
        newest_last = list(recent)[-SHADES * _STEPS_A_SHADE :]
        self._trail = {step.site: len(newest_last) - 1 - n for n, step in enumerate(newest_last)}
        return max(last * self._scale, self.height)

    def reveal_cursor(self) -> None:
        line, column = self.buffer.cursor
        self.reveal((line - 1) * self._scale, margin=1)
        self.left = (
            0
            if column < self._columns
            else min(max(self.left, column + 1 - self._columns), column - 1)
        )

    def row(self, index: int) -> Row:
        line, part = index // self._scale + 1, index % self._scale
        lines, _ = _bounds(self.buffer.text)
        row = problem_sign([] if part else self.marks.problems.get(line, []))
        number = line if not part and (line < lines.stop or line == self.buffer.cursor.line) else ""
        row.add(
            f"{number:>{self._gutter_width - 2}} ",
            "bold" if line == self.buffer.cursor.line else "faint",
        )
        text = self.buffer.source.line(line)
        roles = highlight("bzar", text, self.left, self.left + self._columns)
        for offset in range(self._columns):
            char = printable(text[self.left + offset : self.left + offset + 1] or " ")
            role = roles[offset] if offset < len(roles) else ""
            point = Point(line, self.left + offset + 1)
            row.extend(self._cell(point, char if columns(char) == 1 else "�", role, part))
        return row

    def _cell(self, point: Point, char: str, role: str, part: int) -> Row:
        marks, site = self.marks, self._site_at(point)
        lines, across = _bounds(self.buffer.text)
        inside = point.line in lines and point.column in across
        stops = [
            stop
            for stop in marks.breakpoints.get(point.line, ())
            if self._stands_on(stop.site, stop.column, point, site)
        ]
        sign, shade = breakpoint_sign(stops), "checker" if inside and sum(point) % 2 else ""
        count = ""
        if site is not None and marks.session:
            if marks.heat:
                shade, runs = marks.shade(site), marks.heat.count(site)
                role, count = role if runs else "faint", short_count(runs)[:4] if runs else ""
            elif site in marks.session.rest.cycle:
                shade, sign = "cycle", sign if stops else Row("∞", "error")
            elif site in self._trail:
                shade = f"trail{self._trail[site] // _STEPS_A_SHADE}"
        if char == " ":
            char, role = "·" if inside else " ", "faint"
        for problem in marks.problems.get(point.line, ()):
            if problem.column <= point.column < problem.column + problem.width:
                role += f" {problem.severity}_mark"
        machine = marks.session and marks.session.machine
        if isinstance(machine, BzarMachine) and machine.turtle()[:2] == point and not self.editing:
            shade = role = "failed_head" if marks.failed else "head"
            sign = Row(
                TURTLES[machine.state.direction], "error" if stops and not marks.failed else ""
            )
        elif point == self.buffer.cursor and self.screen.prompt is None:
            shade, role = "selection", f"{role} cursor" if self.editing else role
        if part:
            return Row(count.rjust(4), "muted").over(shade)
        margin = " " * (self._scale - 1)
        return Row(margin).extend(sign).add(char, f"bold {role}").add(margin).over(shade)

    @staticmethod
    def _stands_on(
        stop_site: int | None, column: int | None, point: Point, site: int | None
    ) -> bool:
        return column == point.column if column else site is not None and stop_site == site

    def _site_at(self, point: Point) -> int | None:
        machine = self.marks.session and self.marks.session.machine
        if not isinstance(machine, BzarMachine):
            return None
        grid = machine.program.grid
        x, y = point.column - grid.first_column, point.line - grid.first_line
        return grid.site(x, y) if grid.contains(x, y) else None

    # Keys and the mouse

    def target(self) -> tuple[int, int | None]:
        return self.buffer.cursor

    def handle_key(self, key: str) -> bool:
        line, column = self.buffer.cursor
        if key in _ARROW_KEYS:
            self._move(line + _ARROW_KEYS[key][1], column + _ARROW_KEYS[key][0])
        elif key in ("pageup", "pagedown"):
            self._move(line + self.distance_for(key), column)
        elif key in ("home", "end"):
            self._move(line, 1 if key == "home" else self.buffer.length_of(line) + 1)
        elif not self.editing:
            return False
        elif key == "enter":
            self._move(line + 1, 1)
        elif key == "backspace":
            self.editor.backspace()
        elif key == "delete":
            self.editor.erase()
        elif len(key) == 1:
            self.editor.type(key)
        else:
            return False
        return True

    def paste(self, text: str) -> None:
        self.editor.paste(text)

    def _move(self, line: int, column: int) -> None:
        lines, across = _bounds(self.buffer.text)
        beyond = _FURTHEST if self.editing else -1
        line, column = min(line, lines.stop + beyond), min(column, across.stop + beyond)
        self.go_to(max(line, 1), max(column, 1))

    def press(self, x: int, index: int) -> None:
        """A second click on a cell sets a breakpoint there."""
        point = Point(
            index // self._scale + 1,
            self.left + max(x - self._gutter_width, 0) // (2 * self._scale) + 1,
        )
        if point == self.buffer.cursor and not self.editing:
            self.screen.probes.toggle_breakpoint_at(*point)
        self._move(*point)
