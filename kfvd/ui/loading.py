"""Puts a loading sign into Streamlit's HTML, which is all that a browser has at first.

`static/streamlit.js` takes it away when the first page's views are ready.
"""

from pathlib import Path

from starlette.datastructures import Headers, MutableHeaders
from starlette.middleware import Middleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_ROOT = b'<div id="root"></div>'
_SIGN = Path(__file__).with_name("loading.html").read_bytes()
# With these, the page would come packed, or from a cache that has it without the sign.
_WITHHELD = (b"accept-encoding", b"if-none-match", b"if-modified-since")


def _is_page(scope: Scope) -> bool:
    """As opposed to a file, such as an exported page on its way to the visitor's disk."""
    return (
        scope["type"] == "http"
        and "text/html" in Headers(scope=scope).get("accept", "")
        and "." not in scope["path"].rpartition("/")[2]
    )


def _with_sign(app: ASGIApp) -> ASGIApp:
    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_sign(message: Message) -> None:
            if message["type"] == "http.response.start":
                del MutableHeaders(scope=message)["content-length"]
            elif "body" in message:
                message["body"] = message["body"].replace(_ROOT, _ROOT + _SIGN)
            await send(message)

        if _is_page(scope):
            headers = [header for header in scope["headers"] if header[0] not in _WITHHELD]
            await app({**scope, "headers": headers}, receive, send_with_sign)
        else:
            await app(scope, receive, send)

    return serve


LOADING_SIGN = Middleware(_with_sign)
