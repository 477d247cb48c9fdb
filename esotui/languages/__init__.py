"""The registry of languages. Each is a package with `parse` and `resemblance`."""

import os
import sys
from typing import NamedTuple, Protocol, cast

from esotui.core.diagnostics import Report
from esotui.core.errors import UsageError, suggestion
from esotui.core.program import Program
from esotui.core.source import Source


class Package(Protocol):
    def parse(self, source: Source, report: Report, dialect: str | None) -> Program:
        """The program, which is of no use if the report has errors."""

    def resemblance(self, sample: str) -> float:
        """From 0 to 1, how much the start of a text looks like this language."""


class Language(NamedTuple):
    name: str
    title: str
    extensions: tuple[str, ...]
    max_megabytes: int
    dialects: tuple[str, ...] = ()

    @property
    def package(self) -> Package:
        """Imported on first use: a run pays only for its own language."""
        module = f"{__name__}.{self.name}"
        __import__(module)
        return cast(Package, sys.modules[module])


# Where a text suits two languages equally, the earlier one has it.
LANGUAGES = (
    Language("fizzbuzzlang", "FizzBuzzLang", (".fb",), 32, ("documented", "fbi")),
    Language("buzzfizz", "BuzzFizz", (".buzzfizz",), 16),
    Language("bzar", "B-ZAR", (".bzar",), 16),
    Language("woodpecker", "Woodpecker", (".wpk", ".wpkm"), 256, ("wpk", "wpkm")),
    Language("buzz", "Buzz", (".bz",), 16),
    Language("fizzbuzz", "FizzBuzz", (".fizzbuzz",), 16),
)
NAMES = ", ".join(language.name for language in LANGUAGES)
_SAMPLE_LENGTH = 32768


def by_name(name: str) -> Language:
    for language in LANGUAGES:
        if name.lower() in (language.name, language.title.lower()):
            return language
    guess = suggestion(name, (language.name for language in LANGUAGES))
    raise UsageError(f"unknown language {name}; {guess or 'the languages are ' + NAMES}")


def extension_of(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def by_extension(path: str) -> Language | None:
    extension = extension_of(path)
    return next((language for language in LANGUAGES if extension in language.extensions), None)


def by_content(text: str, preferred: Language | None = None) -> Language | None:
    """The language that a text looks most like. A preferred one wins a tie."""
    sample = text[:_SAMPLE_LENGTH]
    order = sorted(LANGUAGES, key=lambda language: language != preferred)
    scores = {language: language.package.resemblance(sample) for language in order}
    best = max(scores, key=scores.__getitem__)
    return best if scores[best] >= 0.5 else None
