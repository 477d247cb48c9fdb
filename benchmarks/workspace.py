"""What the groups share: a temporary folder, the peers, and whatever is slow to make."""

from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from benchmarks import programs
from benchmarks.bare import BareLoop


class Peers(NamedTuple):
    fbi: Path | None
    wpkpp: Path | None
    woodpecker: Path | None


class Workspace:
    def __init__(self, folder: Path, peers: Peers) -> None:
        self.folder = folder
        self.peers = peers

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.write_text(text, encoding="ascii")
        return path

    @cached_property
    def sha256(self) -> Path:
        return self.write("sha256.wpk", programs.sha256())

    @cached_property
    def bare_loop(self) -> BareLoop:
        return BareLoop(self.folder)
