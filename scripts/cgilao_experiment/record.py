"""The record of one run, and what counts as solved, out of resources, or an error."""

from __future__ import annotations

import signal
from dataclasses import dataclass
from typing import Any, Optional

from . import stored
from .problems import HashedFile

VERSION = 1
SOLVED, TIME_LIMIT, MEMORY_LIMIT, ERROR = "solved", "time-limit", "memory-limit", "error"
_EXIT_CODE_OF = {SOLVED: 0, MEMORY_LIMIT: 22, TIME_LIMIT: 23}


@dataclass(frozen=True)
class Measurements:
    """The fields of the planner's JSON that the report needs from a solved run."""

    objective: str
    value: float
    goal_probability: float
    cpu_seconds: float
    search_seconds: float
    q_values: int
    heuristic_calls: int
    partial_actions: int
    potential_actions: int
    density_histogram: list[int]


@dataclass(frozen=True)
class Record:
    experiment: str  # its fingerprint
    problem: str
    configuration: str
    seed: int
    command: list[str]
    planner_version: str
    planner_sha256: str
    inputs: list[HashedFile]
    host: str
    processor: str
    started: str
    wall_seconds: float
    exit_code: int  # minus the signal's number if one killed it
    hung: bool
    stderr: str
    result: Optional[dict[str, Any]]  # all that the planner printed, if that was a JSON object


def _failure(record: Record) -> str:
    if record.hung:
        return "the planner hung, and was killed long after its time limit"
    if record.exit_code < 0:
        return f"killed by signal {-record.exit_code} ({signal.strsignal(-record.exit_code)})"
    said = str((record.result or {}).get("error") or record.stderr).strip().partition("\n")[0]
    silence = "" if record.result else ", and no JSON"
    return f"exit code {record.exit_code}{silence}" + (f": {said}" if said else "")


def judge(record: Record, time_limit: float) -> tuple[str, str]:
    """The outcome, and the cause if it is an error. Only the planner can declare a limit hit."""
    result = record.result or {}
    status = str(result.get("status"))
    if record.hung or _EXIT_CODE_OF.get(status) != record.exit_code:
        return ERROR, _failure(record)
    try:
        if status == SOLVED:
            stored.decode(Measurements, result)
        elif status == TIME_LIMIT:
            # The planner reports `ulimit -t` in the same way.
            seconds = stored.decode(float, result.get("cpu_seconds"))
            if seconds < 0.95 * time_limit - 1:
                return ERROR, f"a limit from outside stopped it after {seconds:.1f} CPU seconds"
    except stored.Damaged as error:
        return ERROR, f"in the planner's JSON, {error}"
    return status, ""
