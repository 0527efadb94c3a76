"""Triangle Tireworld with a head start, TW(n,d)."""

from __future__ import annotations

from . import ppddl


def _place(row: int, column: int) -> str:
    return f"p-{row}-{column}"


def _roads(row: int, width: int) -> list[str]:
    """The roads along a row of the triangle, and the detours through the next, shorter row."""
    is_highway = row % 2 == 1
    links = []
    for column in range(1, width, 1 if is_highway else 2):
        here, onward, detour = _place(row, column), _place(row, column + 1), _place(row + 1, column)
        links += [(here, detour), (detour, onward)]
        if is_highway:
            links.append((here, onward))
    return [f"(road {origin} {destination})" for origin, destination in links]


def _spares(row: int, width: int) -> list[str]:
    """The direct route has no spares, and the other highways have them only at their ends."""
    if row == 1:
        return []
    columns = range(1, width + 1) if row % 2 == 0 else sorted({1, width})
    return [f"(spare-at {_place(row, column)})" for column in columns]


def problem(size: int, distance: int) -> str:
    if not 1 <= distance <= 2 * size:
        raise ValueError(f"the distance must be from 1 to {2 * size}, twice the size")
    side = 2 * size + 1
    rows = [(row, side + 1 - row) for row in range(1, side + 1)]
    places = [[_place(row, column + 1) for column in range(width)] for row, width in rows]
    places[-1].append("- place")
    start = [f"(car-at {_place(side - distance, 1)})", "(tires-intact)"]
    facts = [start, *(_spares(*row) for row in rows), *(_roads(*row) for row in rows)]
    return ppddl.problem(
        f"TW({size},{distance}): the car starts {distance} roads before the triangle's far corner.",
        f"tw-{size}-{distance}",
        "tireworld",
        [
            ppddl.section("(:objects", places),
            ppddl.section("(:init", facts),
            f"  (:goal (car-at {_place(1, side)}))",
        ],
    )
