"""Holds a text against phrases that it must contain exactly when they are true."""

from collections import defaultdict

from kfvd.core.wording import listed

FADED = "Faded arcs are gone"


def named(vertices):
    return listed([f"@{v}" for v in sorted(vertices)])


def braced(vertices, most=8):
    shown = [f"@{v}" for v in sorted(vertices)]
    shown[most:] = [f"{len(shown) - most} more"] * (len(shown) > most)
    return "{" + ", ".join(shown) + "}" if vertices else "∅"


def subject(vertices, one="is", many="are"):
    return f"{named(vertices)} {one if len(vertices) == 1 else many}"


class Claims:
    """As a context, it fails if some phrase was never due, which would leave it untested."""

    def __init__(self):
        self.text = ""
        self._was_due = defaultdict(bool)

    def __call__(self, phrase, *values, when=True):
        self._was_due[phrase] |= bool(when)
        if when:
            told = phrase.format(*values)
            assert told in self.text, f"{told!r} is missing from {self.text!r}"
        else:
            assert max(phrase.split("{}"), key=len) not in self.text, f"untrue: {self.text!r}"

    def __enter__(self):
        return self

    def __exit__(self, error, *_):
        never = [phrase for phrase, due in self._was_due.items() if not due]
        assert error or not never, f"no graph called for {never}"
