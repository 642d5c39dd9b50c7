"""The transport that blocks its thread."""

from __future__ import annotations

import functools
import threading
import time
from collections.abc import Callable, Coroutine, Iterator
from typing import Any, ParamSpec, TypeVar, cast

import grpc

from suffixd._rpc.transport import CallOptions, ChannelOptions, RawCall, RawUpload, StatusError

P = ParamSpec("P")
T = TypeVar("T")


def run(coroutine: Coroutine[Any, Any, T]) -> T:
    """Runs a coroutine that never suspends."""
    try:
        coroutine.send(None)
    except StopIteration as returned:
        return cast("T", returned.value)
    coroutine.close()
    raise RuntimeError("a blocking call waited for an event loop; use AsyncClient")


def blocking(function: Callable[P, Coroutine[Any, Any, T]]) -> Callable[P, T]:
    """Makes a method of the blocking client from the coroutine that the asyncio client has."""

    @functools.wraps(function)
    def method(*args: P.args, **kwargs: P.kwargs) -> T:
        return run(function(*args, **kwargs))

    return method


def _status(error: Any) -> StatusError:
    return StatusError(error.code(), error.details(), error.trailing_metadata())


class _Call:
    def __init__(self, call: Any) -> None:
        self._call = call

    async def read(self) -> Any:
        try:
            return next(self._call, None)
        except grpc.RpcError as error:
            raise _status(error) from None

    def cancel(self) -> None:
        self._call.cancel()


class _Handover:
    """Passes requests one at a time to gRPC's thread, so the caller's code stays on its own."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._request: Any = None
        self._ended = False

    def put(self, request: Any) -> bool:
        with self._changed:
            self._changed.wait_for(lambda: self._request is None or self._ended)
            if self._ended:
                return False
            self._request = request
            self._changed.notify_all()
            return True

    def end(self) -> None:
        with self._changed:
            self._ended = True
            self._changed.notify_all()

    def __iter__(self) -> Iterator[Any]:
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._request is not None or self._ended)
                request, self._request = self._request, None
                self._changed.notify_all()
            if request is None:
                return
            yield request


class _Upload(_Call):
    def __init__(self, method: Any, options: CallOptions) -> None:
        self._requests = _Handover()
        super().__init__(method(iter(self._requests), **options._asdict()))
        if not self._call.add_callback(self._requests.end):
            self._requests.end()

    async def send(self, request: Any) -> bool:
        return self._requests.put(request)

    async def finish(self) -> None:
        self._requests.end()

    def cancel(self) -> None:
        super().cancel()
        self._requests.end()


class BlockingTransport:
    """See `Transport`."""

    asynchronous = False

    def connect(
        self, target: str, credentials: grpc.ChannelCredentials | None, options: ChannelOptions
    ) -> grpc.Channel:
        if credentials is None:
            return grpc.insecure_channel(target, options)
        return grpc.secure_channel(target, credentials, options)

    async def disconnect(self, channel: grpc.Channel) -> None:
        channel.close()

    async def unary(self, method: Any, request: Any, options: CallOptions) -> Any:
        try:
            return method(request, **options._asdict())
        except grpc.RpcError as error:
            raise _status(error) from None

    def stream(self, method: Any, request: Any, options: CallOptions) -> RawCall:
        return _Call(method(request, **options._asdict()))

    def upload(self, method: Any, options: CallOptions) -> RawUpload:
        return _Upload(method, options)

    async def sleep(self, seconds: float) -> None:
        time.sleep(seconds)  # noqa: ASYNC251

    async def offload(self, work: Callable[[], T]) -> T:
        return work()

    def spawn(self, work: Coroutine[Any, Any, None]) -> Callable[[], object]:
        threading.Thread(target=run, args=(work,), name="suffixd-sender", daemon=True).start()
        return lambda: None
