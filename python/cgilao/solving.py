"""`cgilao solve` as a function."""
from __future__ import annotations

import contextlib
import json
import math
import subprocess
from dataclasses import dataclass, field
from typing import Any

from . import lifeline
from .program import File, PlannerError, command
from .texts import Inputs

ENDINGS = ("solved", "infeasible", "time-limit", "memory-limit", "interrupted")
_SECONDS_TO_STOP = 5


@dataclass(frozen=True)
class Result:
    """How a run ended. A figure that is not known is None, and `report` has every JSON field."""

    status: str
    value: float | None
    lower_bound: float  # -inf where none is known
    goal_probability: float | None
    warnings: list[str]
    report: dict[str, Any] = field(repr=False)


def _stop(planner: subprocess.Popen[str]) -> None:
    """Gives it a moment to write its best policy so far."""
    try:
        planner.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            planner.communicate(timeout=_SECONDS_TO_STOP)
    finally:
        planner.kill()
        planner.wait()


def solve(*files: File, **options: object) -> Result:
    """Solves a task. A limit is a status like any other; faulty input raises PlannerError."""
    with Inputs(files) as inputs:
        words = command("solve", inputs.paths, {**options, "json": True})
        # It stays in our process group, so that Ctrl-C reaches it whichever thread is waiting.
        planner, line = lifeline.start(
            words, lifeline.gentlest_signal(), inputs.descriptors, stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    with line, planner:
        try:
            output, messages = map(inputs.relabel, planner.communicate())
        except BaseException:
            _stop(planner)
            raise
    try:
        report = json.loads(output)
    except ValueError:
        report = {}
    if report.get("status") not in ENDINGS:
        raise PlannerError(report.get("error") or messages.strip()
                           or f"cgilao ended with code {planner.returncode}", planner.returncode)
    bound = -math.inf if report["lower_bound"] is None else report["lower_bound"]
    return Result(report["status"], report["value"], bound,
                  report["goal_probability"], report["warnings"], report)
