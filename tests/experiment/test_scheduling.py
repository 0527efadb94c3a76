"""What is worked out before runs start. scripts/test-slurm tests against Slurm itself."""

from support import ENVIRONMENT, Scratch

from cgilao_experiment import experiment, slurm
from cgilao_experiment.errors import Refusal
from cgilao_experiment.progress import Progress


class Scheduling(Scratch):
    def prepare(self, *arguments):
        self.run_suite("--prepare", *arguments)
        return experiment.load(self.out)

    def test_the_array_fits_the_cluster(self):
        self.assertEqual(slurm.largest_array("A = 1\nMaxArraySize            = 1001\n"), 1000)
        capped = "MaxArraySize = 1001\nSchedulerParameters = defer,max_array_tasks=50\n"
        self.assertEqual(slurm.largest_array(capped), 50)
        with self.assertRaisesRegex(Refusal, "no job arrays"):
            slurm.largest_array("MaxArraySize = 0\n")
        self.assertEqual(slurm.index_ranges([1, 2, 3, 5, 8, 9]), "1-3,5,8-9")

    def test_the_paper_suite_is_packed_with_time_and_memory_to_spare(self):
        self.suite = "paper"
        paper = self.prepare()
        packing = slurm.pack(paper, 1000)
        self.assertEqual((paper.manifest.run_count, packing.most_runs), (15600, 16))
        self.assertEqual(packing.unfinished, list(range(1, 1001)))
        asked = dict(option.split("=") for option in slurm.resource_options(paper.manifest, 16))
        self.assertGreater(int(asked["--time"]), 16 * 30 * 1.05)
        self.assertGreater(int(asked["--mem"].rstrip("M")), 8192 * 1.05)

    def test_a_job_script_runs_its_task_and_only_the_others_remain(self):
        prepared = self.prepare()
        script = self.write("job.sh", slurm.job_script(prepared, 4))
        self.call("sh", script, environment={**ENVIRONMENT, "SLURM_ARRAY_TASK_ID": "2"})
        self.assertEqual(slurm.pack(prepared, 4), slurm.Packing(4, [1, 3, 4], 2))

    def test_the_time_left_follows_earlier_seeds(self):
        runs = self.prepare().runs()
        progress = Progress(runs, [], len(runs), jobs=2)
        self.assertIsNone(progress.seconds_left())
        progress.note_record(runs[0], 10)
        self.assertEqual(progress.seconds_left(), 5 * 10 / 2)
        progress.note_record(runs[1], 100)
        self.assertEqual(progress.seconds_left(), (2 * 10 + 2 * 100) / 2)
