import bz2
import gzip
import io
import lzma
import random
import tarfile
import tracemalloc
import zipfile
import zlib

import pytest

from kfvd import InputError
from kfvd.formats import limits
from kfvd.formats.intake.unpacking import unpacked
from tests.formats.examples import workbook
from tests.formats.reading import arcs, read, refusal

TEXT = b"a b\nb c\n"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return file.getvalue()


def tarred(files):
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w") as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size, member.mtime = len(data), 0.5  # which takes an extended header
            archive.addfile(member, io.BytesIO(data))
    return file.getvalue()


def encrypted():
    data = bytearray(zipped({"g.txt": TEXT}))
    data[data.index(b"PK\x01\x02") + 8] |= 1
    return bytes(data)


def greedy_xz():
    """Its block header asks for a dictionary of 2 GB."""
    data = bytearray(lzma.compress(TEXT))
    data[16] = 38
    data[20:24] = zlib.crc32(data[12:20]).to_bytes(4, "little")
    return bytes(data)


PACKERS = {
    "g.net.gz": gzip.compress,
    "g.net.BZ2": bz2.compress,
    "g.net.xz": lambda data: lzma.compress(data, preset=0),
    "x.zip": lambda data: zipped({"d/": b"", "__MACOSX/._g.net": b"x", "g.net": data}),
    "x.tgz": lambda data: gzip.compress(tarred({"._g.net": b"x", "g.net": data})),
}


@pytest.mark.parametrize("name", PACKERS)
def test_a_packed_file_gives_its_content_and_inner_name(name):
    assert unpacked(PACKERS[name](TEXT), name) == (TEXT, "g.net")
    assert arcs(read(PACKERS[name](workbook(arcs=[["a", "b"]])))) == "a>b"


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_streams_joined_end_to_end_are_all_read(pack):
    assert arcs(read(pack(b"a b\n") + pack(b"b c\n") + bytes(8))) == "a>b b>c"


@pytest.mark.parametrize("name", PACKERS)
def test_a_damaged_archive_never_gives_other_content(name):
    rng, data = random.Random(1), PACKERS[name](TEXT)
    for at in range(10, len(data)):
        assert "damaged or cut off" in refusal(data[:at], name)
        try:
            damaged = data[:at] + rng.randbytes(1) + data[at + 1 :]
            assert unpacked(damaged, name)[0] == TEXT
        except InputError:
            pass


@pytest.mark.parametrize("name", PACKERS)
def test_unpacking_stops_at_the_limit(name, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 1_000_000)
    data = PACKERS[name](bytes(12_000_000))
    tracemalloc.start()
    cause = refusal(data, name)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert "unpacks to more than the limit of 1 MB" in cause
    assert peak < 6_000_000


REFUSED = {
    "2 files, `a.csv` and `b.csv`": zipped({"a.csv": TEXT, "b.csv": TEXT}),
    "2 files, `a` and `b`": tarred({"a": TEXT, "b": TEXT}),
    "holds no file": zipped({}),
    ".ods": zipped({"content.xml": b"", "META-INF/manifest.xml": b""}),
    "encrypted": encrypted(),
    "uses bzip2": zipped({"g.txt": TEXT}, zipfile.ZIP_BZIP2),
    "7z": b"7z\xbc\xaf\x27\x1c\x00\x04",
    "zstd": b"\x28\xb5\x2f\xfd\x00",
    "too much memory": greedy_xz(),
    "3 times over": gzip.compress(gzip.compress(gzip.compress(gzip.compress(TEXT)))),
    "5,000 parts": gzip.compress(b"") * 6000,
    "tar file is damaged or cut off": tarred({"g.txt": TEXT * 200})[:2000],
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_is_not_unpacked_is_refused_by_name(cause):
    assert cause in refusal(REFUSED[cause])
