"""Holds a view's request against the protocol. Nothing reads one before that."""

from contextlib import suppress
from typing import Any, TypeVar

from msgspec import ValidationError, convert

from kfvd.core.errors import InputError
from kfvd.protocol.envelope import Envelope, Request, View

Enveloped = TypeVar("Enveloped", bound=Envelope)


def latest(kind: type[Enveloped], state: Any, subject: str) -> Enveloped | None:
    """The request in a component's state, if it is of this kind and about `subject`."""
    with suppress(ValidationError):
        request = convert(state.get("request") if hasattr(state, "get") else None, kind)
        return request if request["subject"] == subject else None
    return None


def checked(view: View[Request, Any], request: dict[str, Any]) -> Request:
    """Only the fields that the request's op declares."""
    if not isinstance(op := request.get("op"), str) or op not in view.exchanges:
        raise InputError("The page asked for something unknown. Reload it.")
    try:
        converted: Request = convert(request, view.exchanges[op][0])
    except ValidationError:
        raise InputError("That was not done: a value is malformed or out of range.") from None
    return converted
