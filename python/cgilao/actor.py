"""`cgilao act` as an object."""
from __future__ import annotations

import contextlib
import json
import os
import signal
import subprocess
import tempfile
import threading
from dataclasses import dataclass
from typing import Iterable

from . import lifeline
from .program import File, PlannerError, command


@dataclass(frozen=True)
class Answer:
    """`status` is "optimal", "best-effort", "goal" or "give-up"; the last two have no action."""

    action: str | None
    status: str
    value: float | None
    lower_bound: float
    warning: str | None = None  # about a part of the question that was not used


class Actor:
    """A running planner that says what to do in any state. Use it in a `with` statement.

    Threads may share it, and are answered one at a time.
    """

    def __init__(self, *files: File, **options: object) -> None:
        words = command("act", files, options)
        self._turn = threading.RLock()  # held from a question to its answer
        self._log_lock = threading.RLock()
        self._log = tempfile.TemporaryFile()
        self._messages = ""
        # In a session of its own, Ctrl-C at a prompt does not reach it. It has no file to finish.
        self._process, self._lifeline = lifeline.start(
            words, signal.SIGKILL, start_new_session=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log)

    def ask(self, state: Iterable[str], left: float | None = None) -> Answer:
        """A state that the planner refuses raises PlannerError, and the actor stays usable.

        `left` is what is left of a budget or a horizon. Without it, all is.
        """
        question = json.dumps({"state": list(state), **({} if left is None else {"left": left})})
        with self._turn:
            answer = json.loads(self._exchange(question))
        if answer["status"] == "error":
            raise PlannerError(answer["error"])
        return Answer(answer["action"], answer["status"], answer["value"], answer["lower_bound"],
                      answer.get("warning"))

    def _exchange(self, question: str) -> str:
        questions, answers = self._process.stdin, self._process.stdout
        if not questions or not answers or questions.closed:
            raise PlannerError("this actor is closed", self._process.returncode)
        try:
            print(question, file=questions, flush=True)
            line: str = answers.readline()
        except BrokenPipeError:
            line = ""
        except BaseException:
            self.close()  # or the next question would get this one's answer
            raise
        if line.endswith("\n"):
            return line
        code = self._process.wait()
        self.close()
        raise PlannerError(self.messages() or "cgilao has ended", code)

    def messages(self) -> str:
        """What the planner has written to standard error, such as warnings."""
        with self._log_lock:
            if not self._log.closed:
                # A seek would also move the place at which the planner writes.
                log = self._log.fileno()
                self._messages = os.pread(log, os.fstat(log).st_size, 0).decode(errors="replace")
            return self._messages.strip()

    def close(self) -> None:
        """Ends the planner. A thread that is waiting for an answer gets a PlannerError."""
        self._process.kill()
        self._process.wait()
        with self._turn, self._log_lock:
            self.messages()  # keeps them
            for stream in (self._process.stdin, self._process.stdout, self._log, self._lifeline):
                with contextlib.suppress(BrokenPipeError):
                    if stream:
                        stream.close()

    def __enter__(self) -> Actor:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
