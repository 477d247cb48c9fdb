"""Saving, reloading and remembering, so that nothing is lost."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from textual.app import SuspendNotSupported

from esotui import languages
from esotui.core.errors import UsageError
from esotui.core.resources import is_shipped
from esotui.tui.controls.control import Control
from esotui.tui.editing import drafts
from esotui.tui.editing.document import EncodingLacks
from esotui.tui.editing.external import editor_command, run_editor
from esotui.tui.memory import FileMemory
from esotui.tui.screens.answer import CANCEL, Answer

if TYPE_CHECKING:
    from esotui.tui.screens.debugger import DebuggerScreen

Then = Callable[[], object]


class Files(Control):
    def __init__(self, screen: DebuggerScreen) -> None:
        super().__init__(screen)
        self._host = screen.host
        self._document = self.bench.document
        self.memory = FileMemory(self._host.store, self._document.path)
        self.drafts = drafts.DraftKeeper(self._host.store, self._document, self.bench.language.name)
        for stop in self.memory.stops:
            self.bench.stops.add(stop, strict=False)
        self.bench.watches[:] = self.memory.watches

    @property
    def _name(self) -> str:
        return self._document.path.name

    # Saving

    def save(self, then: Then | None = None) -> None:
        if is_shipped(self._document.path):
            self.save_as(then)
            self.screen.say("the samples stay as they are; save your own copy", "muted")
        elif self._document.changed_on_disk():
            self._host.question(
                f"{self._name} has changed on disk since it was read.",
                Answer("o", "Overwrite", partial(self._write, None, then)),
                Answer("a", "Save as", partial(self.save_as, then)),
                CANCEL,
            )
        else:
            self._write(None, then)

    def save_as(self, then: Then | None = None) -> None:
        def submit(name: str) -> None:
            path = Path(name).absolute()
            if languages.by_extension(name) not in (None, self.bench.language):
                raise UsageError(f"{path.suffix} is the extension of another language")
            if is_shipped(path):
                raise UsageError("that is among the samples; choose another folder")
            write = partial(self._write, path, then)
            if os.path.lexists(path):
                self._host.question(
                    f"{name} exists already.", Answer("o", "Overwrite", write), CANCEL
                )
            else:
                write()

        self.screen.ask_for_path("save as:", submit, self._name)

    def _write(self, path: Path | None, then: Then | None) -> None:
        def as_utf8() -> None:
            self._document.switch_to_utf8()
            self._write(path, then)

        was_current = self.bench.loaded.source is self.bench.buffer.source
        try:
            self._document.save(path)
        except EncodingLacks as error:
            self._host.question(
                f"Can't save: {error}.", Answer("u", "Save as UTF-8", as_utf8), CANCEL
            )
            return
        if path:
            self.memory = FileMemory(self._host.store, path)
        if was_current:
            self.bench.rebuild()  # the text is the same, so this only takes up its new name
        self.drafts.update()
        self.remember()
        self.note_opened()
        self.screen.say(f"saved {self._document.path}")
        if then:
            then()

    def leave(self, then: Then) -> None:
        def discard() -> None:
            self.drafts.close(discard=True)
            then()

        if not self._document.modified:
            then()
            return
        self._host.question(
            f"{self._name} has unsaved edits.",
            Answer("s", "Save", partial(self.save, then)),
            Answer("d", "Discard", discard),
            CANCEL,
        )

    # Other programs

    def external_editor(self) -> None:
        if self._document.modified or is_shipped(self._document.path):
            self._host.question(
                "Another editor needs the text saved in a file of yours first.",
                Answer("s", "Save", partial(self.save, self.external_editor)),
                CANCEL,
            )
            return
        self.screen.moves.halt()
        command = editor_command(self._document.path, self.bench.buffer.cursor.line)
        try:
            with self._host.suspend():
                failure = run_editor(command)
        except SuspendNotSupported:
            failure = "this terminal can't be handed to another editor"
        if failure:
            self.screen.say(failure, "error")
        self.check_disk()

    def check_disk(self) -> None:
        edited = self._document.modified
        text = self._document.text_on_disk()
        if text is not None and edited:
            self._host.question(
                f"{self._name} has changed on disk, and has unsaved edits here.",
                Answer("r", "Reload", partial(self.take_text, text, "reloaded from disk")),
                Answer("k", "Keep mine"),
            )
        elif text is not None:
            self.take_text(text, "reloaded from disk")

    def take_text(self, text: str, what: str) -> None:
        self._document.replace_text(text)
        self.screen.say(f"{self._name}: {what}")
        if not (self.screen.editor.active and self._document.editable):
            self.screen.editor.leave()

    # Remembering

    def note_opened(self) -> None:
        if os.path.isfile(self._document.path):
            self._host.settings.add_recent(self._document.path)
            self.screen.puzzle.note_solution()

    def offer_drafts(self) -> None:
        store, here = self._host.store, os.path.realpath(self._document.path)
        found = drafts.abandoned_drafts(store)
        own = next((draft for draft in found if os.path.realpath(draft.path) == here), None)
        if own is None:
            if found:
                self.screen.say(f"{found[0].path.name} has unsaved edits; H lists it", "warning")
            return

        def recover() -> None:
            self.screen.editor.enter()
            self.take_text(own.text, "the unsaved edits are back")
            if self.drafts.update():
                drafts.discard(store, own)

        if own.text == self.bench.buffer.text:
            drafts.discard(store, own)
        else:
            self._host.question(
                f"{self._name} had unsaved edits when esotui last ended.",
                Answer("r", "Recover", recover),
                Answer("d", "Discard", partial(drafts.discard, store, own)),
                Answer("l", "Later"),
            )

    def remember(self) -> None:
        """Lines are stored only while they are the lines of the file on disk."""
        stops = self.memory.stops if self._document.modified else list(self.bench.stops)
        self.memory.save(stops, self.bench.watches, self.screen.puzzle.id)

    def close(self) -> None:
        self.drafts.close(discard=False)
        self.remember()
