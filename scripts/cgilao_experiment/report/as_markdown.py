"""The report as Markdown, with its figures in files beside it."""

from __future__ import annotations

import re

from ..text import one_line
from .document import Best, Document, Table


def _escape(text: str) -> str:
    # The last two would make a link of a bare address.
    return re.sub(r"[\\`*_\[\]<>|&#~$@]|:(?=//)|(?<=www)\.", r"\\\g<0>", one_line(text))


def _row(cells: list[str]) -> str:
    texts = (f"**{_escape(cell)}**" if isinstance(cell, Best) else _escape(cell) for cell in cells)
    return f"| {' | '.join(texts)} |"


def _table(table: Table) -> str:
    rule = ["---" if index < table.label_columns else "---:" for index in range(len(table.header))]
    return "\n".join(map(_row, [table.header, rule, *table.rows]))


def render(document: Document) -> str:
    blocks = [f"# {_escape(document.title)}", *map(_escape, document.paragraphs)]
    for part in document.parts:
        title = _escape(part.title)
        body = _table(part) if isinstance(part, Table) else f"![{title}]({part.stem}.png)"
        blocks += [f"## {title}", _escape(part.caption), body]
    return "\n\n".join(blocks) + "\n"
