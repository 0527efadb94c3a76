"""The Python module, and the manual's examples of it."""
import os
import random
import re
import subprocess
import sys

import pytest

import cgilao
from program import BINARY, DATA, FERRY, OUT_OF_REACH, ROOT, benchmark, seeds
from random_tasks import solved_task


@pytest.fixture(autouse=True)
def use_the_build_under_test(monkeypatch):
    monkeypatch.setenv("CGILAO", str(BINARY))


def run_example(heading, folder):
    example = re.search(rf"# {heading}\n.*?```python\n(.*?)```",
                        (ROOT / "docs/python.md").read_text(), re.DOTALL)[1]
    return subprocess.run([sys.executable, "-B", "-c", example], cwd=folder, text=True, check=True,
                          env={**os.environ, "PYTHONPATH": str(ROOT / "python")},
                          stdout=subprocess.PIPE).stdout


def test_the_manuals_examples(tmp_path):
    assert re.fullmatch(r"(\(queue\)\n)+\(walk\)\n\(sail\)\n(arrived|gave up)\n",
                        run_example("A control loop", tmp_path))
    labels = run_example("Training data", tmp_path).splitlines()
    assert len(labels) == 9
    assert {"['(at home)'] (queue) 19", "['(at pier)'] None 100"} < set(labels)
    assert run_example("Saved policies", tmp_path) == "(queue) 9\n"


def test_the_version_is_the_programs(monkeypatch):
    assert cgilao.__version__ == cgilao.solve(FERRY).report["version"]
    monkeypatch.setenv("CGILAO", "/no/such/program")
    assert not hasattr(cgilao, "__version__")


def test_ppddl_as_text(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    domain, problem = FERRY.read_text().split("(define (problem")
    problem = " ".join(f"(define (problem {problem}".split())
    (tmp_path / "(domain).pddl").write_text(domain)
    descriptors = os.listdir("/proc/self/fd")
    for files in [domain + problem], [problem, domain], ["(domain).pddl", problem]:
        assert cgilao.solve(*files, penalty=100).value == 11.5
        with cgilao.Actor(*files) as actor, cgilao.Task(*files) as task:
            assert actor.ask(["(at home)"]).action in task.actions(["(at home)"])
    for call in cgilao.solve, cgilao.Task:
        with pytest.raises(cgilao.PlannerError, match=r"^<text 2>:1:\d+: error: .*clam"):
            call(domain, problem.replace("calm", "clam"))
    assert len(os.listdir("/proc/self/fd")) <= len(descriptors)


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

    for call in (cgilao.solve, act, cgilao.Task):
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


def test_an_answer_has_the_planners_warning():
    files = benchmark("tireworld", "tw-1-2")
    with cgilao.Task(*files) as task, cgilao.Actor(*files) as actor:
        [(_, start)] = task.initial_states()
        assert actor.ask(start).warning is actor.ask(start | task.static_atoms).warning is None
        assert "lacks (road" in actor.ask(start | {min(task.static_atoms)}).warning


def test_a_task_shows_where_a_run_leaves_the_policy(tmp_path):
    cgilao.solve(FERRY, penalty=100, policy=tmp_path / "policy.json")
    policy = cgilao.Policy(tmp_path / "policy.json")
    way = [["(at home)"], ["(AT home)", "(ticket)"], ["(at pier)", "(ticket)"]]
    stray = ["(at home)", "(calm)", "(ticket)"]
    blind = policy.start()
    assert [blind.step(state) for state in [*way, stray]] == ["(queue)", "(walk)", "(sail)", None]
    with cgilao.Task(FERRY) as task:
        for end, value in ("(at island)", 0), ("(adrift)", 100):
            run, cause = policy.start(task), "cannot start"
            for state, action in zip([*way, [end, "(ticket)"]],
                                     ["(queue)", "(walk)", "(sail)", None]):
                for wrong, words in (stray, cause), (["(at moon)"], "no atom"):
                    with pytest.raises(cgilao.OffPolicy, match=re.escape(words)):
                        run.step(wrong)
                assert run.step(state) == action
                cause = f"{action} cannot lead"
            assert run.value == value
            with pytest.raises(cgilao.OffPolicy, match="has ended"):
                run.step(state)
    with pytest.raises(cgilao.PlannerError, match="closed"):
        policy.start(task).step(way[0])


def test_stored_policies_of_every_version(tmp_path):
    for path in (DATA / "policies").glob("*.json"):
        run = cgilao.Policy(path).start()
        if "discount" in path.name:  # it goes on for ever
            assert [run.step([]), run.step(["(jammed)"])] == ["(stand-by)", "(unjam)"]
        else:
            with pytest.raises(cgilao.OffPolicy):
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
        with cgilao.Task(path) as model:
            for checker in [None, model] * 10:
                run, state = policy.start(checker), draw(solution.start)
                while state in solution.graph and (action := run.step(state)):
                    assert run.value == pytest.approx(solution.values[state], abs=1e-3)
                    state = draw(solution.graph[state][action][1])


def test_values_are_read_in_any_spelling(tmp_path):
    battery, saved = DATA / "inputs" / "battery-counter.pddl", tmp_path / "policy.json"
    cgilao.solve(battery, policy=saved)
    with cgilao.Actor(battery) as actor:
        execution = cgilao.Policy(saved).start()
        for value, action in [(3.0, "(hop)"), (1, "(charge)"), ("10/2", "(hop)")]:
            state = [f"(= (Battery)  {value})"]
            assert actor.ask(state).action == execution.step(state) == action
    with cgilao.Task(battery) as task:
        assert task.actions(["(= (battery) 3.0)"]) == ["(hop)"]
        assert task.initial_states() == [(1, {"(= (battery) 3)"})]


def test_what_is_left_decides(tmp_path):
    run = cgilao.Policy(DATA / "policies" / "v3-budget.json").start()
    with pytest.raises(TypeError, match="left"):
        run.step(["(at home)"])
    assert [run.step(["(at home)"], left) for left in (9, 8, 7)] == ["(queue)", "(queue)", None]
    cgilao.solve(FERRY, horizon=4, policy=tmp_path / "policy.json")
    run = cgilao.Policy(tmp_path / "policy.json").start()
    assert [run.step(["(at home)"]) for _ in range(3)] == ["(queue)", "(queue)", None]
    with cgilao.Actor(FERRY, budget=9) as actor:
        assert [actor.ask(["(at home)"], left).action for left in (None, 7)] == ["(queue)", None]
