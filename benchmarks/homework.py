"""Times `kfvd export` for a roster of 200: `python -m benchmarks.homework [QUESTIONS]`."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

STUDENTS = 200


def main(questions: str = "12") -> None:
    with tempfile.TemporaryDirectory() as folder:
        roster, pages = Path(folder, "roster.csv"), Path(folder, "pages")
        roster.write_text("name,id\n" + "".join(f"Student {n},{n}\n" for n in range(STUDENTS)))
        options = ["--roster", str(roster), "--questions", questions, "-o", str(pages)]
        before = os.times()
        subprocess.run(
            [sys.executable, "-m", "kfvd", "export", "--exercise", "week3", *options], check=True
        )
        *_, user, system, wall = (now - then for now, then in zip(os.times(), before, strict=True))
        size = sum(page.stat().st_size for page in pages.iterdir()) / STUDENTS
    print(f"{wall:.0f} s, {user + system:.0f} s of processor time, {size / 1000:.0f} kB a page")


if __name__ == "__main__":
    main(*sys.argv[1:])
