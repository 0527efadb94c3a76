"""Functions that are part of the state. The property tests have random tasks of this kind."""
import json

from program import DATA, ProgramTest, report, run

BATTERY = DATA / "inputs" / "battery-counter.pddl"


def task(actions, goal, init="(= (x) 0)", objects="a b c", rest="", rules=""):
    """Each action is its parameters, its precondition and its effect."""
    schemas = "".join(f"(:action act{number} :parameters ({parameters}) :precondition {condition}\n"
                      f" :effect (and {effect}))\n"
                      for number, (parameters, condition, effect) in enumerate(actions))
    return (f"(define (domain d) (:constants {objects}) (:predicates (done) (has ?o) (low))\n"
            f"(:functions (x) (y) (f ?o))\n{rules}{schemas})\n"
            f"(define (problem p) (:domain d) (:init {init}) (:goal {goal}) {rest})")


def step(condition, effect):
    return [("", condition, effect)]


class Values(ProgramTest):
    def assert_solves(self, text, value, facts=None):
        result = report("solve", self.file(text), "--penalty", 1e5)
        self.assertAlmostEqual(result["value"], value)
        self.assertEqual(result["facts"], facts or result["facts"])
        self.assertEqual(result["warnings"], [])

    def test_decimals_and_fractions_are_exact(self):
        for amount, steps in [("0.1", 10), ("1/3", 3), ("(/ 1 7)", 7), ("25e-2", 4)]:
            self.assert_solves(task(step("()", f"(increase (x) {amount})"), "(= (x) 1.000)"),
                               steps, steps + 1)

    def test_each_verb(self):
        for effect, end, steps in [("(decrease (x) 3)", -1, 3), ("(scale-up (x) 1.5)", 27, 3),
                                   ("(scale-down (x) 4)", 0.125, 3),
                                   ("(assign (x) (* (x) (x)))", 4096, 2)]:
            self.assert_solves(task(step("()", effect), f"(= (x) {end})", "(= (x) 8)"), steps)

    def test_updates_read_the_old_state_and_add_up(self):
        self.assert_solves(task(step("()", "(assign (x) (y)) (assign (y) (x))"),
                                "(and (= (x) 2) (= (y) 1))", "(= (x) 1) (= (y) 2)"), 1)
        effect = "(decrease (x) 1) (forall (?o) (when (has ?o) (increase (x) (f ?o))))"
        self.assert_solves(task(step("()", effect), "(= (x) 12)",
                                "(= (x) 0) (has a) (has c) (= (f a) 1) (= (f c) 4)"), 3)
        coins = "(forall (?o) (oneof (increase (x) 1) (and)))"
        result = report("solve", self.file(task(step("(not (done))", f"(done) {coins}"),
                                                "(= (x) 2)")), "--objective", "maxprob")
        self.assertAlmostEqual(result["goal_probability"], 3 / 8)

    def test_a_bound_may_lie_in_the_facts_or_in_another_function(self):
        carry = [("?o", "(not (has ?o))", "(has ?o) (increase (x) (f ?o))"),
                 ("?o", "(has ?o)", "(not (has ?o)) (decrease (x) (f ?o))")]
        self.assert_solves(task(carry, "(= (x) 5)",
                                "(= (x) 0) (= (f a) 1) (= (f b) 2) (= (f c) 4)"), 2, 3 + 8)
        self.assert_solves(task(step("(> (y) 0)", "(increase (x) 1) (decrease (y) 1)"), "(= (x) 4)",
                                "(= (x) 0) (= (y) 6)"), 4)

    def test_a_bound_may_lie_in_a_derived_predicate(self):
        actions = step("(low)", "(increase (x) 1)") + step("(not (low))", "(done)")
        self.assert_solves(task(actions, "(done)", rules="(:derived (low) (< (x) 3))"), 4, 1 + 4)

    def test_a_bound_is_found_without_visiting_the_states(self):
        actions = [("?o", "(< (f ?o) 9)", "(increase (f ?o) 1)")]
        names = [f"o{number}" for number in range(30)]
        text = task(actions, "(forall (?o) (> (f ?o) 5))",
                    " ".join(f"(= (f {name}) 0)" for name in names), " ".join(names))
        result = report("ground", self.file(text))
        self.assertEqual((result["facts"], result["actions"]), (300, 30))

    def test_an_account_of_facts_is_bounded_without_visiting_the_states(self):
        names = [f"o{number}" for number in range(40)]
        actions = [("?o", "(and (low) (not (has ?o)))",
                    "(not (low)) (probabilistic 0.5 (and (has ?o) (increase (x) 2)))"),
                   ("?o", "(has ?o)", "(not (has ?o)) (decrease (x) 2)"), ("", "()", "(low)")]
        text = task(actions, "(and (low) (= (x) 6))", "(= (x) 2) (has o0)", " ".join(names))
        self.assertEqual(report("ground", self.file(text))["facts"], 1 + 40 + 41)

    def test_an_account_that_leaks_bounds_nothing(self):
        for undoing in ("(not (has ?o))", "(not (has ?o)) (decrease (x) 1)",
                        "(not (has ?o)) (oneof () (decrease (x) 2))",
                        "(forall (?p) (not (has ?p))) (decrease (x) 2)"):
            actions = [("?o", "(not (has ?o))", "(has ?o) (increase (x) 2)"),
                       ("?o", "(has ?o)", undoing)]
            self.assert_refused(["ground", self.file(task(actions, "(< (x) 0)"))], 34, "no bound")

    def test_functions_with_too_many_combinations_for_cases(self):
        actions = step("(forall (?o) (< (f ?o) 150))", "(forall (?o) (increase (f ?o) 1))")
        self.assert_solves(task(actions, "(and (= (f a) 100) (> (f b) (f a)))",
                                "(= (f a) 0) (= (f b) 1) (= (f c) 2)"), 100)

    def test_a_function_may_get_its_value_later_or_by_chance(self):
        actions = step("()", "(done) (assign (x) 1)") + step("(done)", "(increase (x) 1)")
        self.assert_solves(task(actions, "(>= (x) 3)", ""), 3)
        self.assert_solves(task(step("()", "(increase (x) (y))"), "(>= (x) 4)",
                                "(= (x) 0) (probabilistic 0.5 (= (y) 1) 0.5 (= (y) 2))"), 3)

    def test_probabilities_and_costs_may_depend_on_the_state(self):
        self.assert_solves(task(step("()", "(probabilistic (/ (x) 2) (decrease (x) 1))"),
                                "(= (x) 0)", "(= (x) 2)"), 1 + 2)
        self.assert_solves(task(step("()", "(increase (x) 1) (increase (total-cost) (* 2 (x)))"),
                                "(= (x) 4)", rest="(:metric minimize (total-cost))"), 12, 5)

    def test_total_cost_may_be_state_and_is_still_the_cost(self):
        metric = "(:metric minimize (total-cost))"
        text = task(step("(< (total-cost) 4)", "(increase (total-cost) 2) (oneof (done) ())"),
                    "(done)", rest=metric)
        self.assertAlmostEqual(report("solve", self.file(text), "--penalty", 100)["value"], 3 + 25)
        self.assert_solves(task(step("()", "(scale-up (total-cost) 3) (done)"), "(done)",
                                "(= (total-cost) 5)", rest=metric), 10)

    def test_what_no_condition_reads_stays_out_of_the_state(self):
        effect = ("(increase (f a) 1) (increase (f b) 1) (scale-up (y) 2) "
                  "(assign (total-cost) (+ (total-cost) 3))")
        actions = step("(< (f a) 2)", effect) + step("()", "(increase (f b) 1)")
        self.assert_solves(task(actions, "(= (f a) 2)", "(= (f a) 0)",
                                rest="(:metric minimize (+ (total-cost) (f b)))"), 8, 3)


class Refusals(ProgramTest):
    def test_a_function_without_a_bound_is_named_with_its_action(self):
        for effect, cause in [("(increase (x) 1)", "10000 values"), ("(scale-up (x) 3)", "digits"),
                              ("(scale-down (x) 3)", "digits")]:
            actions = step("(> (x) 5)", "(done)") + step("()", effect)
            path = self.file(task(actions, "(done)", "(= (x) 1)"))
            self.assert_refused(["solve", path], 34, "(x)", "(act1)", cause)

    def test_the_limit_on_values(self):
        def counting_to(last):
            return self.file(task(step(f"(< (x) {last})", "(increase (x) 1)"), "(done)"))

        self.assertEqual(report("ground", counting_to(9999))["facts"], 10000)
        self.assert_refused(["ground", counting_to(10000)], 34, "10000 values")

    def test_faults_that_can_be_reached(self):
        for effect, cause in [("(increase (y) 1)", "(y) here, which has no value"),
                              ("(assign (x) (f a))", "(f a) here, which has no value"),
                              ("(assign (x) (/ 1 (x)))", "divide by zero"),
                              ("(assign (x) 1) (increase (x) 1)", "two ways"),
                              ("(assign (x) 1) (assign (x) 2)", "two ways"),
                              ("(increase (x) 1) (probabilistic (x) (done))", "more than 1"),
                              ("(decrease (x) 1) (probabilistic (x) (done))", "negative")]:
            with self.subTest(effect):
                path = self.file(task(step("()", effect), "(> (x) (y))"))
                self.assert_refused(["solve", path], 33, "(act0)", cause)

    def test_a_goal_reward_is_a_constant(self):
        path = self.file(task(step("()", "(increase (x) 1)"), "(done)", rest="(:goal-reward (x))"))
        self.assert_refused(["solve", path], 34, "constant", "'x'")


class Atoms(ProgramTest):
    def test_policies_spell_values_and_read_them_in_any_form(self):
        policy, picture = self.folder / "policy.json", self.folder / "policy.dot"
        report("solve", BATTERY, "--policy", policy, "--dot", picture)
        self.assertIn("(= (battery) 3)", json.loads(policy.read_text())["atoms"])
        self.assertIn("(= (battery) 5)", picture.read_text())
        policy.write_text(policy.read_text().replace("(battery) 3)", "(battery) 3.0)"))
        self.assertAlmostEqual(report("validate", BATTERY, "--policy", policy)["value"], 8 / 3)
        self.assertEqual(report("simulate", BATTERY, "--policy", policy)["goal_share"], 1)

    def answers(self, path, *states):
        questions = "".join(json.dumps({"state": state}) + "\n" for state in states)
        return list(map(json.loads, run("act", path, input=questions).stdout.splitlines()))

    def test_act_reads_a_value_in_any_form(self):
        forms = ["(= (battery) 1)", "(= (battery) 1.0)", " ( =(BATTERY )+01. ) ",
                 "(= (battery) 10E-1)", "(= (battery) 2/2)", f"(= (battery) 1.{'0' * 40})"]
        answers = self.answers(BATTERY, *([form] for form in forms))
        self.assertEqual([answer["action"] for answer in answers], ["(charge)"] * len(forms))

    def test_act_needs_one_value_that_can_occur(self):
        states = {"lacks the value of (battery)": [], "no atom": ["(= (battery) 1.5)"],
                  "no atom (= (battery) 1e": ["(= (battery) 1e99999999999999999999)"],
                  "both": ["(= (battery) 1)", "(= (battery) 3)"]}
        for cause, answer in zip(states, self.answers(BATTERY, *states.values()), strict=True):
            self.assertIn(cause, answer["error"])

    def test_act_checks_static_values_and_passes_over_counters(self):
        path = self.file(task(step("(< (x) (y))", "(increase (x) 0.5) (increase (total-cost) 1)"),
                              "(= (x) (y))", "(= (x) 0) (= (y) 2)"))
        plain, counted, wrong = self.answers(path, ["(= (x) .50)", "(= (y) 2.0)"],
                                             ["(= (x) 1/2)", "(= (total-cost) 1)"],
                                             ["(= (x) 0.5)", "(= (y) 3)"])
        self.assertEqual((plain["value"], plain.get("warning"), counted["value"]), (3, None, 3))
        self.assertIn("(= (total-cost) 1) is not used", counted["warning"])
        self.assertIn("(= (y) 3)", wrong["error"])
