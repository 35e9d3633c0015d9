"""What `kfvd lab scan --vertices N --json` gave for each size that has been run."""

import json
from functools import cache
from pathlib import Path

from kfvd.lab.scanning.maxima import Maximum


@cache
def exhaustive_results() -> dict[int, Maximum]:
    lines = Path(__file__).with_name("results.jsonl").read_text("utf-8").splitlines()
    entries = (entry for line in lines for entry in json.loads(line)["maxima"])
    return {entry["vertices"]: Maximum.from_json(entry) for entry in entries}
