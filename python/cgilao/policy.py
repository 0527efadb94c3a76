"""Saved policies of every format version, executed as docs/policies.md says."""
from __future__ import annotations

import json
import random
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from pathlib import Path
from typing import Any, Iterable, Mapping

from .program import File, PlannerError
from .task import State, Task

LATEST_VERSION = 4
_ROUNDING = 1e-13  # of a budget: how far a caller's sums of costs may be off


class OffPolicy(LookupError):
    """The run cannot have come to this state, or no rule fits it. An Actor answers it too."""


@dataclass(frozen=True)
class _Rule:
    atoms: frozenset[tuple[str, ...]]
    action: tuple[str, ...] | None
    value: float | None
    next: list[tuple[int, int]]  # a rule's id, and a renaming
    left: float | None


@lru_cache(maxsize=1 << 16)
def _words(name: str) -> tuple[str, ...]:
    """The head, then the objects. That of "(= (fuel truck) 2.50)" is "fuel 5/2"."""
    valued = re.fullmatch(r"\s*\(\s*=\s*\(\s*([^()\s]+)([^()]*)\)([^()]*)\)\s*", name.lower())
    if not valued:
        return tuple(name.strip().strip("()").lower().split())
    try:
        value = str(Fraction(valued[3]))
    except (ValueError, ZeroDivisionError):
        value = valued[3].strip()
    return (f"{valued[1]} {value}", *valued[2].split())


def _spelt(words: tuple[str, ...]) -> str:
    head, _, value = words[0].partition(" ")
    atom = f"({' '.join((head, *words[1:]))})"
    return f"(= {atom} {value})" if value else atom


def _renamed(words: tuple[str, ...], names: Mapping[str, str]) -> tuple[str, ...]:
    return (*words[:1], *(names.get(word, word) for word in words[1:]))


class Policy:
    """A policy file. `value` and `goal_probability` are as the file states them.

    `lottery` has a probability and a policy for each ticket, and is empty for an ordinary policy.
    """

    def __init__(self, path: File) -> None:
        try:
            self._read(json.loads(Path(path).read_bytes()))
        except (AttributeError, LookupError, TypeError, ValueError) as fault:
            raise PlannerError(f"{path} is not a whole policy file: {fault!r}") from fault

    def _read(self, data: dict[str, Any]) -> None:
        if data["format"] != "cgilao-policy" or not 1 <= data["version"] <= LATEST_VERSION:
            raise ValueError(f"its format is {data['format']}, version {data['version']}")

        is_compact = data["version"] == 2 or (data["version"] > 2 and "renamings" in data)

        def candidates(entries: list[Any]) -> list[tuple[int, int]]:
            return [(entry[0], entry[1]) if is_compact else (entry, 0) for entry in entries]

        self.value: float | None = data.get("value")
        self.goal_probability: float | None = data.get("goal_probability")
        self.budget: float | None = data.get("budget")
        self.horizon: float | None = data.get("horizon")
        self.discount: float | None = data.get("discount")
        self._lacks_goal = data.get("objective") == "reward" and self.goal_probability is None
        self._depends_on_left = bool(data.get("depends_on_left"))
        self.lottery = [(float(ticket["probability"]), Policy._of_ticket(ticket))
                        for ticket in data.get("lottery", [])]
        atoms = [] if self.lottery else [_words(atom) for atom in data["atoms"]]
        self._atoms = frozenset(atoms)
        self._renamings: list[dict[str, str]] = data.get("renamings", [{}])
        self._start = candidates(data.get("start", []))
        self._rules = {rule.get("id", number): _Rule(
            frozenset(atoms[atom] for atom in rule["state"]),
            _words(rule["action"]) if rule["action"] else None, rule.get("value"),
            candidates(rule.get("next", [])),
            float(rule["left"]) if self._depends_on_left else None)
            for number, rule in enumerate([] if self.lottery else data["rules"])}
        self._is_pruned = data.get("pruned") or is_compact
        self._by_state: dict[frozenset[tuple[str, ...]], list[tuple[int, int]]] = {}
        for number, rule in () if self._is_pruned else self._rules.items():
            self._by_state.setdefault(rule.atoms, []).append((number, 0))

    @classmethod
    def _of_ticket(cls, data: dict[str, Any]) -> Policy:
        policy = cls.__new__(cls)
        policy._read(data)
        return policy

    def __len__(self) -> int:
        return len(self._rules) + sum(len(policy) for _, policy in self.lottery)

    def start(self, task: Task | None = None, rng: random.Random | None = None) -> Execution:
        """Begins one run, in an initial state. With the task, each step is checked against it.

        A lottery is drawn here, by `rng` or else by the module `random`.
        """
        if not self.lottery:
            return Execution(self, task)
        odds = [probability for probability, _ in self.lottery]
        [(_, drawn)] = (rng.choices(self.lottery, odds) if rng
                        else random.choices(self.lottery, odds))
        return drawn.start(task, rng)


class Execution:
    """One run of a policy. `value` is the expected cost from the latest state on."""

    def __init__(self, policy: Policy, task: Task | None = None) -> None:
        self._policy, self._task = policy, task
        self._possible = {state for _, state in task.initial_states()} if task else set()
        self._source = "the task cannot start in"
        self._candidates = policy._start
        self._view: dict[str, str] = {}  # what the policy calls each real object
        self._steps = 0
        self.value = policy.value

    def step(self, state: Iterable[str], left: float | None = None) -> str | None:
        """The action for the run's next state. None gives up.

        With a task, a goal gets None too. Without one, the state must be no goal.
        `left` is what is left of a budget or a horizon. That of a horizon is otherwise counted.
        """
        if not self._task:
            return self._follow(state, left)
        state = self._checked(self._task, state)
        if self._task.is_goal(state) or self._policy._lacks_goal and not self._task.actions(state):
            action, self.value = None, 0.0
        else:
            action = self._follow(state, left)
        outcomes = self._task.outcomes(state, action) if action else []
        self._possible = {after for _, after, _ in outcomes}
        self._source = f"{action} cannot lead to" if action else "the run has ended before"
        return action

    def _checked(self, task: Task, atoms: Iterable[str]) -> State:
        try:
            state = task.state(atoms)
        except PlannerError as refusal:
            if refusal.exit_code is not None:  # the planner has ended
                raise
            raise OffPolicy(str(refusal)) from None
        if state not in self._possible:
            raise OffPolicy(f"{self._source} the state {{{' '.join(sorted(state))}}}")
        return state

    def _follow(self, state: Iterable[str], left: float | None) -> str | None:
        policy = self._policy
        if left is None and policy.horizon is not None:
            left = policy.horizon - self._steps
        if left is None and policy._depends_on_left:
            raise TypeError("this policy depends on what is left of its budget; pass `left`")
        if left is not None and left < -_ROUNDING * (policy.budget or 0):
            return None
        if left == 0 and policy._lacks_goal:
            self.value = 0.0
            return None
        atoms = policy._atoms.intersection(map(_words, state))
        rule = self._match(atoms, left)
        if rule is None:
            raise OffPolicy("the policy has no rule for "
                            + " ".join(sorted(map(_spelt, atoms)))
                            + (f" with {left} left" if policy._depends_on_left else ""))
        self._steps += 1
        self._candidates, self.value = rule.next, rule.value
        real_names = {name: real for real, name in self._view.items()}
        return None if rule.action is None else _spelt(_renamed(rule.action, real_names))

    def _match(self, atoms: frozenset[tuple[str, ...]], left: float | None) -> _Rule | None:
        policy, best, best_view = self._policy, None, self._view
        offers = self._candidates if policy._is_pruned else policy._by_state.get(atoms, [])
        for number, renaming in offers:
            rule, names = policy._rules[number], policy._renamings[renaming]
            if (rule.left is not None and left is not None
                    and abs(rule.left - left) > _ROUNDING * (policy.budget or 0)):
                continue
            view = {**names, **{real: names.get(name, name) for real, name in self._view.items()}}
            seen = {_renamed(atom, view) for atom in atoms} if view else atoms
            if rule.atoms <= seen and (best is None or len(rule.atoms) > len(best.atoms)):
                best, best_view = rule, view
        self._view = best_view
        return best
