"""Extract, resumed from the first symbol that has not arrived."""

from __future__ import annotations

from collections.abc import AsyncIterator
from typing import cast

from suffixd._calls import decode, encode
from suffixd._calls.base import BaseIndex, pinned
from suffixd._calls.resume import Resuming
from suffixd._calls.stream import Page, Stream
from suffixd._rpc import failures
from suffixd._rpc.operation import Call, Operation
from suffixd.inputs import Range
from suffixd.v1 import search_pb2 as pb
from suffixd.values import Piece, Symbols


def extract(self: BaseIndex, *ranges: Range | str, timeout: float | None = None) -> Stream[Piece]:
    """Streams any number of ranges or whole documents in pieces, in the order given."""
    wanted = [
        encode.message(pb.Range, **(Range(each) if isinstance(each, str) else each)._asdict())
        for each in ranges
    ]
    operation = self._begin(timeout)
    return Stream(operation, _pages(operation, self.reference, wanted))


async def read(
    self: BaseIndex,
    document: str,
    start: int = 0,
    end: int | None = None,
    *,
    timeout: float | None = None,
) -> Symbols:
    """Returns a document, or a range of it."""
    stream = extract(self, Range(document, start, end), timeout=timeout)
    parts: list[Symbols] = []
    while await stream.advance():
        parts += (piece.content for piece in stream.take_all())
    if isinstance(parts[0], list):
        return [token for part in cast("list[list[int]]", parts) for token in part]
    if all(isinstance(part, str) for part in parts):
        return "".join(cast("list[str]", parts))
    return b"".join(part.encode() if isinstance(part, str) else bytes(part) for part in parts)


async def _pages(
    operation: Operation, index: str, ranges: list[pb.Range]
) -> AsyncIterator[Page[Piece]]:
    done = first = 0

    async def open_call() -> Call[pb.ExtractResponse]:
        nonlocal first
        first = done
        run = next(encode.runs(ranges[i] for i in range(done, len(ranges))), [])
        request = pb.ExtractRequest(index=index, ranges=run)
        return await operation.stream("Extract", request, pb.ExtractResponse)

    responses = Resuming(operation, open_call)
    while True:
        response = await responses.read()
        index = pinned(index, response.version)
        pieces = [
            Piece(first + sent.range, sent.start, decode.symbols(sent.content), sent.last)
            for sent in response.pieces
        ]
        if pieces:
            responses.backoff.reset()
            last = pieces[-1]
            done = last.range + last.last
            if not last.last:
                content = last.content.encode() if isinstance(last.content, str) else last.content
                ranges[done].start = last.start + len(content)
        if response.HasField("summary") or done == len(ranges):
            if done == first:
                raise failures.protocol("it ended an extract without its ranges")
            await responses.end()
        yield Page(response.version, pieces, False if done == len(ranges) else None)
