"""One visitor's session, and the table of all that can be asked of it."""

import logging
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple, get_type_hints

from msgspec import ValidationError, convert

from kfvd.core.errors import InputError
from kfvd.protocol.envelope import Failure, Nothing
from kfvd.protocol.player import Opening
from kfvd.runs import playback
from kfvd.runs.debugging import debugger, landmarks, moves, pruning, side_by_side
from kfvd.runs.run import Run
from kfvd.session import actions, backup, board, opening
from kfvd.session.workspace import Workspace
from kfvd.teaching import quiz, scorecard

Reply = Mapping[str, Any]


class Handler(NamedTuple):
    act: Callable[[Workspace, Any], Reply]
    request: Any  # its type
    reply: Any


def _handler(act: Callable[[Workspace, Any], Reply], typed: object = None) -> Handler:
    types = get_type_hints(typed or act)
    return Handler(act, types["request"], types["return"])


def _of_run(act: Callable[[Run, Any], Reply], costly: bool = False) -> Handler:
    """It acts wherever the run is kept."""

    def send(space: Workspace, request: Reply) -> Reply:
        return space.run.call(partial(answered, act, request), costly)

    return _handler(send, act)


def answered(act: Callable[[Run, Any], Reply], request: Reply, run: Run) -> Reply:
    """Whatever comes of it, the player hears how far the run is counted."""
    try:
        if "at" in request:
            run.stand_at(request["at"], request["level"])
        reply = act(run, request)
    except InputError as error:
        reply = Failure(error=str(error))
    return {**reply, "totals": run.totals()}


def _open_player(space: Workspace, request: Nothing) -> Opening:
    run: Any = _of_run(playback.opening).act(space, request)
    return {**space.document.picture.opening(), **run}  # type: ignore[typeddict-item]


HANDLERS = {
    # Stepping
    "open": _handler(_open_player),
    "jump": _of_run(playback.jump),
    "extend": _of_run(playback.extend),
    "subtrees": _of_run(playback.subtrees),
    "row": _of_run(playback.row),
    "count": _of_run(playback.count),
    "rest": _of_run(playback.rest),
    "quiz": _of_run(quiz.pose),
    "mark": _of_run(quiz.mark),
    "scorecard": _of_run(scorecard.scorecard),
    # The debugger
    "move": _of_run(moves.move),
    "landmarks": _of_run(landmarks.landmarks),
    "go": _of_run(moves.go),
    "inspect": _of_run(debugger.inspect),
    "run": _of_run(moves.run_to, costly=True),
    "check": _of_run(debugger.check, costly=True),
    "choose": _of_run(debugger.choose, costly=True),
    "policy": _of_run(debugger.set_policy, costly=True),
    "compare": _of_run(side_by_side.compare, costly=True),
    "trees": _of_run(side_by_side.trees, costly=True),
    "beside-paper": _of_run(side_by_side.beside_paper, costly=True),
    "pruning": _of_run(pruning.cuts, costly=True),
    "save-instance": _handler(actions.save_instance),
    "open-instance": _handler(actions.open_instance),
    "algorithm": _handler(actions.set_algorithm),
    "swap": _handler(actions.swap),
    "open-node": _handler(actions.open_node),
    "go-to-leaf": _handler(actions.go_to_leaf),
    # Pictures
    "close-up": _handler(actions.close_up),
    "drag": _handler(actions.drag),
    "tidy": _handler(actions.tidy),
    "pick": _handler(actions.pick),
    "pick-sink": _handler(actions.pick_sink),
    # Getting a graph in
    "show-graph": _handler(actions.show_graph),
    "try-text": _handler(opening.try_text),
    "open-file": _handler(opening.open_file),
    "reread": _handler(opening.reread),
    "read-again": _handler(opening.read_again),
    "end-preview": _handler(opening.end_preview),
    "draw": _handler(board.draw),
    "edit": _handler(board.edit),
    "edit-by-name": _handler(board.edit_by_name),
    "mark-vertices": _handler(board.mark_vertices),
    "open-board": _handler(board.open_board),
    "save-board": _handler(board.save),
    "tidy-board": _handler(board.tidy),
    # The course
    "lesson": _handler(actions.open_lesson),
    "try": _handler(actions.try_task),
    "exercise": _handler(actions.open_exercise),
    # The tab's copy
    "wake": _handler(backup.wake),
    "restore": _handler(backup.restore),
}


class Session(Workspace):
    """A workspace that answers. A host carries the messages, and gives it an executor."""

    def answer(self, request: Mapping[str, Any]) -> Reply:
        """A request is held against its type first, so an undeclared field never arrives."""
        op = request.get("op")
        if not isinstance(op, str) or op not in HANDLERS:
            return Failure(error="The page asked for something unknown. Reload it.")
        try:
            with self.turn:
                return HANDLERS[op].act(self, convert(request, HANDLERS[op].request))
        except ValidationError:
            return Failure(error="That was not done: a value is malformed or out of range.")
        except InputError as error:
            return Failure(error=str(error))
        except (LookupError, TypeError, ValueError):
            # Well formed, but about a vertex or a question that is not there. Or our own fault.
            logging.getLogger(__name__).exception("The request %r failed", op)
            return Failure(
                error="That could not be done here. Reload the page if it happens again."
            )
