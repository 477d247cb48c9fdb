"""The screens. `DebuggerApp` is public, for pilot and snapshot tests."""

from esotui.tui.app import DebuggerApp

__all__ = ["DebuggerApp"]
