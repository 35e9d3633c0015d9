"""Takes a file out of its archive."""


def unpacked(data: bytes, filename: str) -> tuple[bytes, str]:
    return data, filename
