"""Fills the regions of site/index.html, and says which views stand in it."""

import html
from typing import Any, NamedTuple
from urllib.parse import urlencode

from kfvd.core.errors import InputError
from kfvd.core.knots import routes_to_sinks
from kfvd.formats.writing import WRITERS
from kfvd.markup import pasting, props, solutions, summary
from kfvd.markup.text import as_html, glossary_html, message_html, remark_html
from kfvd.pictures.visible_part import drawable
from kfvd.protocol.envelope import Placed
from kfvd.protocol.site import Screen
from kfvd.session import address
from kfvd.session.session import Session
from kfvd.site.controls import button, choice, option, previewed
from kfvd.site.own_rule import OwnRule
from kfvd.teaching.course.lessons import LESSONS, PRACTICE
from kfvd.teaching.exercises import MAX_SEED

_LAB = "The Lab is only in the installed app, since its searches need many cores and minutes."
_TOO_LARGE = "This graph is too large for the board. The installed app can edit it by name."


class PageState(NamedTuple):
    root: str
    library: str
    seed: str  # of the exercise that is offered
    page: str
    dialog: str = ""  # the one that is open, since only its content is worth drawing
    minimal: tuple[str, int] | None = None  # a document's id, and which of its solutions is shown
    notice: str = ""  # about the last download


def drawn(space: Session, choices: PageState, rule: OwnRule, samples: list[str]) -> Screen:
    page, fresh = choices.page, rule.document is space.document
    if page == "step":
        page = "preview" if space.preview else "board" if space.editing else page
    regions = {
        "menu": _menu(space, samples),
        "facts": summary.facts(space, page == "step" and space.document.exercise is not None),
        "remarks": _remarks(space, rule.said * (fresh and page == "step")),
        "typed": pasting.answer(space) if choices.dialog == "pasting" else "",
        "link": _link(space, choices.root) if choices.dialog == "sharing" else "",
        "formats": "".join(button(w.title, {"op": "save", "what": n}) for n, w in WRITERS.items()),
        "saved": choices.notice,
        "beside": "",
    }
    screen = Screen(page=page, regions=regions, views={})
    try:
        if page == "solutions":
            _solutions(screen, space, choices)
        elif page == "learn":
            _lesson(screen, space, choices)
        elif page == "rule":
            _outcome(screen, rule, fresh)
        elif page == "lab":
            regions["beside"] = message_html(_LAB)
        else:
            _stepper(screen, space)
    except InputError as error:
        regions["beside"] += message_html(str(error), "error")
    return screen


def _place(screen: Screen, view: str, subject: str, given: object, where: str = "view") -> None:
    screen["views"][where] = Placed(view=view, subject=subject, props=given, height=None)


def _still(screen: Screen, space: Session, look: dict[str, Any]) -> None:
    _place(
        screen, "picture", space.document.picture.id, props.still(space.document.picture, **look)
    )


def _menu(space: Session, samples: list[str]) -> str:
    current, own = space.document, space.document in space.own
    entries = [(document.title, False) for document in reversed(space.own)]
    return "".join(
        option(
            f"Sample: {title}" if sample else title,
            {"op": "show-graph", "title": title, "sample": sample},
            (title, sample) == (current.title, not own),
        )
        for title, sample in (*entries, *((name, True) for name in samples))
    )


def _remarks(space: Session, about_the_rule: str) -> str:
    if space.error:
        return message_html(space.error, "error")
    parts = [as_html(about_the_rule)] if about_the_rule else summary.remarks(space)
    return "".join(button(*p) if isinstance(p, summary.Offer) else remark_html(p) for p in parts)


def _copyable(link: str) -> str:
    field = f'<input type="text" readonly aria-label="The link" value="{html.escape(link)}">'
    return f'<p class="link">{field}<button type="button" data-copy>Copy</button></p>'


def _link(space: Session, root: str) -> str:
    if query := address.query_for(space.document, whole=True):
        return _copyable(f"{root}?{query}")
    return message_html("This is too large for a link. Download it, and send the file.")


def _stepper(screen: Screen, space: Session) -> None:
    document = space.document
    if space.preview:
        screen["regions"]["beside"] = previewed(space.preview)
    elif space.editing and drawable(document.graph):
        _place(screen, "editor", space.edit_history, {})
    elif space.editing:
        screen["regions"]["beside"] = message_html(_TOO_LARGE)
    elif isinstance(run := document.run, InputError):
        screen["regions"]["beside"] = message_html(str(run))
        _still(screen, space, {"knots": document.knots})
    else:
        _place(screen, "player", run.id, props.player(space))


def _solutions(screen: Screen, space: Session, choices: PageState) -> None:
    document = space.document
    listing = bool(choices.minimal)
    tabs = choice("Smallest", not listing, minimal=None)
    tabs += choice("All minimal", listing, minimal=(document.id, 0))
    look: dict[str, Any]
    if listing:
        markup, look = solutions.listing(space.catalogue), {"knots": document.knots}
    else:
        markup, look = solutions.smallest(document, space.optimum)
    if choices.minimal and (catalogue := space.catalogue.result):
        chosen = min(choices.minimal[1] * (choices.minimal[0] == document.id), catalogue.count - 1)
        first, deleted = chosen - chosen % solutions.PAGE, catalogue.solution(chosen)
        numbers = range(first, min(first + solutions.PAGE, catalogue.count))
        for n, solution in zip(numbers, catalogue.contrasted(numbers), strict=True):
            pick = choice(f"No. {n + 1:,}", n == chosen, minimal=(document.id, n))
            markup += f"<p>{pick} {solutions.entry(solution, document.costs)}</p>"
        turns = {"Earlier": first - solutions.PAGE, "Later": numbers.stop}
        moves = [
            button(label, {"op": "show", "choices": {"minimal": (document.id, n)}})
            for label, n in turns.items()
            if 0 <= n < catalogue.count
        ]
        leaf = button("Go to its leaf in the trace", {"op": "go-to-leaf", "deleted": deleted})
        markup += f"<p>{leaf} {' '.join(moves)}</p>"
        look = {"deleted": deleted, "routes": routes_to_sinks(document.graph, deleted)}
    screen["regions"]["beside"] = f'<p class="group">{tabs}</p>{markup}'
    _still(screen, space, look)


def _lesson(screen: Screen, space: Session, choices: PageState) -> None:
    course, prose = props.course(space.lesson), LESSONS[space.lesson].prose
    symbols = f"<details><summary>Symbols</summary>{glossary_html()}</details>"
    screen["idea"] = f"### {prose.headline}\n\n{prose.idea}\n\n{symbols}"
    _place(screen, "course", "course", course, "course")
    if space.lesson != PRACTICE:
        _place(screen, "lesson", f"lesson {space.lesson}", {**course, "library": choices.library})
        return
    start = button(
        "Start the exercise", {"op": "exercise", "seed": choices.seed}, 'class="primary"'
    )
    screen["regions"]["beside"] = f"""<p>{start}</p>
        <label>Each word or number here gives another graph <input type="text" id="seed"
        maxlength="{MAX_SEED}" value="{html.escape(choices.seed)}"></label>
        <p>This link gives a whole class the same exercise:</p>
        {_copyable(f"{choices.root}?{urlencode({'exercise': choices.seed.strip()})}")}"""


def _outcome(screen: Screen, rule: OwnRule, fresh: bool) -> None:
    markup = message_html(rule.error, "error") * bool(rule.error)
    markup += message_html(rule.said) * bool(rule.said)
    markup += f"<b>It printed</b><pre>{html.escape(rule.printed)}</pre>" * bool(rule.printed)
    screen["regions"]["beside"] = markup * fresh
    if fresh and rule.trees:
        _place(screen, "trees", f"press {rule.presses}", rule.trees)
