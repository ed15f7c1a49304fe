"""Writes files, all or nothing. Each is written as a draft beside the old one, and then takes its place."""

import errno
import os
import stat
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from os import PathLike
from pathlib import Path

from engine import InputError

#: A name here, such as /dev/stdout, stands for something that is already open, even if that is a plain file.
_STREAM_FOLDERS = (Path("/dev"), Path("/dev/fd"), Path("/proc/self/fd"))


def save(path: str | PathLike[str], content: str | bytes) -> None:
    save_all({os.fspath(path): content})


def save_all(files: Mapping[str, str | bytes]) -> None:
    """If writing fails or is interrupted, every file stays as it was. A device or a pipe is simply written to."""
    with ExitStack() as stack:
        drafts = {}
        for path, content in files.items():
            data = content.encode() if isinstance(content, str) else content
            with _naming(path):
                if _is_stream(path):
                    Path(path).write_bytes(data)
                else:
                    drafts[path] = stack.enter_context(_draft(path, data))
        for path, draft in drafts.items():
            with _naming(path):
                draft.replace(Path(path).resolve())


def check_writable(path: str | PathLike[str]) -> None:
    """Raises what `save` would, short of a full disk, and changes nothing."""
    with _naming(name := os.fspath(path)):
        if not _is_stream(name):
            with _draft(name, b""):
                pass
        elif not os.access(name, os.W_OK):  # opening a pipe would wait for its reader
            raise OSError(errno.EACCES, os.strerror(errno.EACCES))


@contextmanager
def _naming(path: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: the file cannot be written ({error.strerror}).") from None


def _status(path: str) -> os.stat_result | None:
    try:
        return Path(path).stat()
    except FileNotFoundError:
        return None


def _is_stream(path: str) -> bool:
    old = _status(path)
    if path.endswith(("/", os.sep)) or (old and stat.S_ISDIR(old.st_mode)):
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    return old is not None and (not stat.S_ISREG(old.st_mode) or Path(path).absolute().parent in _STREAM_FOLDERS)


@contextmanager
def _draft(path: str, data: bytes) -> Iterator[Path]:
    """It is removed afterwards, unless it has been moved."""
    if old := _status(path):
        os.close(os.open(path, os.O_WRONLY))  # renaming would get round a file's being read-only
    draft = Path(path).resolve().with_name(f".envyscope-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as out:
            if old:
                _inherit(draft, old)
            out.write(data)
            out.flush()
            os.fsync(out.fileno())
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


def _inherit(draft: Path, old: os.stat_result) -> None:
    """The group, owner and permissions, as far as this user and this disk allow."""
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(draft, -1, old.st_gid)
            os.chown(draft, old.st_uid, -1)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(old.st_mode))
