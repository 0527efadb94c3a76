"""Discounts, gains and problems without a goal, on tasks whose answers are known."""
import json
import os
from unittest import mock

import cgilao
from program import BINARY, DATA, FERRY, ProgramTest, report, run

BONUS, MILL, CISTERN = (DATA / "inputs" / f"{name}.pddl" for name in
                        ("one-off-bonus", "horizon-in-comment", "discount-section"))
REWARD = ["--objective", "reward"]

# Only the mutex of (paid) with (not (docked)) shows that docking pays once.
HARBOUR = """(define (domain harbour) (:predicates (docked) (laden) (paid) (done))
  (:action load :precondition (not (docked)) :effect (laden))
  (:action dock :precondition (not (docked))
    :effect (and (docked) (when (laden) (and (paid) (increase (reward) 30)))))
  (:action cast-off :precondition (and (docked) (not (paid))) :effect (not (docked)))
  (:action sign-off :precondition (docked) :effect (and (done) (decrease (reward) 1))))
(define (problem p) (:domain harbour) (:init (docked)) (:goal (done)) (:goal-reward 5))"""

# Its one action has too many cases to be split.
ORCHARD = """(define (domain orchard) (:predicates (ripe ?x) (done))
  (:action shake :effect (and (decrease (reward) 1) (forall (?x) (when (ripe ?x)
    (probabilistic 0.5 (and (not (ripe ?x)) (increase (reward) 4)))))))
  (:action leave :effect (done)))
(define (problem p) (:domain orchard) (:objects a b c d e f)
  (:init (ripe a) (ripe b) (ripe c) (ripe d) (ripe e) (ripe f)) (:goal (done)))"""


class Rewards(ProgramTest):
    def assert_earns(self, reward, path, *options):
        result = report("solve", path, *REWARD, *options)
        self.assertAlmostEqual(result["expected_reward"], reward, places=6)
        return result

    def test_bounded_gains(self):
        self.assert_earns(54.375, BONUS)
        self.assert_earns(34, self.file(HARBOUR))
        shakes = sum(1 - (1 - 0.5 ** n) ** 6 for n in range(99))
        self.assert_earns(24 - shakes, self.file(ORCHARD))

    def test_a_gain_that_can_be_repeated_is_refused_by_name(self):
        path = self.file(HARBOUR.replace("(and (docked) (not (paid)))", "(docked)"))
        self.assert_refused(["solve", path, *REWARD], 34, "(dock)", "--horizon", "--discount")
        self.assert_earns(64, path, "--horizon", 6)
        slight = self.file(HARBOUR.replace(":effect (laden)",
                                           ":effect (and (laden) (increase (reward) 0.00000001))"))
        self.assert_refused(["solve", slight, *REWARD], 34, "can gain reward")

    def test_a_state_in_which_the_gain_is_not_bounded_is_refused(self):
        done = run("act", self.file(HARBOUR), *REWARD, input='{"state": ["(paid)", "(laden)"]}\n')
        self.assertIn("cannot be reached", json.loads(done.stdout)["error"])

    def test_sections_are_defaults(self):
        self.assertEqual(self.assert_earns(60 / 13, CISTERN)["discount"], 0.9)
        self.assert_earns(6, CISTERN, "--discount", 1)
        path = self.file(MILL.read_text().replace(";; (:", "(:"))
        result = self.assert_earns(9.66, path)
        self.assertEqual((result["horizon"], result["goal_probability"]), (4, None))
        self.assert_earns(7.8, path, "--horizon", 3)
        self.assert_refused(["solve", path, *REWARD, "--budget", 3], 34, ":horizon", "--budget")

    def test_the_goal_probability_is_not_discounted(self):
        policy = self.folder / "policy.json"
        solved = self.assert_earns(60 / 13, CISTERN, "--policy", policy)
        self.assertAlmostEqual(solved["goal_probability"], 1)
        simulated = report("simulate", CISTERN, "--policy", policy, "--runs", 20000)
        self.assertEqual(simulated["goal_share"], 1)
        self.assertAlmostEqual(simulated["mean_cost"], 10 - 60 / 13, delta=0.1)

    def test_a_problem_without_a_goal_names_what_it_needs(self):
        self.assert_refused(["solve", MILL], 34, ":goal", "--objective reward", "--horizon",
                            "--discount")
        self.assert_refused(["solve", MILL, *REWARD, "--discount", 1], 34, "below 1")
        self.assert_refused(["solve", MILL, "--horizon", 3], 34, "--objective reward")

    def test_wrong_values_and_combinations(self):
        for value in (0, -0.5, 1.1, "nan", "half"):
            self.assert_refused(["solve", FERRY, "--discount", value], 2, "above 0 and at most 1")
        for other in (["--objective", "maxprob"], ["--objective", "mcmp"], ["--budget", "9"]):
            self.assert_refused(["solve", FERRY, "--discount", 0.5, *other], 2, other[0])
        self.assert_refused(["solve", CISTERN, "--objective", "maxprob"], 34, "--discount 1")
        for section in ("(:discount 0)", "(:discount 2)", "(:horizon 2.5)", "(:horizon -1)"):
            path = self.file(CISTERN.read_text().replace("(:discount 0.9)", section))
            self.assert_refused(["solve", path], 33, section.split()[0][1:], "must be")

    @mock.patch.dict(os.environ, CGILAO=str(BINARY))
    def test_a_run_without_a_goal_is_drawn_and_executed(self):
        policy, dot = self.folder / "policy.json", self.folder / "policy.dot"
        self.assert_earns(7.8, MILL, "--horizon", 3, "--policy", policy, "--dot", dot)
        self.assertIn("label=end", dot.read_text())
        with cgilao.Task(MILL, objective="reward") as task:
            execution = cgilao.Policy(policy).start(task)
            self.assertEqual([execution.step(state) for state in ([], ["(jammed)"], [], [])],
                             ["(stand-by)", "(unjam)", "(stand-by)", None])
