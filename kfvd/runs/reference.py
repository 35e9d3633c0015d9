"""What the player is told of an algorithm. It knows nothing of one by itself."""

import math
from typing import cast

from kfvd.core.costs import Costs
from kfvd.core.glossary import glossary, set_symbols, symbols
from kfvd.core.phrases import weight
from kfvd.core.policies import POLICIES, SEEDED
from kfvd.core.teaching import about
from kfvd.protocol.frames import SetName
from kfvd.protocol.player import Reference
from kfvd.rules.built_in import is_built_in
from kfvd.rules.paper import PAPER
from kfvd.rules.settings import RunSettings


def reference(settings: RunSettings, costs: Costs | None = None) -> Reference:
    ending = {"answer": "the answer is the cheapest allowed leaf"} if costs else {}
    algorithm = settings.algorithm
    ranking = algorithm.ranking
    divider, subject = ranking.divider, ranking.subject
    proved = algorithm.rules if is_built_in(algorithm) else []
    return {
        "name": algorithm.name,
        "isPaper": algorithm is PAPER,
        "glossary": glossary(algorithm),
        "symbols": symbols(algorithm),
        "sets": set_symbols(algorithm),
        "columns": [
            {"title": "φ", "letters": len(weight(algorithm.weights.semi_decided))},
            {"title": ranking.title, "letters": max(len("10.25"), len(ranking.title) + 2)},
        ],
        "listed": cast("list[SetName]", list(ranking.listed)),
        "words": {
            "sum": ranking.title * ranking.has_psi,
            "table": f"φ and {subject} of each vertex",
            "pointing": "Point at a vertex, in the graph or the table, "
            f"to see its sets and its {subject}.",
            "predicting": f"The sets and {subject} stay hidden while you predict.",
            "instance": "graph and φ",
        },
        "pseudocode": [
            {
                "id": line.id,
                "indent": line.indent,
                "tag": line.tag,
                "text": ending.get(line.id, line.text),
            }
            for line in algorithm.pseudocode
        ],
        "subroutines": [
            {"tag": rule.tag, "name": rule.name, "colour": colour}
            for rule, colour in algorithm.colours.items()
        ],
        "divider": {"met": divider.met, "unmet": divider.unmet} if divider else None,
        "bound": f"{math.ceil(round(algorithm.measure.bound * 1e4, 6)) / 1e4:.4f}",
        "standing": "".join(about(rule).standing for rule in proved),
        "policies": POLICIES,
        "seeded": SEEDED,
        "policy": settings.policy,
        "seed": settings.seed,
    }
