"""Thirty visitors on one local server: `python -m benchmarks.classroom`.

Each speaks Streamlit's protocol as the page would, since thirty browsers would themselves use up
the machine. Linux only, for the memory figures.
"""

import argparse
import asyncio
import base64
import itertools
import json
import random
import re
import statistics
import time
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import networkx as nx
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from benchmarks import families
from benchmarks.browser import KFVD_APP, Server, serving
from benchmarks.report import table
from kfvd.export.link import encode_graph

VISITORS = 30
_SECONDS = 18.0
_ROUNDS = 5


class Visitor:
    def __init__(self, socket: ClientConnection, name: str, query: str) -> None:
        self.socket, self.name, self.query = socket, name, query
        self.widget = self.fragment = self.subject = ""
        self.serial = 0

    async def ask(self, request: dict[str, Any] | None) -> Any:
        """With no request, loads the page."""
        message = BackMsg()
        message.rerun_script.query_string = self.query
        self.serial += 1
        if request:
            message.rerun_script.fragment_id = self.fragment
            state = message.rerun_script.widget_states.widgets.add(id=self.widget)
            stamped = {**request, "serial": str(self.serial), "subject": self.subject}
            stamped |= {"level": 1, "at": ":0"}
            state.json_value = json.dumps({"request": stamped})
        await self.socket.send(message.SerializeToString())
        reply = None
        while True:
            raw = await self.socket.recv(decode=False)
            assert set(re.findall(rb"guest\d+(?=v\d)", raw)) <= {self.name.encode()}
            received = ForwardMsg.FromString(raw)
            component = received.delta.new_element.bidi_component
            if component.json and (data := json.loads(component.json))["view"] == "player":
                self.widget, self.fragment = component.id, received.delta.fragment_id
                self.subject, reply = data["subject"], json.loads(data["reply"] or "null")
            finished = received.WhichOneof("type") == "script_finished"
            if finished and received.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                return reply


@cache
def query_of(number: int, hard: bool) -> str:
    graph = families.two_way(220, 12) if hard else families.k_out(10, 2, number)
    named = nx.relabel_nodes(graph, f"guest{number}v{{}}".format)
    return urlencode({"g": encode_graph(f"guest{number}", named)})


@cache
def costly_links() -> list[str]:
    """A seed of 900,000 digits, and a step deep in a 1,300-cycle under the adversary policy."""

    def at(policy: str, seed: str, path: list[int]) -> str:
        text = f'["{policy}",{seed},[],1,{json.dumps(path)},"branch",0]'
        return f"1.{base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip('=')}"

    cycle = encode_graph("cycle", nx.cycle_graph(1300, nx.DiGraph))
    return [
        urlencode({"sample": "square", "at": at("random", "7" * 900_000, [])}),
        urlencode({"g": cycle, "at": at("adversary", "0", [1] * 1200)}),
    ]


def connection(server: Server) -> connect:
    return connect(server.url.replace("http", "ws") + "/_stcore/stream", max_size=None, proxy=None)


async def visit(server: Server, number: int, hard: bool = False) -> list[float]:
    """A student jumps to a new step every second or two. The hard graph's page never pauses."""
    rng, waits = random.Random(number), []
    await asyncio.sleep(0 if hard else rng.uniform(0, 2))
    async with connection(server) as socket:
        visitor = Visitor(socket, f"guest{number}", query_of(number, hard))
        await visitor.ask(None)
        opening = await visitor.ask({"op": "open"})
        assert all(name.startswith(f"guest{number}v") for name in opening["scene"]["names"])
        end = time.monotonic() + _SECONDS
        while time.monotonic() < end:
            await asyncio.sleep(0 if hard else rng.uniform(1, 2))
            start = time.monotonic()
            step = rng.randint(0, opening["totals"]["lastStep"])
            reply = await visitor.ask({"op": "count"} if hard else {"op": "jump", "step": step})
            assert "error" not in reply
            waits.append(1000 * (time.monotonic() - start))
            if hard and visitor.serial % 10 == 0:
                await visitor.ask(None)  # keeps the solver going, as its toolbar's polling does
    return [] if hard else waits


async def replay(server: Server) -> list[float]:
    """Opens the costly links in a new tab each, one after the other, without pause."""
    end = time.monotonic() + _SECONDS + 2
    for query in itertools.cycle(costly_links()):
        async with connection(server) as socket:
            visitor = Visitor(socket, "replayer", query)
            await visitor.ask(None)
            assert (await visitor.ask({"op": "open"}))["frames"]
        if time.monotonic() > end:
            break
    return []


async def lesson(server: Server, disturbed: bool) -> list[float]:
    """The waits of the same 28 students, beside two more or beside two disturbers."""
    others = (
        (visit(server, 0, True), replay(server))
        if disturbed
        else (visit(server, 0), visit(server, 1))
    )
    waits = await asyncio.gather(*others, *(visit(server, n) for n in range(2, VISITORS)))
    return [wait for own in waits[2:] for wait in own]


def megabytes(pid: int, alone: bool = False) -> int:
    """Of a process and all its descendants. A page that they share is counted once."""
    with suppress(OSError, IndexError):  # a worker may end meanwhile
        own = int(
            re.findall(r"^Pss:\s*(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text(), re.M)[0]
        )
        lists = [] if alone else Path(f"/proc/{pid}/task").glob("*/children")
        return own // 1000 + sum(
            megabytes(int(c)) for path in lists for c in path.read_text().split()
        )
    return 0


def figures(waits: list[float]) -> tuple[float, float]:
    return statistics.median(waits), statistics.quantiles(waits, n=20)[-1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=_ROUNDS, help="pairs of classes")
    pooled: dict[bool, list[float]] = {False: [], True: []}
    titles, rows = {False: "quiet", True: "a hard graph and costly links"}, []
    with serving(*KFVD_APP) as server:
        asyncio.run(lesson(server, False))  # not counted: it loads the modules and the layouts
        for disturbed in [False, True] * parser.parse_args().rounds:
            waits = asyncio.run(lesson(server, disturbed))
            pooled[disturbed] += waits
            memory = megabytes(server.pid, alone=True), megabytes(server.pid)
            rows.append([titles[disturbed], *map(round, figures(waits)), *memory])
    table(
        ["Class, one after another", "Median ms", "95th percentile ms", "MB", "With workers"], rows
    )
    quiet, loud = figures(pooled[False]), figures(pooled[True])
    ratios = [f"{b / a:.2f}" for a, b in zip(quiet, loud, strict=True)]
    summary = [[titles[False], *map(round, quiet)], [titles[True], *map(round, loud)]]
    table(["All classes", "Median ms", "95th percentile ms"], [*summary, ["ratio", *ratios]])


if __name__ == "__main__":
    main()
