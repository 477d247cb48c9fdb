"""Each puzzle passes its solution, and fails one that is nearly right."""

import runpy
from functools import cache
from pathlib import Path

import pytest

from esotui.languages.loading import load, parse_text
from esotui.puzzles.catalogue import PUZZLES, find_puzzle
from esotui.puzzles.grader import grade

SAMPLES = Path(__file__).parents[2] / "sample_programs"
SPOILERS = SAMPLES / "spoilers"
circuits = runpy.run_path(str(SPOILERS / "circuits.py"))
solution = cache(circuits["solution"])

GRID_PUZZLES = [puzzle.id for puzzle in PUZZLES if puzzle.id.startswith("bzar/")]
TAPE_PUZZLES = [puzzle.id for puzzle in PUZZLES if puzzle.fields]
FEW_CASES = {"woodpecker/5a": 26, "woodpecker/8": 20}


def graded(puzzle, text, language):
    return grade(
        find_puzzle(puzzle), parse_text(text, language).program, cases=FEW_CASES.get(puzzle)
    )


@pytest.mark.parametrize(
    "path", [f"{name}.bzar" for name in GRID_PUZZLES] + [f"woodpecker/{n}.bz" for n in range(3)]
)
def test_a_written_solution_passes(path):
    puzzle = find_puzzle(path.partition(".")[0])
    result = grade(puzzle, load(str(SPOILERS / path)).program)
    assert result.passed
    assert result.first_failure is None
    assert len(result.results) == puzzle.case_count


@pytest.mark.parametrize("puzzle", TAPE_PUZZLES)
def test_a_generated_solution_passes(puzzle):
    program = parse_text(solution(puzzle), "woodpecker").program
    result = grade(find_puzzle(puzzle), program, cases=FEW_CASES.get(puzzle))
    assert result.passed
    assert result.cost == program.cost


@pytest.mark.parametrize("path", ["buzzfizz/fizzbuzz.buzzfizz", "fizzbuzzlang/fizzbuzz.fb"])
def test_fizzbuzz_passes(path):
    assert grade(find_puzzle("fizzbuzz"), load(str(SAMPLES / path)).program).passed


def test_fizzbuzz_passes_in_its_own_language_for_nothing():
    result = graded("fizzbuzz", "", "fizzbuzz")
    assert (result.passed, result.cost) == (True, 0)


@pytest.mark.parametrize(
    ("old", "new", "summary"),
    [
        ("100", "99", "printed 99 lines, not 100"),
        ("100", "101", "printed 101 lines, not 100"),
        ('"Buzz"', '"buzz"', "line 5 is 'buzz', not 'Buzz'"),
    ],
)
def test_fizzbuzz_fails_a_near_miss(old, new, summary):
    text = (SAMPLES / "buzzfizz/fizzbuzz.buzzfizz").read_text().replace(old, new)
    assert graded("fizzbuzz", text, "buzzfizz").first_failure.summary == summary


@pytest.mark.parametrize(
    ("puzzle", "text", "label", "actual"),
    [
        ("bzar/abs", "SF", "[1]=-1", -1),
        ("bzar/sum", "   F\nS]>?[F\n  ]-\n  +[\n  ^<", "[1]=1 [2]=-1", -1),
        ("bzar/double", "V -]+<\n>  [S?]F\n^++]-<", "[1]=-1", -1),
        ("bzar/triangle", "SF", "[1]=2", 2),
        ("bzar/factorial", "SF", "[1]=3", 3),
    ],
)
def test_a_grid_that_is_right_at_first_fails(puzzle, text, label, actual):
    result = graded(puzzle, text, "bzar")
    assert result.results[0].passed
    assert (result.first_failure.case.label, result.first_failure.actual) == (label, actual)


@pytest.mark.parametrize("puzzle", GRID_PUZZLES)
def test_a_grid_fails_without_any_one_of_its_sums(puzzle):
    """Most of them run only for one sign, or one combination of signs."""
    text = (SPOILERS / f"{puzzle}.bzar").read_text()
    puzzle = find_puzzle(puzzle)
    count = min(40, puzzle.case_count - 2)  # leaves out the longest factorials

    def passes(text):
        program = parse_text(text, "bzar").program
        return grade(puzzle, program, cases=count, max_steps=500_000).passed

    assert passes(text)
    for at in (at for at, cell in enumerate(text) if cell in "+-"):
        assert not passes(f"{text[:at]} {text[at + 1 :]}"), at


def flawed(puzzle, *controls):
    """The solution, but with the answer's top bit wrong where these input bits are all 1."""
    widths, answer_width, build = circuits["PUZZLES"][puzzle.removeprefix("woodpecker/")]
    circuit = circuits["Circuit"]()
    inputs = [circuit.fresh(width) for width in widths]
    answer = circuit.fresh(answer_width)
    all_set, *others = controls
    for control in others:
        [both] = circuit.fresh(1)
        circuit.flip(both, all_set, control)
        all_set = both
    circuit.flip(answer[-1], all_set)
    circuit.xor_into(answer, build(circuit, *inputs))
    return circuit.to_wpk()


@pytest.mark.parametrize("puzzle", TAPE_PUZZLES)
def test_a_circuit_fails_if_wrong_only_in_the_top_bit_for_the_largest_input(puzzle):
    *inputs, answer = find_puzzle(puzzle).fields
    modular = "mod q" in find_puzzle(puzzle).title
    largest = [65518 if modular else (1 << field.width) - 1 for field in inputs]
    ones = [
        field.start + bit
        for field, value in zip(inputs, largest, strict=True)
        for bit in range(field.width)
        if value >> bit & 1
    ]
    [failure] = graded(puzzle, flawed(puzzle, *ones), "woodpecker").failures
    assert failure.case == find_puzzle(puzzle).typed_case(" ".join(map(str, largest)))
    assert failure.actual ^ failure.case.expected == 1 << answer.width - 1


def test_addition_that_never_reduces_fails_at_q():
    failure = graded("woodpecker/4", solution("2"), "woodpecker").first_failure
    assert (failure.actual, failure.case.expected) == (65519, 0)
