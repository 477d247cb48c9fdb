"""A question that needs an answer before work goes on."""

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Button, Static

from esotui.core.text import printable
from esotui.tui.screens.answer import Answer


class Question(ModalScreen[Answer]):
    """Esc gives the last answer, so that one should be harmless."""

    def __init__(self, text: str, *answers: Answer) -> None:
        super().__init__()
        self._text = text
        self._answers = answers

    def compose(self) -> ComposeResult:
        with Vertical():
            yield Static(Content(printable(self._text)))
            with Horizontal():
                for answer in self._answers:
                    label = Content.assemble((answer.key, "bold underline"), f" {answer.label}")
                    yield Button(label, name=answer.key, compact=True)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        self._answer(event.button.name)

    def on_key(self, event: events.Key) -> None:
        if event.key == "left":
            self.focus_previous()
        elif event.key == "right":
            self.focus_next()
        elif event.key in ("escape", "ctrl+c"):
            self._answer(self._answers[-1].key)
        else:
            self._answer(event.key)

    def _answer(self, key: str | None) -> None:
        for answer in self._answers:
            if answer.key == key and self.is_active:
                self.dismiss(answer)
