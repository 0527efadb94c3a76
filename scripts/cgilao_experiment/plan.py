"""Turns a suite and the options that change it into a manifest."""

from __future__ import annotations

import dataclasses
from argparse import Namespace

from . import folder, planner, problems, suite
from .errors import Refusal
from .experiment import Manifest
from .settings import SETTINGS


def _chosen_suite(arguments: Namespace) -> suite.Suite:
    chosen = suite.load(arguments.suite)
    for setting in SETTINGS:
        if (value := getattr(arguments, setting.attribute)) is not None:
            setattr(chosen.settings, setting.attribute, value)
    if arguments.folder:
        name = arguments.folder.resolve().name
        chosen = suite.Suite(name, chosen.settings, folder.find_problems(arguments.folder))
    if not chosen.problems:
        raise Refusal(f"{arguments.suite} lists no problems; add [problems], or give --folder")
    if arguments.problems:
        chosen.problems = problems.select(chosen.problems, arguments.problems)
    for index, problem in enumerate(chosen.problems):
        # Known values and published figures hold only for the suite's own penalty.
        if arguments.penalty not in (None, problem.penalty):
            changed = dataclasses.replace(problem, penalty=arguments.penalty, value=None)
            chosen.problems[index], chosen.published = changed, False
    return chosen


def manifest(arguments: Namespace) -> Manifest:
    chosen = _chosen_suite(arguments)
    program = planner.find(arguments.planner)
    return Manifest(
        suite=chosen.name,
        published=chosen.published,
        planner=program,
        problems=chosen.problems,
        configurations=planner.configurations(program, chosen.settings),
        seeds=chosen.settings.seeds,
        time_limit=chosen.settings.time_limit,
        memory_limit_mb=chosen.settings.memory_limit,
        options=chosen.settings.options,
        tolerance=chosen.settings.tolerance,
    )
