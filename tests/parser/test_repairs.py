"""Faults that have one meaning are repaired with a warning, unless --strict is given."""
from program import DATA, FERRY, ProgramTest, report

TEXT = FERRY.read_text()


def die(*chances):
    sides = " ".join(f"{chance} (shows s{i})" for i, chance in enumerate(chances))
    return (f"(define (domain d) (:constants {' '.join(f's{i}' for i in range(len(chances)))})"
            f"(:predicates (shows ?s)) (:action roll :effect (probabilistic {sides})))"
            "(define (problem p) (:domain d) (:init) (:goal (shows s0)))")


class Repairs(ProgramTest):
    def test_each_is_warned_of_with_its_place_and_refused_when_strict(self):
        for name, fault, remedy in [("undeclared-type", "type 'crate'", "declaring it"),
                                    ("last-bracket-extra", "no opening", "ignoring"),
                                    ("last-bracket-missing", "never closed", "adding 1 ')'"),
                                    ("no-domain-line", ":domain", "'coin'"),
                                    ("rounded-thirds", "1.0002", "scaling"),
                                    ("parameters-without-list", "no list", "()"),
                                    ("stray-and-before-actions", "'(and'", "ignoring"),
                                    ("predicate-not-declared", "'glowing'", "0 arguments")]:
            with self.subTest(name):
                path = DATA / "inputs" / f"{name}.pddl"
                [warning] = report("solve", path)["warnings"]
                self.assertRegex(warning, rf"{name}.pddl:\d+:\d+")
                self.assertTrue(fault in warning and remedy in warning, warning)
                self.assert_refused(["solve", path, "--strict"], 33, fault, "--strict")

    def test_strict_accepts_a_sound_file(self):
        self.assertEqual(report("solve", FERRY, "--strict", "--penalty", 100)["value"], 11.5)

    def test_brackets_at_the_end_of_either_definition(self):
        domain, problem = TEXT.split("(define (problem")
        domain, problem = domain.rstrip(), "\n(define (problem" + problem.rstrip()
        for texts in ([domain[:-2] + problem], [domain + ") ; over\n)" + problem + ")"],
                      [domain[:-1], problem[:-2]], [domain + "))", problem]):
            paths = [self.file(text, f"{i}.pddl") for i, text in enumerate(texts)]
            result = report("solve", *paths, "--penalty", 100)
            self.assertEqual(result["value"], 11.5)
            self.assertIn("unbalanced bracket", result["warnings"][0])

    def test_a_repaired_file_has_the_value_of_the_sound_one(self):
        walk, problem = "(:action walk", ")\n(define (problem"
        for changes, fault in [
                ({walk: f"(and {walk}"}, "'(and'"),
                ({walk: f"( AND ; all of them\n{walk}", problem: ")" + problem}, "'(and'"),
                ({walk: f"(and (:action idle)) (and (:action rest)) {walk}"}, "'(and'"),
                ({walk: f"{walk} :parameters"}, "no list"),
                ({walk: f"{walk} :parameters ?unused - place"}, "no list"),
                ({"1/2 (ticket)": "(1/4 (ticket)) ((/ 1 4) (ticket))"}, "brackets"),
                ({"1/2 (ticket)": "(1/4 (ticket) 1/8 (ticket)) 1/8 (ticket)"}, "brackets"),
                ({"(:init (at home)": "(:init (probabilistic (1 (at home)))"}, "brackets"),
                ({"(ticket) (calm)": "(calm)"}, "'ticket'"),
                ({"(at ?p - place)": ""}, "'at'")]:
            with self.subTest(changes):
                text = TEXT
                for old, new in changes.items():
                    self.assertIn(old, text)
                    text = text.replace(old, new, 1)
                result = report("solve", self.file(text), "--penalty", 100)
                self.assertEqual(result["value"], 11.5)
                self.assertTrue(result["warnings"])
                for warning in result["warnings"]:
                    self.assertIn(fault, warning)
                self.assert_refused(["solve", self.file(text), "--strict"], 33, fault, "--strict")

    def test_a_doubtful_predicate_is_not_declared(self):
        for effect in ("(tikcet)", "(not (weary))", "(when (weary) (calm))", "(nto calm)",
                       "(and (weary) (not (weary home)))", "(total-cost)"):
            with self.subTest(effect):
                path = self.file(TEXT.replace("1/2 (ticket)", f"1/2 {effect}"))
                self.assert_refused(["solve", path], 33, "error: undeclared predicate")

    def test_a_problem_without_its_domain_among_two_is_an_error(self):
        text = TEXT.replace("(:domain ferry)", "") + "(define (domain other))"
        self.assert_refused(["solve", self.file(text)], 33, ":domain")

    def test_only_rounding_is_scaled(self):
        for chances in (["0.17"] * 6, ["0.67", "0.34"], ["0.667", "0.334"]):
            total = sum(map(float, chances))
            self.assertAlmostEqual(report("solve", self.file(die(*chances)))["value"],
                                   total / float(chances[0]))
        for chances in (["0.7", "0.4"], ["0.510", "0.500"], ["0.13"] * 8, ["1/2", "51/100"]):
            self.assert_refused(["solve", self.file(die(*chances))], 33, "more than 1")

    def test_repeated_warnings_are_counted(self):
        objects = " ".join(f"o{i} - kind{i}" for i in range(50))
        text = TEXT.replace("(:init", f"(:objects {objects}) (:init")
        warnings = report("solve", self.file(text), "--penalty", 100)["warnings"]
        self.assertEqual(len(warnings), 4)
        self.assertIn("47 more, 50 in all", warnings[-1])
