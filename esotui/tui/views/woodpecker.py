"""Woodpecker: the tape under its ruler, the registers, the scores and a puzzle's fields."""

from collections.abc import Sequence
from typing import TypeVar

from esotui.core.machine import Key
from esotui.core.numbers import grouped
from esotui.core.text import shorten
from esotui.languages.woodpecker import dialect_of
from esotui.languages.woodpecker.machine import TapeMachine
from esotui.languages.woodpecker.operations import TAPE_LENGTH
from esotui.languages.woodpecker.tape import signed
from esotui.tui.drawing.row import Row, flow
from esotui.tui.views.view import Goalposts, LanguageView, Scene
from esotui.tui.workbench import Workbench

_OCTET = 8
_BAND_HEIGHT = 3

TapeT = TypeVar("TapeT", bound=TapeMachine)


def wrong_bits(machine: TapeMachine, goalposts: Goalposts) -> list[int]:
    """The addresses at which the answer differs from the expected one."""
    if not goalposts.fields or goalposts.expected is None:
        return []
    answer = goalposts.fields[-1]
    wrong = machine.state.tape.number(answer.start, answer.width) ^ goalposts.expected
    return [answer.start + bit for bit in range(answer.width) if wrong >> bit & 1]


class TapeView(LanguageView[TapeT]):
    source_share = 36
    crib: Sequence[tuple[str, str]] = (
        ("INC 3", "move right (3> in .wpkm)"),
        ("CDEC 3", "move left if STORE is 1 (3<)"),
        ("LOAD", "STORE = the bit (? or v)"),
        ("INV", "flip the bit (! or ^)"),
    )

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._first = -_OCTET
        """The address at which the window on the tape starts."""
        if (
            self.grammar == "woodpecker"
            and (bench.dialect or dialect_of(bench.buffer.source)) == "wpkm"
        ):
            self.grammar, self.wraps, self.steps_by_token = "woodpecker_min", True, True

    def draw(self, scene: Scene[TapeT]) -> list[Row]:
        above, below = self._registers(scene), _fields(scene) + self.details(scene)
        room = scene.height - len(above) - len(below)
        spaced = room >= 2 * _BAND_HEIGHT + 2
        bands = min(max((room - 2 * spaced) // _BAND_HEIGHT, 1), 8)
        gap = [Row()] * spaced
        return [*above, *gap, *self._tape(scene, bands), *gap, *below]

    def details(self, scene: Scene[TapeT]) -> list[Row]:
        state = scene.machine.state
        cost = Row("instructions ", "muted").add(grouped(state.cost), "bold")
        return flow([cost, Row("memory ", "muted").add(grouped(state.memory), "bold")], scene.width)

    def _registers(self, scene: Scene[TapeT]) -> list[Row]:
        state = scene.machine.state
        address = Row("ADDR ", "muted").extend(scene.value("addr", str(state.addr)))
        address.add(f" ({signed(state.addr)})" if signed(state.addr) < 0 else "", "muted")
        store = Row("STORE ", "muted").extend(scene.value("store", str(state.store)))
        store.add(*((" CDEC moves", "warning") if state.store else (" CDEC stays", "muted")))
        # The rows must not change as the head crosses 0, or the tape would jump.
        return [address.pad(23).extend(store)] if scene.width >= 41 else [address, store]

    def _tape(self, scene: Scene[TapeT], bands: int) -> list[Row]:
        bit_width = 2 if scene.width >= 67 else 1
        across = max((scene.width + 1) // (_OCTET * bit_width + 1), 1) * _OCTET
        span = across * bands
        focus = signed(
            scene.selected if isinstance(scene.selected, int) else scene.machine.state.addr
        )
        if not self._first <= focus < self._first + span:
            near_zero = -_OCTET <= focus < span - _OCTET
            self._first = (
                -_OCTET if near_zero else (focus - span // 2 + _OCTET // 2) // _OCTET * _OCTET
            )
        wrong = set(wrong_bits(scene.machine, scene.goalposts))
        starts = range(self._first, self._first + span, across)
        return [
            row for at in starts for row in _band(scene, range(at, at + across), bit_width, wrong)
        ]

    def values(self, machine: TapeT) -> Sequence[Key]:
        return machine.state.addr, "addr", "store"

    def wrong_values(self, machine: TapeT, goalposts: Goalposts) -> Sequence[Key]:
        return wrong_bits(machine, goalposts)

    def is_bit(self, key: Key) -> bool:
        return key != "addr"

    def label(self, key: Key) -> str:
        return super().label(signed(key) if isinstance(key, int) else key)


def _band(scene: Scene[TapeT], positions: range, bit_width: int, wrong: set[int]) -> list[Row]:
    state = scene.machine.state
    ruler, bits, marks = Row(), Row(), Row()
    digits = state.tape.digits(positions[0], len(positions))
    for position, digit in zip(positions, digits, strict=True):
        address = position % TAPE_LENGTH
        if position % _OCTET == 0:
            bits.add(" " * bool(bits.width))
            if ruler.width <= bits.width:
                ruler.pad(bits.width).add(f"{signed(position)} ", "muted")
        shade, underline = _field_at(scene.goalposts, address, bit_width)
        mark = Row(underline, "muted")
        roles = "bold" if digit == "1" else "faint" if not shade else "muted"
        if address in wrong:
            roles, mark = (
                ("error_mark", Row("✗", "error")) if state.halted else (roles, Row("≠", "warning"))
            )
        if address == state.addr:
            roles, mark = (
                f"{roles} next",
                Row("▲", "pointer") if mark.text != "✗" else Row("▲", "error"),
            )
        marks.pad(bits.width).extend(mark)
        bits.extend(scene.value(address, digit, roles).pad(bit_width).over(shade))
    return [ruler, bits, marks]


def _field_at(goalposts: Goalposts, address: int, bit_width: int) -> tuple[str, str]:
    """The shade of the field that a bit lies in, and the bit's part of the field's label."""
    for index, field in enumerate(goalposts.fields):
        if field.start <= address < field.start + field.width:
            offset = (address - field.start) * bit_width
            shade = "answer" if field is goalposts.fields[-1] else f"field{index % 2}"
            name = field.name if len(field.name) <= field.width * bit_width else "="
            return shade, name[offset : offset + bit_width].ljust(bit_width, "─")
    return "", ""


def _fields(scene: Scene[TapeT]) -> list[Row]:
    fields, expected = scene.goalposts
    state = scene.machine.state

    def decoded(name: str, number: int, width: int, shade: str) -> Row:
        text = str(number) if width <= 32 else f"{number:0{width // 4}x}"
        return Row(f"{name} ", "muted").add(
            shorten(text, max(scene.width - 12, 4)), f"bold {shade}"
        )

    values = [
        decoded(
            field.name,
            state.tape.number(field.start, field.width),
            field.width,
            _field_at(scene.goalposts, field.start, 1)[0],
        )
        for field in fields
    ]
    if not values:
        return []
    answer = values[-1:]
    if expected is not None:
        answer.append(decoded("expected", expected, fields[-1].width, ""))
        if state.halted:
            answer[-1].add(
                *((" ✗", "error") if wrong_bits(scene.machine, scene.goalposts) else (" ✓", "good"))
            )
    together = flow(values[:-1] + answer, scene.width)
    return (
        together
        if len(together) == 1
        else flow(values[:-1], scene.width) + flow(answer, scene.width)
    )


VIEW = TapeView
