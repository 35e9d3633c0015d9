"""Mounts the player for a document."""

from collections.abc import Callable
from functools import partial

from kfvd.core.errors import InputError
from kfvd.core.schema import Json
from kfvd.formats.structured import node_link
from kfvd.ui import assets, navigation
from kfvd.ui.downloads import file_stem
from kfvd.ui.workspace import Document, workspace
from kfvd.view.hosted_run import HostedRun
from kfvd.view.run import Run


def mount(
    document: Document,
    run: HostedRun,
    key: str,
    address: Callable[[], Json] | None = None,
    height: int | None = None,
) -> None:
    def answer(request: Json) -> Json:
        if request["op"] not in ("save-instance", "open-instance"):
            return run.answer(request)
        node = request["at"].partition(":")[0].replace("end", "") or "root"
        try:
            graph = run.call(partial(Run.instance_at, key=request["at"]))
        except InputError as error:
            return run.failure(error)
        part = Document(
            f"node {node} of {document.title}", run.stage.with_positions(graph), drawn=True
        )
        if request["op"] == "open-instance":
            workspace().open(part)
            navigation.to_stepper()
        saved = {"name": f"{file_stem(part)}.json", "text": node_link.write(part.graph)}
        return run.answer({**request, "op": "rest"}) | saved

    assets.mount(
        "player",
        key,
        document.id,
        answer,
        address,
        height=height,
        predict=document.exercise is not None,
    )
