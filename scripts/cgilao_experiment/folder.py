"""Finds the problems in a user's folder, and the domain of each."""

from __future__ import annotations

import re
from collections import defaultdict
from pathlib import Path

from .errors import Refusal
from .problems import HashedFile, Problem
from .text import read_lines

SUFFIXES = (".pddl", ".ppddl")
_DEFINITION = re.compile(r"\(\s*define\s*\(\s*(domain|problem)\s+([^\s()]+)")
_DOMAIN_USED = re.compile(r"\(\s*:domain\s+([^\s()]+)")


def _code(path: Path) -> str:
    return "\n".join(line.partition(";")[0] for line in read_lines(path)).lower()


def _natural_order(path: Path) -> list[str]:
    """Puts p2 before p10."""
    return [re.sub(r"\d+", lambda digits: digits[0].zfill(20), part) for part in path.parts]


def _domain_for(problem: Path, domain_name: str, candidates: list[Path]) -> Path:
    """The nearest file that defines the domain: beside the problem, above it, or else anywhere."""
    for folder in problem.parents:
        nearest = [path for path in candidates if path.parent == folder]
        if nearest:
            candidates = nearest
            break
    # Competitions give each problem its own domain in one of these two ways.
    own_stems = (f"{problem.stem}-domain", f"domain-{problem.stem}")
    candidates = [path for path in candidates if path.stem in own_stems] or candidates
    if not candidates:
        raise Refusal(f"{problem}: no file in the folder defines its domain '{domain_name}'")
    if len(candidates) > 1:
        raise Refusal(
            f"{problem}: both {candidates[0]} and {candidates[1]} define its domain "
            f"'{domain_name}'; pair them in a suite file"
        )
    return candidates[0]


def find_problems(folder: Path) -> list[Problem]:
    if not folder.is_dir():
        raise Refusal(f"--folder: {folder} is not a folder")
    domains: dict[str, list[Path]] = defaultdict(list)
    domain_needed: dict[Path, str | None] = {}
    for path in sorted(folder.rglob("*"), key=_natural_order):
        is_hidden = any(part.startswith(".") for part in path.relative_to(folder).parts)
        if is_hidden or path.suffix.lower() not in SUFFIXES or not path.is_file():
            continue
        code = _code(path)
        defined = dict(_DEFINITION.findall(code))
        if not defined:
            raise Refusal(f"{path}: defines neither a domain nor a problem")
        if "problem" not in defined:
            domains[defined["domain"]].append(path)
        elif "domain" in defined:
            domain_needed[path] = None
        elif used := _DOMAIN_USED.search(code):
            domain_needed[path] = used[1]
        else:
            raise Refusal(f"{path}: the problem has no (:domain ...)")

    problems: dict[str, Problem] = {}
    for path, domain in domain_needed.items():
        files = [_domain_for(path, domain, domains[domain]), path] if domain else [path]
        relative = path.relative_to(folder)
        family = str(relative.parent) if relative.parent.name else folder.resolve().name
        name = str(relative.with_suffix(""))
        if name in problems:
            raise Refusal(f"{path}: a second problem is named '{name}'")
        problems[name] = Problem(name, family, [HashedFile.of(file) for file in files])
    if not problems:
        raise Refusal(f"--folder: {folder} holds no problem in a {' or '.join(SUFFIXES)} file")
    return list(problems.values())
