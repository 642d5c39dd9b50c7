"""Streams that resume after a broken call, and the cursors that users keep."""

from __future__ import annotations

import base64
import re
from collections.abc import AsyncIterator, Awaitable, Callable
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

from suffixd import errors
from suffixd._calls import decode
from suffixd._calls.base import pinned
from suffixd._calls.stream import Items, Page
from suffixd._rpc.operation import Backoff, Call, Operation
from suffixd.inputs import OnProgress

R = TypeVar("R")
T = TypeVar("T")

_PLACE = re.compile(r"([st])([0-9]{1,9})\.([\w-]*)", re.ASCII)


def invalid_cursor() -> errors.SuffixdError:
    return errors.InvalidCursorError(
        "the cursor is damaged, or from another request; pass the `cursor` of the same query",
        "INVALID_ARGUMENT",
    )


class Place(NamedTuple):
    """A place in one call's results: the server's cursor, and the results to drop after it.

    The server has no cursor before the first message. A place inside that message has `from_start`
    set, and its token only validates the request and selects the version.
    """

    token: bytes = b""
    skip: int = 0
    from_start: bool = False

    @staticmethod
    def parse(text: str | None) -> Place:
        if text is None:
            return Place()
        parts = _PLACE.fullmatch(text)
        if parts is None or len(parts[3]) % 4 == 1 or not parts[3]:
            raise invalid_cursor()
        return Place(base64.urlsafe_b64decode(parts[3] + "=="), int(parts[2]), parts[1] == "s")

    def __str__(self) -> str:
        token = base64.urlsafe_b64encode(self.token).decode().rstrip("=")
        return f"{'s' if self.from_start else 't'}{self.skip}.{token}"


class Resuming(Generic[R]):
    """Replaces a broken call of a started stream, with a new request from its owner."""

    def __init__(
        self,
        operation: Operation,
        open_call: Callable[[], Awaitable[Call[R]]],
        *,
        begun: bool = False,
    ) -> None:
        self._open_call = open_call
        self._call: Call[R] | None = None
        self._begun = begun
        self.backoff = Backoff(operation)

    async def read(self) -> R:
        while True:
            try:
                self._call = self._call or await self._open_call()
                response = await self._call.read()
            except errors.SuffixdError as error:
                self._call = None
                if not self._begun:
                    raise
                await self.backoff.pause(error)
            else:
                self._begun = True
                return response

    async def end(self) -> None:
        """Ends the call whose summary came."""
        if self._call is not None:
            await self._call.end()
        self._call = None


class CursorCall(NamedTuple):
    """A call whose request has `index`, `cursor` and `limit`."""

    method: str
    request: Any
    response: type[Any]

    async def open(
        self, operation: Operation, index: str, token: bytes, limit: int | None
    ) -> Call[Any]:
        request = type(self.request)(cursor=token, limit=limit)
        request.MergeFrom(self.request)
        request.index = index
        return await operation.stream(self.method, request, self.response)

    async def probe(self, operation: Operation, index: str, token: bytes = b"") -> Any:
        """Asks for no results, and returns the first response that is more than progress."""
        call = await self.open(operation, index, token, 0)
        first = None
        while (response := await call.read_or_end()) is not None:
            if first is None and not _is_progress(response):
                first = response
        await call.end()
        return first


def _is_progress(response: Any) -> bool:
    return hasattr(response, "progress") and response.HasField("progress")


def checked_limit(limit: int | None) -> int | None:
    if limit is not None and limit < 0:
        raise ValueError(f"limit must be 0 or more, not {limit}")
    return None if limit is None else min(limit, 1 << 62)


async def cursor_pages(
    operation: Operation,
    call: CursorCall,
    index: str,
    place: Place,
    limit: int | None,
    read: Callable[[Any], Items[T]],
    on_progress: OnProgress | None = None,
    *,
    begun: bool = False,
) -> AsyncIterator[Page[T]]:
    """Yields a call's pages after a place, resuming from the last one received.

    If an earlier call has `begun` the stream, a break before the first page is resumed too.
    """
    token, skip, from_start = place
    if from_start:
        index = pinned(index, (await call.probe(operation, index, token)).version)
        token = b""
    left = None if limit is None else limit + skip
    responses = Resuming(operation, lambda: call.open(operation, index, token, left), begun=begun)
    totals: list[int] = []
    limited = None
    while limited is None:
        response = await responses.read()
        index = pinned(index, response.version)
        if _is_progress(response):
            decode.report(response, on_progress)
            continue
        totals = totals or list(getattr(response, "totals", ()))
        items = read(response)
        if len(items):
            responses.backoff.reset()
        if left is not None:
            left -= len(items)
        before = Place(token or response.cursor, skip, from_start=not token)
        dropped = min(skip, len(items))
        token, skip = response.cursor or token, skip - dropped
        items = items[dropped:] if dropped else items
        limited = decode.limited(response)
        if limited is not None:
            await responses.end()
        cursor = partial(_cursor, before, Place(token, skip), len(items))
        yield Page(response.version, items, limited, cursor, totals)


def _cursor(before: Place, after: Place, size: int, taken: int) -> str:
    return str(after if taken == size else before._replace(skip=before.skip + taken))
