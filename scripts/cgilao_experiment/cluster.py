"""Asks Slurm about its limits and its queue."""

from __future__ import annotations

import math
import os
import re
import shutil
import subprocess
from dataclasses import dataclass, replace

from . import reasons
from .errors import Refusal

LOCAL = ""
_ANSWER_SECONDS = 120


@dataclass(frozen=True)
class Job:
    cluster: str
    id: str
    state: str
    reason: str
    fits_no_partition: bool = False

    def __str__(self) -> str:
        return f"{self.id} on {self.cluster}" if self.cluster else self.id

    @property
    def condition(self) -> str:
        return self.state.lower() + (f" ({self.reason})" if self.reason not in ("", "None") else "")

    @property
    def outlook(self) -> reasons.Outlook:
        return reasons.UNFIT if self.fits_no_partition else reasons.outlook(self.state, self.reason)


def call(command: list[str], cluster: str = LOCAL) -> str:
    if not shutil.which(command[0]):
        raise Refusal(f"Slurm's {command[0]} is not on the PATH")
    command = [command[0], *([f"--clusters={cluster}"] if cluster else []), *command[1:]]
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


def _queue(cluster: str, columns: str, *selection: str) -> list[list[str]]:
    lines = call(["squeue", "--all", "--noheader", f"--format={columns}", *selection], cluster)
    bars = columns.count("|")
    # Even without a header, a line may name the cluster.
    return [line.strip().split("|", bars) for line in lines.splitlines() if line.count("|") >= bars]


def _partitions(cluster: str) -> dict[str, dict[str, str]]:
    lines = call(["scontrol", "--all", "--oneliner", "show", "partition"], cluster).splitlines()
    partitions = (dict(re.findall(r"(\w+)=(\S*)", line)) for line in lines)
    return {fields.get("PartitionName", ""): fields for fields in partitions}


def _may_grant(partition: dict[str, str], nodes: int) -> bool:
    """With all of its nodes up."""
    limits = {key: int(text) for key, text in partition.items() if text.isdecimal()}
    most = min(limits.get(key, nodes) for key in ("MaxNodes", "TotalNodes"))
    return limits.get("MinNodes", 0) <= nodes <= most


def _misfits(cluster: str, *selection: str) -> set[str]:
    """The jobs that ask for a number of nodes which none of their partitions ever grants."""
    partitions = _partitions(cluster)
    return {
        job
        for job, nodes, names in _queue(cluster, "%F|%D|%P", *selection)
        if nodes.isdecimal()
        and not any(_may_grant(partitions.get(name, {}), int(nodes)) for name in names.split(","))
    }


def own_jobs(cluster: str, name: str) -> list[Job]:
    selection = f"--user={os.getuid()}", f"--name={name}"
    rows = _queue(cluster, "%F|%T|%r", *selection)
    jobs = list(dict.fromkeys(Job(cluster, job, state, reason) for job, state, reason in rows))
    doubtful = [job for job in jobs if job.reason == reasons.NODE_LIMIT]
    misfits = _misfits(cluster, *selection) if doubtful else set()
    return [replace(job, fits_no_partition=job in doubtful and job.id in misfits) for job in jobs]


def largest_array(configuration: str, queued: int = 0) -> int:
    """From `scontrol show config`. Indices must stay below MaxArraySize, and ours start at 1."""
    size = re.search(r"^MaxArraySize\s*=\s*(\d+)", configuration, re.M)
    if not size or int(size[1]) < 2:
        raise Refusal("this cluster allows no job arrays; run `task` from jobs of your own")
    caps = [int(size[1]) - 1, *map(int, re.findall(r"\bmax_array_tasks=(\d+)", configuration))]
    # Each task counts as a job. Half of the room is left, for others and for jobs we cannot see.
    if jobs := re.search(r"^MaxJobCount\s*=\s*(\d+)", configuration, re.M):
        caps.append(max(1, (int(jobs[1]) - queued) // 2))
    return min(caps)


def room_for_tasks(cluster: str) -> int:
    queued = len(_queue(cluster, "%F|%T|%r", "--array", "--states=all"))
    return largest_array(call(["scontrol", "show", "config"], cluster), queued)


def minutes(text: str) -> float:
    """Of a time limit in any of sbatch's forms. Where it is unlimited, infinite."""
    match = re.fullmatch(r"(?:(\d+)-)?(\d+(?::\d+){0,2})", text)
    if not match:
        return math.inf
    parts = list(map(int, match[2].split(":")))
    hours, mins, seconds = [*parts, 0, 0][:3] if match[1] or len(parts) == 3 else [0, *parts, 0][:3]
    return int(match[1] or 0) * 1440 + hours * 60 + mins + math.ceil(seconds / 60) or math.inf


def time_limits(cluster: str, partitions: list[str]) -> dict[str, float]:
    """The MaxTime in minutes of those partitions, or else of the default one."""
    return {
        name: minutes(fields.get("MaxTime", ""))
        for name, fields in _partitions(cluster).items()
        if name in partitions or (not partitions and fields.get("Default") == "YES")
    }
