"""Mounts the player for a document, and answers what its run cannot."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import streamlit as st

from kfvd.formats.structured import node_link
from kfvd.protocol.debugger import File, PageRequest
from kfvd.protocol.envelope import Address
from kfvd.protocol.playback import Counted
from kfvd.protocol.player import PLAYER, Plain, PlayerProps, PlayerRequest, Welcome
from kfvd.rules.settings import RunSettings
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.run import Run
from kfvd.samples import samples
from kfvd.session.hosted_run import HostedRun
from kfvd.teaching import welcome
from kfvd.ui import algorithms, assets, navigation
from kfvd.ui.downloads import file_stem
from kfvd.ui.workspace import DEFAULT_SAMPLE, Document, workspace


def mount(
    document: Document,
    run: HostedRun,
    key: str,
    address: Callable[[], Address] | None = None,
    height: int | None = None,
) -> None:
    def answer(request: PlayerRequest) -> Counted:
        match request["op"]:
            case "save-instance" | "open-instance" | "algorithm" | "swap":
                return run.counted(_answer(document, run, request))
            case _:
                return run.answer(request)

    props = PlayerProps(
        document=document.id,
        algorithms=list(algorithms.offered()),
        predict=document.exercise is not None,
        recorded=False,
        welcome=None if height else _welcome(document, run),
    )
    assets.mount(
        PLAYER, key, run.id, answer, props, height=height, address=address, failure=run.failure
    )


def _welcome(document: Document, run: HostedRun) -> Welcome | None:
    if not document.sample or document.sample.name != DEFAULT_SAMPLE:
        return None
    text, story = _first_words()
    return Welcome(
        text=text,
        story=story if run.bookmark.settings == RunSettings() else {},
        symbols=welcome.SYMBOLS,
        addressed=workspace().addressed,
    )


@cache
def _first_words() -> tuple[str, dict[str, Plain]]:
    graph = samples()[DEFAULT_SAMPLE].load()
    return welcome.what_is_stuck(graph), welcome.story(graph)


def _answer(document: Document, run: HostedRun, request: PageRequest) -> File:
    here = run.bookmark
    settings, kept = here.settings, here.kept or here.settings
    if request["op"] != "save-instance":
        match request["op"]:
            case "algorithm":
                chosen = algorithms.offered()[request["name"]]
                other = replace(settings, algorithm=chosen, choices=())
                document.restart(Bookmark(other, here.level, kept=kept))
            case "swap":
                path = tuple(request["path"])
                document.restart(Bookmark(kept, here.level, path, "decision", kept=settings))
            case "open-instance":
                workspace().open(_instance(document, run, request["at"]))
                navigation.to_stepper()
        st.rerun()
    part = _instance(document, run, request["at"])
    return File(name=f"{file_stem(part)}.json", text=node_link.write(part.graph))


def _instance(document: Document, run: HostedRun, key: str) -> Document:
    node = key.partition(":")[0].replace("end", "") or "root"
    graph = run.stage.with_positions(run.call(partial(Run.instance_at, key=key)))
    return Document(f"node {node} of {document.title}", graph, bookmark=document.top, drawn=True)
