import re

from kfvd.core.glossary import symbols
from kfvd.rules.paper import PAPER


def test_every_symbol_of_the_pseudocode_has_a_meaning():
    code = " ".join(f"{line.tag} {line.text}" for line in PAPER.pseudocode)
    used = set(re.findall(r"Rule \d|[A-Zφψ][\dₓ⁺⁻]?|\b[b-z]\b", code))
    assert {"Sₓ", "ψ", "S4", "y"} <= used <= symbols(PAPER).keys()
