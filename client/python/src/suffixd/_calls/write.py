"""Write, retried under its request id."""

from __future__ import annotations

import json
import uuid
from collections.abc import AsyncIterable, AsyncIterator, Iterable, Mapping
from dataclasses import asdict
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from suffixd import errors
from suffixd._calls import chunks, decode, encode
from suffixd._calls.base import BaseIndex
from suffixd._rpc.operation import Backoff, Operation, Upload
from suffixd._rpc.transport import Transport
from suffixd.inputs import (
    Change,
    Content,
    Delete,
    DeleteWhere,
    Forget,
    OnProgress,
    Put,
    PutMode,
    Remember,
    Sweep,
)
from suffixd.v1 import index_pb2 as pb
from suffixd.values import IndexSettings, WriteResult

_JOURNAL_MEMORY_BYTES = 16 << 20


async def write(
    self: BaseIndex,
    changes: Mapping[str, Content] | Iterable[Change] | AsyncIterable[Change],
    *,
    mode: PutMode = "add",
    create: IndexSettings | bool = False,
    expected_version: int | None = None,
    request_id: str | None = None,
    shard_size: int | None = None,
    retry: bool = True,
    on_progress: OnProgress | None = None,
    timeout: float | None = None,
) -> WriteResult:
    """Changes documents, all or nothing. If reading `changes` raises, nothing changes.

    Args:
        changes: Contents by name; or any iterable of `(name, content)`, `Put`, `Delete`, `Sweep`,
            `Remember` and `Forget`. It is read once, on the caller's thread, as fast as the server
            takes it.
        mode: What to do with a name that the index holds.
        create: Makes the index if there is none, with these settings or the default ones.
        expected_version: Fails unless the index is at this version.
        request_id: A write that is repeated with it within 24 hours changes nothing and gets the
            first one's result. By default a random one.
        shard_size: The most symbols in a shard.
        retry: Sends the write again if the connection breaks. For that, what was sent is kept in
            memory and, beyond 16 MiB, in a temporary file.
        on_progress: Is called with the progress of the indexing.
        timeout: Seconds for the whole write.
    """
    begin = encode.message(
        pb.WriteRequest.Begin,
        index=self.reference,
        create=encode.settings(None if create is True else create) if create else None,
        expected_version=expected_version,
        request_id=request_id or str(uuid.uuid4()),
        shard_size=shard_size,
    )
    template = encode.message(pb.Put, mode=mode)
    with self._begin(timeout) as operation, SpooledTemporaryFile(_JOURNAL_MEMORY_BYTES) as file:
        fresh = _requests(begin, _changes(operation.transport, changes, template))
        try:
            await _check_reachable(operation)
            return await _attempts(operation, fresh, _Journal(file) if retry else None, on_progress)
        except errors.SuffixdError as error:
            error.request_id = begin.request_id
            raise


async def _attempts(
    operation: Operation,
    fresh: AsyncIterator[pb.WriteRequest],
    journal: _Journal | None,
    on_progress: OnProgress | None,
) -> WriteResult:
    backoff = Backoff(operation)
    while True:
        call = await operation.upload("Write", pb.WriteResponse)
        # Not in the `try`: any error from the source, even a `SuffixdError`, must end the write.
        await _send(call, journal, fresh, backoff)
        try:
            return await _result(call, on_progress)
        except errors.SuffixdError as error:
            if journal is None:
                raise
            await backoff.pause(error)


class _Journal:
    """The requests so far. A retry replays these, since a source may differ when read again."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._sizes: list[int] = []

    def add(self, request: pb.WriteRequest) -> None:
        self._sizes.append(self._file.write(request.SerializeToString()))

    async def replay(self, call: Upload[pb.WriteResponse]) -> bool:
        """Returns whether the call accepted them all. Only then may more be added."""
        self._file.seek(0)
        for size in self._sizes:
            if not await call.send(pb.WriteRequest.FromString(self._file.read(size))):
                return False
        return True


async def _check_reachable(operation: Operation) -> None:
    """Fails at once on a wrong address, which a write would retry as a broken connection."""
    if operation.connection.answered:
        return
    try:
        await operation.unary("Health", b"", bytes)
    except errors.UnreachableError:
        raise
    except errors.SuffixdError:
        return


async def _send(
    call: Upload[pb.WriteResponse],
    journal: _Journal | None,
    fresh: AsyncIterator[pb.WriteRequest],
    backoff: Backoff,
) -> None:
    if journal is not None and not await journal.replay(call):
        return
    async for request in fresh:
        if journal is not None:
            journal.add(request)
        if not await call.send(request):
            return
        backoff.reset()
    await call.finish()


async def _result(call: Upload[pb.WriteResponse], on_progress: OnProgress | None) -> WriteResult:
    while not (response := await call.read()).HasField("result"):
        decode.report(response, on_progress)
    await call.end()
    sent = response.result
    return WriteResult(
        sent.version, sent.added, sent.replaced, sent.unchanged, sent.removed, sent.left_over
    )


async def _requests(
    begin: pb.WriteRequest.Begin, changes: AsyncIterator[pb.Change]
) -> AsyncIterator[pb.WriteRequest]:
    yield pb.WriteRequest(begin=begin)
    async for run in chunks.packed(changes):
        yield pb.WriteRequest(changes=pb.WriteRequest.Changes(changes=run))
    yield pb.WriteRequest(commit=pb.WriteRequest.Commit())


async def _changes(transport: Transport, source: Any, template: pb.Put) -> AsyncIterator[pb.Change]:
    async for item in chunks.each(transport, source):
        change = Put(*item) if isinstance(item, tuple) and len(item) == 2 else item
        if isinstance(change, Put):
            parts = chunks.chunks(transport, change.content)
            put = _put(change, template)
            if (first := await anext(parts, None)) is not None:
                put.content.CopyFrom(first)
            yield pb.Change(put=put)
            async for part in parts:
                yield pb.Change(more=part)
        elif isinstance(change, Delete):
            yield pb.Change(delete=pb.Delete(name=change.name, missing_ok=change.missing_ok))
        elif isinstance(change, DeleteWhere):
            yield pb.Change(delete_where=encode.filter_of(change.filter))
        elif isinstance(change, Sweep):
            spared = encode.strings(change.spared)
            yield pb.Change(sweep=pb.Sweep(source=change.source, name=change.name, spared=spared))
        elif isinstance(change, Remember):
            yield pb.Change(remember=pb.Folder(**asdict(change.folder)))
        elif isinstance(change, Forget):
            yield pb.Change(forget=pb.Forget(path=change.path))
        else:
            raise TypeError(
                "a change must be (name, content), Put, Delete, DeleteWhere, Sweep, Remember or"
                f" Forget, not {item!r:.80}"
            )


def _put(put: Put, template: pb.Put) -> pb.Put:
    if not isinstance(put.name, str):
        raise TypeError(f"a document's name must be a str, not {put.name!r:.80}")
    metadata = put.metadata
    if metadata is not None and not isinstance(metadata, str):
        metadata = json.dumps(dict(metadata), ensure_ascii=False, allow_nan=False)
    return pb.Put(
        name=put.name,
        source=put.source,
        metadata=metadata,
        mode=(template if put.mode is None else encode.message(pb.Put, mode=put.mode)).mode,
        origin=put.origin,
        whole_source=put.whole_source,
    )
