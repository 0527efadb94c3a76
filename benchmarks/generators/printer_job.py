"""Print jobs: one image on the front of each sheet, stacked in order."""

from __future__ import annotations

from . import ppddl
from .printer_domain import INKS, SIDES

INK_OF_LETTER = {ink[0]: ink for ink in INKS}


def problem(letters: str) -> str:
    """Each letter is a sheet: b for a black image, c for one in color."""
    if not letters or set(letters) - set(INK_OF_LETTER):
        raise ValueError("give one letter for each sheet, b for black or c for color, as in bbcc")
    numbers = range(1, len(letters) + 1)
    start = [
        ["(needs-start-up)", "(= (total-cost) 0)", "(sheet-at sheet0 finished)"],
        ["(opposite front back)", "(opposite back front)"],
    ]
    goal = []
    for number, letter in zip(numbers, letters):
        sheet, image, used_ink = f"sheet{number}", f"image{number}", INK_OF_LETTER[letter]
        blanks = {(side, ink): f"(blank {sheet} {side} {ink})" for side in SIDES for ink in INKS}
        order = f"(follows {sheet} sheet{number - 1})"
        start.append([f"(sheet-at {sheet} supply)", order, f"(ink-of {image} {used_ink})"])
        start.append(list(blanks.values()))
        del blanks["front", used_ink]
        printed = f"(shows {sheet} front {image})"
        goal.append([printed, f"(facing-up {sheet} front)", f"(in-first-tray {sheet})"])
        goal.append(list(blanks.values()))
    objects = [
        ["sheet0", *(f"sheet{number}" for number in numbers), "- sheet"],
        [*(f"image{number}" for number in numbers), "- image"],
    ]
    return ppddl.problem(
        "A job for any of the printer's domains. sheet0 only gives sheet1 something to follow.",
        f"job-{letters}",
        "printer",
        [
            ppddl.section("(:objects", objects),
            ppddl.section("(:init", start),
            ppddl.section("(:goal (and", goal),
            "  (:metric minimize (total-cost))",
        ],
    )
