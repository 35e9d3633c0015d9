"""Bytes to text: in the encoding that the user or the file names, or else in a detected one."""

import codecs
import re
from collections.abc import Callable

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats.intake.code_pages import detected

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_DOT_IN_LATIN_1 = re.compile(rb"""(?i)\bcharset\s*=\s*"?(latin-?1|l1|iso[-_]?8859-1)\b""")
# Python counts these as text encodings, but no file is saved in them.
_ESCAPES = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined", "charmap"}


def decoded(data: bytes, encoding: str | None, guess: Callable[[str], None]) -> str:
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    if encoding and marked and not _codec(encoding).startswith(marked):
        raise InputError(
            f"the file is marked as {marked.upper()}, not {quoted(encoding)}: leave out --encoding"
        )
    if encoding := encoding or marked or _evident_encoding(data[:2000]):
        return _decoded_as(data, encoding)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        # A code page would garble the valid part, and split one name into two vertices.
        if _mostly_utf8(data):
            raise InputError(
                "the text is cut off or mixes encodings; if it is not UTF-8, give --encoding NAME",
                data.count(b"\n", 0, error.start) + 1,
            ) from None
    text, notice = detected(data, western=bool(_DOT_IN_LATIN_1.search(data)))
    guess(notice)
    return text


def _codec(encoding: str) -> str:
    way_out = "give --encoding a name such as utf-8, windows-1251, gbk or shift_jis"
    try:
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        raise InputError(f"unknown text encoding {quoted(encoding)}; {way_out}") from None
    try:
        if name not in _ESCAPES:
            "a".encode(name)  # which base64, zlib and the like refuse
            return name
    except LookupError:
        pass
    raise InputError(f"{quoted(encoding)} is not a text encoding; {way_out}")


def _decoded_as(data: bytes, encoding: str) -> str:
    codec = _codec(encoding)
    try:
        return data.decode(codec)
    except UnicodeDecodeError as error:
        raise InputError(
            f"the text is cut off or is not valid {codec.upper()}; try another --encoding",
            data[: error.start].decode(codec, "replace").count("\n") + 1,
        ) from None


def _mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    return len(text) - len(text.encode("ascii", "ignore")) >= 2 * text.count("\ufffd")


def _evident_encoding(head: bytes) -> str | None:
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 8 and min(even, odd) <= max(even, odd) // 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    declared = _DECLARED_ENCODING.match(head)
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    # It would pass for ASCII, with commas and quotes inside its letters.
    return "iso2022_jp" if b"\x1b$B" in head else None
