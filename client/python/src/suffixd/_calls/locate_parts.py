"""Joins the calls of a Locate whose patterns may not fit in one."""

from __future__ import annotations

import hashlib
from bisect import bisect_right
from collections.abc import AsyncIterator, Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate, repeat
from typing import Any, cast

from suffixd._calls import decode
from suffixd._calls.base import pinned
from suffixd._calls.resume import CursorCall, Place, cursor_pages, invalid_cursor
from suffixd._calls.stream import Page
from suffixd._rpc.operation import Operation
from suffixd.batch import COLUMNS, OccurrenceBatch
from suffixd.inputs import OnProgress
from suffixd.v1.search_pb2 import ORDER_DOCUMENT, LocateRequest, LocateResponse
from suffixd.values import Document, Occurrence

_Pages = AsyncIterator[Page[Occurrence]]
_Cursor = Callable[[int], str]


class _Batches:
    """Joins a call's columns with the documents that it has named."""

    def __init__(self, first_pattern: int) -> None:
        self._first_pattern = first_pattern
        self._documents: dict[int, Document] = {}
        self._oldest = 0

    def __call__(self, response: LocateResponse) -> OccurrenceBatch:
        self._documents.update((each.id, decode.document(each)) for each in response.documents)
        if self._first_pattern:
            response.patterns[:] = [each + self._first_pattern for each in response.patterns]
        batch = OccurrenceBatch(response, self._documents)
        if response.oldest_document > self._oldest:
            self._oldest = oldest = response.oldest_document
            # Make a new dictionary, because the user may keep batches that share the old one.
            self._documents = {key: each for key, each in self._documents.items() if key >= oldest}
        if newest := response.newest_document:
            self._documents = {key: each for key, each in self._documents.items() if key <= newest}
        return batch


class _Head:
    """One call of a merge, with the sort keys of its page: document, start, call and row."""

    def __init__(self, number: int, pages: _Pages, page: Page[Occurrence]) -> None:
        self._number = number
        self._pages = pages
        self._load(page)

    def _load(self, page: Page[Occurrence]) -> None:
        self.page = page
        self.batch = cast("OccurrenceBatch", page.items)
        message = self.batch._message
        rows = range(len(self.batch))
        self.keys = list(zip(message.document_ids, message.starts, repeat(self._number), rows))
        self.taken = 0

    @property
    def has_rows(self) -> bool:
        return self.taken < len(self.keys)

    async def fill(self) -> None:
        while not self.has_rows and self.page.limited is None:
            self._load(await anext(self._pages))


class Parts:
    """Asks one call after another in index order, and merges them in document order.

    The cursor of several calls is `DIGEST~NUMBER~PLACE` in index order, with the number of the
    current call, and `DIGEST~PLACE~PLACE…` in document order. The digest is of all patterns.
    """

    def __init__(
        self, operation: Operation, requests: list[LocateRequest], on_progress: OnProgress | None
    ) -> None:
        self._operation = operation
        self._requests = requests
        self._calls = [CursorCall("Locate", each, LocateResponse) for each in requests]
        self._firsts = [0, *accumulate(len(each.patterns) for each in requests)]
        self._on_progress = on_progress
        self._begun = False

    def pages(self, index: str, cursor: str | None, limit: int | None) -> _Pages:
        count = len(self._requests)
        if count == 1:
            return self._part(0, index, Place.parse(cursor), limit)
        hashed = hashlib.sha256()
        for request in self._requests:
            hashed.update(LocateRequest(patterns=request.patterns).SerializeToString())
        digest = hashed.hexdigest()[:32]
        given, *fields = (digest if cursor is None else cursor).split("~")
        if given != digest:
            raise invalid_cursor()
        if self._requests[0].order == ORDER_DOCUMENT:
            places = [Place()] * count if cursor is None else [Place.parse(f) for f in fields]
            if len(places) != count:
                raise invalid_cursor()
            return self._merged(index, digest, places, limit)
        if cursor is None:
            return self._chained(index, digest, 0, Place(), limit)
        if len(fields) != 2 or fields[0] not in map(str, range(count)):
            raise invalid_cursor()
        return self._chained(index, digest, int(fields[0]), Place.parse(fields[1]), limit)

    def _part(self, number: int, index: str, place: Place, limit: int | None) -> _Pages:
        call, read = self._calls[number], _Batches(self._firsts[number])
        begun, self._begun = self._begun, True
        return cursor_pages(
            self._operation, call, index, place, limit, read, self._on_progress, begun=begun
        )

    async def _chained(
        self, index: str, digest: str, first: int, place: Place, limit: int | None
    ) -> _Pages:
        totals: list[int] = []
        for number in range(first, len(self._calls)):
            async for page in self._part(number, index, place, limit):
                index = pinned(index, page.version)
                if page.totals and not totals:
                    totals = await self._totals(index, number, page.totals)
                if limit is not None:
                    limit -= len(page.items)
                last = page.limited or number == len(self._calls) - 1
                cursor = partial(_prefixed, f"{digest}~{number}~", cast("_Cursor", page.cursor))
                limited = page.limited if last else None
                yield replace(page, limited=limited, cursor=cursor, totals=totals)
            place = Place()

    async def _totals(self, index: str, known: int, its_totals: Sequence[int]) -> list[int]:
        totals: list[int] = []
        for number, call in enumerate(self._calls):
            if number == known:
                totals += its_totals
            else:
                totals += (await call.probe(self._operation, index)).totals
        return totals

    async def _merged(
        self, index: str, digest: str, places: list[Place], limit: int | None
    ) -> _Pages:
        heads: list[_Head] = []
        for number, place in enumerate(places):
            pages = self._part(number, index, place, limit)
            heads.append(_Head(number, pages, await anext(pages)))
            index = pinned(index, heads[0].page.version)
        totals = [total for head in heads for total in head.page.totals]
        limited = None
        while limited is None:
            for head in heads:
                await head.fill()
            keys = _settled(heads)[:limit]
            if not keys:
                limited = any(head.has_rows or head.page.limited for head in heads)
            if limit is not None:
                limit -= len(keys)
            starts = [(cast("_Cursor", head.page.cursor), head.taken) for head in heads]
            numbers = [key[2] for key in keys]
            for number in numbers:
                heads[number].taken += 1
            cursor = partial(_merged_cursor, digest, starts, numbers)
            yield Page(heads[0].page.version, _gathered(heads, keys), limited, cursor, totals)


def _settled(heads: list[_Head]) -> list[tuple[int, int, int, int]]:
    """Returns, in order, the received rows that sort before every row still to arrive."""
    bounds = [head.keys[-1] for head in heads if head.page.limited is None]
    keys = []
    for head in heads:
        end = bisect_right(head.keys, min(bounds)) if bounds else None
        keys += head.keys[head.taken : end]
    return sorted(keys)


def _gathered(heads: list[_Head], keys: list[tuple[int, int, int, int]]) -> OccurrenceBatch:
    columns: dict[str, Any] = {}
    for name in COLUMNS:
        sources = [getattr(head.batch._message, name) for head in heads]
        if any(sources):
            columns[name] = [sources[number][row] for _, _, number, row in keys]
    documents = {key: heads[number].batch.documents[key] for key, _, number, _ in keys}
    return OccurrenceBatch(LocateResponse(**columns), documents)


def _prefixed(prefix: str, cursor: _Cursor, taken: int) -> str:
    return prefix + cursor(taken)


def _merged_cursor(
    digest: str, starts: list[tuple[_Cursor, int]], numbers: list[int], taken: int
) -> str:
    used = numbers[:taken]
    places = (cursor(start + used.count(number)) for number, (cursor, start) in enumerate(starts))
    return "~".join([digest, *places])
