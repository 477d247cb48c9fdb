"""The machine as its language's view draws it, with a cursor for changing its values."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from esotui.core.errors import UsageError
from esotui.core.machine import Key
from esotui.core.numbers import brief
from esotui.tui.drawing.pane import Pane
from esotui.tui.drawing.row import Row

if TYPE_CHECKING:
    from esotui.tui.screens.debugger import DebuggerScreen

_PAGE = 8


class StatePane(Pane):
    hints = (("enter", "change"), ("l", "last write"), ("W", "stop on change"))

    def __init__(self, screen: DebuggerScreen) -> None:
        super().__init__()
        self._screen = screen
        self._index = 0
        self._address: int | None = None
        """Where the cursor is among the cells, if it has left the machine's own pointer."""

    @property
    def selected(self) -> Key | None:
        session = self._screen.bench.session
        if not (self.active and session):
            return None
        values = self._screen.view.values(session.machine)
        key = values[self._index % len(values)]
        return self._address if isinstance(key, int) and self._address is not None else key

    @property
    def _shows_crib(self) -> bool:
        return self._screen.editor.active or self._screen.bench.current is None

    def heading(self) -> str:
        return self._screen.bench.language.title if self._shows_crib else "State"

    def footer(self) -> Row:
        """The cursor's value, or else what the last step changed."""
        scene, view = self._screen.scene(self.width, self.height), self._screen.view
        if scene is None or self._shows_crib:
            return Row("F1 says more", "muted")
        if (key := self.selected) is not None:
            return Row(f"{view.label(key)} = {brief(scene.machine.get(key))}", "accent")
        changes = scene.recent[-1].changes if scene.recent else ()
        texts = (
            f"{view.label(key)}: {brief(old, 12)} → {brief(new, 12)}" for key, old, new in changes
        )
        return Row(", ".join(texts), "good")

    def draw(self) -> Sequence[Row]:
        if not self.active:
            self._address = None
        scene = self._screen.scene(self.width - 2, self.height)
        if scene is None or self._shows_crib:
            return self._crib()
        scene = scene._replace(selected=self.selected, pick=self._pick)
        rows = self._screen.view.draw(scene)
        while rows and not rows[-1].text.strip():
            rows.pop()
        return [Row(" ").extend(row) for row in rows]

    def _crib(self) -> list[Row]:
        crib, rows = self._screen.view.crib, []
        meanings = max(len(meaning) for _, meaning in crib)
        column = (
            max((len(c) for c, _ in crib if len(c) + meanings + 3 <= self.width), default=0) + 3
        )
        for code, meaning in crib:
            rows.append(Row(f" {code}", "operator").pad(min(column, self.width - len(meaning))))
            if rows[-1].width == len(code) + 1 and len(code) + len(meaning) + 2 > self.width:
                rows.append(Row("   "))
            rows[-1].add(" " * (not rows[-1].text.endswith(" ")) + meaning, "muted")
        return rows

    def handle_key(self, key: str) -> bool:
        selected = self.selected
        if selected is None or self._shows_crib:
            return super().handle_key(key)
        sideways = {"left": -1, "right": 1, "pageup": -_PAGE, "pagedown": _PAGE}.get(key)
        if sideways and isinstance(selected, int):
            with suppress(UsageError):  # at the end of the cells
                self._screen.bench.require_session().machine.get(selected + sideways)
                self._address = selected + sideways
        elif key in ("up", "down", "left", "right"):
            self._index += 1 if key in ("down", "right") else -1
            self._reveal_cursor()
        elif key in ("enter", "="):
            self._screen.probes.change(selected)
        elif key.isdecimal() or key == "-":
            self._screen.probes.change(selected, key)
        else:
            return super().handle_key(key)
        return True

    def _reveal_cursor(self) -> None:
        for index, row in enumerate(self.draw()):
            if any("cursor" in span.roles.split() for span in row.spans):
                self.reveal(index, margin=1)

    def _pick(self, key: Key) -> None:
        """A click picks a value, and a second click changes it."""
        if any(
            "cursor" in span.roles.split() for row in self._rows for span in row.spans
        ) and self._is_selected(key):
            self._screen.probes.change(key)
            return
        values = self._screen.view.values(self._screen.bench.require_session().machine)
        kinds = [int if isinstance(value, int) else value for value in values]
        self._index = kinds.index(int if isinstance(key, int) else key)
        self._address = key if isinstance(key, int) else None

    def _is_selected(self, key: Key) -> bool:
        label = self._screen.view.label
        return self.selected is not None and label(self.selected) == label(key)
