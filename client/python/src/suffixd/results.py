"""The results of streaming calls, fetched as they are read."""

from __future__ import annotations

from collections.abc import AsyncIterator, Generator, Iterator, Sequence
from typing import Any, Generic, TypeVar, cast

from suffixd import tables
from suffixd._calls.stream import Stream
from suffixd._rpc.blocking import run
from suffixd.batch import OccurrenceBatch
from suffixd.values import Occurrence, Summary

T = TypeVar("T")
R = TypeVar("R")


class _Common(Generic[T]):
    def __init__(self, stream: Stream[T]) -> None:
        self._stream = stream

    @property
    def version(self) -> int:
        """The version that is read."""
        return self._stream.page.version

    @property
    def summary(self) -> Summary | None:
        """How many results there were and why they ended; `None` until all have been read."""
        if not self._stream.finished:
            return None
        return Summary(self._stream.sent, "limit" if self._stream.page.limited else "complete")

    def close(self) -> None:
        """Cancels the call, unless it has ended."""
        self._stream.close()

    async def _table(self) -> tables.Table:
        table = tables.of(self._stream.kind)
        try:
            while await self._stream.advance():
                table.add(self._stream.take_all())
        finally:
            self.close()
        return table


class _WithCursor(_Common[T]):
    @property
    def cursor(self) -> str:
        """The place after the last result handed out, also once the results are closed.

        The same query goes on from it in the same version, in any process and after a restart.
        """
        cursor = self._stream.page.cursor
        assert cursor is not None
        return cursor(self._stream.position)


class _WithTotals(_WithCursor[Occurrence]):
    @property
    def totals(self) -> Sequence[int] | None:
        """Each pattern's occurrences whatever the limit; with options only on request."""
        return self._stream.page.totals or None

    def _take_batch(self) -> OccurrenceBatch:
        return cast("OccurrenceBatch", self._stream.take_all())


class _WithGroups(_Common[T]):
    @property
    def groups(self) -> Sequence[str]:
        """The groups, in order of their first documents."""
        return self._stream.page.groups

    @property
    def left_out(self) -> int | None:
        """Once all is read: the strings that had too many occurrences in a group."""
        status = self._stream.page.status
        return status.left_out if status is not None and self._stream.finished else None

    @property
    def ungrouped(self) -> int | None:
        """Once all is read: the documents that were passed over, since they lack the key."""
        status = self._stream.page.status
        return status.ungrouped if status is not None and self._stream.finished else None


class Results(_Common[T]):
    """Results that can be read once. A slow reader slows the server.

    Leaving a `for` loop or a `with` block cancels the call. To read in steps, keep `iter(results)`.
    """

    def __init__(self, stream: Stream[T]) -> None:
        """Waits for the first response, so that a bad request fails here."""
        super().__init__(stream)
        run(stream.open())

    def __iter__(self) -> Iterator[T]:
        with self:
            while run(self._stream.advance()):
                yield from self._stream.take_each()

    def to_pandas(self) -> Any:
        """Reads the remaining results into a `pandas.DataFrame` with flat columns."""
        return run(self._table()).to_pandas()

    def to_arrow(self) -> Any:
        """Reads the remaining results into a `pyarrow.Table` with flat columns."""
        return run(self._table()).to_arrow()

    def __enter__(self: R) -> R:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class AsyncResults(_Common[T]):
    """Results that can be read once. A slow reader slows the server.

    The call starts with `async for`, `async with` or `await`. Leaving the loop or the block cancels
    it. To read in steps, keep `aiter(results)`.
    """

    async def __aiter__(self) -> AsyncIterator[T]:
        try:
            while await self._stream.advance():
                for item in self._stream.take_each():
                    yield item
        finally:
            self.close()

    async def to_pandas(self) -> Any:
        """Reads the remaining results into a `pandas.DataFrame` with flat columns."""
        return (await self._table()).to_pandas()

    async def to_arrow(self) -> Any:
        """Reads the remaining results into a `pyarrow.Table` with flat columns."""
        return (await self._table()).to_arrow()

    async def __aenter__(self: R) -> R:
        await cast("AsyncResults[Any]", self)._stream.open()
        return self

    async def __aexit__(self, *_: object) -> None:
        self.close()

    def __await__(self: R) -> Generator[Any, None, R]:
        yield from cast("AsyncResults[Any]", self).__aenter__().__await__()
        return self


class ResumableResults(Results[T], _WithCursor[T]):
    """Results with a cursor."""


class AsyncResumableResults(AsyncResults[T], _WithCursor[T]):
    """Results with a cursor."""


class Findings(Results[T], _WithGroups[T]):
    """The results of an analysis."""


class AsyncFindings(AsyncResults[T], _WithGroups[T]):
    """The results of an analysis."""


class Occurrences(ResumableResults[Occurrence], _WithTotals):
    """The results of `locate`, one at a time or in batches."""

    def batches(self) -> Iterator[OccurrenceBatch]:
        """Yields the occurrences as columns, which is many times as fast."""
        with self:
            while run(self._stream.advance()):
                yield self._take_batch()


class AsyncOccurrences(AsyncResumableResults[Occurrence], _WithTotals):
    """The results of `locate`, one at a time or in batches."""

    async def batches(self) -> AsyncIterator[OccurrenceBatch]:
        """Yields the occurrences as columns, which is many times as fast."""
        try:
            while await self._stream.advance():
                yield self._take_batch()
        finally:
            self.close()
