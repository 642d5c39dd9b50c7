"""Reads what the user uploads, a bounded part at a time."""

from __future__ import annotations

from collections.abc import AsyncIterable, AsyncIterator, Iterable, Iterator, Mapping
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar, cast

from google.protobuf.message import Message

from suffixd._calls import encode
from suffixd._rpc.transport import Transport
from suffixd.inputs import Content, Readable
from suffixd.v1.common_pb2 import Symbols

M = TypeVar("M", bound=Message)

# A request holds less than two chunks plus one document's metadata, so it stays under 4 MiB.
_CHUNK_BYTES = 512 << 10
# A character takes up to 4 bytes, and a token up to 5.
_CHUNK_ITEMS = _CHUNK_BYTES // 5
_BYTES_AROUND_ITEM = 8


async def each(transport: Transport, source: Any) -> AsyncIterator[Any]:
    """Iterates over a mapping's items, an iterable or an asynchronous one."""
    if isinstance(source, Iterable):
        for item in source.items() if isinstance(source, Mapping) else source:
            yield item
    elif not isinstance(source, AsyncIterable):
        raise TypeError(f"expected a mapping or an iterable, not {type(source).__name__}")
    elif transport.asynchronous:
        async for item in source:
            yield item
    else:
        raise TypeError("an asynchronous iterable needs AsyncClient")


async def chunks(transport: Transport, content: Content) -> AsyncIterator[Symbols]:
    """Yields the content in order. An empty file or iterator has no chunk."""
    parts: AsyncIterator[Any]
    if isinstance(content, PathLike):
        with await transport.offload(lambda: Path(content).open("rb")) as file:
            async for chunk in chunks(transport, file):
                yield chunk
        return
    if hasattr(content, "read"):
        parts = _parts_of_file(transport, cast("Readable", content))
    elif isinstance(content, Iterator | AsyncIterator):
        parts = each(transport, content)
    else:
        for chunk in _cut(content):
            yield chunk
        return
    async for part in parts:
        for chunk in _cut(part):
            yield chunk


async def _parts_of_file(transport: Transport, file: Readable) -> AsyncIterator[bytes | str]:
    while part := await transport.offload(lambda: file.read(_CHUNK_BYTES)):
        yield part


def _cut(whole: Any) -> Iterator[Symbols]:
    size = _CHUNK_BYTES if isinstance(whole, bytes | bytearray) else _CHUNK_ITEMS
    if not hasattr(whole, "__len__") or len(whole) <= size:
        yield encode.symbols(whole)
    else:
        for start in range(0, len(whole), size):
            yield encode.symbols(whole[start : start + size])


async def packed(items: AsyncIterator[M]) -> AsyncIterator[list[M]]:
    """Groups items into batches that are large enough for a request."""
    run: list[M] = []
    size = 0
    async for item in items:
        run.append(item)
        size += item.ByteSize() + _BYTES_AROUND_ITEM
        if size >= _CHUNK_BYTES:
            yield run
            run, size = [], 0
    if run:
        yield run
