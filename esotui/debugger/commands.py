"""The console's commands, as its help and the manual list them."""

from typing import NamedTuple

from esotui.core.errors import UsageError, suggestion
from esotui.core.text import quoted


class Command(NamedTuple):
    name: str
    arguments: str
    aliases: tuple[str, ...]
    summary: str

    @property
    def usage(self) -> str:
        return f"{self.name} {self.arguments}".rstrip()


COMMANDS = (
    Command("step", "[N]", ("s",), "N steps forward, past any breakpoints"),
    Command("next", "", ("n",), "over a Buzz call or repeat, or out of a loop at its jump back"),
    Command("finish", "", (), "to the end of the innermost Buzz call or repeat"),
    Command("continue", "", ("c",), "on to a breakpoint, a watchpoint, an error or the end"),
    Command("until", "LINE[:COL]", ("u",), "continue to that instruction"),
    Command("back", "[N]", (), "N steps backward"),
    Command("reverse-continue", "", ("rc",), "backward to the latest earlier stop, or to step 0"),
    Command("goto", "N", (), "to the state after N steps, in either direction"),
    Command("restart", "", ("reset", "r"), "to step 0, forgetting set commands and typed input"),
    Command("break", "LINE[:COL] [if EXPR]", ("b",), "stop before that instruction runs"),
    Command("watch", "EXPR", (), "stop when the value changes"),
    Command("condition", "ID [EXPR]", (), "change a condition, or what a watchpoint watches"),
    Command("ignore", "ID N", (), "pass over the next N hits"),
    Command("enable", "ID", (), "turn a breakpoint or watchpoint on"),
    Command("disable", "ID", (), "turn it off"),
    Command("delete", "[ID]", (), "delete one, or all"),
    Command("info", "", (), "list the breakpoints, watchpoints and the watch list"),
    Command("print", "EXPR", ("p",), "show a value"),
    Command("display", "EXPR", (), "keep it in the watch list"),
    Command("undisplay", "[EXPR]", (), "take it, or everything, off the watch list"),
    Command("set", "NAME = EXPR", (), "change the state at this step, and drop the old future"),
    Command("output", "", (), "the program's output up to this step"),
    Command("data", "", ("d",), "the registers"),
    Command("mem", "ADDR [N]", ("m",), "N cells or bits"),
    Command("list", "[LINE]", ("l",), "the source around here"),
    Command("help", "[COMMAND]", ("h",), "this list"),
    Command("quit", "", ("q",), "leave the debugger"),
)
_BY_WORD = {word: command for command in COMMANDS for word in (command.name, *command.aliases)}


def find_command(word: str) -> Command:
    if word.lower() in _BY_WORD:
        return _BY_WORD[word.lower()]
    hint = suggestion(word, (command.name for command in COMMANDS)) or "help lists them"
    raise UsageError(f"unknown command {quoted(word)}; {hint}")
