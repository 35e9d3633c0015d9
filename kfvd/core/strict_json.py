"""JSON that any parser accepts. Python's own writes `Infinity` and `NaN`, which are not JSON."""

import json
from typing import Any


def strict_json(value: object, **options: Any) -> str:
    """A number that is not finite becomes null. A branching number is infinite at a drop of 0.

    >>> strict_json({"numbers": (1.5, float("inf"), float("nan")), "name": "NaN"})
    '{"numbers": [1.5, null, null], "name": "NaN"}'
    """
    try:
        return json.dumps(value, allow_nan=False, **options)
    except ValueError:
        finite = json.loads(json.dumps(value), parse_constant=lambda _: None)
        return json.dumps(finite, **options)
