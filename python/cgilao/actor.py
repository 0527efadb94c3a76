"""`cgilao act` as an object."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Iterable

from .conversation import Conversation
from .program import File


@dataclass(frozen=True)
class Answer:
    """`status` is "optimal", "best-effort", "goal" or "give-up"; the last two have no action."""

    action: str | None
    status: str
    value: float | None
    lower_bound: float
    warning: str | None = None  # about a part of the question that was not used


class Actor(Conversation):
    """A running planner that says what to do in any state. Use it in a `with` statement.

    Threads may share it, and are answered one at a time.
    """

    def __init__(self, *files: File, **options: object) -> None:
        super().__init__("act", files, options)

    def ask(self, state: Iterable[str], left: float | None = None) -> Answer:
        """A state that the planner refuses raises PlannerError, and the actor stays usable.

        `left` is what is left of a budget or a horizon. Without it, all is.
        """
        question: dict[str, object] = {"state": list(state)}
        if left is not None:
            question["left"] = left
        answer = self._ask(question)
        return Answer(answer["action"], answer["status"], answer["value"], answer["lower_bound"],
                      answer.get("warning"))
