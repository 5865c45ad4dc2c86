# SPDX-License-Identifier: GPL-3.0-or-later
"""OpenFOAM's file syntax: reading, writing, and editing in place.

Files are held as Latin-1 text, so that binary lists pass through unharmed.
Macros and directives are left as they stand, never expanded.
"""

import gzip
import re
from pathlib import Path
from typing import Any, Iterator, Mapping, NamedTuple, Optional

import numpy as np

from .arrays import Floats

_WIDTH = {"scalar": 1, "vector": 3, "symmTensor": 6, "tensor": 9,
          "sphericalTensor": 1, "label": 1}
_BLANK = re.compile(r"(?:\s+|//[^\n]*|/\*.*?\*/|;)*", re.S)
_KEY = re.compile(r'"[^"]*"|[^\s{};]+')
_TOKEN = re.compile(
    r'//[^\n]*|/\*.*?\*/|"[^"]*"|#\{.*?#\}|[{};]'
    rf'|List<({"|".join(_WIDTH)})>\s*(\d+)\s*\(', re.S)


class Entry(NamedTuple):
    """Where an entry begins, where its value does, and where both end."""

    key: str
    start: int
    value: int
    end: int


def read(path: Path) -> str:
    """The text of a file, or of its compressed form."""
    packed = path.with_name(path.name + ".gz")
    if not path.exists() and packed.exists():
        return gzip.decompress(packed.read_bytes()).decode("latin-1")
    return path.read_bytes().decode("latin-1")


def save(path: Path, text: str) -> None:
    """Replace a file, and any compressed form of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode("latin-1"))
    path.with_name(path.name + ".gz").unlink(missing_ok=True)


def write(path: Path, body: Any, kind: str = "dictionary") -> None:
    """Write a file from a mapping of entries, or from ready text."""
    header = {"version": 2.0, "format": "ascii", "class": kind,
              "object": path.name}
    text = body if isinstance(body, str) else format_entries(body)
    save(path, format_entries({"FoamFile": header}) + text)


def format_value(value: Any) -> str:
    """A string as it is, a sequence in brackets, a Boolean as a switch."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Mapping):
        return "{\n" + format_entries(value) + "}"
    if isinstance(value, (list, tuple, np.ndarray)):
        return "(" + " ".join(map(format_value, value)) + ")"
    return str(value)


def format_entries(body: Mapping[str, Any], indent: str = "") -> str:
    """Nested mappings as dictionary text. None leaves an entry out."""
    text = ""
    for key, value in body.items():
        if isinstance(value, Mapping):
            inner = format_entries(value, indent + "    ")
            text += f"{indent}{key}\n{indent}{{\n{inner}{indent}}}\n"
        elif value is not None:
            text += f"{indent}{key} {format_value(value)};\n"
    return text


def format_list(values: Floats) -> str:
    """An array as a counted list, a row to a line, in full precision."""
    row = "%r\n" if values.ndim == 1 else (
        "(" + " ".join(["%r"] * values.shape[1]) + ")\n")
    rows = (row * len(values)) % tuple(values.ravel().tolist())
    return f"{len(values)}\n(\n{rows})"


def is_binary(text: str) -> bool:
    """Whether the header of a file says that its lists are binary."""
    return bool(re.search(r"\bformat\s+binary\s*;", text[:2000]))


def _binary_type(text: str, kind: str) -> str:
    if kind != "label":
        return "<f8"
    return "<i8" if "label=64" in text[:2000] else "<i4"


def _list_end(text: str, start: int, kind: str, size: int) -> int:
    """The closing bracket of the list whose items begin at start."""
    if is_binary(text):
        item = np.dtype(_binary_type(text, kind)).itemsize
        return start + size * _WIDTH[kind] * item
    if _WIDTH[kind] == 1 or size == 0:
        return text.index(")", start)
    return _search(r"\)\s*\)", text, start).end() - 1


def _search(pattern: str, text: str, start: int) -> "re.Match[str]":
    found = re.compile(pattern).search(text, start)
    if not found:
        raise ValueError("the file ends before its list does")
    return found


def read_list(text: str, start: int, kind: str) -> tuple[Floats, int]:
    """The first counted list after start, and the position after it."""
    count = _search(r"(\d+)\s*([({;]|$)", text, start)
    size, start, width = int(count[1]), count.end(), _WIDTH[kind]
    if size == 0:
        values, end = np.empty(0), start
    elif count[2] == "{":
        end = text.index("}", start)
        values = np.tile(numbers(text[start:end]), size)
    else:
        end = _list_end(text, start, kind, size)
        values = numbers(text[start:end]) if not is_binary(text) else (
            np.frombuffer(text[start:end].encode("latin-1"),
                          _binary_type(text, kind)).astype(float))
    return values.reshape((size, width) if width > 1 else size), end + 1


def numbers(text: str) -> Floats:
    """All the numbers of a text, whatever brackets group them."""
    return np.array(text.replace("(", " ").replace(")", " ").split(), float)


def skip_blanks(text: str, position: int) -> int:
    """The next position that holds neither space nor comment."""
    blank = _BLANK.match(text, position)
    return blank.end() if blank else position


def _value_end(text: str, start: int) -> int:
    depth, position = 0, start
    while token := _TOKEN.search(text, position):
        position = token.end()
        if token[1]:
            position = _list_end(text, position, token[1], int(token[2]))
        depth += (token[0] == "{") - (token[0] == "}")
        if depth == 0 and token[0] == ("}" if text[start] == "{" else ";"):
            return position
    raise ValueError(f"unfinished entry: {text[start:start + 40]!r}")


def entries(text: str, start: int = 0) -> Iterator[Entry]:
    """The entries from start to the end of their dictionary."""
    while key := _KEY.match(text, skip_blanks(text, start)):
        if key[0][0] == "#":
            start = _search(r"\n|$", text, key.end()).end()
        elif _search(r"\S|$", text, key.end())[0] == ";":
            start = key.end()
        else:
            value = skip_blanks(text, key.end())
            start = _value_end(text, value)
            yield Entry(key[0], key.start(), value, start)


def _last(text: str, start: int, key: str) -> Optional[Entry]:
    found = [entry for entry in entries(text, start) if entry.key == key]
    return found[-1] if found else None


def find(text: str, path: str) -> Entry:
    """The entry "a/b". Raises KeyError if there is none."""
    entry = Entry("", 0, -1, 0)
    for key in path.split("/"):
        inner = _last(text, entry.value + 1, key)
        if inner is None:
            raise KeyError(path)
        entry = inner
    return entry


def value_of(text: str, entry: Entry) -> Any:
    """The text of an entry, or a dict of them for a dictionary."""
    if text[entry.value] != "{":
        return text[entry.value:entry.end - 1].strip()
    return {inner.key: value_of(text, inner)
            for inner in entries(text, entry.value + 1)}


def edited(text: str, path: str, value: Any) -> str:
    """The text with "a/b" replaced or added, or removed if value is None."""
    keys = path.split("/")
    start, end = 0, len(text)
    for depth, key in enumerate(keys):
        indent = "    " * depth
        entry = _last(text, start, key)
        if entry and depth < len(keys) - 1 and text[entry.value] == "{":
            start, end = entry.value + 1, entry.end - 1
            continue
        if value is None and (entry is None or depth < len(keys) - 1):
            raise KeyError(path)
        for inner in reversed(keys[depth + 1:]):
            value = {inner: value}
        new = format_entries({key: value}, indent)
        if entry:
            return text[:entry.start] + new.strip() + text[entry.end:]
        return text[:end] + "\n" + new + indent[4:] + text[end:]
    raise KeyError(path)
