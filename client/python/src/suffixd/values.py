"""What calls return. The protos describe every field."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Literal, NamedTuple, TypeAlias

Symbols: TypeAlias = str | bytes | list[int]
"""Text where the bytes are valid UTF-8, otherwise bytes; the ids in a `tokens` index."""

Alphabet: TypeAlias = Literal["bytes", "dna", "protein", "tokens"]
Layout: TypeAlias = Literal["balanced", "small", "fast", "words", "sparse"]
Lcp: TypeAlias = Literal["compact", "direct", "none"]
StoredText: TypeAlias = Literal["on", "off", "compressed"]
SearchMethod: TypeAlias = Literal["layout", "tree", "lcp"]
TreeKind: TypeAlias = Literal[
    "super_cartesian",
    "child_table",
    "rmq",
    "sadakane",
    "fully_compressed",
    "fully_compressed_sparse",
    "fully_compressed_binary",
    "none",
]


@dataclass(frozen=True, slots=True)
class IndexSettings:
    """What is fixed when an index is made. The server chooses what is left out."""

    alphabet: Alphabet | None = None
    layout: Layout | None = None
    tree: TreeKind | None = None
    lcp: Lcp | None = None
    delimiters: str = ""
    block_size: int = 0
    document_listing: bool = False
    replicas: int = 0
    text: StoredText | None = None
    search: SearchMethod | None = None
    tree_sampling: int = 0


@dataclass(frozen=True, slots=True)
class ClusterNode:
    """One server of a cluster, with how many shards it serves and their size."""

    name: str
    address: str
    live: bool
    writer: bool
    shards: int
    bytes: int


@dataclass(frozen=True, slots=True)
class ClusterShard:
    """One shard, with how many nodes are to serve it and the names of those that do."""

    index: str
    id: str
    bytes: int
    replicas: int
    nodes: list[str]


@dataclass(frozen=True, slots=True)
class ClusterInfo:
    """A cluster as one node sees it. `trouble` says why that may be out of date."""

    nodes: list[ClusterNode]
    shards: list[ClusterShard]
    trouble: str


@dataclass(frozen=True, slots=True)
class VersionInfo:
    """One version of an index."""

    version: int
    create_time: datetime
    documents: int
    symbols: int
    bytes: int
    shards: int
    cause: Literal["write", "merge", "restore", "purge", "import"] | None
    tags: list[str]


@dataclass(frozen=True, slots=True)
class IndexInfo:
    """An index, at one version."""

    name: str
    settings: IndexSettings
    version: VersionInfo


@dataclass(frozen=True, slots=True)
class ShardInfo:
    """One shard of a version, with its bytes by structure."""

    id: str
    documents: int
    deleted_documents: int
    symbols: int
    bytes: int
    structures: Mapping[str, int]


@dataclass(frozen=True, slots=True)
class IndexDetails(IndexInfo):
    """An index at one version, with its bytes by shard and by structure."""

    shards: list[ShardInfo]
    structures: Mapping[str, int]


@dataclass(frozen=True, slots=True)
class Progress:
    """How far long work is, in symbols."""

    done: int
    total: int


@dataclass(frozen=True, slots=True)
class Summary:
    """How many results a stream had, and whether its limit cut it short."""

    sent: int
    stop_reason: Literal["complete", "limit"]


@dataclass(frozen=True, slots=True)
class WriteResult:
    """What a write did."""

    version: int
    added: int
    replaced: int
    unchanged: int
    removed: int
    left_over: int


@dataclass(frozen=True, slots=True)
class PruneResult:
    """How many versions were removed, and the size of the files that only they had."""

    versions: int
    bytes: int


@dataclass(frozen=True, slots=True)
class PurgeResult:
    """The newest version after a purge, and the documents, versions and tags it removed."""

    version: int
    removed: int
    versions: int
    tags: list[str]
    holders: list[str]
    """The nodes of a cluster that may still hold a copy."""


@dataclass(frozen=True, slots=True)
class Folder:
    """How a folder was added to an index. The server stores it and does not interpret it.

    `path` is its absolute real path, and the record's key. `options` and `metadata` are each the
    text of one JSON object, or empty.
    """

    path: str
    prefix: str = ""
    format: str = ""
    options: str = ""
    metadata: str = ""


@dataclass(frozen=True, slots=True)
class Retention:
    """Which versions are kept beside the newest and tagged ones."""

    keep_writes: int
    keep_for: timedelta


@dataclass(frozen=True, slots=True)
class Tagged:
    """The version that has a tag now, and any other that had it until now."""

    version: VersionInfo
    previous_version: int | None


@dataclass(frozen=True, slots=True)
class VerifyResult:
    """How much was checked."""

    files: int
    bytes: int


@dataclass(frozen=True, slots=True)
class Damage:
    """A file on the server that is damaged, cut short or missing."""

    file: str
    problem: str


@dataclass(frozen=True, slots=True)
class Document:
    """A document without its text. `locate` and `match` fill source and metadata on request."""

    id: int
    name: str
    length: int
    source: str
    metadata_json: str
    count: int

    @property
    def metadata(self) -> dict[str, Any]:
        """The metadata, parsed."""
        parsed: dict[str, Any] = json.loads(self.metadata_json or "{}")
        return parsed


@dataclass(frozen=True, slots=True)
class Counts:
    """The number of occurrences of each pattern."""

    version: int
    counts: list[int]


@dataclass(frozen=True, slots=True)
class GroupCount:
    """A pattern's occurrences in a group, and the documents that they lie in.

    `pattern` is its place in `all_of` followed by `any_of`.
    """

    pattern: int
    count: int
    documents: int


@dataclass(frozen=True, slots=True)
class Group:
    """The documents that have one value at a key, or for `None` have no value there.

    `documents` counts those that hold a wanted pattern, or all if no pattern is wanted.
    """

    value: str | None
    documents: int
    counts: list[GroupCount]


@dataclass(frozen=True, slots=True)
class Keys:
    """Up to 1,000 keys of an index's metadata, and whether there are others."""

    keys: list[str]
    more: bool


@dataclass(frozen=True, slots=True)
class Context:
    """An occurrence with the text around it, which starts at `start` in the document."""

    content: Symbols
    start: int
    clipped_before: bool
    clipped_after: bool


class Occurrence(NamedTuple):
    """Where a pattern occurs. `pattern` is its place among the call's patterns."""

    pattern: int
    document: Document
    start: int
    length: int
    reverse: bool
    mismatches: int
    line: int | None
    column: int | None
    context: Context | None

    @property
    def end(self) -> int:
        """The position after its last symbol."""
        return self.start + self.length


@dataclass(frozen=True, slots=True)
class Piece:
    """Consecutive symbols of the range whose place in the call is `range`."""

    range: int
    start: int
    content: Symbols
    last: bool


@dataclass(frozen=True, slots=True)
class NextSymbols:
    """What follows a prefix: counts by symbol, most frequent first. `None` is a document's end."""

    version: int
    counts: dict[int | None, int]
    total: int
    suffix_length: int
    distinct: int


@dataclass(frozen=True, slots=True)
class MatchedQuery:
    """One query of `match`, with its place in the call."""

    number: int
    name: str
    length: int


@dataclass(frozen=True, slots=True)
class MatchOccurrence:
    """Where a match lies in the index."""

    document: Document
    start: int


@dataclass(frozen=True, slots=True)
class Match:
    """An interval of a query that occurs in the index."""

    query: MatchedQuery
    query_start: int
    query_end: int
    reverse: bool
    count: int
    occurrences: list[MatchOccurrence]


@dataclass(frozen=True, slots=True)
class Site:
    """Where an analysis found a string."""

    document: str
    start: int
    reverse: bool


@dataclass(frozen=True, slots=True)
class Repeat:
    """A repeated string with its first occurrence, or with both of a pair."""

    string: Symbols
    length: int
    count: int
    occurrences: list[Site]


@dataclass(frozen=True, slots=True)
class SharedMatch:
    """A string with one occurrence in each group, in the groups' order."""

    string: Symbols
    length: int
    occurrences: list[Site]


@dataclass(frozen=True, slots=True)
class Duplicate:
    """A longest range that repeated windows cover."""

    document: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class UniqueSubstring:
    """A string that occurs exactly once, or only in one group."""

    string: Symbols
    length: int
    occurrence: Site
    group: str | None


@dataclass(frozen=True, slots=True)
class Factor:
    """A string that also starts earlier, at `source`, or else a new symbol."""

    start: int
    length: int
    source: int | None


@dataclass(frozen=True, slots=True)
class Mined:
    """A string's prefixes of `min_length` or more, with each group's count of documents."""

    string: Symbols
    length: int
    min_length: int
    occurrence: Site
    frequencies: dict[str, int]
