"""Each numbered claim of docs/bound.md, against brute force."""

import math
import random
import re
from collections import Counter
from itertools import combinations, permutations, product

import networkx as nx
import pytest

import kfvd
from kfvd.core.analysis import moon_moser
from kfvd.core.bitset import members, set_of
from kfvd.core.branching_number import branching_number
from kfvd.core.deadline import Deadline
from kfvd.core.instance import Instance
from kfvd.solvers.cheapest_cover import CheapestCover
from kfvd.solvers.clique_choice import CliqueChoice
from kfvd.solvers.covers import MinimalCovers
from kfvd.solvers.minimality import leaves_no_knot, sinks_of
from tests.solvers.small_digraphs import each_stock, known, solved, up_to_isomorphism
from tests.support import ROOT, triangles

BETA = branching_number((3, 3, 4))


def test_every_claim_has_a_test():
    stated = re.findall(r"^\*\*(\d+)\. ", (ROOT / "docs/bound.md").read_text("utf-8"), re.M)
    tested = {name.split("_")[1] for name in globals() if re.match(r"test_\d", name)}
    assert stated == sorted(tested, key=int)


def test_no_small_digraph_is_left_out():
    assert [len(list(up_to_isomorphism(n))) for n in range(5)] == [1, 1, 3, 16, 218]


def minimal_solutions(stock):
    return ((each.clashes, *pair) for each in known(stock) for pair in each.sinks.items())


def clash_free(clashes, among):
    picks = [0]
    for z in members(among):
        picks += [pick | 1 << z for pick in picks if not pick & clashes.neighbours(z)]
    return picks


def covers(clashes):
    return list(filter(clashes.is_cover, clash_free(clashes, clashes.graph.vertices)))


@each_stock
def test_1_the_sinks_determine_the_solution(stock):
    for clashes, solution, sinks in minimal_solutions(stock):
        assert clashes.solution(sinks) == solution


@each_stock
def test_2_nothing_that_could_reach_a_sink_is_deleted(stock):
    for clashes, solution, sinks in minimal_solutions(stock):
        assert not any(clashes.r_minus(z) & solution for z in members(sinks))


@each_stock
def test_3_no_two_sinks_clash(stock):
    for clashes, _, sinks in minimal_solutions(stock):
        assert clashes.is_clash_free(sinks)


@each_stock
def test_4_the_sinks_claim_every_vertex(stock):
    for clashes, _, sinks in minimal_solutions(stock):
        assert clashes.claimed(sinks) == clashes.graph.vertices


@each_stock
def test_5_there_are_at_most_g(stock):
    assert all(len(each.sinks) <= moon_moser(len(each.graph)) for each in known(stock))


@pytest.mark.parametrize("n", range(2, 11))
def test_5_triangles_and_two_cycles_have_g(n):
    pairs = [nx.DiGraph([(0, 1), (1, 0)])] * (-n % 3)
    graph = nx.disjoint_union_all([triangles((n - 2 * len(pairs)) // 3), *pairs])
    assert (len(graph), len(solved(graph).sinks)) == (n, moon_moser(n))


@each_stock
def test_6_whoever_deletes_a_vertex_clashes_with_whatever_it_reaches(stock):
    for graph, bits, clashes, _ in known(stock):
        for y, z in permutations(graph, 2):
            assert not bits.successors[y] & clashes.r_minus(z) or clashes.neighbours(y) >> z & 1


@each_stock
def test_7_a_cover_gives_a_solution_which_is_minimal_if_none_of_it_is_needless(stock):
    verdicts = set()
    for _, bits, clashes, sinks in known(stock):
        for cover in covers(clashes):
            solution = clashes.solution(cover)
            assert leaves_no_knot(bits, solution)
            assert sinks_of(bits, bits.vertices & ~solution) == cover
            assert (solution in sinks) == (not clashes.needless(cover))
            verdicts.add(solution in sinks)
    assert verdicts == {True, False}


@each_stock
def test_8_the_sinks_of_minimal_solutions_are_the_picks_that_serve_all(stock):
    for graph, bits, clashes, sinks in known(stock):
        served = [
            {z, *(v for v in graph if bits.successors[v] & clashes.r_minus(z))} for z in graph
        ]
        serving = {
            pick
            for pick in clash_free(clashes, bits.vertices)
            if {v for z in members(pick) for v in served[z]} == set(graph)
        }
        assert serving == set(sinks.values())


class CountingLeaves(MinimalCovers):
    leaves = 1

    def _fewest_servers(self, unserved, allowed):
        servers = super()._fewest_servers(unserved, allowed)
        self.leaves += max(0, servers.bit_count() - 1)
        return servers


@each_stock
def test_9_the_listing_gives_each_once_from_at_most_g_leaves(stock):
    for graph, bits, _, sinks in known(stock):
        search = CountingLeaves(bits, Deadline())
        assert sorted(search.solutions()) == sorted(sinks)
        assert len(sinks) <= search.leaves <= moon_moser(len(graph))
        assert sorted(map(set_of, kfvd.minimal_solutions(graph))) == sorted(sinks)


def by_fewest_claims(instance, seen):
    """The leaves' solutions that no tie for x can lose, and the most leaves that any ties give."""
    if instance not in seen:
        reduced = instance
        while idle := [
            v for v in members(reduced.alive) if not (reduced.n_minus(v) and reduced.n_plus(v))
        ]:
            v = idle[0]
            reduced = reduced.without(1 << v if reduced.n_plus(v) else reduced.r(v))
        claimants = {
            reduced.r_plus(v) | reduced.n_minus(v) & reduced.undecided
            for v in members(reduced.alive)
        }
        if fewest := min(map(int.bit_count, claimants), default=0):
            ties = [in_turn(reduced, x, seen) for x in claimants if x.bit_count() == fewest]
            seen[instance] = set.intersection(*(kept for kept, _ in ties)), max(n for _, n in ties)
        else:
            seen[instance] = {reduced.alive}, 1
    return seen[instance]


def in_turn(instance, claimants, seen):
    kept, leaves = set(), 0
    for z in members(claimants):
        child = instance.with_sink(z).with_non_sinks(claimants & (1 << z) - 1)
        below, more = by_fewest_claims(child, seen)
        kept, leaves = kept | {instance.n_plus(z) | rest for rest in below}, leaves + more
    return kept, leaves


@each_stock
def test_10_fewest_claims_loses_nothing(stock):
    for each in known(stock):
        assert by_fewest_claims(Instance.start(each.bits), {})[0] >= set(each.sinks)


@each_stock
def test_11_fewest_claims_has_at_most_g_leaves_below_any_node(stock):
    for each in known(stock):
        by_fewest_claims(Instance.start(each.bits), seen := {})
        for instance, (_, leaves) in seen.items():
            assert leaves <= moon_moser(instance.undecided.bit_count())


def test_11_no_even_split_passes_g():
    for d, n in combinations(range(60), 2):
        assert d * moon_moser(n - d) <= moon_moser(n)


def clash_tree(search, node):
    """Each node with its children, and none pruned."""
    sinks = search.branching(search._components(node.allowed))
    children = list(search._children(node, list(members(sinks))))
    yield node, children
    for child in children:
        yield from clash_tree(search, child)


def clash_trees(stock):
    for each in known(stock):
        search = CheapestCover(each.clashes, Deadline())
        yield each, search, list(clash_tree(search, search.root))


def completions(clashes, node):
    picks = clash_free(clashes, node.allowed)
    return [pick for pick in picks if not node.unclaimed & ~clashes.claimed(pick)]


@each_stock
def test_12_each_cover_is_below_exactly_one_leaf(stock):
    for (_, _, clashes, _), _, tree in clash_trees(stock):
        below = Counter(
            leaf.deleted | clashes.solution(pick)
            for leaf, children in tree
            if not children
            for pick in completions(clashes, leaf)
        )
        assert below == Counter(map(clashes.solution, covers(clashes)))


@each_stock
def test_13_no_branching_is_worse_than_3_3_4(stock):
    vectors = {
        tuple((node.allowed ^ child.allowed).bit_count() for child in children)
        for _, _, tree in clash_trees(stock)
        for node, children in tree
        if children
    }
    assert max(map(branching_number, vectors)) == pytest.approx(BETA)


def test_13_3_3_4_is_the_worst_of_its_kind():
    worst = max(branching_number((d,) * (d - 1) + (d + 1,)) for d in range(2, 40))
    assert worst == BETA < 1.3954


@each_stock
def test_14_a_leaf_is_a_choice_from_cliques_under_clauses(stock):
    clauses = 0
    for (graph, _, clashes, _), search, tree in clash_trees(stock):
        for leaf in (node for node, children in tree if not children):
            picks = completions(clashes, leaf)
            if not (outlook := search._outlook(leaf, math.inf)):
                assert not picks
                continue
            choice = search._leaf(leaf, outlook)
            assert sorted(allowed_picks(choice)) == sorted(picks)
            assert len(choice.clauses) <= len(graph) - leaf.allowed.bit_count()
            for pick in picks:
                size = (leaf.deleted | clashes.solution(pick)).bit_count()
                assert size == outlook.fixed + price_of(choice, pick)
            clauses += len(choice.clauses)
    assert clauses


def allowed_picks(choice):
    picks = map(set_of, product(*map(members, choice.cliques)))
    return [pick for pick in picks if all(clause & pick for clause in choice.clauses)]


def price_of(choice, pick):
    return sum(choice.prices[z] for z in members(pick))


@pytest.mark.parametrize("way", ["cheapest", "by_trying", "by_counting"])
def test_15_either_way_solves_a_leaf(way):
    for rng in map(random.Random, range(150)):
        cliques = [set_of(range(v, v + rng.randint(1, 3))) for v in range(0, 15, 3)]
        options = list(members(sum(cliques)))
        clauses = [set_of(rng.sample(options, 2)) for _ in range(rng.randint(0, 7))]
        choice = CliqueChoice(cliques, {z: rng.randint(0, 4) for z in options}, clauses, Deadline())
        picks = allowed_picks(choice)
        least = min((price_of(choice, pick) for pick in picks), default=99)
        assert getattr(choice, way)(least) is None
        if picks:
            pick = getattr(choice, way)(99)
            assert (pick in picks, price_of(choice, pick)) == (True, least)


@each_stock
def test_15_the_method_finds_the_optimum(stock):
    for graph, _, clashes, sinks in known(stock):
        optimum = min(map(int.bit_count, sinks))
        # Without the greedy start, which on small graphs is mostly the answer.
        reports = list(CheapestCover(clashes, Deadline()).below(len(graph) + 1))
        last = [found for found, _ in reports if found is not None][-1]
        assert last in sinks
        assert last.bit_count() == optimum == max(bound for _, bound in reports)
        solution = kfvd.solve(graph, "clashes")
        assert solution.size == solution.lower_bound == optimum


def test_15_the_base_of_the_total():
    shares = (t / 10**5 for t in range(10**5 + 1))
    assert 1.4258 < max(BETA**t * min(3 ** ((1 - t) / 3), 2**t) for t in shares) < 1.4259
