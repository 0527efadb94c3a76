"""Every reason code in Slurm's "Job Reason Codes", and some that only its source has."""

import pytest
import support  # noqa: F401 (it makes the package importable)

from cgilao_experiment import reasons


def each(forms, resources):
    return [form.format(resource) for form in forms.split() for resource in resources.split()]


ALIKE = "BB Billing Energy GRES License Unknown"  # the resources whose codes follow one scheme
CODES = {
    reasons.UNFIT: [
        *each("AssocMax{}PerJob AssocMax{}MinutesPerJob", f"{ALIKE} Mem"),
        *each("QOSMax{}PerJob QOSMax{}MinutesPerJob QOSMin{}", f"{ALIKE} Memory"),
        *each("AssocMax{}PerNode QOSMax{}PerNode", "BB Billing Cpu Energy GRES Unknown"),
        *each("AssocMax{}PerJobLimit QOSMax{}PerJobLimit", "Cpu CpuMinutes Node WallDuration"),
        *"""AssocMaxMemPerNode QOSMaxMemoryPerNode AssocMaxNodeMinutesPerJob QOSMaxNodeMinutesPerJob
        QOSMinCpuNotSatisfied QOSMinNode MaxMemPerLimit AccountNotAllowed QOSNotAllowed
        InvalidAccount InvalidQOS BadConstraints DeadLine DependencyNeverSatisfied PartitionConfig
        PartitionTimeLimit ReservationDeleted ReservationInvalid""".split(),
    ],
    reasons.HELD: [
        "JobHeldAdmin", "JobHoldMaxRequeue", "BurstBufferOperation", "launch failed requeued held",
        "job requeued in held state", "user_env_retrieval_failed_requeued_held",
    ],
    reasons.HELD_BY_USER: ["JobHeldUser"],
    reasons.OUTAGE: [
        "PartitionNodeLimit", "PartitionDown", "PartitionInactive", "NodeDown", "FrontEndDown",
        "ReqNodeNotAvail", "ReqNodeNotAvail, UnavailableNodes:n[1-2]",
        "Nodes required for job are DOWN, DRAINED or reserved for jobs in higher priority",
    ],
    reasons.BUDGET: [
        *each("AssocGrp{}Minutes QOSGrp{}Minutes", f"{ALIKE} Node"),
        *each("AssocGrp{}Limit QOSGrp{}Limit", "CPUMinutes Wall"),
        "AssocGrpMemMinutes", "QOSGrpMemoryMinutes", "QOSUsageThreshold",
    ],
    reasons.SHARE: [
        *each("AssocGrp{} QOSGrp{}", ALIKE),
        *each("AssocGrp{}RunMinutes QOSGrp{}RunMinutes", f"{ALIKE} Node"),
        *each("AssocGrp{}Limit QOSGrp{}Limit", "Cpu CPURunMinutes Mem Node"),
        *each("QOSMax{}PerUser Max{}PerAccount", f"{ALIKE} Memory"),
        *each("QOSMax{}PerUserLimit Max{}PerAccount", "Cpu Node"),
        "AssocGrpMemRunMinutes", "QOSGrpMemoryRunMinutes",
    ],
    reasons.Outlook(): [
        *each("AssocGrp{}Limit QOSGrp{}Limit", "Jobs SubmitJobs"),
        *each("AssocMax{}Limit QOSMax{}PerUserLimit", "Jobs SubmitJob"),
        *each("Association{}Limit QOS{}Limit", "Job Resource Time"),
        *"""MaxJobsPerAccount MaxSubmitJobsPerAccount AccountingPolicy BeginTime Cleaning
        BurstBufferResources BurstBufferStageIn Constraints Dependency FedJobLock InactiveLimit
        JobArrayTaskLimit JobLaunchFailure Licenses NonZeroExitCode None OutOfMemory PowerNotAvail
        PowerReserved Priority Prolog RaisedSignal Reservation Resources SchedDefer SystemFailure
        TimeLimit""".split(),
    ],
}


@pytest.mark.parametrize("outlook", CODES)
def test_a_pending_jobs_reason(outlook):
    assert [code for code in CODES[outlook] if reasons.outlook("PENDING", code) != outlook] == []
    assert outlook.is_hopeless == (outlook in (reasons.UNFIT, reasons.HELD))


def test_other_states():
    assert reasons.outlook("RUNNING", "JobHeldAdmin") == reasons.Outlook()
    for state in "REQUEUE_HOLD", "RESV_DEL_HOLD", "SPECIAL_EXIT":
        assert reasons.outlook(state, "None") == reasons.HELD
