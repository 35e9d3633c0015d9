import io
import re

import openpyxl

from tests.support import ROOT

REPORTS = ROOT / "tests" / "formats" / "reports"  # from PostgreSQL 15.18 and OpenJDK 17.0.15


def documented():
    """The format and text of each example in the manual."""
    page = (ROOT / "docs" / "formats.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| [^|`]+ \| `(\w+)` \| `(.+)` \|$", page, re.MULTILINE)
    return [(name, text.replace("⏎", "\n")) for name, text in rows]


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()
