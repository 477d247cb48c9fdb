"""The measure by which a language is told from a file's content."""

import re


def share_of_lines(pattern: str, sample: str) -> float:
    """The share of lines, blank ones and comments aside, that begin with a pattern."""
    lines = [line.strip()[:200] for line in sample.split("\n")]
    code = [line for line in lines if line and not line.startswith(("#", "//"))]
    begins = re.compile(pattern, re.IGNORECASE).match
    return sum(1 for line in code if begins(line)) / len(code) if code else 0.0
