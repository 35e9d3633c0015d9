import pytest

from kfvd.cli import main


@pytest.fixture
def kfvd_command(capsys, tmp_path):
    """Runs the command. `graph` is written to a file, which stands in for the word FILE."""

    def run(words, graph="a b\nb c\nc a\n"):
        path = tmp_path / "graph.txt"
        path.write_text(graph, encoding="utf-8")
        try:
            status = main([str(path) if word == "FILE" else word for word in words.split()])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run
