"""What is worked out before runs start. scripts/test-slurm tests against Slurm itself."""

import json
import math
import sys

from support import ENVIRONMENT, ROOT, Scratch

from cgilao_experiment import cluster, experiment
from cgilao_experiment.errors import Refusal
from cgilao_experiment.progress import Progress


class Submitting(Scratch):
    def setUp(self):
        super().setUp()
        stand_in = ROOT / "tests/experiment/stand_in_slurm.py"
        for name in "sbatch", "squeue", "scontrol":
            script = f'#!/bin/sh\nexec "{sys.executable}" -S "{stand_in}" "$0" "$@"\n'
            self.write(f"bin/{name}", script).chmod(0o755)
        self.environment = {key: text for key, text in ENVIRONMENT.items()
                            if not key.startswith(("SBATCH_", "SLURM_"))}
        self.environment["PATH"] = f"{self.folder}/bin:{ENVIRONMENT['PATH']}"
        self.set_site()

    def set_site(self, **site):
        site = {"jobs": [], "others": 0, "most_jobs": 9999, **site}
        self.write("bin/site.json", json.dumps(site))

    def jobs(self):
        return json.loads((self.folder / "bin/site.json").read_text())["jobs"]

    def submit(self, *arguments, code=0):
        return self.run_suite("--slurm", *arguments, environment=self.environment, code=code)

    def asked(self, *arguments):
        self.submit(*arguments)
        (job,) = self.jobs()
        self.set_site()
        return job["options"]

    def status(self):
        return self.experiment("status", self.out, environment=self.environment, code=3)

    def test_the_paper_suite_is_packed_with_time_and_memory_to_spare(self):
        self.suite = "paper"
        asked = self.asked("--partition", "long")
        self.assertEqual(asked["--array"], "1-1000")
        self.assertGreater(int(asked["--time"]), 16 * 30 * 1.05)
        self.assertGreater(int(asked["--mem"].rstrip("M")), 8192 * 1.05)

    def test_scattered_gaps_become_one_range(self):
        self.run_suite("--prepare")
        self.experiment("task", self.out, 1, "--of", 2)
        self.assertEqual(self.asked()["--array"], "1-3")
        for task in "213":
            printed = self.call("sh", self.out / "slurm/job.sh",
                                environment={**ENVIRONMENT, "SLURM_ARRAY_TASK_ID": task})
            self.assertEqual(printed.count("ended"), 1)
        self.assertIn("6 solved", self.experiment("status", self.out))

    def test_no_more_time_is_asked_for_than_the_partition_allows(self):
        self.assertEqual(self.asked("--time-limit", "30m", "--max-tasks", 1)["--time"], "60")
        self.assertIn("short allows 60 minutes, and --time=2:00:00",
                      self.submit("--time-limit", "30m", "--sbatch=--time=2:00:00", code=2))
        self.out = self.folder / "long"
        self.assertIn("one run may take 120", self.submit("--time-limit", "2h", code=2))
        self.assertEqual(self.asked("--time-limit", "2h", "--sbatch=-plong")["--time"], "153")

    def test_slurms_reason_is_shown_and_a_hopeless_job_is_not_waited_for(self):
        self.submit()
        self.assertIn("Job 1: pending (Priority)", self.status())
        self.set_site(jobs=[{"cluster": "", "reason": "QOSMaxWallDurationPerJobLimit"}])
        self.assertRegex(self.status(), r"\(QOSMaxWallDurationPerJobLimit\)\n.*never start")
        self.assertIn("never start", self.submit("--wait", code=2))

    def test_a_held_job_is_not_waited_for(self):
        self.set_site(jobs=[{"cluster": "", "reason": "JobHeldAdmin"}])
        self.assertIn("never start while it is held", self.submit("--wait", code=2))

    def test_nodes_that_are_down_are_waited_for(self):
        self.set_site(jobs=[{"cluster": "", "reason": "PartitionNodeLimit"}], polls_left=4)
        printed = self.submit("--wait", code=3)
        self.assertRegex(printed, r"0/6.*pending \(PartitionNodeLimit\)\n.*not available now")
        self.assertEqual(self.jobs(), [])

    def test_a_number_of_nodes_that_is_never_granted_is_told_from_an_outage(self):
        self.submit()
        for nodes, partitions, is_hopeless in [(4, "short", False), (5, "short", True),
                                               (1, "long", True), (9, "long", True),
                                               (1, "long,short", False)]:
            self.set_site(jobs=[{"cluster": "", "reason": "PartitionNodeLimit", "nodes": nodes,
                                 "partitions": partitions}])
            self.assertEqual("never start" in self.status(), is_hopeless, (nodes, partitions))

    def test_a_job_on_another_cluster_is_found(self):
        self.assertIn("job 1 on west", self.submit("--sbatch=--clusters=east,west"))
        for arguments in ["--sbatch=--clusters=east,west"], []:
            self.assertIn("1 on west is still at work", self.submit(*arguments))
        self.assertIn("Job 1 on west: pending", self.status())
        self.assertEqual(len(self.jobs()), 1)

    def test_memory_per_cpu_replaces_ours(self):
        asked = self.asked("--sbatch=--mem-per-cpu=9G")
        self.assertEqual((asked["--mem-per-cpu"], "--mem" in asked), ("9G", False))

    def test_the_job_count_and_the_running_tasks_are_limited(self):
        self.set_site(most_jobs=20, others=12)
        self.assertEqual(self.asked("--max-running", 2)["--array"], "1-4%2")


class Scheduling(Scratch):
    def prepare(self, *arguments):
        self.run_suite("--prepare", *arguments)
        return experiment.load(self.out)

    def test_the_array_fits_the_cluster(self):
        self.assertEqual(cluster.largest_array("A = 1\nMaxArraySize            = 1001\n"), 1000)
        capped = "MaxArraySize = 1001\nSchedulerParameters = defer,max_array_tasks=50\n"
        self.assertEqual(cluster.largest_array(capped), 50)
        with self.assertRaisesRegex(Refusal, "no job arrays"):
            cluster.largest_array("MaxArraySize = 0\n")

    def test_every_form_of_a_time_limit(self):
        forms = "90", "90:30", "1:30:00", "1-2", "1-2:03", "1-2:03:00", "UNLIMITED", "0"
        self.assertEqual(list(map(cluster.minutes, forms)),
                         [90, 91, 90, 1560, 1563, 1563, math.inf, math.inf])

    def test_the_time_left_follows_earlier_seeds(self):
        runs = self.prepare().runs()
        progress = Progress(runs, [], len(runs), jobs=2)
        self.assertIsNone(progress.seconds_left())
        progress.note_record(runs[0], 10)
        self.assertEqual(progress.seconds_left(), 5 * 10 / 2)
        progress.note_record(runs[1], 100)
        self.assertEqual(progress.seconds_left(), (2 * 10 + 2 * 100) / 2)
