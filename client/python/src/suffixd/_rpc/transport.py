"""What the logic of the calls needs of gRPC.

That logic is written once, as coroutines. Under the asyncio transport they suspend as usual. The
blocking transport waits in place instead, so they never suspend and need no event loop.
"""

from __future__ import annotations

from collections.abc import Callable, Coroutine, Sequence
from typing import Any, NamedTuple, Protocol, TypeAlias, TypeVar

import grpc

T = TypeVar("T")

Metadata: TypeAlias = Sequence[tuple[str, str | bytes]]
ChannelOptions: TypeAlias = Sequence[tuple[str, int | str]]


class StatusError(Exception):
    """A call ended with another status than OK."""

    def __init__(self, code: grpc.StatusCode, details: str | None, trailers: Any = None) -> None:
        super().__init__(details)
        self.code = code
        self.details = details or code.name
        self.trailers: Metadata = [(key, value) for key, value in trailers or ()]


class CallOptions(NamedTuple):
    """The seconds that a call has left, and its headers."""

    timeout: float | None
    metadata: Metadata


class RawCall(Protocol):
    """A call with a stream of responses."""

    async def read(self) -> Any:
        """Returns the next response, or `None` at the end. Raises `StatusError`."""

    def cancel(self) -> None:
        """Ends the call, if it is still running."""


class RawUpload(RawCall, Protocol):
    """A call with a stream of requests too."""

    async def send(self, request: Any) -> bool:
        """Waits for room. Returns false if the call has ended, and `read` then tells why."""

    async def finish(self) -> None:
        """Ends the stream of requests."""


class Transport(Protocol):
    """One way to wait. A `method` is an attribute of a generated stub."""

    asynchronous: bool

    def connect(
        self, target: str, credentials: grpc.ChannelCredentials | None, options: ChannelOptions
    ) -> Any:
        """Makes a channel."""

    async def disconnect(self, channel: Any) -> None:
        """Closes a channel."""

    async def unary(self, method: Any, request: Any, options: CallOptions) -> Any:
        """Returns a call's one response. Raises `StatusError`."""

    def stream(self, method: Any, request: Any, options: CallOptions) -> RawCall:
        """Starts a call with one request."""

    def upload(self, method: Any, options: CallOptions) -> RawUpload:
        """Starts a call with a stream of requests."""

    async def sleep(self, seconds: float) -> None:
        """Pauses."""

    async def offload(self, work: Callable[[], T]) -> T:
        """Does work that blocks, such as reading a file."""

    def spawn(self, work: Coroutine[Any, Any, None]) -> Callable[[], object]:
        """Starts work in the background, and returns what interrupts it where that is possible."""
