"""The obvious algorithm, to compare the paper's with."""

import kfvd
from kfvd.rules.named_instance import NamedInstance


@kfvd.rule("The first undecided vertex is a sink, or is not")
def naive(d: NamedInstance) -> list[NamedInstance]:
    x = d.undecided[0]
    return [d.with_sink(x), d.with_non_sinks([x])]


algorithm = kfvd.Algorithm([*kfvd.PAPER.reductions, naive], "naive")
