"""Writing a file so that it holds either all of the old content or all of the new."""

import errno
import os
import stat
from collections.abc import Iterable
from contextlib import suppress


def write_atomically(path: str | os.PathLike[str], chunks: Iterable[bytes]) -> None:
    """Replace a file's content, keeping its permissions, owner and any symlink to it."""
    try:
        existing = os.stat(path)
    except FileNotFoundError:
        existing = None
    if existing and not stat.S_ISREG(existing.st_mode):
        with open(path, "wb") as device:  # a pipe or device can't be replaced, only written to
            device.writelines(chunks)
        return
    target = os.path.realpath(path)
    # Replacing needs only the folder's permission, but a read-only file means "leave me alone".
    if existing and not (existing.st_mode & 0o222 and os.access(target, os.W_OK)):
        raise PermissionError(errno.EACCES, "The file is read-only", target)
    temporary = os.path.join(os.path.dirname(target), f".esotui-{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            if existing:
                _copy_permissions(existing, temporary)
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    except BaseException:
        with suppress(OSError):
            os.unlink(temporary)
        raise


def _copy_permissions(original: os.stat_result, path: str) -> None:
    """As far as allowed: few users may give a file away, and some file systems have no modes."""
    if hasattr(os, "chown"):
        for user, group in (-1, original.st_gid), (original.st_uid, -1):
            with suppress(OSError):
                os.chown(path, user, group)
    with suppress(OSError):
        os.chmod(path, stat.S_IMODE(original.st_mode))
