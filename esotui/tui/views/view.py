"""What the screen asks of a language's view."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from esotui.core.machine import AnyMachine, Change, Key, Step
from esotui.tui.drawing.row import Row
from esotui.tui.workbench import Workbench

if TYPE_CHECKING:
    from esotui.puzzles.model import Field
    from esotui.tui.panes.code import CodePane
    from esotui.tui.screens.debugger import DebuggerScreen

MachineT = TypeVar("MachineT", bound=AnyMachine)


class Goalposts(NamedTuple):
    """What a puzzle expects of the run on the screen."""

    fields: Sequence[Field] = ()
    expected: int | None = None


class Scene(NamedTuple, Generic[MachineT]):
    """One moment of a run, and the room to draw it in."""

    machine: MachineT
    recent: Sequence[Step]
    width: int
    height: int
    goalposts: Goalposts = Goalposts()
    selected: Key | None = None
    pick: Callable[[Key], object] | None = None

    def change_of(self, key: Key) -> Change | None:
        """What the last step did to a part of the state."""
        changes = self.recent[-1].changes if self.recent else ()
        return next((change for change in changes if change.key == key), None)

    def value(self, key: Key, text: str, roles: str = "bold") -> Row:
        """A value that can be picked and edited, and that stands out if it has just changed."""
        if self.change_of(key):
            roles += " underline" if "head" in roles else " changed"  # green is lost on the head
        if key == self.selected:
            roles += " cursor"
        return Row(text, roles, partial(self.pick, key) if self.pick else None)


class LanguageView(Generic[MachineT]):
    source_share = 55
    """The percentage of a narrow screen that the source gets."""
    is_grid = False
    prints = True
    annotates_text = False
    """Whether `aside` has something to show without a running program."""
    steps_by_token = False
    """Whether a line may hold several instructions."""
    crib: Sequence[tuple[str, str]] = ()
    """The language in a few rows of code and meaning, shown while editing."""

    def __init__(self, bench: Workbench) -> None:
        self.bench = bench
        self.grammar = bench.language.name
        self.wraps = False
        """Whether long lines wrap, rather than scroll."""

    def source_pane(self, screen: DebuggerScreen) -> CodePane:
        from esotui.tui.panes.source import SourcePane

        return SourcePane(screen)

    def draw(self, scene: Scene[MachineT]) -> list[Row]:
        raise NotImplementedError

    def aside_width(self, width: int) -> int:
        """How much of the source pane's width goes to a column beside the text."""
        return 0

    def aside(self, scene: Scene[MachineT] | None, line: int, y: int) -> Row:
        """That column's part of row `y`, which shows `line`. The scene has the column's size."""
        return Row()

    def values(self, machine: MachineT) -> Sequence[Key]:
        """What the cursor in the state pane visits, from top to bottom."""
        return machine.names()

    def wrong_values(self, machine: MachineT, goalposts: Goalposts) -> Sequence[Key]:
        """The parts of a puzzle's answer that differ from the expected one."""
        return ()

    def is_bit(self, key: Key) -> bool:
        """Whether editing a value just flips it."""
        return False

    def label(self, key: Key) -> str:
        return key if isinstance(key, str) else f"mem[{key}]"


View = LanguageView[Any]
