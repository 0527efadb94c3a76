"""cgilao from Python: explore or solve a PPDDL task, step through a policy, or ask what to do.

A file is a path, or PPDDL as text. Keyword options are those of the command line:
`time_limit="30m"` is `--time-limit 30m`, and `anytime=True` is `--anytime`.
"""
import importlib
from typing import TYPE_CHECKING

from .actor import Actor, Answer
from .policy import Execution, OffPolicy, Policy
from .program import EXAMPLES, PlannerError, version as _version
from .solving import Result, solve
from .task import State, Task

__all__ = ["EXAMPLES", "Actor", "Answer", "Execution", "OffPolicy", "PlannerError", "Policy",
           "Result", "State", "Task", "solve"]
__version__: str  # the program's

if not TYPE_CHECKING:  # or a type checker would accept any name
    def __getattr__(name: str) -> object:
        """What needs the program or Gymnasium is found only when it is asked for."""
        if name == "gym":
            return importlib.import_module(".gym", __name__)
        if name != "__version__":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        try:
            return _version()
        except PlannerError as fault:
            raise AttributeError(f"cgilao has no __version__: {fault}") from fault
