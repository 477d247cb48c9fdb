import re
from collections import Counter

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from languages.support import assert_findings, heat, rush, start, take
from strategies import programs

from esotui.core.machine import Goal
from esotui.languages.buzz import parser
from esotui.languages.woodpecker.operations import NAMES


def operations(text):
    instructions = start("buzz", text).program.instructions()
    return " ".join(NAMES[op] for op, count in instructions for _ in range(count))


@pytest.mark.parametrize(
    ("text", "expansion"),
    [
        ("", ""),
        ("INC , 2 ( INV,2(LOAD,), ), # note", "INC INV LOAD LOAD INV LOAD LOAD"),
        ("let a = 2 - 9\nlet b=a+1\na(INV), b(INC)", "INV INC INC"),
        ("let a = 2 - 9 + 9\na(INC)", "INC INC"),
        ("let a = -1\na(INC), 0(INV), 02(LOAD)", "INC INV LOAD LOAD"),
        (f"let a = 1{'0' * 5000} - {'9' * 5000} + 1\na(INC)", "INC INC"),
        ("def f: INC\ndef g: f\ndef f: f, INV\ng, f", "INC INC INV"),
        ("let n = 1\ndef f: n(INC)\nlet n = n + 1\nf, n(INV)", "INC INV INV"),
        ("def _f1: INC\ndef _F1: INV\n_F1, _f1", "INV INC"),
        ("let a = 2\ndef a: INV\na(a)", "INV INV"),
        ("def inc: LOAD\ninc, Inc", "LOAD INC"),
        ("def define: INV\nlet letter = 1\ndefine\nletter(INC)", "INV INC"),
    ],
    ids=lambda text: text[:30],
)
def test_expansion(text, expansion):
    assert operations(text) == expansion


@pytest.mark.parametrize(
    ("text", "finding"),
    [
        ("def f: INC, f\nf", "1:13+1 error: 'f' can't call itself | a name must be defined"),
        ("f\ndef f: INC", "1:1+1 error: unknown function 'f' | define it on an earlier line"),
        ("def skip: INC\nskp", "2:1+3 error: unknown function 'skp' | did you mean skip?"),
        ("LAOD", "1:1+4 error: unknown function 'LAOD' | did you mean LOAD?"),
        ("n(INC)", "1:1+1 error: unknown variable 'n' | define it on an earlier line, with let"),
        ("let size = 1\nlet a = sise", "2:9+4 error: unknown variable 'sise' | did you mean size?"),
        ("INC(INV)", "1:1+3 error: 'INC' is not a number | repeat it as 3(INC)"),
        ("INC, 3", "1:6+1 error: '3' is a number, not an item | a repeat is 3(INC)"),
        ("3x(INC)", "1:1+2 error: expected a number, found '3x' | use digits"),
        ("2(INC, 3(INV)", "1:1+1 error: this repeat is not closed | add )"),
        ("INC)", "1:4+1 error: this ) closes nothing | remove it"),
        ("2()", "1:3+1 error: expected an item, found ')' | use INC"),
        ("INC,,", "1:5+1 error: expected an item, found ','"),
        ("é", "1:1+1 error: expected an item, found 'é' (U+00E9"),
        ("INC INV", "1:5+3 error: expected a comma, found 'INV' | commas separate"),
        ("def f: INC 3", "1:12+1 error: expected a comma, found '3' | a repeat is written"),
        ("def f:  # soon\nf", "1:7+1 error: expected an item, found the end of the line"),
        ("def f INC\nf", "1:7+3 error: expected ':', found 'INC' | write def f:"),
        ("def 2f: INC", "1:5+2 error: expected a name, found '2f' | letters, digits"),
        ("def INV: INC", "1:5+3 error: INV is a keyword | choose another name"),
        ("let a 3\na(INC)", "1:7+1 error: expected '=', found '3' | write let a ="),
        ("let a = 2 * 3", "1:11+1 error: expected + or -, found '*' | let only adds"),
        ("let a = 2 +", "1:12+1 error: expected a number, found the end of the line"),
        (f"{10**9}({10**9}(INC, INC))", "1:1+10 error: the expansion is past the limit of 10^18"),
        (f"{10**18}(INC)\nINV", "2:1+3 error: the expansion is past the limit"),
        (f"INC, {10**12}(INV)", "1:6+13 warning: the program expands to 1,000,000,000,001"),
        ("INC, 0(INC), 00(INV)", "1:6+1 warning: a count of 0 repeats once | remove"),
        ("Let a = 1\ninc", "1:1+3 warning: a keyword in another letter case...write let"),
        ("cdec", "1:1+4 warning: a keyword in another letter case...write CDEC"),
    ],
)
def test_diagnostics(text, finding):
    assert_findings("buzz", text, finding)


def test_the_number_of_items_has_a_limit(monkeypatch):
    monkeypatch.setattr(parser, "MAX_ITEMS", 4)
    assert_findings("buzz", "2(INC)\n" * 2)
    assert_findings("buzz", "2(INC)\n" * 9, "3:1+1 error: the text is past the limit of 4 items")


def nest(depth):
    return "1(INV, " * depth + "INC" + ")" * depth


def chain(depth, body="f{}, INV"):
    links = (f"def f{level + 1}: {body.format(level)}\n" for level in range(depth - 1))
    return "def f0: INC, INV\n" + "".join(links) + f"f{depth - 1}"


@pytest.mark.parametrize("build", [nest, chain])
def test_depth_needs_no_stack_and_has_a_limit(monkeypatch, build):
    monkeypatch.setattr(parser, "MAX_DEPTH", 3000)
    machine = start("buzz", build(3000))
    take(machine, 1)
    rush(machine, 1500)
    assert max(heat(machine)) == 1
    rush(machine)
    assert machine.state.steps == len(list(machine.program.instructions())) == 3001
    assert_findings("buzz", build(3001), "...nest past the limit of 3,000 levels")


def test_a_chain_of_bare_calls_is_not_walked_in_each_round():
    machine = start("buzz", chain(3000, "f{}").replace("\nf2999", "\n100000(f2999)"))
    assert len(machine.stack()) == 3002
    assert rush(machine)[1] < 5
    assert machine.get("addr") == 100_000


def test_runs_of_moves_are_merged_through_calls_and_repeats():
    text = f"def far: {10**8}(INC, INC)\n{10**9}(far), INV, LOAD, {10**9}({10**8}(CDEC))"
    machine = start("buzz", text)
    rush(machine, 10**17 + 5)
    assert machine.state.head == 10**17 + 5
    assert rush(machine)[1] < 5
    assert (machine.state.head, machine.state.cost) == (10**17, 3 * 10**17 + 2)
    assert machine.program.merged_length < 10**8


TEXT = "def pair: INC, INV\n\nLOAD, 3(pair, CDEC)\n"


@pytest.mark.parametrize(
    ("step", "names", "place", "over", "out"),
    [
        (0, ["LOAD"], (3, 1, 4), 1, None),
        (1, ["3", "pair", "INC"], (1, 11, 3), 10, 3),
        (2, ["3", "pair", "INV"], (1, 16, 3), 3, 3),
        (3, ["3", "CDEC"], (3, 15, 4), 4, 10),
        (4, ["3", "pair", "INC"], (1, 11, 3), 6, 6),
    ],
)
def test_stack_and_goals(step, names, place, over, out):
    machine = start("buzz", TEXT)
    take(machine, step)
    assert [frame.item.name for frame in machine.stack()] == names
    assert (machine.place(), machine.goal_over()) == (place, Goal(over))
    assert machine.goal_out() == (out and Goal(out))


def test_sites():
    program = start("buzz", TEXT).program
    assert [program.site_from(line) for line in (1, 2, 3, 4)] == [0, 2, 2, None]
    assert [program.site_from(3, column) for column in (4, 5, 9, 14)] == [2, 3, 4, 5]


def test_a_copy_keeps_its_own_stack():
    machine = start("buzz", TEXT)
    copy = machine.resumed(machine.state.copy())
    stack = copy.stack()
    take(machine, 3)
    assert [frame.item.name for frame in stack] == ["LOAD"]


def naive_expansion(text):
    """For each step: its operation, and the line and column of each item that begins with it."""
    numbers, functions, main = {}, {}, []

    def expand(tokens, line):
        steps = []
        for token in tokens:
            word = token[1]
            if word == ")":
                break
            if token[2]:
                inner = expand(tokens, line) * (numbers.get(word) or int(word))
            else:
                inner = functions.get(word, [(word, [])])
            (operation, entered), *rest = inner
            steps += [(operation, [*entered, (line, token.start() + 1)]), *rest]
        return steps

    token = re.compile(r"(\w+|\))(\()?")
    for line, code in enumerate(text.split("\n"), 1):
        if match := re.match(r"let (\w+) = (.*)", code):
            numbers[match[1]] = max(eval(match[2], dict(numbers)), 1)
        elif match := re.match(r"def (\w+):", code):
            functions[match[1]] = expand(token.finditer(code, match.end()), line)
        elif not code.startswith("#"):
            main += expand(token.finditer(code), line)
    return main


@given(programs("buzz"), st.lists(st.floats(0, 1), min_size=1, max_size=4))
def test_buzz_runs_as_its_naive_expansion_does(text, shares):
    machine = start("buzz", text)
    program = machine.program
    assume(program.length < 3000)
    expansion = naive_expansion(text)
    flat = start("woodpecker", "\n".join(operation for operation, _ in expansion))
    assert operations(text).split() == [operation for operation, _ in expansion]
    places = [program.place_of(site)[:2] for site in range(program.site_count)]
    for step in sorted(int(share * program.length) for share in [*shares, 1]):
        rush(machine, step)
        take(flat, step - flat.state.steps)
        assert machine.state == flat.state
        entries = Counter(place for _, entered in expansion[:step] for place in entered)
        assert heat(machine) == [entries[place] for place in places]
        entering = [place for _, entered in expansion[step : step + 1] for place in entered]
        assert [places[site] for site in machine.sites()] == entering
