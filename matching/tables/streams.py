"""Opens a file of text, however it was compressed and encoded."""

import codecs
import gzip
import hashlib
import io
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import IO, cast

from rules_engine.errors import InputError
from rules_engine.format.text_files import GREEK_WINDOWS, TAKEN_AS_GREEK, marked_encoding

MAX_LINE = 100_000
_BLOCK = 1 << 15  # small enough for its cells to stay in the processor's cache
_LINE_END = re.compile("[\r\n]")
_OTHER_ARCHIVES = {b"\x28\xb5\x2f\xfd": "Zstandard", b"\xfd7zXZ": "xz", b"BZh9": "bzip2"}


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turn what can go wrong with a file into one message."""
    try:
        yield
    except (OSError, EOFError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or f"it is damaged ({error})"
        raise InputError(f"{path}: cannot be read: {cause}") from None


def first_bytes(path: Path) -> bytes:
    if path.exists() and not path.is_file() and not path.is_dir():
        raise InputError(f"{path}: is not a regular file; save it first, as it is read twice")
    with reading(path), path.open("rb") as file:
        return file.read(8)


def digest(path: Path) -> str:
    with reading(path), path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def split_lines(text: str) -> list[str]:
    """With their ends. Unlike `str.splitlines`, this splits at nothing but CR and LF."""
    return io.StringIO(text, newline="").readlines()


class TextFile:
    """`fraction` is the share of the file that has been read."""

    def __init__(self, path: Path, encoding: str | None = None) -> None:
        self.path = path
        head = first_bytes(path)
        for mark, name in _OTHER_ARCHIVES.items():
            if head.startswith(mark):
                raise InputError(f"{path}: is compressed with {name}; unpack it, or use gzip")
        self._gzipped = head.startswith(b"\x1f\x8b")
        self.fraction = 0.0
        self.notices: list[str] = []
        with reading(path):
            self.encoding = encoding or self._detect()

    def lines(self) -> Iterator[str]:
        return chain.from_iterable(split_lines(block) for _, block in self.blocks())

    def blocks(self) -> Iterator[tuple[int, str]]:
        """Runs of whole lines, each with the number of lines before it."""
        decoder = codecs.getincrementaldecoder(self.encoding)()
        count, rest = 0, ""
        with reading(self.path), self._open() as (raw, stream):
            size, ended = self.path.stat().st_size, False
            while not ended:
                ended = not (data := stream.read(_BLOCK))
                try:
                    text = rest + decoder.decode(data, final=ended)
                except UnicodeError as error:
                    valid = (
                        error.object[: error.start]
                        if isinstance(error, UnicodeDecodeError)
                        else b""
                    )
                    line = count + valid.count(b"\n") + 1
                    raise InputError(
                        f"{self.path}:{line}: is not text in {self.encoding}; "
                        "name its encoding with --encoding"
                    ) from None
                # No block is that long, so only the line that it continues can be.
                if len(text) > MAX_LINE and not _LINE_END.search(text, 0, MAX_LINE):
                    raise InputError(
                        f"{self.path}:{count + 1}: is longer than {MAX_LINE:,} characters"
                    )
                cut = len(text) if ended else max(text.rfind("\n"), text.rfind("\r", 0, -1)) + 1
                block, rest = text[:cut], text[cut:]
                self.fraction = raw.tell() / (size or 1)
                if block:
                    yield count, block if count else block.removeprefix("\ufeff")
                    count += block.count("\n")
                    count += block.count("\r") - block.count("\r\n") if "\r" in block else 0

    @contextmanager
    def _open(self) -> Iterator[tuple[IO[bytes], IO[bytes]]]:
        with self.path.open("rb") as raw:
            yield raw, cast("IO[bytes]", gzip.GzipFile(fileobj=raw)) if self._gzipped else raw

    def _detect(self) -> str:
        """UTF-8 if the first text beyond ASCII is valid in it; otherwise Windows-1253."""
        with self._open() as (_, stream):
            data = stream.read(_BLOCK)
            if marked := marked_encoding(data):
                return marked
            while data and data.isascii() and b"\n" in data:
                data = stream.read(_BLOCK)
            try:
                codecs.getincrementaldecoder("utf-8")().decode(data + stream.read(4))
            except UnicodeDecodeError:
                self.notices.append(f"{self.path} {TAKEN_AS_GREEK}; --encoding names another")
                return GREEK_WINDOWS
        return "utf-8"
