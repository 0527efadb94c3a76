"""Finds or builds the planner, and asks it which configurations it knows."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from . import layout
from .errors import Refusal
from .problems import HashedFile
from .settings import Settings

PERT = "pert"
_ANSWER_SECONDS = 60


@dataclass(frozen=True)
class Planner:
    file: HashedFile
    version: str


@dataclass(frozen=True)
class Configuration:
    alg: str
    h: str
    pert_weight: Optional[float] = None

    @property
    def name(self) -> str:
        weight = "" if self.pert_weight is None else f"-{self.pert_weight}"
        return f"{self.alg}_{self.h}{weight}"

    @property
    def arguments(self) -> list[str]:
        weight = [] if self.pert_weight is None else ["--pert-weight", str(self.pert_weight)]
        return ["--alg", self.alg, "--h", self.h, *weight]


def _build() -> Path:
    script = 'source "$1" && require_packages "${build_packages[@]}" && build build'
    if subprocess.run(["bash", "-c", script, "bash", str(layout.BUILD_HELPERS)]).returncode != 0:
        raise Refusal("the planner could not be built; name another one with --planner")
    return layout.BUILT_PLANNER


def locate(given: str | None) -> Path:
    given = given or os.environ.get("CGILAO")
    if not given and layout.BUILD_HELPERS.exists():
        return _build()
    if not given and layout.INSTALLED_PLANNER.exists():
        return layout.INSTALLED_PLANNER
    found = shutil.which(given or "cgilao")
    if not found:
        raise Refusal(f"the planner '{given or 'cgilao'}' is not an executable file; see --planner")
    return Path(found)


def _ask(path: str, arguments: list[str]) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(
            [path, *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            errors="replace",
            timeout=_ANSWER_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise Refusal(f"{path} did not answer within {_ANSWER_SECONDS} s") from None


def find(given: str | None) -> Planner:
    file = HashedFile.of(locate(given))
    name, _, version = _ask(file.path, ["--version"]).stdout.strip().partition(" ")
    if name != "cgilao":
        raise Refusal(f"{file.path} does not answer --version as cgilao does")
    return Planner(file, version)


def _checked(planner: Planner, wanted: Configuration, options: list[str]) -> Configuration:
    """On an empty input the planner still checks its options, and reports their usual spelling."""
    arguments = [*wanted.arguments, *options]
    answer = _ask(planner.file.path, ["solve", os.devnull, "--json", *arguments])
    try:
        report = json.loads(answer.stdout)
        alg, h = str(report["alg"]), str(report["h"])
    except (ValueError, KeyError, TypeError):
        cause = answer.stderr.strip().partition("\n")[0]
        raise Refusal(f"the planner does not take '{' '.join(arguments)}': {cause}") from None
    return Configuration(alg, h, wanted.pert_weight)


def configurations(planner: Planner, settings: Settings) -> list[Configuration]:
    """Checked now, so that a misspelt name is one message rather than thousands of failed runs."""
    wanted = [
        Configuration(alg, h, weight if h == PERT else None)
        for h in settings.heuristics
        for weight in settings.pert_weights
        for alg in settings.algorithms
    ]
    checked = (_checked(planner, each, settings.options) for each in dict.fromkeys(wanted))
    return list(dict.fromkeys(checked))
