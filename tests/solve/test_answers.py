"""Tasks with known answers."""
import itertools
import re

from program import ALGORITHMS, DATA, FERRY, HEURISTICS, ProgramTest, benchmark, report, run

SAMPLES = sorted([*DATA.glob("inputs/*.pddl"), *DATA.glob("features/*.pddl")])
SLOW = DATA / "inputs" / "slow-convergence.pddl"


def expectation(path):
    """The value and the options that a sample's first line states, or None if it is an error."""
    match = re.search(r"expect(?: with (.*))?: value (\S+)(?: with (.*))?",
                      path.read_text(encoding="utf-8"))
    return match and (float(match[2]), (match[1] or match[3] or "--penalty 500").split())


def one_action(effect, metric=""):
    return (f"(define (domain d) (:predicates (g)) (:action act :effect (and (g) {effect})))"
            f"(define (problem p) (:domain d) (:init) (:goal (g)) {metric})")


class Answers(ProgramTest):
    def test_every_sample_has_its_stated_value(self):
        for path, algorithm in itertools.product(filter(expectation, SAMPLES), ALGORITHMS):
            value, options = expectation(path)
            with self.subTest(path.name, algorithm=algorithm):
                result = report("solve", path, *options, "--alg", algorithm)
                self.assertAlmostEqual(result["value"], value, places=5)
                self.assertLessEqual(result["lower_bound"], value + 1e-5)

    def test_every_heuristic_solves_a_problem_of_each_family(self):
        problems = [(benchmark("blocksworld", "bw-5-p01"), 500, 15.9444),
                    (benchmark("exploding-blocksworld", "exbw-p01"), 500, 59.2),
                    (benchmark("tireworld", "tw-2-4"), 500, 11.8594),
                    (benchmark("printer", "s2", "domain-r-c3"), 1e7, 476045.5369)]
        for (files, penalty, value), heuristic, mode in itertools.product(
                problems, HEURISTICS, [[], ["--as-published"], ["--lp", "glpk"]]):
            with self.subTest(files[1].name, heuristic=heuristic, mode=mode):
                result = report("solve", *files, "--penalty", penalty, "--h", heuristic, *mode)
                self.assertAlmostEqual(result["value"], value, places=3)

    def test_bounds_enclose_a_slowly_converging_value_and_close_on_request(self):
        for algorithm in ALGORITHMS:
            options = ["solve", SLOW, "--alg", algorithm, "--h", "zero", "--as-published"]
            loose, tight = report(*options), report(*options, "--gap", 1e-6)
            self.assertAlmostEqual(loose["value"], 400, places=9)
            self.assertLess(loose["lower_bound"], 399.999)
            self.assertTrue(400 - 1e-6 <= tight["lower_bound"] <= tight["value"], tight)

    def test_a_gap_of_zero_ends(self):
        self.assertAlmostEqual(report("solve", SLOW, "--gap", 0)["lower_bound"], 400, places=8)

    def test_a_huge_penalty_needs_no_creeping(self):
        for algorithm in ALGORITHMS:
            result = report("solve", DATA / "inputs" / "give-up-in-a-loop.pddl", "--h", "zero",
                            "--penalty", 1e30, "--alg", algorithm)
            self.assertEqual(result["value"], 1e30)

    def test_a_cycle_whose_way_out_is_risky_needs_no_creeping(self):
        for algorithm in ALGORITHMS:
            with self.subTest(algorithm):
                result = report("solve", DATA / "features" / "risky-way-out.pddl", "--h", "zero",
                                "--penalty", 1e7, "--alg", algorithm)
                self.assertEqual(result["value"], 2.5 + 1e7 / 2)
                self.assertLess(result["q_values"], 10000)

    def test_work_hardly_grows_with_the_penalty(self):
        files = benchmark("exploding-blocksworld", "exbw-p09")
        low, high = (report("solve", *files, "--penalty", penalty) for penalty in (500, 1e7))
        self.assertAlmostEqual(high["goal_probability"], low["goal_probability"])
        self.assertLess(high["q_values"], 10 * low["q_values"])

    def test_value_iteration_lifts_a_component_as_often_as_it_needs(self):
        files = benchmark("exploding-blocksworld", "exbw-p04")
        low, high = (report("solve", *files, "--alg", "vi", "--penalty", penalty)
                     for penalty in (500, 1e7))
        self.assertAlmostEqual(high["goal_probability"], low["goal_probability"])
        self.assertLess(high["q_values"], 10 * low["q_values"])

    def test_maxprob(self):
        result = report("solve", FERRY, "--objective", "maxprob")
        self.assertAlmostEqual(result["goal_probability"], 0.975)
        self.assertAlmostEqual(result["goal_probability_bound"], 0.975)

    def test_the_automatic_cost_model(self):
        reward, total = "(:metric maximize (reward))", "(:metric minimize (total-cost))"
        for effect, metric, model, value, warning in [
                ("", "", "unit", 1, ""),
                ("", reward, "unit", 1, "no action changes what it is about"),
                ("(increase (total-cost) -2)", total, "unit", 1, "'act' can lower total-cost"),
                ("(increase (reward) 2)", reward, "unit", 1, "'act' can gain"),
                ("(increase (reward) 2) (decrease (reward) 5)", reward, "metric", 3, ""),
                ("(increase (total-cost) 4) (decrease (reward) 5)", total, "metric", 4, ""),
                ("(decrease (reward) 5)", "", "metric-plus-one", 6, ""),
                ("(increase (total-cost) 4)", "", "unit", 1, "no :metric")]:
            with self.subTest(effect=effect, metric=metric):
                path = self.file(one_action(effect, metric))
                result, said = report("solve", path), run("solve", path).stderr
                self.assertEqual((result["cost_model"], result["value"], result["penalty"]),
                                 (model, value, 500 * value))
                self.assertTrue(warning in said if warning else not said, said)

    def test_a_negative_cost_is_refused(self):
        path = self.file(one_action("(increase (reward) 2)"))
        self.assert_refused(["solve", path, "--cost", "metric"], 34, "(act)", "--cost unit")

    def test_a_seed_fixes_the_run(self):
        def counts(algorithm, seed):
            result = report("solve", *benchmark("blocksworld", "bw-8-24967"), "--as-published",
                            "--alg", algorithm, "--seed", seed)
            return result["q_values"], result["heuristic_calls"]
        for algorithm in ("cg-ilao", "lrtdp"):
            self.assertEqual(counts(algorithm, 3), counts(algorithm, 3))
            self.assertNotEqual(counts(algorithm, 3), counts(algorithm, 4))

    def test_only_constraint_generation_leaves_actions_out(self):
        files = benchmark("blocksworld", "bw-8-24967")
        partial, full = (report("solve", *files, "--as-published", "--alg", algorithm)
                         for algorithm in ("cg-ilao", "ilao"))
        self.assertLess(partial["partial_actions"], partial["potential_actions"])
        self.assertEqual(full["partial_actions"], full["potential_actions"])
        self.assertEqual(sum(partial["density_histogram"]), partial["expanded_states"])
        self.assertEqual(partial["shortcuts"], "")

    def test_ftvi_eliminates_actions(self):
        result = report("solve", *benchmark("tireworld", "tw-3-6"), "--alg", "ftvi")
        self.assertLess(result["partial_actions"], result["potential_actions"])

    def test_an_outside_action_that_stays_in_place_is_not_overpriced(self):
        result = report("solve", DATA / "features" / "patient-retry.pddl", "--h", "zero",
                        "--without", "self-loops")
        self.assertAlmostEqual(result["value"], 4)
        self.assertLessEqual(result["search_value"], 4)

    def test_shortcuts_that_find_nothing_switch_themselves_off(self):
        kept = report("solve", *benchmark("blocksworld", "bw-5-p01"))["shortcuts"].split(",")
        self.assertFalse({"erase", "doomed", "forced"} & set(kept))

    def test_erasing_stays_off_where_it_would_save_few_states(self):
        files = [*benchmark("printer", "s4", "domain-r-c1"), "--penalty", 1e7]
        verdicts = [each["on"] for seed in range(9)
                    for each in report("solve", *files, "--seed", seed)["accounts"]
                    if each["name"] == "erase"]
        self.assertGreater(verdicts.count(False), 4, "a trial may be misled, but not mostly")

    def test_facts_that_nothing_tests_make_no_new_states(self):
        pruned, whole = (report("solve", DATA / "features" / "scuff-marks.pddl", *options)
                         for options in ([], ["--without", "erase,relevance"]))
        self.assertAlmostEqual(pruned["value"], whole["value"], places=3)
        self.assertLessEqual(pruned["states"], 3)
        self.assertGreater(whole["states"], 8)

    def test_pruning_shrinks_the_search(self):
        for files, shortcut in [(benchmark("tireworld", "tw-3-6"), "erase"),
                                (benchmark("printer", "s4", "domain-n-c1"), "forced")]:
            pruned, whole = (report("solve", *files, "--penalty", 1e7, *options)
                             for options in ([], ["--without", shortcut]))
            self.assertAlmostEqual(pruned["value"], whole["value"], places=3)
            self.assertLess(3 * pruned["states"], whole["states"])
