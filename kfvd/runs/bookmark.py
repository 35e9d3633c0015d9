"""Where a visitor is in a run, in terms that outlast changes to the player."""

from dataclasses import dataclass, field

from kfvd.core.algorithm import Algorithm
from kfvd.core.search import Path
from kfvd.rules.settings import RunSettings
from kfvd.runs.beats import Level


@dataclass(frozen=True)
class Bookmark:
    settings: RunSettings = field(default_factory=RunSettings)
    level: Level = Level.DECISIONS
    path: Path = ()
    beat: str = "start"  # a kind of beat; any other word means the node's decision
    reductions_done: int = 0
    # No link holds these two.
    kept: RunSettings | None = field(default=None, compare=False)  # the run to compare with
    lost: tuple[int, ...] | None = field(default=None, compare=False)  # a solution, at this node

    @classmethod
    def top(cls, algorithm: Algorithm) -> "Bookmark":
        return cls(RunSettings(algorithm=algorithm))
