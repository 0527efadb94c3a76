"""A task as a Gymnasium environment. Nothing else in cgilao needs Gymnasium."""
from __future__ import annotations

from typing import Any, Iterable, Mapping, Sequence, TypeVar

import gymnasium
import numpy

from .program import File
from .task import State, Task

Bits = Any  # a NumPy array of 0s and 1s
_Outcome = TypeVar("_Outcome", bound=tuple[Any, ...])  # its probability comes first


def _places(names: Iterable[str]) -> dict[str, int]:
    return {name: place for place, name in enumerate(names)}


def _bits(size: int, places: Mapping[str, int], names: Iterable[str]) -> Bits:
    bits = bytearray(size)
    for name in names:
        bits[places[name]] = 1
    return numpy.frombuffer(bits, numpy.int8)


class Env(gymnasium.Env):  # type: ignore[misc]
    """An observation has a bit for each of `task.atoms`, and actions are places in `action_names`.

    An episode ends at a goal, or by giving up: at the horizon, where no action applies, and by an
    action that the mask forbids. `may_give_up` adds a last action, named None, for doing so in any
    state. The expected return, discounted by `task.discount`, is what the objective asks for: minus
    the cost, the reward, or the goal's probability.
    """

    metadata = {"render_modes": ["ansi"], "render_fps": 1}

    def __init__(self, *files: File, may_give_up: bool = False, render_mode: str | None = None,
                 **options: object) -> None:
        if render_mode not in (None, "ansi"):
            raise ValueError(f"render_mode is None or 'ansi', not {render_mode!r}")
        if options.get("objective") == "mcmp":
            raise ValueError("the objective mcmp is no sum of rewards; use cost with a penalty")
        self.render_mode = render_mode
        self.task = task = Task(*files, **options)
        if may_give_up and not task.penalty:
            task.close()
            raise ValueError("may_give_up needs a :goal; without one, a run cannot stop early")
        self._may_give_up = may_give_up or not task.action_names  # a space cannot be empty
        self.action_names: tuple[str | None, ...] = task.action_names + (None,) * self._may_give_up
        self._atom_places, self._action_places = _places(task.atoms), _places(task.action_names)
        self.observation_space = gymnasium.spaces.MultiBinary(max(1, len(task.atoms)))
        self.action_space = gymnasium.spaces.Discrete(len(self.action_names))
        self._goal_reward = 0.0 if task.objective == "cost" else task.penalty
        self.state: State | None = None
        self.left = task.horizon
        self._is_goal = self._has_ended = False
        self._actions: list[str] = []

    def reset(self, *, seed: int | None = None,
              options: dict[str, Any] | None = None) -> tuple[Bits, dict[str, Any]]:
        if options:
            raise ValueError(f"reset takes no options, but got {', '.join(options)}")
        super().reset(seed=seed)
        self.left = self.task.horizon
        self._enter(self._draw(self.task.initial_states())[1])
        self._has_ended = False
        return self._observation(), self._info()

    def step(self, action: int) -> tuple[Bits, float, bool, bool, dict[str, Any]]:
        if self.state is None:
            raise gymnasium.error.ResetNeeded("call reset() before step()")
        if not 0 <= action < len(self.action_names):
            raise ValueError(f"{action!r} is not in {self.action_space}")
        reward = 0.0 if self._has_ended else self._take(self.state, self.action_names[action])
        return self._observation(), reward, self._has_ended, False, self._info()

    def action_masks(self) -> Bits:
        """1 for each action that applies. `info["action_mask"]` is the same."""
        mask = _bits(len(self.action_names), self._action_places, self._actions)
        if self._may_give_up:
            mask[-1] = 1
        return mask

    def render(self) -> str | None:
        return "\n".join(sorted(self.state or ())) if self.render_mode else None

    def close(self) -> None:
        self.task.close()

    def _take(self, state: State, action: str | None) -> float:
        """The reward. A run that starts at a goal ends with its first step, whichever that is."""
        cost, weight = 0.0, 1.0
        if action is not None and action in self._actions and not self._is_goal:
            _, state, cost = self._draw(self.task.outcomes(state, action))
            self.left = None if self.left is None else self.left - 1
            self._enter(state)
            if self._actions and not self._is_goal:
                return -cost
            weight = self.task.discount  # giving up would be the next step
        self._has_ended = True
        if self._is_goal:
            return self._goal_reward - cost
        return weight * (self._goal_reward - self.task.penalty) - cost

    def _enter(self, state: State) -> None:
        self.state = state
        self._is_goal = self.task.is_goal(state)
        self._actions = [] if self.left == 0 else self.task.actions(state)

    def _draw(self, outcomes: Sequence[_Outcome]) -> _Outcome:
        rest = self.np_random.random()
        for outcome in outcomes:
            if (rest := rest - outcome[0]) < 0:
                break
        return outcome

    def _observation(self) -> Bits:
        return _bits(self.observation_space.n, self._atom_places, self.state or ())

    def _info(self) -> dict[str, Any]:
        return {"action_mask": self.action_masks(), "is_success": self._is_goal}
