"""Random tasks with counters, and the LP over the expected uses of each action in each state."""
import dataclasses
import random

from scipy.optimize import linprog
from scipy.sparse import lil_matrix

from model import Solution
from random_tasks import solved_task

COST, COUNTERS = "total-cost", ("fuel", "wear")


def rewritten(effect, replace):
    if not isinstance(effect, tuple) or not effect:
        return effect
    if effect[0] == "increase":
        return replace(effect)
    return tuple(rewritten(part, replace) for part in effect)


def with_effects(task, replace, **changes):
    actions = [(*action[:3], rewritten(action[3], replace)) for action in task.actions]
    return dataclasses.replace(task, actions=actions, **changes)


class Counted:
    """The counters also rise by chance and under conditions, and some actions raise nothing."""

    def __init__(self, seed):
        self.rng, self.solution = random.Random(seed), solved_task(seed)
        self.task = with_effects(self.solution.task, lambda cost: (
            "and", cost, *(self.rise(counter) for counter in COUNTERS)))
        self.costs = self.solution.graph
        self.rises = {counter: self.graph_of(counter) for counter in COUNTERS}

    def rise(self, counter):
        task, rise = self.solution.task, ("increase", (counter,), self.rng.choice([0, 1, 2, 7]))
        name, *parameters = self.rng.choice(task.predicates)
        atom = (name, *(self.rng.choice(task.objects) for _ in parameters))
        return self.rng.choice([*[rise] * 3, ("probabilistic", 0.5, rise), ("when", atom, rise)])

    def graph_of(self, counter):
        task = with_effects(self.task, lambda rise: (
            ("increase", (COST,), rise[2]) if rise[1] == (counter,) else ("and",)),
            cost_model="metric")
        return Solution(task).graph

    def pddl(self):
        functions = " ".join(f"({name})" for name in (COST, *COUNTERS))
        return self.task.pddl().replace("(:predicates", f"(:functions {functions})\n(:predicates")

    def optimum(self, penalty, chance=0, at_most=(), counts_costs=True):
        """The least value and the counters that go with it, or None."""
        rows = {state: row for row, state in enumerate(self.costs)}
        uses = [(state, action) for state in rows for action in [None, *self.costs[state]]]
        flow = lil_matrix((len(rows), len(uses)))
        for column, (state, action) in enumerate(uses):
            flow[rows[state], column] += 1
            for after, probability in self.costs[state][action][1].items() if action else ():
                if after in rows:
                    flow[rows[after], column] -= float(probability)

        def amounts(graph, giving_up=0):
            return [float(graph[state][action][0]) if action else giving_up
                    for state, action in uses]

        failing = [float(action is None) for _, action in uses]
        result = linprog(amounts(self.costs, penalty) if counts_costs else failing,
                         [failing, *(amounts(self.rises[name]) for name in dict(at_most))],
                         [1 - chance, *dict(at_most).values()], flow,
                         [float(self.solution.start.get(state, 0)) for state in rows])
        assert result.status in (0, 2), result.message
        return None if result.status else (
            result.fun, {name: result.x @ amounts(self.rises[name]) for name in COUNTERS})
