"""The escapes in BuzzFizz strings, which are C's."""

import re
from collections.abc import Callable

_SIMPLE = dict(zip("ntabfrve\\\"'?", "\n\t\a\b\f\r\v\x1b\\\"'?", strict=True))
_NUMERIC = r"\\[0-7]{1,3}|\\x0*[0-9a-fA-F]{1,2}"
_ESCAPE = rf"((?:{_NUMERIC})++)|\\(.)"


def unescape(body: str, unknown: Callable[[int], None]) -> str:
    """The text that a string stands for. `unknown` hears the offset of each unknown escape."""

    def replace(match: re.Match[str]) -> str:
        if match[1]:
            return _from_codes(match[1])
        if match[2] not in _SIMPLE:
            unknown(match.start())
        return _SIMPLE.get(match[2], match[2])

    return re.sub(_ESCAPE, replace, body) if "\\" in body else body


def _from_codes(escapes: str) -> str:
    """In C these are bytes, so a run that spells UTF-8 is that text. Others are code points."""
    codes = [
        int(escape[2:], 16) if escape[1] == "x" else int(escape[1:], 8)
        for escape in re.findall(_NUMERIC, escapes)
    ]
    try:
        return bytes(codes).decode()
    except ValueError:
        return "".join(map(chr, codes))
