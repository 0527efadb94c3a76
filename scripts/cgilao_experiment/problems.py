"""A problem of an experiment, and how to pick some."""

from __future__ import annotations

import fnmatch
import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from .errors import Refusal


def sha256(path: str) -> str:
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


@dataclass(frozen=True)
class HashedFile:
    path: str
    sha256: str

    @staticmethod
    def of(path: Path) -> HashedFile:
        return HashedFile(str(path.resolve()), sha256(str(path)))

    def require_unchanged(self) -> None:
        if sha256(self.path) != self.sha256:
            raise Refusal(f"{self.path} has changed since the experiment began; put it back")


@dataclass(frozen=True)
class Problem:
    name: str
    family: str
    files: list[HashedFile]
    penalty: Optional[float] = None
    value: Optional[float] = None  # the optimum, where it is known


def select(problems: list[Problem], patterns: list[str]) -> list[Problem]:
    """Those whose name or family matches a pattern, each of which must match something."""
    chosen = set()
    for pattern in patterns:
        matching = {
            problem.name
            for problem in problems
            for label in (problem.name, problem.family)
            if label == pattern or fnmatch.fnmatchcase(label.lower(), pattern.lower())
        }
        if not matching:
            names = ", ".join(problem.name for problem in problems[:30])
            raise Refusal(f"--problems: nothing matches '{pattern}' among {names}")
        chosen |= matching
    return [problem for problem in problems if problem.name in chosen]
