import json
import subprocess
import sys

import pytest
from filelock import FileLock

from esotui.core import store as store_module
from esotui.core.store import Store

SHAPE = {"theme": str, "stops": [{"line": (int, type(None))}], "scores": {"*": int}}


@pytest.fixture
def notices():
    return []


@pytest.fixture
def store(notices):
    return Store(notices.append)


def dark(document):
    document["theme"] = "dark"


def test_reading_creates_nothing(store, state_folder, notices):
    assert store.read("a.json", SHAPE) == {}
    assert not state_folder.exists()
    assert notices == []


def test_an_update_keeps_what_it_does_not_know(store, state_folder):
    store.update("files/a.json", SHAPE, lambda document: document.update(extra=[1]))
    assert store.update("files/a.json", SHAPE, dark)
    saved = json.loads((state_folder / "files/a.json").read_text())
    assert saved == {"format": 1, "extra": [1], "theme": "dark"}
    assert store.read("files/a.json", SHAPE) == {"extra": [1], "theme": "dark"}
    store.delete("files/a.json")
    assert store.read("files/a.json", SHAPE) == {}


@pytest.mark.parametrize(
    ("content", "why"),
    [
        (b"", "damaged"),
        (b"\xff\xfe\0", "damaged"),
        (b"[]", "damaged"),
        pytest.param(b"[" * 100_000, "damaged", id="deep"),
        (b'{"theme": "dark"}', "damaged"),
        (b'{"format": 1, "theme": 3}', "damaged"),
        (b'{"format": 1, "stops": [{}]}', "damaged"),
        (b'{"format": 1, "scores": {"a": "b"}}', "damaged"),
        (b'{"format": 2, "theme": 3}', "newer"),
    ],
)
def test_a_file_of_no_use_is_set_aside(store, state_folder, notices, content, why):
    state_folder.mkdir()
    (state_folder / "a.json").write_bytes(content)
    assert store.read("a.json", SHAPE) == {}
    (state_folder / "a.json").write_bytes(content)
    assert store.update("a.json", SHAPE, dark)
    assert [path.read_bytes() for path in state_folder.glob("a.json.set-aside-*")] == [content] * 2
    assert [why in notice for notice in notices] == [True, True]


def test_any_name_may_stand_at_the_top(store):
    store.update("a.json", {}, dark)
    assert store.read("a.json", {"*": str}) == {"theme": "dark"}
    assert store.read("a.json", {"*": int}) == {}


def test_an_unwritable_folder_is_told_of_once(tmp_path, notices):
    (tmp_path / "file").touch()
    store = Store(notices.append, tmp_path / "file" / "state")
    assert [store.update("a.json", SHAPE, dark) for _ in range(2)] == [False, False]
    assert store.read("a.json", SHAPE) == {}
    assert notices == [f"can't save to {store.folder}: not a directory"]


def test_a_lock_that_is_never_given_up_stops_only_the_save(store, notices, monkeypatch):
    monkeypatch.setattr(store_module, "_LOCK_SECONDS", 0)
    store.update("a.json", SHAPE, dark)
    with FileLock(store.folder / "lock"):
        assert not store.update("a.json", SHAPE, dict.clear)
        assert store.read("a.json", SHAPE) == {"theme": "dark"}
    assert len(notices) == 1


WRITER = """
import sys, filelock
from esotui.core.store import Store
print(flush=True)
sys.stdin.read()
for n in range(20):
    Store(sys.exit).update("a.json", {}, lambda document: document.update({f"{sys.argv[1]}{n}": n}))
"""


def test_two_processes_at_once_lose_nothing(store):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with (
        subprocess.Popen([sys.executable, "-c", WRITER, "a"], **pipes) as first,
        subprocess.Popen([sys.executable, "-c", WRITER, "b"], **pipes) as second,
    ):
        for writer in first, second:
            writer.stdout.readline()
        for writer in first, second:
            writer.stdin.close()
    assert len(store.read("a.json", {})) == 40
