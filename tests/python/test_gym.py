"""The Gymnasium environment. `scripts/test --install` runs these, without the harness."""
import re
import statistics
from pathlib import Path

import pytest

import cgilao

gymnasium = pytest.importorskip("gymnasium")
checker = pytest.importorskip("gymnasium.utils.env_checker")

ROOT = Path(__file__).resolve().parents[2]
FERRY = ROOT / "examples/ferry.pddl"
TIRES = [ROOT / "benchmarks/tireworld" / name for name in ("domain.pddl", "tw-4-8.pddl")]
EMPTY = """(define (domain d) (:predicates (p)))
           (define (problem p) (:domain d) (:init {}) (:goal (p)))"""


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("files", [[FERRY], TIRES, [EMPTY.format("")], [EMPTY.format("(p)")]])
@pytest.mark.parametrize("may_give_up", [False, True])
def test_gymnasiums_checker(files, may_give_up):
    def create(**options):
        return cgilao.gym.Env(*files, may_give_up=may_give_up, **options)

    create.metadata = cgilao.gym.Env.metadata
    with gymnasium.make(gymnasium.envs.registration.EnvSpec("Task-v0", create)) as env:
        checker.check_env(env.unwrapped)


def episode(env, seed):
    observation, info = env.reset(seed=seed)
    env.action_space.seed(seed % 5)
    states, has_ended = [], False
    while not has_ended:
        assert {atom for atom, bit in zip(env.task.atoms, observation) if bit} == env.state
        assert [name for name, bit in zip(env.action_names, info["action_mask"])
                if bit] == env.task.actions(env.state)
        observation, _, has_ended, _, info = env.step(env.action_space.sample(info["action_mask"]))
        states.append(env.state)
    assert info["is_success"] or not env.task.actions(env.state)
    return tuple(states)


def test_a_seed_fixes_an_episode():
    with cgilao.gym.Env(*TIRES) as first, cgilao.gym.Env(*TIRES) as second:
        episodes = [episode(first, seed) for seed in range(30)]
        assert [episode(second, seed) for seed in reversed(range(30))] == episodes[::-1]
        assert len(set(episodes)) > 5  # more than the choices alone would give


@pytest.mark.parametrize("options, expected", [
    ({"penalty": 100}, -11.5), ({"penalty": 10}, -9.25), ({"objective": "maxprob"}, 0.975),
    ({"objective": "reward"}, 100 - 11.5)])
def test_an_optimal_policy_returns_its_value(options, expected):
    ferry = FERRY.read_text().replace("(:metric", "(:goal-reward 100) (:metric")
    with cgilao.gym.Env(ferry, may_give_up=True, **options) as env:
        with cgilao.Actor(ferry, **options) as actor:
            returns = []
            for seed in range(2000):
                env.reset(seed=seed)
                total, has_ended = 0, False
                while not has_ended:
                    action = env.action_names.index(actor.ask(env.state).action)
                    _, reward, has_ended, _, _ = env.step(action)
                    total += reward
                returns.append(total)
    error = statistics.stdev(returns) / len(returns) ** 0.5
    assert statistics.mean(returns) == pytest.approx(expected, abs=4 * error)


@pytest.mark.parametrize("sections", ["(:horizon 0)", "(:horizon 3)", "(:discount 0.95)",
                                      "(:horizon 3) (:discount 0.95)"])
def test_the_return_heeds_a_horizon_and_a_discount(sections):
    ferry = FERRY.read_text().replace("(:metric", f"{sections} (:metric")
    with cgilao.gym.Env(ferry, may_give_up=True, penalty=100) as env:
        with cgilao.Actor(ferry, penalty=100) as actor:
            returns = []
            for seed in range(2000):
                env.reset(seed=seed)
                total, weight, has_ended = 0, 1, False
                while not has_ended:
                    action = env.action_names.index(actor.ask(env.state, env.left).action)
                    _, reward, has_ended, _, _ = env.step(action)
                    total, weight = total + weight * reward, weight * env.task.discount
                returns.append(total)
    error = statistics.stdev(returns) / len(returns) ** 0.5
    assert statistics.mean(returns) == pytest.approx(-cgilao.solve(ferry, penalty=100).value,
                                                     abs=4 * error + 1e-9)


def test_without_a_goal_an_episode_ends_at_the_horizon():
    mill = ROOT / "tests/data/inputs/horizon-in-comment.pddl"
    with cgilao.gym.Env(mill, objective="reward", horizon=3) as env:
        env.reset(seed=1)
        steps = [env.step(env.action_names.index("(stand-by)"))[1:3] for _ in range(3)]
    assert [has_ended for _, has_ended in steps] == [False, False, True]
    assert steps[0][0] == 4 and steps[2][0] in (4, -1)
    with pytest.raises(ValueError, match=":goal"):
        cgilao.gym.Env(mill, objective="reward", may_give_up=True)


def test_endings_and_mistakes():
    with cgilao.gym.Env(FERRY, penalty=100) as env:
        with pytest.raises(gymnasium.error.ResetNeeded):
            env.step(0)
        for name, reward in ("(sail)", -100), ("(walk)", -102):  # forbidden; into a dead end
            env.reset()
            assert env.step(env.action_names.index(name))[1:3] == (reward, True)
            assert env.step(0)[1:3] == (0, True)
        with pytest.raises(ValueError, match="Discrete"):
            env.step(-1)
    with cgilao.gym.Env(EMPTY.format("(p)"), objective="maxprob") as env:
        env.reset()
        assert env.step(0)[1:3] == (1, True)
    with pytest.raises(ValueError, match="mcmp"):
        cgilao.gym.Env(FERRY, objective="mcmp")


def test_environments_in_other_processes():
    envs = gymnasium.vector.AsyncVectorEnv([lambda: cgilao.gym.Env(FERRY)] * 2)
    envs.reset(seed=0)
    rewards = envs.step([0, 0])[1]
    envs.close()
    assert list(rewards) == [-1, -1]


def test_the_manuals_example(capsys):
    exec(re.search(r"# Gymnasium\n.*?```python\n(.*?)```", (ROOT / "docs/python.md").read_text(),
                   re.DOTALL)[1], {})
    assert "(walk) -" in capsys.readouterr().out
