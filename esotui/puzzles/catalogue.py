"""The built-in puzzles, and finding a puzzle by name."""

import os

from esotui import languages
from esotui.core.errors import UsageError, suggestion
from esotui.core.text import quoted
from esotui.languages.loading import Loaded
from esotui.puzzles import bzar, woodpecker
from esotui.puzzles.listed import FIZZBUZZ
from esotui.puzzles.model import Puzzle

PUZZLES: tuple[Puzzle, ...] = (*bzar.PUZZLES, *woodpecker.PUZZLES, FIZZBUZZ)

_BY_ID = {puzzle.id: puzzle for puzzle in PUZZLES}
_NEVER_RELEASED = ("woodpecker/6", "woodpecker/7")


def find_puzzle(name: str) -> Puzzle:
    """A built-in puzzle by its id, or a user's by the path of its TOML file."""
    if puzzle := _BY_ID.get(name.lower()):
        return puzzle
    if languages.by_extension(name):
        raise UsageError(f"{name} is a program, not a puzzle; the order is PUZZLE, then FILE")
    if languages.extension_of(name) == ".toml" or os.path.isfile(name):
        from esotui.puzzles.user_file import read_puzzle

        return read_puzzle(name)
    if name.lower() in _NEVER_RELEASED:
        raise UsageError(f"{name} was never released, so it has no layout to grade")
    ends_so = [known for known in _BY_ID if known.endswith(f"/{name.lower()}")]
    guess = f"did you mean {ends_so[0]}?" if ends_so else suggestion(name, _BY_ID)
    raise UsageError(f"unknown puzzle {quoted(name)}; {guess or 'esotui puzzles lists them'}")


def check_language(puzzle: Puzzle, loaded: Loaded) -> None:
    if loaded.language.name not in puzzle.languages:
        raise UsageError(
            f"{puzzle.id} is a puzzle for {language_titles(puzzle)}, "
            f"but {loaded.source.name} is {loaded.language.title}"
        )


def language_titles(puzzle: Puzzle) -> str:
    """Such as 'Buzz or Woodpecker'."""
    *others, last = (languages.by_name(name).title for name in puzzle.languages)
    return f"{', '.join(others)} or {last}" if others else last
