from suffixd.v1 import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class MatchKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    MATCH_KIND_UNSPECIFIED: _ClassVar[MatchKind]
    MATCH_KIND_SPANS: _ClassVar[MatchKind]
    MATCH_KIND_STATISTICS: _ClassVar[MatchKind]
    MATCH_KIND_MEM: _ClassVar[MatchKind]
    MATCH_KIND_MUM: _ClassVar[MatchKind]
    MATCH_KIND_MUM_REFERENCE: _ClassVar[MatchKind]
MATCH_KIND_UNSPECIFIED: MatchKind
MATCH_KIND_SPANS: MatchKind
MATCH_KIND_STATISTICS: MatchKind
MATCH_KIND_MEM: MatchKind
MATCH_KIND_MUM: MatchKind
MATCH_KIND_MUM_REFERENCE: MatchKind

class MatchRequest(_message.Message):
    __slots__ = ("begin", "pieces")
    class Begin(_message.Message):
        __slots__ = ("index", "kind", "min_length", "occurrences", "filter", "strand", "limit", "metadata", "parts")
        INDEX_FIELD_NUMBER: _ClassVar[int]
        KIND_FIELD_NUMBER: _ClassVar[int]
        MIN_LENGTH_FIELD_NUMBER: _ClassVar[int]
        OCCURRENCES_FIELD_NUMBER: _ClassVar[int]
        FILTER_FIELD_NUMBER: _ClassVar[int]
        STRAND_FIELD_NUMBER: _ClassVar[int]
        LIMIT_FIELD_NUMBER: _ClassVar[int]
        METADATA_FIELD_NUMBER: _ClassVar[int]
        PARTS_FIELD_NUMBER: _ClassVar[int]
        index: str
        kind: MatchKind
        min_length: int
        occurrences: int
        filter: _common_pb2.Filter
        strand: _common_pb2.Strand
        limit: int
        metadata: bool
        parts: bool
        def __init__(self, index: _Optional[str] = ..., kind: _Optional[_Union[MatchKind, str]] = ..., min_length: _Optional[int] = ..., occurrences: _Optional[int] = ..., filter: _Optional[_Union[_common_pb2.Filter, _Mapping]] = ..., strand: _Optional[_Union[_common_pb2.Strand, str]] = ..., limit: _Optional[int] = ..., metadata: bool = ..., parts: bool = ...) -> None: ...
    BEGIN_FIELD_NUMBER: _ClassVar[int]
    PIECES_FIELD_NUMBER: _ClassVar[int]
    begin: MatchRequest.Begin
    pieces: _containers.RepeatedCompositeFieldContainer[QueryPiece]
    def __init__(self, begin: _Optional[_Union[MatchRequest.Begin, _Mapping]] = ..., pieces: _Optional[_Iterable[_Union[QueryPiece, _Mapping]]] = ...) -> None: ...

class QueryPiece(_message.Message):
    __slots__ = ("name", "content", "more")
    NAME_FIELD_NUMBER: _ClassVar[int]
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    MORE_FIELD_NUMBER: _ClassVar[int]
    name: str
    content: _common_pb2.Symbols
    more: bool
    def __init__(self, name: _Optional[str] = ..., content: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., more: bool = ...) -> None: ...

class MatchResponse(_message.Message):
    __slots__ = ("version", "queries", "documents", "progress", "summary")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    QUERIES_FIELD_NUMBER: _ClassVar[int]
    DOCUMENTS_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    version: int
    queries: _containers.RepeatedCompositeFieldContainer[QueryMatches]
    documents: _containers.RepeatedCompositeFieldContainer[_common_pb2.Document]
    progress: _common_pb2.Progress
    summary: _common_pb2.Summary
    def __init__(self, version: _Optional[int] = ..., queries: _Optional[_Iterable[_Union[QueryMatches, _Mapping]]] = ..., documents: _Optional[_Iterable[_Union[_common_pb2.Document, _Mapping]]] = ..., progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[_common_pb2.Summary, _Mapping]] = ...) -> None: ...

class QueryMatches(_message.Message):
    __slots__ = ("number", "name", "length", "matches")
    NUMBER_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    MATCHES_FIELD_NUMBER: _ClassVar[int]
    number: int
    name: str
    length: int
    matches: _containers.RepeatedCompositeFieldContainer[Match]
    def __init__(self, number: _Optional[int] = ..., name: _Optional[str] = ..., length: _Optional[int] = ..., matches: _Optional[_Iterable[_Union[Match, _Mapping]]] = ...) -> None: ...

class Match(_message.Message):
    __slots__ = ("query_start", "query_end", "reverse", "count", "occurrences", "more")
    QUERY_START_FIELD_NUMBER: _ClassVar[int]
    QUERY_END_FIELD_NUMBER: _ClassVar[int]
    REVERSE_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    OCCURRENCES_FIELD_NUMBER: _ClassVar[int]
    MORE_FIELD_NUMBER: _ClassVar[int]
    query_start: int
    query_end: int
    reverse: bool
    count: int
    occurrences: _containers.RepeatedCompositeFieldContainer[MatchOccurrence]
    more: bool
    def __init__(self, query_start: _Optional[int] = ..., query_end: _Optional[int] = ..., reverse: bool = ..., count: _Optional[int] = ..., occurrences: _Optional[_Iterable[_Union[MatchOccurrence, _Mapping]]] = ..., more: bool = ...) -> None: ...

class MatchOccurrence(_message.Message):
    __slots__ = ("document", "start")
    DOCUMENT_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    document: int
    start: int
    def __init__(self, document: _Optional[int] = ..., start: _Optional[int] = ...) -> None: ...
