"""The data that ships with the package."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent


def shipped(folder: str) -> Path:
    """`sample_programs`, `grammars` or `docs`: inside the package, or beside it in a checkout."""
    installed = _PACKAGE / folder
    return installed if installed.is_dir() else _PACKAGE.parent / folder


def is_shipped(path: Path) -> bool:
    return path.resolve().is_relative_to(shipped("sample_programs"))
