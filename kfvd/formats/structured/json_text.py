"""JSON, JSON Lines and Python dictionaries, parsed into plain data."""

import ast
import json
import re
import warnings
from itertools import accumulate
from typing import Any

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.structured import node_link, shapes

_PYTHON_DICT = re.compile(
    r"""\s*+(?:\w++\s*+=\s*+)?(?:(defaultdict\([^,]{1,20}, *+)|(?=\{\s*+('[^'\n]*+'|\d++)\s*+:))"""
    r"""|\s*+\w++\s*+=\s*+(?=\{\s*+"[^"\n]*+"\s*+:)"""
)
_MAX_PYTHON = 1_000_000  # characters; its parser needs far more memory than JSON's
_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?')
_VISIBLE = re.compile(r"\S")
_START = re.compile(r'(\s|//.*)*+(\{\s*("|\}|$)|\[\s*[\[{\]])')
_FLAT_LIST = re.compile(r'\s*+\[\s*+("[^][]*+\]\s*+(\[|\Z)|\d++, *+\d++\][ \t]*+\n\s*+\[)')


def looks_like(source: Source) -> bool:
    return any(start.match(source.text) for start in (_PYTHON_DICT, _START, _FLAT_LIST))


def read(source: Source, out: GraphBuilder) -> None:
    python = _PYTHON_DICT.match(source.text)
    values = _parse(_as_json(source, python) if python else source.text)
    # JSON Lines may have one line, but a file of settings is spread over many.
    one_link = "\n" not in source.text.strip() and node_link.end_keys(values[0])
    is_lines = len(values) > 1 or (one_link and isinstance(values[0][one_link[0]], str | int))
    shapes.read([values] if is_lines else values, "JSON", source, out)


def _as_json(source: Source, opening: re.Match[str]) -> str:
    """A dictionary of out-neighbours, as it is written in Python."""
    if len(source.text) > _MAX_PYTHON:
        raise InputError("a Python dictionary this large must be saved as JSON")
    start = opening.end()
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse("(" * bool(opening[1]) + source.text[start:], mode="eval").body
        if not isinstance(tree, ast.Dict):
            raise ValueError
        entries = zip(tree.keys, tree.values, strict=True)
        # Entry by entry, so that a repeated key is still seen.
        pairs = [(str(ast.literal_eval(k or "None")), ast.literal_eval(v)) for k, v in entries]
        spelled = (f"{json.dumps(k)}: {json.dumps(v, default=sorted)}" for k, v in pairs)
        return f"{{{', '.join(spelled)}}}"
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError) as error:
        line = source.line_at(start) + (getattr(error, "lineno", None) or 1) - 1
        raise InputError(
            "the Python dictionary is cut off or holds more than plain values", line
        ) from None


def _parse(text: str) -> list[Any]:
    """The values that follow one another in the text: several in JSON Lines, else one."""
    limits.check_counts(
        arcs=max(text.count('"source"') - limits.MAX_VERTICES, text.count(",") // 8)
    )
    limits.check_counts(arcs=(text.count("[") + text.count("{")) // 3)
    repeated: list[str] = []

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        result = dict(pairs)
        if len(result) < len(pairs):  # the parser would keep the last, and lose the others' arcs
            repeated.extend(k for k, v in pairs if v is not result[k] and v != result[k])
        return result

    decode = json.JSONDecoder(object_pairs_hook=unique).raw_decode
    values, position = [], 0
    try:
        while start := _VISIBLE.search(text, position):
            value, position = decode(text, start.start())
            values.append(value)
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "the JSON is cut off" if cut else f"broken JSON: {error.msg.lower()}"
        raise InputError(cause, error.lineno) from None
    except RecursionError:
        limits.check_nesting(limits.MAX_NESTING + 1)
        raise
    except ValueError:
        raise InputError("the JSON holds a number that is too long") from None
    brackets = re.sub(r"[^][{}]+", "", _STRING.sub("", text))
    limits.check_nesting(max(accumulate(1 if c in "[{" else -1 for c in brackets), default=0))
    if repeated:
        raise InputError(f"the JSON gives the key {quoted(repeated[0])} twice")
    return values
