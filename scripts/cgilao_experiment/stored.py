"""Stores dataclasses as versioned JSON, and checks every field's type on the way back."""

from __future__ import annotations

import dataclasses
import functools
import json
import math
import typing
from pathlib import Path
from typing import Any, TypeVar

from .errors import Refusal
from .text import write_atomically

T = TypeVar("T")
_field_types = functools.lru_cache(maxsize=None)(typing.get_type_hints)


class Damaged(Refusal):
    """The data is not what was written."""


def _convert(kind: Any, value: Any, place: str) -> Any:
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if origin is typing.Union:
        return None if value is None else _convert(arguments[0], value, place)
    if origin is list and isinstance(value, list):
        return [_convert(arguments[0], item, place) for item in value]
    if dataclasses.is_dataclass(kind) and isinstance(value, dict):
        fields = _field_types(kind).items()
        return kind(**{name: _convert(hint, value.get(name), name) for name, hint in fields})
    if kind is float and type(value) in (int, float) and math.isfinite(value):
        return float(value)
    if kind is not float and type(value) is (origin or kind):
        return value
    raise Damaged(f"'{place}' is missing or of the wrong type")


def decode(kind: type[T], data: Any) -> T:
    return typing.cast(T, _convert(kind, data, kind.__name__.lower()))


def save(path: Path, version: int, content: Any) -> None:
    fields = {"version": version, **dataclasses.asdict(content)}
    write_atomically(path, json.dumps(fields, indent=1) + "\n")


def load(path: Path, version: int, kind: type[T]) -> T:
    try:
        data = json.loads(path.read_bytes())
        if not isinstance(data, dict) or "version" not in data:
            raise Damaged("it has no version")
        if data["version"] != version:
            raise Refusal(f"{path}: has version {data['version']}; this program reads {version}")
        return decode(kind, data)
    except (ValueError, RecursionError, OverflowError, Damaged) as error:
        raise Damaged(f"{path} is damaged: {error}") from None
