import json
import subprocess

from program import DATA, FERRY, ProgramTest, benchmark, report, run

# One sample of each kind of file that a release has written. They must open for ever.
RELEASED = {"v1-pruned.json": 11.5, "v1-complete.json": 11.5, "v1-maxprob.json": 0.025}
BUDGETED = DATA / "policies" / "v3-budget.json"
DISCOUNTED = DATA / "policies" / "v3-discount.json"
PRUNED, COMPLETE = DATA / "policies" / "v1-pruned.json", DATA / "policies" / "v1-complete.json"
LANTERNS, COMPACT = FERRY.with_name("lanterns.pddl"), DATA / "policies" / "v2-compact.json"
COINS = """
(define (domain coins) (:predicates (heads ?c) (tails ?c))
  (:action toss :parameters (?c) :precondition (and (not (heads ?c)) (not (tails ?c)))
    :effect (probabilistic 0.5 (heads ?c) 0.5 (tails ?c))))
(define (problem all) (:domain coins) (:objects {}) (:init)
  (:goal (forall (?c) (or (heads ?c) (tails ?c)))))
"""


class Policies(ProgramTest):
    def damaged(self, sample, damage, task=FERRY):
        policy = json.loads(sample.read_text())
        damage(policy)
        return ["validate", task, "--policy", self.file(json.dumps(policy), "policy.json")]

    def test_released_samples_still_open(self):
        self.assertEqual({path.name for path in (DATA / "policies").iterdir()},
                         {*RELEASED, COMPACT.name, BUDGETED.name, DISCOUNTED.name,
                          "v4-lottery.json"})
        self.assertAlmostEqual(report("validate", DATA / "inputs" / "horizon-in-comment.pddl",
                                      "--policy", DISCOUNTED)["expected_reward"], 128 / 23)
        self.assertEqual(report("validate", FERRY, "--policy", BUDGETED)["value"], 678.625)
        self.assertEqual(report("validate", LANTERNS, "--policy", COMPACT)["value"], 9)
        for name, value in RELEASED.items():
            result = report("validate", FERRY, "--policy", DATA / "policies" / name)
            self.assertTrue(result["closed"])
            self.assertAlmostEqual(result["value"], value)
            self.assertAlmostEqual(result["goal_probability"], 0.975)

    def test_only_a_compact_policy_is_of_version_2(self):
        path = self.folder / "policy.json"
        for options, version in ([], 1), (["--compact-policy"], 2):
            solved = report("solve", LANTERNS, "--policy", path, *options)
            self.assertIn("symmetry", solved["shortcuts"])
            self.assertEqual(json.loads(path.read_text())["version"], version)

    def test_a_plain_policy_has_each_real_state_until_they_are_too_many(self):
        path = self.folder / "policy.json"
        for coins, version, rules in (8, 1, 2 ** 8 - 1), (22, 2, 22 * 23 // 2):
            names = [f"c{n}" for n in range(coins)]
            task = self.file(COINS.format(" ".join(names)))
            solved = run("solve", task, "--policy", path, "--without", "erase,relevance")
            self.assertEqual("keeps one for all symmetric states" in solved.stderr, version == 2)
            policy = json.loads(path.read_text())
            self.assertEqual((policy["version"], len(policy["rules"])), (version, rules))
            self.assertAlmostEqual(report("validate", task, "--policy", path)["value"], coins)

    def test_renamings_are_not_believed(self):
        for renaming, code, words in [({"red": "blue"}, 33, "permute"), ({"red": 1}, 33, "a name"),
                                      ({"red": "pink", "pink": "red"}, 1, "pink"),
                                      ([], 33, "list")]:
            self.assert_refused(self.damaged(COMPACT, lambda p: p["renamings"].append(renaming),
                                             LANTERNS), code, words)
        self.assert_refused(self.damaged(COMPACT, lambda p: p.update(start=[[1, 9]]), LANTERNS),
                            33, "start")
        other_goal = self.file(LANTERNS.read_text().replace(" (lit green)", ""))
        self.assert_refused(["validate", other_goal, "--policy", COMPACT], 1, "changes its goal")

    def test_a_compact_policy_is_simulated_with_the_real_names(self):
        trace = run("simulate", LANTERNS, "--policy", COMPACT, "--trace").stdout
        for lantern in "red", "green", "blue":
            self.assertRegex(trace, rf"\(light {lantern}\) .*\+\(lit {lantern}\)")

    def test_layout_and_encoding_do_not_matter(self):
        text = json.dumps(json.loads(PRUNED.read_text()), indent=3, sort_keys=True)
        path = self.file(text.replace("\n", "\r\n").encode("utf-16"), "policy.json")
        self.assertEqual(report("validate", FERRY, "--policy", path)["value"], 11.5)

    def test_options_override_the_costs_of_the_file(self):
        self.assertAlmostEqual(report("validate", FERRY, "--policy", PRUNED, "--cost", "unit",
                                      "--penalty", 200)["value"], 4 + 5)

    def test_a_pruned_policy_stands_for_exponentially_many_states(self):
        files, path = benchmark("tireworld", "tw-10-20"), self.folder / "policy.json"
        solved = report("solve", *files, "--policy", path)
        self.assertLess(solved["policy_states"], 1000)
        self.assertAlmostEqual(report("validate", *files, "--policy", path)["value"], 75, places=3)
        simulated = report("simulate", *files, "--policy", path, "--runs", 300)
        self.assertEqual(simulated["goal_share"], 1)
        self.assertAlmostEqual(simulated["mean_cost"], 75, delta=2)

    def test_a_missing_rule_names_its_state(self):
        for sample in (PRUNED, COMPLETE):
            arguments = self.damaged(sample, lambda policy: policy["rules"].pop(2))
            self.assert_refused(arguments, 1, "not closed", "(at home)", "(calm)")
            result = report(*arguments, code=1)
            self.assertEqual((result["closed"], result["value"]), (False, None))

    def test_an_inapplicable_action_names_its_state(self):
        arguments = self.damaged(PRUNED, lambda policy: policy["rules"][0].update(action="(sail)"))
        self.assert_refused(arguments, 1, "(sail) is not applicable", "{(at home) (calm)}")

    def test_an_endless_policy_is_refused(self):
        arguments = self.damaged(COMPLETE, lambda policy: [
            rule.update(action="(queue)") for rule in policy["rules"]])
        self.assert_refused(arguments, 1, "loops forever", "(ticket)")

    def test_pruning_a_fact_that_matters_is_caught(self):
        arguments = self.damaged(PRUNED, lambda policy: policy.update(start=[2]))
        self.assert_refused(arguments, 1, "(calm) can hold and still matters")

    def test_a_foreign_policy_fails_in_the_initial_state(self):
        self.assert_refused(["validate", *benchmark("tireworld", "tw-1-2"), "--policy", COMPLETE],
                            1, "initial state", "another task")

    def test_a_false_claim_is_not_believed(self):
        arguments = self.damaged(PRUNED, lambda policy: policy.update(value=1))
        self.assertEqual(report(*arguments)["value"], 11.5)
        self.assertIn("states a value of 1", run(*arguments).stderr)

    def test_malformed_files(self):
        for damage, code, word in [
                (lambda policy: policy.update(version=5), 34, "version 5"),
                (lambda policy: policy.pop("format"), 33, "format"),
                (lambda policy: policy.update(penalty=-1), 33, "penalty"),
                (lambda policy: policy["rules"][0].update(state=[99]), 33, "state"),
                (lambda policy: policy["rules"][0].update(id=2), 33, "id")]:
            self.assert_refused(self.damaged(PRUNED, damage), code, "policy.json:1:", word)
        text = PRUNED.read_text().rstrip()
        for length in range(0, len(text), 37):
            self.assert_refused(["validate", FERRY, "--policy", self.file(text[:length])], 33)

    def test_simulation_is_seeded_and_covers_the_value(self):
        arguments = ["simulate", FERRY, "--policy", PRUNED, "--runs", 20000]
        first, again, other = (report(*arguments, "--seed", seed) for seed in (1, 1, 2))
        self.assertEqual(first["mean_cost"], again["mean_cost"])
        self.assertNotEqual(first["mean_cost"], other["mean_cost"])
        # The cost's variance is 2 from queuing and 243.75 from the crossing.
        half_width = (first["interval_high"] - first["interval_low"]) / 2
        self.assertAlmostEqual(half_width, 1.96 * (245.75 / 20000) ** 0.5, delta=0.02)
        self.assertAlmostEqual(first["mean_cost"], 11.5, delta=2 * half_width)
        self.assertAlmostEqual(first["goal_share"], 0.975, delta=0.005)

    def test_a_trace(self):
        self.assertRegex(run("simulate", FERRY, "--policy", PRUNED, "--trace").stdout,
                         r"(?s)start .*\(walk\) +cost 2, chance 1: \+\(at pier\) -\(at home\).*end")

    def drawn(self, task, *options):
        """The lines of text that Graphviz finds in the picture."""
        path = self.folder / "policy.dot"
        report("solve", task, "--dot", path, *options)
        picture = json.loads(subprocess.check_output(["dot", "-Tjson", path]))
        return [step["text"] for part in [picture, *picture["objects"], *picture["edges"]]
                for step in part.get("_ldraw_", []) if step["op"] == "T"]

    def test_the_picture_and_its_cap(self):
        self.assertLessEqual({"(sail)", "V = 15", "+(adrift)", "give up", "goal"},
                             set(self.drawn(FERRY, "--penalty", 100)))
        self.assertLessEqual({"2 of 7 states drawn", "5 more states"},
                             set(self.drawn(FERRY, "--dot-nodes", 2)))

    def test_names_stay_text(self):
        name, path = 'w"a\\n<b>&lt&ü\\', self.folder / "policy.json"
        task = self.file(FERRY.read_text().replace("walk", name))
        self.assertIn(f"({name})", self.drawn(task, "--policy", path))
        rules = json.loads(path.read_text(encoding="utf-8"))["rules"]
        self.assertIn(f"({name})", [rule["action"] for rule in rules])
        self.assertTrue(report("validate", task, "--policy", path)["closed"])
