"""The Python module among threads and signals, and in the places where it may be put."""
import contextlib
import os
import select
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import cgilao
from program import BINARY, FERRY, OUT_OF_REACH, ROOT, SANITIZED

PATIENCE = 30  # seconds
TICKS_TO_LOAD = (1.5 if SANITIZED else 0.3) * os.sysconf("SC_CLK_TCK")  # of CPU time, amply
AT_GOAL = ["(at island)"]


@pytest.fixture(autouse=True)
def use_the_build_under_test(monkeypatch):
    monkeypatch.setenv("CGILAO", str(BINARY))
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "python"))


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return result


def busy_child(parent):
    """Waits for a planner of that parent to be searching."""
    def find():
        for path in Path("/proc").glob("[0-9]*/stat"):
            with contextlib.suppress(OSError):
                fields = path.read_text().rpartition(")")[2].split()
                if int(fields[1]) == parent and int(fields[11]) >= TICKS_TO_LOAD:
                    if (path.parent / "exe").resolve() == BINARY:
                        return int(path.parent.name)
    return wait_for(find)


def has_ended(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


@contextlib.contextmanager
def caller(program, folder=None):
    """A Python in a process group of its own, as a shell would start it."""
    start = f"""import cgilao, os, signal, sys, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
ferry, hard = {str(FERRY)!r}, {list(map(str, OUT_OF_REACH))}
"""
    with subprocess.Popen([sys.executable, "-B", "-u", "-c", start + program], text=True,
                          cwd=folder, start_new_session=True, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as process:
        try:
            yield process
        finally:
            process.kill()


def next_line(process):
    assert select.select([process.stdout], [], [], PATIENCE)[0]
    return process.stdout.readline().strip()


def hard_start():
    """The initial state of OUT_OF_REACH."""
    atoms = OUT_OF_REACH[1].read_text().split("(:init")[1].split("(:goal")[0]
    return [f"({atom.split(')')[0]})" for atom in atoms.split("(")[1:]]


def test_threads_get_their_own_answers():
    states = [["(at home)", "(calm)"], ["(at pier)", "(calm)", "(ticket)"], AT_GOAL] * 300
    with cgilao.Actor(FERRY) as actor, ThreadPoolExecutor(8) as pool:
        alone = [actor.ask(state).action for state in states]
        assert len(set(alone)) == 3
        assert [answer.action for answer in pool.map(actor.ask, states)] == alone


def test_an_actor_outlives_the_thread_that_started_it():
    with ThreadPoolExecutor(1) as pool:
        actor = pool.submit(cgilao.Actor, FERRY).result()
        pool.submit(actor.ask, AT_GOAL).result()
    with actor:
        assert [actor.ask(AT_GOAL).status for _ in range(100)] == ["goal"] * 100


def test_closing_frees_a_thread_that_waits():
    with ThreadPoolExecutor(1) as pool, cgilao.Actor(*OUT_OF_REACH) as actor:
        answer = pool.submit(actor.ask, hard_start())
        busy_child(os.getpid())
        assert actor.messages() == ""
        actor.close()
        assert isinstance(answer.exception(PATIENCE), cgilao.PlannerError)


def test_messages_are_kept_after_closing():
    with cgilao.Actor("missing.pddl") as actor, pytest.raises(cgilao.PlannerError):
        actor.ask([])
    actor.close()
    assert "missing.pddl" in actor.messages()


SOLVE = "cgilao.solve(*hard)"


@pytest.mark.parametrize("program", [
    SOLVE,
    f"signal.signal(signal.SIGTERM, signal.SIG_IGN); {SOLVE}",
    f"signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals()); {SOLVE}",
    f"os.close(0); os.close(1); {SOLVE}",
    f"""actors = []
thread = threading.Thread(target=lambda: actors.append(cgilao.Actor(*hard)))
thread.start(); thread.join()
if os.fork() == 0:
    os._exit(len(sys.stdin.read()))
actors[0].ask({hard_start()})""",
], ids=["solve", "ignoring", "blocking", "without-streams", "actor-of-a-thread-with-a-fork"])
def test_a_killed_caller_leaves_no_planner(program):
    with caller(program) as process:
        planner = busy_child(process.pid)
        process.kill()
        try:
            wait_for(lambda: has_ended(planner))
        finally:
            if not has_ended(planner):
                os.kill(planner, signal.SIGKILL)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_the_best_policy_outlives_the_caller(number, tmp_path):
    with caller("cgilao.solve(*hard, anytime=True, policy='best.json')", tmp_path) as process:
        planner = busy_child(process.pid)
        process.send_signal(number)
        wait_for(lambda: has_ended(planner))
    assert len(cgilao.Policy(tmp_path / "best.json")) > 0


def test_ctrl_c_spares_an_idle_actor():
    with caller(f"""actor = cgilao.Actor(ferry)
try:
    print(actor.ask({AT_GOAL}).status)
    while True:
        time.sleep(0.01)
except KeyboardInterrupt:
    print(*{{actor.ask({AT_GOAL}).status for _ in range(100)}})""") as process:
        assert next_line(process) == "goal"
        os.killpg(process.pid, signal.SIGINT)
        assert next_line(process) == "goal"


def test_ctrl_c_ends_a_busy_actor():
    with caller(f"""actor = cgilao.Actor(*hard)
try:
    actor.ask({hard_start()})
except KeyboardInterrupt:
    print("interrupted")
    sys.stdin.read()""") as process:
        planner = busy_child(process.pid)
        os.killpg(process.pid, signal.SIGINT)
        assert next_line(process) == "interrupted" and has_ended(planner)


@pytest.mark.parametrize("folder, named, expected, examples", [
    ("a/lib/python3/dist-packages", None, "a/bin", "a/share/cgilao/examples"),
    ("a/lib64/python3.9/site-packages", None, "a/bin", "a/share/cgilao/examples"),
    ("a/lib/python3/dist-packages", "a/build", "a/build", "a/share/cgilao/examples"),
    ("a/python", None, "a/build", "a/examples"),
    ("a/vendor", None, "path/bin", "path/share/cgilao/examples"),
    ("a/project/python", None, "path/bin", "path/share/cgilao/examples"),
    ("a/venv/lib/python3.9/site-packages", None, "path/bin", "path/share/cgilao/examples"),
])
def test_which_program_runs(folder, named, expected, examples, tmp_path):
    for place in "a/bin", "a/build", "path/bin":
        (tmp_path / place).mkdir(parents=True)
        (tmp_path / place / "cgilao").write_text(f"#!/bin/sh\necho {place} >&2\n")
        (tmp_path / place / "cgilao").chmod(0o755)
    for place in "a/examples", "a/share/cgilao/examples", "path/share/cgilao/examples":
        (tmp_path / place).mkdir(parents=True)
        shutil.copy(FERRY, tmp_path / place)
    (tmp_path / "a/CMakeLists.txt").touch()
    shutil.copytree(ROOT / "python/cgilao", tmp_path / folder / "cgilao")
    environment = {"PYTHONPATH": str(tmp_path / folder), "PATH": str(tmp_path / "path/bin"),
                   "CGILAO": str(tmp_path / named / "cgilao") if named else ""}
    program = "import cgilao; print(cgilao.EXAMPLES); cgilao.solve()"
    done = subprocess.run([sys.executable, "-B", "-c", program], env={**os.environ, **environment},
                          text=True, capture_output=True)
    assert done.stderr.endswith(f"PlannerError: {expected}\n")
    assert done.stdout == f"{tmp_path / examples}\n"
