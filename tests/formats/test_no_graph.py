import random

import pytest

from tests.formats.reading import refusal

NOUNS = ["server", "queue", "report", "team", "disk", "invoice", "backup", "customer", "window"]
VERBS = ["stopped", "checked", "replaced", "ignored", "needs", "copied", "opens"]


def sentence(rng):
    a, b, c = rng.sample(NOUNS, 3)
    joint = rng.choice([", and then it", " but we", " because the other one", "; later they"])
    return f"The {a} {rng.choice(VERBS)} the {b}{joint} {rng.choice(VERBS)} this {c}."


def prose(rng):
    return [sentence(rng)]


def wrapped_prose(rng):
    words = f"{sentence(rng)} {sentence(rng)}".split()
    return [" ".join(words[i : i + 8]) for i in range(0, len(words), 8)]


def log(rng):
    time, noun = f"{rng.randrange(24):02}:{rng.randrange(60):02}:07", rng.choice(NOUNS)
    level = rng.choice(["INFO", "WARN"])
    return [f"2025-04-09 {time} {level} {noun} {rng.choice(VERBS)} in {rng.randrange(900)} ms"]


def access_log(rng):
    when = f"[09/Apr/2025:10:{rng.randrange(60):02}:07 +0000]"
    return [f'192.0.2.{rng.randrange(9)} - - {when} "GET /{rng.choice(NOUNS)} HTTP/1.1" 200 512']


def python(rng):
    a, b, c = rng.sample(NOUNS, 3)
    return [f"def {a}({b}) -> int:", f"    {c} = {b} + 1", f"    return {c}", ""]


def c(rng):
    a, b = rng.sample(NOUNS, 2)
    return [f"if ({a} != NULL) {{", f"    {a}->{b} = {a}->next;", "}"]


def sql(rng):
    a, b = rng.sample(NOUNS, 2)
    return [f"SELECT id, {a}", f"FROM {b}", f"WHERE {a} = {rng.randrange(9)};"]


def settings(rng):
    return [f"{rng.choice(NOUNS)}_{rng.choice(VERBS)} = {rng.randrange(900)}"]


@pytest.mark.parametrize("kind", [prose, wrapped_prose, log, access_log, python, c, sql, settings])
def test_text_that_is_no_graph_is_refused(kind):
    for seed in range(25):
        rng = random.Random(seed)
        lines = [line for _ in range(1 + seed) for line in kind(rng)]
        assert refusal("\n".join(lines)), lines
