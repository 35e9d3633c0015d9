"""Thirty visitors on one local server: `python -m benchmarks.classroom`.

Each speaks Streamlit's protocol as the page would, since thirty browsers would themselves use up
the machine. Linux only, for the memory figures.
"""

import asyncio
import json
import random
import re
import statistics
import time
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
from kfvd.core.digraph import Graph
from kfvd.export.link import encode_graph

VISITORS = 30
_SECONDS = 18.0
_ROUNDS = 18  # fewer do not show where the memory levels off


class Visitor:
    def __init__(self, socket: ClientConnection, name: str, graph: Graph) -> None:
        self.socket, self.name = socket, name
        self.query = urlencode(
            {"g": encode_graph(name, nx.relabel_nodes(graph, f"{name}v{{}}".format))}
        )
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
            stamped = {"level": 1, **request, "serial": self.serial, "subject": self.subject}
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
                self.subject, reply = data["subject"], data["reply"]
            if received.WhichOneof("type") == "script_finished":
                return reply


async def visit(server: Server, number: int, hard: bool) -> list[float]:
    """A student jumps to a new step every second or two. The hard graph's page never pauses."""
    rng, waits = random.Random(number), []
    graph = families.two_way(220, 12) if hard else families.k_out(10, 2, number)
    await asyncio.sleep(0 if hard else rng.uniform(0, 2))
    address = server.url.replace("http", "ws") + "/_stcore/stream"
    async with connect(address, max_size=None, proxy=None) as socket:
        visitor = Visitor(socket, f"guest{number}", graph)
        await visitor.ask(None)
        opening = await visitor.ask({"op": "open"})
        assert all(name.startswith(f"guest{number}v") for name in opening["scene"]["names"])
        end = time.monotonic() + _SECONDS
        while time.monotonic() < end:
            await asyncio.sleep(0 if hard else rng.uniform(1, 2))
            start = time.monotonic()
            step = rng.randint(0, opening["totals"]["lastStep"])
            await visitor.ask({"op": "count"} if hard else {"op": "jump", "step": step})
            waits.append(1000 * (time.monotonic() - start))
            if hard and visitor.serial % 10 == 0:
                await visitor.ask(None)  # keeps the solver going, as its toolbar's polling does
    return [] if hard else waits


async def lesson(server: Server, with_hard: bool) -> list[float]:
    visits = (visit(server, number, with_hard and not number) for number in range(VISITORS))
    return [wait for waits in await asyncio.gather(*visits) for wait in waits]


def megabytes(server: Server) -> int:
    status = Path(f"/proc/{server.pid}/status").read_text()
    return int(re.findall(r"VmRSS:\s*(\d+)", status)[0]) // 1000


def main() -> None:
    rows = []
    with serving(*KFVD_APP) as server:
        for with_hard in [False, True] * _ROUNDS:
            waits = asyncio.run(lesson(server, with_hard))
            name = (
                f"{VISITORS - 1} students and a hard graph" if with_hard else f"{VISITORS} students"
            )
            p95 = statistics.quantiles(waits, n=20)[-1]
            rows.append([name, f"{statistics.median(waits):.0f}", f"{p95:.0f}", megabytes(server)])
    table(["Class, one after another", "Median ms", "95th percentile ms", "Server MB"], rows)


if __name__ == "__main__":
    main()
