"""The one place where users' text files are found, opened and decoded."""

import codecs
import re
from pathlib import Path

from betagrid.errors import InputError, suggestion

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Almost any bytes pass as cp1252, but Western text has neither long runs of accents nor pieces of UTF-8.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]")


def path_from(folder: Path, written: str | Path) -> Path:
    """A path as a study file has it, in which either slash works on any system."""
    return folder / str(written).replace("\\", "/")


def is_file(path: Path) -> bool:
    """False also for a name that the system cannot even look up."""
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False


def read_bytes(path: Path, limit: int) -> bytes:
    """The whole file, refused if it has more than `limit` bytes."""
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        beside = [other.name for other in path.parent.glob(f"*{path.suffix}")]
        mend = suggestion(path.name, beside) if beside else "Check the path."
        raise InputError(f"there is no such file. {mend}", str(path)) from None
    except (OSError, ValueError) as error:
        why = "it is a folder" if path.is_dir() else getattr(error, "strerror", None) or error
        raise InputError(
            f"it cannot be read ({why}). Check the path and its permissions.", str(path)
        ) from None
    if len(content) > limit:
        raise InputError(f"the file is larger than the limit of {limit / 1e6:g} MB. Split it.", str(path))
    return content


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    # Latin text in UTF-16 has a zero in every other byte.
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > len(content[:400]) // 4:
        return ("utf-16-le" if odd > even else "utf-16-be",)
    return ("utf-8", "cp1252")


def decode(content: bytes, place: str) -> str:
    """UTF-8, UTF-16 or cp1252, with every kind of line ending turned into a newline."""
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if encoding == "cp1252" and (foreign := _NOT_WESTERN.search(content)):
            line = content.count(b"\n", 0, foreign.start()) + 1
            message = "this file is in another code page, or mixes two. Save it in UTF-8."
            raise InputError(message, f"{place}, line {line}")
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    raise InputError(
        "this is not a text file in UTF-8, UTF-16 or cp1252. Save it as plain text, in UTF-8.", place
    )


def read_text(path: Path, limit: int) -> str:
    return decode(read_bytes(path, limit), str(path))
