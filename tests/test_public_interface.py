import doctest
import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest

import kfvd

FUNCTIONS = [name for name in kfvd.__all__ if inspect.isfunction(getattr(kfvd, name))]


def test_importing_kfvd_and_tracing_load_neither_numpy_nor_a_reader():
    program = "import sys, kfvd; kfvd.trace, kfvd.rule, kfvd.knots; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {"numpy", "streamlit", "kfvd.formats"}.isdisjoint(loaded)


@pytest.mark.parametrize("name", [*FUNCTIONS, "Algorithm", "Measure"])
def test_a_public_function_documents_its_parameters_and_its_example_runs(name):
    function = getattr(kfvd, name)
    for parameter in inspect.signature(function).parameters:
        assert f"\n    {parameter} : " in re.sub(r"\n *", "\n    ", function.__doc__)
    assert "References" in function.__doc__
    example = doctest.DocTestParser().get_doctest(function.__doc__, {}, name, None, 0)
    failed, tried = doctest.DocTestRunner().run(example)
    assert tried
    assert not failed


def test_only_the_rules_and_the_lessons_name_a_subroutine():
    package = Path(kfvd.__file__).parent
    naming = {
        path.relative_to(package).parts[:2]
        for path in package.rglob("*.py")
        if re.search(r"""["']S[1-4]["']""", path.read_text("utf-8"))
    }
    assert {parts for parts in naming if parts[0] != "rules"} <= {("teaching", "course")}
