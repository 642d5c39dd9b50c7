from suffixd.v1 import common_pb2 as _common_pb2
from suffixd.v1 import match_pb2 as _match_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Order(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    ORDER_UNSPECIFIED: _ClassVar[Order]
    ORDER_INDEX: _ClassVar[Order]
    ORDER_DOCUMENT: _ClassVar[Order]
    ORDER_NEWEST: _ClassVar[Order]
ORDER_UNSPECIFIED: Order
ORDER_INDEX: Order
ORDER_DOCUMENT: Order
ORDER_NEWEST: Order

class Sample(_message.Message):
    __slots__ = ("size", "seed")
    SIZE_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    size: int
    seed: int
    def __init__(self, size: _Optional[int] = ..., seed: _Optional[int] = ...) -> None: ...

class PatternOptions(_message.Message):
    __slots__ = ("ignore_case", "whole_word", "regex", "mismatches", "iupac", "multiline")
    IGNORE_CASE_FIELD_NUMBER: _ClassVar[int]
    WHOLE_WORD_FIELD_NUMBER: _ClassVar[int]
    REGEX_FIELD_NUMBER: _ClassVar[int]
    MISMATCHES_FIELD_NUMBER: _ClassVar[int]
    IUPAC_FIELD_NUMBER: _ClassVar[int]
    MULTILINE_FIELD_NUMBER: _ClassVar[int]
    ignore_case: bool
    whole_word: bool
    regex: bool
    mismatches: int
    iupac: bool
    multiline: bool
    def __init__(self, ignore_case: bool = ..., whole_word: bool = ..., regex: bool = ..., mismatches: _Optional[int] = ..., iupac: bool = ..., multiline: bool = ...) -> None: ...

class CountRequest(_message.Message):
    __slots__ = ("index", "patterns", "filter", "strand", "options")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    PATTERNS_FIELD_NUMBER: _ClassVar[int]
    FILTER_FIELD_NUMBER: _ClassVar[int]
    STRAND_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    index: str
    patterns: _containers.RepeatedCompositeFieldContainer[_common_pb2.Symbols]
    filter: _common_pb2.Filter
    strand: _common_pb2.Strand
    options: PatternOptions
    def __init__(self, index: _Optional[str] = ..., patterns: _Optional[_Iterable[_Union[_common_pb2.Symbols, _Mapping]]] = ..., filter: _Optional[_Union[_common_pb2.Filter, _Mapping]] = ..., strand: _Optional[_Union[_common_pb2.Strand, str]] = ..., options: _Optional[_Union[PatternOptions, _Mapping]] = ...) -> None: ...

class CountResponse(_message.Message):
    __slots__ = ("version", "counts")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    COUNTS_FIELD_NUMBER: _ClassVar[int]
    version: int
    counts: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, version: _Optional[int] = ..., counts: _Optional[_Iterable[int]] = ...) -> None: ...

class LocateRequest(_message.Message):
    __slots__ = ("index", "patterns", "filter", "strand", "order", "limit", "cursor", "lines", "context", "metadata", "options", "totals", "runs", "sample")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    PATTERNS_FIELD_NUMBER: _ClassVar[int]
    FILTER_FIELD_NUMBER: _ClassVar[int]
    STRAND_FIELD_NUMBER: _ClassVar[int]
    ORDER_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    CURSOR_FIELD_NUMBER: _ClassVar[int]
    LINES_FIELD_NUMBER: _ClassVar[int]
    CONTEXT_FIELD_NUMBER: _ClassVar[int]
    METADATA_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    TOTALS_FIELD_NUMBER: _ClassVar[int]
    RUNS_FIELD_NUMBER: _ClassVar[int]
    SAMPLE_FIELD_NUMBER: _ClassVar[int]
    index: str
    patterns: _containers.RepeatedCompositeFieldContainer[_common_pb2.Symbols]
    filter: _common_pb2.Filter
    strand: _common_pb2.Strand
    order: Order
    limit: int
    cursor: bytes
    lines: bool
    context: ContextOptions
    metadata: bool
    options: PatternOptions
    totals: bool
    runs: bool
    sample: Sample
    def __init__(self, index: _Optional[str] = ..., patterns: _Optional[_Iterable[_Union[_common_pb2.Symbols, _Mapping]]] = ..., filter: _Optional[_Union[_common_pb2.Filter, _Mapping]] = ..., strand: _Optional[_Union[_common_pb2.Strand, str]] = ..., order: _Optional[_Union[Order, str]] = ..., limit: _Optional[int] = ..., cursor: _Optional[bytes] = ..., lines: bool = ..., context: _Optional[_Union[ContextOptions, _Mapping]] = ..., metadata: bool = ..., options: _Optional[_Union[PatternOptions, _Mapping]] = ..., totals: bool = ..., runs: bool = ..., sample: _Optional[_Union[Sample, _Mapping]] = ...) -> None: ...

class ContextOptions(_message.Message):
    __slots__ = ("lines", "symbols")
    LINES_FIELD_NUMBER: _ClassVar[int]
    SYMBOLS_FIELD_NUMBER: _ClassVar[int]
    lines: int
    symbols: int
    def __init__(self, lines: _Optional[int] = ..., symbols: _Optional[int] = ...) -> None: ...

class LocateResponse(_message.Message):
    __slots__ = ("version", "totals", "documents", "oldest_document", "patterns", "document_ids", "starts", "lengths", "reverse", "lines", "columns", "contexts", "cursor", "summary", "mismatches", "progress", "runs", "newest_document")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    TOTALS_FIELD_NUMBER: _ClassVar[int]
    DOCUMENTS_FIELD_NUMBER: _ClassVar[int]
    OLDEST_DOCUMENT_FIELD_NUMBER: _ClassVar[int]
    PATTERNS_FIELD_NUMBER: _ClassVar[int]
    DOCUMENT_IDS_FIELD_NUMBER: _ClassVar[int]
    STARTS_FIELD_NUMBER: _ClassVar[int]
    LENGTHS_FIELD_NUMBER: _ClassVar[int]
    REVERSE_FIELD_NUMBER: _ClassVar[int]
    LINES_FIELD_NUMBER: _ClassVar[int]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    CONTEXTS_FIELD_NUMBER: _ClassVar[int]
    CURSOR_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    MISMATCHES_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    RUNS_FIELD_NUMBER: _ClassVar[int]
    NEWEST_DOCUMENT_FIELD_NUMBER: _ClassVar[int]
    version: int
    totals: _containers.RepeatedScalarFieldContainer[int]
    documents: _containers.RepeatedCompositeFieldContainer[_common_pb2.Document]
    oldest_document: int
    patterns: _containers.RepeatedScalarFieldContainer[int]
    document_ids: _containers.RepeatedScalarFieldContainer[int]
    starts: _containers.RepeatedScalarFieldContainer[int]
    lengths: _containers.RepeatedScalarFieldContainer[int]
    reverse: _containers.RepeatedScalarFieldContainer[bool]
    lines: _containers.RepeatedScalarFieldContainer[int]
    columns: _containers.RepeatedScalarFieldContainer[int]
    contexts: _containers.RepeatedCompositeFieldContainer[Context]
    cursor: bytes
    summary: _common_pb2.Summary
    mismatches: _containers.RepeatedScalarFieldContainer[int]
    progress: _common_pb2.Progress
    runs: _containers.RepeatedScalarFieldContainer[int]
    newest_document: int
    def __init__(self, version: _Optional[int] = ..., totals: _Optional[_Iterable[int]] = ..., documents: _Optional[_Iterable[_Union[_common_pb2.Document, _Mapping]]] = ..., oldest_document: _Optional[int] = ..., patterns: _Optional[_Iterable[int]] = ..., document_ids: _Optional[_Iterable[int]] = ..., starts: _Optional[_Iterable[int]] = ..., lengths: _Optional[_Iterable[int]] = ..., reverse: _Optional[_Iterable[bool]] = ..., lines: _Optional[_Iterable[int]] = ..., columns: _Optional[_Iterable[int]] = ..., contexts: _Optional[_Iterable[_Union[Context, _Mapping]]] = ..., cursor: _Optional[bytes] = ..., summary: _Optional[_Union[_common_pb2.Summary, _Mapping]] = ..., mismatches: _Optional[_Iterable[int]] = ..., progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., runs: _Optional[_Iterable[int]] = ..., newest_document: _Optional[int] = ...) -> None: ...

class Context(_message.Message):
    __slots__ = ("content", "start", "clipped_before", "clipped_after")
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    CLIPPED_BEFORE_FIELD_NUMBER: _ClassVar[int]
    CLIPPED_AFTER_FIELD_NUMBER: _ClassVar[int]
    content: _common_pb2.Symbols
    start: int
    clipped_before: bool
    clipped_after: bool
    def __init__(self, content: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., start: _Optional[int] = ..., clipped_before: bool = ..., clipped_after: bool = ...) -> None: ...

class ListDocumentsRequest(_message.Message):
    __slots__ = ("index", "filter", "limit", "cursor", "all_of", "any_of", "none_of", "strand", "counts", "options", "order", "sample")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    FILTER_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    CURSOR_FIELD_NUMBER: _ClassVar[int]
    ALL_OF_FIELD_NUMBER: _ClassVar[int]
    ANY_OF_FIELD_NUMBER: _ClassVar[int]
    NONE_OF_FIELD_NUMBER: _ClassVar[int]
    STRAND_FIELD_NUMBER: _ClassVar[int]
    COUNTS_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    ORDER_FIELD_NUMBER: _ClassVar[int]
    SAMPLE_FIELD_NUMBER: _ClassVar[int]
    index: str
    filter: _common_pb2.Filter
    limit: int
    cursor: bytes
    all_of: _containers.RepeatedCompositeFieldContainer[_common_pb2.Symbols]
    any_of: _containers.RepeatedCompositeFieldContainer[_common_pb2.Symbols]
    none_of: _containers.RepeatedCompositeFieldContainer[_common_pb2.Symbols]
    strand: _common_pb2.Strand
    counts: bool
    options: PatternOptions
    order: Order
    sample: Sample
    def __init__(self, index: _Optional[str] = ..., filter: _Optional[_Union[_common_pb2.Filter, _Mapping]] = ..., limit: _Optional[int] = ..., cursor: _Optional[bytes] = ..., all_of: _Optional[_Iterable[_Union[_common_pb2.Symbols, _Mapping]]] = ..., any_of: _Optional[_Iterable[_Union[_common_pb2.Symbols, _Mapping]]] = ..., none_of: _Optional[_Iterable[_Union[_common_pb2.Symbols, _Mapping]]] = ..., strand: _Optional[_Union[_common_pb2.Strand, str]] = ..., counts: bool = ..., options: _Optional[_Union[PatternOptions, _Mapping]] = ..., order: _Optional[_Union[Order, str]] = ..., sample: _Optional[_Union[Sample, _Mapping]] = ...) -> None: ...

class ListDocumentsResponse(_message.Message):
    __slots__ = ("version", "documents", "cursor", "summary", "progress")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    DOCUMENTS_FIELD_NUMBER: _ClassVar[int]
    CURSOR_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    version: int
    documents: _containers.RepeatedCompositeFieldContainer[_common_pb2.Document]
    cursor: bytes
    summary: _common_pb2.Summary
    progress: _common_pb2.Progress
    def __init__(self, version: _Optional[int] = ..., documents: _Optional[_Iterable[_Union[_common_pb2.Document, _Mapping]]] = ..., cursor: _Optional[bytes] = ..., summary: _Optional[_Union[_common_pb2.Summary, _Mapping]] = ..., progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ...) -> None: ...

class ListGroupsRequest(_message.Message):
    __slots__ = ("index", "filter", "by", "all_of", "any_of", "none_of", "strand", "options")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    FILTER_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    ALL_OF_FIELD_NUMBER: _ClassVar[int]
    ANY_OF_FIELD_NUMBER: _ClassVar[int]
    NONE_OF_FIELD_NUMBER: _ClassVar[int]
    STRAND_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    index: str
    filter: _common_pb2.Filter
    by: str
    all_of: _containers.RepeatedCompositeFieldContainer[_common_pb2.Symbols]
    any_of: _containers.RepeatedCompositeFieldContainer[_common_pb2.Symbols]
    none_of: _containers.RepeatedCompositeFieldContainer[_common_pb2.Symbols]
    strand: _common_pb2.Strand
    options: PatternOptions
    def __init__(self, index: _Optional[str] = ..., filter: _Optional[_Union[_common_pb2.Filter, _Mapping]] = ..., by: _Optional[str] = ..., all_of: _Optional[_Iterable[_Union[_common_pb2.Symbols, _Mapping]]] = ..., any_of: _Optional[_Iterable[_Union[_common_pb2.Symbols, _Mapping]]] = ..., none_of: _Optional[_Iterable[_Union[_common_pb2.Symbols, _Mapping]]] = ..., strand: _Optional[_Union[_common_pb2.Strand, str]] = ..., options: _Optional[_Union[PatternOptions, _Mapping]] = ...) -> None: ...

class ListGroupsResponse(_message.Message):
    __slots__ = ("version", "groups", "summary")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    GROUPS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    version: int
    groups: _containers.RepeatedCompositeFieldContainer[Group]
    summary: _common_pb2.Summary
    def __init__(self, version: _Optional[int] = ..., groups: _Optional[_Iterable[_Union[Group, _Mapping]]] = ..., summary: _Optional[_Union[_common_pb2.Summary, _Mapping]] = ...) -> None: ...

class Group(_message.Message):
    __slots__ = ("value", "documents", "counts")
    VALUE_FIELD_NUMBER: _ClassVar[int]
    DOCUMENTS_FIELD_NUMBER: _ClassVar[int]
    COUNTS_FIELD_NUMBER: _ClassVar[int]
    value: str
    documents: int
    counts: _containers.RepeatedCompositeFieldContainer[GroupCount]
    def __init__(self, value: _Optional[str] = ..., documents: _Optional[int] = ..., counts: _Optional[_Iterable[_Union[GroupCount, _Mapping]]] = ...) -> None: ...

class GroupCount(_message.Message):
    __slots__ = ("pattern", "count", "documents")
    PATTERN_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    DOCUMENTS_FIELD_NUMBER: _ClassVar[int]
    pattern: int
    count: int
    documents: int
    def __init__(self, pattern: _Optional[int] = ..., count: _Optional[int] = ..., documents: _Optional[int] = ...) -> None: ...

class ListKeysRequest(_message.Message):
    __slots__ = ("index",)
    INDEX_FIELD_NUMBER: _ClassVar[int]
    index: str
    def __init__(self, index: _Optional[str] = ...) -> None: ...

class ListKeysResponse(_message.Message):
    __slots__ = ("version", "keys", "more")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    KEYS_FIELD_NUMBER: _ClassVar[int]
    MORE_FIELD_NUMBER: _ClassVar[int]
    version: int
    keys: _containers.RepeatedScalarFieldContainer[str]
    more: bool
    def __init__(self, version: _Optional[int] = ..., keys: _Optional[_Iterable[str]] = ..., more: bool = ...) -> None: ...

class ExtractRequest(_message.Message):
    __slots__ = ("index", "ranges")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    RANGES_FIELD_NUMBER: _ClassVar[int]
    index: str
    ranges: _containers.RepeatedCompositeFieldContainer[Range]
    def __init__(self, index: _Optional[str] = ..., ranges: _Optional[_Iterable[_Union[Range, _Mapping]]] = ...) -> None: ...

class Range(_message.Message):
    __slots__ = ("document", "start", "end")
    DOCUMENT_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    document: str
    start: int
    end: int
    def __init__(self, document: _Optional[str] = ..., start: _Optional[int] = ..., end: _Optional[int] = ...) -> None: ...

class ExtractResponse(_message.Message):
    __slots__ = ("version", "pieces", "summary")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    PIECES_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    version: int
    pieces: _containers.RepeatedCompositeFieldContainer[Piece]
    summary: _common_pb2.Summary
    def __init__(self, version: _Optional[int] = ..., pieces: _Optional[_Iterable[_Union[Piece, _Mapping]]] = ..., summary: _Optional[_Union[_common_pb2.Summary, _Mapping]] = ...) -> None: ...

class Piece(_message.Message):
    __slots__ = ("range", "start", "content", "last")
    RANGE_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    LAST_FIELD_NUMBER: _ClassVar[int]
    range: int
    start: int
    content: _common_pb2.Symbols
    last: bool
    def __init__(self, range: _Optional[int] = ..., start: _Optional[int] = ..., content: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., last: bool = ...) -> None: ...

class NextSymbolsRequest(_message.Message):
    __slots__ = ("index", "prefix", "filter", "back_off", "limit", "after")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    PREFIX_FIELD_NUMBER: _ClassVar[int]
    FILTER_FIELD_NUMBER: _ClassVar[int]
    BACK_OFF_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    index: str
    prefix: _common_pb2.Symbols
    filter: _common_pb2.Filter
    back_off: bool
    limit: int
    after: NextSymbol
    def __init__(self, index: _Optional[str] = ..., prefix: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., filter: _Optional[_Union[_common_pb2.Filter, _Mapping]] = ..., back_off: bool = ..., limit: _Optional[int] = ..., after: _Optional[_Union[NextSymbol, _Mapping]] = ...) -> None: ...

class NextSymbolsResponse(_message.Message):
    __slots__ = ("version", "symbols", "total", "suffix_length", "distinct", "more")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    SYMBOLS_FIELD_NUMBER: _ClassVar[int]
    TOTAL_FIELD_NUMBER: _ClassVar[int]
    SUFFIX_LENGTH_FIELD_NUMBER: _ClassVar[int]
    DISTINCT_FIELD_NUMBER: _ClassVar[int]
    MORE_FIELD_NUMBER: _ClassVar[int]
    version: int
    symbols: _containers.RepeatedCompositeFieldContainer[NextSymbol]
    total: int
    suffix_length: int
    distinct: int
    more: bool
    def __init__(self, version: _Optional[int] = ..., symbols: _Optional[_Iterable[_Union[NextSymbol, _Mapping]]] = ..., total: _Optional[int] = ..., suffix_length: _Optional[int] = ..., distinct: _Optional[int] = ..., more: bool = ...) -> None: ...

class NextSymbol(_message.Message):
    __slots__ = ("symbol", "count")
    SYMBOL_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    symbol: int
    count: int
    def __init__(self, symbol: _Optional[int] = ..., count: _Optional[int] = ...) -> None: ...
