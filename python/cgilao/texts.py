"""PPDDL that is given as text in place of a file."""
from __future__ import annotations

import contextlib
import os
import re
import tempfile
from typing import Iterable

from . import lifeline
from .program import File


def _is_text(file: File) -> bool:
    return (isinstance(file, str) and not os.path.exists(file)
            and ("\n" in file or file.lstrip("\ufeff \t\r").startswith(("(", ";"))))


class Inputs(contextlib.ExitStack):
    """The `paths` of a planner's files, for one that inherits `descriptors` before this is closed.

    A text goes into a file without a name, so nothing is left behind however the process ends.
    """

    def __init__(self, files: Iterable[File]) -> None:
        super().__init__()
        self.descriptors: list[int] = []
        self.paths = [self._store(str(file)) if _is_text(file) else file for file in files]

    def _store(self, text: str) -> str:
        with tempfile.TemporaryFile() as file:
            file.write(text.encode(errors="surrogateescape"))
            self.descriptors.append(lifeline.inheritable_copy(file.fileno()))
        self.callback(os.close, self.descriptors[-1])
        return f"/proc/self/fd/{self.descriptors[-1]}"

    def relabel(self, message: str) -> str:
        """Calls the texts <text 1>, <text 2> and so on."""
        for number, descriptor in enumerate(self.descriptors, 1):
            message = re.sub(rf"/proc/self/fd/{descriptor}\b", f"<text {number}>", message)
        return message
