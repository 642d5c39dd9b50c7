from suffixd.v1 import cluster_pb2 as _cluster_pb2
from suffixd.v1 import common_pb2 as _common_pb2
from suffixd.v1 import index_info_pb2 as _index_info_pb2
from suffixd.v1 import upkeep_pb2 as _upkeep_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class PutMode(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    PUT_MODE_UNSPECIFIED: _ClassVar[PutMode]
    PUT_MODE_ADD: _ClassVar[PutMode]
    PUT_MODE_REPLACE: _ClassVar[PutMode]
    PUT_MODE_REFRESH: _ClassVar[PutMode]
PUT_MODE_UNSPECIFIED: PutMode
PUT_MODE_ADD: PutMode
PUT_MODE_REPLACE: PutMode
PUT_MODE_REFRESH: PutMode

class CreateIndexRequest(_message.Message):
    __slots__ = ("index", "settings")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    SETTINGS_FIELD_NUMBER: _ClassVar[int]
    index: str
    settings: _index_info_pb2.IndexSettings
    def __init__(self, index: _Optional[str] = ..., settings: _Optional[_Union[_index_info_pb2.IndexSettings, _Mapping]] = ...) -> None: ...

class CreateIndexResponse(_message.Message):
    __slots__ = ("index",)
    INDEX_FIELD_NUMBER: _ClassVar[int]
    index: _index_info_pb2.IndexInfo
    def __init__(self, index: _Optional[_Union[_index_info_pb2.IndexInfo, _Mapping]] = ...) -> None: ...

class GetIndexRequest(_message.Message):
    __slots__ = ("index", "page")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    PAGE_FIELD_NUMBER: _ClassVar[int]
    index: str
    page: str
    def __init__(self, index: _Optional[str] = ..., page: _Optional[str] = ...) -> None: ...

class GetIndexResponse(_message.Message):
    __slots__ = ("index", "shards", "structures", "next_page")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    SHARDS_FIELD_NUMBER: _ClassVar[int]
    STRUCTURES_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_FIELD_NUMBER: _ClassVar[int]
    index: _index_info_pb2.IndexInfo
    shards: _containers.RepeatedCompositeFieldContainer[_index_info_pb2.ShardInfo]
    structures: _containers.RepeatedCompositeFieldContainer[_index_info_pb2.StructureInfo]
    next_page: str
    def __init__(self, index: _Optional[_Union[_index_info_pb2.IndexInfo, _Mapping]] = ..., shards: _Optional[_Iterable[_Union[_index_info_pb2.ShardInfo, _Mapping]]] = ..., structures: _Optional[_Iterable[_Union[_index_info_pb2.StructureInfo, _Mapping]]] = ..., next_page: _Optional[str] = ...) -> None: ...

class ListIndexesRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class ListIndexesResponse(_message.Message):
    __slots__ = ("indexes", "summary")
    INDEXES_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    indexes: _containers.RepeatedCompositeFieldContainer[_index_info_pb2.IndexInfo]
    summary: _common_pb2.Summary
    def __init__(self, indexes: _Optional[_Iterable[_Union[_index_info_pb2.IndexInfo, _Mapping]]] = ..., summary: _Optional[_Union[_common_pb2.Summary, _Mapping]] = ...) -> None: ...

class DeleteIndexRequest(_message.Message):
    __slots__ = ("index", "force")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    FORCE_FIELD_NUMBER: _ClassVar[int]
    index: str
    force: bool
    def __init__(self, index: _Optional[str] = ..., force: bool = ...) -> None: ...

class DeleteIndexResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class ListFoldersRequest(_message.Message):
    __slots__ = ("index",)
    INDEX_FIELD_NUMBER: _ClassVar[int]
    index: str
    def __init__(self, index: _Optional[str] = ...) -> None: ...

class ListFoldersResponse(_message.Message):
    __slots__ = ("folders", "summary")
    FOLDERS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    folders: _containers.RepeatedCompositeFieldContainer[Folder]
    summary: _common_pb2.Summary
    def __init__(self, folders: _Optional[_Iterable[_Union[Folder, _Mapping]]] = ..., summary: _Optional[_Union[_common_pb2.Summary, _Mapping]] = ...) -> None: ...

class ListVersionsRequest(_message.Message):
    __slots__ = ("index",)
    INDEX_FIELD_NUMBER: _ClassVar[int]
    index: str
    def __init__(self, index: _Optional[str] = ...) -> None: ...

class ListVersionsResponse(_message.Message):
    __slots__ = ("versions", "summary")
    VERSIONS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    versions: _containers.RepeatedCompositeFieldContainer[_index_info_pb2.VersionInfo]
    summary: _common_pb2.Summary
    def __init__(self, versions: _Optional[_Iterable[_Union[_index_info_pb2.VersionInfo, _Mapping]]] = ..., summary: _Optional[_Union[_common_pb2.Summary, _Mapping]] = ...) -> None: ...

class WriteRequest(_message.Message):
    __slots__ = ("begin", "changes", "commit")
    class Begin(_message.Message):
        __slots__ = ("index", "create", "shard_size", "expected_version", "request_id")
        INDEX_FIELD_NUMBER: _ClassVar[int]
        CREATE_FIELD_NUMBER: _ClassVar[int]
        SHARD_SIZE_FIELD_NUMBER: _ClassVar[int]
        EXPECTED_VERSION_FIELD_NUMBER: _ClassVar[int]
        REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
        index: str
        create: _index_info_pb2.IndexSettings
        shard_size: int
        expected_version: int
        request_id: str
        def __init__(self, index: _Optional[str] = ..., create: _Optional[_Union[_index_info_pb2.IndexSettings, _Mapping]] = ..., shard_size: _Optional[int] = ..., expected_version: _Optional[int] = ..., request_id: _Optional[str] = ...) -> None: ...
    class Changes(_message.Message):
        __slots__ = ("changes",)
        CHANGES_FIELD_NUMBER: _ClassVar[int]
        changes: _containers.RepeatedCompositeFieldContainer[Change]
        def __init__(self, changes: _Optional[_Iterable[_Union[Change, _Mapping]]] = ...) -> None: ...
    class Commit(_message.Message):
        __slots__ = ()
        def __init__(self) -> None: ...
    BEGIN_FIELD_NUMBER: _ClassVar[int]
    CHANGES_FIELD_NUMBER: _ClassVar[int]
    COMMIT_FIELD_NUMBER: _ClassVar[int]
    begin: WriteRequest.Begin
    changes: WriteRequest.Changes
    commit: WriteRequest.Commit
    def __init__(self, begin: _Optional[_Union[WriteRequest.Begin, _Mapping]] = ..., changes: _Optional[_Union[WriteRequest.Changes, _Mapping]] = ..., commit: _Optional[_Union[WriteRequest.Commit, _Mapping]] = ...) -> None: ...

class Change(_message.Message):
    __slots__ = ("put", "more", "delete", "sweep", "remember", "forget", "delete_where")
    PUT_FIELD_NUMBER: _ClassVar[int]
    MORE_FIELD_NUMBER: _ClassVar[int]
    DELETE_FIELD_NUMBER: _ClassVar[int]
    SWEEP_FIELD_NUMBER: _ClassVar[int]
    REMEMBER_FIELD_NUMBER: _ClassVar[int]
    FORGET_FIELD_NUMBER: _ClassVar[int]
    DELETE_WHERE_FIELD_NUMBER: _ClassVar[int]
    put: Put
    more: _common_pb2.Symbols
    delete: Delete
    sweep: Sweep
    remember: Folder
    forget: Forget
    delete_where: _common_pb2.Filter
    def __init__(self, put: _Optional[_Union[Put, _Mapping]] = ..., more: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., delete: _Optional[_Union[Delete, _Mapping]] = ..., sweep: _Optional[_Union[Sweep, _Mapping]] = ..., remember: _Optional[_Union[Folder, _Mapping]] = ..., forget: _Optional[_Union[Forget, _Mapping]] = ..., delete_where: _Optional[_Union[_common_pb2.Filter, _Mapping]] = ...) -> None: ...

class Folder(_message.Message):
    __slots__ = ("path", "prefix", "format", "options", "metadata")
    PATH_FIELD_NUMBER: _ClassVar[int]
    PREFIX_FIELD_NUMBER: _ClassVar[int]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    METADATA_FIELD_NUMBER: _ClassVar[int]
    path: str
    prefix: str
    format: str
    options: str
    metadata: str
    def __init__(self, path: _Optional[str] = ..., prefix: _Optional[str] = ..., format: _Optional[str] = ..., options: _Optional[str] = ..., metadata: _Optional[str] = ...) -> None: ...

class Forget(_message.Message):
    __slots__ = ("path",)
    PATH_FIELD_NUMBER: _ClassVar[int]
    path: str
    def __init__(self, path: _Optional[str] = ...) -> None: ...

class Delete(_message.Message):
    __slots__ = ("name", "missing_ok")
    NAME_FIELD_NUMBER: _ClassVar[int]
    MISSING_OK_FIELD_NUMBER: _ClassVar[int]
    name: str
    missing_ok: bool
    def __init__(self, name: _Optional[str] = ..., missing_ok: bool = ...) -> None: ...

class Sweep(_message.Message):
    __slots__ = ("source", "name", "spared")
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SPARED_FIELD_NUMBER: _ClassVar[int]
    source: str
    name: str
    spared: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, source: _Optional[str] = ..., name: _Optional[str] = ..., spared: _Optional[_Iterable[str]] = ...) -> None: ...

class Put(_message.Message):
    __slots__ = ("name", "source", "metadata", "content", "mode", "origin", "whole_source")
    NAME_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    METADATA_FIELD_NUMBER: _ClassVar[int]
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    MODE_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    WHOLE_SOURCE_FIELD_NUMBER: _ClassVar[int]
    name: str
    source: str
    metadata: str
    content: _common_pb2.Symbols
    mode: PutMode
    origin: str
    whole_source: bool
    def __init__(self, name: _Optional[str] = ..., source: _Optional[str] = ..., metadata: _Optional[str] = ..., content: _Optional[_Union[_common_pb2.Symbols, _Mapping]] = ..., mode: _Optional[_Union[PutMode, str]] = ..., origin: _Optional[str] = ..., whole_source: bool = ...) -> None: ...

class WriteResponse(_message.Message):
    __slots__ = ("progress", "result")
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    progress: _common_pb2.Progress
    result: WriteResult
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., result: _Optional[_Union[WriteResult, _Mapping]] = ...) -> None: ...

class WriteResult(_message.Message):
    __slots__ = ("version", "added", "replaced", "unchanged", "removed", "left_over")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    ADDED_FIELD_NUMBER: _ClassVar[int]
    REPLACED_FIELD_NUMBER: _ClassVar[int]
    UNCHANGED_FIELD_NUMBER: _ClassVar[int]
    REMOVED_FIELD_NUMBER: _ClassVar[int]
    LEFT_OVER_FIELD_NUMBER: _ClassVar[int]
    version: int
    added: int
    replaced: int
    unchanged: int
    removed: int
    left_over: int
    def __init__(self, version: _Optional[int] = ..., added: _Optional[int] = ..., replaced: _Optional[int] = ..., unchanged: _Optional[int] = ..., removed: _Optional[int] = ..., left_over: _Optional[int] = ...) -> None: ...
