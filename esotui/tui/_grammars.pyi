"""The compiled tree-sitter grammars."""

def language(name: str, /) -> object:
    """Return the named grammar as a capsule for `tree_sitter.Language`, or raise `KeyError`."""
