"""The user's state folder: small, versioned JSON documents. docs/state.md gives the format."""

import json
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Any

from esotui.core.errors import reason
from esotui.core.writing import write_atomically

FORMAT = 1
_LOCK_SECONDS = 3

Document = dict[str, Any]
Shape = Mapping[str, Any]
"""What each member must be: a type, a tuple of types, `[shape]` for a list, or a dictionary of
shapes. Members are required inside a document, but not at its top; `"*"` stands for any name."""


def state_folder() -> Path:
    if chosen := os.environ.get("ESOTUI_STATE_DIR"):
        return Path(chosen)
    from platformdirs import user_state_path

    return user_state_path("esotui", appauthor=False)


class Store:
    """Trouble with the folder never stops the user's work: it is told to `notify`, once."""

    def __init__(self, notify: Callable[[str], object], folder: Path | None = None) -> None:
        self.folder = folder or state_folder()
        self._notify = notify
        self._told: set[str] = set()

    def read(self, name: str, shape: Shape) -> Document:
        """A document such as `settings.json`; empty if there is none, or none of use."""
        path = self.folder / name
        try:
            document = _load(path, shape)
            if isinstance(document, str):
                with self._locked():
                    return self._load_or_set_aside(path, shape)
        except OSError as error:
            self._tell(f"can't read {path}: {reason(error)}")
            return {}
        return document

    def update(self, name: str, shape: Shape, change: Callable[[Document], object]) -> bool:
        """Change a document in place, under a lock, so that no other instance's change is lost."""
        path = self.folder / name
        try:
            with self._locked():
                document = self._load_or_set_aside(path, shape)
                change(document)
                path.parent.mkdir(exist_ok=True)
                text = json.dumps({"format": FORMAT, **document}, indent=1)
                write_atomically(path, [text.encode()])
        except OSError as error:
            self._tell(f"can't save to {self.folder}: {reason(error)}")
            return False
        return True

    def delete(self, name: str) -> None:
        try:
            (self.folder / name).unlink(missing_ok=True)
        except OSError as error:
            self._tell(f"can't save to {self.folder}: {reason(error)}")

    @contextmanager
    def _locked(self) -> Iterator[None]:
        from filelock import FileLock

        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with FileLock(self.folder / "lock", timeout=_LOCK_SECONDS):
            yield

    def _load_or_set_aside(self, path: Path, shape: Shape) -> Document:
        document = _load(path, shape)
        if not isinstance(document, str):
            return document
        names = (path.with_name(f"{path.name}.set-aside-{number}") for number in count(1))
        aside = path.rename(next(name for name in names if not name.exists()))
        self._tell(f"{path.name} {document}, and is set aside as {aside}")
        return {}

    def _tell(self, notice: str) -> None:
        if notice not in self._told:
            self._told.add(notice)
            self._notify(notice)


def _load(path: Path, shape: Shape) -> Document | str:
    """The document, or what is wrong with it."""
    try:
        document = json.loads(path.read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        return {}
    except (ValueError, RecursionError):
        return "is damaged"
    version = document.pop("format", None) if isinstance(document, dict) else None
    if type(version) is int and version > FORMAT:
        return "is from a newer esotui"
    if version != FORMAT:
        return "is damaged"
    present = {name: shape[name] for name in shape if name == "*" or name in document}
    return dict(document) if _fits(document, present) else "is damaged"


def _fits(value: object, shape: Any) -> bool:
    if isinstance(shape, list):
        return isinstance(value, list) and all(_fits(item, shape[0]) for item in value)
    if not isinstance(shape, dict):
        return isinstance(value, shape)
    if not isinstance(value, dict):
        return False
    if "*" in shape:
        return all(_fits(member, shape["*"]) for member in value.values())
    return all(name in value and _fits(value[name], shape[name]) for name in shape)
