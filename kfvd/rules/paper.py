"""The paper's algorithm. At each node, the first rule that applies is used."""

from kfvd.core.algorithm import Algorithm
from kfvd.rules.rule_1 import Rule1
from kfvd.rules.rule_2 import Rule2
from kfvd.rules.rule_3 import Rule3
from kfvd.rules.subroutine_1 import Subroutine1
from kfvd.rules.subroutine_2 import Subroutine2
from kfvd.rules.subroutine_3 import Subroutine3
from kfvd.rules.subroutine_4 import Subroutine4

PAPER = Algorithm(
    [
        Rule2(),  # D has a source: remove it, and start over
        Rule3(),  # D has a sink x: remove R(x), and start over
        Rule1(),  # nothing is undecided: a leaf, where the rest is deleted
        Subroutine1(),  # some ψ(x) ≥ 3.75: x is a sink, or it is not
        # The rest take the x with most undecided neighbours, and first try it as a sink.
        Subroutine2(),  # S_x is empty: then each of C_x
        Subroutine3(),  # y is in S_x, and x has an undecided neighbour: then each of B_x
        Subroutine4(),  # y is in S_x, and x has none: then any one of R⁺(y)
    ],
    "paper",
)
