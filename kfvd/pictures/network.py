"""What our pyvis networks share. pyvis is slow to import, so only building one does that."""

import json
from collections.abc import Sequence
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from kfvd.protocol.scene import BuiltNetwork

MOST_EDGES = 2_000  # where physics is down to about ten frames a second


def vis_network() -> Path:
    """The script that pyvis bundles."""
    return Path(str(distribution("pyvis").locate_file("pyvis/lib/vis-9.1.2/vis-network.min.js")))


def new_network() -> Any:
    from pyvis.network import Network

    return Network(directed=True)


def built(network: Any, names: Sequence[str]) -> BuiltNetwork:
    # Long names push harder. A larger `overlap` keeps some networks shaking.
    letters = sum(min(len(name), 20) for name in names) / max(len(names), 1)
    network.force_atlas_2based(
        -60 - 12 * letters, central_gravity=0.02, spring_length=80, overlap=0.25
    )
    network.options.physics.stabilization.iterations = 300
    network.options.interaction.hover = True
    network.options.edges.smooth.enabled = False
    nodes, edges, *_, options = network.get_network_data()
    return {"nodes": nodes, "edges": edges, "options": json.loads(options)}
