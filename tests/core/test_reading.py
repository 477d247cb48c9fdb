import bz2
import codecs
import gzip
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from esotui.core import lines, reading
from esotui.core.errors import UsageError
from esotui.core.lines import read_lines
from esotui.core.reading import Storage, decode, read_text

TEXT = '# café\n\nprint "déjà €"\n'
WIDE = ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
FORMS = [
    ("", "cp1252"),
    *((mark, encoding) for mark in ("", "\ufeff") for encoding in ("utf-8", *WIDE)),
]
NEWLINES = ["\n", "\r\n", "\r"]


def stream(*chunks):
    """A `read` that fails if it is called after the last chunk."""
    waiting = list(chunks)
    return lambda size: waiting.pop(0)


@pytest.mark.parametrize(("mark", "encoding"), FORMS)
def test_each_form_reads_the_same_and_is_saved_as_it_was(mark, encoding):
    for newline in NEWLINES:
        data = (mark + TEXT.replace("\n", newline)).encode(encoding)
        text, storage = decode(data, "p")
        assert text == TEXT
        assert storage.guessed == (encoding == "cp1252")
        assert storage.encode(text) == data
        assert list(read_lines(io.BytesIO(data).read)) == TEXT.splitlines()


@pytest.mark.parametrize("encoding", WIDE)
def test_wide_text_without_a_mark_may_be_mostly_in_another_alphabet(encoding):
    text = "# переворачивает самый первый бит\nINV\n"
    assert decode(text.encode(encoding), "p") == (text, Storage(encoding))


@pytest.mark.parametrize("data", [b'print"\0"', b"# a\0\nINV\n", b"BZh1\n", b"", b"\x1b[1m"])
def test_odd_text_is_still_utf8(data):
    assert decode(data, "p") == (data.decode(), Storage())


def test_a_byte_that_windows_lacks_is_latin_1():
    assert decode(b"# \x81", "p") == ("# \x81", Storage("latin-1", guessed=True))


def test_a_named_encoding_gives_way_only_to_a_mark():
    assert decode("# да".encode("cp1251"), "p", "cp1251") == ("# да", Storage("cp1251"))
    assert decode("# да".encode("utf-8-sig"), "p", "cp1251")[0] == "# да"


def test_an_edit_keeps_the_ends_of_the_other_lines():
    _, storage = decode(b"a\r\nb\nc\r\nd\r", "p")
    assert storage.encode("new\na\nb\nd\n\n") == b"new\r\na\r\nb\nd\r\r\n"


_line_soup = st.text("ab\r\n", max_size=12)


@given(_line_soup, st.text("ab\n", max_size=12))
def test_any_line_ends_survive_a_save(original, edited):
    text, storage = decode(original.encode(), "p")
    assert storage.encode(text) == original.encode()
    assert decode(storage.encode(edited), "p")[0] == edited


_pieces = [codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF32_BE, b"\0", b"a\0", b"\r", b"\n"]


@given(st.lists(st.sampled_from(_pieces) | st.binary(max_size=4)).map(b"".join))
def test_any_bytes_are_refused_or_read_without_loss(data):
    assert not any("\n" in line for line in read_lines(io.BytesIO(data).read))
    try:
        text, storage = decode(data, "p")
    except UsageError:
        return
    assert storage.encode(text) == data


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (bz2.compress(b"INV\n"), None, "a bzip archive"),
        (gzip.compress(b"INV\n", mtime=0), None, "a gzip archive"),
        (bytes(range(256)), None, "a binary file"),
        (bytes(1000), None, "a binary file"),
        (codecs.BOM_UTF16_LE + b"I\0N", None, "not valid utf-16-le at byte 4"),
        (b"ab\xe9", "utf-8", "not valid utf-8 at byte 2"),
        (b"INV", "klingon", "no text encoding named klingon"),
        (b"", "klingon", "no text encoding named klingon"),
        (b"00", "hex", "no text encoding named hex"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(data, encoding, message):
    with pytest.raises(UsageError, match=message):
        decode(data, "p", encoding)


def test_files_that_cannot_be_read(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "MAX_FILE_BYTES", 3)
    (tmp_path / "big").write_text("four")
    for name, message in ("missing", "no such file"), ("", "can't read"), ("big", "limit"):
        with pytest.raises(UsageError, match=message):
            read_text(str(tmp_path / name))


@pytest.mark.parametrize(
    ("mark", "encoding"), [("", "utf-8"), ("", "utf-16-le"), *(("\ufeff", name) for name in WIDE)]
)
def test_input_may_come_a_byte_at_a_time(mark, encoding):
    data = f"{mark}12\r\né\r\r\nlast".encode(encoding)
    chunks = (bytes([byte]) for byte in data)
    assert list(read_lines(stream(*chunks, b""))) == ["12", "é", "", "last"]


@pytest.mark.parametrize("first", [b"5\n", b"5\r", "5\r\n".encode("utf-16")])
def test_a_line_is_given_without_waiting_for_the_next(first):
    assert next(read_lines(stream(first))) == "5"


def test_nothing_is_read_after_the_end():
    assert list(read_lines(stream(b"5", b""))) == ["5"]
    assert list(read_lines(stream(b""))) == []


def test_an_endless_line_is_refused(monkeypatch):
    monkeypatch.setattr(lines, "MAX_FILE_BYTES", 1000)
    with pytest.raises(UsageError, match="limit"):
        next(read_lines(lambda size: b"7" * 1000))
