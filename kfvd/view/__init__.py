"""The player and what it needs from Python, for the app and for exported pages alike."""

from pathlib import Path

import pyvis

STATIC = Path(__file__).parent / "static"
VIS = Path(pyvis.__file__).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"
