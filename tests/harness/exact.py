"""Optimal values in exact fractions, by policy iteration."""
from collections import defaultdict
from fractions import Fraction

from model import Solution, expectation


def evaluate(policy):
    """The value of each state under {state: (cost, outcomes)}, which must not loop for ever."""
    rows = {state: [cost, defaultdict(int, outcomes)] for state, (cost, outcomes) in policy.items()}
    for state, row in rows.items():
        leaving = Fraction(1) - row[1].pop(state, 0)
        row[0] /= leaving
        for after in row[1]:
            row[1][after] /= leaving
        for other in rows.values():
            weight = other[1].pop(state, 0)
            other[0] += weight * row[0]
            for after, probability in row[1].items() if weight else ():
                other[1][after] += weight * probability
    return {state: row[0] for state, row in rows.items()}


class ExactSolution(Solution):
    """The task's `number` must be Fraction."""

    def iterate(self):
        """Strict improvements on giving up never lead into an endless loop."""
        self.policy = dict.fromkeys(self.graph, (self.task.penalty, {}))
        while True:
            values, improved = evaluate(self.policy), False
            for state in reversed(self.graph):
                for cost, outcomes in self.graph[state].values():
                    value = cost + expectation(outcomes, values)
                    if value < values[state]:
                        values[state], self.policy[state], improved = value, (cost, outcomes), True
            if not improved:
                return values

    def chance_of_giving_up(self):
        return expectation(self.start, evaluate(
            {state: (self.task.number(not outcomes), outcomes)
             for state, (_, outcomes) in self.policy.items()}))
