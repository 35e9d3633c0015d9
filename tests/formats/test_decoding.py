import pytest

from kfvd.formats import read_source, source_of
from tests.formats.reading import notices, read, refusal


def ring(names, separator=","):
    names = names.split()
    return "".join(f"{u}{separator}{v}\n" for u, v in zip(names, names[1:] + names, strict=False))


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", "é è à"),
        ("cp1252", "Créé Île Noël"),
        ("cp1252", "ação Tromsø Hämeenlinna O’Neil 20°C £5 µs"),
        ("cp1251", "Москва Казань Самара Пермь"),
        ("cp1250", "Łódź Wrocław Gdańsk Białystok"),
        ("gbk", "北京 上海 广州 数据库 服务器"),
        ("big5", "台北 高雄 資料庫 伺服器"),
        ("shift_jis", "東京 ポート ソース ユーザー"),
        ("iso2022_jp", "東京 が ぜ ユーザー"),
        ("euc_kr", "서울 부산 사용자 데이터"),
    ],
)
@pytest.mark.parametrize("separator", [",", "|", " -> "])
def test_a_short_file_keeps_its_names(encoding, names, separator):
    source = source_of(ring(names, separator).encode(encoding))
    assert list(read_source(source)) == names.split()
    assert "--encoding" in "".join(source.guesses) or encoding == "iso2022_jp"


def test_letters_are_found_however_late_they_come():
    text = "a,b\n" * 60_000 + ring("Москва Казань Самара Пермь")
    assert "Пермь" in read(text.encode("cp1251"))


def test_dot_may_declare_latin_1():
    assert list(read("digraph { charset=latin1; àéîõü }".encode("latin-1"))) == ["àéîõü"]


def test_an_unsure_guess_says_so():
    assert "unsure" in notices(read(ring("П1 П2").encode("cp1251")))


def test_the_users_encoding_is_no_guess():
    graph = read(ring("П1 П2").encode("cp1251"), encoding="Windows-1251")
    assert (list(graph), notices(graph)) == (["П1", "П2"], "")


@pytest.mark.parametrize(
    ("data", "encoding", "cause"),
    [
        (b"a b", "klingon", "unknown text encoding `klingon`"),
        (b"a b", "a\0", "unknown text encoding"),
        (b"a b", "zlib", "`zlib` is not a text encoding"),
        (b"a b", "rot13", "`rot13` is not a text encoding"),
        (b"a b", "unicode_escape", "not a text encoding"),
        (b"a b\n\xff c", "gbk", "line 2: the text is cut off or is not valid GBK"),
        ("é b".encode("utf-8-sig"), "cp1252", "marked as UTF-8"),
    ],
)
def test_an_encoding_that_cannot_be_right(data, encoding, cause):
    assert cause in refusal(data, encoding=encoding)


def test_a_close_call_that_would_change_the_arcs_is_refused(monkeypatch):
    scores = {"cp866": 0.2, "cp932": 0.19, "cp1252": 0}
    monkeypatch.setattr("kfvd.formats.intake.code_pages._scores", lambda _: scores)
    assert "CP866 or CP932" in refusal(ring("ポート ソース", "|").encode("cp932"))
