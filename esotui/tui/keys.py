"""Every action once: the keys, the key bar, the palette, the help and the manual come from here."""

from collections.abc import Sequence
from typing import NamedTuple


class Action(NamedTuple):
    method: str
    """Its path from the screen, such as `moves.step`."""
    keys: tuple[str, ...]
    title: str
    hint: str = ""
    """The word for it in the key bar."""

    @property
    def key_names(self) -> str:
        return ", ".join(map(key_name, self.keys))


def key_name(key: str) -> str:
    names = {" ": "Space", "escape": "Esc"}
    return names.get(key) or (key if len(key) == 1 else key.title().replace("+", "-"))


MOVING = (
    Action("moves.step", ("s", "f11"), "Step", "step"),
    Action("moves.back", ("S", "shift+f11"), "Step back", "back"),
    Action("moves.over", ("n", "f10"), "Step over a call, a repeat or a loop", "over"),
    Action("moves.finish", ("f",), "Finish the innermost call or repeat"),
    Action("moves.resume", ("c", "f5"), "Continue; again to pause", "continue"),
    Action("moves.reverse", ("C", "shift+f5"), "Continue backward", "reverse"),
    Action("moves.animate", (" ",), "Animate; again to pause", "play"),
    Action("moves.faster", ("+",), "Animate faster"),
    Action("moves.slower", ("-",), "Animate slower"),
    Action("moves.to_cursor", ("t",), "Run to the cursor"),
    Action("moves.to_step", ("g",), "Go to a step by number"),
    Action("moves.restart", ("r",), "Restart", "restart"),
    Action("escape", ("escape",), "Pause, and return to the source"),
)
TOGGLE_BREAKPOINT = Action(
    "probes.toggle_breakpoint", ("b", "f9"), "Toggle a breakpoint at the cursor", "break"
)
INSPECTING = (
    TOGGLE_BREAKPOINT,
    Action("probes.conditional_breakpoint", ("B",), "Set a breakpoint with a condition"),
    Action("probes.watch", ("w",), "Add an expression to the watch list", "watch"),
    Action("probes.watchpoint", ("W",), "Set a watchpoint: stop when an expression changes"),
    Action("probes.last_write", ("l",), "Go back to the last write of a value or a wrong bit"),
    Action("probes.assign", ("=",), "Change the state"),
    Action("toggle_heat", ("h",), "Toggle the heat map", "heat"),
    Action("console.open", (":",), "Open the console", "console"),
    Action("search.find", ("/", "ctrl+f"), "Search"),
    Action("next_pane", ("tab",), "Go to the next pane", "panes"),
    Action("previous_pane", ("shift+tab",), "Go to the previous pane"),
    Action("editor.enter", ("e",), "Edit", "edit"),
    Action("files.external_editor", ("E",), "Edit in $EDITOR"),
)
RESTORE_BEST = Action(
    "puzzle.restore_best", ("f7", "ctrl+b"), "Bring back your best solution", "best"
)
PUZZLING = (
    Action("puzzle.show", ("p",), "Show the puzzle's cases, or choose a puzzle"),
    Action("puzzle.choose", ("P",), "Choose another puzzle for this file, or none"),
    Action("puzzle.type_case", ("i",), "Type a case"),
    Action("puzzle.grade_or_cancel", ("G",), "Grade again; again to cancel"),
    RESTORE_BEST,
)
SEARCHING = (
    Action("search.again", ("f3",), "Find the next match"),
    Action("search.backward", ("shift+f3",), "Find the previous match"),
    Action("search.go_to_line", ("ctrl+g",), "Go to a line"),
    Action("search.next_problem", ("f8",), "Go to the next error or warning"),
)
FILING = (
    Action("files.save", ("ctrl+s",), "Save", "save"),
    Action("files.save_as", ("f12",), "Save as"),
    Action("open_file", ("ctrl+o",), "Open a file"),
    Action("new_file", ("ctrl+n",), "Start a new file"),
)
ON_EVERY_SCREEN = (
    Action("toggle_theme", ("T",), "Switch the theme between dark and light"),
    Action("palette", ("ctrl+p",), "Open the command palette", "palette"),
    Action("help", ("?", "f1"), "Help: keys, console and language", "help"),
    Action("quit", ("q", "ctrl+q"), "Quit", "quit"),
)
GENERAL = (
    Action("start_screen", ("H",), "Go to the start screen: samples and puzzles", "home"),
    *ON_EVERY_SCREEN,
)
EDITING = (
    Action("editor.leave", ("escape",), "Leave the editor, and restart if changed", "debug"),
    Action("editor.undo", ("ctrl+z",), "Undo", "undo"),
    Action("editor.redo", ("ctrl+y",), "Redo", "redo"),
    Action("search.find", ("ctrl+f",), "Search", "find"),
    Action("editor.copy", ("ctrl+c",), "Copy the selection; Shift and the arrows select"),
    Action("editor.cut", ("ctrl+x",), "Cut"),
    Action("editor.paste", ("ctrl+v",), "Paste"),
    Action("editor.select_all", ("ctrl+a",), "Select all"),
    Action("editor.delete_line", ("ctrl+k",), "Delete the line, or the grid's row"),
)
GRID_EDITING = (
    Action("editor.insert_row", ("ctrl+r",), "Insert a row", "+row"),
    Action("editor.insert_column", ("ctrl+t",), "Insert a column", "+col"),
    Action("editor.delete_column", ("ctrl+d",), "Delete the column", "-col"),
)
STARTING = (
    Action("puzzles", ("p",), "Show the puzzles", "puzzles"),
    Action("new_file", ("n", "ctrl+n"), "Start a new file", "new"),
    Action("open_file", ("o", "ctrl+o"), "Open a file by name", "open"),
    Action("next_pane", ("tab", "right"), "Go to the next list", "lists"),
    Action("previous_pane", ("shift+tab", "left"), "Go to the previous list"),
)

GROUPS = {
    "Moving": MOVING,
    "Inspecting": INSPECTING,
    "Puzzles": PUZZLING,
    "Finding": SEARCHING,
    "Files": FILING,
    "In the editor": EDITING,
    "In the B-ZAR editor": GRID_EDITING,
    "Everywhere": GENERAL,
}


def without_letters(actions: Sequence[Action]) -> list[Action]:
    """The same actions for the editor, where a printable key is text."""
    return [action._replace(keys=tuple(k for k in action.keys if len(k) > 1)) for action in actions]


def as_markdown() -> str:
    lines = []
    for group, actions in GROUPS.items():
        lines += [f"### {group}", "", "| key | does |", "| --- | --- |"]
        for action in actions:
            names = ", ".join(f"`{key_name(key)}`" for key in action.keys)
            lines.append(f"| {names} | {action.title} |")
        lines.append("")
    return "\n".join(lines)
