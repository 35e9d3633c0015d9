"""Instances, and how an algorithm's rules grow a tree of them.

Glossary (all sets are taken in the current digraph D):

    knot     a strongly connected component of two or more vertices with no arc leaving it
    U        the undecided vertices, φ = 1; the rest are semi-decided: never sinks. The
             paper gives those φ = ¼, and another `Measure` another weight
    N⁺(v)    the out-neighbours of v
    R⁻(v)    the vertices that reach v in D − N⁺(v), v among them
    R(v)     N⁺(v) ∪ R⁻(v): what leaves D when v becomes a sink
    R⁺(v)    the undecided u with v ∈ R⁻(u)
    ψ(x)     φ(R(x)) + ¾·|R⁺(x) ∖ R(x)|: the drop in potential when x becomes a sink
    claimants of v    the undecided s with v ∈ R(s)
    S_x      the out-neighbours of x whose only undecided in-neighbour is x
    C_x      the union of R⁺(y) over y ∈ N⁺(x)
    B_x      R⁺(y) less every u whose out-neighbours include all those of another member
"""
