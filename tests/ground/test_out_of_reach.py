"""Where no run can reach the goal, the warning says why."""
import pytest

from program import DATA, report

HOUSE = """(define (domain house) (:constants hall attic cellar)
  (:predicates (in ?r) (door ?a ?b) (key) (open) (dark) (spent) (left) (right) (both))
  (:functions (steps))
  (:action go :parameters (?a ?b) :precondition (and (in ?a) (door ?a ?b) (< (steps) 2))
    :effect (and (not (in ?a)) (in ?b) (increase (steps) 1)))
  (:action unlock :precondition (and (in attic) (key)) :effect (open))
  (:action pick :precondition (not (spent)) :effect (and (spent) (oneof (left) (right))))
  (:action join :precondition (and (left) (right)) :effect (and (both) (not (dark)))))
(define (problem p) (:domain house)
  (:init (in hall) (dark) (door hall attic) (door attic hall) (= (steps) 0)) (:goal GOAL))"""


def warning(tmp_path, goal, *options):
    path = tmp_path / "task.pddl"
    path.write_text(HOUSE.replace("GOAL", goal))
    [text] = [text for text in report("solve", path, *options)["warnings"] if "oneof" not in text]
    return text


@pytest.mark.parametrize("goal, cause", [
    ("(and (in attic) (key))", "(key), which can never hold, as :init lacks it"),
    ("(open)", "(open), which can never hold; on the way, action 'unlock' needs (key)"),
    ("(forall (?r) (in ?r))", "(in cellar), which can never hold; on the way, action 'go' needs "
                              "(door ?a cellar)"),
    ("(not (door hall attic))", "(not (door hall attic)), which can never hold"),
    ("(exists (?r) (door ?r ?r))", "(exists (?r) (door ?r ?r)), which can never hold"),
    ("(or (key) (open))", "(or (key) (open)), which can never hold"),
    ("(> (steps) 2)", "(> (steps) 2), which can never hold"),
    ("(both)", "(both), which can never hold"),
    ("(not (dark))", "(not (dark)), which can never hold"),
    ("(or (both) (not (dark)))", "(both) or an alternative"),
    ("(and (left) (right))", "(left) and (right), which can never hold together"),
    ("(and (spent) (not (left)) (not (right)))", "(spent), (not (left)) and (not (right)), which"),
    ("(and (in hall) (in attic))", "(in hall) and (in attic), which can never hold together"),
    ("(and (in attic) (< (steps) 2) (or (in hall) (= (steps) 0)))", "can never hold together")])
def test_the_cause_is_named(tmp_path, goal, cause):
    for options in ([], ["--objective", "maxprob"], ["--objective", "mcmp"], ["--horizon", 3],
                    ["--discount", 0.9]):
        text = warning(tmp_path, goal, *options)
        assert "cannot be reached" in text and cause in text and "--penalty" not in text


def test_a_goal_that_is_only_too_dear_points_to_the_penalty(tmp_path):
    assert "--penalty" in warning(tmp_path, "(and (in attic) (left))", "--penalty", 1)


def test_the_cause_may_lie_some_actions_back():
    [text] = report("solve", DATA / "inputs" / "action-predicate-never-true.pddl")["warnings"]
    assert "(barrel-on top)" in text and "'roll-up' needs (nudge top)" in text
