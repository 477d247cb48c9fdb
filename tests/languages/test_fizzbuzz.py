import pytest
from languages.support import assert_findings, finish, heat, narration, start

from esotui.core.errors import UsageError


@pytest.mark.parametrize("text", ["", "#!/bin/fizzbuzz\n\n \t\xa0# nothing\n#"])
def test_every_program_prints_the_same(text):
    expected = list(map(str, range(1, 101)))
    for divisor, word in ((3, "Fizz"), (5, "Buzz"), (15, "FizzBuzz")):
        expected[divisor - 1 :: divisor] = [word] * (100 // divisor)
    machine = start("fizzbuzz", text)
    assert finish(machine) == "\n".join(expected) + "\n"
    assert (machine.get("n"), machine.state.steps, heat(machine)) == (100, 100, [100])


def test_anything_but_a_comment_is_an_error():
    assert_findings(
        "fizzbuzz",
        "# fine\n  a b # not fine\n;",
        "2:3+3 error: 'a b' is not a comment | a FizzBuzz program holds only",
        "3:1+1 error: ';' is not a comment",
    )


def test_describe():
    assert narration(start("fizzbuzz", "", values={"n": 14}), 1) == [
        "15 divides 15, so print FizzBuzz"
    ]
    assert narration(start("fizzbuzz", "", values={"n": 97})) == [
        "neither 3 nor 5 divides 98, so print 98",
        "3 divides 99, so print Fizz",
        "5 divides 100, so print Buzz",
    ]


def test_n_stays_within_the_count():
    with pytest.raises(UsageError, match="from 0 to 100"):
        start("fizzbuzz", "", values={"n": 101})
