"""Match, whose queries are sent while its results are read."""

from __future__ import annotations

from collections.abc import AsyncIterable, AsyncIterator, Callable, Iterable, Mapping
from typing import Literal

from suffixd import errors
from suffixd._calls import chunks, decode, encode
from suffixd._calls.base import BaseIndex
from suffixd._calls.stream import Page, Stream
from suffixd._rpc.operation import Operation, Upload
from suffixd._rpc.transport import Transport
from suffixd.inputs import Content, Filter, OnProgress, Strand
from suffixd.v1 import match_pb2 as pb
from suffixd.values import Document, Match, MatchedQuery, MatchOccurrence


def match(
    self: BaseIndex,
    queries: Mapping[str, Content]
    | Iterable[tuple[str, Content]]
    | AsyncIterable[tuple[str, Content]],
    *,
    kind: Literal["spans", "statistics", "mem", "mum", "mum_reference"] = "spans",
    min_length: int | None = None,
    occurrences: int = 0,
    filter: Filter | None = None,
    strand: Strand | None = None,
    limit: int | None = None,
    metadata: bool = False,
    on_query: Callable[[MatchedQuery], object] | None = None,
    on_progress: OnProgress | None = None,
    timeout: float | None = None,
) -> Stream[Match]:
    """Streams what any number of long queries have in common with the index.

    Args:
        queries: Contents by name, or any iterable of `(name, content)`. Another thread or task
            reads it, and sends short queries together: half a MiB at a time.
        kind: What to look for.
        min_length: The fewest symbols of a match. By default 20, and 0 for statistics.
        occurrences: For spans, how many occurrences to give with each.
        filter: The documents to search.
        strand: The strands to search.
        limit: The most matches over all queries.
        metadata: Gives each document's source and metadata.
        on_query: Is called before each query's matches, even if it has none.
        on_progress: Is called with how many of the symbols sent have been matched.
        timeout: Seconds for the whole stream.
    """
    begin = encode.message(
        pb.MatchRequest.Begin,
        index=self.reference,
        kind=kind,
        min_length=min_length,
        occurrences=occurrences,
        filter=encode.filter_of(filter),
        strand=strand,
        limit=limit,
        metadata=metadata,
        parts=True,
    )
    operation = self._begin(timeout)
    return Stream(operation, _pages(operation, begin, queries, on_query, on_progress))


async def _pages(
    operation: Operation,
    begin: pb.MatchRequest.Begin,
    queries: object,
    on_query: Callable[[MatchedQuery], object] | None,
    on_progress: OnProgress | None,
) -> AsyncIterator[Page[Match]]:
    call = await operation.upload("Match", pb.MatchResponse)
    await call.send(pb.MatchRequest(begin=begin))
    response = await call.read()
    source_failures: list[BaseException] = []
    operation.spawn(_send(operation, call, queries, source_failures))
    announced = -1
    earlier: list[MatchOccurrence] = []
    while True:
        decode.report(response, on_progress)
        documents = [decode.document(each) for each in response.documents]
        for sent in response.queries:
            query = MatchedQuery(sent.number, sent.name, sent.length)
            if on_query is not None and query.number != announced:
                on_query(query)
            announced = query.number
            yield Page(response.version, _joined(query, sent, documents, earlier))
        limited = decode.limited(response)
        if limited is not None:
            await call.end()
        yield Page(response.version, list[Match](), limited)
        try:
            response = await call.read()
        except errors.SuffixdError:
            if source_failures:
                raise source_failures[0] from None
            raise


async def _send(
    operation: Operation,
    call: Upload[pb.MatchResponse],
    queries: object,
    failures: list[BaseException],
) -> None:
    try:
        async for run in chunks.packed(_pieces(operation.transport, queries)):
            if not await call.send(pb.MatchRequest(pieces=run)):
                return
        await call.finish()
    except BaseException as error:
        # The reader raises this error. After a close, it is only the task's cancellation.
        if not operation.closed:
            failures.append(error)
            operation.close()


async def _pieces(transport: Transport, queries: object) -> AsyncIterator[pb.QueryPiece]:
    async for query in chunks.each(transport, queries):
        if not (isinstance(query, tuple) and len(query) == 2 and isinstance(query[0], str)):
            raise TypeError(
                f"a query must be (name, content), not {query!r:.80}; give a list or a dict of them"
            )
        parts = chunks.chunks(transport, query[1])
        piece = pb.QueryPiece(name=query[0], content=await anext(parts, None))
        async for part in parts:
            piece.more = True
            yield piece
            piece = pb.QueryPiece(content=part)
        yield piece


def _joined(
    query: MatchedQuery,
    sent: pb.QueryMatches,
    documents: list[Document],
    earlier: list[MatchOccurrence],
) -> list[Match]:
    """Returns the matches that end here. An unfinished one's occurrences stay in `earlier`."""
    matches = []
    for part in sent.matches:
        earlier += [MatchOccurrence(documents[at.document], at.start) for at in part.occurrences]
        if not part.more:
            start, end = part.query_start, part.query_end
            matches.append(Match(query, start, end, part.reverse, part.count, earlier.copy()))
            earlier.clear()
    return matches
