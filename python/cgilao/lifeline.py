"""Starts planners that end with this process, however it ends.

A planner holds one end of a pipe and we hold the other. Linux signals the planner when ours is
closed. A parent-death signal would not do, since it comes when the starting *thread* ends.
"""
from __future__ import annotations

import contextlib
import os
import signal
import subprocess
import sys
import weakref
from typing import IO, Any

_lifelines: weakref.WeakSet[IO[bytes]] = weakref.WeakSet()


def _let_go() -> None:
    """A forked worker must not keep its parent's planners alive."""
    for lifeline in _lifelines:
        lifeline.close()


if sys.platform == "linux":  # a Policy works anywhere
    import fcntl

    os.register_at_fork(after_in_child=_let_go)


def gentlest_signal() -> int:
    """SIGTERM lets a planner finish its files, unless it inherits deafness to it."""
    is_deaf = (signal.getsignal(signal.SIGTERM) == signal.SIG_IGN
               or signal.SIGTERM in signal.pthread_sigmask(signal.SIG_BLOCK, []))
    return signal.SIGKILL if is_deaf else signal.SIGTERM


def inheritable_copy(descriptor: int) -> int:
    """One that is clear of the standard streams, even if those are closed."""
    return fcntl.fcntl(descriptor, fcntl.F_DUPFD_CLOEXEC, 3)


def start(words: list[str], last_signal: int, descriptors: list[int],
          **settings: Any) -> tuple[subprocess.Popen[str], IO[bytes]]:
    """The process, and its lifeline: closing or dropping that sends it `last_signal`."""
    reader, writer = os.pipe()
    lifeline = open(writer, "wb", buffering=0)
    _lifelines.add(lifeline)
    far_end = inheritable_copy(reader)
    os.close(reader)
    try:
        fcntl.fcntl(far_end, fcntl.F_SETSIG, last_signal)
        fcntl.fcntl(far_end, fcntl.F_SETFL, os.O_ASYNC)
        process = subprocess.Popen(words, pass_fds=[far_end, *descriptors], encoding="utf-8",
                                   errors="replace", **settings)
        with contextlib.suppress(ProcessLookupError):  # it has ended already
            fcntl.fcntl(far_end, fcntl.F_SETOWN, process.pid)
    except BaseException:
        lifeline.close()
        raise
    finally:
        os.close(far_end)
    return process, lifeline
