"""What the views are given when they are mounted."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from functools import cache

from kfvd.pictures.close_up import MOST_VERTICES
from kfvd.pictures.picture import Picture
from kfvd.protocol.course import Chapter, CourseProps
from kfvd.protocol.frames import Row
from kfvd.protocol.picture import PictureProps
from kfvd.protocol.player import Plain, PlayerProps, Welcome
from kfvd.rules.settings import RunSettings
from kfvd.runs.frames import states_from
from kfvd.samples import samples
from kfvd.session import algorithms
from kfvd.session.session import Session
from kfvd.session.workspace import DEFAULT_SAMPLE
from kfvd.teaching import welcome
from kfvd.teaching.course.lessons import LESSONS


def player(space: Session) -> PlayerProps:
    return PlayerProps(
        document=space.document.id,
        algorithms=list(algorithms.offered()),
        predict=space.document.exercise is not None,
        recorded=False,
        welcome=_welcome(space),
    )


def _welcome(space: Session) -> Welcome | None:
    if not (sample := space.document.sample) or sample.name != DEFAULT_SAMPLE:
        return None
    text, story = _first_words()
    return Welcome(
        text=text,
        story=story if space.run.bookmark.settings == RunSettings() else {},
        symbols=welcome.SYMBOLS,
        addressed=space.addressed,
    )


@cache
def _first_words() -> tuple[str, dict[str, Plain]]:
    graph = samples()[DEFAULT_SAMPLE].load()
    return welcome.what_is_stuck(graph), welcome.story(graph)


def course(current: int) -> CourseProps:
    chapters = [
        Chapter(number=n, name=own.prose.name, headline=own.prose.headline, tasks=[*own.tasks])
        for n, own in LESSONS.items()
    ]
    return CourseProps(lessons=chapters, current=current)


def still(
    picture: Picture,
    deleted: Collection[Hashable] = (),
    knots: Sequence[Sequence[Hashable]] = (),
    routes: Mapping[Hashable, Hashable] | None = None,
    clickable: bool = False,
    sets: Row | None = None,
    tags: Mapping[str, Sequence[Hashable]] | None = None,
    semi_decided: Collection[Hashable] = (),
) -> PictureProps:
    """`routes` gives each survivor's next vertex towards a sink, as `routes_to_sinks` does."""
    index = {v: i for i, v in enumerate(picture.visible)}
    routes = routes or {}
    sinks = [v for v, onward in routes.items() if onward == v]
    stuck = index.keys() - routes.keys()
    about = next((vertices for vertices in (*knots, deleted) if vertices), ())
    return PictureProps(
        opening=picture.opening(),
        about=[index[v] for v in about if v in index][:MOST_VERTICES],
        states=states_from(index, deleted, sinks, stuck, stuck.intersection(semi_decided)),
        knots=[[index[v] for v in knot] for knot in knots if knot[0] in index],
        next=[index.get(routes[v]) if routes.get(v, v) != v else None for v in index],
        clickable=clickable,
        sets=sets,
        tags={tag: [index[v] for v in tagged] for tag, tagged in (tags or {}).items()},
    )
