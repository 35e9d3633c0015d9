"""How people write a name."""

import re

# An apostrophe or a prime, as in O'Neil and a', opens no quotation.
QUOTED = r""""[^"]*"|(?<![\w'])'[^']*'(?!\w)|[“„][^“”„]*[”“]|‘[^‘’]*’|«[^«»]*»|`[^`]*`"""
PLAIN_NAME = re.compile(r"[\w.-]*\w")  # which needs no closer look
NOBODY = re.compile(r"(?i)[-–—∅]|\(?(nobody|no[ -]one|nothing|none|null|nil)\)?")
CODE_NAME = re.compile(r"[^\W\d]{0,8}\d+|[^\W\d]")  # P1, 17 or a
_QUOTED = re.compile(QUOTED)
AND_MODEL = (
    "Heads joined by `and` were read as arcs like any other. Here any one head frees the waiter "
    "(the OR model); if it needs them all, every cycle is a deadlock."
)


def unquoted(name: str) -> str:
    return name[1:-1].strip() if _QUOTED.fullmatch(name) else name
