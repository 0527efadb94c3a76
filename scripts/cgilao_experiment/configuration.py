"""A way to solve problems: a cgilao with its options, or another planner's command line."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any, Iterator, Optional

from .problems import HashedFile, Problem

PERT = "pert"
# On which a problem is to be solved.
TERMS = ("--budget", "--horizon", "--discount", "--min-goal-probability", "--at-most")
PLACEHOLDERS = ("domain", "problem", "name", "penalty", "seed", "time-limit", "memory-limit")
PLACEHOLDER = re.compile(r"\{(" + "|".join(PLACEHOLDERS) + r")\}")


@dataclass(frozen=True)
class Planner:
    file: HashedFile
    version: str

    def __str__(self) -> str:
        return f"{self.version} with SHA-256 {self.file.sha256}"


@dataclass(frozen=True)
class Foreign:
    words: list[str]
    files: list[HashedFile]  # the program, and those of the other words that are files
    value_pattern: str

    def identity(self) -> list[str]:
        """Where the files are is no part of it."""
        hashes = {file.path: f"SHA-256 {file.sha256}" for file in self.files}
        return [*(hashes.get(word, word) for word in self.words), self.value_pattern]


@dataclass(frozen=True)
class Conditions:
    """Of a run in an experiment."""

    seed: int
    time_limit: float
    memory_limit_mb: int


@dataclass(frozen=True)
class Configuration:
    """Either a cell of the grid of algorithms and heuristics, or one with a label."""

    alg: str = ""
    h: str = ""
    pert_weight: Optional[float] = None
    label: str = ""
    # A cell leaves these to its manifest. A foreign planner's options only say what it optimises.
    options: list[str] = field(default_factory=list, compare=False)
    planner: Optional[Planner] = field(default=None, compare=False)
    foreign: Optional[Foreign] = field(default=None, compare=False)

    @property
    def name(self) -> str:
        weight = "" if self.pert_weight is None else f"-{self.pert_weight}"
        return self.label or f"{self.alg}_{self.h}{weight}"

    @property
    def arguments(self) -> list[str]:
        weight = [] if self.pert_weight is None else ["--pert-weight", str(self.pert_weight)]
        return [] if self.label else ["--alg", self.alg, "--h", self.h, *weight]

    @property
    def programs(self) -> list[HashedFile]:
        return self.foreign.files if self.foreign else [self.planner.file] if self.planner else []

    def identity(self) -> dict[str, Any]:
        if self.foreign:
            return {f"the command of {self.label}": self.foreign.identity() + self.options}
        return {
            f"the command of {self.label}": ["solve", *self.options],
            f"the planner of {self.label}": str(self.planner),
        }

    def command(self, problem: Problem, conditions: Conditions | None = None) -> list[str]:
        files = [file.path for file in problem.files]
        values = {} if problem.penalty is None else {"penalty": f"{problem.penalty:.15g}"}
        if conditions:
            values["seed"] = str(conditions.seed)
            values["time-limit"] = f"{conditions.time_limit:.15g}"
            values["memory-limit"] = f"{conditions.memory_limit_mb}{'' if self.foreign else 'M'}"
        if self.foreign:
            values.update(domain=files[0], problem=files[-1], name=problem.name)
            words = self.foreign.words
            return [PLACEHOLDER.sub(lambda found: values.get(found[1], ""), word) for word in words]
        given = [word for key, value in values.items() for word in (f"--{key}", value)]
        program = self.programs[0].path
        return [program, "solve", *files, *self.arguments, *given, *self.options, "--json"]


def option_values(options: list[str], *spellings: str) -> Iterator[str]:
    """Each that is given, as in `--name value`, `--name=value` or `-nvalue`."""
    for word, following in zip(options, [*options[1:], ""]):
        for spelling in spellings:
            joined = spelling + "=" if spelling.startswith("--") else spelling
            if word == spelling:
                yield following
            elif word.startswith(joined):
                yield word[len(joined):].strip()


def option_value(options: list[str], *spellings: str) -> str | None:
    """The last that is given."""
    return [None, *option_values(options, *spellings)][-1]


def question(options: list[str]) -> list[str]:
    """Those of the options that change what the right answer is."""
    given = {name: option_value(options, name) for name in ("--objective", "--cost", *TERMS)}
    given["--at-most"] = ",".join(sorted(option_values(options, "--at-most"))) or None
    return [f"{name}={value}" for name, value in given.items()
            if value not in (None, "cost", "auto")]
