"""An experiment: the manifest that fixes its settings and inputs, and the runs that follow."""

from __future__ import annotations

import functools
import hashlib
import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import stored
from .errors import Refusal
from .planner import Configuration, Planner
from .problems import Problem
from .text import PARTIAL_SUFFIX

VERSION = 1
MANIFEST = "experiment.json"
LOCK = ".lock"
MOST_RUNS = 2_000_000


@dataclass(frozen=True)
class Manifest:
    suite: str
    published: bool
    planner: Planner
    problems: list[Problem]
    configurations: list[Configuration]
    seeds: int
    time_limit: float
    memory_limit_mb: int
    options: list[str]
    tolerance: float

    def identity(self) -> dict[str, Any]:
        """All that decides the runs and their results. Where the files are does not."""
        facts: dict[str, Any] = {
            "the planner": f"{self.planner.version} with SHA-256 {self.planner.file.sha256}",
            "the number of seeds": self.seeds,
            "the time limit": self.time_limit,
            "the memory limit in MB": self.memory_limit_mb,
            "the list of options": self.options,
            "the list of configurations": [each.name for each in self.configurations],
            "the list of problems": [problem.name for problem in self.problems],
        }
        for problem in self.problems:
            facts[f"the penalty of {problem.name}"] = problem.penalty
            facts[f"the input of {problem.name}"] = [file.sha256 for file in problem.files]
        return facts

    @property
    def run_count(self) -> int:
        return self.seeds * len(self.problems) * len(self.configurations)


@dataclass(frozen=True)
class Run:
    problem: Problem
    configuration: Configuration
    seed: int
    record_path: Path

    def __str__(self) -> str:
        return f"{self.problem.name} {self.configuration.name} seed {self.seed}"


@dataclass(frozen=True)
class Experiment:
    folder: Path
    manifest: Manifest

    @functools.cached_property
    def fingerprint(self) -> str:
        # Records hold this, so the facts and their order belong to the format. Their labels do not.
        facts = list(self.manifest.identity().values())
        return hashlib.sha256(json.dumps(facts).encode()).hexdigest()

    def _run(self, index: int) -> Run:
        """Seeds vary slowest, so that an unfinished experiment covers all problems evenly."""
        instance, configuration_index = divmod(index, len(self.manifest.configurations))
        seed, problem_index = divmod(instance, len(self.manifest.problems))
        problem = self.manifest.problems[problem_index]
        configuration = self.manifest.configurations[configuration_index]
        # The number keeps apart names that differ only in what a file name cannot hold.
        folder = f"{problem_index + 1:03}-{re.sub(r'[^A-Za-z0-9_-]', '_', problem.name)[:80]}"
        path = self.folder / "runs" / folder / f"{configuration.name}_seed-{seed}.json"
        return Run(problem, configuration, seed, path)

    def runs(self, task: int = 1, tasks: int = 1) -> list[Run]:
        """The runs are dealt out to the tasks like cards; tasks count from 1."""
        return [self._run(index) for index in range(task - 1, self.manifest.run_count, tasks)]

    def missing(self, task: int = 1, tasks: int = 1) -> list[Run]:
        return [run for run in self.runs(task, tasks) if not run.record_path.exists()]

    def command(self, run: Run) -> list[str]:
        manifest, penalty = self.manifest, run.problem.penalty
        return [
            manifest.planner.file.path,
            "solve",
            *(file.path for file in run.problem.files),
            *run.configuration.arguments,
            *([] if penalty is None else ["--penalty", f"{penalty:.15g}"]),
            *("--seed", str(run.seed)),
            *("--time-limit", f"{manifest.time_limit:.15g}"),
            *("--memory-limit", f"{manifest.memory_limit_mb}M"),
            *manifest.options,
            "--json",
        ]


def load(folder: Path) -> Experiment:
    if not (folder / MANIFEST).is_file():
        raise Refusal(f"{folder} holds no experiment: it has no {MANIFEST}")
    manifest = stored.load(folder / MANIFEST, VERSION, Manifest)
    if not 0 < manifest.run_count <= MOST_RUNS:
        raise stored.Damaged(f"{folder / MANIFEST} is damaged: it has {manifest.run_count} runs")
    return Experiment(folder.resolve(), manifest)


def require_usable(folder: Path, manifest: Manifest) -> None:
    """The folder must be new, empty, or hold this very experiment."""
    if manifest.run_count > MOST_RUNS:
        raise Refusal(f"{manifest.run_count} runs are more than the limit of {MOST_RUNS}")
    if (folder / MANIFEST).exists():
        before, now = load(folder).manifest.identity(), manifest.identity()
        changes = [
            f"\n  {what} was {before[what]}, and is now {now[what]}"
            for what in before
            if what in now and before[what] != now[what]
        ]
        if changes:
            advice = "use the same settings and inputs, or another --out"
            raise Refusal(f"{folder} holds a different experiment; {advice}:{''.join(changes[:5])}")
    elif folder.exists():
        if any(path.name != LOCK and path.suffix != PARTIAL_SUFFIX for path in folder.iterdir()):
            raise Refusal(f"{folder} holds other files and no experiment; choose another --out")


def begin_or_resume(folder: Path, manifest: Manifest) -> Experiment:
    require_usable(folder, manifest)
    # Also on resuming, because the inputs may have moved.
    stored.save(folder / MANIFEST, VERSION, manifest)
    return Experiment(folder.resolve(), manifest)
