"""`kfvd.rule`: a rule made of a user's function, whose faults are put in one line."""

from __future__ import annotations

import re
import sys
import traceback
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from types import FrameType

from kfvd.core.bitset import set_of
from kfvd.core.deadline import OutOfTime
from kfvd.core.errors import InputError, RuleError
from kfvd.core.instance import Instance
from kfvd.core.phrases import as_text, claim, verb
from kfvd.core.rule import NO_VERTEX, Branching, BranchingRule, Case, Line, Rule, Statement
from kfvd.core.wording import printable, quoted
from kfvd.rules.named_instance import NamedInstance, case_of

Children = Callable[[NamedInstance], Iterable[NamedInstance] | None]

_CASES_NARRATED = 4
_LONGEST_ERROR = 200


def rule(description: str) -> Callable[[Children], Rule]:
    """Make a rule of a function, to be listed in an `Algorithm`.

    The function is given the instance `d` at a node. It returns the node's children, or None if
    the rule does not apply. An empty list is a dead end. Its result must depend on `d` alone.

    `d` has `graph` and `undecided`; `n_plus`, `r_minus`, `r`, `r_plus`, `claimants` and `psi`,
    each of a vertex; and `with_sink` and `with_non_sinks`, which make a child and can be chained.

    Parameters
    ----------
    description : str
        One sentence, for the pseudocode and the narration.

    Returns
    -------
    decorator

    Examples
    --------
    >>> import kfvd, networkx as nx
    >>> @kfvd.rule("The first undecided vertex is a sink, or is not")
    ... def either(d):
    ...     x = d.undecided[0]
    ...     return [d.with_sink(x), d.with_non_sinks([x])]
    >>> algorithm = kfvd.Algorithm([*kfvd.PAPER.reductions, either])
    >>> steps = kfvd.trace(nx.DiGraph([("a", "b"), ("b", "a")]), algorithm=algorithm)
    >>> [step.deleted for step in steps if step.kind == "leaf"]
    [('b',), ('a',), ('a', 'b')]

    References
    ----------
    Ajaykrishnan, Maity, Sahu and Saurabh, arXiv:2303.10866, Section 2, defines the sets.
    """
    if not isinstance(description, str):
        raise InputError('say what the rule does, as in @kfvd.rule("x is a sink, or is not")')
    return lambda function: FunctionRule(function, description)


class FunctionRule(BranchingRule):
    def __init__(self, function: Children, description: str, suffix: str = "") -> None:
        self.function, self._description = function, description
        code = getattr(function, "__code__", None)
        self._file = str(code.co_filename) if code else ""
        self._start = (
            f"{Path(self._file).name}, line {code.co_firstlineno}" if code else "no source"
        )
        name = printable(getattr(function, "__name__", "rule")).strip("<>")
        initials = "".join(word[0] for word in re.findall(r"[^\W\d_]+|\d", name)).upper() or "R"
        self._tag = initials[: 3 - len(suffix)] + suffix
        self.name = f"{name}_{suffix}" if suffix else name
        sentence = " ".join(description.split())
        self.lines = (Line(self.tag, 0, self.tag, f"{self.name}: {sentence}"),)
        self._opening = as_text(f"{self.name}: {sentence.rstrip('.') or 'it applies'}.")

    @property
    def tag(self) -> str:
        return self._tag

    def renamed(self, number: int) -> Rule:
        return FunctionRule(self.function, self._description, str(number))

    def __call__(self, d: NamedInstance) -> Iterable[NamedInstance] | None:
        """So that one rule can be written in terms of another."""
        return self.function(d)

    def branchings(self, instance: Instance, x: int) -> Iterator[Branching]:
        # One node may ask several times, and the user's function should run once.
        memo, key = instance.graph.memos["rules"], (self, instance[1:])
        cases = memo[key] if key in memo else memo.keep(key, self._cases(instance), most=16)
        if cases is not None:
            yield Branching(self, cases[0].vertex if cases else NO_VERTEX, cases)

    def _cases(self, instance: Instance) -> tuple[Case, ...] | None:
        instance.graph.deadline.check()
        try:
            children: object = self.function(NamedInstance(instance))
            if isinstance(children, Iterator):
                children = list(children)
        except (OutOfTime, MemoryError):
            raise
        except (Exception, SystemExit) as error:
            detail = f"{described(error)} ({line_in(self._file, error) or self._start})"
            raise RuleError(f"The rule {quoted(self.name)} failed", detail) from error
        if children is None:
            return None
        if not isinstance(children, list | tuple):
            what = "one child" if isinstance(children, NamedInstance) else _kind_of(children)
            raise self._fault(instance, f"returned {what}", "return a list of children, or None")
        return tuple(self._case(instance, child) for child in children)

    def _case(self, instance: Instance, child: object) -> Case:
        advice = "make each child with d.with_sink or d.with_non_sinks"
        if not isinstance(child, NamedInstance):
            raise self._fault(instance, f"returned a list with {_kind_of(child)} in it", advice)
        if not (case := case_of(child, instance)):
            raise self._fault(instance, "returned a child of another node", advice)
        if not case.decided:
            advice = "each child must make a sink, or rule out an undecided vertex"
            raise self._fault(instance, "made no progress", advice)
        return case

    def _fault(self, instance: Instance, fault: str, advice: str) -> RuleError:
        return RuleError(
            f"The rule {quoted(self.name)} {fault}", f"{advice} ({self.location(instance)})"
        )

    def location(self, instance: Instance) -> str:
        """Runs the function again, to see from which line it returns."""
        code, lines = getattr(self.function, "__code__", None), []

        def watch(frame: FrameType, event: str, _: object) -> None:
            if event == "return" and frame.f_code is code:
                lines.append(frame.f_lineno)

        previous = sys.getprofile()
        sys.setprofile(watch)
        with suppress(Exception):
            self.function(NamedInstance(instance))
        sys.setprofile(previous)
        return f"{Path(self._file).name}, line {lines[-1]}" if lines else self._start

    def narrate(self, instance: Instance, branching: Branching) -> Statement:
        cases, x = branching.cases, branching.x
        if not cases:
            text = (
                f"{self._opening} That leaves no case to try, so this is a dead end: "
                f"{verb(instance.alive, 'is', 'are')} left, and deleted."
            )
            return Statement(text, {self.tag: instance.alive})
        claims = [claim(case) for case in cases[:_CASES_NARRATED]]
        claims += [f"and {len(cases) - _CASES_NARRATED:,} more"] * (len(cases) > _CASES_NARRATED)
        counted = "one case" if len(cases) == 1 else f"{len(cases):,} cases"
        text = f"{self._opening} That makes {counted}: {'; '.join(claims)}."
        tried = set_of(case.vertex for case in cases)
        return Statement(text, {"x" if tried == 1 << x else "tried": tried}, focus=(instance, x))


def _kind_of(value: object) -> str:
    return "None" if value is None else f"a value of type {quoted(type(value).__name__)}"


def described(error: BaseException) -> str:
    """An exception in a user's file, in one line."""
    text = printable(str(error.msg if isinstance(error, SyntaxError) else error))
    text = text if len(text) <= _LONGEST_ERROR else f"{text[:_LONGEST_ERROR]}…"
    if isinstance(error, InputError):
        return text
    return f"{type(error).__name__}: {text}" if text else type(error).__name__


def line_in(file: str, error: BaseException) -> str:
    """The last line of this file that the exception passed through, if any."""
    stack = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in stack if frame.filename == file]
    if isinstance(error, SyntaxError) and error.filename == file:
        lines.append(error.lineno)
    if isinstance(error, RecursionError):  # where the room ran out is chance: blame the call
        lines.sort(key=Counter(lines).__getitem__)
    return f"{printable(Path(file).name)}, line {lines[-1]}" if lines and lines[-1] else ""
