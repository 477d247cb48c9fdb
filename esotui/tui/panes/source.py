"""The source as text, for stepping and for editing. Only the visible part is ever looked at."""

from __future__ import annotations

from bisect import bisect_right
from functools import lru_cache, partial
from itertools import accumulate
from typing import Any

from rich.cells import cell_len

from esotui.core.source import Place, Source
from esotui.core.text import printable
from esotui.tui.drawing.highlighting import highlight, row_of
from esotui.tui.drawing.row import Row, spread
from esotui.tui.editing import text_keys
from esotui.tui.editing.buffer import Point
from esotui.tui.panes.code import CodePane
from esotui.tui.panes.marks import breakpoint_sign, problem_sign, short_count
from esotui.tui.views.view import Scene

_MOST_WRAPPED_LINES = 100_000
_HEAT_WIDTH = 6
_SIDEWAYS = 8


class SourcePane(CodePane):
    _first_rows: list[int] | None = None
    """Where lines wrap: the row on which each one starts."""
    _digits = _gutter_width = _text_width = _rows_of_text = 1
    _aside: Scene[Any] | None = None
    _aside_width = 0
    _upright_column: tuple[Point, int] | None = None

    # Layout

    def lay_out(self) -> int:
        source, view = self.buffer.source, self.screen.view
        lines = self.buffer.last_line if self.editing else source.line_count
        self._digits = max(len(str(lines)), 2)
        self._gutter_width = 3 + self._digits + _HEAT_WIDTH * bool(self.marks.heat)
        self._aside_width = view.aside_width(self.width) if self.width >= 30 else 0
        self._aside = self.screen.scene(self._aside_width, self.height)
        self._text_width = max(self.width - self._gutter_width - self._aside_width, 1)
        wraps = view.wraps and lines <= _MOST_WRAPPED_LINES
        self._first_rows = _wrapped(source, self._text_width) if wraps else None
        self._rows_of_text = self._first_rows[lines] if self._first_rows else lines
        return max(self._rows_of_text, self.height)

    def _row_of(self, point: Point) -> int:
        if self._first_rows is None:
            return point.line - 1
        return self._first_rows[point.line - 1] + (point.column - 1) // self._text_width

    def _start_of(self, index: int) -> Point:
        """The first character that a row shows."""
        if self._first_rows is None:
            return Point(index + 1, self.left + 1)
        line = bisect_right(self._first_rows, index)
        return Point(line, (index - self._first_rows[line - 1]) * self._text_width + 1)

    def reveal_cursor(self) -> None:
        cursor = self.buffer.cursor = self.buffer.point(self.buffer.offset(self.buffer.cursor))
        index = self._row_of(cursor)
        if not self.top - self.height < index < self.top + 2 * self.height:
            self.top = index - self.height // 2
        self.reveal(index, margin=2)
        if self._first_rows is not None:
            return
        at = cursor.column - 1
        room = max(self._text_width - (2 if self.editing else 6), 1)
        line_start, _ = self.buffer.source.span(cursor.line)
        if at < self.left or at < room:
            self.left = 0 if at < room else at - room // 2
        self.left = max(self.left, at - room)
        while (
            cell_len(printable(self.buffer.text[line_start + self.left : line_start + at])) > room
        ):
            self.left += 1

    # Drawing

    def row(self, index: int) -> Row:
        view, y = self.screen.view, index - self.top
        if index >= self._rows_of_text:
            aside = view.aside(self._aside, index + 1, y) if self._aside_width else Row()
            return spread(Row(), aside.fit(self._aside_width), self.width)
        marks, start = self.marks, self._start_of(index)
        is_next = marks.next is not None and index == self._row_of(Point(*marks.next[:2]))
        site = self._first_site(start) if marks.heat else None
        aside = view.aside(self._aside, start.line, y) if self._aside_width else Row()
        aside = aside.fit(self._aside_width) if aside.width else aside
        text = self._text(start, site, self.width - self._gutter_width - aside.width)
        row = spread(self._gutter(start, is_next, site).extend(text), aside, self.width)
        if is_next:
            return row.over("error_line" if marks.failed else "next_line")
        if index == self._row_of(self.buffer.cursor):
            return row.over("cursor_line")
        return row.over("" if site is None else marks.shade(site))

    def _first_site(self, start: Point) -> int | None:
        program = self.marks.session and self.marks.session.program
        if program and self._first_rows and start.column > 1:
            return program.site_from(*start)
        return program.site_on(start.line) if program else None

    def _gutter(self, start: Point, is_next: bool, site: int | None) -> Row:
        marks, wrapped = self.marks, self._first_rows is not None
        columns = range(start.column, start.column + self._text_width)
        stops = marks.breakpoints.get(start.line, [])
        problems = marks.problems.get(start.line, [])
        if wrapped:
            stops = [stop for stop in stops if (stop.column or 1) in columns]
            problems = [problem for problem in problems if problem.column in columns]
        gutter = breakpoint_sign(stops)
        if is_next:
            gutter.add(*(("✗", "bold error") if marks.failed else ("▶", "pointer")))
        else:
            gutter.extend(problem_sign(problems))
        on_cursor = start.line == self.buffer.cursor.line
        number = "" if wrapped and start.column > 1 else start.line
        gutter.add(f"{number:>{self._digits}} ", "bold" if on_cursor else "faint")
        if marks.heat and site is not None:
            count = marks.heat.count(site)
            gutter.add(
                f"{short_count(count) if count else 'never':>5} ", "warning" if count else "muted"
            )
        place = start.line, start.column if wrapped else None
        toggle = partial(self.screen.probes.toggle_breakpoint_at, *place)
        gutter.pad(self._gutter_width).spans = [s._replace(click=toggle) for s in gutter.spans]
        return gutter

    def _text(self, start: Point, site: int | None, width: int) -> Row:
        marks, first = self.marks, start.column - 1
        line = _line(self.buffer.source, start.line)
        stop = first + width + (self._first_rows is None)  # one more shows as "…"
        text, roles = line[first:stop], highlight(self.screen.view.grammar, line, first, stop)
        if len(text) < width:  # the end of the line can be marked too
            text, roles = text + " ", [*roles, ""]
        if marks.heat and site is not None and not marks.heat.count(site) and not self._first_rows:
            roles = ["faint"] * len(roles)

        def mark(column: int, width: int, role: str) -> None:
            for at in range(
                max(column - 1 - first, 0), min(column - 1 - first + width, len(roles))
            ):
                roles[at] += f" {role}"

        for problem in reversed(marks.problems.get(start.line, ())):
            mark(problem.column, problem.width, f"{problem.severity}_mark")
        for breakpoint in marks.breakpoints.get(start.line, ()):
            mark(breakpoint.column or 1, bool(breakpoint.column), "error_mark")
        if marks.next and marks.next.line == start.line and self.screen.view.steps_by_token:
            mark(marks.next.column, marks.next.width, "failed_head" if marks.failed else "head")
        low, high = self.buffer.selection
        if low != high and low.line <= start.line <= high.line:
            begin = low.column if low.line == start.line else 1
            mark(
                begin,
                (high.column if high.line == start.line else len(line) + 2) - begin,
                "selection",
            )
        if self._shows_cursor() and self.buffer.cursor.line == start.line:
            mark(self.buffer.cursor.column, 1, "cursor")
        return row_of(text, roles)

    def _shows_cursor(self) -> bool:
        if self.editing:
            return self.screen.prompt is None
        on_next = self.marks.next and self.marks.next[:2] == self.buffer.cursor
        return self.target()[1] is not None and not on_next

    # Keys and the mouse

    def target(self) -> tuple[int, int | None]:
        (line, column), session = self.buffer.cursor, self.bench.current
        if not (session and self.screen.view.steps_by_token):
            return line, None
        is_first = session.program.site_from(line, column) == session.program.site_from(line)
        return line, None if is_first else column

    def handle_key(self, key: str) -> bool:
        plain = key.removeprefix("shift+") if self.editing else key
        if plain in ("up", "down", "pageup", "pagedown") or (
            not self.editing and self.distance_for(key)
        ):
            self._move_upright(self.distance_for(plain), select=plain != key)
        elif not self.editing:
            return key in ("left", "right") and self._move_sideways(1 if key == "right" else -1)
        elif key == "enter":
            text_keys.new_line(self.buffer)
        elif key == "tab":
            self.buffer.insert("  ")
        else:
            return text_keys.edit_by_key(self.buffer, key)
        return True

    def paste(self, text: str) -> None:
        self.buffer.insert(text)

    def _move_upright(self, rows: int, select: bool) -> None:
        """Passing through a short line does not lose the column."""
        last, cursor = self.lay_out() and self._rows_of_text - 1, self.buffer.cursor
        index = self._row_of(cursor)
        origin = self._start_of(index).column if self._first_rows else 1
        remembered = self._upright_column
        across = remembered[1] if remembered and remembered[0] == cursor else cursor.column - origin
        line, column = self._start_of(max(min(index + rows, last), 0))
        column = column + across if self._first_rows else across + 1 if self.editing else 1
        self.buffer.move(Point(line, min(column, self.buffer.length_of(line) + 1)), select)
        self._upright_column = self.buffer.cursor, across

    def _move_sideways(self, direction: int) -> bool:
        """From instruction to instruction where a line has several, and otherwise scroll."""
        session = self.bench.current
        if not (session and self.screen.view.steps_by_token):
            self.left = max(self.left + direction * _SIDEWAYS, 0) * (self._first_rows is None)
            return True
        program = session.program
        site = program.site_from(*self.buffer.cursor)
        site = program.site_count if site is None else site
        here: Place | None = program.place_of(site) if site < program.site_count else None
        site += direction if direction < 0 or (here and here[:2] <= self.buffer.cursor) else 0
        if 0 <= site < program.site_count:
            self.go_to(*program.place_of(site)[:2])
        return True

    def press(self, x: int, index: int, select: bool = False) -> None:
        line, column = self._start_of(min(index, self._rows_of_text - 1))
        shown = printable(_line(self.buffer.source, line)[column - 1 : column + self._text_width])
        edges = list(accumulate(map(cell_len, shown)))
        self.buffer.move(Point(line, column + bisect_right(edges, x - self._gutter_width)), select)

    def drag(self, x: int, index: int) -> None:
        self.press(x, index, select=self.editing)


@lru_cache(maxsize=2)
def _line(source: Source, number: int) -> str:
    """A line of several megabytes fills every row, and should be copied only once."""
    return source.line(number)


@lru_cache(maxsize=1)
def _wrapped(source: Source, width: int) -> list[int]:
    return list(accumulate((len(line) // width + 1 for line in source.text.split("\n")), initial=0))
