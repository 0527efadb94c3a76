"""The command line of benchmarks/generate."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from . import blocks, catalog, printer_domain, printer_job, tireworld


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number above 0")
    return int(text)


def _write_catalog(folder: Path) -> str:
    files = catalog.files()
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="ascii")
    return f"Wrote {len(files)} files below {folder}\n"


def _parser() -> argparse.ArgumentParser:
    """The arguments of each command are named as those of the function that it calls."""
    parser = argparse.ArgumentParser(description="Writes a benchmark's PPDDL to standard output.")
    commands = parser.add_subparsers(metavar="FAMILY", required=True)

    plain = commands.add_parser("blocksworld", help="random towers to start from and to build")
    plain.set_defaults(write=blocks.random_plain_problem)
    exploding = commands.add_parser("exploding-blocksworld", help="the same, with a partial goal")
    exploding.set_defaults(write=blocks.random_exploding_problem)
    for command in plain, exploding:
        command.add_argument("blocks", type=_count, help="the number of blocks")
        command.add_argument("--seed", type=int, default=0, help="picks the towers (default 0)")
    exploding.add_argument("goals", type=_count, help="how many of them the goal places")

    command = commands.add_parser("tireworld", help="TW(size, distance)")
    command.set_defaults(write=tireworld.problem)
    command.add_argument("size", type=_count, help="each side has twice this many roads")
    command.add_argument("distance", type=_count, help="to the far corner; at most twice the size")

    command = commands.add_parser("printer", help="a print job")
    command.set_defaults(write=printer_job.problem)
    command.add_argument("letters", help="one for each sheet: b for black, c for color")

    command = commands.add_parser("printer-domain", help="a variant of the printer")
    command.set_defaults(write=printer_domain.domain)
    command.add_argument("unreliable", type=_count, help="1 to 3, for c1 to c3")
    command.add_argument("--repair", action="store_true", help="PARC-R instead of PARC-N")

    command = commands.add_parser("all", help="write the generated files of benchmarks/ again")
    command.set_defaults(write=_write_catalog)
    command.add_argument("folder", type=Path, help="where the families' folders go")
    return parser


def main() -> int:
    parser = _parser()
    arguments = vars(parser.parse_args())
    try:
        sys.stdout.write(arguments.pop("write")(**arguments))
        sys.stdout.flush()
    except (ValueError, OSError) as error:
        parser.exit(2, f"{parser.prog}: error: {error}\n")
    return 0
