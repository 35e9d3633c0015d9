from xml.etree import ElementTree

import pytest


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("words", "opening"),
    [
        ("", "A knot is"),
        ("--step 1", "A knot is"),
        ("--step 3", "Case 1 of 3: a is a sink"),
        ("--step 9", "The answer"),
        ("--step answer", "The answer"),
        ("--at last", "Nothing is left"),
        ("--step 3 --bare", ""),
    ],
)
def test_a_figure_has_the_sentence_of_its_step(kfvd_command, words, opening):
    assert kfvd_command(f"export FILE -o x.svg {words}")[0] == 0
    captions = ElementTree.parse("x.svg").findall(".//*[@class='caption']")
    sentences = ["".join(caption.itertext())[: len(opening)] for caption in captions]
    assert sentences == [opening] * bool(opening)


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("-o x.html --bare", "--bare is for figures"),
        ("-o x.html --step 2", "--step is for figures"),
        ("-o x.svg --step 10", "the run has 9 steps"),
        ("-o x.svg --step 0", "expected a whole number"),
        ("-o x.svg --step 2 --at 0", "not allowed with"),
        ("-o x.svg --figure slides", "ends in .tex"),
        ("-o x.tex --figure slides --step 2", "neither --step"),
        ("-o x.svg --figure network", "must end in .html"),
        *(
            (f"-o x.html --figure network {option}", "a network shows no run")
            for option in ("--at 0", "--step 1", "--bare", "--predict", "--algorithm naive")
        ),
    ],
)
def test_options_that_make_no_figure(kfvd_command, tmp_path, words, complaint):
    status, _, error = kfvd_command(f"export FILE {words}")
    assert (status, complaint in error, list(tmp_path.glob("x.*"))) == (2, True, [])


def test_a_network_is_one_file(kfvd_command, tmp_path):
    assert kfvd_command("export FILE -o x.html --figure network")[0] == 0
    assert "A smallest solution deletes 1 vertex" in (tmp_path / "x.html").read_text("utf-8")
    assert {path.name for path in tmp_path.iterdir()} == {"graph.txt", "x.html"}


def test_slides_of_a_subtree(kfvd_command, tmp_path):
    def frames(words):
        assert kfvd_command(f"export FILE -o x.tex --figure slides {words}")[0] == 0
        return (tmp_path / "x.tex").read_text("utf-8").count(r"\begin{frame}")

    assert (frames(""), frames("--at 1")) == (4, 1)
