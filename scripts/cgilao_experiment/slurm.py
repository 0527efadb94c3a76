"""Submits what is missing of an experiment as one Slurm job array, and follows it."""

from __future__ import annotations

import hashlib
import math
import os
import shlex
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path

from . import cluster, layout, stored
from .cluster import LOCAL, Job
from .configuration import option_value
from .errors import Refusal
from .experiment import Experiment, Run
from .manifest import Manifest
from .progress import bar
from .text import write_atomically

VERSION = 1
_LONGEST_POLL_SECONDS = 60
# For the Python process that starts the planner, and for the planner's overshoot.
_SPARE_MEGABYTES = 256


@dataclass(frozen=True)
class Request:
    options: list[str] = field(default_factory=list)  # the user's, for sbatch
    most_tasks: int | None = None
    most_running: int | None = None

    def given(self, variables: list[str], *spellings: str) -> list[str]:
        """The list in that option, or else in the first of the variables that is set."""
        texts = [option_value(self.options, *spellings), *map(os.environ.get, variables)]
        return next((text.split(",") for text in texts if text), [])

    @property
    def clusters(self) -> list[str]:
        return self.given(["SBATCH_CLUSTERS", "SLURM_CLUSTERS"], "--clusters", "--cluster", "-M")


@dataclass(frozen=True)
class Submission:
    """The latest one. Its tasks share out these runs, so their indices have no gaps."""

    clusters: list[str]
    runs: list[str]  # their records' paths, from the experiment's folder


def _submission_path(experiment: Experiment) -> Path:
    return experiment.folder / "slurm" / "submission.json"


def _key(experiment: Experiment, run: Run) -> str:
    return str(run.record_path.relative_to(experiment.folder))


def submitted_runs(experiment: Experiment) -> list[Run]:
    wanted = stored.load(_submission_path(experiment), VERSION, Submission).runs
    runs = {_key(experiment, run): run for run in experiment.runs()}
    return [runs[key] for key in wanted if key in runs]


def _job_name(experiment: Experiment) -> str:
    """Lets a later command find the jobs, even if this one dies the moment it has submitted."""
    return "cgilao-" + hashlib.sha256(os.fsencode(experiment.folder)).hexdigest()[:12]


def was_submitted(experiment: Experiment) -> bool:
    return _submission_path(experiment).parent.is_dir()


def active_jobs(experiment: Experiment, request: Request = Request()) -> list[Job]:
    path = _submission_path(experiment)
    used = stored.load(path, VERSION, Submission).clusters if path.exists() else [LOCAL]
    clusters = dict.fromkeys(used + request.clusters)
    return [job for each in clusters for job in cluster.own_jobs(each, _job_name(experiment))]


def _advice(jobs: list[Job]) -> list[str]:
    return sorted({job.outlook.advice for job in jobs} - {""})


def describe(jobs: list[Job]) -> str:
    return "\n".join([*(f"Job {job}: {job.condition}" for job in jobs), *_advice(jobs)])


def minutes_needed(manifest: Manifest, runs: int) -> int:
    """More than the planner may use, so that its own limits act before Slurm's."""
    return math.ceil(runs * (1.25 * manifest.time_limit + 10) / 60) + 2


def _time_options(manifest: Manifest, runs: int, request: Request, homes: list[str]) -> list[str]:
    needed, asked = minutes_needed(manifest, runs), option_value(request.options, "--time", "-t")
    partitions = request.given(["SBATCH_PARTITION"], "--partition", "-p")
    limits = [pair for home in homes for pair in cluster.time_limits(home, partitions).items()]
    # A quality of service may lift a partition's limit, and only then is asking for more of use.
    if not limits or (asked and request.given(["SBATCH_QOS"], "--qos", "-q")):
        return [f"--time={needed}"]
    least = cluster.minutes(asked) if asked else manifest.time_limit / 60
    fitting = [limit for _, limit in limits if limit >= least + (not asked)]
    if not fitting:
        name, limit = max(limits, key=lambda pair: pair[1])
        wish = f"--time={asked} asks for more" if asked else f"one run may take {least:g}"
        raise Refusal(f"partition {name} allows {limit:g} minutes, and {wish}")
    if not asked and needed > min(fitting):
        print(f"A task may need {needed} minutes, and the partition allows {min(fitting):g}. "
              "Repeating this command submits what is left over.")
    return [f"--time={min(needed, *fitting):.0f}"]


def memory_options(manifest: Manifest, request: Request) -> list[str]:
    """sbatch refuses two ways of asking for memory."""
    if any(option.startswith("--mem-per") for option in request.options):
        return []
    return [f"--mem={math.ceil(1.1 * manifest.memory_limit_mb) + _SPARE_MEGABYTES}M"]


def job_script(experiment: Experiment, tasks: int) -> str:
    command = shlex.join([str(layout.LAUNCHER), "task", str(experiment.folder), "--submitted"])
    python = f"export CGILAO_PYTHON={shlex.quote(sys.executable)}"
    return f'#!/bin/sh\n{python}\nexec {command} --of {tasks} "$SLURM_ARRAY_TASK_ID"\n'


def submit(experiment: Experiment, request: Request) -> None:
    manifest, runs = experiment.manifest, [_key(experiment, run) for run in experiment.missing()]
    # scontrol speaks to one cluster at a time.
    homes = [each for each in request.clusters if each != "all"] or [LOCAL]
    tasks = min(len(runs), request.most_tasks or len(runs), *map(cluster.room_for_tasks, homes))
    most_runs = math.ceil(len(runs) / tasks)
    path = _submission_path(experiment)
    script = path.with_name("job.sh")
    # Slurm would read a % in the folder's name as a pattern. A backslash switches all patterns off.
    logs = str(script.parent)
    output = os.devnull if "\\" in logs else logs.replace("%", "%%") + "/%A_%a.log"
    # Of two like options the later wins: the user may change resources, but not the array.
    command = ["sbatch", "--parsable", f"--output={output}", "--ntasks=1", "--cpus-per-task=1"]
    command += _time_options(manifest, most_runs, request, homes)
    command += [*memory_options(manifest, request), *request.options]
    throttle = f"%{request.most_running}" if request.most_running else ""
    command += [f"--job-name={_job_name(experiment)}", f"--array=1-{tasks}{throttle}", str(script)]
    write_atomically(script, job_script(experiment, tasks))
    stored.save(path, VERSION, Submission(request.clusters or [LOCAL], runs))
    job, _, home = cluster.call(command).strip().rpartition("\n")[2].partition(";")
    # A site may name the cluster even where none was asked for, and then be unable to look it up.
    if home and request.clusters:
        stored.save(path, VERSION, Submission([home], runs))
    print(f"Submitted job {Job(home, job, '', '')}: {tasks} tasks of up to {most_runs} runs")


def wait(experiment: Experiment) -> None:
    total, started, shown = experiment.manifest.run_count, time.monotonic(), ""
    while jobs := active_jobs(experiment):
        if all(job.outlook.is_hopeless for job in jobs):
            raise Refusal(describe(jobs))
        conditions = ", ".join(sorted({job.condition for job in jobs}))
        line = f"{bar(total - len(experiment.missing()), total)}, {conditions}"
        if all(job.state != "RUNNING" for job in jobs):
            line = "\n".join([line, *_advice(jobs)])
        if line != shown:
            print(line, file=sys.stderr)
            shown = line
        # Ever more rarely, since a cluster's controller is shared.
        time.sleep(min(1 + (time.monotonic() - started) / 20, _LONGEST_POLL_SECONDS))
