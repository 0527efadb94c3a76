"""Finds the planner, and spells its command lines."""
from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path
from typing import Iterable, Mapping, Union

File = Union[str, "os.PathLike[str]"]


class PlannerError(Exception):
    """The planner refused its input, or could not go on. `exit_code` is None while it runs."""

    def __init__(self, message: str, exit_code: int | None = None) -> None:
        super().__init__(message)
        self.exit_code = exit_code


def _shipped_with_module() -> tuple[Path, Path] | None:
    """Where the program and the examples are, if this module is installed or in a checkout."""
    folder = Path(__file__).resolve().parent.parent
    if folder.match("lib*/*/*-packages"):
        prefix = folder.parents[2]
        return prefix / "bin/cgilao", prefix / "share/cgilao/examples"
    if any(folder.glob("cgilao-*.dist-info")):  # by pip install --target
        return folder / "bin/cgilao", folder / "share/cgilao/examples"
    if folder.name == "python" and (folder.parent / "CMakeLists.txt").is_file():
        return folder.parent / "build/cgilao", folder.parent / "examples"
    return None


_SHIPPED = _shipped_with_module()


def _find_program() -> str | None:
    if named := os.environ.get("CGILAO"):
        return shutil.which(named)
    return (_SHIPPED and shutil.which(str(_SHIPPED[0]))) or shutil.which("cgilao")


def _find_examples() -> Path:
    places = [_SHIPPED[1]] if _SHIPPED else []
    if program := _find_program():
        prefix = Path(program).resolve().parent.parent
        places += [prefix / "share/cgilao/examples", prefix / "examples"]
    return next((place for place in places if (place / "ferry.pddl").is_file()), Path("examples"))


EXAMPLES = _find_examples()


def _program() -> str:
    if program := _find_program():
        return program
    raise PlannerError("cannot find the cgilao program; put it on PATH, or name it in CGILAO")


def version() -> str:
    done = subprocess.run([_program(), "--version"], stdin=subprocess.DEVNULL, capture_output=True,
                          text=True)
    if done.returncode != 0:
        raise PlannerError(done.stderr.strip(), done.returncode)
    return done.stdout.strip().removeprefix("cgilao ")


def command(name: str, files: Iterable[File], options: Mapping[str, object]) -> list[str]:
    words = [_program(), name]
    for key, value in options.items():
        option = "--" + key.replace("_", "-")
        if isinstance(value, Mapping):
            value = [f"{name}={bound}" for name, bound in value.items()]
        if isinstance(value, (list, tuple)) and key == "at_most":
            words += [f"{option}={bound}" for bound in value]
            continue
        if isinstance(value, (list, tuple)):
            value = ",".join(map(str, value)) or None
        if value is not None and value is not False:
            words.append(option if value is True else f"{option}={value}")
    return [*words, "--", *(os.fspath(file) for file in files)]
