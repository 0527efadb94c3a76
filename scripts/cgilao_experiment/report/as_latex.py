"""LaTeX: each table in a file for \\input, and a document that holds them all."""

from __future__ import annotations

import re

from ..text import one_line
from .document import Best, Document, Table

_SPECIAL = {
    **{character: "\\" + character for character in "&%$#_{}"},
    # After \\ these would be read as its arguments.
    **{character: "{" + character + "}" for character in "[]*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    '"': r"\texttt{\char34}",
    "±": r"$\pm$",
    "–": "--",
}
_PREAMBLE = r"""\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{graphicx,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\begin{document}"""


def _escape(text: str) -> str:
    # The last alternative keeps two hyphens from becoming a dash.
    special = f"[{re.escape(''.join(_SPECIAL))}]|-(?=-)"
    return re.sub(special, lambda found: _SPECIAL.get(found[0], "-{}"), one_line(text))


def _row(cells: list[str]) -> str:
    texts = (rf"\textbf{{{_escape(c)}}}" if isinstance(c, Best) else _escape(c) for c in cells)
    return " & ".join(texts) + r" \\"


def render_table(table: Table) -> str:
    columns = "l" * table.label_columns + "r" * (len(table.header) - table.label_columns)
    head = [rf"\begin{{longtable}}{{{columns}}}", r"\hline", _row(table.header), r"\hline\endhead"]
    return "\n".join([*head, *map(_row, table.rows), r"\hline", r"\end{longtable}", ""])


def render(document: Document) -> str:
    blocks = [_PREAMBLE, rf"\section*{{{_escape(document.title)}}}"]
    blocks += map(_escape, document.paragraphs)
    for part in document.parts:
        blocks += [rf"\subsection*{{{_escape(part.title)}}}", _escape(part.caption)]
        if isinstance(part, Table):
            blocks.append(rf"{{\footnotesize\input{{{part.stem}.tex}}}}")
        else:
            blocks.append(rf"\nopagebreak\includegraphics[scale=0.75]{{{part.stem}.pdf}}")
    return "\n\n".join([*blocks, "\\end{document}\n"])
