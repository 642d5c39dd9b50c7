"""A reader's place in a stream of results."""

from __future__ import annotations

from collections.abc import AsyncIterator, Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from suffixd._rpc import failures
from suffixd._rpc.operation import Operation
from suffixd.v1.analysis_pb2 import AnalysisStatus

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


class Items(Protocol[T_co]):
    """A list, or a batch of occurrences."""

    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[T_co]: ...
    def __getitem__(self, part: slice, /) -> Items[T_co]: ...


@dataclass(slots=True)
class Page(Generic[T]):
    """The results of one message."""

    version: int
    items: Items[T]
    limited: bool | None = None
    """In the last page: whether the limit cut the results short."""
    cursor: Callable[[int], str] | None = None
    """Gives the cursor after so many of the items."""
    totals: Sequence[int] = ()
    groups: Sequence[str] = ()
    status: AnalysisStatus | None = None


class Stream(Generic[T]):
    """Fetches a page when the one before is used up. Dropping it cancels its calls."""

    def __init__(
        self, operation: Operation, pages: AsyncIterator[Page[T]], kind: type[T] | None = None
    ) -> None:
        self.kind = kind
        self._operation = operation
        self._pages = pages
        self._page: Page[T] | None = None
        self._sent_before = 0
        self._closed = False
        self.position = 0

    @property
    def page(self) -> Page[T]:
        if self._page is None:
            raise RuntimeError("the call has not begun; await the results, or read from them")
        return self._page

    @property
    def sent(self) -> int:
        return self._sent_before + self.position

    @property
    def finished(self) -> bool:
        page = self._page
        return page is not None and page.limited is not None and self.position == len(page.items)

    async def open(self) -> None:
        """Waits for the first page."""
        if self._page is None:
            await self._fetch()

    async def advance(self) -> bool:
        """Moves on until the page has a result left; returns false at the end."""
        while not self.finished:
            if self._closed:
                raise failures.closed()
            if self._page is not None and self.position < len(self._page.items):
                return True
            await self._fetch()
        return False

    def take_each(self) -> Iterator[T]:
        """Yields the rest of the page. Stops early if it is closed or read elsewhere."""
        page, position = self.page, self.position
        for item in self._rest():
            self.position = position = position + 1
            yield item
            if self._closed or self.position != position or self._page is not page:
                return

    def take_all(self) -> Items[T]:
        rest = self._rest()
        self.position = len(self.page.items)
        return rest

    def close(self) -> None:
        self._closed = True
        self._operation.close()

    def __del__(self) -> None:
        self.close()

    def _rest(self) -> Items[T]:
        return self.page.items[self.position :] if self.position else self.page.items

    async def _fetch(self) -> None:
        if self._closed:
            raise failures.closed()
        try:
            page = await anext(self._pages)
        except BaseException:
            self.close()
            raise
        self._page, self._sent_before, self.position = page, self.sent, 0
        if page.limited is not None:
            self._operation.close()
