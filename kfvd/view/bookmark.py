"""Where a visitor is in a run, in terms that outlast changes to the player."""

from dataclasses import dataclass, field

from kfvd.core.search import Path
from kfvd.debugging.debugger import Settings
from kfvd.tracing.beats import Level


@dataclass(frozen=True)
class Bookmark:
    settings: Settings = field(default_factory=Settings)
    level: Level = Level.DECISIONS
    path: Path = ()
    beat: str = "start"  # a kind of beat; any other word means the node's decision
    reductions_done: int = 0
