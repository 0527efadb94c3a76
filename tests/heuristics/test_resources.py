"""Fuel that is written as facts or as a number, against plain value iteration."""
import itertools
import random

import pytest

from program import report, run, seeds

PLAIN = ["--alg", "vi", "--h", "zero", "--as-published", "--gap", 1e-7]
PLACES, PARCELS = 5, 2


def deliveries(seed, tanks, as_numbers=False, refills=False, stamps=0):
    """A van on roads that may turn out to be shut, or to take a detour. Each road has its tank."""
    rng, full = random.Random(seed), 12 // tanks

    def burn(tank, amount, level):
        if as_numbers:
            return f"(decrease (fuel t{tank}) {amount})"
        return f"(not (has t{tank} f{level})) (has t{tank} f{level - amount})"

    actions = ["(:action load :parameters (?p - parcel ?x - place) :precondition (and (van ?x)"
               " (lies ?p ?x)) :effect (and (not (lies ?p ?x)) (held ?p)))",
               "(:action unload :parameters (?p - parcel ?x - place) :precondition (and (van ?x)"
               " (held ?p)) :effect (and (lies ?p ?x) (not (held ?p))))"]
    if stamps:
        actions[1:] = [actions[1].replace("unload", f"unload-{n}").replace(
            "(held ?p)) :effect (and", f"(held ?p) (stamps f{n + 1})) :effect (and"
            f" (not (stamps f{n + 1})) (stamps f{n})") for n in range(stamps)]
    roads = [(x, (x + 1) % PLACES) for x in range(PLACES)] + [(0, 2), (1, 4)]
    for road, ends in enumerate(roads):
        tank, length, detour = road % tanks, rng.randint(1, 3), rng.randint(0, 1)
        levels = [0] if as_numbers else range(length + detour, full + 1)
        shut = f"0.2 (shut r{road})" if road % 3 == 0 else ""
        for (a, b), level in itertools.product((ends, ends[::-1]), levels):
            needs = (f"(>= (fuel t{tank}) {length + detour})" if as_numbers
                     else f"(has t{tank} f{level})")
            move = f"(not (van x{a})) (van x{b})"
            actions.append(
                f"(:action drive-{a}-{b}-{level} :precondition (and (van x{a}) {needs}"
                f" (not (shut r{road}))) :effect (probabilistic {shut}"
                f" 0.5 (and {move} {burn(tank, length, level)})"
                f" 0.3 (and {move} {burn(tank, length + detour, level)})))")
    if refills:
        actions.append("(:action refill :precondition (and (van x0) (has t0 f1))"
                       f" :effect (and {burn(0, -5, 1)}))")

    def names(letter, count):
        return " ".join(f"{letter}{n}" for n in range(count))

    trips = [rng.sample(range(PLACES), 2) for _ in range(PARCELS)]
    init = [*(f"(lies p{n} x{start})" for n, (start, _) in enumerate(trips)),
            *(f"(= (fuel t{n}) {full})" if as_numbers else f"(has t{n} f{full})"
              for n in range(tanks))]
    goal = [f"(lies p{n} x{end})" for n, (_, end) in enumerate(trips)]
    return (f"(define (domain d) (:types parcel place) (:constants {names('p', PARCELS)} - parcel"
            f" {names('x', PLACES)} - place {names('t', tanks)} {names('f', full + 1)}"
            f" {names('r', len(roads))}) (:predicates (van ?x) (lies ?p ?x) (held ?p) (shut ?r)"
            f" (has ?t ?f) (stamps ?f)) (:functions (fuel ?t)) {' '.join(actions)})"
            f"(define (problem p) (:domain d) (:init (van x0) (stamps f{stamps}) {' '.join(init)})"
            f" (:goal (and {' '.join(goal)})))")


def solve_and_compare(path, *options):
    """The result, and whether it has used a resource."""
    best, result = (report("solve", path, *options, *more) for more in (PLAIN, []))
    assert result["lower_bound"] - 1e-8 <= best["value"]
    assert result["value"] == pytest.approx(best["value"], abs=1e-6 * result["penalty"])
    return result, any(a["name"] == "resource" and a["on"] for a in result["accounts"])


@pytest.mark.parametrize("tanks, as_numbers", [(1, False), (2, False), (1, True)])
def test_what_only_runs_out_bounds_the_chance(tanks, as_numbers, tmp_path):
    path, used = tmp_path / "task.pddl", []
    for seed in seeds(usual=5, thorough=24, sanitized=5):
        path.write_text(deliveries(seed, tanks, as_numbers))
        options = [["--objective", "maxprob"], ["--penalty", 100],
                   ["--objective", "maxprob", "--horizon", 10]][seed % 3]
        used.append(solve_and_compare(path, *options)[1])
    assert any(used)


@pytest.mark.parametrize("stamps", [0, 4])
def test_the_bound_spares_states(stamps, tmp_path):
    path = tmp_path / "task.pddl"
    path.write_text(deliveries(3, 1, stamps=stamps))
    assert solve_and_compare(path, "--objective", "maxprob")[1]
    default, without = (report("solve", path, "--objective", "maxprob", "--h", name)["states"]
                        for name in ("auto", "roc"))
    assert default < without / 2


def test_what_can_be_refilled_is_no_resource(tmp_path):
    path = tmp_path / "task.pddl"
    path.write_text(deliveries(0, 1, refills=True))
    assert not solve_and_compare(path, "--objective", "maxprob")[1]


def test_a_counter_is_found_although_its_even_steps_are_mutex_with_a_full_hand(tmp_path):
    path, boxes, steps = tmp_path / "task.pddl", range(5), 16

    def each(pattern, numbers=boxes):
        return " ".join(pattern.format(n=n, after=n + 1) for n in numbers)

    path.write_text(f"""(define (domain d) (:types box place time) (:constants floor - place)
      (:predicates (empty) (held ?b) (lies ?b ?p) (now ?t) (next ?t ?u))
      (:action lift :parameters (?b - box ?p - place ?t ?u - time)
        :precondition (and (now ?t) (next ?t ?u) (empty) (lies ?b ?p))
        :effect (and (not (now ?t)) (now ?u) (not (empty)) (not (lies ?b ?p)) (held ?b)))
      (:action drop :parameters (?b - box ?p - place ?t ?u - time)
        :precondition (and (now ?t) (next ?t ?u) (held ?b))
        :effect (and (not (now ?t)) (now ?u) (empty) (not (held ?b))
                     (probabilistic 0.6 (lies ?b ?p) 0.4 (lies ?b floor)))))
    (define (problem p) (:domain d)
      (:objects {each("b{n} - box p{n} - place")} {each("t{n}", range(steps + 1))} - time)
      (:init (empty) (now t0) {each("(next t{n} t{after})", range(steps))}
             {each("(lies b{n} floor)")})
      (:goal (and {each("(lies b{n} p{n})")})))""")
    assert solve_and_compare(path, "--objective", "maxprob")[1]


def test_running_out_of_fuel_seldom_switches_erasing_on(tmp_path):
    """Its trial finds dead ends, but few states to merge."""
    path, wins = tmp_path / "task.pddl", 0
    for seed in range(6):
        path.write_text(deliveries(seed, 1))
        wins += "erase: on:" in run("solve", path, "--objective", "maxprob", "--verbose").stderr
    assert wins < 3
