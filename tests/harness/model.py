"""PPDDL's meaning written out plainly, sharing nothing with the planner.

Formulas are nested tuples that mirror their PDDL. A state is a frozenset of atoms such as "(p a)",
and "(= (f a) 2.5)" for each function but total-cost that has a value.
"""
import itertools
import operator
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

RELATIONS = {"<": operator.lt, "<=": operator.le, "=": operator.eq, ">=": operator.ge,
             ">": operator.gt}
OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
UPDATES = {"increase": operator.add, "decrease": operator.sub, "scale-up": operator.mul,
           "scale-down": operator.truediv, "assign": lambda old, new: new}


def text(formula):
    if isinstance(formula, tuple):
        return "(" + " ".join(map(text, formula)) + ")"
    return str(formula)


@dataclass
class Task:
    objects: list
    predicates: list
    actions: list  # (name, parameters, precondition, effect)
    init: tuple
    goal: tuple
    cost_model: str
    penalty: float
    number: type = float  # Fraction makes every result exact
    strata: tuple = ()  # of rules (head, body); a body negates only heads of earlier strata
    functions: tuple = ()

    def pddl(self):
        actions = "\n".join(
            f"(:action {name} :parameters {text(parameters)}\n :precondition {text(condition)}\n"
            f" :effect {text(effect)})" for name, parameters, condition, effect in self.actions)
        rules = "".join(f"{text((':derived', *rule))}\n" for rules in self.strata for rule in rules)
        return (f"(define (domain d) (:constants {' '.join(self.objects)})\n"
                f"(:predicates {' '.join(map(text, self.predicates))})\n"
                f"{text((':functions', *self.functions))}\n{rules}{actions})\n"
                f"(define (problem p) (:domain d)\n(:init {text(self.init)})\n"
                f"(:goal {text(self.goal)}) (:metric minimize (total-cost)))\n")

    def options(self):
        if self.cost_model == "zero":
            return ["--objective", "maxprob"]
        return ["--cost", self.cost_model, "--penalty", float(self.penalty)]

    def bindings(self, variables, outer):
        for objects in itertools.product(self.objects, repeat=len(variables)):
            yield {**outer, **dict(zip(variables, objects))}

    def derive(self, state):
        """The state with its derived atoms."""
        for rules in self.strata:
            before = None
            while state != before:
                before = state
                state |= {bound(head, binding) for head, body in rules
                          for binding in self.bindings(head[1:], {})
                          if self.holds(body, state, binding)}
        return state

    def holds(self, formula, state, binding):
        head, *parts = formula
        if head in ("and", "or"):
            return (all if head == "and" else any)(self.holds(p, state, binding) for p in parts)
        if head in ("forall", "exists"):
            return (all if head == "forall" else any)(
                self.holds(parts[1], state, inner) for inner in self.bindings(parts[0], binding))
        if head == "not":
            return not self.holds(parts[0], state, binding)
        if head == "imply":
            return self.holds(("or", ("not", parts[0]), parts[1]), state, binding)
        if head in RELATIONS and not isinstance(parts[0], str):
            return RELATIONS[head](*(evaluate(part, state, binding) for part in parts))
        if head == "=":
            return binding.get(parts[0], parts[0]) == binding.get(parts[1], parts[1])
        return bound(formula, binding) in state

    def changes(self, effect, state, binding):
        """{(adds, deletes, cost, updates): probability}"""
        head, *parts = effect
        if head == "and":
            return combine(self.changes(part, state, binding) for part in parts)
        if head == "forall":
            return combine(self.changes(parts[1], state, inner)
                           for inner in self.bindings(parts[0], binding))
        if head == "when":
            taken = self.holds(parts[0], state, binding)
            return self.changes(parts[1], state, binding) if taken else {NOTHING: 1}
        if head == "oneof":
            branches = (word for part in parts for word in (Fraction(1, len(parts)), part))
            return self.changes(("probabilistic", *branches), state, binding)
        if head == "probabilistic":
            chances = [evaluate(chance, state, binding) for chance in parts[::2]]
            result = defaultdict(int, {NOTHING: self.number(1 - sum(chances))})
            for chance, branch in zip(chances, parts[1::2]):
                for change, probability in self.changes(branch, state, binding).items():
                    result[change] += self.number(chance) * probability
            return {change: probability for change, probability in result.items() if probability}
        if head == "increase" and parts[0] == ("total-cost",):
            return {(EMPTY, EMPTY, self.number(evaluate(parts[1], state, binding)), ()): 1}
        if head in UPDATES or head == "=":
            update = (bound(parts[0], binding), head if head in UPDATES else "assign",
                      evaluate(parts[1], state, binding))
            return {(EMPTY, EMPTY, 0, (update,)): 1}
        if head == "not":
            return {(EMPTY, frozenset([bound(parts[0], binding)]), 0, ()): 1}
        return {(frozenset([bound(effect, binding)]), EMPTY, 0, ()): 1}

    def apply(self, effect, state, binding, seen=frozenset()):
        """(cost, {successor: probability}), where conditions are tested on `seen`."""
        successors, metric = defaultdict(int), 0
        changes = self.changes(effect, seen, binding)
        for (adds, deletes, cost, updates), probability in changes.items():
            successors[updated(state - deletes | adds, updates)] += probability
            metric += probability * cost
        costs = {"unit": 1, "metric": metric, "metric-plus-one": metric + 1, "zero": 0}
        return costs[self.cost_model], dict(successors)

    def choices(self, state):
        """{action: (cost, successors)}"""
        seen = self.derive(state)
        return {bound((name, *parameters), binding): self.apply(effect, state, binding, seen)
                for name, parameters, condition, effect in self.actions
                for binding in self.bindings(parameters, {})
                if self.holds(condition, seen, binding)}


EMPTY = frozenset()
NOTHING = (EMPTY, EMPTY, 0, ())


def bound(atom, binding):
    return text(tuple(binding.get(word, word) for word in atom))


def value_atom(function, value):
    decimal = Decimal(value.numerator) / value.denominator
    return f"(= {function} {format(decimal, 'f') if decimal == value else value})"


def value_of(function, state):
    start = f"(= {function} "
    return next((Fraction(atom[len(start):-1]) for atom in state if atom.startswith(start)), None)


def evaluate(expression, state, binding):
    if not isinstance(expression, tuple):
        return expression
    if expression[0] in OPERATORS:
        return OPERATORS[expression[0]](*(evaluate(e, state, binding) for e in expression[1:]))
    return value_of(bound(expression, binding), state)


def updated(state, updates):
    for function, verb, amount in updates:
        value = Fraction(UPDATES[verb](value_of(function, state), amount))
        others = frozenset(atom for atom in state if not atom.startswith(f"(= {function} "))
        state = others | {value_atom(function, value)}
    return state


def combine(independent):
    result = {NOTHING: 1}
    for changes in independent:
        product = defaultdict(int)
        for (a, p), (b, q) in itertools.product(result.items(), changes.items()):
            product[a[0] | b[0], a[1] | b[1], a[2] + b[2], a[3] + b[3]] += p * q
        result = product
    return result


class Solution:
    """Every reachable state of a task, and its optimal value by exhaustive value iteration."""

    def __init__(self, task, max_states=None):
        self.task = task
        self.start = task.apply(task.init, EMPTY, {})[1]
        self.graph = {}  # goal states are left out
        self.explore(self.start, max_states)
        self.value = expectation(self.start, self.values)

    def explore(self, states, max_states=None):
        task, pending = self.task, list(states)
        while pending:
            if max_states and len(self.graph) > max_states:
                raise OverflowError
            state = pending.pop()
            if state not in self.graph and not task.holds(task.goal, task.derive(state), {}):
                self.graph[state] = task.choices(state)
                pending += [after for _, outcomes in self.graph[state].values()
                            for after in outcomes]
        self.values = self.iterate()

    def iterate(self):
        """Coming down from the penalty, values are not fooled by cycles of free actions."""
        values = dict.fromkeys(reversed(self.graph), self.task.penalty)
        changed = True
        while changed:
            changed = False
            for state, old in values.items():
                values[state] = min([old, *(cost + expectation(outcomes, values)
                                            for cost, outcomes in self.graph[state].values())])
                changed |= values[state] < old - 1e-15 * (1 + old)
        return values

    def execute(self, policy):
        """The value of a policy file, followed through real states as its documentation says."""
        atoms = {rule["id"]: frozenset(policy["atoms"][i] for i in rule["state"])
                 for rule in policy["rules"]}
        rules = {rule["id"]: rule for rule in policy["rules"]}
        renamings = policy.get("renamings", [{}])
        same = tuple(self.task.objects)
        taken, start = {}, {(state, same, None): p for state, p in self.start.items()}

        def renamed(name, old, new):
            if name.startswith("(= "):
                function, value = name[len("(= "):].rsplit(" ", 1)
                return f"(= {renamed(function, old, new)} {value}"
            head, *arguments = name.strip("()").split()
            return text((head, *(new[old.index(argument)] for argument in arguments)))

        def step(state, view, last):
            matches = []
            for entry in policy["start"] if last is None else rules[last]["next"]:
                rule, renaming = entry if policy["version"] == 2 else (entry, 0)
                after = tuple(renamings[renaming].get(name, name) for name in view)
                if all(renamed(atom, after, same) in state for atom in atoms[rule]):
                    matches.append((rule, after))
            rule, view = max(matches, key=lambda match: len(atoms[match[0]]))
            if not rules[rule]["action"]:
                return self.task.penalty, {None: 1}
            cost, outcomes = self.graph[state][renamed(rules[rule]["action"], view, same)]
            return cost, {(after, view, rule): p for after, p in outcomes.items()}

        pending = list(start)
        while pending:
            place = pending.pop()
            if place and place[0] in self.graph and place not in taken:
                taken[place] = step(*place)
                pending += taken[place][1]
        return chain_cost(start, taken)


def chain_cost(start, steps):
    """Eliminates one state after another, because a walk through free actions can be very long."""
    rows = {state: [cost, defaultdict(int, outcomes)]
            for state, (cost, outcomes) in {"start": (0, start), **steps}.items()}
    for state in steps:
        cost, outcomes = rows.pop(state)
        outcomes.pop(state, None)
        leaving = sum(outcomes.values())
        for row in rows.values():
            if state in row[1]:
                weight = row[1].pop(state) / leaving
                row[0] += weight * cost
                for after, probability in outcomes.items():
                    row[1][after] += weight * probability
    return rows["start"][0]


def expectation(outcomes, values):
    return sum(probability * values.get(state, 0) for state, probability in outcomes.items())
