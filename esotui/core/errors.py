"""The errors that a user can cause, as opposed to bugs."""

from collections.abc import Iterable


class UsageError(Exception):
    """A request that can't be carried out. The message is complete, and fit to show."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """'did you mean …?' for the known word nearest to a misspelt one, or ''."""
    from difflib import get_close_matches

    by_folded = {name.lower(): name for name in known}
    nearest = get_close_matches(word[:80].lower(), by_folded, n=1)
    return f"did you mean {by_folded[nearest[0]]}?" if nearest else ""


def reason(error: OSError) -> str:
    """The system's words for a failure, without its number and path."""
    text = error.strerror or str(error)
    return text[:1].lower() + text[1:]
