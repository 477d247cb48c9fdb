"""SHA-256's compression function (FIPS 180-4), which `hashlib` does not offer by itself."""

from functools import cache
from math import isqrt

_WORD = 0xFFFFFFFF
_TWICE = 0x1_0000_0001  # a word times this is two copies of it, so a shift rotates it

INITIAL_STATE = 0x6A09E667_BB67AE85_3C6EF372_A54FF53A_510E527F_9B05688C_1F83D9AB_5BE0CD19


def compress(block: int, state: int) -> int:
    """The first word of the block, and H0 of a state, are the highest."""
    schedule = [block >> shift & _WORD for shift in range(480, -1, -32)]
    for _ in range(48):
        early, late = schedule[-15], schedule[-2]
        x, y = early * _TWICE, late * _TWICE
        mixed = (x >> 7 ^ x >> 18 ^ early >> 3) + (y >> 17 ^ y >> 19 ^ late >> 10)
        schedule.append((schedule[-16] + schedule[-7] + mixed) & _WORD)
    a, b, c, d, e, f, g, h = start = [state >> shift & _WORD for shift in range(224, -1, -32)]
    for constant, word in zip(_round_constants(), schedule, strict=True):
        x, y = a * _TWICE, e * _TWICE
        first = h + (y >> 6 ^ y >> 11 ^ y >> 25) + (g ^ e & (f ^ g)) + constant + word
        second = (x >> 2 ^ x >> 13 ^ x >> 22) + (a & b | c & (a | b))
        h, g, f, e = g, f, e, (d + first) & _WORD
        d, c, b, a = c, b, a, (first + second) & _WORD
    result = 0
    for before, after in zip(start, (a, b, c, d, e, f, g, h), strict=True):
        result = result << 32 | (before + after) & _WORD
    return result


def padded(message: bytes) -> int:
    """The one block of a message of at most 55 bytes."""
    return int.from_bytes((message + b"\x80").ljust(64, b"\0"), "big") | 8 * len(message)


@cache
def _round_constants() -> list[int]:
    """The first 32 bits of the fractions of the cube roots of the first 64 primes."""
    primes = [n for n in range(2, 312) if all(n % d for d in range(2, isqrt(n) + 1))]
    return [int(prime ** (1 / 3) * 2**32) & _WORD for prime in primes]
