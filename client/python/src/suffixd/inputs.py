"""What calls take. The protos describe every field."""

from __future__ import annotations

from collections.abc import AsyncIterator, Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import date
from os import PathLike
from typing import Any, Literal, NamedTuple, Protocol, TypeAlias, TypedDict

from suffixd.values import Folder, Progress


class TokenArray(Protocol):
    """Token ids in an array of NumPy, PyTorch or the `array` module."""

    def __len__(self) -> int: ...
    def __getitem__(self, part: slice, /) -> Any: ...
    def tolist(self) -> Any: ...


class Readable(Protocol):
    """An open file."""

    def read(self, size: int, /) -> bytes | str: ...


SymbolsLike: TypeAlias = str | bytes | bytearray | Sequence[int] | TokenArray
"""Text, which stands for its UTF-8 bytes; bytes; or token ids."""

Content: TypeAlias = (
    SymbolsLike | PathLike[str] | Readable | Iterator[SymbolsLike] | AsyncIterator[SymbolsLike]
)
"""Symbols of any length: whole, in a file, or as an iterator of consecutive parts."""

OnProgress: TypeAlias = Callable[[Progress], object]
PutMode: TypeAlias = Literal["add", "replace", "refresh"]
Strand: TypeAlias = Literal["forward", "reverse", "both"]
Scalar: TypeAlias = str | int | float | bool | date | None
Operator: TypeAlias = Literal["=", "!=", "<", "<=", ">", ">="]


@dataclass(frozen=True, slots=True)
class Filter:
    """Picks documents by name globs, as in gitignore, and by metadata.

    A key of `where` is a dotted path, `_source` or `_name`. Its values are alternatives, and all
    keys must hold: `Filter(include="*.md", where={"lang": ["en", "de"], "draft": False})`.

    All of `compare` must hold too: `Filter(compare=[("ts", ">=", date(2026, 1, 31))])`. A time
    without a zone is in UTC. A document must also have each key of `has`.
    """

    include: str | Sequence[str] = ()
    exclude: str | Sequence[str] = ()
    where: Mapping[str, Scalar | Sequence[Scalar]] = field(default_factory=dict)
    compare: Sequence[tuple[str, Operator, Scalar]] = ()
    has: str | Sequence[str] = ()


class SearchOptions(TypedDict, total=False):
    """Where and how patterns match. Without any they are exact, in all documents."""

    filter: Filter | None
    strand: Strand | None
    ignore_case: bool
    whole_word: bool
    regex: bool
    multiline: bool
    mismatches: int
    iupac: bool


class AnalysisOptions(TypedDict, total=False):
    """What every analysis takes. `clip` is the most symbols of each result's string."""

    filter: Filter | None
    strand: Strand | None
    limit: int | None
    clip: int | None
    on_progress: OnProgress | None
    timeout: float | None


@dataclass(frozen=True, slots=True)
class Put:
    """Writes a document. `metadata` is a mapping or JSON text; `mode` overrides the write's."""

    name: str
    content: Content
    metadata: Mapping[str, Any] | str | None = None
    _: KW_ONLY
    source: str = ""
    mode: PutMode | None = None
    origin: str = ""
    whole_source: bool = False


@dataclass(frozen=True, slots=True)
class Delete:
    """Deletes a document. Older versions keep it."""

    name: str
    missing_ok: bool = False


@dataclass(frozen=True, slots=True)
class DeleteWhere:
    """Deletes the documents that pass a filter at the commit, except those the write names."""

    filter: Filter


@dataclass(frozen=True, slots=True)
class Sweep:
    """Deletes the documents of a source or folder that the write does not name."""

    source: str
    name: str = ""
    spared: Sequence[str] = ()


@dataclass(frozen=True, slots=True)
class Remember:
    """Stores a folder's record, or replaces the one with its path. This alone makes no version."""

    folder: Folder


@dataclass(frozen=True, slots=True)
class Forget:
    """Removes a folder's record, if there is one. Its documents stay."""

    path: str


Change: TypeAlias = Put | Delete | DeleteWhere | Sweep | Remember | Forget | tuple[str, Content]
"""One step of a write. A pair is a document's name and content."""


class Range(NamedTuple):
    """A part of a document; up to its end if `end` is `None`."""

    document: str
    start: int = 0
    end: int | None = None


class Position(NamedTuple):
    """A place in a document. In the tree it names the leaf of the suffix that starts there."""

    document: str
    position: int


class Emerging(NamedTuple):
    """Strings in a `support` share of a group's documents, `growth` times that of the rest."""

    group: str
    support: float
    growth: float
