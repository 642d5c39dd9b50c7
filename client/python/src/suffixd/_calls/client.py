"""What both clients have in common."""

from __future__ import annotations

import functools
import os
from collections.abc import Callable
from typing import ClassVar, ParamSpec, TypeVar

import grpc

from suffixd._calls.base import Connected
from suffixd._rpc import security
from suffixd._rpc.connection import Connection
from suffixd._rpc.transport import Metadata, Transport

P = ParamSpec("P")
S = TypeVar("S")
R = TypeVar("R")


class BaseClient(Connected):
    """A connection to a server."""

    _transport: ClassVar[Transport]

    def __init__(
        self,
        server: str | grpc.Channel | grpc.aio.Channel | None = None,
        *,
        tls: bool = False,
        ca: security.File | None = None,
        certificate: security.File | None = None,
        key: security.File | None = None,
        token: str | None = None,
        timeout: float | None = None,
        retry_for: float = 60,
        credentials: grpc.ChannelCredentials | None = None,
        metadata: Metadata = (),
    ) -> None:
        """Makes a client, which connects at its first call.

        Args:
            server: `HOST:PORT`; several between commas, of which one that answers is used; or a
                channel that stays yours to close. By default `$SUFFIXD_SERVER`, or else
                `127.0.0.1:7979`.
            tls: Uses TLS, by default with the system's authorities. Each file below implies it.
            ca: A PEM file with the only authorities to trust.
            certificate: A PEM file with a client certificate.
            key: A PEM file with that certificate's key, which has no password.
            token: Is sent with every call. Without TLS, the network can read it.
            timeout: Seconds for each call that has no `timeout` of its own.
            retry_for: For how many seconds to try to resume a broken stream or write.
            credentials: Your own, in place of `tls` and the files.
            metadata: Headers for every call.
        """
        if server is None:
            server = os.environ.get("SUFFIXD_SERVER") or "127.0.0.1:7979"
        if tls or any(file is not None for file in (ca, certificate, key)):
            if credentials is not None:
                raise ValueError("give credentials, or tls and its files, but not both")
            credentials = security.tls(ca, certificate, key)
        if token is not None:
            metadata = security.with_token(metadata, token)
        super().__init__(
            Connection(self._transport, server, credentials, metadata, timeout, retry_for)
        )


def streaming(function: Callable[P, S], results: Callable[[S], R]) -> Callable[P, R]:
    """Makes a method that wraps a call's stream in the blocking or asyncio results type."""

    @functools.wraps(function, assigned=("__module__", "__name__", "__qualname__", "__doc__"))
    def method(*args: P.args, **kwargs: P.kwargs) -> R:
        return results(function(*args, **kwargs))

    return method
