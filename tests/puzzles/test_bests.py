"""Saving the best solutions."""

import errno
import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from esotui.core import store as store_module
from esotui.core.errors import UsageError
from esotui.core.store import Store
from esotui.languages.loading import load, parse_text
from esotui.puzzles import bests
from esotui.puzzles.bests import read_bests, record_best
from esotui.puzzles.catalogue import find_puzzle
from esotui.puzzles.grader import grade

ABS = "SV[+<\nF?+]^\n >]F\n"


@pytest.fixture
def notices():
    return []


@pytest.fixture
def store(notices):
    return Store(notices.append)


def padded(rows):
    """The same solution, at a cost of 15 and 5 more for each row."""
    return ABS + "F\n" * rows


def record(store, text, scores=None, **options):
    loaded = parse_text(text, "bzar")
    result = grade(find_puzzle("bzar/abs"), loaded.program, **options)
    return record_best(store, result._replace(**scores or {}), loaded)


def saved_sources(store):
    return [file.read_text() for file in (store.folder / "bests").iterdir()]


def test_a_best_outlives_its_file(store, tmp_path):
    file = tmp_path / "abs.bzar"
    file.write_text(ABS)
    loaded = load(str(file))
    assert record_best(store, grade(find_puzzle("bzar/abs"), loaded.program), loaded)
    file.unlink()
    best = read_bests(store)["bzar/abs"]
    assert best[:5] == (15, None, "bzar", None, str(file))
    assert best.source == ABS


def test_only_a_lower_cost_replaces_a_best(store):
    assert [record(store, padded(rows)) for rows in (1, 1, 2, 0)] == [True, False, False, True]
    assert saved_sources(store) == [ABS]


def test_memory_breaks_a_tie(store):
    saved = [record(store, ABS, {"memory": memory}) for memory in (9, 10, 9, 8)]
    assert saved == [True, False, False, True]


def test_a_failure_or_too_few_cases_is_no_best(store):
    assert not record(store, "SF")
    assert not record(store, ABS, cases=99)
    assert read_bests(store) == {}


def test_the_cheapest_wins_a_race(store, notices):
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda rows: record(Store(notices.append), padded(rows)), [5, 3, 0, 4, 1, 2]))
    assert read_bests(store)["bzar/abs"].cost == 15
    assert saved_sources(store) == [ABS]
    assert notices == []


@pytest.mark.parametrize("module", [bests, store_module], ids=["source", "index"])
def test_a_failed_write_keeps_the_old_best(store, notices, monkeypatch, module):
    def disk_full(path, chunks):
        raise OSError(errno.ENOSPC, "No space left on device")

    record(store, padded(1))
    monkeypatch.setattr(module, "write_atomically", disk_full)
    assert not record(store, ABS)
    assert read_bests(store)["bzar/abs"].source == padded(1)
    assert saved_sources(store) == [padded(1)]
    assert "no space left" in notices[0]


def test_a_damaged_index_loses_no_source(store, notices):
    record(store, ABS)
    (store.folder / "bests.json").write_text('{"format": 1, "bests": {"bzar/abs": 3}}')
    assert record(store, padded(1))
    assert sorted(saved_sources(store)) == [ABS, padded(1)]
    assert "set aside" in notices[0]


def test_a_lost_source_is_reported_and_can_be_saved_again(store):
    record(store, ABS)
    best = read_bests(store)["bzar/abs"]
    best.source_file.unlink()
    with pytest.raises(UsageError, match="can't read"):
        _ = best.source
    assert record(store, ABS)
    assert saved_sources(store) == [ABS]


def test_an_edited_index_reaches_no_file_outside_the_folder(store):
    record(store, padded(1))
    other, index = store.folder / "other.txt", store.folder / "bests.json"
    other.write_text("kept")
    document = json.loads(index.read_text())
    document["bests"]["bzar/abs"]["source_file"] = "../other.txt"
    index.write_text(json.dumps(document))
    assert record(store, ABS)
    assert other.read_text() == "kept"
