import hashlib
import shutil
from pathlib import Path

from support import SAMPLES, SUITE, TIRES, Scratch

from cgilao_experiment import experiment, slurm, suite
from cgilao_experiment.configuration import question
from cgilao_experiment.process import Process
from cgilao_experiment.results import Results

WRONG_VALUE = """{ "$real" "$@" | sed 's/"value": 6.25/"value": 7/'; exit; }"""


class Outcomes(Scratch):
    def status(self, code=1):
        return self.experiment("status", self.out, code=code)

    def test_a_record_says_how_it_came_about(self):
        self.run_without_report("--seeds", 1, "--algorithms", "ilao", "--heuristics", "lmc,lm-cut")
        (record,) = self.records().values()
        self.assertEqual((record["version"], record["configuration"]), (1, "ilao_lm-cut"))
        self.assertEqual(record["planner_version"], record["result"]["version"])
        self.assertTrue(record["host"])
        for file in record["inputs"]:
            digest = hashlib.sha256(Path(file["path"]).read_bytes()).hexdigest()
            self.assertEqual(file["sha256"], digest)
        self.assertIn(f'"q_values": {record["result"]["q_values"]},', self.call(*record["command"]))

    def test_the_planners_limits_are_no_errors(self):
        self.write("tiny.suite", SUITE.replace("tw-1-2", "tw-10-20"))
        for outcome, *limit in ("time", "--time-limit", 0.1), ("memory", "--memory-limit", "12M"):
            self.out = self.folder / outcome
            self.run_without_report("--seeds", 1, *limit)
            self.assertIn(f"2 out of {outcome}", self.status(code=0))
        # The suite's value is that of a smaller problem.
        self.assertRegex(self.status(code=0), "warning: .*bounds .* disagree with the reference")

    def test_only_answers_to_the_same_question_are_compared(self):
        self.run_without_report(*(f"--configuration={each}" for each in (
            "cost=", "chance=--objective maxprob", "mcmp=--objective=mcmp", "loose=--gap 90%")))
        self.assertIn("12 solved", self.status(code=0))

    def test_every_bound_is_part_of_the_question(self):
        self.run_without_report("--seeds", 1, *(f"--configuration={each}" for each in (
            "free=", "safe=--min-goal-probability 0.5", "patient=--discount 0.9")))
        self.assertIn("3 solved", self.status(code=0))
        self.assertNotEqual(question(["--at-most", "a=1", "--at-most=b=1"]),
                            question(["--at-most", "a=2", "--at-most=b=1"]))

    def test_failures_are_errors_and_can_be_retried(self):
        self.write("broken", "")
        planner = self.planner("""[[ -e broken ]] && case $* in
        *cg-ilao*"--seed 0"*) ulimit -c 0; kill -SEGV $$;;
        *cg-ilao*"--seed 1"*) kill -KILL $$;;
        *cg-ilao*"--seed 2"*) exit 23;;
        *"--seed 0"*) echo '{"status": "solved"}'; exit;;
        *"--seed 1"*) echo '{"status": "time-limit", "cpu_seconds": 1}'; exit 23;;
        *) exec "$real" solve no.pddl --json;;
        esac""")
        printed = self.run_suite("--planner", planner, "--jobs", 1, code=1)
        for expected in (
            "0 out of time, 0 out of memory, 6 errors", "signal 11", "signal 9", "23, and no JSON",
            "is missing or of the wrong type", "limit from outside", "cannot open no.pddl",
        ):
            self.assertIn(expected, printed)
        self.assertIn("signal 11", (self.out / "report" / "index.html").read_text())
        (self.folder / "broken").unlink()
        self.run_without_report("--planner", planner)
        self.assertIn("6 errors", self.status())
        self.run_without_report("--planner", planner, "--retry-errors")
        self.assertIn("6 solved", self.status(code=0))

    def test_a_hang_is_an_error(self):
        self.run_suite("--prepare", "--planner", self.planner("exec sleep 300"))
        prepared = experiment.load(self.out)
        process = Process(prepared, prepared.runs()[0])
        process.note_wait(3600)
        self.wait_until(process.has_ended)
        process.save_record()
        self.assertIn("the planner hung", self.status())

    def test_a_value_other_than_the_reference_is_an_error(self):
        self.run_without_report("--planner", self.planner(WRONG_VALUE))
        self.assertEqual(self.status().count("7 disagrees with the reference value, 6.25"), 6)

    def test_without_a_reference_the_runs_check_each_other(self):
        self.write("tiny.suite", SUITE.replace("6.25", "-"))
        for wrong_runs, errors in ('*"--seed 1"*', 2), ("*cg-ilao*", 6):
            self.out = self.folder / str(errors)
            planner = self.planner(f"[[ $* == {wrong_runs} ]] && {WRONG_VALUE}")
            self.run_without_report("--planner", planner)
            self.assertEqual(self.status().count("disagrees"), errors)


class StoredFormats(Scratch):
    """The samples stay as they are when the program changes."""

    def setUp(self):
        super().setUp()
        shutil.copytree(SAMPLES / "version-1", self.out)
        (self.record,) = self.out.glob("runs/*/cg-ilao*.json")

    def test_manifest_and_records(self):
        results = Results(experiment.load(self.out))
        self.assertEqual([result.outcome for result in results.all], ["solved", "missing"])
        self.assertEqual(results.all[0].measured.value, 6.25)

    def test_version_2(self):
        grown = experiment.load(SAMPLES / "version-2")
        results = Results(grown)
        self.assertEqual([(str(each.run), each.measured.value) for each in results.all], [
            (f"first one {name} seed 0", 6.25) for name in ("cg-ilao_roc", "own", "foreign")])
        self.assertEqual(list(map(str, slurm.submitted_runs(grown))), ["first one foreign seed 0"])

    def test_suite(self):
        sample = suite.load(str(SAMPLES / "version-1.suite"))
        self.assertEqual(list(vars(sample.settings).values()), [
            ["cg-ilao", "ilao"], ["roc", "pert"], [0.2, 0.8], 2, 90, 512, ["--lp", "glpk"], 0.001,
        ])
        (problem,) = sample.problems
        self.assertEqual((problem.name, problem.penalty, problem.value), ("first one", 500, 6.25))
        self.assertEqual(problem.files[1].path, str(TIRES / "tw-1-2.pddl"))

    def test_a_later_version_is_refused(self):
        for path in self.record, self.out / "experiment.json":
            path.write_text(path.read_text().replace('"version": 1,', '"version": 9,'))
            printed = self.experiment("status", self.out, code=2)
            self.assertIn(f"{path.name}: has version 9", printed)

    def test_a_damaged_record_is_an_error(self):
        whole = self.record.read_text()
        for damaged in whole[:200], "[]", whole.replace('"seed": 0', '"seed": "0"'):
            self.record.write_text(damaged)
            self.assertIn("is damaged", self.experiment("status", self.out, code=1))
