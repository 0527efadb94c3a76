"""A running planner that answers each line with a line of JSON."""
from __future__ import annotations

import contextlib
import json
import os
import signal
import subprocess
import tempfile
import threading
from typing import Any, Iterable, Mapping, TypeVar

from . import lifeline
from .program import File, PlannerError, command
from .texts import Inputs

_Self = TypeVar("_Self", bound="Conversation")


class Conversation:
    """Threads may share it, and are answered one at a time."""

    def __init__(self, name: str, files: Iterable[File], options: Mapping[str, object]) -> None:
        with Inputs(files) as self._inputs:
            words = command(name, self._inputs.paths, options)
            self._turn = threading.RLock()  # held from a question to its answer
            self._log_lock = threading.RLock()
            self._log = tempfile.TemporaryFile()
            self._messages = ""
            # In a session of its own, Ctrl-C at a prompt misses it. It has no file to finish.
            self._process, self._lifeline = lifeline.start(
                words, signal.SIGKILL, self._inputs.descriptors, start_new_session=True,
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log)

    def _ask(self, question: object) -> dict[str, Any]:
        return self._exchange(json.dumps(question) + "\n")

    def _exchange(self, line: str) -> dict[str, Any]:
        """Sends the line, which may be empty, and reads the next answer."""
        with self._turn:
            answer: dict[str, Any] = json.loads(self._exchange_lines(line))
        if answer["status"] == "error":
            raise PlannerError(answer["error"])
        return answer

    def _exchange_lines(self, question: str) -> str:
        questions, answers = self._process.stdin, self._process.stdout
        if not questions or not answers or questions.closed:
            raise PlannerError(f"this {type(self).__name__.lower()} is closed",
                               self._process.returncode)
        try:
            questions.write(question)
            questions.flush()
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
            return self._inputs.relabel(self._messages.strip())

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

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
