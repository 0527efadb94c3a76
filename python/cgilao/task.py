"""`cgilao model` as an object."""
from __future__ import annotations

import os
import warnings
from dataclasses import dataclass, field
from typing import Any, Iterable

from .conversation import Conversation
from .program import File

State = frozenset[str]
Outcome = tuple[float, State, float]  # its probability, its state and its cost

# A round trip to the planner takes longer than all else in a step, so answers are kept. This many
# references to atoms and actions take some 50 MB; then all is forgotten.
_MAX_REMEMBERED = 1_000_000
_ENTRY_SIZE = 10  # what a node or an outcome takes by itself, in references


@dataclass
class _Node:
    """What the planner has said of a state."""

    state: State
    is_goal: bool
    actions: list[str]
    outcomes: dict[str, list[Outcome]] = field(default_factory=dict)


class Task(Conversation):
    """The ground task, without any shortcut. Use it in a `with` statement.

    A state has those of `atoms` that hold. `static_atoms` hold as well, in every state. A state
    may be given in any form that `Actor.ask` takes. One that the planner refuses raises
    PlannerError, and the task stays usable. Threads may share it. It answers for single steps, so
    `horizon` and `discount` are the caller's to apply.
    """

    def __init__(self, *files: File, **options: object) -> None:
        super().__init__("model", files, options)
        self._owner = os.getpid()
        self._nodes: dict[State, _Node] = {}
        self._remembered = 0
        task = self._exchange("")
        self.atoms: tuple[str, ...] = tuple(task["atoms"])
        self.static_atoms: State = frozenset(task["static_atoms"])
        self.action_names: tuple[str, ...] = tuple(task["action_names"])
        self.objective: str = task["objective"]
        self.penalty = float(task["penalty"] or 0)
        self._starts = [(probability, state)
                        for probability, state, _ in self._merged(task["initial_states"])]
        self.horizon = None if task["horizon"] is None else int(task["horizon"])
        self.discount = float(task["discount"] or 1)

    def initial_states(self) -> list[tuple[float, State]]:
        """Each with its probability."""
        return list(self._starts)

    def is_goal(self, state: Iterable[str]) -> bool:
        return self._node(state).is_goal

    def actions(self, state: Iterable[str]) -> list[str]:
        """Those that apply, in the order of `action_names`."""
        return list(self._node(state).actions)

    def outcomes(self, state: Iterable[str], action: str) -> list[Outcome]:
        """Each (probability, state, cost). An action that does not apply raises PlannerError."""
        node = self._node(state)
        if action not in node.outcomes:
            answer = self._ask({"state": list(node.state), "action": action})
            node.outcomes[action] = self._merged(answer["outcomes"])
        return list(node.outcomes[action])

    def state(self, atoms: Iterable[str]) -> State:
        """The state with these atoms, as this task spells it."""
        return self._node(atoms).state

    def close(self) -> None:
        super().close()
        self._nodes = {}

    def _ask(self, question: object) -> dict[str, Any]:
        if os.getpid() != self._owner:  # it could read an answer that is meant for its parent
            raise RuntimeError("a forked process needs a Task of its own")
        if self._remembered > _MAX_REMEMBERED:
            self._nodes, self._remembered = {}, 0
        return super()._ask(question)

    def _node(self, atoms: Iterable[str]) -> _Node:
        state = frozenset(atoms)
        if node := self._nodes.get(state):
            return node
        answer = self._ask({"state": list(state)})
        if "warning" in answer:
            warnings.warn(answer["warning"], stacklevel=3)
        node = self._remember(answer)
        if state != node.state:
            self._nodes[state] = node
            self._remembered += len(state)
        return node

    def _remember(self, answer: dict[str, Any]) -> _Node:
        atoms, names = self.atoms, self.action_names
        state = frozenset([atoms[place] for place in answer["state"]])
        self._remembered += _ENTRY_SIZE
        if not (node := self._nodes.get(state)):
            actions = [names[place] for place in answer["actions"]]
            node = self._nodes[state] = _Node(state, answer["goal"], actions)
            self._remembered += len(state) + len(actions)
        return node

    def _merged(self, outcomes: list[dict[str, Any]]) -> list[Outcome]:
        chances: dict[tuple[State, float], float] = {}
        for outcome in outcomes:
            key = self._remember(outcome).state, float(outcome["cost"])
            chances[key] = chances.get(key, 0.0) + outcome["probability"]
        return [(chance, state, cost) for (state, cost), chance in chances.items()]
