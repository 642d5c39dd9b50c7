from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class DescribeClusterRequest(_message.Message):
    __slots__ = ("page",)
    PAGE_FIELD_NUMBER: _ClassVar[int]
    page: str
    def __init__(self, page: _Optional[str] = ...) -> None: ...

class DescribeClusterResponse(_message.Message):
    __slots__ = ("nodes", "shards", "trouble", "next_page")
    NODES_FIELD_NUMBER: _ClassVar[int]
    SHARDS_FIELD_NUMBER: _ClassVar[int]
    TROUBLE_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_FIELD_NUMBER: _ClassVar[int]
    nodes: _containers.RepeatedCompositeFieldContainer[ClusterNodeInfo]
    shards: _containers.RepeatedCompositeFieldContainer[ClusterShardInfo]
    trouble: str
    next_page: str
    def __init__(self, nodes: _Optional[_Iterable[_Union[ClusterNodeInfo, _Mapping]]] = ..., shards: _Optional[_Iterable[_Union[ClusterShardInfo, _Mapping]]] = ..., trouble: _Optional[str] = ..., next_page: _Optional[str] = ...) -> None: ...

class ClusterNodeInfo(_message.Message):
    __slots__ = ("name", "address", "live", "writer", "shards", "bytes")
    NAME_FIELD_NUMBER: _ClassVar[int]
    ADDRESS_FIELD_NUMBER: _ClassVar[int]
    LIVE_FIELD_NUMBER: _ClassVar[int]
    WRITER_FIELD_NUMBER: _ClassVar[int]
    SHARDS_FIELD_NUMBER: _ClassVar[int]
    BYTES_FIELD_NUMBER: _ClassVar[int]
    name: str
    address: str
    live: bool
    writer: bool
    shards: int
    bytes: int
    def __init__(self, name: _Optional[str] = ..., address: _Optional[str] = ..., live: bool = ..., writer: bool = ..., shards: _Optional[int] = ..., bytes: _Optional[int] = ...) -> None: ...

class ClusterShardInfo(_message.Message):
    __slots__ = ("index", "id", "bytes", "replicas", "nodes")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    BYTES_FIELD_NUMBER: _ClassVar[int]
    REPLICAS_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    index: str
    id: str
    bytes: int
    replicas: int
    nodes: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, index: _Optional[str] = ..., id: _Optional[str] = ..., bytes: _Optional[int] = ..., replicas: _Optional[int] = ..., nodes: _Optional[_Iterable[str]] = ...) -> None: ...
