"""What the static site's page and its Web Worker tell each other, besides the views' requests."""

from typing import TypedDict

from kfvd.protocol.backup import Kept, Restore
from kfvd.protocol.envelope import Address, Placed


class Start(TypedDict):
    query: str
    page: str
    root: str  # the site's address
    library: str  # vis-network's
    readyMade: bool  # whether the page already shows the first sample
    stopped: bool  # whether the last worker was, so that its search is not begun again
    restore: Restore | None


class Screen(TypedDict, total=False):
    """The page is sent only what has changed."""

    page: str
    leaving: bool  # for the stepper, from another page
    regions: dict[str, str]  # HTML, by the id of its element
    views: dict[str, Placed]  # likewise
    idea: str  # a lesson's, in Markdown
    address: Address
    kept: Kept
    working: bool  # a job waits for its turn
