"""Writes a file, all or nothing."""

import os
import stat
from contextlib import suppress
from os import PathLike
from pathlib import Path

from engine import InputError

#: A name here, such as /dev/stdout, stands for something that is already open, even if that is a plain file.
_STREAM_FOLDERS = (Path("/dev"), Path("/dev/fd"), Path("/proc/self/fd"))


def save(path: str | PathLike[str], text: str | bytes) -> None:
    """If writing fails or is interrupted, the file stays as it was. A device or a pipe is simply written to."""
    data, file = text.encode() if isinstance(text, str) else text, Path(path)
    try:
        try:
            old = file.stat()
        except FileNotFoundError:
            old = None
        if old and (not stat.S_ISREG(old.st_mode) or file.absolute().parent in _STREAM_FOLDERS):
            file.write_bytes(data)
        else:
            _replace(file.resolve(), data, old)
    except OSError as error:
        raise InputError(f"{path}: the file cannot be written ({error.strerror}).") from None


def _replace(file: Path, data: bytes, old: os.stat_result | None) -> None:
    if old:
        os.close(os.open(file, os.O_WRONLY))  # renaming would get round a file's being read-only
    draft = file.with_name(f".envyscope-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as out:
            if old:
                _inherit(draft, old)
            out.write(data)
            out.flush()
            os.fsync(out.fileno())
        draft.replace(file)
    except BaseException:
        with suppress(OSError):
            draft.unlink()
        raise


def _inherit(draft: Path, old: os.stat_result) -> None:
    """The group, owner and permissions, as far as this user and this disk allow."""
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(draft, -1, old.st_gid)
            os.chown(draft, old.st_uid, -1)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(old.st_mode))
