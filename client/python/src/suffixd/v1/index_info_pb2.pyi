import datetime

from google.protobuf import timestamp_pb2 as _timestamp_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Alphabet(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    ALPHABET_UNSPECIFIED: _ClassVar[Alphabet]
    ALPHABET_BYTES: _ClassVar[Alphabet]
    ALPHABET_DNA: _ClassVar[Alphabet]
    ALPHABET_PROTEIN: _ClassVar[Alphabet]
    ALPHABET_TOKENS: _ClassVar[Alphabet]

class Layout(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    LAYOUT_UNSPECIFIED: _ClassVar[Layout]
    LAYOUT_BALANCED: _ClassVar[Layout]
    LAYOUT_SMALL: _ClassVar[Layout]
    LAYOUT_FAST: _ClassVar[Layout]
    LAYOUT_WORDS: _ClassVar[Layout]
    LAYOUT_SPARSE: _ClassVar[Layout]

class TreeKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    TREE_KIND_UNSPECIFIED: _ClassVar[TreeKind]
    TREE_KIND_SUPER_CARTESIAN: _ClassVar[TreeKind]
    TREE_KIND_CHILD_TABLE: _ClassVar[TreeKind]
    TREE_KIND_RMQ: _ClassVar[TreeKind]
    TREE_KIND_SADAKANE: _ClassVar[TreeKind]
    TREE_KIND_FULLY_COMPRESSED: _ClassVar[TreeKind]
    TREE_KIND_FULLY_COMPRESSED_SPARSE: _ClassVar[TreeKind]
    TREE_KIND_FULLY_COMPRESSED_BINARY: _ClassVar[TreeKind]
    TREE_KIND_NONE: _ClassVar[TreeKind]

class Lcp(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    LCP_UNSPECIFIED: _ClassVar[Lcp]
    LCP_COMPACT: _ClassVar[Lcp]
    LCP_DIRECT: _ClassVar[Lcp]
    LCP_NONE: _ClassVar[Lcp]

class StoredText(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    STORED_TEXT_UNSPECIFIED: _ClassVar[StoredText]
    STORED_TEXT_ON: _ClassVar[StoredText]
    STORED_TEXT_OFF: _ClassVar[StoredText]
    STORED_TEXT_COMPRESSED: _ClassVar[StoredText]

class SearchMethod(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    SEARCH_METHOD_UNSPECIFIED: _ClassVar[SearchMethod]
    SEARCH_METHOD_LAYOUT: _ClassVar[SearchMethod]
    SEARCH_METHOD_TREE: _ClassVar[SearchMethod]
    SEARCH_METHOD_LCP: _ClassVar[SearchMethod]

class Cause(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    CAUSE_UNSPECIFIED: _ClassVar[Cause]
    CAUSE_WRITE: _ClassVar[Cause]
    CAUSE_MERGE: _ClassVar[Cause]
    CAUSE_RESTORE: _ClassVar[Cause]
    CAUSE_PURGE: _ClassVar[Cause]
    CAUSE_IMPORT: _ClassVar[Cause]
ALPHABET_UNSPECIFIED: Alphabet
ALPHABET_BYTES: Alphabet
ALPHABET_DNA: Alphabet
ALPHABET_PROTEIN: Alphabet
ALPHABET_TOKENS: Alphabet
LAYOUT_UNSPECIFIED: Layout
LAYOUT_BALANCED: Layout
LAYOUT_SMALL: Layout
LAYOUT_FAST: Layout
LAYOUT_WORDS: Layout
LAYOUT_SPARSE: Layout
TREE_KIND_UNSPECIFIED: TreeKind
TREE_KIND_SUPER_CARTESIAN: TreeKind
TREE_KIND_CHILD_TABLE: TreeKind
TREE_KIND_RMQ: TreeKind
TREE_KIND_SADAKANE: TreeKind
TREE_KIND_FULLY_COMPRESSED: TreeKind
TREE_KIND_FULLY_COMPRESSED_SPARSE: TreeKind
TREE_KIND_FULLY_COMPRESSED_BINARY: TreeKind
TREE_KIND_NONE: TreeKind
LCP_UNSPECIFIED: Lcp
LCP_COMPACT: Lcp
LCP_DIRECT: Lcp
LCP_NONE: Lcp
STORED_TEXT_UNSPECIFIED: StoredText
STORED_TEXT_ON: StoredText
STORED_TEXT_OFF: StoredText
STORED_TEXT_COMPRESSED: StoredText
SEARCH_METHOD_UNSPECIFIED: SearchMethod
SEARCH_METHOD_LAYOUT: SearchMethod
SEARCH_METHOD_TREE: SearchMethod
SEARCH_METHOD_LCP: SearchMethod
CAUSE_UNSPECIFIED: Cause
CAUSE_WRITE: Cause
CAUSE_MERGE: Cause
CAUSE_RESTORE: Cause
CAUSE_PURGE: Cause
CAUSE_IMPORT: Cause

class IndexSettings(_message.Message):
    __slots__ = ("alphabet", "layout", "tree", "lcp", "delimiters", "block_size", "document_listing", "replicas", "text", "search", "tree_sampling")
    ALPHABET_FIELD_NUMBER: _ClassVar[int]
    LAYOUT_FIELD_NUMBER: _ClassVar[int]
    TREE_FIELD_NUMBER: _ClassVar[int]
    LCP_FIELD_NUMBER: _ClassVar[int]
    DELIMITERS_FIELD_NUMBER: _ClassVar[int]
    BLOCK_SIZE_FIELD_NUMBER: _ClassVar[int]
    DOCUMENT_LISTING_FIELD_NUMBER: _ClassVar[int]
    REPLICAS_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    SEARCH_FIELD_NUMBER: _ClassVar[int]
    TREE_SAMPLING_FIELD_NUMBER: _ClassVar[int]
    alphabet: Alphabet
    layout: Layout
    tree: TreeKind
    lcp: Lcp
    delimiters: str
    block_size: int
    document_listing: bool
    replicas: int
    text: StoredText
    search: SearchMethod
    tree_sampling: int
    def __init__(self, alphabet: _Optional[_Union[Alphabet, str]] = ..., layout: _Optional[_Union[Layout, str]] = ..., tree: _Optional[_Union[TreeKind, str]] = ..., lcp: _Optional[_Union[Lcp, str]] = ..., delimiters: _Optional[str] = ..., block_size: _Optional[int] = ..., document_listing: bool = ..., replicas: _Optional[int] = ..., text: _Optional[_Union[StoredText, str]] = ..., search: _Optional[_Union[SearchMethod, str]] = ..., tree_sampling: _Optional[int] = ...) -> None: ...

class VersionInfo(_message.Message):
    __slots__ = ("version", "create_time", "documents", "symbols", "bytes", "shards", "cause", "tags")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    CREATE_TIME_FIELD_NUMBER: _ClassVar[int]
    DOCUMENTS_FIELD_NUMBER: _ClassVar[int]
    SYMBOLS_FIELD_NUMBER: _ClassVar[int]
    BYTES_FIELD_NUMBER: _ClassVar[int]
    SHARDS_FIELD_NUMBER: _ClassVar[int]
    CAUSE_FIELD_NUMBER: _ClassVar[int]
    TAGS_FIELD_NUMBER: _ClassVar[int]
    version: int
    create_time: _timestamp_pb2.Timestamp
    documents: int
    symbols: int
    bytes: int
    shards: int
    cause: Cause
    tags: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, version: _Optional[int] = ..., create_time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., documents: _Optional[int] = ..., symbols: _Optional[int] = ..., bytes: _Optional[int] = ..., shards: _Optional[int] = ..., cause: _Optional[_Union[Cause, str]] = ..., tags: _Optional[_Iterable[str]] = ...) -> None: ...

class IndexInfo(_message.Message):
    __slots__ = ("name", "settings", "version")
    NAME_FIELD_NUMBER: _ClassVar[int]
    SETTINGS_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    name: str
    settings: IndexSettings
    version: VersionInfo
    def __init__(self, name: _Optional[str] = ..., settings: _Optional[_Union[IndexSettings, _Mapping]] = ..., version: _Optional[_Union[VersionInfo, _Mapping]] = ...) -> None: ...

class ShardInfo(_message.Message):
    __slots__ = ("id", "documents", "deleted_documents", "symbols", "bytes", "structures")
    ID_FIELD_NUMBER: _ClassVar[int]
    DOCUMENTS_FIELD_NUMBER: _ClassVar[int]
    DELETED_DOCUMENTS_FIELD_NUMBER: _ClassVar[int]
    SYMBOLS_FIELD_NUMBER: _ClassVar[int]
    BYTES_FIELD_NUMBER: _ClassVar[int]
    STRUCTURES_FIELD_NUMBER: _ClassVar[int]
    id: str
    documents: int
    deleted_documents: int
    symbols: int
    bytes: int
    structures: _containers.RepeatedCompositeFieldContainer[StructureInfo]
    def __init__(self, id: _Optional[str] = ..., documents: _Optional[int] = ..., deleted_documents: _Optional[int] = ..., symbols: _Optional[int] = ..., bytes: _Optional[int] = ..., structures: _Optional[_Iterable[_Union[StructureInfo, _Mapping]]] = ...) -> None: ...

class StructureInfo(_message.Message):
    __slots__ = ("name", "bytes")
    NAME_FIELD_NUMBER: _ClassVar[int]
    BYTES_FIELD_NUMBER: _ClassVar[int]
    name: str
    bytes: int
    def __init__(self, name: _Optional[str] = ..., bytes: _Optional[int] = ...) -> None: ...
