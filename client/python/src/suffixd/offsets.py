"""Converts the server's byte offsets to indexes of a `str`."""

from __future__ import annotations

from itertools import accumulate

_BLOCK = 256
_CONTINUATIONS = bytes(range(0x80, 0xC0))


class Utf8Offsets:
    """Maps offsets in a text's UTF-8 bytes to its indexes, each in constant time.

    >>> "a😀b"[Utf8Offsets("a😀b").slice(5, 6)]
    'b'
    """

    def __init__(self, text: str) -> None:
        self._data = text.encode()
        blocks = range(0, len(self._data), _BLOCK)
        self._before = [0, *accumulate(self._characters(at, at + _BLOCK) for at in blocks)]

    def index(self, offset: int) -> int:
        """Returns the index of the character at a byte offset, which may be the text's end."""
        if not 0 <= offset <= len(self._data):
            raise ValueError(f"offset {offset} is outside a text of {len(self._data)} bytes")
        if offset < len(self._data) and self._data[offset] in _CONTINUATIONS:
            raise ValueError(f"offset {offset} is inside a character")
        block = offset // _BLOCK
        return self._before[block] + self._characters(block * _BLOCK, offset)

    def _characters(self, start: int, end: int) -> int:
        return len(self._data[start:end].translate(None, _CONTINUATIONS))

    def slice(self, start: int, end: int) -> slice:
        """Returns the slice of the text that lies between two byte offsets."""
        return slice(self.index(start), self.index(end))
