"""Submits what is missing of an experiment as one Slurm job array."""

from __future__ import annotations

import hashlib
import itertools
import math
import os
import re
import shlex
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass

from . import layout
from .errors import Refusal
from .experiment import Experiment, Manifest
from .progress import bar
from .text import write_atomically

_ANSWER_SECONDS = 120
_LONGEST_POLL_SECONDS = 60
# For the Python process that starts the planner, and for the planner's overshoot.
_SPARE_MEGABYTES = 256


@dataclass(frozen=True)
class Packing:
    tasks: int  # the runs are dealt out to so many
    unfinished: list[int]  # the tasks with runs missing
    most_runs: int  # missing from any one of them


def _call(command: list[str]) -> str:
    if not shutil.which(command[0]):
        raise Refusal(f"Slurm's {command[0]} is not on the PATH")
    # The user's SQUEUE_STATES, say, could hide our jobs.
    environment = {key: text for key, text in os.environ.items() if not key.startswith("SQUEUE_")}
    try:
        answer = subprocess.run(
            command, capture_output=True, errors="replace", env=environment, timeout=_ANSWER_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise Refusal(f"{command[0]} did not answer within {_ANSWER_SECONDS} s") from None
    if answer.returncode != 0:
        raise Refusal(f"{command[0]} failed: {answer.stderr.strip()}")
    return answer.stdout


def largest_array(configuration: str) -> int:
    """From `scontrol show config`. Indices must stay below MaxArraySize, and ours start at 1."""
    size = re.search(r"^MaxArraySize\s*=\s*(\d+)", configuration, re.M)
    if not size or int(size[1]) < 2:
        raise Refusal("this cluster allows no job arrays; run `task` from jobs of your own")
    caps = re.findall(r"\bmax_array_tasks=(\d+)", configuration)
    return min([int(size[1]) - 1, *map(int, caps)])


def pack(experiment: Experiment, most_tasks: int) -> Packing:
    tasks = min(most_tasks, experiment.manifest.run_count)
    missing = {task: len(experiment.missing(task, tasks)) for task in range(1, tasks + 1)}
    return Packing(tasks, [task for task, runs in missing.items() if runs], max(missing.values()))


def index_ranges(indices: list[int]) -> str:
    ranges = []
    for _, group in itertools.groupby(enumerate(indices), lambda pair: pair[1] - pair[0]):
        first, *others = (index for _, index in group)
        ranges.append(f"{first}-{others[-1]}" if others else str(first))
    return ",".join(ranges)


def resource_options(manifest: Manifest, runs: int) -> list[str]:
    """More than the planner may use, so that its own limits act before Slurm's."""
    minutes = math.ceil(runs * (1.25 * manifest.time_limit + 10) / 60) + 2
    megabytes = math.ceil(1.1 * manifest.memory_limit_mb) + _SPARE_MEGABYTES
    return ["--ntasks=1", "--cpus-per-task=1", f"--time={minutes}", f"--mem={megabytes}M"]


def job_script(experiment: Experiment, tasks: int) -> str:
    command = shlex.join([str(layout.LAUNCHER), "task", str(experiment.folder)])
    python = f"export CGILAO_PYTHON={shlex.quote(sys.executable)}"
    return f'#!/bin/sh\n{python}\nexec {command} "$SLURM_ARRAY_TASK_ID" --of {tasks}\n'


def _job_name(experiment: Experiment) -> str:
    """Lets a later command find the jobs, even if this one dies the moment it has submitted."""
    return "cgilao-" + hashlib.sha256(os.fsencode(experiment.folder)).hexdigest()[:12]


def active_jobs(experiment: Experiment) -> list[str]:
    selection = [f"--user={os.getuid()}", f"--name={_job_name(experiment)}"]
    return sorted(set(_call(["squeue", "--all", "--noheader", "--format=%F", *selection]).split()))


def submit(experiment: Experiment, most_tasks: int | None, user_options: list[str]) -> None:
    allowed = largest_array(_call(["scontrol", "show", "config"]))
    packing = pack(experiment, min(allowed, most_tasks or allowed))
    script = experiment.folder / "slurm" / "job.sh"
    write_atomically(script, job_script(experiment, packing.tasks))
    # Slurm would read a % in the folder's name as a pattern. A backslash switches all patterns off.
    logs = str(script.parent)
    output = os.devnull if "\\" in logs else logs.replace("%", "%%") + "/%A_%a.log"
    # Of two like options the later wins: the user may change resources, but not the array.
    command = ["sbatch", "--parsable", f"--output={output}"]
    command += [*resource_options(experiment.manifest, packing.most_runs), *user_options]
    command += [f"--job-name={_job_name(experiment)}"]
    command += [f"--array={index_ranges(packing.unfinished)}", str(script)]
    job = _call(command).strip().partition(";")[0]
    print(f"Submitted job {job}: {len(packing.unfinished)} tasks of up to {packing.most_runs} runs")


def wait(experiment: Experiment) -> None:
    total, started, shown = experiment.manifest.run_count, time.monotonic(), -1
    while active_jobs(experiment):
        done = total - len(experiment.missing())
        if done != shown:
            print(bar(done, total), file=sys.stderr)
            shown = done
        # Ever more rarely, since a cluster's controller is shared.
        time.sleep(min(1 + (time.monotonic() - started) / 20, _LONGEST_POLL_SECONDS))
