"""Keeps two commands from starting the same runs."""

from __future__ import annotations

import contextlib
import fcntl
from collections.abc import Iterator
from pathlib import Path

from .errors import Refusal
from .experiment import LOCK


@contextlib.contextmanager
def locked(folder: Path) -> Iterator[None]:
    """The kernel drops the lock when the process ends, however it ends."""
    folder.mkdir(parents=True, exist_ok=True)
    with open(folder / LOCK, "w") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise Refusal(f"another command is at work in {folder}") from None
        except OSError:
            pass  # Some cluster file systems have no locks. Records are safe without them.
        yield
