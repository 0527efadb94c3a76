"""Computed probabilities, counters, metrics and rewards."""
from program import ALGORITHMS, DATA, ProgramTest, report, run

PARCEL = (DATA / "inputs" / "goal-reward.pddl").read_text()
LOCKS = (DATA / "inputs" / "probability-from-function.pddl").read_text()


def trip(metric, precondition="(and)"):
    """Driving takes 5 fuel and 1 hour; each of two tries at sailing takes 1 fuel and 2 hours."""
    return f"""(define (domain d) (:constants me you) (:predicates (there))
      (:functions (fuel) (hours ?who) (price))
      (:action drive :precondition {precondition}
        :effect (and (there) (increase (fuel) 5) (increase (hours me) 1)))
      (:action sail
        :effect (and (probabilistic 0.5 (there)) (increase (fuel) 1) (increase (hours me) 2))))
    (define (problem p) (:domain d) (:init (= (price) 3)) (:goal (there)) (:metric {metric}))"""


class Probabilities(ProgramTest):
    def test_arithmetic(self):
        text = LOCKS.replace("probabilistic (ease ?l)", "probabilistic (- 1 (/ (ease ?l) 2))")
        self.assertAlmostEqual(report("solve", self.file(text))["value"], 1 / 0.75 + 1 / 0.875)

    def test_each_ground_action_is_checked(self):
        for value, cause in [("(= (ease b) 1.5)", "more than 1"), ("(= (ease b) -1)", "negative"),
                             ("", "no value")]:
            path = self.file(LOCKS.replace("(= (ease b) 0.25)", value))
            self.assert_refused(["solve", path], 33, cause, " b)")


class Metrics(ProgramTest):
    def test_a_weighted_sum_of_counters(self):
        for metric, value in [("minimize (fuel)", 2), ("minimize (hours me)", 1),
                              ("minimize (+ (* (price) (fuel)) (/ (hours me) 2) 7)", 8),
                              ("minimize (+ (fuel) (* 2 (hours me)) (hours you))", 7),
                              ("maximize (- (- (fuel)) (* 10 (total-time)))", 15)]:
            with self.subTest(metric):
                result = report("solve", self.file(trip(metric)))
                self.assertEqual((result["value"], result["warnings"]), (value, []))

    def test_other_metrics_are_refused(self):
        for metric in ("minimize (* (fuel) (hours me))", "minimize (/ 1 (fuel))",
                       "maximize (fuel)"):
            self.assert_refused(["solve", self.file(trip(metric))], 34, ":metric", "--cost unit")

    def test_a_counter_that_a_condition_reads_is_state(self):
        path = self.file(trip("minimize (fuel)", "(< (fuel) 9)")
                         .replace("(:init", "(:init (= (fuel) 0)"))
        self.assert_refused(["solve", path], 34, "numeric state", "(fuel)", "(sail)")

    def test_a_metric_that_is_not_optimised_is_warned_of(self):
        for metric, options, fitting in [
                ("minimize (fuel)", ["--cost", "unit"], "--cost metric"),
                ("maximize (goal-achieved)", [], "--objective maxprob")]:
            path = self.file(trip(metric))
            self.assertIn(fitting, report("solve", path, *options)["warnings"][0])
            self.assertEqual(report("solve", path, *options, "--penalty", 50)["warnings"], [])


class Rewards(ProgramTest):
    def test_the_goal_reward_is_what_giving_up_forgoes(self):
        for reward, earned in [(1000, 960), (100, 76), (4, 0), (0, 0)]:
            path = self.file(PARCEL.replace("(:goal-reward 100)", f"(:goal-reward {reward})"))
            for algorithm in ALGORITHMS:
                result = report("solve", path, "--objective", "reward", "--alg", algorithm)
                self.assertAlmostEqual(result["expected_reward"], earned)
                self.assertAlmostEqual(result["value"], reward - earned)

    def test_its_policy_validates(self):
        path, policy = self.file(PARCEL), self.folder / "policy.json"
        report("solve", path, "--objective", "reward", "--policy", policy)
        self.assertAlmostEqual(report("validate", path, "--policy", policy)["value"], 24)

    def test_a_goal_reward_is_not_dropped_in_silence(self):
        path = self.file(PARCEL)
        [line] = run("solve", path).stderr.splitlines()
        self.assertIn("--objective reward", line)
        self.assertEqual(report("solve", path, "--penalty", 500)["warnings"], [])
