from suffixd.v1 import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class WalkOrder(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    WALK_ORDER_UNSPECIFIED: _ClassVar[WalkOrder]
    WALK_ORDER_PRE: _ClassVar[WalkOrder]
    WALK_ORDER_POST: _ClassVar[WalkOrder]
WALK_ORDER_UNSPECIFIED: WalkOrder
WALK_ORDER_PRE: WalkOrder
WALK_ORDER_POST: WalkOrder

class Position(_message.Message):
    __slots__ = ("document", "position")
    DOCUMENT_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    document: str
    position: int
    def __init__(self, document: _Optional[str] = ..., position: _Optional[int] = ...) -> None: ...

class NodeRef(_message.Message):
    __slots__ = ("pattern", "leaf", "handle")
    PATTERN_FIELD_NUMBER: _ClassVar[int]
    LEAF_FIELD_NUMBER: _ClassVar[int]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    pattern: _common_pb2.Symbols
    leaf: Position
    handle: bytes
    def __init__(self, pattern: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., leaf: _Optional[_Union[Position, _Mapping]] = ..., handle: _Optional[bytes] = ...) -> None: ...

class Node(_message.Message):
    __slots__ = ("depth", "count", "leaf", "string", "document", "start", "handle")
    DEPTH_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    LEAF_FIELD_NUMBER: _ClassVar[int]
    STRING_FIELD_NUMBER: _ClassVar[int]
    DOCUMENT_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    depth: int
    count: int
    leaf: bool
    string: _common_pb2.Symbols
    document: _common_pb2.Document
    start: int
    handle: bytes
    def __init__(self, depth: _Optional[int] = ..., count: _Optional[int] = ..., leaf: bool = ..., string: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., document: _Optional[_Union[_common_pb2.Document, _Mapping]] = ..., start: _Optional[int] = ..., handle: _Optional[bytes] = ...) -> None: ...

class Move(_message.Message):
    __slots__ = ("parent", "child", "children", "first_child", "next_sibling", "suffix_link", "weiner_link", "lca", "ancestor", "letter")
    class Simple(_message.Message):
        __slots__ = ()
        def __init__(self) -> None: ...
    class Children(_message.Message):
        __slots__ = ("after", "limit")
        AFTER_FIELD_NUMBER: _ClassVar[int]
        LIMIT_FIELD_NUMBER: _ClassVar[int]
        after: bytes
        limit: int
        def __init__(self, after: _Optional[bytes] = ..., limit: _Optional[int] = ...) -> None: ...
    PARENT_FIELD_NUMBER: _ClassVar[int]
    CHILD_FIELD_NUMBER: _ClassVar[int]
    CHILDREN_FIELD_NUMBER: _ClassVar[int]
    FIRST_CHILD_FIELD_NUMBER: _ClassVar[int]
    NEXT_SIBLING_FIELD_NUMBER: _ClassVar[int]
    SUFFIX_LINK_FIELD_NUMBER: _ClassVar[int]
    WEINER_LINK_FIELD_NUMBER: _ClassVar[int]
    LCA_FIELD_NUMBER: _ClassVar[int]
    ANCESTOR_FIELD_NUMBER: _ClassVar[int]
    LETTER_FIELD_NUMBER: _ClassVar[int]
    parent: Move.Simple
    child: _common_pb2.Symbols
    children: Move.Children
    first_child: Move.Simple
    next_sibling: Move.Simple
    suffix_link: Move.Simple
    weiner_link: _common_pb2.Symbols
    lca: NodeRef
    ancestor: int
    letter: int
    def __init__(self, parent: _Optional[_Union[Move.Simple, _Mapping]] = ..., child: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., children: _Optional[_Union[Move.Children, _Mapping]] = ..., first_child: _Optional[_Union[Move.Simple, _Mapping]] = ..., next_sibling: _Optional[_Union[Move.Simple, _Mapping]] = ..., suffix_link: _Optional[_Union[Move.Simple, _Mapping]] = ..., weiner_link: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., lca: _Optional[_Union[NodeRef, _Mapping]] = ..., ancestor: _Optional[int] = ..., letter: _Optional[int] = ...) -> None: ...

class Path(_message.Message):
    __slots__ = ("start", "moves")
    START_FIELD_NUMBER: _ClassVar[int]
    MOVES_FIELD_NUMBER: _ClassVar[int]
    start: NodeRef
    moves: _containers.RepeatedCompositeFieldContainer[Move]
    def __init__(self, start: _Optional[_Union[NodeRef, _Mapping]] = ..., moves: _Optional[_Iterable[_Union[Move, _Mapping]]] = ...) -> None: ...

class NavigateRequest(_message.Message):
    __slots__ = ("index", "paths", "filter", "clip")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    PATHS_FIELD_NUMBER: _ClassVar[int]
    FILTER_FIELD_NUMBER: _ClassVar[int]
    CLIP_FIELD_NUMBER: _ClassVar[int]
    index: str
    paths: _containers.RepeatedCompositeFieldContainer[Path]
    filter: _common_pb2.Filter
    clip: int
    def __init__(self, index: _Optional[str] = ..., paths: _Optional[_Iterable[_Union[Path, _Mapping]]] = ..., filter: _Optional[_Union[_common_pb2.Filter, _Mapping]] = ..., clip: _Optional[int] = ...) -> None: ...

class NavigateResponse(_message.Message):
    __slots__ = ("version", "arrivals", "unanswered")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    ARRIVALS_FIELD_NUMBER: _ClassVar[int]
    UNANSWERED_FIELD_NUMBER: _ClassVar[int]
    version: int
    arrivals: _containers.RepeatedCompositeFieldContainer[Arrival]
    unanswered: int
    def __init__(self, version: _Optional[int] = ..., arrivals: _Optional[_Iterable[_Union[Arrival, _Mapping]]] = ..., unanswered: _Optional[int] = ...) -> None: ...

class Arrival(_message.Message):
    __slots__ = ("absent", "moves", "nodes", "more", "letters")
    ABSENT_FIELD_NUMBER: _ClassVar[int]
    MOVES_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    MORE_FIELD_NUMBER: _ClassVar[int]
    LETTERS_FIELD_NUMBER: _ClassVar[int]
    absent: bool
    moves: int
    nodes: _containers.RepeatedCompositeFieldContainer[Node]
    more: bool
    letters: _common_pb2.Symbols
    def __init__(self, absent: bool = ..., moves: _Optional[int] = ..., nodes: _Optional[_Iterable[_Union[Node, _Mapping]]] = ..., more: bool = ..., letters: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ...) -> None: ...

class WalkRequest(_message.Message):
    __slots__ = ("index", "start", "filter", "order", "min_count", "min_depth", "max_depth", "clip", "handles", "limit", "cursor")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    FILTER_FIELD_NUMBER: _ClassVar[int]
    ORDER_FIELD_NUMBER: _ClassVar[int]
    MIN_COUNT_FIELD_NUMBER: _ClassVar[int]
    MIN_DEPTH_FIELD_NUMBER: _ClassVar[int]
    MAX_DEPTH_FIELD_NUMBER: _ClassVar[int]
    CLIP_FIELD_NUMBER: _ClassVar[int]
    HANDLES_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    CURSOR_FIELD_NUMBER: _ClassVar[int]
    index: str
    start: NodeRef
    filter: _common_pb2.Filter
    order: WalkOrder
    min_count: int
    min_depth: int
    max_depth: int
    clip: int
    handles: bool
    limit: int
    cursor: bytes
    def __init__(self, index: _Optional[str] = ..., start: _Optional[_Union[NodeRef, _Mapping]] = ..., filter: _Optional[_Union[_common_pb2.Filter, _Mapping]] = ..., order: _Optional[_Union[WalkOrder, str]] = ..., min_count: _Optional[int] = ..., min_depth: _Optional[int] = ..., max_depth: _Optional[int] = ..., clip: _Optional[int] = ..., handles: bool = ..., limit: _Optional[int] = ..., cursor: _Optional[bytes] = ...) -> None: ...

class WalkResponse(_message.Message):
    __slots__ = ("version", "documents", "depths", "counts", "leaves", "levels", "document_ids", "starts", "strings", "handles", "cursor", "summary")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    DOCUMENTS_FIELD_NUMBER: _ClassVar[int]
    DEPTHS_FIELD_NUMBER: _ClassVar[int]
    COUNTS_FIELD_NUMBER: _ClassVar[int]
    LEAVES_FIELD_NUMBER: _ClassVar[int]
    LEVELS_FIELD_NUMBER: _ClassVar[int]
    DOCUMENT_IDS_FIELD_NUMBER: _ClassVar[int]
    STARTS_FIELD_NUMBER: _ClassVar[int]
    STRINGS_FIELD_NUMBER: _ClassVar[int]
    HANDLES_FIELD_NUMBER: _ClassVar[int]
    CURSOR_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    version: int
    documents: _containers.RepeatedCompositeFieldContainer[_common_pb2.Document]
    depths: _containers.RepeatedScalarFieldContainer[int]
    counts: _containers.RepeatedScalarFieldContainer[int]
    leaves: _containers.RepeatedScalarFieldContainer[bool]
    levels: _containers.RepeatedScalarFieldContainer[int]
    document_ids: _containers.RepeatedScalarFieldContainer[int]
    starts: _containers.RepeatedScalarFieldContainer[int]
    strings: _containers.RepeatedCompositeFieldContainer[_common_pb2.Symbols]
    handles: _containers.RepeatedScalarFieldContainer[bytes]
    cursor: bytes
    summary: _common_pb2.Summary
    def __init__(self, version: _Optional[int] = ..., documents: _Optional[_Iterable[_Union[_common_pb2.Document, _Mapping]]] = ..., depths: _Optional[_Iterable[int]] = ..., counts: _Optional[_Iterable[int]] = ..., leaves: _Optional[_Iterable[bool]] = ..., levels: _Optional[_Iterable[int]] = ..., document_ids: _Optional[_Iterable[int]] = ..., starts: _Optional[_Iterable[int]] = ..., strings: _Optional[_Iterable[_Union[_common_pb2.Symbols, _Mapping]]] = ..., handles: _Optional[_Iterable[bytes]] = ..., cursor: _Optional[bytes] = ..., summary: _Optional[_Union[_common_pb2.Summary, _Mapping]] = ...) -> None: ...

class PositionPair(_message.Message):
    __slots__ = ("first", "second")
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    first: Position
    second: Position
    def __init__(self, first: _Optional[_Union[Position, _Mapping]] = ..., second: _Optional[_Union[Position, _Mapping]] = ...) -> None: ...

class CommonExtensionsRequest(_message.Message):
    __slots__ = ("index", "pairs")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    index: str
    pairs: _containers.RepeatedCompositeFieldContainer[PositionPair]
    def __init__(self, index: _Optional[str] = ..., pairs: _Optional[_Iterable[_Union[PositionPair, _Mapping]]] = ...) -> None: ...

class CommonExtensionsResponse(_message.Message):
    __slots__ = ("version", "lengths")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    LENGTHS_FIELD_NUMBER: _ClassVar[int]
    version: int
    lengths: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, version: _Optional[int] = ..., lengths: _Optional[_Iterable[int]] = ...) -> None: ...
