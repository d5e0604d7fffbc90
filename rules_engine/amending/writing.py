"""Changes a rulebook's files all together or not at all, one run at a time."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rules_engine.errors import InputError
from rules_engine.format.text_files import read_text
from rules_engine.loader import sha256


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Wait for any other run. The system releases the lock of a process that is killed."""
    try:
        if sys.platform == "win32":  # a folder cannot be opened there
            name = f"athex-{sha256(str(folder.resolve()))}.lock"
            handle = os.open(Path(tempfile.gettempdir(), name), os.O_RDWR | os.O_CREAT)
        else:
            handle = os.open(folder, os.O_RDONLY)
    except OSError as error:
        raise InputError(f"{folder}: not a rulebook: {error.strerror}") from None
    try:
        _lock(handle, folder)
        yield
    finally:
        os.close(handle)


def _lock(handle: int, folder: Path) -> None:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(handle, msvcrt.LK_LOCK, 1)  # gives up after ten seconds
        else:
            import fcntl

            fcntl.flock(handle, fcntl.LOCK_EX)
    except OSError as error:
        cause = f"cannot be locked against another amend: {error.strerror}"
        raise InputError(f"{folder}: {cause}; nothing was changed") from None


def write_all(texts: dict[Path, str]) -> None:
    """Each file keeps its encoding. All are drafted first, then swapped in, or swapped back."""
    tag = os.urandom(4).hex()
    real = {path: path.resolve() for path in texts}
    drafts, spares = (
        {path: file.with_name(f".{file.name}.{kind}-{tag}") for path, file in real.items()}
        for kind in ("new", "old")
    )
    swapped: list[Path] = []
    try:
        for path, text in texts.items():
            if not path.exists():
                drafts[path].write_bytes(text.encode())
                continue
            drafts[path].write_bytes(text.encode(read_text(path)[1]))
            shutil.copymode(path, drafts[path])
            shutil.copy2(path, spares[path])
        for path in texts:
            swapped.append(path)
            drafts[path].replace(real[path])
    except BaseException as error:
        for each in swapped:
            if spares[each].exists():
                spares[each].replace(real[each])
            else:
                real[each].unlink(missing_ok=True)
        if isinstance(error, OSError | UnicodeError):
            cause = getattr(error, "strerror", "its encoding lacks a character of the new text")
            raise InputError(f"{path}: cannot be written: {cause}; nothing was changed") from None
        raise
    finally:
        for spare in (*drafts.values(), *spares.values()):
            spare.unlink(missing_ok=True)
