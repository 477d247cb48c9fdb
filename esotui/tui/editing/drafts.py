"""Unsaved text, kept in the state folder in case of a crash or a closed terminal."""

import os
import threading
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from esotui.core.store import Store
from esotui.tui.editing.document import Document

if TYPE_CHECKING:
    from filelock import BaseFileLock

_SHAPE = {"path": str, "text": str, "language": str}


class Draft(NamedTuple):
    name: str
    path: Path
    text: str
    language: str


class DraftKeeper:
    """The draft of one open document. A lock on it shows that its owner is still running."""

    def __init__(self, store: Store, document: Document, language: str) -> None:
        self._store = store
        self._document = document
        self._language = language
        self._name = f"drafts/{os.urandom(8).hex()}.json"
        self._kept: str | None = None
        self._closed = False
        self._ownership: BaseFileLock | None = None
        self._mutex = threading.Lock()

    def update(self) -> bool:
        """Make the draft match the document, from any thread. False if that failed."""
        with self._mutex:
            document = self._document
            text = document.buffer.text if document.modified else None
            if self._closed or text == self._kept:
                return True
            if text is None:
                self._store.delete(self._name)
            else:
                self._claim()
                members = {"path": str(document.path), "text": text, "language": self._language}
                if not self._store.update(self._name, _SHAPE, lambda draft: draft.update(members)):
                    return False
            self._kept = text
            return True

    def close(self, discard: bool) -> None:
        if not discard:
            self.update()
        with self._mutex:
            if discard and self._kept is not None and not self._closed:
                self._store.delete(self._name)
            self._closed = True
            if self._ownership:
                self._ownership.release()
                self._store.delete(f"{self._name}.lock")

    def _claim(self) -> None:
        if self._ownership is None:
            with suppress(OSError):  # the store reports a folder that can't be written
                self._store.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
                lock = _lock(self._store, self._name)
                lock.acquire()
                self._ownership = lock


def abandoned_drafts(store: Store) -> list[Draft]:
    """Those whose owners are gone, newest first."""
    drafts = []
    with suppress(OSError):
        files = sorted((store.folder / "drafts").glob("*.json"), key=os.path.getmtime, reverse=True)
        for name in (f"drafts/{file.name}" for file in files):
            with suppress(OSError), _lock(store, name):
                draft = store.read(name, _SHAPE)
                if draft.keys() >= _SHAPE.keys() and "\0" not in draft["path"]:
                    path = Path(draft["path"])
                    drafts.append(Draft(name, path, draft["text"], draft["language"]))
    return drafts


def discard(store: Store, draft: Draft) -> None:
    store.delete(draft.name)
    store.delete(f"{draft.name}.lock")


def _lock(store: Store, name: str) -> "BaseFileLock":
    from filelock import FileLock

    return FileLock(store.folder / f"{name}.lock", timeout=0, thread_local=False)
