"""What Slurm's reason for a waiting job means to someone who waits for it.

The codes are those of SchedMD's "Job Reason Codes". One that is not matched here, such as Priority,
or a limit on what runs at one time, passes by itself.
"""

from __future__ import annotations

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Outlook:
    advice: str = ""
    is_hopeless: bool = False


UNFIT = Outlook("As it stands it will never start: end it with scancel, and ask for what the "
                "cluster allows", is_hopeless=True)
HELD = Outlook("It will never start while it is held: have it released with scontrol release, or "
               "end it with scancel", is_hopeless=True)
HELD_BY_USER = Outlook("It starts once you release it with scontrol release")
OUTAGE = Outlook("It waits for nodes or a partition that are not available now: see sinfo")
BUDGET = Outlook("It waits until its account or QOS has computing time again")
SHARE = Outlook("It waits for other jobs to end, unless it exceeds that limit alone: see sacctmgr")

# It stands for a number of nodes that the partition never grants, and also for an outage.
NODE_LIMIT = "PartitionNodeLimit"

_HELD_STATES = "REQUEUE_HOLD", "RESV_DEL_HOLD", "SPECIAL_EXIT"
# The first match counts.
_REASONS = {
    r"\w*Max\w+Per(Job|Node)(Limit)?|QOSMin\w+|MaxMemPerLimit": UNFIT,
    r"Partition(TimeLimit|Config)|BadConstraints|DependencyNeverSatisfied|DeadLine": UNFIT,
    r"Invalid(Account|QOS)|(Account|QOS)NotAllowed|Reservation(Deleted|Invalid)": UNFIT,
    r"JobHeldAdmin|JobHoldMaxRequeue|BurstBufferOperation": HELD,
    # After a failed launch Slurm gives a sentence in place of a code.
    r".*requeued[ _](in[ _])?held.*": HELD,
    r"JobHeldUser": HELD_BY_USER,
    rf"{NODE_LIMIT}|Partition(Down|Inactive)|NodeDown|FrontEndDown|ReqNodeNotAvail": OUTAGE,
    r"Nodes required for job are DOWN.*": OUTAGE,
    r"\w+Grp(Jobs|SubmitJobs)Limit|\w*Max(Submit)?Jobs?Per(User|Account)(Limit)?": Outlook(),
    r"\w+Grp(\w+(?<!Run)Minutes|Wall)(Limit)?|QOSUsageThreshold": BUDGET,
    r"\w+Grp\w+|\w*Max\w+Per(User|Account)(Limit)?": SHARE,
}


def outlook(state: str, reason: str) -> Outlook:
    if state in _HELD_STATES:
        return HELD
    if state == "PENDING":
        code = re.split("[,:]", reason)[0]  # details may follow
        for pattern, meaning in _REASONS.items():
            if re.fullmatch(pattern, code):
                return meaning
    return Outlook()
