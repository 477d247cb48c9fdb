"""`run` and `trace`."""

import json
import sys
import tracemalloc
from pathlib import Path

import pytest

import esotui as package
from esotui.cli import json_result

HUGE = "9" * 5000


@pytest.mark.parametrize(
    ("line", "stdin", "out"),
    [
        ("two.fb", b"", "2\n"),
        ("two.fb --max-steps 4", b"", "2\n"),
        (
            "--set cur=-5 two.fb --print ' cur+1' --print -step",
            b"",
            "-3\n cur+1 = -2\n-step = -4\n",
        ),
        ("echo.buzzfizz --print n", b"\n 7 8\n", "7\nn = 7\n"),
        ("echo.buzzfizz --set n=3 --set 'n = n * 2'", b"", "6"),
        ("echo.buzzfizz", "12\r\n".encode("utf-16"), "12"),
        ("echo.buzzfizz --input 1", b"2\n", "1"),
        ("echo.buzzfizz --input '\n1\n2'", b"", "1"),
        ("echo.fb --dialect documented", b"\xe9", "233\n"),
        ("echo.fb --dialect FBI --input -7", b"", "> -7\n"),
        ("echo.fb --input ''", b"5\n", "0\n"),
        ("echo.fb --input -", b"", "45\n"),
        ("echo.fb --input --", b"", "0\n"),
        ("echo.fb --input=--", b"", "0\n"),
        ("echo.fb --input==", b"", "61\n"),
        ("echo.fb --input \udce9", b"", "233\n"),
        ("--input 1 -- echo.fb", b"", "1\n"),
        ("- --lang B-ZAR", b"S++F", "2\n"),
        ("- --input 4", b"$a++\nprint n\n", "4"),
        ("flip.bz --print addr", b"", "addr = 1\n"),
        pytest.param("echo.fb", HUGE.encode(), f"{HUGE}\n", id="huge"),
    ],
)
def test_a_clean_run_prints_only_its_output(esotui, line, stdin, out):
    assert esotui(f"run {line}", stdin) == (0, out, "")


@pytest.mark.parametrize(
    ("line", "status", "out", "err"),
    [
        ("bad.fb --print cur", 1, "", "bad.fb:2:6: error: "),
        ("fails.fb --dialect fbi --print step", 1, "0\nstep = 1\n", "fails.fb:2:3: error: modulus"),
        ("echo.fb", 1, "", "echo.fb:1:1: error: the input has ended"),
        ("echo.buzzfizz --input -1", 1, "", "echo.buzzfizz:1:1: error: the input '-1'"),
        ("yes.buzzfizz --max-steps 3", 3, "y\ny\n", "esotui: stopped by --max-steps, at step 3"),
        ("two.fb --max-steps 0 --print step", 3, "step = 0\n", "esotui: stopped"),
        ("spin.bzar", 3, "", "spin.bzar:"),
        ("slip.wpk --print addr", 0, "addr = 2\n", "slip.wpk:1:1: warning: "),
        ("two.fb --print curr", 2, "", "esotui: error: unknown name 'curr'"),
        ("two.fb --print 1/ptr", 2, "2\n", "esotui: error: division by zero"),
        ("two.fb --set ptr=-1", 2, "", "esotui: error: ptr must be from 0 up"),
        ("two.fb --lang cobol", 2, "", "esotui: error: unknown language cobol"),
        ("show.bzar --dialect fbi", 2, "", "esotui: error: B-ZAR has no dialect fbi"),
        ("none.fb --json", 2, "", "esotui: error: can't read none.fb: no such file"),
        ("notes.txt", 2, "", "esotui: error: can't tell the language"),
        ("", 2, "", "esotui: error: give one FILE"),
        ("two.fb echo.fb", 2, "", "esotui: error: give one FILE"),
        ("a.fizzbuzz bad.fizzbuzz", 1, "", "bad.fizzbuzz:2:2: error: "),
    ],
)
def test_other_endings(esotui, line, status, out, err):
    finished = esotui(f"run {line}")
    assert (finished.status, finished.out, finished.err[: len(err)]) == (status, out, err)


def test_a_silent_language_shows_its_state(esotui):
    assert esotui("run flip.bz").out.splitlines() == [
        *("addr = 1", "store = 1", "bit = 0", "instructions = 7", "memory = 4"),
        "     0: 00010000" + " 00000000" * 7,
    ]


@pytest.mark.parametrize(
    "line", ["--lang fizzbuzz", "--lang fizzbuzz /dev/null", "a.fizzbuzz --set n=0 b.fizzbuzz"]
)
def test_fizzbuzz_takes_any_number_of_files(esotui, line):
    lines = esotui(f"run {line}").out.splitlines()
    assert (len(lines), lines[13:16]) == (100, ["14", "FizzBuzz", "16"])


def test_standard_input_is_left_alone_unless_needed(esotui):
    esotui("run two.fb", b"unread")
    assert sys.stdin.read() == "unread"


def test_json_has_its_members_in_order(esotui):
    assert esotui("run two.fb --json --print cur --print line") == (
        0,
        '{"status": "halted", "steps": 4, "output": "2\\n", '
        '"values": {"cur": 2, "line": null}, "error": null}\n',
        "",
    )


@pytest.mark.parametrize(
    ("line", "exit_code", "status", "steps", "output", "place"),
    [
        ("bad.fb", 1, "invalid", 0, "", (2, 6)),
        ("fails.fb --dialect fbi", 1, "error", 1, "0\n", (2, 3)),
        ("yes.buzzfizz --max-steps 3", 3, "step-limit", 3, "y\ny\n", None),
        (f"spin.bzar --max-steps {10**30}", 3, "step-limit", 10**30, "", None),
        ("flip.bz", 0, "halted", 7, "", None),
    ],
)
def test_json_endings(esotui, line, exit_code, status, steps, output, place):
    finished = esotui(f"run --json {line}")
    result = json.loads(finished.out)
    error = result.pop("error")
    assert finished.status == exit_code
    assert result == {"status": status, "steps": steps, "output": output, "values": {}}
    if place:
        assert f":{place[0]}:{place[1]}: error: {error.pop('message')}\n" in finished.err
    assert error == (place and {"line": place[0], "column": place[1]})


def test_json_of_an_endless_program(esotui):
    result = json.loads(esotui("run spin.bzar --json").out)
    assert (result["status"], result["error"]) == ("endless", None)


def test_json_of_huge_numbers(esotui):
    out = esotui(f"run show.bzar --set v1={HUGE} --print v1 --json").out
    assert json.loads(out, parse_int=str)["values"] == {"v1": "1" + "0" * 5000}


def test_json_output_survives_the_disk(esotui, monkeypatch):
    monkeypatch.setattr(json_result, "_IN_MEMORY", 7)
    Path("p.buzzfizz").write_text('print "\\r\\n😀\\0\\""\nloop\n', encoding="utf-8")
    result = json.loads(esotui("run p.buzzfizz --max-steps 20 --json").out)
    assert result["output"] == '\r\n😀\0"' * 10


@pytest.mark.parametrize("options", ["", "--json"])
def test_memory_stays_flat_however_much_is_printed(esotui, monkeypatch, options):
    Path("p.buzzfizz").write_text(f'print "{"x" * 50_000}"\nloop\n')
    with open("out", "w") as out, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", out)
        tracemalloc.start()
        try:
            esotui(f"run p.buzzfizz --max-steps 1000 {options}")
            peak = tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()
    assert Path("out").stat().st_size >= 25_000_000 > 2 * peak
    Path("out").unlink()


def test_trace(esotui):
    finished = esotui("trace echo.fb", b"7\n")
    assert (finished.status, finished.err) == (0, "")
    assert list(map(json.loads, finished.out.splitlines())) == [
        {"step": 1, "line": 1, "column": 1, "changes": {"mem[0]": 7}, "output": ""},
        {"step": 2, "line": 2, "column": 1, "changes": {}, "output": "7\n"},
        {"step": 3, "line": 3, "column": 1, "changes": {}, "output": ""},
    ]


@pytest.mark.parametrize(
    ("line", "status", "steps"),
    [
        ("bad.fb", 1, 0),
        ("fails.fb", 1, 1),
        ("spin.bzar --max-steps 500", 3, 500),
        ("flip.bz", 0, 7),
    ],
)
def test_trace_has_a_line_for_each_step_that_counts(esotui, line, status, steps):
    finished = esotui(f"trace {line}")
    numbers = [json.loads(text)["step"] for text in finished.out.splitlines()]
    assert (finished.status, numbers) == (status, list(range(1, steps + 1)))


def test_the_python_interface_runs_the_same_way(programs):
    result = package.run(programs / "echo.buzzfizz", inputs=[HUGE], expressions=["n % 10"])
    assert result == ("halted", 1, HUGE, {"n % 10": 9}, None, ())
    assert package.run("bad.fb").error[:3] == ("error", 2, 6)
    assert package.run("show.bzar", settings=["v1=4"], max_steps=2).status == "step-limit"
    with pytest.raises(package.UsageError, match="negative"):
        package.run("two.fb", max_steps=-1)
