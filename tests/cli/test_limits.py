"""Runs that are cut short, refused, or unable to write."""
import itertools
import json
import os
import re
import resource
import signal
import subprocess
import time
from pathlib import Path

from program import (ALGORITHMS, BINARY, BUILD, DATA, FERRY, SANITIZED, ProgramTest, benchmark,
                     report, run, without_sanitizers)

# The memory limit keeps a broken test from filling the machine. A later option overrides it.
ENDLESS = ["solve", *benchmark("tireworld", "tw-10-20"), "--as-published", "--memory-limit", "2G"]
OPTIMUM = 75.0001
MEGABYTE = 1 << 20
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGUSR1, signal.SIGUSR2,
                signal.SIGALRM)


def capped(**caps):
    def set_caps():
        for name, (soft, hard) in caps.items():
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (soft, hard))
    return {"preexec_fn": set_caps}


def task(predicates, action, objects, init=""):
    names = " ".join(f"o{i}" for i in range(objects))
    return (f"(define (domain d) (:predicates (g) {predicates}) (:action big {action}))"
            f"(define (problem p) (:domain d) (:objects {names}) (:init {init}) (:goal (g)))")


TWELVE = " ".join(f"?v{i}" for i in range(12))
FREE_PARAMETERS = task("", f":parameters ({TWELVE}) :effect (g)", 10)


class RunLimits(ProgramTest):
    def assert_partial(self, result, status):
        self.assertEqual((result["status"], result["value"]), (status, None))
        self.assertTrue(0 < result["initial_heuristic"] <= result["lower_bound"] <= OPTIMUM, result)
        self.assertGreater(result["states"], 0)

    def test_time_limit(self):
        for algorithm in ALGORITHMS:
            result = report(*ENDLESS, "--alg", algorithm, "--time-limit", 0.5, code=23)
            self.assert_partial(result, "time-limit")
            self.assertGreaterEqual(result["cpu_seconds"], 0.5)
        self.assert_partial(report(*ENDLESS, "--lp", "glpk", "--time-limit", 0.5, code=23),
                            "time-limit")

    def test_limits_hold_while_grounding(self):
        path = self.file(FREE_PARAMETERS)
        self.assertIsNone(report("ground", path, "--time-limit", 0.01, code=23)["facts"])
        self.assertIsNone(report("ground", path, "--memory-limit", "20M", code=22)["facts"])

    @without_sanitizers
    def test_memory_limit(self):
        for algorithm in ALGORITHMS:
            result = report(*ENDLESS, "--alg", algorithm, "--h", "h-max", "--memory-limit", "40M",
                            code=22)
            self.assert_partial(result, "memory-limit")
            self.assertLessEqual(result["peak_memory_mb"], 40 * 1.05)

    @without_sanitizers
    def test_system_limits(self):
        self.assert_partial(report(*ENDLESS, "--h", "h-max", code=22,
                                   **capped(AS=(60 * MEGABYTE,) * 2)), "memory-limit")
        self.assert_partial(report(*ENDLESS, code=23, **capped(CPU=(1, 60))), "time-limit")
        self.assert_partial(report(*ENDLESS, code=23, **capped(CPU=(1, 1))), "time-limit")

    def test_limits_hold_under_any_signal_mask(self):
        def block_all():
            signal.signal(signal.SIGPROF, signal.SIG_IGN)
            signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
            resource.setrlimit(resource.RLIMIT_CPU, (1, 5))
        for options, cause in ((["--time-limit", 0.1], "0.1 s"), ([], "SIGXCPU")):
            self.assertIn(cause, report(*ENDLESS, *options, code=23, preexec_fn=block_all)["error"])

    def test_ignored_signals_stay_ignored(self):
        def ignore_all():
            for number in (*STOP_SIGNALS, signal.SIGXCPU):
                signal.signal(number, signal.SIG_IGN)
        with subprocess.Popen([BINARY, *ENDLESS, "--time-limit", "0.3", "--json"],
                              stdout=subprocess.PIPE, preexec_fn=ignore_all) as process:
            for number in itertools.cycle((*STOP_SIGNALS, signal.SIGXCPU)):
                if process.poll() is not None:
                    break
                process.send_signal(number)
                time.sleep(0.005)
            self.assertIn("time limit of 0.3 s", json.load(process.stdout)["error"])

    def signalled(self, number, arguments, ready, **options):
        with subprocess.Popen([BINARY, *arguments, "--json"], stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL,
                              preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
                              **options) as process:
            while process.poll() is None and not ready(Path(f"/proc/{process.pid}")):
                time.sleep(0.01)
            process.send_signal(number)
            self.assertEqual(process.wait(timeout=60), 128 + number)
            return json.load(process.stdout)

    def test_signals(self):
        def has_searched(process):
            return int((process / "stat").read_text().split()[13]) >= os.sysconf("SC_CLK_TCK") / 2
        for number in STOP_SIGNALS:
            self.assert_partial(self.signalled(number, ENDLESS, has_searched), "interrupted")

    def test_a_signal_while_waiting_for_input(self):
        def is_waiting(process):
            status = dict(re.findall(r"(\w+):\t(.*)", (process / "status").read_text()))
            return int(status["SigCgt"], 16) >> signal.SIGPROF - 1 & 1 and "S" in status["State"]
        result = self.signalled(signal.SIGTERM, ["solve", "-"], is_waiting, stdin=subprocess.PIPE)
        self.assertEqual(result["status"], "interrupted")


class StatedLimits(ProgramTest):
    @without_sanitizers
    def test_refusals_fit_in_a_gigabyte(self):
        computers = "".join(f"(link o{i} o{(i + 1) % 1920})" for i in range(1920))
        for content, limit in [
                ("(" * 10 ** 6, "nesting depth"), (b" " * (65 * MEGABYTE), "file size"),
                (FREE_PARAMETERS, "ground task"),
                (task("", ":parameters (?a ?b) :effect (g)", 2100), "ground actions"),
                (task("(p ?a ?b)", ":effect (forall (?a ?b) (p ?a ?b))", 1500), "ground facts"),
                (task(f"(p {TWELVE})", f":parameters ({TWELVE}) :precondition (or (p {TWELVE}))",
                      10), "grounding steps"),
                (task("(p ?a)", ":effect (forall (?a) (probabilistic 0.5 (p ?a)))", 40),
                 "outcomes"),
                (task("(up ?a) (link ?a ?b)", ":parameters (?x) :effect (and (up ?x) (forall (?d) "
                      "(probabilistic 0.2 (when (exists (?c) (and (link ?c ?d) (not (up ?c))))"
                      " (not (up ?d))))))", 1920, computers), "ground task")]:
            with self.subTest(limit):
                self.assert_refused(["solve", self.file(content), "--h", "zero", "--as-published"],
                                    34, "limit", limit, **capped(AS=(1024 * MEGABYTE,) * 2))

    def test_nesting_up_to_the_limit_is_read(self):
        condition, effect = "(or (g) (not " * 490 + "(p)" + "))" * 490, "(g)"
        for _ in range(490):
            effect = f"(when (not (p)) (and (p) {effect}))"
        path = self.file(task("(p)", f":precondition (not {condition}) :effect {effect}", 1))
        self.assertEqual(report("solve", path)["value"], 1)


class Faults(ProgramTest):
    def old_policy(self):
        return self.file("the older policy", "policy.json")

    def assert_untouched(self, path):
        self.assertEqual(path.read_text(), "the older policy")
        self.assertEqual(list(self.folder.iterdir()), [path])

    def test_a_full_disk_leaves_the_older_policy(self):
        path = self.old_policy()
        result = report("solve", FERRY, "--policy", path, code=32, **capped(FSIZE=(100, 100)))
        self.assertIn("cannot write", result["error"])
        self.assert_untouched(path)

    def test_a_run_that_is_cut_short_leaves_the_older_policy(self):
        path = self.old_policy()
        report(*ENDLESS, "--time-limit", 0.1, "--policy", path, code=23)
        self.assert_untouched(path)

    def test_an_unwritable_path_fails_before_the_search(self):
        self.assert_refused([*ENDLESS, "--policy", self.folder / "no" / "policy.json"], 32, "write")

    def test_standard_output_that_cannot_be_written(self):
        reader, writer = os.pipe()
        os.close(reader)
        with open("/dev/full", "w") as full, open(writer, "w") as closed_pipe:
            for output in (full, closed_pipe):
                self.assert_refused(["solve", FERRY], 32, "standard output", stdout=output)

    def test_every_allocation_may_fail(self):
        path, traps = self.old_policy(), DATA / "inputs" / "zero-cost-cycle.pddl"
        for arguments, value in [
                (["solve", FERRY, "--penalty", 100, "--lp", "glpk", "--policy", path], 11.5),
                (["solve", traps, "--as-published", "--h", "pdb"], 6),
                (["simulate", FERRY, "--policy", DATA / "policies" / "v1-pruned.json"], 11.5)]:
            # A sanitized run takes ten times as long, and the plain build tries every one.
            for number in itertools.count(1, 3 if SANITIZED else 1):
                self.old_policy()
                done = run(*arguments, "--json", binary=BUILD / "tests" / "cgilao_faulty",
                           env={**os.environ, "FAIL_ALLOCATION": str(number)})
                self.assertIn(done.returncode, (0, 22), (number, done.stderr))
                result = json.loads(done.stdout)
                if done.returncode == 22:
                    self.assertEqual(result["status"], "memory-limit")
                    self.assertLessEqual(result.get("lower_bound", 0), value + 1e-9)
                    self.assert_untouched(path)
                else:  # the C library can do without some of its memory
                    self.assertAlmostEqual(result["value"], value)
                if "injected failure" not in done.stderr:
                    break
            self.assertGreater(number, 20)
