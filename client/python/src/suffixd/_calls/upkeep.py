"""The calls on whole indexes, their versions and their files."""

from __future__ import annotations

from collections.abc import AsyncIterator
from datetime import timedelta
from typing import Any

from suffixd import errors, values
from suffixd._calls import chunks, decode, encode
from suffixd._calls.base import BaseIndex, Connected, IndexT
from suffixd._calls.stream import Page, Stream
from suffixd._rpc import failures
from suffixd._rpc.operation import Call, Operation
from suffixd.inputs import Content, OnProgress
from suffixd.v1 import cluster_pb2, index_pb2, upkeep_pb2


async def indexes(self: Connected, *, timeout: float | None = None) -> list[values.IndexInfo]:
    """Describes the newest version of every index, in order of name."""
    with self._begin(timeout) as operation:
        request = index_pb2.ListIndexesRequest()
        call = await operation.stream("ListIndexes", request, index_pb2.ListIndexesResponse)
        found: list[values.IndexInfo] = []
        while (response := await call.read_or_end()) is not None:
            found += map(decode.index, response.indexes)
        return found


async def cluster(self: Connected, *, timeout: float | None = None) -> values.ClusterInfo:
    """Lists a cluster's nodes, and those that serve each shard. A single server has none."""
    request, kind = cluster_pb2.DescribeClusterRequest(), cluster_pb2.DescribeClusterResponse
    with self._begin(timeout) as operation:
        return decode.cluster(await _all_shards(operation, "DescribeCluster", request, kind))


async def _all_shards(operation: Operation, method: str, request: Any, kind: Any) -> Any:
    """Returns the first page of a description, with the shards of all its pages."""
    request.page = ""
    whole = page = await operation.unary(method, request, kind)
    while page.next_page:
        request.page = page.next_page
        page = await operation.unary(method, request, kind)
        whole.shards.extend(page.shards)
    return whole


async def create(
    self: BaseIndex, settings: values.IndexSettings | None = None, *, timeout: float | None = None
) -> values.IndexInfo:
    """Makes the index, empty and at version 0."""
    request = index_pb2.CreateIndexRequest(index=self.reference, settings=encode.settings(settings))
    response = await self._begin(timeout).unary(
        "CreateIndex", request, index_pb2.CreateIndexResponse
    )
    return decode.index(response.index)


async def info(self: BaseIndex, *, timeout: float | None = None) -> values.IndexDetails:
    """Describes the version, with its bytes by shard and by structure."""
    request, kind = index_pb2.GetIndexRequest(index=self.reference), index_pb2.GetIndexResponse
    with self._begin(timeout) as operation:
        return decode.details(await _all_shards(operation, "GetIndex", request, kind))


async def pin(self: IndexT, *, timeout: float | None = None) -> IndexT:
    """Returns a view of the version that this one reads now, whatever is written later."""
    return self.at((await info(self, timeout=timeout)).version.version)


async def delete(self: BaseIndex, *, force: bool = False, timeout: float | None = None) -> None:
    """Deletes the index with all its versions. One that has tags needs `force`."""
    request = index_pb2.DeleteIndexRequest(index=self.reference, force=force)
    await self._begin(timeout).unary("DeleteIndex", request, index_pb2.DeleteIndexResponse)


async def folders(self: BaseIndex, *, timeout: float | None = None) -> list[values.Folder]:
    """Lists the folders that the index remembers, in order of path."""
    with self._begin(timeout) as operation:
        request = index_pb2.ListFoldersRequest(index=self.name)
        call = await operation.stream("ListFolders", request, index_pb2.ListFoldersResponse)
        found: list[values.Folder] = []
        while (response := await call.read_or_end()) is not None:
            found += (
                values.Folder(sent.path, sent.prefix, sent.format, sent.options, sent.metadata)
                for sent in response.folders
            )
        return found


async def versions(self: BaseIndex, *, timeout: float | None = None) -> list[values.VersionInfo]:
    """Lists the kept versions, oldest first."""
    with self._begin(timeout) as operation:
        request = index_pb2.ListVersionsRequest(index=self.name)
        call = await operation.stream("ListVersions", request, index_pb2.ListVersionsResponse)
        found: list[values.VersionInfo] = []
        while (response := await call.read_or_end()) is not None:
            found += map(decode.version, response.versions)
        return found


async def set_tag(self: BaseIndex, tag: str, *, timeout: float | None = None) -> values.VersionInfo:
    """Gives this view's version a tag, which protects it from pruning."""
    return (await move_tag(self, tag, timeout=timeout)).version


async def move_tag(self: BaseIndex, tag: str, *, timeout: float | None = None) -> values.Tagged:
    """The same as `set_tag`, but also returns the version that had the tag before, if any."""
    request = upkeep_pb2.SetTagRequest(index=self.reference, tag=tag)
    response = await self._begin(timeout).unary("SetTag", request, upkeep_pb2.SetTagResponse)
    previous = response.previous_version if response.HasField("previous_version") else None
    return values.Tagged(decode.version(response.version), previous)


async def delete_tag(self: BaseIndex, tag: str, *, timeout: float | None = None) -> int:
    """Removes a tag, and returns the version that had it."""
    request = upkeep_pb2.DeleteTagRequest(index=self.name, tag=tag)
    response = await self._begin(timeout).unary("DeleteTag", request, upkeep_pb2.DeleteTagResponse)
    return response.version


async def restore(
    self: BaseIndex, *, expected_version: int | None = None, timeout: float | None = None
) -> values.VersionInfo:
    """Publishes this view's documents as the newest version: `index.at(7).restore()`."""
    request = encode.message(
        upkeep_pb2.RestoreRequest, index=self.reference, expected_version=expected_version
    )
    response = await self._begin(timeout).unary("Restore", request, upkeep_pb2.RestoreResponse)
    return decode.version(response.version)


async def merge(
    self: BaseIndex,
    *,
    shard_size: int | None = None,
    on_progress: OnProgress | None = None,
    timeout: float | None = None,
) -> values.VersionInfo:
    """Rewrites the index into the fewest shards, without its deleted documents."""
    request = encode.message(upkeep_pb2.MergeRequest, index=self.reference, shard_size=shard_size)
    with self._begin(timeout) as operation:
        call = await operation.stream("Merge", request, upkeep_pb2.MergeResponse)
        return decode.version(await _result(call, on_progress))


async def retention(self: BaseIndex, *, timeout: float | None = None) -> values.Retention:
    """Tells which versions are kept. The empty index name stands for the default of all indexes."""
    request = upkeep_pb2.GetRetentionRequest(index=self.name)
    response = await self._begin(timeout).unary(
        "GetRetention", request, upkeep_pb2.GetRetentionResponse
    )
    return _retention(response.retention)


async def set_retention(
    self: BaseIndex,
    *,
    keep_writes: int | None = None,
    keep_for: timedelta | None = None,
    reset: bool = False,
    timeout: float | None = None,
) -> values.Retention:
    """Stores which versions are kept, and returns the resulting retention.

    `None` leaves a value as it is, and `reset` first forgets the stored ones. The empty index name
    stands for the default of all indexes.
    """
    request = encode.message(
        upkeep_pb2.SetRetentionRequest,
        index=self.reference,
        keep_writes=keep_writes,
        keep_for=keep_for,
        reset=reset,
    )
    response = await self._begin(timeout).unary(
        "SetRetention", request, upkeep_pb2.SetRetentionResponse
    )
    return _retention(response.retention)


def _retention(sent: upkeep_pb2.Retention) -> values.Retention:
    return values.Retention(sent.keep_writes, sent.keep_for.ToTimedelta())


async def prune(
    self: BaseIndex,
    *,
    keep_writes: int | None = None,
    keep_for: timedelta | None = None,
    timeout: float | None = None,
) -> values.PruneResult:
    """Removes the versions that are not to be kept; by default as its retention says."""
    request = encode.message(
        upkeep_pb2.PruneRequest, index=self.reference, keep_writes=keep_writes, keep_for=keep_for
    )
    response = await self._begin(timeout).unary("Prune", request, upkeep_pb2.PruneResponse)
    return values.PruneResult(response.versions, response.bytes)


async def purge(
    self: BaseIndex,
    *documents: str,
    force: bool = False,
    missing_ok: bool = False,
    on_progress: OnProgress | None = None,
    timeout: float | None = None,
) -> values.PurgeResult:
    """Deletes documents for good, with the versions that hold them; tagged ones need `force`."""
    request = encode.message(
        upkeep_pb2.PurgeRequest,
        index=self.reference,
        documents=documents,
        force=force,
        missing_ok=missing_ok,
    )
    with self._begin(timeout) as operation:
        call = await operation.stream("Purge", request, upkeep_pb2.PurgeResponse)
        sent = await _result(call, on_progress)
    return values.PurgeResult(
        sent.version, sent.removed, sent.versions, list(sent.tags), list(sent.holders)
    )


async def verify(
    self: BaseIndex,
    *,
    deep: bool = False,
    on_progress: OnProgress | None = None,
    timeout: float | None = None,
) -> values.VerifyResult:
    """Checks stored files. `DamagedFileError.damage` lists all that are damaged."""
    request = upkeep_pb2.VerifyRequest(index=self.reference, deep=deep)
    damage: list[values.Damage] = []
    result = None
    with self._begin(timeout) as operation:
        call = await operation.stream("Verify", request, upkeep_pb2.VerifyResponse)
        try:
            while (response := await call.read_or_end()) is not None:
                decode.report(response, on_progress)
                if response.HasField("damage"):
                    damage.append(values.Damage(response.damage.file, response.damage.problem))
                elif response.HasField("result"):
                    result = values.VerifyResult(response.result.files, response.result.bytes)
        except errors.DamagedFileError as error:
            error.damage = damage
            raise
    if result is None:
        raise failures.protocol("a check ended without its result")
    return result


def export_archive(
    self: BaseIndex, *, on_progress: OnProgress | None = None, timeout: float | None = None
) -> Stream[bytes]:
    """Streams the version as the parts of one archive. Progress is in bytes."""
    operation = self._begin(timeout)
    return Stream(operation, _archive(operation, self.reference, on_progress))


async def _archive(
    operation: Operation, index: str, on_progress: OnProgress | None
) -> AsyncIterator[Page[bytes]]:
    request = upkeep_pb2.ExportRequest(index=index)
    call = await operation.stream("Export", request, upkeep_pb2.ExportResponse)
    done = 0
    response: upkeep_pb2.ExportResponse | None = await call.read()
    while response is not None:
        version, total = response.version, response.bytes
        done += len(response.data)
        if on_progress is not None:
            on_progress(values.Progress(done, total))
        yield Page(version, [response.data])
        response = await call.read_or_end()
    if done != total:
        raise failures.protocol(f"it sent {done} of an archive's {total} bytes")
    yield Page(version, list[bytes](), limited=False)


async def import_archive(
    self: BaseIndex,
    archive: Content,
    *,
    trusted: bool = False,
    replicas: int = 0,
    on_progress: OnProgress | None = None,
    timeout: float | None = None,
) -> values.IndexInfo:
    """Makes the index from an archive: bytes, a `Path`, an open file or an iterator of parts.

    `trusted` leaves out the deep check, which takes as long as building the index. `replicas`
    are those of the new index in a cluster, by default the archive's.
    """
    if isinstance(archive, str):
        raise TypeError(f"an archive is no text; for a file, pass Path({archive!r:.80})")
    begin = upkeep_pb2.ImportRequest.Begin(index=self.reference, trusted=trusted, replicas=replicas)
    with self._begin(timeout) as operation:
        call = await operation.upload("Import", upkeep_pb2.ImportResponse)
        await call.send(upkeep_pb2.ImportRequest(begin=begin))
        async for chunk in chunks.chunks(operation.transport, archive):
            if not await call.send(upkeep_pb2.ImportRequest(data=chunk.data)):
                break
        await call.finish()
        return decode.index(await _result(call, on_progress))


async def _result(call: Call[Any], on_progress: OnProgress | None) -> Any:
    while not (response := await call.read()).HasField("result"):
        decode.report(response, on_progress)
    await call.end()
    return response.result
