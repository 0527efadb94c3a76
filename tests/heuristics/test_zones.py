"""Landmark rows of h-roc's LP."""
import pytest

from program import BUILD, report, run, seeds
from random_tasks import KINDS, Haulage, solved_task


def test_no_action_enters_a_zone_more_often_than_its_row_says(tmp_path):
    path, paired = tmp_path / "task.pddl", 0
    for seed in seeds(48, 400, 12):
        path.write_text(solved_task(seed, [Haulage, *KINDS]).task.pddl())
        done = run(path, binary=BUILD / "tests" / "zone_rows")
        assert done.returncode == 0, done.stderr
        _, with_pairs, faults = map(int, done.stdout.split())
        assert faults == 0, seed
        paired += with_pairs
    assert paired > 0


def deliveries(parcels):
    """Each parcel has to go one place on in a ring, and a van stands ready at every place."""
    def each(pattern):
        return " ".join(pattern.format(n=n, after=(n + 1) % parcels) for n in range(parcels))

    return f"""(define (domain d) (:types place van parcel)
      (:predicates (at ?x - object ?p - place) (in ?k - parcel ?v - van))
      (:action drive :parameters (?v - van ?a ?b - place) :precondition (at ?v ?a)
        :effect (and (not (at ?v ?a)) (at ?v ?b)))
      (:action load :parameters (?k - parcel ?v - van ?p - place)
        :precondition (and (at ?v ?p) (at ?k ?p)) :effect (and (not (at ?k ?p)) (in ?k ?v)))
      (:action unload :parameters (?k - parcel ?v - van ?p - place)
        :precondition (and (at ?v ?p) (in ?k ?v)) :effect (and (not (in ?k ?v)) (at ?k ?p))))
    (define (problem p) (:domain d) (:objects {each("p{n} - place v{n} - van k{n} - parcel")})
      (:init {each("(at v{n} p{n}) (at k{n} p{n})")}) (:goal (and {each("(at k{n} p{after})")})))"""


def test_pairs_show_that_a_van_has_to_come_with_the_parcel(tmp_path):
    path = tmp_path / "task.pddl"
    path.write_text(deliveries(6))
    result = report("solve", path)
    assert result["value"] == pytest.approx(18)
    assert result["initial_heuristic"] > 16
