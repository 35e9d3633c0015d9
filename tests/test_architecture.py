import ast
import re
from collections import Counter

from tests.support import ROOT

PACKAGE = ROOT / "kfvd"
MODULES = {path: ast.parse(path.read_text("utf-8")) for path in PACKAGE.rglob("*.py")}
# The manual's own list, from the top down.
LAYERS = re.findall(r"^\| `kfvd/(\w+)", (ROOT / "docs/development.md").read_text("utf-8"), re.M)


def imported(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{name.name}" for name in node.names)
        elif isinstance(node, ast.Import):
            yield from (name.name for name in node.names)


def layer_of(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


def test_imports_point_down_the_manuals_list():
    inner = {path: tree for path, tree in MODULES.items() if not layer_of(path).startswith("__")}
    assert {layer_of(path) for path in inner} == set(LAYERS) - {"static"}
    for path, tree in inner.items():
        allowed = {f"kfvd.{layer}" for layer in LAYERS[LAYERS.index(layer_of(path)) :]}
        for name in imported(tree):
            if name.partition(".")[0] == "kfvd" and name != "kfvd.__version__":
                # Workers and the command line ask only where the package is, or its version.
                top = name == "kfvd" and layer_of(path) in ("cli", "session", "lab")
                assert top or ".".join(name.split(".")[:2]) in allowed, f"{path} imports {name}"


def test_only_the_host_imports_streamlit():
    using = {
        layer_of(p) for p, tree in MODULES.items() if any("streamlit" in n for n in imported(tree))
    }
    assert using == {"ui"}


def test_no_two_classes_share_a_name():
    classes = (node for tree in MODULES.values() for node in tree.body)
    names = Counter(node.name for node in classes if isinstance(node, ast.ClassDef))
    assert [name for name, uses in names.items() if uses > 1 and name[0] != "_"] == []
