import datetime

from google.protobuf import duration_pb2 as _duration_pb2
from suffixd.v1 import common_pb2 as _common_pb2
from suffixd.v1 import index_info_pb2 as _index_info_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class SetTagRequest(_message.Message):
    __slots__ = ("index", "tag")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    TAG_FIELD_NUMBER: _ClassVar[int]
    index: str
    tag: str
    def __init__(self, index: _Optional[str] = ..., tag: _Optional[str] = ...) -> None: ...

class SetTagResponse(_message.Message):
    __slots__ = ("version", "previous_version")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    PREVIOUS_VERSION_FIELD_NUMBER: _ClassVar[int]
    version: _index_info_pb2.VersionInfo
    previous_version: int
    def __init__(self, version: _Optional[_Union[_index_info_pb2.VersionInfo, _Mapping]] = ..., previous_version: _Optional[int] = ...) -> None: ...

class DeleteTagRequest(_message.Message):
    __slots__ = ("index", "tag")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    TAG_FIELD_NUMBER: _ClassVar[int]
    index: str
    tag: str
    def __init__(self, index: _Optional[str] = ..., tag: _Optional[str] = ...) -> None: ...

class DeleteTagResponse(_message.Message):
    __slots__ = ("version",)
    VERSION_FIELD_NUMBER: _ClassVar[int]
    version: int
    def __init__(self, version: _Optional[int] = ...) -> None: ...

class RestoreRequest(_message.Message):
    __slots__ = ("index", "expected_version")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    EXPECTED_VERSION_FIELD_NUMBER: _ClassVar[int]
    index: str
    expected_version: int
    def __init__(self, index: _Optional[str] = ..., expected_version: _Optional[int] = ...) -> None: ...

class RestoreResponse(_message.Message):
    __slots__ = ("version",)
    VERSION_FIELD_NUMBER: _ClassVar[int]
    version: _index_info_pb2.VersionInfo
    def __init__(self, version: _Optional[_Union[_index_info_pb2.VersionInfo, _Mapping]] = ...) -> None: ...

class MergeRequest(_message.Message):
    __slots__ = ("index", "shard_size")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    SHARD_SIZE_FIELD_NUMBER: _ClassVar[int]
    index: str
    shard_size: int
    def __init__(self, index: _Optional[str] = ..., shard_size: _Optional[int] = ...) -> None: ...

class MergeResponse(_message.Message):
    __slots__ = ("progress", "result")
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    progress: _common_pb2.Progress
    result: _index_info_pb2.VersionInfo
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., result: _Optional[_Union[_index_info_pb2.VersionInfo, _Mapping]] = ...) -> None: ...

class PruneRequest(_message.Message):
    __slots__ = ("index", "keep_writes", "keep_for")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    KEEP_WRITES_FIELD_NUMBER: _ClassVar[int]
    KEEP_FOR_FIELD_NUMBER: _ClassVar[int]
    index: str
    keep_writes: int
    keep_for: _duration_pb2.Duration
    def __init__(self, index: _Optional[str] = ..., keep_writes: _Optional[int] = ..., keep_for: _Optional[_Union[datetime.timedelta, _duration_pb2.Duration, _Mapping]] = ...) -> None: ...

class PruneResponse(_message.Message):
    __slots__ = ("versions", "bytes")
    VERSIONS_FIELD_NUMBER: _ClassVar[int]
    BYTES_FIELD_NUMBER: _ClassVar[int]
    versions: int
    bytes: int
    def __init__(self, versions: _Optional[int] = ..., bytes: _Optional[int] = ...) -> None: ...

class Retention(_message.Message):
    __slots__ = ("keep_writes", "keep_for")
    KEEP_WRITES_FIELD_NUMBER: _ClassVar[int]
    KEEP_FOR_FIELD_NUMBER: _ClassVar[int]
    keep_writes: int
    keep_for: _duration_pb2.Duration
    def __init__(self, keep_writes: _Optional[int] = ..., keep_for: _Optional[_Union[datetime.timedelta, _duration_pb2.Duration, _Mapping]] = ...) -> None: ...

class GetRetentionRequest(_message.Message):
    __slots__ = ("index",)
    INDEX_FIELD_NUMBER: _ClassVar[int]
    index: str
    def __init__(self, index: _Optional[str] = ...) -> None: ...

class GetRetentionResponse(_message.Message):
    __slots__ = ("retention",)
    RETENTION_FIELD_NUMBER: _ClassVar[int]
    retention: Retention
    def __init__(self, retention: _Optional[_Union[Retention, _Mapping]] = ...) -> None: ...

class SetRetentionRequest(_message.Message):
    __slots__ = ("index", "keep_writes", "keep_for", "reset")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    KEEP_WRITES_FIELD_NUMBER: _ClassVar[int]
    KEEP_FOR_FIELD_NUMBER: _ClassVar[int]
    RESET_FIELD_NUMBER: _ClassVar[int]
    index: str
    keep_writes: int
    keep_for: _duration_pb2.Duration
    reset: bool
    def __init__(self, index: _Optional[str] = ..., keep_writes: _Optional[int] = ..., keep_for: _Optional[_Union[datetime.timedelta, _duration_pb2.Duration, _Mapping]] = ..., reset: bool = ...) -> None: ...

class SetRetentionResponse(_message.Message):
    __slots__ = ("retention",)
    RETENTION_FIELD_NUMBER: _ClassVar[int]
    retention: Retention
    def __init__(self, retention: _Optional[_Union[Retention, _Mapping]] = ...) -> None: ...

class PurgeRequest(_message.Message):
    __slots__ = ("index", "documents", "force", "missing_ok")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    DOCUMENTS_FIELD_NUMBER: _ClassVar[int]
    FORCE_FIELD_NUMBER: _ClassVar[int]
    MISSING_OK_FIELD_NUMBER: _ClassVar[int]
    index: str
    documents: _containers.RepeatedScalarFieldContainer[str]
    force: bool
    missing_ok: bool
    def __init__(self, index: _Optional[str] = ..., documents: _Optional[_Iterable[str]] = ..., force: bool = ..., missing_ok: bool = ...) -> None: ...

class PurgeResponse(_message.Message):
    __slots__ = ("progress", "result")
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    progress: _common_pb2.Progress
    result: PurgeResult
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., result: _Optional[_Union[PurgeResult, _Mapping]] = ...) -> None: ...

class PurgeResult(_message.Message):
    __slots__ = ("version", "removed", "versions", "tags", "holders")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    REMOVED_FIELD_NUMBER: _ClassVar[int]
    VERSIONS_FIELD_NUMBER: _ClassVar[int]
    TAGS_FIELD_NUMBER: _ClassVar[int]
    HOLDERS_FIELD_NUMBER: _ClassVar[int]
    version: int
    removed: int
    versions: int
    tags: _containers.RepeatedScalarFieldContainer[str]
    holders: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, version: _Optional[int] = ..., removed: _Optional[int] = ..., versions: _Optional[int] = ..., tags: _Optional[_Iterable[str]] = ..., holders: _Optional[_Iterable[str]] = ...) -> None: ...

class VerifyRequest(_message.Message):
    __slots__ = ("index", "deep")
    INDEX_FIELD_NUMBER: _ClassVar[int]
    DEEP_FIELD_NUMBER: _ClassVar[int]
    index: str
    deep: bool
    def __init__(self, index: _Optional[str] = ..., deep: bool = ...) -> None: ...

class VerifyResponse(_message.Message):
    __slots__ = ("progress", "damage", "result")
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    DAMAGE_FIELD_NUMBER: _ClassVar[int]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    progress: _common_pb2.Progress
    damage: Damage
    result: VerifyResult
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., damage: _Optional[_Union[Damage, _Mapping]] = ..., result: _Optional[_Union[VerifyResult, _Mapping]] = ...) -> None: ...

class Damage(_message.Message):
    __slots__ = ("file", "problem")
    FILE_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    file: str
    problem: str
    def __init__(self, file: _Optional[str] = ..., problem: _Optional[str] = ...) -> None: ...

class VerifyResult(_message.Message):
    __slots__ = ("files", "bytes")
    FILES_FIELD_NUMBER: _ClassVar[int]
    BYTES_FIELD_NUMBER: _ClassVar[int]
    files: int
    bytes: int
    def __init__(self, files: _Optional[int] = ..., bytes: _Optional[int] = ...) -> None: ...

class ExportRequest(_message.Message):
    __slots__ = ("index",)
    INDEX_FIELD_NUMBER: _ClassVar[int]
    index: str
    def __init__(self, index: _Optional[str] = ...) -> None: ...

class ExportResponse(_message.Message):
    __slots__ = ("version", "bytes", "data")
    VERSION_FIELD_NUMBER: _ClassVar[int]
    BYTES_FIELD_NUMBER: _ClassVar[int]
    DATA_FIELD_NUMBER: _ClassVar[int]
    version: int
    bytes: int
    data: bytes
    def __init__(self, version: _Optional[int] = ..., bytes: _Optional[int] = ..., data: _Optional[bytes] = ...) -> None: ...

class ImportRequest(_message.Message):
    __slots__ = ("begin", "data")
    class Begin(_message.Message):
        __slots__ = ("index", "trusted", "replicas")
        INDEX_FIELD_NUMBER: _ClassVar[int]
        TRUSTED_FIELD_NUMBER: _ClassVar[int]
        REPLICAS_FIELD_NUMBER: _ClassVar[int]
        index: str
        trusted: bool
        replicas: int
        def __init__(self, index: _Optional[str] = ..., trusted: bool = ..., replicas: _Optional[int] = ...) -> None: ...
    BEGIN_FIELD_NUMBER: _ClassVar[int]
    DATA_FIELD_NUMBER: _ClassVar[int]
    begin: ImportRequest.Begin
    data: bytes
    def __init__(self, begin: _Optional[_Union[ImportRequest.Begin, _Mapping]] = ..., data: _Optional[bytes] = ...) -> None: ...

class ImportResponse(_message.Message):
    __slots__ = ("progress", "result")
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    progress: _common_pb2.Progress
    result: _index_info_pb2.IndexInfo
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., result: _Optional[_Union[_index_info_pb2.IndexInfo, _Mapping]] = ...) -> None: ...
