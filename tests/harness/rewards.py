"""Random tasks with rewards of either sign, a discount or a horizon, and their values."""
import dataclasses
import random
import re

from model import EMPTY, expectation
from random_tasks import solved_task

MAX_PLACES = 700
KINDS = ["discounted costs", "discounted rewards", "no goal", "bonuses", "gains"]


class Unbounded(Exception):
    pass


def with_gains(effect, rng):
    if not isinstance(effect, tuple) or not effect:
        return effect
    if effect[0] == "increase":
        return (*effect[:2], effect[2] * rng.choice([1, 1, -1]))
    return tuple(with_gains(part, rng) for part in effect)


def with_bonus(effect, flag, rng):
    gain = ("and", flag, ("increase", ("total-cost",), -rng.choice([1, 8, 30])))
    return ("and", effect,
            ("when", ("not", flag), rng.choice([gain, ("probabilistic", 0.5, gain)])))


class Problem:
    """A place is a state, and how many steps are left or None. Values are as reports give them."""

    def __init__(self, task, reward, discount, horizon, has_goal):
        self.task, self.reward, self.discount, self.horizon = task, reward, discount, horizon
        self.has_goal = has_goal
        _, start = task.apply(task.init, EMPTY, {})
        self.start = {(state, horizon): p for state, p in start.items()}
        self.graph, moves, pending = {}, {}, list(self.start)  # where a run is over is left out
        while pending:
            state, left = place = pending.pop()
            if place in self.graph or has_goal and task.holds(task.goal, task.derive(state), {}):
                continue
            if state not in moves:
                moves[state] = task.choices(state)
            choices = {} if left == 0 else {
                action: (cost, {(after, left and left - 1): p for after, p in outcomes.items()})
                for action, (cost, outcomes) in moves[state].items()}
            if choices or has_goal:
                self.graph[place] = choices
            pending += [after for _, outcomes in choices.values() for after in outcomes]
            if len(self.graph) > MAX_PLACES:
                raise OverflowError

    def pddl(self):
        goal = f"(:goal-reward {self.reward})" if self.reward else ""
        text = self.task.pddl().replace("(:metric", f"{goal} (:metric")
        return text if self.has_goal else re.sub(r"\(:goal .*(?=\(:metric)", "", text)

    def options(self):
        return [*(self.task.options() if self.reward is None else ["--objective", "reward"]),
                *["--discount", self.discount] * (self.discount < 1),
                *["--horizon", self.horizon] * (self.horizon is not None)]

    def worth(self, place, action, values):
        """Each step that does not reach the goal loses a share of its reward."""
        if action is None:
            return self.task.penalty if self.reward is None else self.reward
        cost, outcomes = self.graph[place][action]
        lost = (1 - self.discount) * (self.reward or 0)
        return cost + sum(p * (lost + self.discount * values[after])
                          for after, p in outcomes.items() if after in self.graph)

    def iterate(self):
        """Values come down from giving up, past cycles of free actions."""
        values = {place: self.worth(place, None, {}) for place in reversed(self.graph)}
        for _ in range(3000):
            change = 0
            for place, old in values.items():
                actions = [*self.graph[place], *[None] * self.has_goal]
                values[place] = min(self.worth(place, action, values) for action in actions)
                change = max(change, abs(values[place] - old))
            if change < 1e-12:
                return values
            if min(values.values()) < -2000:
                raise Unbounded
        raise OverflowError

    def solve(self):
        try:
            self.values = self.iterate()
            self.value = expectation(self.start, self.values)
        except Unbounded:
            self.value = None
        return self


def random_problem(seed):
    """Its `value` is None if a gain can be repeated for ever."""
    rng, kind = random.Random(seed), KINDS[seed % len(KINDS)]
    while True:
        task = solved_task(rng.randrange(10000)).task
        discount, horizon = rng.choice([(0.5, None), (0.9, None), (0.9, None), (0.8, 3),
                                        (1, rng.randrange(7))])
        reward = 0 if kind == "no goal" else rng.choice([0, 10, 40, 40])
        actions, flags = task.actions, [("had-one",), ("had-two",)]
        if kind == "discounted costs":
            reward, discount = None, min(discount, 0.95)
        elif kind == "bonuses":
            discount, horizon = 1, None
            actions = [(*action[:3], with_bonus(action[3], rng.choice(flags), rng))
                       if rng.random() < 0.4 else action for action in actions]
        elif rng.random() < 0.8:
            actions = [(*action[:3], with_gains(action[3], rng)) for action in actions]
        if kind == "gains":
            discount, horizon = 1, None
        model = "metric" if reward is not None or task.cost_model == "zero" else task.cost_model
        task = dataclasses.replace(task, actions=actions, predicates=[*task.predicates, *flags],
                                   cost_model=model)
        try:
            return kind, Problem(task, reward, discount, horizon, kind != "no goal").solve()
        except OverflowError:
            continue
