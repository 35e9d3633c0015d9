"""Reads a lesson's Markdown file.

It has a `# Name: headline` and the idea. Each `## task` has its prompt, and under `### key`
each reply, in which `{this}` is filled in. A section with no prompt holds replies that tasks share.
"""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).with_name("prose")


class Section(NamedTuple):
    prompt: str
    replies: dict[str, str]


class Prose(NamedTuple):
    name: str
    headline: str
    idea: str
    tasks: dict[str, Section]


@cache
def prose(stem: str) -> Prose:
    opening, sections = _split((FOLDER / f"{stem}.md").read_text("utf-8"), "##")
    title, _, idea = opening.partition("\n")
    name, _, headline = title.removeprefix("# ").partition(": ")
    found = {}
    for key, text in sections.items():
        prompt, replies = _split(text, "###")
        found[key] = Section(_one_line(prompt), {k: _one_line(r) for k, r in replies.items()})
    shared = {k: r for own in found.values() if not own.prompt for k, r in own.replies.items()}
    tasks = {k: Section(own.prompt, shared | own.replies) for k, own in found.items() if own.prompt}
    return Prose(name, headline[:1].upper() + headline[1:], idea.strip(), tasks)


def _split(text: str, marker: str) -> tuple[str, dict[str, str]]:
    opening, *rest = re.split(rf"^{marker} +(.+?) *$", text, flags=re.MULTILINE)
    return opening, dict(zip(rest[::2], rest[1::2], strict=True))


def _one_line(text: str) -> str:
    return " ".join(text.split())
