"""Runs the built program. CGILAO_BUILD names the build folder."""
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("CGILAO_BUILD", ROOT / "build")).resolve()
BINARY = BUILD / "cgilao"
DATA = ROOT / "tests" / "data"
FERRY = ROOT / "examples" / "ferry.pddl"
SANITIZED = "CGILAO_SANITIZE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()
THOROUGH = "CGILAO_THOROUGH" in os.environ  # the long sweeps run in full

# A sanitizer's report must not pass for one of the program's own exit codes.
os.environ["ASAN_OPTIONS"] = os.environ["UBSAN_OPTIONS"] = "exitcode=99"

without_sanitizers = unittest.skipIf(SANITIZED, "the sanitizers need much memory of their own")


def benchmark(family, problem, domain="domain"):
    return [ROOT / "benchmarks" / family / f"{name}.pddl" for name in (domain, problem)]


OUT_OF_REACH = [ROOT / "benchmarks/blocksworld/domain.pddl", ROOT / "examples/blocks-20.pddl"]


def run(*arguments, binary=BINARY, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 300, **options}
    return subprocess.run([binary, *map(str, arguments)], encoding="utf-8", errors="replace",
                          **options)


def report(*arguments, code=0, **options):
    """The JSON report of a run that must end with this exit code."""
    done = run(*arguments, "--json", **options)
    assert done.returncode == code, f"exit {done.returncode} from {arguments}: {done.stderr}"
    assert "bounds cross" not in done.stderr, f"{arguments}: {done.stderr}"
    return json.loads(done.stdout)


def seeds(usual, thorough, sanitized):
    count = sanitized if SANITIZED else thorough if THOROUGH else usual
    return range(*map(int, os.environ.get("CGILAO_SEEDS", f"0:{count}").split(":")))


def choices(option):
    """The words that --help lists for an option, so that the program's tables drive the tests."""
    block = re.search(rf"^  --{option} .*\n((?: {{6}}.*\n)+)", run("--help").stdout, re.MULTILINE)
    return re.findall(r"^ {6}(\S+)", block[1], re.MULTILINE)


ALGORITHMS, HEURISTICS, SHORTCUTS = choices("alg"), choices("h"), choices("without")
EXPANSION_RULES = choices("expand")


def estimates(solution, path):
    """(heuristic, its estimate, the optimal value) for every heuristic in every state.

    "risk" is the part of `auto` that looks ahead, on its own, and "random-patterns" are
    projections on facts that are drawn at random.
    """
    task = solution.task
    table = run(path, task.cost_model, float(task.penalty),
                binary=BUILD / "tests" / "heuristic_table")
    assert table.returncode == 0, table.stderr
    rows = [json.loads(line) for line in table.stdout.splitlines()]
    assert len(rows) == len(solution.graph) * (len(HEURISTICS) + 2), "the state spaces differ"
    # The planner's states leave out the atoms that never change.
    facts = {atom for row in rows for atom in row[2:]}
    values = {state & facts: value for state, value in solution.values.items()}
    return [(name, estimate, values[frozenset(atoms)]) for name, estimate, *atoms in rows]


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, content, name="task.pddl"):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def assert_refused(self, arguments, code, *words, **options):
        done = run(*arguments, **options)
        self.assertEqual(done.returncode, code, done.stderr)
        for word in words:
            self.assertIn(word, done.stderr)
        return done
