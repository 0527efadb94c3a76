"""`cgilao act` against exhaustive value iteration, and as a conversation."""
import itertools
import json
import os
import random
import signal
import subprocess

import pytest

from model import chain_cost
from program import (ALGORITHMS, BINARY, BUILD, FERRY, HEURISTICS, OUT_OF_REACH, ROOT, SHORTCUTS,
                     ProgramTest, benchmark, report, run, seeds)
from random_tasks import solved_task

ROUNDING = 1e-8
HOME = ["(at home)", "(calm)"]
RARE = [189,  # a given policy takes a free step that only sets an erased fact
        478]  # a start is worth the penalty before it is expanded


def converse(arguments, lines):
    questions = [line if isinstance(line, str) else json.dumps({"state": sorted(line)})
                 for line in lines]
    done = run("act", *arguments, input="".join(line + "\n" for line in questions))
    assert done.returncode == 0, done.stderr
    answers = [json.loads(line) for line in done.stdout.splitlines()]
    assert len(answers) == len(questions)
    return answers


def check_answer(solution, state, answer):
    best = solution.values[state]
    slack = 1e-6 if solution.task.cost_model == "zero" else 5e-3
    assert answer["lower_bound"] <= best + ROUNDING, (best, answer)
    assert answer["value"] is None or answer["value"] >= best - ROUNDING, (best, answer)
    assert answer["action"] is None or answer["action"] in solution.graph[state], answer
    if answer["status"] == "optimal":
        assert answer["value"] - min(best, answer["lower_bound"]) <= slack, (best, answer)


def check_as_one_policy(solution, answers):
    """Following the answers from anywhere ends, at no more than the cost that they state."""
    steps = {state: solution.graph[state][answer["action"]] if answer["action"]
             else (solution.task.penalty, {None: 1}) for state, answer in answers.items()}
    stated = sum(answer["value"] for answer in answers.values())
    assert chain_cost(dict.fromkeys(answers, 1), steps) <= stated + 1e-3 * len(answers)


@pytest.mark.parametrize("seed", sorted({*seeds(usual=30, thorough=60, sanitized=10), *RARE}))
def test_every_state_in_any_order(seed, tmp_path):
    solution, rng = solved_task(seed), random.Random(seed)
    path, policy, task = tmp_path / "task.pddl", tmp_path / "policy.json", solution.task.options()
    path.write_text(solution.task.pddl())
    saving = rng.choice([[], ["--compact-policy"], ["--gap", "200%"], ["--as-published"]])
    report("solve", path, *task, *saving, "--policy", policy)
    for options in ([], ["--policy", policy], ["--step-limit", 1e-6],
                    ["--alg", rng.choice(ALGORITHMS), "--h", rng.choice(HEURISTICS),
                     *rng.choice([["--as-published"], ["--without", rng.choice(SHORTCUTS)]])]):
        states = rng.sample(list(solution.graph), len(solution.graph))
        answers = dict(zip(states, converse([path, *task, *options], states)))
        for state, answer in answers.items():
            check_answer(solution, state, answer)
        if "--step-limit" not in options:
            assert {answer["status"] for answer in answers.values()} <= {"optimal", "give-up"}
            check_as_one_policy(solution, answers)


@pytest.mark.parametrize("seed", seeds(usual=20, thorough=40, sanitized=5))
def test_unreachable_states_are_refused_or_answered_rightly(seed, tmp_path):
    solution, rng, path = solved_task(seed), random.Random(seed), tmp_path / "task.pddl"
    path.write_text(solution.task.pddl())
    reachable = list(solution.graph)
    changing = sorted(frozenset.union(*reachable) - frozenset.intersection(*reachable))
    states = [rng.choice(reachable) ^ frozenset(rng.choices(changing, k=2)) for _ in range(30)]
    answers = converse([path, *solution.task.options()], states)
    accepted = {state: answer for state, answer in zip(states, answers)
                if answer["status"] != "error"}
    solution.explore(accepted)
    for state, answer in accepted.items():
        assert (answer["status"] == "goal") == (state not in solution.graph)
        if state in solution.graph:
            check_answer(solution, state, answer)


class Conversations(ProgramTest):
    def test_each_kind_of_answer(self):
        answers = converse([FERRY, "--penalty", 100],
                           [HOME, ["( CALM )", "(At  Home)"], ["(at island)"], ["(adrift)"]])
        self.assertEqual([tuple(answer.values()) for answer in answers],
                         [("(queue)", "optimal", 9, 9), ("(queue)", "optimal", 9, 9),
                          (None, "goal", 0, 0), (None, "give-up", 100, 100)])

    def test_a_faulty_line_is_refused_and_the_next_is_served(self):
        faults = {"": "not valid JSON", "{": "column 1", "[]": "an object like", "\0": "JSON",
                  '{"state": 1}': "an object like", '{"state": [1]}': "item 1",
                  '{"state": ["(at moon)"]}': "(at moon)", "[" * 10 ** 5: "depth",
                  '{"state": ["(at home)", "(at pier)"]}': "both (at home) and (at pier)"}
        *refusals, last = converse([FERRY], [*faults, '\ufeff{"state": ["(at home)"]}\r'])
        for words, refusal in zip(faults.values(), refusals):
            self.assertEqual((refusal["status"], refusal["action"]), ("error", None))
            self.assertIn(words, refusal["error"])
        self.assertEqual(last["status"], "optimal")
        self.assert_refused(["act", "-"], 2, "standard input")

    def test_other_objectives(self):
        policy = self.folder / "safest.json"
        report("solve", FERRY, "--objective", "maxprob", "--policy", policy)
        for options in (["--objective", "maxprob"], ["--policy", policy]):
            self.assertAlmostEqual(converse([FERRY, *options], [["(at home)"]])[0]["value"], 0.1)
        answers = converse([FERRY, "--objective", "mcmp"], [["(at home)"], HOME, ["(adrift)"]])
        self.assertEqual([answer["action"] for answer in answers][1:], ["(queue)", None])
        self.assertAlmostEqual(answers[1]["value"], 9)

    def test_only_a_proof_for_this_task_spares_the_search(self):
        files, policy = benchmark("tireworld", "tw-10-20"), self.folder / "policy.json"
        value = report("solve", *files, "--policy", policy)["value"]
        saved = json.loads(policy.read_text())
        start = [saved["atoms"][atom] for atom in saved["rules"][0]["state"]]
        hopeless = [*files, "--policy", policy, "--without", "erase,relevance", "--step-limit", 0.1]
        self.assertEqual(converse(hopeless, [start])[0]["status"], "optimal")
        policy.write_text(json.dumps({**saved, "checksum": "0"}))
        answer, = converse(hopeless, [start])
        self.assertEqual(answer["status"], "best-effort")
        self.assertAlmostEqual(answer["value"], value)

    def test_a_cheaper_task_is_not_answered_from_the_old_proof(self):
        policy = self.folder / "policy.json"
        report("solve", FERRY, "--policy", policy)
        swim = "(:action swim :precondition (at home) :effect (at island)) (:action queue"
        task = self.file(FERRY.read_text().replace("(:action queue", swim))
        self.assertEqual(converse([task, "--policy", policy], [HOME])[0]["action"], "(swim)")

    def test_step_limits_leave_and_resume_the_search(self):
        files, policy = OUT_OF_REACH, self.folder / "policy.json"
        report("solve", *files, "--gap", "300%", "--policy", policy)
        saved = json.loads(policy.read_text())
        states = [[saved["atoms"][atom] for atom in rule["state"]] for rule in saved["rules"]]
        asked = [states[0], states[0], states[1], states[-1], states[0]]
        answers = converse([*files, "--step-limit", 0.2], asked)
        self.assertEqual([answers[n]["status"] for n in (0, 1, 2, 4)], ["best-effort"] * 4)
        for answer in answers:
            self.assertLessEqual(answer["lower_bound"], answer["value"] or 500)

    def test_answers_are_flushed_and_a_signal_ends_the_wait(self):
        with subprocess.Popen([BINARY, "act", FERRY], stdin=subprocess.PIPE, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as actor:
            for state in itertools.repeat(HOME, 2):
                print(json.dumps({"state": state}), file=actor.stdin, flush=True)
                self.assertEqual(json.loads(actor.stdout.readline())["action"], "(queue)")
            actor.send_signal(signal.SIGTERM)
            self.assertEqual(actor.wait(60), 128 + signal.SIGTERM)


@pytest.mark.parametrize("most_steps, exit_code", [(1000, 0), (1, 1)])
def test_the_benchmark_counts_the_steps_of_control_loops(most_steps, exit_code):
    done = run(benchmark("blocksworld", "bw-5-p01")[1], "--runs", 2, "--step-limit", 60,
               "--max-steps", most_steps, binary=ROOT / "scripts" / "benchmark-steps",
               env={**os.environ, "CGILAO_BUILD": str(BUILD), "CGILAO": str(BINARY)})
    assert done.returncode == exit_code, done.stderr
    name, *_, runs = done.stdout.splitlines()[-1].strip("| ").split(" | ")
    assert name == "blocksworld/bw-5-p01"
    assert [steps.isdigit() for steps in runs.split(", ")] == [exit_code == 0] * 2
