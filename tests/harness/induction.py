"""A budget or a horizon by backward induction, in exact amounts."""
from collections import defaultdict
from fractions import Fraction

from model import bound, chain_cost, expectation, text, updated

FAILED = "failed"


class Induction:
    """The optimal value of every pair of a state and what is left that can be reached.

    Goals are left out. `spending` is the cost model of a budget, or None for a horizon.
    """

    def __init__(self, solution, amount, spending, max_pairs=None):
        self.task, self.states, self.unlimited = solution.task, solution.graph, solution.values
        self.amount, self.spending = Fraction(str(amount)), spending
        self.moves = {state: self.moves_of(state) for state in self.states}
        self.start = {(state, self.amount): p for state, p in solution.start.items()}
        self.graph, pending = {}, list(self.start)
        while pending:
            pair = pending.pop()
            if pair != FAILED and pair[0] in self.states and pair not in self.graph:
                self.graph[pair] = self.choices(*pair)
                pending += [after for _, outcomes in self.graph[pair].values()
                            for after in outcomes]
            if max_pairs and len(self.graph) > max_pairs:
                raise OverflowError
        self.values = {FAILED: self.task.penalty}
        layers = defaultdict(list)
        for pair in self.graph:
            layers[pair[1]].append(pair)
        for left in sorted(layers):
            self.solve_layer(layers[left])
        self.value = expectation(self.start, self.values)

    def options(self):
        if not self.spending:
            return [*self.task.options(), "--horizon", self.amount]
        return [*self.task.options(), "--cost", self.spending, "--budget", float(self.amount)]

    def toll(self, metric):
        exact = Fraction(metric).limit_denominator(1000)
        return {"metric": exact, "metric-plus-one": exact + 1}.get(self.spending, 1)

    def moves_of(self, state):
        """{action: [(successor, toll, probability)]}"""
        task, seen = self.task, self.task.derive(state)
        return {bound((name, *parameters), binding):
                [(updated(state - deletes | adds, updates), self.toll(cost), float(probability))
                 for (adds, deletes, cost, updates), probability
                 in task.changes(effect, seen, binding).items()]
                for name, parameters, condition, effect in task.actions
                for binding in task.bindings(parameters, {})
                if task.holds(condition, seen, binding)}

    def choices(self, state, left):
        choices = {}
        for action, moves in self.moves[state].items():
            outcomes = defaultdict(float)
            for after, toll, probability in moves:
                outcomes[(after, left - toll) if toll <= left else FAILED] += probability
            choices[action] = self.states[state][action][0], outcomes
        return choices

    def solve_layer(self, pairs):
        """Free outcomes stay in the layer. Values come down from the penalty, past their cycles."""
        values = self.values
        values.update(dict.fromkeys(pairs, self.task.penalty))
        changed = True
        while changed:
            changed = False
            for pair in pairs:
                old = values[pair]
                values[pair] = min([old, *(cost + expectation(outcomes, values)
                                           for cost, outcomes in self.graph[pair].values())])
                changed |= values[pair] < old - 1e-15 * (1 + old)

    def execute(self, policy):
        """The value of a policy file, followed through real states as its documentation says."""
        rules = {rule["id"]: rule for rule in policy["rules"]}
        renamings, same = policy.get("renamings", [{}]), tuple(self.task.objects)

        def renamed(name, view):
            head, *arguments = name.strip("()").split()
            return text((head, *(same[view.index(argument)] for argument in arguments)))

        def step(pair, view, last):
            if pair == FAILED:
                return self.task.penalty, {None: 1}
            (state, left), matches = pair, []
            for entry in policy["start"] if last is None else rules[last]["next"]:
                number, renaming = entry if "renamings" in policy else (entry, 0)
                rule = rules[number]
                after = tuple(renamings[renaming].get(name, name) for name in view)
                if rule.get("left", float(left)) == float(left) and all(
                        renamed(policy["atoms"][i], after) in state for i in rule["state"]):
                    matches.append((rule, after))
            rule, view = max(matches, key=lambda match: len(match[0]["state"]))
            if not rule["action"]:
                return self.task.penalty, {None: 1}
            cost, outcomes = self.graph[pair][renamed(rule["action"], view)]
            return cost, {(after, view, rule["id"]): p for after, p in outcomes.items()}

        start = {(pair, same, None): p for pair, p in self.start.items()}
        taken, pending = {}, list(start)
        while pending:
            place = pending.pop()
            if place and place not in taken and (place[0] == FAILED or place[0] in self.graph):
                taken[place] = step(*place)
                pending += taken[place][1]
        return chain_cost(start, taken)
