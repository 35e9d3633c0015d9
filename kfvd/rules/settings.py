"""What decides a run, besides the graph."""

from dataclasses import dataclass

from kfvd.core.algorithm import Algorithm
from kfvd.core.instance import Instance
from kfvd.core.policies import POLICIES, SEEDED, named_policy
from kfvd.core.search import Path, SearchTree
from kfvd.core.wording import count
from kfvd.rules.built_in import BUILT_IN


@dataclass(frozen=True)
class RunSettings:
    policy: str = "first"
    seed: int = 0
    choices: tuple[tuple[Path, int], ...] = ()
    algorithm: Algorithm = BUILT_IN["paper"]

    def tree(self, instance: Instance) -> SearchTree:
        policy = named_policy(self.policy, self.seed)
        return SearchTree(instance, self.algorithm, policy, dict(self.choices))

    @property
    def of_the_paper(self) -> "RunSettings":
        """The paper's algorithm under the same policy."""
        return RunSettings(self.policy, self.seed)

    def __str__(self) -> str:
        seed = f" {self.seed}" if self.policy == SEEDED else ""
        changes = f", {count(len(self.choices), 'what-if')}" if self.choices else ""
        policy = "" if self.policy == "first" else f", {POLICIES[self.policy]}{seed}"
        return self.algorithm.name + policy + changes
