"""Reads a suite file: `key = value` lines, then a table of problems under [problems]."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from . import layout
from .errors import Refusal
from .problems import HashedFile, Problem
from .settings import SETTINGS, Settings, number, positive
from .text import read_lines

VERSION = 1
COLUMNS = ("name", "family", "domain", "problem", "penalty", "value")
NOT_GIVEN = "-"
_SETTING_OF = {setting.key: setting for setting in SETTINGS}
_KEYS = ("version", "root", "published", *_SETTING_OF)
_CELL = re.compile(r'"([^"]*)"(?!\S)|“([^”]*)”(?!\S)|([^\s"“]\S*)|(\S+)')
_BEFORE_COMMENT = re.compile(r'(?:"[^"]*"|[^#]|(?<=\S)#)*')


@dataclass
class Suite:
    name: str
    settings: Settings = field(default_factory=Settings)
    problems: list[Problem] = field(default_factory=list)
    published: bool = False  # whether its names mean the paper's problems


def _known(word: str, known: Iterable[str], kind: str) -> str:
    word, choices = word.strip().lower().replace("_", "-"), list(known)
    if word in choices:
        return word
    close = difflib.get_close_matches(word, choices, 1)
    hint = f"did you mean '{close[0]}'?" if close else f"there are {', '.join(choices)}"
    raise ValueError(f"unknown {kind} '{word[:40]}'; {hint}")


def _cells(line: str) -> list[str]:
    cells = []
    for straight, curly, bare, broken in _CELL.findall(line):
        if broken:
            raise ValueError(f"the quote in {broken} is not closed at the end of a cell")
        cells.append(straight or curly or bare)
    return cells


class _Reader:
    """Takes a suite line by line, and raises ValueError with the cause of any fault."""

    def __init__(self, path: Path) -> None:
        self.suite = Suite(path.stem)
        # A pipe is in no folder.
        self.root = path.resolve().parent if path.is_file() else Path.cwd()
        self.keys: set[str] = set()
        self.names: set[str] = set()
        self.in_table = False
        self.columns: list[str] = []

    def read(self, line: str) -> None:
        if re.search("[\udc80-\udcff]", line):
            raise ValueError("this line is in an unknown code page; save the file as UTF-8")
        if line.startswith("[") and not self.in_table:
            _known(line, ["[problems]"], "section")
            self.in_table = True
        elif not self.in_table:
            self._read_setting(line)
        elif not self.columns:
            self._read_header(line)
        else:
            self._read_problem(line)

    def _read_setting(self, line: str) -> None:
        key, equals, value = map(str.strip, line.partition("="))
        if not equals:
            raise ValueError("expected 'key = value' or '[problems]'")
        key = _known(key, _KEYS, "key")
        if key in self.keys:
            raise ValueError(f"'{key}' is set twice")
        self.keys.add(key)
        try:
            self._set(key, value)
        except ValueError as error:
            raise ValueError(f"{key}: {error}") from None

    def _set(self, key: str, value: str) -> None:
        if key == "version":
            if value != str(VERSION):
                raise ValueError(f"this program reads version {VERSION}, not '{value}'")
        elif key == "root":
            self.root /= value.strip('"“”')
        elif key == "published":
            self.suite.published = _known(value, ["yes", "no"], "answer") == "yes"
        else:
            setting = _SETTING_OF[key]
            setattr(self.suite.settings, setting.attribute, setting.parse(value))

    def _read_header(self, line: str) -> None:
        self.columns = [_known(cell, COLUMNS, "column") for cell in _cells(line)]
        if "problem" not in self.columns or len(set(self.columns)) < len(self.columns):
            raise ValueError("the header needs the column 'problem', and no column twice")

    def _read_problem(self, line: str) -> None:
        cells = _cells(line)
        if len(cells) != len(self.columns):
            raise ValueError(
                f"{len(cells)} cells under a header of {len(self.columns)}; put a cell with "
                f"spaces in double quotes, and write {NOT_GIVEN} for an empty one"
            )
        row = {key: cell for key, cell in zip(self.columns, cells) if cell not in ("", NOT_GIVEN)}
        if "problem" not in row:
            raise ValueError("the problem's file is not given")
        name = row.get("name", Path(row["problem"]).stem)
        if name in self.names:
            raise ValueError(f"a second problem is named '{name}'")
        self.names.add(name)
        files = [self._file(row[column]) for column in ("domain", "problem") if column in row]
        penalty = positive(row["penalty"]) if "penalty" in row else None
        value = number(row["value"]) if "value" in row else None
        family = row.get("family", self.suite.name)
        self.suite.problems.append(Problem(name, family, files, penalty, value))

    def _file(self, name: str) -> HashedFile:
        for spelling in (name, name.replace("\\", "/")):
            if (self.root / spelling).is_file():
                return HashedFile.of(self.root / spelling)
        raise ValueError(f"there is no file {self.root / name}")


def built_in_names() -> list[str]:
    return sorted(path.stem for path in layout.SUITES.glob("*.suite"))


def load(name_or_path: str) -> Suite:
    path = Path(name_or_path)
    if name_or_path in built_in_names():
        path = layout.SUITES / f"{name_or_path}.suite"
    elif path.is_dir():
        raise Refusal(f"{path} is a folder; to run its problems, name a suite and add --folder")
    elif not path.exists():
        raise Refusal(f"{path} is neither a file nor one of {', '.join(built_in_names())}")
    reader = _Reader(path)
    for line_number, line in enumerate(read_lines(path), 1):
        content = _BEFORE_COMMENT.findall(line)[0].strip()
        try:
            if content:
                reader.read(content)
        except ValueError as error:
            raise Refusal(f"{path}:{line_number}: {error}") from None
    if "version" not in reader.keys:
        raise Refusal(f"{path}: the line 'version = {VERSION}' is missing")
    return reader.suite
