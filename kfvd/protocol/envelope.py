"""What every view has in common."""

from dataclasses import dataclass
from typing import Any, Generic, TypedDict, TypeVar, get_args, get_type_hints, is_typeddict

from kfvd.core.lazy import lazy
from kfvd.protocol.fields import Word

Request = TypeVar("Request")
Props = TypeVar("Props")


class Envelope(TypedDict):
    serial: Word
    subject: Word


class Nothing(TypedDict):
    pass


class Failure(TypedDict):
    """May take the place of any reply."""

    error: str


class Address(TypedDict):
    query: str
    place: str
    workspace: str


class Mounting(TypedDict):
    assets: str
    sheets: list[str]
    view: str
    subject: str
    height: int | None
    props: object
    serial: str | None
    reply: str | None  # as text, which Streamlit need not walk, nor the garbage collector
    address: Address | None


@dataclass
class View(Generic[Request, Props]):
    name: str
    requests: object  # their union
    props: type[Props]

    @lazy
    def exchanges(self) -> dict[str, tuple[Any, Any]]:
        """For each op, the type of its request and of its reply."""
        found = {}
        for request in [self.requests] if is_typeddict(self.requests) else get_args(self.requests):
            op, reply = get_args(get_type_hints(request, include_extras=True)["op"])
            found[get_args(op)[0]] = request, reply
        return found
