"""Lays out PPDDL text."""

from __future__ import annotations

from collections.abc import Iterable

WIDTH = 100


def wrap(words: Iterable[str], indent: int) -> list[str]:
    """Fills lines with words, which may hold spaces and are never split."""
    lines: list[str] = []
    for word in words:
        # The margin leaves room for closing brackets.
        if lines and len(lines[-1]) + len(word) < WIDTH - 4:
            lines[-1] += " " + word
        else:
            lines.append(" " * indent + word)
    return lines


def section(opening: str, groups: Iterable[Iterable[str]], indent: int = 2) -> str:
    """A bracketed block in which each group of words starts a new line."""
    lines = [line for group in groups for line in wrap(group, indent + 2)]
    closing = ")" * (opening.count("(") - opening.count(")"))
    return "\n".join([" " * indent + opening, *lines]) + closing


def definition(comment: str, header: str, sections: Iterable[str]) -> str:
    lines = [f"; {line}" for line in comment.splitlines()]
    lines += ["; Written by benchmarks/generate.", f"(define ({header})", *sections]
    return "\n".join(lines) + ")\n"


def problem(comment: str, name: str, domain: str, sections: Iterable[str]) -> str:
    return definition(comment, f"problem {name}", [f"  (:domain {domain})", *sections])
