"""One use of the public API, which may take many calls."""

from __future__ import annotations

import random
import time
from collections.abc import Callable, Coroutine
from contextlib import suppress
from typing import Any, Generic, TypeVar

from suffixd import errors
from suffixd._rpc import failures
from suffixd._rpc.connection import Connection
from suffixd._rpc.transport import CallOptions, RawCall, RawUpload, StatusError

R = TypeVar("R")

_FIRST_PAUSE = 0.025
_LONGEST_PAUSE = 1.0
_HEALTH_TIMEOUT = 5.0
_LEAVE_ON = ("UNAVAILABLE", "DEADLINE_EXCEEDED")


class Operation:
    """Gives its calls one deadline, and cancels them when it is closed."""

    def __init__(self, connection: Connection, timeout: float | None) -> None:
        self.connection = connection
        self.transport = connection.transport
        self._closed = False
        self._server = connection.current
        self._cancels: set[Callable[[], object]] = set()
        timeout = connection.timeout if timeout is None else timeout
        self._deadline = None if timeout is None else time.monotonic() + timeout

    def __enter__(self) -> Operation:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def closed(self) -> bool:
        return self._closed or self.connection.closed

    def close(self) -> None:
        self._closed = True
        for cancel in list(self._cancels):
            cancel()
        self._cancels.clear()

    def seconds_left(self) -> float:
        return float("inf") if self._deadline is None else self._deadline - time.monotonic()

    async def unary(self, method: str, request: object, _response: type[R]) -> R:
        found = await self._find(method)
        try:
            response: R = await self.transport.unary(found, request, self._options())
        except StatusError as status:
            raise self.failure(status) from None
        self.connection.answered = True
        return response

    async def stream(self, method: str, request: object, _response: type[R]) -> Call[R]:
        return Call(self, self.transport.stream(await self._find(method), request, self._options()))

    async def upload(self, method: str, _response: type[R]) -> Upload[R]:
        return Upload(self, self.transport.upload(await self._find(method), self._options()))

    async def _find(self, method: str) -> Any:
        """Returns the method of a server that answers, or else of one that fails with the cause.

        The blocking API does not tell whether a channel is connected, so each of several is asked.
        """
        self._options()
        servers, first = self.connection.servers, self.connection.current
        for step in range(len(servers) if len(servers) > 1 else 0):
            at = (first + step) % len(servers)
            if await self._answers(servers[at]["Health"]):
                self._server = at
                return servers[at][method]
            self.connection.leave(at)
        return servers[first][method]

    async def _answers(self, health: Any) -> bool:
        options = self._options()._replace(timeout=min(_HEALTH_TIMEOUT, self.seconds_left()))
        try:
            await self.transport.unary(health, b"", options)
        except StatusError as status:
            return status.code.name not in _LEAVE_ON
        return True

    def spawn(self, work: Coroutine[Any, Any, None]) -> None:
        self.hold(self.transport.spawn(work))

    def hold(self, cancel: Callable[[], object]) -> None:
        """Has `close` call this."""
        self._cancels.add(cancel)
        if self._closed:
            cancel()

    def release(self, cancel: Callable[[], object]) -> None:
        self._cancels.discard(cancel)

    def failure(self, status: StatusError) -> errors.SuffixdError:
        if self.closed:
            return failures.closed()
        if status.code.name in _LEAVE_ON:
            self.connection.leave(self._server)
        if self.seconds_left() <= 0:
            return failures.timed_out(self.connection.address)
        return failures.of(status, self.connection.address)

    def _options(self) -> CallOptions:
        if self.closed:
            raise failures.closed()
        left = self.seconds_left()
        if left <= 0:
            raise failures.timed_out(self.connection.address)
        return CallOptions(None if left == float("inf") else left, self.connection.metadata)


class Call(Generic[R]):
    """A stream of responses."""

    def __init__(self, operation: Operation, raw: RawCall) -> None:
        self._operation = operation
        self._raw = raw
        operation.hold(raw.cancel)

    async def read(self) -> R:
        """Returns the next response, and fails if there is none."""
        response = await self.read_or_end()
        if response is None:
            raise failures.protocol("a stream ended without its last message")
        return response

    async def read_or_end(self) -> R | None:
        if self._operation.closed:
            raise failures.closed()
        try:
            response: R | None = await self._raw.read()
        except StatusError as status:
            self._operation.release(self._raw.cancel)
            raise self._operation.failure(status) from None
        self._operation.connection.answered = True
        return response

    async def end(self) -> None:
        """Waits for the status that follows the last message, so that no cancellation is sent."""
        with suppress(errors.SuffixdError):
            await self.read_or_end()
        self._raw.cancel()
        self._operation.release(self._raw.cancel)


class Upload(Call[R]):
    """Streams both ways. See `RawUpload`."""

    def __init__(self, operation: Operation, raw: RawUpload) -> None:
        super().__init__(operation, raw)
        self.send = raw.send
        self.finish = raw.finish


class Backoff:
    """Decides whether a failed call is tried again, and when."""

    def __init__(self, operation: Operation) -> None:
        self._operation = operation
        self.reset()

    def reset(self) -> None:
        """Records progress, which restarts the retry timeout for the next failure."""
        self._give_up: float | None = None
        self._pause = _FIRST_PAUSE

    async def pause(self, error: errors.SuffixdError) -> None:
        """Waits before the next try, or raises the error if there is to be none."""
        now = time.monotonic()
        if self._give_up is None:
            self._give_up = now + self._operation.connection.retry_for
        passing = error.code == "UNAVAILABLE" or isinstance(error, errors.StalledError)
        if not passing or isinstance(error, errors.HandshakeError) or now >= self._give_up:
            raise error
        pause = random.uniform(self._pause / 2, self._pause)
        self._pause = min(2 * self._pause, _LONGEST_PAUSE)
        left = min(self._give_up - now, self._operation.seconds_left())
        await self._operation.transport.sleep(max(0, min(pause, left)))
