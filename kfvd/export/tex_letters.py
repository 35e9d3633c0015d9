"""Text as pdfLaTeX needs it."""

import unicodedata

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
_SIGNS = (
    "geq leq neq approx times setminus emptyset in notin cup cap subset subseteq supset supseteq "
    "infty leftarrow rightarrow uparrow downarrow leftrightarrow Rightarrow"
)
FROM_AMSSYMB = {
    "★": "bigstar",
    "▸": "blacktriangleright",
    "▾": "blacktriangledown",
    "◀": "blacktriangleleft",
    "▶": "blacktriangleright",
    "↻": "circlearrowright",
    "✓": "checkmark",
}
_MATHS = {
    **dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", _GREEK.split(), strict=True)),
    **dict(zip("≥≤≠≈×∖∅∈∉∪∩⊂⊆⊃⊇∞←→↑↓↔⇒", _SIGNS.split(), strict=True)),
    **FROM_AMSSYMB,
    "·": "cdot",
}
_SPELLINGS = {
    **{letter: f"\\{letter}" for letter in "#$%&_{}"},
    # In braces, so that no two of them form a ligature.
    **{letter: f"{{{letter}}}" for letter in "-,<>!?`'"},
    **{letter: f"$\\{name}$" for letter, name in _MATHS.items()},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    " ": r"\ ",
    "−": "$-$",
    "…": r"\dots{}",
    "–": r"\textendash{}",
    "¼": r"\textonequarter{}",
    "½": r"\textonehalf{}",
    "¾": r"\textthreequarters{}",
    "“": r"\textquotedblleft{}",
    "”": r"\textquotedblright{}",
    "␣": r"\textvisiblespace{}",
    "\N{WORD JOINER}": "",
}
_RAISED_BY = {"<super>": "0.8ex", "<sub>": "-0.4ex"}


def escaped(text: str) -> str:
    r"""Letters that have no spelling here are left for LaTeX's own tables.

    >>> print(escaped("ψ≥&é"))
    $\psi$$\geq$\&é
    """
    return "".join(map(_spelled, text))


def _spelled(letter: str) -> str:
    if height := _RAISED_BY.get(unicodedata.decomposition(letter).partition(" ")[0]):
        # Scaled, since \textsubscript asks for a small bold font that TeX may fail to make.
        plain = escaped(unicodedata.normalize("NFKC", letter))
        return rf"\raisebox{{{height}}}{{\scalebox{{0.75}}{{{plain}}}}}"
    return _SPELLINGS.get(letter, letter)
