from suffixd.v1 import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class RepeatKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    REPEAT_KIND_UNSPECIFIED: _ClassVar[RepeatKind]
    REPEAT_KIND_MAXIMAL: _ClassVar[RepeatKind]
    REPEAT_KIND_SUPERMAXIMAL: _ClassVar[RepeatKind]
    REPEAT_KIND_PAIRS: _ClassVar[RepeatKind]
REPEAT_KIND_UNSPECIFIED: RepeatKind
REPEAT_KIND_MAXIMAL: RepeatKind
REPEAT_KIND_SUPERMAXIMAL: RepeatKind
REPEAT_KIND_PAIRS: RepeatKind

class AnalysisOptions(_message.Message):
    __slots__ = ("filter", "strand", "limit", "clip")
    FILTER_FIELD_NUMBER: _ClassVar[int]
    STRAND_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    CLIP_FIELD_NUMBER: _ClassVar[int]
    filter: _common_pb2.Filter
    strand: _common_pb2.Strand
    limit: int
    clip: int
    def __init__(self, filter: _Optional[_Union[_common_pb2.Filter, _Mapping]] = ..., strand: _Optional[_Union[_common_pb2.Strand, str]] = ..., limit: _Optional[int] = ..., clip: _Optional[int] = ...) -> None: ...

class AnalysisStatus(_message.Message):
    __slots__ = ("version", "progress", "groups", "summary", "left_out", "ungrouped")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    GROUPS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    LEFT_OUT_FIELD_NUMBER: _ClassVar[int]
    UNGROUPED_FIELD_NUMBER: _ClassVar[int]
    version: int
    progress: _common_pb2.Progress
    groups: _containers.RepeatedScalarFieldContainer[str]
    summary: _common_pb2.Summary
    left_out: int
    ungrouped: int
    def __init__(self, version: _Optional[int] = ..., progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., groups: _Optional[_Iterable[str]] = ..., summary: _Optional[_Union[_common_pb2.Summary, _Mapping]] = ..., left_out: _Optional[int] = ..., ungrouped: _Optional[int] = ...) -> None: ...

class Site(_message.Message):
    __slots__ = ("document", "start", "reverse")
    DOCUMENT_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    REVERSE_FIELD_NUMBER: _ClassVar[int]
    document: str
    start: int
    reverse: bool
    def __init__(self, document: _Optional[str] = ..., start: _Optional[int] = ..., reverse: bool = ...) -> None: ...

class Repeat(_message.Message):
    __slots__ = ("string", "length", "count", "occurrences")
    STRING_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    OCCURRENCES_FIELD_NUMBER: _ClassVar[int]
    string: _common_pb2.Symbols
    length: int
    count: int
    occurrences: _containers.RepeatedCompositeFieldContainer[Site]
    def __init__(self, string: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., length: _Optional[int] = ..., count: _Optional[int] = ..., occurrences: _Optional[_Iterable[_Union[Site, _Mapping]]] = ...) -> None: ...

class SharedMatch(_message.Message):
    __slots__ = ("string", "length", "occurrences", "more")
    STRING_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    OCCURRENCES_FIELD_NUMBER: _ClassVar[int]
    MORE_FIELD_NUMBER: _ClassVar[int]
    string: _common_pb2.Symbols
    length: int
    occurrences: _containers.RepeatedCompositeFieldContainer[Site]
    more: bool
    def __init__(self, string: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., length: _Optional[int] = ..., occurrences: _Optional[_Iterable[_Union[Site, _Mapping]]] = ..., more: bool = ...) -> None: ...

class Duplicate(_message.Message):
    __slots__ = ("document", "start", "end")
    DOCUMENT_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    document: str
    start: int
    end: int
    def __init__(self, document: _Optional[str] = ..., start: _Optional[int] = ..., end: _Optional[int] = ...) -> None: ...

class UniqueSubstring(_message.Message):
    __slots__ = ("string", "length", "occurrence", "group")
    STRING_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    OCCURRENCE_FIELD_NUMBER: _ClassVar[int]
    GROUP_FIELD_NUMBER: _ClassVar[int]
    string: _common_pb2.Symbols
    length: int
    occurrence: Site
    group: int
    def __init__(self, string: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., length: _Optional[int] = ..., occurrence: _Optional[_Union[Site, _Mapping]] = ..., group: _Optional[int] = ...) -> None: ...

class Factor(_message.Message):
    __slots__ = ("start", "length", "source")
    START_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    start: int
    length: int
    source: int
    def __init__(self, start: _Optional[int] = ..., length: _Optional[int] = ..., source: _Optional[int] = ...) -> None: ...

class Emerging(_message.Message):
    __slots__ = ("group", "support", "growth")
    GROUP_FIELD_NUMBER: _ClassVar[int]
    SUPPORT_FIELD_NUMBER: _ClassVar[int]
    GROWTH_FIELD_NUMBER: _ClassVar[int]
    group: str
    support: float
    growth: float
    def __init__(self, group: _Optional[str] = ..., support: _Optional[float] = ..., growth: _Optional[float] = ...) -> None: ...

class Mined(_message.Message):
    __slots__ = ("string", "length", "min_length", "occurrence", "frequencies")
    STRING_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    MIN_LENGTH_FIELD_NUMBER: _ClassVar[int]
    OCCURRENCE_FIELD_NUMBER: _ClassVar[int]
    FREQUENCIES_FIELD_NUMBER: _ClassVar[int]
    string: _common_pb2.Symbols
    length: int
    min_length: int
    occurrence: Site
    frequencies: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, string: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., length: _Optional[int] = ..., min_length: _Optional[int] = ..., occurrence: _Optional[_Union[Site, _Mapping]] = ..., frequencies: _Optional[_Iterable[int]] = ...) -> None: ...

class RepeatsRequest(_message.Message):
    __slots__ = ("index", "options", "kind", "min_length", "min_count")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    MIN_LENGTH_FIELD_NUMBER: _ClassVar[int]
    MIN_COUNT_FIELD_NUMBER: _ClassVar[int]
    index: str
    options: AnalysisOptions
    kind: RepeatKind
    min_length: int
    min_count: int
    def __init__(self, index: _Optional[str] = ..., options: _Optional[_Union[AnalysisOptions, _Mapping]] = ..., kind: _Optional[_Union[RepeatKind, str]] = ..., min_length: _Optional[int] = ..., min_count: _Optional[int] = ...) -> None: ...

class RepeatsResponse(_message.Message):
    __slots__ = ("status", "results")
    STATUS_FIELD_NUMBER: _ClassVar[int]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    status: AnalysisStatus
    results: _containers.RepeatedCompositeFieldContainer[Repeat]
    def __init__(self, status: _Optional[_Union[AnalysisStatus, _Mapping]] = ..., results: _Optional[_Iterable[_Union[Repeat, _Mapping]]] = ...) -> None: ...

class SharedMatchesRequest(_message.Message):
    __slots__ = ("index", "options", "by", "unique", "min_length", "max_per_group")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    UNIQUE_FIELD_NUMBER: _ClassVar[int]
    MIN_LENGTH_FIELD_NUMBER: _ClassVar[int]
    MAX_PER_GROUP_FIELD_NUMBER: _ClassVar[int]
    index: str
    options: AnalysisOptions
    by: str
    unique: bool
    min_length: int
    max_per_group: int
    def __init__(self, index: _Optional[str] = ..., options: _Optional[_Union[AnalysisOptions, _Mapping]] = ..., by: _Optional[str] = ..., unique: bool = ..., min_length: _Optional[int] = ..., max_per_group: _Optional[int] = ...) -> None: ...

class SharedMatchesResponse(_message.Message):
    __slots__ = ("status", "results")
    STATUS_FIELD_NUMBER: _ClassVar[int]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    status: AnalysisStatus
    results: _containers.RepeatedCompositeFieldContainer[SharedMatch]
    def __init__(self, status: _Optional[_Union[AnalysisStatus, _Mapping]] = ..., results: _Optional[_Iterable[_Union[SharedMatch, _Mapping]]] = ...) -> None: ...

class DuplicatesRequest(_message.Message):
    __slots__ = ("index", "options", "min_length", "keep_first")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    MIN_LENGTH_FIELD_NUMBER: _ClassVar[int]
    KEEP_FIRST_FIELD_NUMBER: _ClassVar[int]
    index: str
    options: AnalysisOptions
    min_length: int
    keep_first: bool
    def __init__(self, index: _Optional[str] = ..., options: _Optional[_Union[AnalysisOptions, _Mapping]] = ..., min_length: _Optional[int] = ..., keep_first: bool = ...) -> None: ...

class DuplicatesResponse(_message.Message):
    __slots__ = ("status", "results")
    STATUS_FIELD_NUMBER: _ClassVar[int]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    status: AnalysisStatus
    results: _containers.RepeatedCompositeFieldContainer[Duplicate]
    def __init__(self, status: _Optional[_Union[AnalysisStatus, _Mapping]] = ..., results: _Optional[_Iterable[_Union[Duplicate, _Mapping]]] = ...) -> None: ...

class UniqueSubstringsRequest(_message.Message):
    __slots__ = ("index", "options", "per_position", "by")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PER_POSITION_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    index: str
    options: AnalysisOptions
    per_position: bool
    by: str
    def __init__(self, index: _Optional[str] = ..., options: _Optional[_Union[AnalysisOptions, _Mapping]] = ..., per_position: bool = ..., by: _Optional[str] = ...) -> None: ...

class UniqueSubstringsResponse(_message.Message):
    __slots__ = ("status", "results")
    STATUS_FIELD_NUMBER: _ClassVar[int]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    status: AnalysisStatus
    results: _containers.RepeatedCompositeFieldContainer[UniqueSubstring]
    def __init__(self, status: _Optional[_Union[AnalysisStatus, _Mapping]] = ..., results: _Optional[_Iterable[_Union[UniqueSubstring, _Mapping]]] = ...) -> None: ...

class FactorizeRequest(_message.Message):
    __slots__ = ("index", "options", "document")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    DOCUMENT_FIELD_NUMBER: _ClassVar[int]
    index: str
    options: AnalysisOptions
    document: str
    def __init__(self, index: _Optional[str] = ..., options: _Optional[_Union[AnalysisOptions, _Mapping]] = ..., document: _Optional[str] = ...) -> None: ...

class FactorizeResponse(_message.Message):
    __slots__ = ("status", "results")
    STATUS_FIELD_NUMBER: _ClassVar[int]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    status: AnalysisStatus
    results: _containers.RepeatedCompositeFieldContainer[Factor]
    def __init__(self, status: _Optional[_Union[AnalysisStatus, _Mapping]] = ..., results: _Optional[_Iterable[_Union[Factor, _Mapping]]] = ...) -> None: ...

class MineRequest(_message.Message):
    __slots__ = ("index", "options", "by", "min", "max", "emerging", "chi_square", "min_length", "expand")
    class MinEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: int
        def __init__(self, key: _Optional[str] = ..., value: _Optional[int] = ...) -> None: ...
    class MaxEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: int
        def __init__(self, key: _Optional[str] = ..., value: _Optional[int] = ...) -> None: ...
    INDEX_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    MIN_FIELD_NUMBER: _ClassVar[int]
    MAX_FIELD_NUMBER: _ClassVar[int]
    EMERGING_FIELD_NUMBER: _ClassVar[int]
    CHI_SQUARE_FIELD_NUMBER: _ClassVar[int]
    MIN_LENGTH_FIELD_NUMBER: _ClassVar[int]
    EXPAND_FIELD_NUMBER: _ClassVar[int]
    index: str
    options: AnalysisOptions
    by: str
    min: _containers.ScalarMap[str, int]
    max: _containers.ScalarMap[str, int]
    emerging: Emerging
    chi_square: float
    min_length: int
    expand: bool
    def __init__(self, index: _Optional[str] = ..., options: _Optional[_Union[AnalysisOptions, _Mapping]] = ..., by: _Optional[str] = ..., min: _Optional[_Mapping[str, int]] = ..., max: _Optional[_Mapping[str, int]] = ..., emerging: _Optional[_Union[Emerging, _Mapping]] = ..., chi_square: _Optional[float] = ..., min_length: _Optional[int] = ..., expand: bool = ...) -> None: ...

class MineResponse(_message.Message):
    __slots__ = ("status", "results")
    STATUS_FIELD_NUMBER: _ClassVar[int]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    status: AnalysisStatus
    results: _containers.RepeatedCompositeFieldContainer[Mined]
    def __init__(self, status: _Optional[_Union[AnalysisStatus, _Mapping]] = ..., results: _Optional[_Iterable[_Union[Mined, _Mapping]]] = ...) -> None: ...
