"""A channel, and the rules for calls on it."""

from __future__ import annotations

import re
import threading
from functools import cached_property
from typing import Any

import grpc

from suffixd._rpc.transport import ChannelOptions, Metadata, Transport
from suffixd.v1.analysis_pb2_grpc import AnalysisStub
from suffixd.v1.index_pb2_grpc import IndexStub
from suffixd.v1.search_pb2_grpc import SearchStub
from suffixd.v1.tree_pb2_grpc import TreeStub

_ADDRESS = re.compile(r"([\w.-]+|\[[0-9A-Fa-f:.]+])(?::(\d{1,5}))?", re.ASCII)
_LOOPBACK = re.compile(r"(localhost|127(\.\d+){3}|\[::1]):\d+", re.IGNORECASE)
_DEFAULT_PORT = 7979

_OPTIONS: ChannelOptions = (
    ("grpc.max_receive_message_length", 64 << 20),
    # Finds a restarted server within a second, where gRPC would wait up to two minutes.
    ("grpc.initial_reconnect_backoff_ms", 100),
    ("grpc.max_reconnect_backoff_ms", 1_000),
    # Despite its name, the time that one attempt to connect may take.
    ("grpc.min_reconnect_backoff_ms", 5_000),
    # A new client must not inherit the failed connection of another.
    ("grpc.use_local_subchannel_pool", 1),
    # Keepalive pings detect a dead peer. Proxies may drop clients that ping more often.
    ("grpc.keepalive_time_ms", 360_000),
)

# With several addresses, ping more often, to fail over soon when a node hangs.
_OF_SEVERAL: ChannelOptions = (
    ("grpc.keepalive_time_ms", 10_000),
    ("grpc.keepalive_timeout_ms", 10_000),
    ("grpc.http2.ping_timeout_ms", 10_000),
    ("grpc.http2.max_pings_without_data", 0),
)


class Connection:
    """Connects at the first call, since an asyncio channel belongs to the loop that made it."""

    def __init__(
        self,
        transport: Transport,
        server: str | grpc.Channel | grpc.aio.Channel,
        credentials: grpc.ChannelCredentials | None,
        metadata: Metadata,
        timeout: float | None,
        retry_for: float,
    ) -> None:
        self.transport = transport
        self.metadata = tuple(metadata)
        self.timeout = timeout
        self.retry_for = retry_for
        self.closed = False
        self.answered = False
        """Whether a server has ever answered on it."""
        self._credentials = credentials
        self._lock = threading.Lock()
        self._owned = isinstance(server, str)
        self._channels: list[Any] = [] if self._owned else [server]
        self._addresses = (
            [_with_port(one.strip()) for one in server.split(",")]
            if isinstance(server, str)
            else []
        )
        self.address = ",".join(self._addresses) or "the given channel"
        self.current = 0
        """The server that calls use, until it is unavailable or a call times out."""
        if not self._owned:
            if credentials is not None:
                raise ValueError("TLS and credentials go with an address; a channel has its own")
            if isinstance(server, grpc.aio.Channel) != transport.asynchronous:
                raise TypeError("Client takes a grpc.Channel, and AsyncClient a grpc.aio.Channel")

    @cached_property
    def servers(self) -> list[dict[str, Any]]:
        """For each address, the methods of all stubs by name."""
        with self._lock:
            if not self._channels:
                self._channels = [self._connect(address) for address in self._addresses]
        return [_methods(channel) for channel in self._channels]

    def _connect(self, address: str) -> Any:
        options = dict(_OPTIONS) | dict(_OF_SEVERAL if len(self._addresses) > 1 else ())
        options["grpc.enable_http_proxy"] = int(not _LOOPBACK.fullmatch(address))
        return self.transport.connect(f"dns:///{address}", self._credentials, list(options.items()))

    def leave(self, server: int) -> None:
        """Makes later calls try another server before this one."""
        if self.current == server:
            self.current = (server + 1) % len(self.servers)

    async def close(self) -> None:
        self.closed = True
        for channel in self._channels if self._owned else ():
            await self.transport.disconnect(channel)


def _methods(channel: Any) -> dict[str, Any]:
    methods = {"Health": channel.unary_unary("/grpc.health.v1.Health/Check")}
    stubs: tuple[Any, ...] = (IndexStub, SearchStub, TreeStub, AnalysisStub)
    for stub in stubs:
        methods.update(vars(stub(channel)))
    return methods


def _with_port(address: str) -> str:
    parts = _ADDRESS.fullmatch(address)
    if parts is None or int(parts[2] or 0) > 65_535:
        raise ValueError(
            f"{address!r} is not an address; give HOST:PORT, such as 127.0.0.1:{_DEFAULT_PORT}"
        )
    return address if parts[2] else f"{address}:{_DEFAULT_PORT}"
