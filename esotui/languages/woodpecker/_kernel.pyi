from typing import final, overload

from _typeshed import ReadableBuffer, WriteableBuffer

_Registers = tuple[int, int, int, int, int]  # head, lowest, highest, cost, store
_Outcome = tuple[int, _Registers, bool]  # steps done, registers, whether memory sufficed

@final
class Bits:
    """2^32 bits, stored sparsely. Addresses wrap."""

    def copy(self) -> Bits: ...
    def flip(self, address: int, /) -> None: ...
    def digits(self, start: int, count: int, /) -> bytes:
        """`0` or `1` for each bit, lowest address first."""
    def pages(self) -> bytes:
        """As 32-bit words, the first address of each page that may hold a 1."""
    def size(self) -> int: ...
    @overload
    def run(
        self,
        code: ReadableBuffer,
        registers: _Registers,
        operations: int,
        ranges: ReadableBuffer,
        /,
    ) -> _Outcome:
        """`run_flat` of kernel.h."""
    @overload
    def run(
        self,
        items: ReadableBuffer,
        registers: _Registers,
        operations: int,
        ranges: ReadableBuffer,
        tasks: WriteableBuffer,
        task_count: int,
        steps: int,
        fuel: int,
        /,
    ) -> _Outcome:
        """`run_nested` of kernel.h."""

def parse(
    text: str | bytes, minified: bool, room: int, /
) -> tuple[bytearray, bytearray, bytes, int, int, int]:
    """The fields of `Parse` in kernel.h: code, offsets, faults, their count, and two slips."""
