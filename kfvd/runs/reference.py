"""What the player is told of an algorithm. It knows nothing of one by itself."""

from kfvd.core.analysis import BOUND
from kfvd.core.glossary import SETS, glossary, symbols
from kfvd.core.policies import POLICIES, SEEDED
from kfvd.core.teaching import about
from kfvd.protocol.player import Reference
from kfvd.rules.paper import PAPER
from kfvd.rules.settings import RunSettings


def reference(settings: RunSettings) -> Reference:
    algorithm = settings.algorithm
    threshold = next(filter(None, (about(rule).threshold for rule in algorithm.subroutines)), None)
    return {
        "name": algorithm.name,
        "isPaper": algorithm is PAPER,
        "glossary": glossary(algorithm),
        "symbols": symbols(algorithm),
        "columns": ["vertex", "φ", "ψ", SETS["r"], SETS["rPlus"]],
        "words": {
            "sum": "ψ",
            "table": "φ and ψ of each vertex",
            "pointing": "Point at a vertex, in the graph or the table, to see its sets and its ψ.",
            "predicting": "The sets and ψ stay hidden while you predict.",
            "instance": "graph and φ",
        },
        "pseudocode": [
            {"id": line.id, "indent": line.indent, "tag": line.tag, "text": line.text}
            for line in algorithm.pseudocode
        ],
        "subroutines": [
            {"tag": rule.tag, "name": rule.name, "colour": colour}
            for rule, colour in algorithm.colours.items()
        ],
        "divider": {"met": threshold.met, "unmet": threshold.unmet} if threshold else None,
        "bound": f"{BOUND:.4f}",
        "policies": POLICIES,
        "seeded": SEEDED,
        "policy": settings.policy,
        "seed": settings.seed,
    }
