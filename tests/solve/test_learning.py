"""Tasks large enough for what only a growing search does, against plain value iteration."""
import random

import pytest

from program import HEURISTICS, benchmark, report

PLAIN = ["--alg", "vi", "--h", "zero", "--as-published", "--gap", 1e-5]


def rounds_of_repairs(machines):
    """A paid repair, then a free turn for each machine, in which it may break down."""
    names = [f"m{n}" for n in range(machines)]
    turns = "".join(
        f"(:action turn-{name} :precondition (turn {name}) :effect (and (not (turn {name}))"
        f" (turn {after}) (probabilistic {0.03 + n / 200} (not (up {name})))))"
        for n, (name, after) in enumerate(zip(names, [*names[1:], "you"])))
    return (f"(define (domain d) (:types machine) (:constants you - object {' '.join(names)}"
            f" - machine) (:predicates (up ?m) (turn ?m)) {turns}"
            "(:action repair :parameters (?m - machine) :precondition (turn you) :effect"
            " (and (increase (total-cost) 1) (not (turn you)) (turn m0) (up ?m))))"
            "(define (problem p) (:domain d) (:init (turn you))"
            f" (:goal (and (turn you) {' '.join(f'(up {name})' for name in names)}))"
            " (:metric minimize (total-cost)))")


def tour(width):
    """Coins on a slippery grid, where h-roc sees little of the walking."""
    cells = [(x, y) for x in range(width) for y in range(width)]
    links = [(a, b) for a in cells for b in cells if abs(a[0] - b[0]) + abs(a[1] - b[1]) == 1]
    coins = cells[3::4]

    def names(atoms):
        return " ".join(f"({head} {' '.join(f'c{x}-{y}' for x, y in at)})" for head, *at in atoms)

    return (f"(define (domain d) (:constants {' '.join(f'c{x}-{y}' for x, y in cells)})"
            " (:predicates (at ?c) (link ?a ?b) (coin ?c) (have ?c))"
            " (:action go :parameters (?a ?b) :precondition (and (at ?a) (link ?a ?b))"
            " :effect (and (not (at ?a)) (probabilistic 0.9 (at ?b) 0.1 (at c0-0))))"
            " (:action take :parameters (?c) :precondition (and (at ?c) (coin ?c))"
            " :effect (and (not (coin ?c)) (have ?c))))"
            "(define (problem p) (:domain d) (:init (at c0-0)"
            f" {names(('link', *link) for link in links)} {names(('coin', c) for c in coins)})"
            f" (:goal (and {names(('have', c) for c in coins)})))")


def assert_optimal(files, *options):
    best, result = report("solve", *files, *PLAIN), report("solve", *files, *options)
    assert result["lower_bound"] - 1e-8 <= best["value"]
    assert result["value"] == pytest.approx(best["value"], abs=1e-3)
    return result


def test_a_large_component_is_solved_without_creeping(tmp_path):
    path = tmp_path / "task.pddl"
    path.write_text(rounds_of_repairs(10))
    result = assert_optimal([path], "--h", "zero")
    assert result["states"] > 10000
    creeping = report("solve", path, "--h", "zero", "--without", "exact")
    assert result["q_values"] < creeping["q_values"] / 2


@pytest.mark.parametrize("heuristic", [name for name in HEURISTICS if name in ("auto", "pdb")])
def test_heuristics_get_stronger_as_the_search_grows(heuristic, tmp_path):
    path, policy = tmp_path / "task.pddl", tmp_path / "policy.json"
    path.write_text(tour(7))
    result = assert_optimal([path], "--h", heuristic, "--policy", policy)
    assert "pdb" in result["h_used"]
    assert result["q_values"] < report("solve", path, "--h", "roc")["q_values"] * 2 / 3
    assert report("validate", path, "--policy", policy)["value"] == pytest.approx(result["value"])


def test_a_large_search_looks_ahead_for_risk():
    files = benchmark("exploding-blocksworld", "exbw-p10")
    result, plain = report("solve", *files), report("solve", *files, "--h", "roc")
    assert result["lower_bound"] - 1e-8 <= plain["value"]
    assert result["value"] == pytest.approx(plain["value"], abs=1e-3)
    assert result["states"] < plain["states"] * 2 / 3


def test_landmarks_know_probabilities_unless_as_published():
    files = benchmark("blocksworld", "bw-5-p01")
    aware, plain = (report("solve", *files, "--h", "lm-cut", *mode)
                    for mode in ([], ["--as-published"]))
    assert plain["initial_heuristic"] < aware["initial_heuristic"] <= aware["value"]


def test_the_default_heuristic_is_the_papers_only_as_published():
    files = benchmark("tireworld", "tw-1-2")
    assert report("solve", *files)["h"] == "auto"
    assert report("solve", *files, "--as-published")["h"] == "roc"


def test_a_pattern_holds_only_what_can_be_reached(tmp_path):
    """A clock of many bits has few states, though nearly no two of its facts are mutex."""
    bits, ticks = 30, 40
    rng = random.Random(0)
    times = [rng.getrandbits(bits) for _ in range(ticks + 1)]

    def shows(time, negations=True):
        return " ".join(f"(b{n})" if time >> n & 1 else f"(not (b{n}))" * negations
                        for n in range(bits))

    path = tmp_path / "task.pddl"
    path.write_text(
        f"(define (domain d) (:predicates {shows(-1)})"
        + "".join(f"(:action tick-{n} :precondition (and {shows(now)})"
                  f" :effect (probabilistic 0.5 (and {shows(then)})))"
                  for n, (now, then) in enumerate(zip(times, times[1:])))
        + f") (define (problem p) (:domain d) (:init {shows(times[0], False)})"
        f" (:goal (and {shows(times[-1])})))")
    result = assert_optimal([path], "--h", "pdb")
    assert result["initial_heuristic"] == pytest.approx(2 * ticks)


def fragile_shelf(rng):
    """A full crate may break the shelf, and is slow to empty. Chores have nothing to do with it."""
    crates, chores = range(rng.randint(2, 3)), range(6)
    actions = "".join(
        f"(:action shelve-{n} :precondition (shelf) :effect (and (up c{n}) (when (full c{n})"
        f" (probabilistic {rng.choice([0.2, 0.3, 0.4])} (and (not (shelf)) (not (full c{n})))))))"
        f"(:action empty-{n} :effect (probabilistic {rng.choice([0.1, 0.2])} (not (full c{n}))))"
        for n in crates)
    actions += "".join(f"(:action do-{n} :effect (probabilistic 0.5 (done-{n})))" for n in chores)
    done = " ".join(f"(done-{n})" for n in chores)
    return (f"(define (domain d) (:constants {' '.join(f'c{n}' for n in crates)})"
            f" (:predicates (shelf) (up ?c) (full ?c) {done}) {actions})"
            "(define (problem p) (:domain d)"
            f" (:init (shelf) {' '.join(f'(full c{n})' for n in crates)})"
            f" (:goal (and {done} {' '.join(f'(up c{n})' for n in crates)})))")


@pytest.mark.parametrize("seed", range(12))
def test_a_hazard_adds_to_the_potential(seed, tmp_path):
    rng = random.Random(seed)
    path, penalty = tmp_path / "task.pddl", ["--penalty", rng.choice([30, 45, 500])]
    path.write_text(fragile_shelf(rng))
    best = report("solve", path, *penalty, *PLAIN)["value"]
    result, counted = (report("solve", path, *penalty, "--h", name) for name in ("pdb", "roc"))
    assert result["value"] == pytest.approx(best, abs=1e-3)
    assert counted["initial_heuristic"] + 2 < result["initial_heuristic"] <= best + 1e-9


def test_a_low_penalty_does_not_hide_a_hazard():
    files = [*benchmark("exploding-blocksworld", "exbw-p09"), "--penalty", 62]
    result = report("solve", *files)
    assert result["value"] == pytest.approx(47.98, abs=1e-3)
    assert result["states"] < 60000  # without hazards, 290,000
