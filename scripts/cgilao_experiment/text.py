"""Reads text files as people save them, and writes files whole or not at all."""

from __future__ import annotations

import codecs
import os
import uuid
from pathlib import Path

from .errors import Refusal

LARGEST_FILE = 64 << 20
PARTIAL_SUFFIX = ".partial"
# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)


def _encoding(data: bytes) -> str:
    for marks, encoding in _MARKS:
        if data.startswith(marks):
            return encoding
    if b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8-sig"


def read_lines(path: Path) -> list[str]:
    """Bytes of a legacy code page become lone surrogates: harmless in a comment."""
    with open(path, "rb") as file:
        data = file.read(LARGEST_FILE + 1)
    if len(data) > LARGEST_FILE:
        raise Refusal(f"{path}: larger than the limit of {LARGEST_FILE >> 20} MB")
    encoding = _encoding(data)
    try:
        text = data.decode(encoding, "surrogateescape")
    except UnicodeDecodeError as error:
        raise Refusal(f"{path}: looks like {encoding}, but is not: {error.reason}") from None
    if "\0" in text:
        raise Refusal(f"{path}: not a text file: it holds NUL characters")
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def one_line(text: str) -> str:
    """Without line breaks, terminal controls, or anything that UTF-8 cannot hold."""
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def write_atomically(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    # A process id would not be unique among the nodes that share this folder.
    partial = path.with_name(f".{uuid.uuid4().hex}{PARTIAL_SUFFIX}")
    try:
        with open(partial, "w", encoding="utf-8", errors="surrogateescape") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        os.replace(partial, path)
    except OSError as error:
        raise Refusal(f"cannot write {path}: {error.strerror}") from None
    finally:
        partial.unlink(missing_ok=True)
