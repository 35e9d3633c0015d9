"""Keeps a name such as `=SUM(A1)` from running as a formula when a spreadsheet opens the file."""

import re

from kfvd.formats.intake.source import as_number

_FORMULA = re.compile(r"'*[-=+@]")


def guarded(name: str) -> str:
    return f"'{name}" if _FORMULA.match(name) and as_number(name) is None else name


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and guarded(cell[1:]) == cell else cell
