"""An answer to a question. It is apart from the dialog, whose widgets are slow to import."""

from collections.abc import Callable
from typing import NamedTuple


class Answer(NamedTuple):
    key: str
    label: str
    action: Callable[[], object] | None = None


CANCEL = Answer("c", "Cancel")
