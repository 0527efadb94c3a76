"""`cgilao act` says when it has not used part of a question."""
import json

from program import ProgramTest, run

ROADS = """(define (domain roads)
  (:predicates (at ?x) (road ?x ?y) (town ?x) (near ?x) (seen ?x))
  (:derived (near ?y) (exists (?x) (and (at ?x) (road ?x ?y))))
  (:action go :parameters (?x ?y) :precondition (and (at ?x) (near ?y) (town ?y))
    :effect (and (not (at ?x)) (at ?y) (seen ?y))))
(define (problem trip) (:domain roads) (:objects a b c)
  (:init (at a) (seen a) (road a b) (road b c) (town b) (town c)) (:goal (at c)))"""


class Warnings(ProgramTest):
    def answers(self, *questions):
        done = run("act", self.file(ROADS), input="\n".join(map(json.dumps, questions)))
        self.assertEqual(done.returncode, 0, done.stderr)
        answers = [json.loads(line) for line in done.stdout.splitlines()]
        self.assertEqual(len(answers), len(questions))
        return answers

    def test_a_question_that_is_used_in_full_gets_none(self):
        extras = [[], ["(road a b)", "(ROAD b c)"], ["(near b)"], ["(seen a)"]]
        for answer in self.answers(*({"state": ["(at a)", *atoms]} for atoms in extras)):
            self.assertEqual(answer["action"], "(go a b)")
            self.assertNotIn("warning", answer)

    def test_unknown_keys_are_named(self):
        warned, plain, goal = self.answers({"goal": ["(at b)"], "state": ["(at a)"], "x": 1},
                                           {"state": ["(at a)"]}, {"state": ["(at c)"], "x": 1})
        self.assertRegex(warned.pop("warning"), '"goal".*"x"')
        self.assertEqual(warned, plain)
        self.assertEqual(goal["status"], "goal")
        self.assertIn('"x"', goal["warning"])

    def test_a_static_atom_that_is_lacking_is_named(self):
        first, second, plain = self.answers(
            {"state": ["(at a)", "(road a b)", "(road a b)", "(town b)", "(town c)"]},
            {"state": ["(at a)", "(road b c)"]}, {"state": ["(at a)"]})
        self.assertIn("(road b c)", first.pop("warning"))
        self.assertIn("(road a b)", second.pop("warning"))
        self.assertEqual([first, second], [plain, plain])
