"""cgilao.Task, and the command behind it."""
import itertools
import json
import os
import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest

import cgilao
from program import BINARY, FERRY, ROOT, benchmark, run, seeds
from random_tasks import solved_task

TIRES = benchmark("tireworld", "tw-2-4")


@pytest.fixture(autouse=True)
def use_the_build_under_test(monkeypatch):
    monkeypatch.setenv("CGILAO", str(BINARY))


def explore(task):
    """{state: {action: outcomes}}"""
    graph, pending = {}, [state for _, state in task.initial_states()]
    while pending:
        if (state := pending.pop()) not in graph:
            graph[state] = {action: task.outcomes(state, action) for action in task.actions(state)}
            pending += [after for outcomes in graph[state].values() for _, after, _ in outcomes]
    return graph


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", seeds(usual=22, thorough=66, sanitized=11))
def test_it_is_the_task_as_written(seed):
    solution = solved_task(seed)
    model = solution.task.cost_model
    options = {"objective": "maxprob"} if model == "zero" else {"cost": model}
    with cgilao.Task(solution.task.pddl(), **options) as task:
        def assert_same(outcomes, expected):
            chances = Counter()
            for chance, state, *_ in outcomes:
                chances[state | task.static_atoms] += chance
            assert chances == pytest.approx(expected)
            for _, state, *_ in outcomes:
                assert task.is_goal(state) == (state | task.static_atoms not in solution.graph)

        assert_same(task.initial_states(), solution.start)
        for state, choices in solution.graph.items():
            assert task.state(state) == state - task.static_atoms <= set(task.atoms)
            assert sorted(task.actions(state)) == sorted(choices)
            assert task.actions(state) == [name for name in task.action_names if name in choices]
            for action, (cost, successors) in choices.items():
                outcomes = task.outcomes(state, action)
                assert_same(outcomes, successors)
                assert sum(p * paid for p, _, paid in outcomes) == pytest.approx(cost)


@pytest.mark.parametrize("coins", [2, 7])  # a flat action, and an effect tree
@pytest.mark.parametrize("options, step, price", [
    ({"objective": "reward"}, 0, 1), ({"objective": "reward", "horizon": 3}, 0, 1),
    ({"cost": "unit"}, 1, 0), ({"objective": "maxprob"}, 0, 0)])
def test_each_outcome_has_its_own_cost(coins, options, step, price):
    toss = "(probabilistic 0.5 (decrease (reward) 2) 0.5 (increase (reward) 0.5))"
    text = f"""(define (domain d) (:predicates (g)) (:action toss :effect (and (g) {toss * coins})))
               (define (problem p) (:domain d) (:init) (:goal (g)) (:goal-reward 9))"""
    expected = Counter()
    for tosses in itertools.product([2, -0.5], repeat=coins):
        expected[frozenset(["(g)"]), step + price * sum(tosses)] += 0.5 ** coins
    with cgilao.Task(text, **options) as task:
        assert {(state, cost): p for p, state, cost in task.outcomes([], "(toss)")} == expected


def test_it_tells_the_horizon_and_the_discount():
    limited = FERRY.read_text().replace("(:metric", "(:horizon 3) (:discount 0.5) (:metric")
    for text, options, expected in ((FERRY, {}, (None, 1)), (limited, {}, (3, 0.5)),
                                    (limited, {"horizon": 0, "discount": 1}, (0, 1))):
        with cgilao.Task(text, **options) as task:
            assert (task.horizon, task.discount) == expected
            assert task.outcomes(["(at home)"], "(walk)") == [(1, {"(at pier)"}, 2)]
    with pytest.raises(cgilao.PlannerError, match="--budget"):
        cgilao.Task(FERRY, budget=3)


def test_it_outlives_refusals():
    with cgilao.Task(FERRY) as task:
        for state, action, words in ((["(at moon)"], "(walk)", "at moon"),
                                     (["(at home)", "(at pier)"], "(walk)", "both"),
                                     (["(at home)"], "(sail)", "sail"),
                                     (["(at home)"], None, "text")):
            with pytest.raises(cgilao.PlannerError, match=words):
                task.outcomes(state, action)
        assert task.outcomes([" (AT  home)"], "(walk)") == [(1, {"(at pier)"}, 2)]
    with pytest.raises(cgilao.PlannerError, match="this task is closed"):
        task.actions(["(at home)"])


def test_it_warns_of_a_state_of_another_task():
    with cgilao.Task(*TIRES) as task, pytest.warns(UserWarning, match="lacks .road"):
        task.actions([min(task.static_atoms)])


def test_threads_share_a_task_that_keeps_forgetting(monkeypatch):
    with cgilao.Task(*TIRES) as task:
        graph = explore(task)
    monkeypatch.setattr(cgilao.task, "_MAX_REMEMBERED", 500)
    with cgilao.Task(*TIRES) as task, ThreadPoolExecutor(3) as pool:
        assert list(pool.map(explore, [task] * 3)) == [graph] * 3
        assert len(task._nodes) < 100 < len(graph)


def test_a_forked_process_is_refused():
    with cgilao.Task(FERRY) as task:
        if (child := os.fork()) == 0:
            try:
                with task:
                    task.actions([])
            except RuntimeError:
                os._exit(0)
            finally:
                os._exit(1)
        assert os.waitpid(child, 0)[1] == 0
        assert task.actions([]) == []


def test_the_command_answers_every_line():
    question, answer = re.search(r"echo '([^']*)' \| cgilao model.*?```json\n(.*?)\n",
                                 (ROOT / "docs/acting.md").read_text(), re.DOTALL).groups()
    faulty = ["", "[", '"(walk)"', '{"action": "(walk)"}', '{"state": [], "action": 1}',
              '{"state": ["(at home)"], "action": "(walk)", "action": "(walk)"}']
    lines = [*faulty, '{"state": ["(at home)"], "action": "(walk)", "why": 1}', question]
    done = run("model", FERRY, input="\n".join(lines))
    *answers, warned, last = done.stdout.splitlines()
    assert [json.loads(line)["status"] for line in answers] == ["grounded"] + ["error"] * 6
    assert json.loads(warned)["warning"] == 'the unknown key "why" is not used'
    assert (done.returncode, last) == (0, answer)
    for words in ["-"], [FERRY, "--policy", "policy.json"]:
        assert run("model", *words).returncode == 2
