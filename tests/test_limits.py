"""Limits that cut across the languages and the runner."""

import pytest

import esotui


@pytest.fixture
def run(tmp_path):
    def run(name, text, **options):
        (tmp_path / name).write_text(text)
        return esotui.run(tmp_path / name, **options)

    return run


def test_a_run_of_months_is_refused_unless_it_is_bounded(run):
    text = "99999(99999(99999(INV, INC)))"
    refused = run("p.bz", text)
    assert (refused.status, refused.steps) == ("error", 0)
    assert "limit of 10^12" in refused.error.message
    bounded = run("p.bz", text, max_steps=1000, expressions=["addr"])
    assert (bounded.status, bounded.values) == ("step-limit", {"addr": 500})


def test_merged_moves_do_not_count_against_that_limit(run):
    assert run("p.bz", "99999(99999(99999(INC))), INV").steps == 99999**3 + 1


def test_reading_wraps_past_the_last_bit(run):
    wanted = ["mem[addr + 1]", "mem[addr + 1:addr + 3]"]
    result = run("p.wpk", "INV\nLOAD\nCDEC", expressions=wanted)
    assert list(result.values.values()) == [1, 1]
    with pytest.raises(esotui.UsageError, match="past the limit"):
        run("p.wpk", "INV", settings=["mem[4294967296]=1"])
