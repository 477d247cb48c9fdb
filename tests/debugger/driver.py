"""Small programs, and a console to drive them from."""

from esotui.debugger.console import Console
from esotui.debugger.session import Session, Setup, complete
from esotui.languages.loading import parse_text

COUNTDOWN = (
    "fizzbuzzlang",
    """\
BUZZ FIZZBUZZ FIZZBUZZ BUZZ FIZZ BUZZ
// from 5
FIZZBUZZ FIZZ again
BUZZ FIZZ
FIZZ BUZZ BUZZ
FIZZBUZZ BUZZ FIZZ again
FIZZ FIZZ FIZZBUZZ
FIZZBUZZ FIZZBUZZ
""",
)
MODULUS = "fizzbuzzlang", "FIZZ FIZZ FIZZ\nFIZZ BUZZ FIZZBUZZ\nFIZZBUZZ FIZZBUZZ\n"
ECHO = "buzzfizz", 'print n\nprint ","\nclear n\nloop\n'
SEVEN = "buzzfizz", "$a++\nif 7\\$a: #\nelse: loop\nprint $a\n"
MOVE = "bzar", "S>    ?F\n ^[+]-<\n"  # moves [1] to [2]
SPIN = "bzar", "S+>V\n  ^<\n"
WRAP = "woodpecker", "INV\nLOAD\nCDEC\nINV\nINC 3\nINV\nLOAD\n"
CALLS = "buzz", "def f: INV, INC\ndef g: 3(f), LOAD\nINC\ng, g\n"
FIZZBUZZ = "fizzbuzz", ""


class Driver:
    def __init__(self, program, typed=(), **setup):
        loaded = parse_text(program[1], program[0])
        self.session = Session(loaded.program, Setup(**setup))
        self.watches, self.typed = [], list(typed)
        self.console = Console(self.session, loaded.source, self.watches, whole_output=True)

    def reply(self, line):
        job = self.console.execute(line)
        return complete(job, lambda: self.typed.pop(0) if self.typed else None)

    def __call__(self, script):
        """The answers to commands that have semicolons between them."""
        return "".join(piece for line in script.split(";") for piece in self.reply(line).answer)
