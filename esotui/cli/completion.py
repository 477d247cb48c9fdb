"""`esotui completion`."""

from argparse import ArgumentParser, Namespace

import shtab

from esotui.cli.arguments import build_parser
from esotui.languages import LANGUAGES
from esotui.puzzles.catalogue import PUZZLES

_CHOICES = {
    "lang": [language.name for language in LANGUAGES],
    "dialect": [dialect for language in LANGUAGES for dialect in language.dialects],
    "puzzle": [puzzle.id for puzzle in PUZZLES],
}


def main(arguments: Namespace) -> int:
    parser = build_parser()
    _mark_values(parser)
    print(shtab.complete(parser, arguments.shell))
    if arguments.shell == "bash":  # a file may stand in place of a command or a puzzle
        print("compopt -o default esotui 2>/dev/null || true")
    return 0


def _mark_values(parser: ArgumentParser) -> None:
    for action in parser._actions:
        if action.dest in ("file", "files", "output"):
            vars(action)["complete"] = shtab.FILE
        elif action.dest in _CHOICES:
            action.choices = _CHOICES[action.dest]
        elif isinstance(action.choices, dict):
            for command in action.choices.values():
                _mark_values(command)
