"""Takes a file out of its archive, never holding more of it than the size limit."""

import bz2
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any

from kfvd.core.errors import InputError
from kfvd.core.wording import count, listed, quoted
from kfvd.formats import limits

_MAX_LAYERS = 3
_MAX_PARTS = 5000  # entries of an archive, or streams joined end to end
_XZ_MEMORY = 70 << 20  # `xz -9` needs 65 MiB
_CHUNK = 1 << 14
_MARKS = {
    "gzip": rb"\x1f\x8b",
    "bzip2": rb"BZh[1-9](1AY&SY|\x17rE8P\x90)",
    "xz": rb"\xfd7zXZ\x00",
    "zip": rb"PK(\x03\x04|\x05\x06)",
    "tar": rb"(?s).{257}ustar(  )?\x00",
    "7z": rb"7z\xbc\xaf\x27\x1c",
    "RAR": rb"Rar!\x1a\x07",
    "zstd": rb"\x28\xb5\x2f\xfd",
    "LZ4": rb"\x04\x22\x4d\x18",
    "Unix compress": rb"\x1f\x9d",
}
_DECOMPRESSORS: dict[str, Callable[[], Any]] = {
    "gzip": lambda: zlib.decompressobj(zlib.MAX_WBITS | 16),
    "bzip2": bz2.BZ2Decompressor,
    "xz": lambda: lzma.LZMADecompressor(lzma.FORMAT_XZ, _XZ_MEMORY),
}
# Documents that are zip archives inside, by a member that gives them away.
_DOCUMENTS = {
    "META-INF/manifest.xml": "this is an OpenDocument file such as .ods: save it as .xlsx or CSV",
    "xl/workbook.bin": "this is a binary workbook (.xlsb): save it as .xlsx or CSV",
    "word/document.xml": "this is a Word document: copy the arcs from it and paste them",
    "ppt/presentation.xml": "this is a PowerPoint file: copy the arcs from it and paste them",
}
CLUTTER = re.compile(r"(^|/)(__MACOSX/|\._|\.DS_Store$|Thumbs\.db$)|/$")
_DAMAGE = (zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError, OSError, EOFError)


def unpacked(data: bytes, filename: str) -> tuple[bytes, str]:
    """The innermost file and its name. A workbook, or what is not packed, comes back as it is."""
    for _ in range(_MAX_LAYERS + 1):
        kind = next((kind for kind, mark in _MARKS.items() if re.match(mark, data)), None)
        try:
            inner = _opened(kind, data, filename) if kind else None
        except InputError:
            raise
        except (*_DAMAGE, ValueError, OverflowError, NotImplementedError) as error:
            if "Memory usage limit" in str(error):
                raise InputError("the xz file needs too much memory: unpack it first") from None
            what = "zip archive or workbook" if kind == "zip" else f"{kind} file"
            raise InputError(f"the {what} is damaged or cut off: fetch it again") from error
        if inner is None:
            return data, filename
        data, filename = inner
    raise InputError(f"the file is packed more than {_MAX_LAYERS} times over: unpack it first")


def _opened(kind: str, data: bytes, filename: str) -> tuple[bytes, str] | None:
    if kind in _DECOMPRESSORS:
        inner_name = re.sub(r"(?i)\.(gz|gzip|bz2|xz)$", "", filename)
        return _decompressed(data, _DECOMPRESSORS[kind]), inner_name
    if kind == "zip":
        return _from_zip(data)
    if kind == "tar":
        return _from_tar(data)
    raise InputError(f"the file is packed with {kind}, which is not read: unpack it first")


def _decompressed(data: bytes, start: Callable[[], Any]) -> bytes:
    """Not through `lzma.open` and its kin, which bound neither memory nor the number of streams."""
    packed, out = io.BytesIO(data), io.BytesIO()
    end, streams = len(data.rstrip(b"\0")), 0  # zeros may pad the last stream
    while packed.tell() < end:
        _check_parts(streams := streams + 1)
        stream = start()
        while not stream.eof:
            if not (chunk := packed.read(_CHUNK)):
                raise EOFError
            out.write(stream.decompress(chunk, limits.MAX_BYTES + 1 - out.tell()))
            _check_size(out.tell())
        packed.seek(-len(stream.unused_data), io.SEEK_CUR)
    return out.getvalue()


def _from_zip(data: bytes) -> tuple[bytes, str] | None:
    _check_parts(data.count(b"PK\x01\x02"))
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = archive.namelist()
        for name, cause in _DOCUMENTS.items():
            if name in names:
                raise InputError(cause)
        for member in archive.infolist():
            if member.flag_bits & 1:
                raise InputError("the zip archive is encrypted: unpack it with its password first")
            # zipfile puts no bound on what the other methods unpack to.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                method = {9: "Deflate64", 12: "bzip2", 14: "LZMA", 93: "zstd"}
                raise InputError(
                    f"the zip archive uses {method.get(member.compress_type, 'a rare method')}, "
                    "which is not read: unpack it first"
                )
        if any(re.fullmatch(r"xl/[^/]+\.xml", name) for name in names):
            return None
        member = archive.getinfo(_only_file(names))
        _check_size(member.file_size)
        with archive.open(member) as file:
            return file.read(member.file_size + 1), member.filename


def _from_tar(data: bytes) -> tuple[bytes, str]:
    """Header by header, since `tarfile.open` can take quadratic time over extended headers."""
    files: list[tuple[str, slice]] = []
    start = entries = 0
    while (header := data[start : start + tarfile.BLOCKSIZE]) != bytes(tarfile.BLOCKSIZE):
        _check_parts(entries := entries + 1)
        member = tarfile.TarInfo.frombuf(header, "utf-8", "replace")
        start += tarfile.BLOCKSIZE
        if member.type in (tarfile.REGTYPE, tarfile.AREGTYPE):
            files.append((member.name, slice(start, start + member.size)))
        start += member.size + -member.size % tarfile.BLOCKSIZE
    name = _only_file([name for name, _ in files])
    return data[dict(files)[name]], name


def _only_file(names: list[str]) -> str:
    files = [name for name in names if not CLUTTER.search(name)]
    if not files:
        raise InputError("the archive holds no file")
    if len(files) > 1:
        shown = listed([quoted(PurePosixPath(name).name) for name in files], most=3)
        raise InputError(
            f"the archive holds {count(len(files), 'file')}, {shown}: unpack it and open one"
        )
    return files[0]


def _check_size(size: int) -> None:
    if size > limits.MAX_BYTES:
        limit = limits.MAX_BYTES // 1_000_000
        raise InputError(f"the file unpacks to more than the limit of {limit} MB")


def _check_parts(parts: int) -> None:
    if parts > _MAX_PARTS:
        raise InputError(f"the archive has more than {_MAX_PARTS:,} parts: unpack it first")
