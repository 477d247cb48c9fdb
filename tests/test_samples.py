"""The sample programs do what their index says."""

import tomllib
from pathlib import Path

import pytest

import esotui

ROOT = Path(__file__).parent.parent / "sample_programs"
SAMPLES = tomllib.loads((ROOT / "samples.toml").read_text(encoding="utf-8"))["sample"]
FIZZBUZZ = "".join(f"{'Fizz' * (n % 3 == 0) + 'Buzz' * (n % 5 == 0) or n}\n" for n in range(1, 101))

each_sample = pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["path"])


def run(path, **options):
    result = esotui.run(ROOT / path, max_steps=100_000, **options)
    assert result.status == "halted", result.error
    return result


@each_sample
def test_sample_gives_its_result_without_warnings(sample):
    values = sample.get("values", {})
    result = run(
        sample["path"],
        inputs=sample.get("input", []),
        settings=sample.get("set", []),
        expressions=list(values),
    )
    assert not result.warnings
    assert result.output == (
        FIZZBUZZ if sample.get("prints_fizzbuzz") else sample.get("output", "")
    )
    assert result.values == values


@each_sample
def test_index_entry_is_well_formed(sample):
    results = {"output", "values", "prints_fizzbuzz"}
    assert sample.keys() <= {"path", "title", "set", "input"} | results
    assert sample.keys() & results
    assert 0 < len(sample["title"]) <= 45


def test_every_sample_file_is_indexed_once():
    # A pattern per language, so that a user's compiled copy of a Buzz sample is not counted.
    patterns = [
        "fizzbuzzlang/*.fb",
        "buzzfizz/*.buzzfizz",
        "bzar/*.bzar",
        "woodpecker/*.wpk*",
        "buzz/*.bz",
        "fizzbuzz/*.fizzbuzz",
    ]
    files = [path.relative_to(ROOT).as_posix() for each in patterns for path in ROOT.glob(each)]
    assert sorted(files) == sorted(sample["path"] for sample in SAMPLES)


def test_fizzbuzz_is_right_in_the_fbi_dialect_too():
    assert run("fizzbuzzlang/fizzbuzz.fb", dialect="fbi").output == FIZZBUZZ


@pytest.mark.parametrize(
    ("n", "verdict"),
    [(0, "not prime"), (1, "not prime"), (2, "prime"), (4, "not prime"), (91, "not prime")],
)
def test_prime_edge_cases(n, verdict):
    assert run("buzzfizz/prime.buzzfizz", inputs=[str(n)]).output == f"{n} is {verdict}\n"


def half_adder_answers(path):
    """Return the answers for (a, b) = (0, 0), (1, 0), (0, 1), (1, 1)."""
    runs = [run(path, settings=[f"mem[0:2]={n}"], expressions=["mem[2:4]"]) for n in range(4)]
    return [result.values["mem[2:4]"] for result in runs]


def test_buggy_half_adder_is_one_edit_from_right(tmp_path):
    buggy = ROOT / "buzz/buggy_half_adder.bz"
    fixed = tmp_path / "fixed.bz"
    source = buggy.read_text(encoding="utf-8")
    fixed.write_text(source.replace("add_b: INC, LOAD, 2(INC)", "add_b: INC, LOAD, INC"))
    assert half_adder_answers(buggy) == [0, 1, 2, 1]
    assert half_adder_answers(fixed) == [0, 1, 1, 2]
