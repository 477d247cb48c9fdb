import errno
import os
import stat

import pytest

from esotui.core.writing import write_atomically


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "p.wpk"
    path.write_bytes(b"old")
    return path


def fail(*arguments):
    raise OSError(errno.ENOSPC, "No space left on device")


def test_a_new_file_gets_the_usual_permissions(file):
    new = file.with_name("new")
    write_atomically(new, [b"a", b"b"])
    assert new.read_bytes() == b"ab"
    assert new.stat().st_mode == file.stat().st_mode


def test_permissions_and_a_symlink_stay(file):
    file.chmod(0o751)
    link = file.with_name("link")
    link.symlink_to(file.name)
    write_atomically(link, [b"new"])
    assert link.is_symlink()
    assert file.read_bytes() == b"new"
    assert stat.S_IMODE(file.stat().st_mode) == 0o751


def test_a_file_system_without_modes_is_no_obstacle(file, monkeypatch):
    monkeypatch.setattr(os, "chmod", fail)
    write_atomically(file, [b"new"])
    assert file.read_bytes() == b"new"


def test_a_read_only_file_is_left_alone(file):
    file.chmod(0o444)
    with pytest.raises(PermissionError, match="read-only"):
        write_atomically(file, [b"new"])
    assert file.read_bytes() == b"old"


@pytest.mark.parametrize("failing", ["fsync", "replace"])
def test_a_failure_keeps_the_old_content(file, monkeypatch, failing):
    monkeypatch.setattr(os, failing, fail)
    with pytest.raises(OSError, match="No space"):
        write_atomically(file, [b"new"])
    assert file.read_bytes() == b"old"
    assert list(file.parent.iterdir()) == [file]


def test_an_interruption_keeps_the_old_content(file):
    def chunks():
        yield b"half"
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_atomically(file, chunks())
    assert file.read_bytes() == b"old"
    assert list(file.parent.iterdir()) == [file]


def test_a_named_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomically(pipe, [b"new"])
        assert reader.read() == b"new"
    assert pipe.is_fifo()
