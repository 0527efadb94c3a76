"""--budget and --horizon on tasks whose answers have a closed form, and their refusals."""
import json

from program import DATA, FERRY, ProgramTest, report, run

MAXPROB = ["--objective", "maxprob"]


def tries(cost, chance="1/2", more=""):
    return f"""(define (domain d) (:predicates (won) (lit ?x)) (:constants a b c d e f g)
      (:functions (total-cost))
      (:action try :effect (and {cost} (probabilistic {chance} (won)) {more})))
      (define (problem p) (:domain d) (:init) (:goal (won)) (:metric minimize (total-cost)))"""


def costing(amount):
    return f"(increase (total-cost) {amount})"


class Allowances(ProgramTest):
    def chance(self, task, *options):
        return report("solve", self.file(task), *MAXPROB, *options)["goal_probability"]

    def test_decimals_and_fractions_add_up_exactly(self):
        for cost, budget, count in [(0.1, 0.3, 3), (0.1, 0.2999999, 2),
                                    ("(/ 1 3)", 1, 3), (7, 0, 0),
                                    (1234.56789, 3703.70367, 3), (1e-9, 3e-9, 3), (1e20, 3e20, 3)]:
            task, policy = self.file(tries(costing(cost))), self.folder / "policy.json"
            for command in ["solve", task, *MAXPROB, "--budget", budget], ["validate", task]:
                result = report(*command, "--policy", policy)
                self.assertEqual(result["goal_probability"], 1 - 0.5 ** count, (cost, budget))
                self.assertEqual((result["budget"], result["horizon"]), (budget, None))

    def test_a_run_spends_what_its_outcome_costs(self):
        toll = f"(probabilistic 3/4 {costing(1)} 1/4 {costing(9)})"
        # So many outcomes keep the effect a tree.
        for more in "", "(forall (?x) (probabilistic 1/2 (lit ?x)))":
            task = tries(toll, 1, more)
            self.assertEqual(self.chance(task, "--budget", 5), 0.75)
            self.assertEqual(self.chance(task, "--budget", 9), 1)
            self.assertEqual(self.chance(task, "--budget", 9, "--cost", "metric-plus-one"), 0.75)
            self.assertEqual(self.chance(task, "--budget", 1, "--cost", "unit"), 1)
            result = report("solve", self.file(task), "--budget", 5, "--penalty", 100)
            self.assertAlmostEqual(result["value"], 28)

    def test_a_large_amount_still_binds_where_it_can(self):
        task = tries(costing(1), "1/100")
        for horizon in 100, 1000, 3000:
            failing = report("solve", self.file(task), *MAXPROB, "--horizon", horizon)["value"]
            self.assertAlmostEqual(failing / 0.99 ** horizon, 1)

    def test_objectives_beside_cost_and_maxprob(self):
        task = self.file(tries("(decrease (reward) 1)").replace("(:metric minimize (total-cost))",
                                                                "(:goal-reward 10)"))
        result = report("solve", task, "--objective", "reward", "--budget", 2)
        self.assertAlmostEqual(result["expected_reward"], 7.5 - 1.5)
        task = self.file(tries(costing(2)))
        result = report("solve", task, "--objective", "mcmp", "--horizon", 2)
        self.assertEqual((result["goal_probability"], result["action_cost"]), (0.75, 3))

    def test_a_policy_is_simulated_and_drawn_with_what_is_left(self):
        task, policy, picture = self.file(tries(costing(2), "1/1000")), *(
            self.folder / name for name in ("policy.json", "policy.dot"))
        report("solve", task, *MAXPROB, "--budget", 5, "--policy", policy, "--dot", picture)
        self.assertIn("3 left", picture.read_text())
        self.assertEqual([rule["left"] for rule in json.loads(policy.read_text())["rules"]],
                         [5, 3, 1])
        self.assertIn("1 left", run("simulate", task, "--policy", policy, "--trace").stdout)
        result = report("simulate", FERRY, "--policy", DATA / "policies" / "v3-budget.json")
        self.assertAlmostEqual(result["goal_probability"], 0.73125, delta=0.05)

    def test_an_older_policy_is_judged_under_a_horizon(self):
        arguments = ["validate", FERRY, "--policy", DATA / "policies" / "v1-pruned.json"]
        self.assertAlmostEqual(report(*arguments, "--horizon", 3)["goal_probability"], 0.975 / 2)
        trace = run("simulate", *arguments[1:], "--horizon", 1, "--trace").stdout
        self.assertIn("past the horizon", trace)

    def test_refusals(self):
        for option, value in [("--budget", -1), ("--budget", "nan"), ("--budget", "much"),
                              ("--horizon", -1), ("--horizon", 2.5), ("--horizon", "inf")]:
            self.assert_refused(["solve", FERRY, option, value], 2, option, str(value))
        self.assert_refused(["solve", FERRY, "--budget", 9, "--horizon", 9], 2, "together")
        policy = ["validate", FERRY, "--policy", DATA / "policies" / "v3-budget.json"]
        self.assert_refused([*policy, "--horizon", 9], 2, "left of a budget")
        self.assert_refused([*policy, "--budget", 8.5], 1, "not closed", "8.5 left")
        refund = tries(f"(probabilistic 1/2 {costing(5)} 1/2 {costing(-1)})")
        self.assert_refused(["solve", self.file(refund), "--cost", "metric", "--budget", 9], 34,
                            "negative cost", "--budget")

    def test_act_checks_what_is_left(self):
        questions = [{"state": ["(at home)"], **more} for more in
                     ({}, {"left": 9}, {"left": 7.5}, {"left": 10}, {"left": -1}, {"left": "all"})]
        done = run("act", FERRY, "--budget", 9, input="\n".join(map(json.dumps, questions)))
        answers = [json.loads(line) for line in done.stdout.splitlines()]
        self.assertEqual([answer["status"] for answer in answers],
                         ["optimal", "optimal", "give-up", "error", "error", "error"])
        self.assertEqual(answers[0], answers[1])
        self.assertIn("left", json.loads(run("act", FERRY, input=json.dumps(questions[1])).stdout)[
            "warning"])
