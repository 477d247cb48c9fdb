"""Generate Woodpecker puzzle solutions from circuits of NOT, CNOT and Toffoli gates.

Usage: python circuits.py PUZZLE [-o OUT]

The circuits aim to be plain, not to score well: every intermediate value gets fresh
wires, and nothing is cleaned up.
"""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

Q = 65519

# The tape positions of a number's bits, lowest first.
Word = list[int]


class Circuit:
    """A list of gates on wires. Wire n is bit n of the tape."""

    def __init__(self) -> None:
        self.wires = 0
        self.gates: list[tuple[int, tuple[int, ...]]] = []

    def fresh(self, width: int) -> Word:
        """Return the next unused wires."""
        self.wires += width
        return list(range(self.wires - width, self.wires))

    def flip(self, target: int, *controls: int) -> None:
        """Flip `target` if all its controls (none, one or two) are 1."""
        self.gates.append((target, controls))

    def constant(self, value: int, width: int) -> Word:
        word = self.fresh(width)
        for i, bit in enumerate(word):
            if value >> i & 1:
                self.flip(bit)
        return word

    def invert(self, word: Word) -> None:
        for bit in word:
            self.flip(bit)

    def xor_into(self, target: Word, word: Word) -> None:
        """Xor `word`, cut or padded with zeros to fit, into `target`."""
        for bit, control in zip(target, word, strict=False):
            self.flip(bit, control)

    def xor(self, *words: Word) -> Word:
        result = self.fresh(max(len(word) for word in words))
        for word in words:
            self.xor_into(result, word)
        return result

    def copy(self, word: Word) -> Word:
        return self.xor(word)

    def select(self, conditions: Word, if_one: Word, if_zero: Word) -> Word:
        """Take each bit from one word or the other, by its own condition."""
        result = self.fresh(len(conditions))
        for bit, condition, one, zero in zip(result, conditions, if_one, if_zero, strict=True):
            self.flip(bit, zero)
            self.flip(bit, condition, zero)
            self.flip(bit, condition, one)
        return result

    def add_into(self, total: Word, word: Word) -> None:
        """Add `word` to `total`, dropping a carry out of its highest bit."""
        carry: Word = []
        for i, bit in enumerate(total):
            addends = word[i : i + 1] + carry
            carry = self.fresh(1) if i + 1 < len(total) else []
            # Two half adders. At most one of them carries, so they share the wire.
            for addend in addends:
                if carry:
                    self.flip(carry[0], bit, addend)
                self.flip(bit, addend)

    def sum(self, width: int, first: Word, *rest: Word) -> Word:
        """Return the sum of the words mod 2**width."""
        total = self.fresh(width)
        self.xor_into(total, first)
        for word in rest:
            self.add_into(total, word)
        return total

    def to_wpk(self) -> str:
        """Return the circuit as Woodpecker text.

        The tape is cut into lanes, each as wide as the circuit:

            0      the wires
            1      zeros, read in place of the second control when the first is 0
            2, 3   a bin for the flips of gates whose controls are not all 1
            4-6    zeros, followed by a lone 1: the marker

        Between gates the head is on the marker and STORE is 1, so CDEC is sure to move.
        """
        lane = self.wires
        marker = 7 * lane

        def join(distance: int) -> str:
            # A head on the marker ends up there again; a head on a zero moves right.
            return f"LOAD\nCDEC {distance}\nINC {distance}\n"

        def flip_if_store(head: int, target: int) -> str:
            # With STORE 0 the head is not pulled back, and the flip lands in the bin.
            return f"INC {target + 2 * lane - head}\nCDEC {2 * lane}\nINV\n"

        parts = [f"INC {marker}\nINV\nLOAD\n"]
        for target, controls in self.gates:
            if not controls:
                parts.append(f"CDEC {marker - target}\nINV\nINC {marker - target}\n")
                continue
            first, last = controls[0], controls[-1]
            parts.append(f"CDEC {marker - first}\nLOAD\n")
            if len(controls) == 1:
                parts.append(flip_if_store(first, target))
                # The head is in lane 0 or 2.
                parts.append(f"INC {marker - target - 2 * lane}\n")
            else:
                parts.append(f"INC {last + lane - first}\nCDEC {lane}\nLOAD\n")
                parts.append(flip_if_store(last, target))
                # The head is in lane 0, 2 or 3; the first join leaves two cases.
                parts.append(f"INC {marker - target - 3 * lane}\n{join(lane)}")
            parts.append(f"{join(2 * lane)}LOAD\n")
        return "".join(parts)


def add(c: Circuit, a: Word, b: Word) -> Word:
    return c.sum(len(a) + 1, a, b)


def subtract(c: Circuit, a: Word, b: Word) -> Word:
    # a - b = ~(~a + b), which needs no second kind of adder.
    result = c.copy(a)
    c.invert(result)
    c.add_into(result, b)
    c.invert(result)
    return result


def multiply(c: Circuit, a: Word, b: Word) -> Word:
    product = c.fresh(len(a) + len(b))
    for shift, b_bit in enumerate(b):
        row = c.fresh(len(a))
        for bit, a_bit in zip(row, a, strict=True):
            c.flip(bit, a_bit, b_bit)
        # The bits above this slice are still 0, so no carry can go further.
        c.add_into(product[shift : shift + len(a) + 1], row)
    return product


def reduce_once(c: Circuit, x: Word) -> Word:
    """Return x mod q, for x below 2q."""
    # Adding 2**16 - q sets bit 16 just when x >= q, and leaves x - q below that bit.
    *lowered, too_big = c.sum(17, x, c.constant(2**16 - Q, 5))
    return c.select([too_big] * 16, lowered, x[:16])


def add_mod(c: Circuit, a: Word, b: Word) -> Word:
    return reduce_once(c, add(c, a, b))


def subtract_mod(c: Circuit, a: Word, b: Word) -> Word:
    return add_mod(c, a, subtract(c, c.constant(Q, 16), b))


def multiply_mod(c: Circuit, a: Word, b: Word) -> Word:
    x = multiply(c, a, b)
    # 2**16 is 17 mod q, so the high bits fold down as high + 16 * high.
    # Two folds bring x below 2q.
    for width in (21, 17):
        low, high = x[:16], x[16:]
        x = c.sum(width, low, high)
        c.add_into(x[4:], high)
    return reduce_once(c, x)


def inverse_mod(c: Circuit, a: Word) -> Word:
    # q is prime, so the inverse is a**(q - 2): square and multiply.
    power = a
    for digit in f"{Q - 2:b}"[1:]:
        power = multiply_mod(c, power, power)
        if digit == "1":
            power = multiply_mod(c, power, a)
    return power


def round_constants() -> list[int]:
    """Return SHA-256's K: 32 fraction bits of the cube roots of the first 64 primes."""
    primes = [n for n in range(2, 312) if all(n % d for d in range(2, n))]
    return [int(prime ** (1 / 3) % 1 * 2**32) for prime in primes]


def split_words(number: Word) -> list[Word]:
    """Cut a number into 32-bit words, the highest first."""
    return [number[i : i + 32] for i in reversed(range(0, len(number), 32))]


def rotate(word: Word, count: int) -> Word:
    """Rotate right. Like the shift `word[count:]`, it renames wires and takes no gates."""
    return word[count:] + word[:count]


def sha256_compress(circuit: Circuit, block: Word, state: Word) -> Word:
    w = split_words(block)
    for i in range(16, 64):
        x, y = w[i - 15], w[i - 2]
        s0 = circuit.xor(rotate(x, 7), rotate(x, 18), x[3:])
        s1 = circuit.xor(rotate(y, 17), rotate(y, 19), y[10:])
        w.append(circuit.sum(32, w[i - 16], s0, w[i - 7], s1))

    a, b, c, d, e, f, g, h = start = split_words(state)
    for k, word in zip(round_constants(), w, strict=True):
        s0 = circuit.xor(rotate(a, 2), rotate(a, 13), rotate(a, 22))
        s1 = circuit.xor(rotate(e, 6), rotate(e, 11), rotate(e, 25))
        choice = circuit.select(e, f, g)
        # Where a and b differ, c has the deciding vote.
        majority = circuit.select(circuit.xor(a, b), c, a)
        t = circuit.sum(32, h, s1, choice, circuit.constant(k, 32), word)
        new_a, new_e = circuit.sum(32, t, s0, majority), circuit.sum(32, t, d)
        a, b, c, d, e, f, g, h = new_a, a, b, c, new_e, e, f, g

    end = [a, b, c, d, e, f, g, h]
    words = [circuit.sum(32, old, new) for old, new in zip(start, end, strict=True)]
    return [bit for word in reversed(words) for bit in word]


# For each puzzle: the widths of its inputs, the width of its answer, and its circuit.
PUZZLES: dict[str, tuple[tuple[int, ...], int, Callable[..., Word]]] = {
    "0": ((1, 1), 1, Circuit.xor),
    "1": ((1, 1), 2, add),
    "2": ((16, 16), 17, add),
    "2a": ((16, 16), 16, subtract),
    "3": ((16, 16), 32, multiply),
    "4": ((16, 16), 16, add_mod),
    "4a": ((16, 16), 16, subtract_mod),
    "5": ((16, 16), 16, multiply_mod),
    "5a": ((16,), 16, inverse_mod),
    "8": ((512, 256), 256, sha256_compress),
}


def solution(puzzle: str) -> str:
    """Return .wpk text that solves a puzzle, named as "2a" or as "woodpecker/2a"."""
    name = puzzle.removeprefix("woodpecker/")
    if name not in PUZZLES:
        raise ValueError(f"unknown puzzle {puzzle!r}; choose from {', '.join(PUZZLES)}")
    input_widths, answer_width, build = PUZZLES[name]
    circuit = Circuit()
    # Taking these wires first puts them where the puzzle expects them.
    inputs = [circuit.fresh(width) for width in input_widths]
    answer = circuit.fresh(answer_width)
    circuit.xor_into(answer, build(circuit, *inputs))
    return circuit.to_wpk()


def main() -> None:
    parser = argparse.ArgumentParser(description="Generate a Woodpecker puzzle solution.")
    parser.add_argument("puzzle", metavar="PUZZLE", help=f"one of {', '.join(PUZZLES)}")
    parser.add_argument("-o", dest="out", type=Path, help="the file to write (default: stdout)")
    args = parser.parse_args()
    try:
        text = solution(args.puzzle)
        if args.out is None:
            sys.stdout.write(text)
        else:
            args.out.write_text(text, encoding="ascii")
    except BrokenPipeError:
        pass
    except (ValueError, OSError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
