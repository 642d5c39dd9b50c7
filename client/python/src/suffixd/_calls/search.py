"""Count, ListDocuments, ListGroups, ListKeys and NextSymbols."""

from __future__ import annotations

from collections.abc import AsyncIterator, Iterable
from typing import TYPE_CHECKING, Literal

from suffixd._calls import decode, encode, resume
from suffixd._calls import patterns as pattern_lists
from suffixd._calls.base import BaseIndex, Pattern, pinned
from suffixd._calls.stream import Page, Stream
from suffixd.inputs import Filter, OnProgress, SearchOptions, SymbolsLike
from suffixd.v1 import search_pb2 as pb
from suffixd.values import Counts, Document, Group, GroupCount, Keys, NextSymbols

if TYPE_CHECKING:
    from typing_extensions import Unpack


async def count(
    self: BaseIndex,
    pattern: Pattern,
    *,
    timeout: float | None = None,
    **options: Unpack[SearchOptions],
) -> int:
    """Counts a pattern's occurrences."""
    return (await count_each(self, [pattern], timeout=timeout, **options)).counts[0]


async def count_each(
    self: BaseIndex,
    patterns: Iterable[Pattern],
    *,
    timeout: float | None = None,
    **options: Unpack[SearchOptions],
) -> Counts:
    """Counts the occurrences of each of any number of patterns, in one version."""
    index, counts = self.reference, list[int]()
    fields = pattern_lists.fields(options)
    with self._begin(timeout) as operation:
        for run in pattern_lists.split(pattern_lists.encoded(patterns), options):
            request = encode.message(pb.CountRequest, index=index, patterns=run, **fields)
            response = await operation.unary("Count", request, pb.CountResponse)
            index = pinned(index, response.version)
            counts += response.counts
    return Counts(response.version, counts)


def documents(
    self: BaseIndex,
    *,
    all_of: Iterable[Pattern] = (),
    any_of: Iterable[Pattern] = (),
    none_of: Iterable[Pattern] = (),
    counts: bool = False,
    order: Literal["document", "newest"] = "document",
    sample: int | None = None,
    seed: int = 0,
    limit: int | None = None,
    cursor: str | None = None,
    on_progress: OnProgress | None = None,
    timeout: float | None = None,
    **options: Unpack[SearchOptions],
) -> Stream[Document]:
    """Streams the documents that hold all, any and none of some patterns.

    With `counts`, each has its occurrences of the patterns that it is listed for. `newest` is
    document order backward. `sample` gives only so many, drawn uniformly by `seed`.
    """
    request = encode.message(
        pb.ListDocumentsRequest,
        all_of=pattern_lists.encoded(all_of),
        any_of=pattern_lists.encoded(any_of),
        none_of=pattern_lists.encoded(none_of),
        counts=counts,
        order=order,
        sample=encode.sample(sample, seed),
        **pattern_lists.fields(options),
    )
    operation = self._begin(timeout)
    pages = resume.cursor_pages(
        operation,
        resume.CursorCall("ListDocuments", request, pb.ListDocumentsResponse),
        self.reference,
        resume.Place.parse(cursor),
        resume.checked_limit(limit),
        lambda response: [decode.document(each) for each in response.documents],
        on_progress,
    )
    return Stream(operation, pages, Document)


def groups(
    self: BaseIndex,
    by: str,
    *,
    all_of: Iterable[Pattern] = (),
    any_of: Iterable[Pattern] = (),
    none_of: Iterable[Pattern] = (),
    timeout: float | None = None,
    **options: Unpack[SearchOptions],
) -> Stream[Group]:
    """Groups documents by their values at a key, and counts patterns in each group.

    A group must hold all, any and none of the patterns in its documents together. `by` is a dotted
    path into the metadata, `_source` or `_name`.
    """
    request = encode.message(
        pb.ListGroupsRequest,
        index=self.reference,
        by=by,
        all_of=pattern_lists.encoded(all_of),
        any_of=pattern_lists.encoded(any_of),
        none_of=pattern_lists.encoded(none_of),
        **pattern_lists.fields(options),
    )
    operation = self._begin(timeout)

    async def pages() -> AsyncIterator[Page[Group]]:
        call = await operation.stream("ListGroups", request, pb.ListGroupsResponse)
        while not (response := await call.read()).HasField("summary"):
            yield Page(response.version, [_group(each) for each in response.groups])
        await call.end()
        yield Page(response.version, [_group(each) for each in response.groups], limited=False)

    return Stream(operation, pages(), Group)


def _group(sent: pb.Group) -> Group:
    counts = [GroupCount(each.pattern, each.count, each.documents) for each in sent.counts]
    return Group(sent.value if sent.HasField("value") else None, sent.documents, counts)


async def keys(self: BaseIndex, *, timeout: float | None = None) -> Keys:
    """Lists the keys that occur in the documents' metadata."""
    with self._begin(timeout) as operation:
        request = pb.ListKeysRequest(index=self.reference)
        response = await operation.unary("ListKeys", request, pb.ListKeysResponse)
    return Keys(list(response.keys), response.more)


async def next_symbols(
    self: BaseIndex,
    prefix: SymbolsLike,
    *,
    back_off: bool = False,
    limit: int | None = None,
    filter: Filter | None = None,
    timeout: float | None = None,
) -> NextSymbols:
    """Counts the symbols that follow a prefix.

    With `back_off`, takes the prefix's longest suffix that some symbol follows.
    """
    request = encode.message(
        pb.NextSymbolsRequest,
        index=self.reference,
        prefix=encode.symbols(prefix),
        filter=encode.filter_of(filter),
        back_off=back_off,
        limit=limit,
    )
    counts: dict[int | None, int] = {}
    with self._begin(timeout) as operation:
        while True:
            sent = await operation.unary("NextSymbols", request, pb.NextSymbolsResponse)
            for entry in sent.symbols:
                counts[entry.symbol if entry.HasField("symbol") else None] = entry.count
            if not sent.more or len(counts) == limit:
                break
            request.index = pinned(request.index, sent.version)
            request.after.CopyFrom(sent.symbols[-1])
            if limit is not None:
                request.limit = limit - len(counts)
    return NextSymbols(sent.version, counts, sent.total, sent.suffix_length, sent.distinct)
