"""Occurrences as columns."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import repeat
from typing import TYPE_CHECKING, Any, cast

from suffixd._calls import decode
from suffixd.v1.search_pb2 import LocateResponse
from suffixd.values import Context, Document, Occurrence

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

COLUMNS = (
    "patterns",
    "document_ids",
    "starts",
    "lengths",
    "reverse",
    "mismatches",
    "lines",
    "columns",
    "contexts",
)


class OccurrenceBatch:
    """Consecutive occurrences: the i-th is made of element i of each column.

    A column is a NumPy array, or an `array.array` if NumPy is not installed. It is made when it is
    first read. One that does not apply, or was not asked for, is empty.
    """

    def __init__(self, message: LocateResponse, documents: Mapping[int, Document]) -> None:
        self._message = message
        self.documents = documents
        """By id, at least the documents that this batch refers to."""

    @cached_property
    def patterns(self) -> NDArray[np.int64]:
        """The pattern's place among the call's patterns."""
        return _column(self._message.patterns)

    @cached_property
    def document_ids(self) -> NDArray[np.int64]:
        """The document's key in `documents`."""
        return _column(self._message.document_ids)

    @cached_property
    def starts(self) -> NDArray[np.int64]:
        """Where the occurrence starts."""
        return _column(self._message.starts)

    @cached_property
    def lengths(self) -> NDArray[np.int64]:
        """How many symbols it has."""
        return _column(self._message.lengths)

    @cached_property
    def reverse(self) -> NDArray[np.bool_]:
        """For `dna`: whether it is on the reverse strand."""
        return _column(self._message.reverse, "bool", "B")

    @cached_property
    def mismatches(self) -> NDArray[np.int64]:
        """Where mismatches are allowed: how many symbols differ."""
        return _column(self._message.mismatches)

    @cached_property
    def lines(self) -> NDArray[np.int64]:
        """On request: its line, from 1."""
        return _column(self._message.lines)

    @cached_property
    def columns(self) -> NDArray[np.int64]:
        """On request: its start within that line, from 1, in bytes."""
        return _column(self._message.columns)

    @cached_property
    def contexts(self) -> list[Context]:
        """On request: the text around it."""
        return [decode.context(context) for context in self._message.contexts]

    def __len__(self) -> int:
        return len(self._message.starts)

    def __getitem__(self, part: slice) -> OccurrenceBatch:
        columns = {name: getattr(self._message, name)[part] for name in COLUMNS}
        return OccurrenceBatch(LocateResponse(**columns), self.documents)

    def __iter__(self) -> Iterator[Occurrence]:
        message = self._message
        rows = zip(
            message.patterns,
            map(self.documents.__getitem__, message.document_ids),
            message.starts,
            message.lengths,
            message.reverse or repeat(False),
            message.mismatches or repeat(0),
            message.lines or repeat(None),
            message.columns or repeat(None),
            self.contexts or repeat(None),
            strict=False,
        )
        return map(Occurrence._make, rows)

    def __repr__(self) -> str:
        return f"<OccurrenceBatch of {len(self)}>"


def _column(values: Sequence[int], dtype: str = "int64", typecode: str = "q") -> NDArray[Any]:
    # Imported late, so that programs that read no batches do not wait for it.
    try:
        import numpy as np
    except ImportError:
        return cast("NDArray[Any]", array(typecode, values))
    # Newer releases of protobuf copy a field without making an object for each element.
    if hasattr(values, "__array__"):
        return np.array(values, dtype)
    return np.fromiter(values, dtype, len(values))
