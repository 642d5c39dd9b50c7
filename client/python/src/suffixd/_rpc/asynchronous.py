"""The transport that waits on asyncio's event loop."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Coroutine
from contextlib import suppress
from typing import Any, TypeVar

import grpc
from grpc import aio

from suffixd._rpc.blocking import run
from suffixd._rpc.transport import CallOptions, ChannelOptions, RawCall, RawUpload, StatusError

T = TypeVar("T")

_LATE_STATUS_SECONDS = 1.0


def _status(error: aio.AioRpcError) -> StatusError:
    return StatusError(error.code(), error.details(), error.trailing_metadata())


def _task_is_cancelled() -> bool:
    """Only from Python 3.11 on can a task report that it is being cancelled."""
    cancelling = getattr(asyncio.current_task(), "cancelling", None)
    return cancelling is not None and cancelling() > 0


class _Call:
    def __init__(self, call: Any) -> None:
        self._call = call
        self._cancelled = False

    async def read(self) -> Any:
        try:
            response = await self._call.read()
        except aio.AioRpcError as error:
            raise _status(error) from None
        except asyncio.CancelledError:
            # gRPC raises this for a cancelled call too, which must not end the reader's task.
            if self._cancelled and not _task_is_cancelled():
                raise StatusError(grpc.StatusCode.CANCELLED, None) from None
            raise
        return None if response is aio.EOF else response

    def cancel(self) -> None:
        self._cancelled = True
        self._call.cancel()


class _Upload(_Call):
    """Keeps the call's true status, which gRPC replaces with INTERNAL when a send fails."""

    def __init__(self, call: Any) -> None:
        super().__init__(call)
        self._true_status: asyncio.Future[StatusError] = asyncio.get_running_loop().create_future()
        call.add_done_callback(self._note_status)

    def _note_status(self, call: Any) -> None:
        # Called for each status that is set. The getters do not suspend once there is one.
        status = StatusError(run(call.code()), run(call.details()), run(call.trailing_metadata()))
        if not _is_failed_send(status) and not self._true_status.done():
            self._true_status.set_result(status)

    async def read(self) -> Any:
        try:
            return await super().read()
        except StatusError as status:
            if not _is_failed_send(status):
                raise
        await asyncio.wait([self._true_status], timeout=_LATE_STATUS_SECONDS)
        if not self._true_status.done():
            raise StatusError(grpc.StatusCode.UNAVAILABLE, "a request could not be sent")
        if self._true_status.result().code is not grpc.StatusCode.OK:
            raise self._true_status.result()
        return None

    async def send(self, request: Any) -> bool:
        try:
            await self._call.write(request)
        except (aio.AioRpcError, asyncio.InvalidStateError):
            return False
        except asyncio.CancelledError:
            if self._cancelled and not _task_is_cancelled():
                return False
            raise
        return True

    async def finish(self) -> None:
        with suppress(aio.InternalError):
            await self._call.done_writing()


def _is_failed_send(status: StatusError) -> bool:
    return status.code is grpc.StatusCode.INTERNAL and not status.trailers


class AsyncTransport:
    """See `Transport`."""

    asynchronous = True

    def connect(
        self, target: str, credentials: grpc.ChannelCredentials | None, options: ChannelOptions
    ) -> aio.Channel:
        if credentials is None:
            return aio.insecure_channel(target, options)
        return aio.secure_channel(target, credentials, options)

    async def disconnect(self, channel: aio.Channel) -> None:
        await channel.close(None)

    async def unary(self, method: Any, request: Any, options: CallOptions) -> Any:
        try:
            return await method(request, **options._asdict())
        except aio.AioRpcError as error:
            raise _status(error) from None

    def stream(self, method: Any, request: Any, options: CallOptions) -> RawCall:
        return _Call(method(request, **options._asdict()))

    def upload(self, method: Any, options: CallOptions) -> RawUpload:
        return _Upload(method(**options._asdict()))

    async def sleep(self, seconds: float) -> None:
        await asyncio.sleep(seconds)

    async def offload(self, work: Callable[[], T]) -> T:
        return await asyncio.to_thread(work)

    def spawn(self, work: Coroutine[Any, Any, None]) -> Callable[[], object]:
        return asyncio.create_task(work).cancel
