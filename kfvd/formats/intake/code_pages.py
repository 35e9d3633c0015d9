"""Tells which code page a text is in, and how far that can be trusted."""

import io
import re
from itertools import islice

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted

# Those that files are still saved in, by names that `--encoding` takes. Rare ones only mislead.
_TITLES = {
    **{f"cp{page}": f"Windows-{page}" for page in range(1250, 1258)},
    "cp874": "CP874",
    "koi8-r": "KOI8-R",
    "cp866": "CP866",
    "gb18030": "GB18030",
    "big5hkscs": "Big5-HKSCS",
    "cp932": "CP932",
    "euc_jis_2004": "EUC-JIS-2004",
    "cp949": "CP949",
}
_WESTERN = "cp1252"
_LATIN = ("cp1250", "cp1254", "cp1257")
# Python's own codec refuses the five bytes that Windows passes through.
_WINDOWS_1252 = {
    byte: bytes([byte]).decode(_WESTERN, "ignore") or chr(byte) for byte in range(0x80, 0xA0)
}
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
# What other scripts come out as in Windows-1252: heaps of accents, and signs among letters.
_GARBLED = re.compile(
    r"[À-ÿ]{4}|^[^A-Za-z]*[À-ÿ][^A-Za-z]*[À-ÿ][^A-Za-z]*$|[a-zà-ÿ][À-Þ]|[\x80-\x9f]"
    r"|[£¥¨¬¯±³¶¸¹¼-¿ƒ†‡ˆ‰˜‚][a-zà-ÿ]|[A-Za-zÀ-ÿ][¡¤-¨¬¯±¶¸¹¼-¿ƒ†‡ˆ‰˜‚]|[a-z]{2}[³Ÿ]"
    r"|[^\x00-\x7f\xa0«»‘’“”„–—…]{4}|^[^A-Za-z€£«»‘’“”„–—…°\xa0]{2,3}$"
)
_SEPARATORS = re.compile(r"[\s|\\\[\]{}←→↔]")
_SAMPLE_LINES, _SAMPLE_WIDTH = 500, 400
_CLEAR_LEAD = 2.5  # times the confidence of the next reading
_ENOUGH_WORDS = 6  # different ones that are not ASCII, for the detector to be trusted


def detected(data: bytes, western: bool) -> tuple[str, str]:
    """The text, and a notice that says how it was read. `western` is the file's own claim."""
    if western:
        notice = "The file says it is Latin-1, so it was read as Windows-1252."
        return _decode(data, _WESTERN) or "", f"{notice} If that is wrong, give --encoding NAME."
    sample = _sample(data)
    scores = _scores(sample)
    words = {w for w in _WORD.findall(_decode(sample, _WESTERN) or "") if not w.isascii()}
    garbled = sum(bool(_GARBLED.search(word)) for word in words)
    enough = len(words) >= _ENOUGH_WORDS
    # The detector is often wrong about short Western text, which is the commonest. Only its
    # neighbours, whose letters pass for Western ones, can overrule the look of it.
    ranking = list(scores)
    overruled = ranking[0] in _LATIN and scores[ranking[0]] > _CLEAR_LEAD * scores[_WESTERN]
    if 5 * garbled <= len(words) and not (enough and overruled):
        ranking.insert(0, _WESTERN)
    best, text = next((c, text) for c in ranking if (text := _decode(data, c)) is not None)
    ours = _decode(sample, best) or ""
    rival, theirs = next(
        ((c, other) for c in scores if (other := _decode(sample, c)) not in (None, ours)),
        (best, ours),
    )
    example = quoted(next((word for word in _WORD.findall(ours) if not word.isascii()), ""))
    notice = f"The file is not UTF-8, so it was read as {_TITLES[best]}, as in {example}."
    leads = rival == best or scores[best] > _CLEAR_LEAD * scores[rival]
    if leads and enough:
        return text, f"{notice} If that is wrong, give --encoding NAME."
    way_out = f"give --encoding {'NAME' if leads else _TITLES[rival] + ' or another name'}"
    if leads or _SEPARATORS.findall(ours) == _SEPARATORS.findall(theirs or ""):
        return text, f"{notice} That is unsure: if names look wrong, {way_out}."
    if best == _WESTERN:
        return text, f"{notice} That is unsure, and the arcs depend on it: if wrong, {way_out}."
    raise InputError(
        f"the text may be {_TITLES[best]} or {_TITLES[rival]}, which split it into different "
        "names: say which with --encoding NAME"
    )


def _sample(data: bytes) -> bytes:
    """The first different lines that are not ASCII, however late they come."""
    lines = islice((line for line in io.BytesIO(data) if not line.isascii()), 20 * _SAMPLE_LINES)
    return b"".join(islice(dict.fromkeys(map(_shortened, lines)), _SAMPLE_LINES))


def _shortened(line: bytes) -> bytes:
    """Cut at bytes below `0`, which are never half of a letter."""
    if len(line) <= _SAMPLE_WIDTH:
        return line
    start = len(line) - len(line.lstrip(bytes(range(0x80))))
    piece = line[start : start + 100 * _SAMPLE_WIDTH]
    return (piece.rstrip(bytes(range(0x30, 0x100))) or piece) + b"\n"


def _scores(sample: bytes) -> dict[str, float]:
    """The detector's confidence in each code page, best first. Windows-1252 is always there."""
    import chardet  # slow to import

    found = chardet.detect_all(sample, True, include_encodings=_TITLES, compat_names=False)
    scores = {str(f["encoding"]): f["confidence"] for f in found if f["encoding"] in _TITLES}
    return scores | {_WESTERN: scores.get(_WESTERN, 0)}


def _decode(data: bytes, codec: str) -> str | None:
    if codec == _WESTERN:
        return data.decode("latin-1").translate(_WINDOWS_1252)
    try:
        return data.decode(codec)
    except UnicodeDecodeError:
        return None
