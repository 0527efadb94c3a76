"""The Python module, and the manual's examples of it."""
import os
import random
import re
import subprocess
import sys

import pytest

import cgilao
from program import BINARY, DATA, FERRY, OUT_OF_REACH, ROOT, seeds
from random_tasks import solved_task


@pytest.fixture(autouse=True)
def use_the_build_under_test(monkeypatch):
    monkeypatch.setenv("CGILAO", str(BINARY))


def test_the_manuals_examples(tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/acting.md").read_text(), re.DOTALL)
    lines = subprocess.run([sys.executable, "-B", "-c", "".join(blocks)], cwd=tmp_path, text=True,
                           env={**os.environ, "PYTHONPATH": str(ROOT / "python")}, check=True,
                           stdout=subprocess.PIPE).stdout.splitlines()
    assert lines[-2:] == ["(sail)", "11.5 (queue)"]


def test_solving():
    result = cgilao.solve(FERRY, penalty=100, without=["erase", "lift"], anytime=False, gap=None)
    assert (result.status, result.value, result.report["facts"]) == ("solved", 11.5, 6)
    cut_short = cgilao.solve(*OUT_OF_REACH, time_limit=0.05)
    assert (cut_short.status, cut_short.value) == ("time-limit", None)


@pytest.mark.parametrize("files, options, code, words", [
    (["-missing.pddl"], {}, 33, "-missing.pddl"), ([FERRY], {"penalti": 1}, 2, "--penalty")])
def test_faults_are_raised(files, options, code, words):
    def act(*files, **options):
        with cgilao.Actor(*files, **options) as actor:
            actor.ask([])

    for call in (cgilao.solve, act):
        with pytest.raises(cgilao.PlannerError, match=words) as raised:
            call(*files, **options)
        assert raised.value.exit_code == code


def test_an_actor_outlives_a_refused_state():
    with cgilao.Actor(FERRY) as actor:
        with pytest.raises(cgilao.PlannerError, match="at moon"):
            actor.ask(["(at moon)"])
        assert actor.ask(["(at island)"]) == cgilao.Answer(None, "goal", 0, 0)
    with pytest.raises(cgilao.PlannerError, match="closed"):
        actor.ask([])


def test_stored_policies_of_every_version(tmp_path):
    for path in (DATA / "policies").glob("*.json"):
        with pytest.raises(cgilao.OffPolicy):
            run = cgilao.Policy(path).start()
            for _ in range(9):
                run.step([], left=9)
        (tmp_path / "half.json").write_text(path.read_text()[:200])
        with pytest.raises(cgilao.PlannerError, match="half.json"):
            cgilao.Policy(tmp_path / "half.json")


@pytest.mark.parametrize("seed", seeds(usual=20, thorough=40, sanitized=0))
def test_stepping_takes_optimal_actions(seed, tmp_path):
    solution, rng = solved_task(seed), random.Random(seed)
    task, path, saved = solution.task, tmp_path / "task.pddl", tmp_path / "policy.json"
    path.write_text(task.pddl())
    options = ({"objective": "maxprob"} if task.cost_model == "zero"
               else {"cost": task.cost_model, "penalty": task.penalty})

    def draw(outcomes):
        return rng.choices(list(outcomes), list(outcomes.values()))[0]

    for form in ({}, {"compact_policy": True}, {"without": "erase"}):
        cgilao.solve(path, policy=saved, gap=1e-9, **options, **form)
        policy = cgilao.Policy(saved)
        for _ in range(20):
            run, state = policy.start(), draw(solution.start)
            while state in solution.graph and (action := run.step(state)):
                assert run.value == pytest.approx(solution.values[state], abs=1e-3)
                state = draw(solution.graph[state][action][1])
