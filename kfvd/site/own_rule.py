"""The rule that a visitor writes in the page. Only its three buttons lead here."""

import re
import sys
import traceback
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO
from pathlib import Path
from tempfile import gettempdir
from types import CodeType, FrameType

from kfvd.core.algorithm import Algorithm
from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.export.link import decode_bookmark
from kfvd.lab.families import digraph
from kfvd.lab.objectives import arcs_of
from kfvd.lab.refuting.search import DEFAULT_VERTICES, Refutation
from kfvd.lab.refuting.verdict import Claim, Fault, Loss
from kfvd.protocol.tree import TwoTrees
from kfvd.rules.algorithm_file import load
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.paper import PAPER
from kfvd.rules.settings import RunSettings
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.debugging.side_by_side import trees_of
from kfvd.runs.run import Run
from kfvd.session import algorithms
from kfvd.session.document import Document
from kfvd.session.session import Session

NAME = "mine.py"
_CALL_SECONDS, _TRIAL_SECONDS, _COMPARING_SECONDS, _REFUTING_SECONDS = 2, 1, 4, 8
_LAST_PRINTED = 2_000  # characters


class OwnRule:
    """What came of the last button. It holds while its `document` is on screen."""

    def __init__(self, session: Session, at: str) -> None:
        self.session, self.document = session, session.document
        self.said = self.error = self.printed = ""
        self.presses = 0
        self.trees: TwoTrees | None = None
        self._resumed = session.document, at if _needs_the_rule(at) else ""
        if self._resumed[1]:
            session.error = ""
            self.said = (
                f"This run needs the rule in {quoted(NAME)}, and no code runs until you ask. "
                "Press Run, under Write a rule, to go to its step."
            )

    def press(self, button: str, text: str) -> int:
        """The line at fault, or 0."""
        self.said, self.error, self.trees = "", "", None
        self.presses += 1
        (path := Path(gettempdir(), NAME)).write_bytes(text.encode(errors="replace"))
        act = {"Run": self._run, "Compare": self._compare, "Refute": self._refute}[button]
        with redirect_stdout(printed := _Tail()), redirect_stderr(printed):
            try:
                algorithms.start_with(algorithm := load(path))
                act(algorithm)
            except InputError as error:
                self.error = str(error)
        self.document, self.printed = self.session.document, printed.text
        if self.printed and self.session.leaving:
            self.said += " What the rule printed is beside its editor."
        return int([0, *re.findall(rf"{NAME}, line (\d+)\)", self.error)][-1])

    def _run(self, algorithm: Algorithm) -> None:
        """A fault that shows at once is best met in the editor."""
        document, place = self.session.document, Bookmark.top(algorithm)
        Run(document.picture, place).timeline.counter.advance(Deadline(_TRIAL_SECONDS))
        if self._resumed[1] and self._resumed[0] is document:
            place = decode_bookmark(self._resumed[1], algorithms.offered())
        self._resumed = document, ""
        document.restart(place)
        self.session.step_through(document)

    def _compare(self, algorithm: Algorithm) -> None:
        run = Run(self.session.document.picture)  # which refuses a graph that is too large
        runs = self.session.compared = RunSettings(), RunSettings(algorithm=algorithm)
        self.trees = trees_of(run.picture.visible, runs, Deadline(_COMPARING_SECONDS))

    def _refute(self, algorithm: Algorithm) -> None:
        claim, name = Claim(algorithm), quoted(algorithm.name)
        outcome = Refutation(claim, DEFAULT_VERTICES).run(Deadline(_REFUTING_SECONDS))
        if isinstance(found := outcome.finding, Fault):
            raise found.error
        self.said = f"Searched {name} for a lost minimal solution. {outcome}"
        if isinstance(found, Loss):
            self.said = f"{name} {found.headline}. {found}"
            graph = digraph(len(found.successors), arcs_of(found.successors))
            self.session.step_through(
                Document.at_node(
                    "counterexample", graph, found.path, claim.settings, found.solution
                )
            )


def _needs_the_rule(at: str) -> bool:
    marker = Algorithm(PAPER.rules)
    try:
        return decode_bookmark(at, {**BUILT_IN, NAME: marker}).settings.algorithm is marker
    except InputError:
        return False


class _Tail(StringIO):
    text = ""

    def write(self, text: str) -> int:
        self.text = (self.text + text)[-_LAST_PRINTED:]
        return len(text)


def stop_endless_loops() -> None:
    """At their own line. What never comes back to Python is left to the page to end."""
    monitoring = getattr(sys, "monitoring")  # noqa: B009 (Python 3.12 has it)
    call: FrameType | None = None
    next_look = deadline = Deadline(0)

    def watch(code: CodeType, *_: object) -> object:
        nonlocal call, next_look, deadline
        if not code.co_filename.endswith(f"/{NAME}"):
            return monitoring.DISABLE
        if next_look.passed:
            frames = (frame for frame, _ in traceback.walk_stack(sys._getframe()))
            outermost = [f for f in frames if f.f_code.co_filename == code.co_filename][-1]
            if outermost is not call:
                call, deadline = outermost, Deadline(_CALL_SECONDS)
            elif deadline.passed:
                raise InputError(f"it was stopped after {_CALL_SECONDS} seconds, as if endless")
            next_look = Deadline(0.05)
        return None

    monitoring.use_tool_id(monitoring.DEBUGGER_ID, "kfvd")
    for event in (events := monitoring.events).JUMP, events.PY_START:
        monitoring.register_callback(monitoring.DEBUGGER_ID, event, watch)
    monitoring.set_events(monitoring.DEBUGGER_ID, events.JUMP | events.PY_START)
