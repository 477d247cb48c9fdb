"""The help: the keys, the console's commands, and the manual's page for a language."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Markdown, Static, Tab, Tabs

from esotui.core.resources import shipped
from esotui.debugger.commands import COMMANDS
from esotui.languages import LANGUAGES
from esotui.tui import keys


def console_as_markdown() -> str:
    rows = (
        f"| {', '.join(f'`{word}`' for word in (command.usage, *command.aliases))} "
        f"| {command.summary} |\n"
        for command in COMMANDS
    )
    return "| command | does |\n| --- | --- |\n" + "".join(rows)


class HelpScreen(ModalScreen[None]):
    AUTO_FOCUS = "VerticalScroll"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape,q,question_mark,f1,ctrl+c", "dismiss", priority=True),
        Binding("tab,right", "turn(1)", priority=True),
        Binding("shift+tab,left", "turn(-1)", priority=True),
    ]

    def __init__(self, language: str | None) -> None:
        """Without a language, it has the pages of all."""
        super().__init__()
        self._languages = [each for each in LANGUAGES if language in (None, each.name)]

    def compose(self) -> ComposeResult:
        with Vertical():
            yield Tabs(
                Tab("Keys", id="keys"),
                *(Tab(language.title, id=language.name) for language in self._languages),
                Tab("Console", id="console"),
            )
            yield VerticalScroll(Markdown(open_links=False))
            yield Static(
                "[b]←→[/] pages  [b]↑↓[/] scroll  [@click=screen.dismiss][b]Esc[/] close[/]"
            )

    async def on_tabs_tab_activated(self, event: Tabs.TabActivated) -> None:
        if event.tab.id == "keys":
            page = keys.as_markdown()
        elif event.tab.id == "console":
            page = console_as_markdown()
        else:
            page = (shipped("docs") / "languages" / f"{event.tab.id}.md").read_text("utf-8")
        self.query_one(VerticalScroll).scroll_home(animate=False)
        await self.query_one(Markdown).update(page)

    def action_turn(self, direction: int) -> None:
        tabs = self.query_one(Tabs)
        if direction > 0:
            tabs.action_next_tab()
        else:
            tabs.action_previous_tab()
