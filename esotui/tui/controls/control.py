"""The base of the controls."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from esotui.tui.screens.debugger import DebuggerScreen


class Control:
    def __init__(self, screen: DebuggerScreen) -> None:
        self.screen = screen
        self.bench = screen.bench
