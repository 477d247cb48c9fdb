"""The circuit generator's programs compute what their puzzles ask."""

import hashlib
import random
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

import esotui

GENERATOR = Path(__file__).parent.parent / "sample_programs" / "spoilers" / "circuits.py"
solution = runpy.run_path(str(GENERATOR))["solution"]

Q = 65519
SHA256_START = 0x6A09E667_BB67AE85_3C6EF372_A54FF53A_510E527F_9B05688C_1F83D9AB_5BE0CD19


def generate(puzzle, directory):
    path = directory / "solution.wpk"
    path.write_text(solution(puzzle), encoding="ascii")
    return path


def answer(path, inputs, width):
    """Run a program on (value, width) inputs, and read the bits that follow them."""
    settings, start = [], 0
    for value, bits in inputs:
        settings.append(f"mem[{start}:{start + bits}]={value}")
        start += bits
    expression = f"mem[{start}:{start + width}]"
    result = esotui.run(path, settings=settings, expressions=[expression])
    assert result.status == "halted", result.error
    assert not result.warnings
    return result.values[expression]


@pytest.mark.parametrize(
    ("puzzle", "bits", "limit", "width", "expected"),
    [
        ("0", 1, 2, 1, lambda a, b: a ^ b),
        ("1", 1, 2, 2, lambda a, b: a + b),
        ("2", 16, 2**16, 17, lambda a, b: a + b),
        ("2a", 16, 2**16, 16, lambda a, b: (a - b) % 2**16),
        ("3", 16, 2**16, 32, lambda a, b: a * b),
        ("4", 16, Q, 16, lambda a, b: (a + b) % Q),
        ("4a", 16, Q, 16, lambda a, b: (a - b) % Q),
        ("5", 16, Q, 16, lambda a, b: a * b % Q),
    ],
)
def test_arithmetic(tmp_path, puzzle, bits, limit, width, expected):
    path = generate(puzzle, tmp_path)
    rng = random.Random(puzzle)
    top = limit - 1
    cases = {(0, 0), (0, top), (top, 0), (1, top), (top, top)}
    cases |= {(rng.randrange(limit), rng.randrange(limit)) for _ in range(3)}
    for a, b in sorted(cases):
        assert answer(path, [(a, bits), (b, bits)], width) == expected(a, b), (a, b)


def test_inverse(tmp_path):
    assert answer(generate("5a", tmp_path), [(12345, 16)], 16) == pow(12345, -1, Q)


def test_sha256_matches_hashlib(tmp_path):
    # 55 bytes are the most that fit in one block with their padding.
    message = random.Random(8).randbytes(55)
    block = int.from_bytes(message + b"\x80" + (8 * len(message)).to_bytes(8, "big"), "big")
    digest = answer(generate("8", tmp_path), [(block, 512), (SHA256_START, 256)], 256)
    assert f"{digest:064x}" == hashlib.sha256(message).hexdigest()


def command(*args):
    return subprocess.run(
        [sys.executable, GENERATOR, *args], capture_output=True, text=True, check=False
    )


def test_command_writes_to_standard_output_or_a_file(tmp_path):
    out = tmp_path / "out.wpk"
    assert command("1").stdout == solution("1")
    assert command("woodpecker/1", "-o", out).returncode == 0
    assert out.read_text(encoding="ascii") == solution("1")


def test_command_refuses_an_unknown_puzzle():
    result = command("6")
    assert result.returncode == 2
    assert "unknown puzzle '6'" in result.stderr
