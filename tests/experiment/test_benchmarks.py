import json
from collections import Counter

from support import BENCHMARKS, PLANNER, Scratch

from cgilao_experiment import suite

GENERATE = BENCHMARKS / "generate"


class Benchmarks(Scratch):
    def test_the_files_are_what_the_generator_writes(self):
        self.call(GENERATE, "all", self.folder)
        written = {path.relative_to(self.folder) for path in self.folder.glob("*/*.pddl")}
        kept = {path.relative_to(BENCHMARKS) for path in BENCHMARKS.glob("*/*.pddl")}
        self.assertEqual(written, {path for path in kept if path.name != "domain.pddl"})
        for path in written:
            self.assertEqual((self.folder / path).read_text(), (BENCHMARKS / path).read_text())

    def test_the_paper_suite_has_the_papers_shape(self):
        paper = suite.load("paper")
        families = Counter(problem.family for problem in paper.problems)
        self.assertEqual(families, {"BW": 6, "ExBW": 5, "PARC-N": 6, "PARC-R": 5, "TW": 4})
        settings = paper.settings
        self.assertEqual(len(settings.algorithms) * len(settings.heuristics) * settings.seeds, 600)
        self.assertEqual((settings.time_limit, settings.memory_limit), (1800, 8192))
        self.assertEqual(settings.options, ["--as-published"])
        for problem in suite.load("pert").problems:
            self.assertIn(problem, paper.problems)

    def test_quick_problems_of_each_family_have_their_reference_values(self):
        self.suite = "paper"
        self.run_without_report(
            "--options=", "--algorithms", "cg-ilao", "--heuristics", "roc", "--seeds", 1,
            "--problems", "bw-8-*", "exbw-p0[79]", "parc-?-s4-c1", "TW",
        )
        self.assertIn("11 runs: 11 solved", self.experiment("status", self.out))

    def solve(self, domain, *arguments):
        problem = self.write("problem.pddl", self.call(GENERATE, *arguments))
        return json.loads(self.call(PLANNER, "solve", domain, problem, "--json"))

    def test_generated_problems_are_solved(self):
        for family, *arguments in (
            ("blocksworld", 1), ("blocksworld", 4, "--seed", 7), ("tireworld", 7, 3),
            ("exploding-blocksworld", 4, 1, "--seed", 2),
        ):
            with self.subTest(family):
                result = self.solve(BENCHMARKS / family / "domain.pddl", family, *arguments)
                self.assertGreater(result["goal_probability"], 0)

    def test_a_color_sheet_costs_the_sum_of_its_route(self):
        domain = self.write("domain.pddl", self.call(GENERATE, "printer-domain", 1))
        route = 1 + 8000 + 2999 + 8000 + 224040 + 8000 + 9999 + 8000
        self.assertEqual(self.solve(domain, "printer", "c")["value"], route)

    def test_the_seed_decides_the_towers(self):
        first, again, other = (
            self.call(GENERATE, "blocksworld", 300, "--seed", seed).partition("(:init")[2]
            for seed in (1, 1, 2)
        )
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)

    def test_impossible_sizes_are_refused(self):
        for cause, *arguments in (
            ("from 1 to 4", "tireworld", 2, 5), ("above 0", "blocksworld", 0),
            ("at most all 3", "exploding-blocksworld", 3, 4), ("b for black", "printer", "bx"),
            ("at most 3", "printer-domain", 4),
        ):
            self.assertIn(cause, self.call(GENERATE, *arguments, code=2))
