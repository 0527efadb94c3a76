"""The PARC printer: its paper path as a table, and the domain that follows from it."""

from __future__ import annotations

from dataclasses import dataclass

from . import ppddl

JAM_PROBABILITY = 0.1
START_UP_COST = 1
REPAIR_COST = 10001
# Variant cN makes the first N of these unreliable.
UNRELIABLE = ("end-cap", "black-bypass", "black-feeder")
SIDES = ("front", "back")
INKS = ("black", "color")


@dataclass(frozen=True)
class Step:
    """One way through a module, and what else it asks of the sheet and does to it."""

    module: str
    verb: str
    origin: str
    destination: str
    cost: int
    parameters: str = ""
    needs: tuple[str, ...] = ()
    effects: tuple[str, ...] = ()


def _feed(module: str, destination: str) -> Step:
    return Step(module, "feed", "supply", destination, 8000, effects=("(facing-up ?sheet front)",))


def _print(engine: str, verb: str, ink: str, cost: int, flips: bool = False) -> Step:
    parameters = "?image - image ?side - side"
    needs = [f"(ink-of ?image {ink})", "(facing-up ?sheet ?side)", f"(blank ?sheet ?side {ink})"]
    effects = [f"(not (blank ?sheet ?side {ink}))", "(shows ?sheet ?side ?image)"]
    if flips:
        parameters += " ?reverse - side"
        needs.append("(opposite ?side ?reverse)")
        effects += ["(not (facing-up ?sheet ?side))", "(facing-up ?sheet ?reverse)"]
    return Step(
        engine, verb, f"{engine}-in", f"{engine}-out", cost, parameters, (*needs,), (*effects,)
    )


def _stack(finisher: str) -> Step:
    needs = ("(follows ?sheet ?previous)", "(sheet-at ?previous finished)")
    effects = ("(in-first-tray ?sheet)",)
    return Step(
        finisher, "stack", f"{finisher}-in", "finished", 8000, "?previous - sheet", needs, effects
    )


STEPS = (
    _feed("black-feeder", "black-bay-in"),
    Step("black-bay", "load", "black-bay-in", "black-engine-in", 2000),
    _print("black-engine", "print", "black", 113013),
    _print("black-engine", "print-and-flip", "black", 123013, flips=True),
    Step("black-bay", "unload", "black-engine-out", "end-cap-in", 2000),
    Step("end-cap", "pass", "end-cap-in", "black-bypass-in", 2000),
    Step("black-bypass", "pass", "black-bypass-in", "splitter-top", 17999),
    _feed("color-feeder", "splitter-bottom"),
    Step("splitter", "pass-top", "splitter-top", "color-bypass-in", 2999),
    Step("splitter", "lower", "splitter-top", "color-bay-in", 9999),
    Step("splitter", "pass-bottom", "splitter-bottom", "color-bay-in", 2999),
    Step("color-bypass", "pass", "color-bypass-in", "merger-top", 9999),
    Step("color-bay", "load", "color-bay-in", "color-engine-in", 8000),
    _print("color-engine", "print", "color", 224040),
    _print("color-engine", "print-black", "black", 224040),
    Step("color-bay", "unload", "color-engine-out", "merger-bottom", 8000),
    Step("merger", "pass-top", "merger-top", "first-finisher-in", 2999),
    Step("merger", "raise", "merger-bottom", "first-finisher-in", 9999),
    _stack("first-finisher"),
    Step("first-finisher", "pass", "first-finisher-in", "second-finisher-in", 8000),
    # The model has the second finisher stack into the first one's tray too.
    _stack("second-finisher"),
    Step("second-finisher", "pass", "second-finisher-in", "overflow", 8000),
)
MODULES = list(dict.fromkeys(step.module for step in STEPS))
PLACES = list(dict.fromkeys(place for step in STEPS for place in (step.origin, step.destination)))
PREDICATES = (
    "(needs-start-up)",
    "(ready ?module - module)",
    "(sheet-at ?sheet - sheet ?place - place)",
    "(facing-up ?sheet - sheet ?side - side)",
    "(blank ?sheet - sheet ?side - side ?ink - ink)",
    "(shows ?sheet - sheet ?side - side ?image - image)",
    "(in-first-tray ?sheet - sheet)",
    "(follows ?sheet ?previous - sheet)",
    "(opposite ?side ?reverse - side)",
    "(ink-of ?image - image ?ink - ink)",
)


def _action(name: str, parameters: str, needs: list[str], effects: list[str], cost: int) -> str:
    """An effect may be a laid-out block of lines."""
    lines = [f"\n  (:action {name}", f"    :parameters ({parameters})"]
    if needs:
        lines.append(ppddl.section(":precondition (and", [needs], 4))
    lines += ["    :effect (and", f"      (increase (total-cost) {cost})", *effects]
    return "\n".join(lines) + "))"


def _jam(step: Step) -> list[str]:
    """A jam stops the module. Past the feeder it also ruins the sheet, so a fresh one is needed."""
    stopped = [f"(not (ready {step.module}))"]
    if step.origin == "supply":
        return stopped
    return stopped + [
        f"(not (sheet-at ?sheet {step.origin}))",
        "(sheet-at ?sheet supply)",
        "(forall (?side - side) (not (facing-up ?sheet ?side)))",
        "(forall (?side - side ?ink - ink) (blank ?sheet ?side ?ink))",
        "(forall (?side - side ?image - image) (not (shows ?sheet ?side ?image)))",
    ]


def _step_action(step: Step, may_jam: bool) -> str:
    here = f"(sheet-at ?sheet {step.origin})"
    success = [f"(not {here})", f"(sheet-at ?sheet {step.destination})", *step.effects]
    effects = ppddl.wrap(success, 6)
    if may_jam:
        effects = [
            "      (probabilistic",
            ppddl.section(f"{1 - JAM_PROBABILITY:g} (and", [success], 8),
            ppddl.section(f"{JAM_PROBABILITY:g} (and", [_jam(step)], 8) + ")",
        ]
    parameters = f"?sheet - sheet {step.parameters}".strip()
    needs = [f"(ready {step.module})", here, *step.needs]
    return _action(f"{step.module}-{step.verb}", parameters, needs, effects, step.cost)


def domain(repair: bool, unreliable: int) -> str:
    if unreliable > len(UNRELIABLE):
        raise ValueError(f"at most {len(UNRELIABLE)} modules can be made unreliable")
    jamming = [*UNRELIABLE[:unreliable], *(["color-feeder"] if repair else [])]
    constants = {"side": SIDES, "ink": INKS, "module": MODULES, "place": PLACES}
    start_up = ["(not (needs-start-up))", *(f"(ready {module})" for module in MODULES)]
    sections = [
        "  (:requirements :adl :probabilistic-effects :action-costs)",
        "  (:types sheet image side ink module place)",
        ppddl.section("(:constants", [[*names, f"- {kind}"] for kind, names in constants.items()]),
        ppddl.section("(:predicates", [[predicate] for predicate in PREDICATES]),
        "  (:functions (total-cost))",
        _action("start-up", "", ["(needs-start-up)"], ppddl.wrap(start_up, 6), START_UP_COST),
        *(_step_action(step, step.module in jamming) for step in STEPS),
    ]
    if repair:
        sections.append(_action("repair", "", [], ["      (needs-start-up)"], REPAIR_COST))
    comment = (
        "The PARC printer, to Rong Zhou's model for IPC 2008, with the jams that Felipe Trevizan,\n"
        "Sylvie Thiebaux and Patrik Haslum added in 2017.\n"
        f"These modules can jam: {', '.join(jamming)}.\n"
        + ("A repair and a new start-up clear every jam." if repair else "A jam is for good.")
    )
    return ppddl.definition(comment, "domain printer", sections)
