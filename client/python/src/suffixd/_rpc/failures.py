"""Turns what went wrong with a call into a typed error."""

from __future__ import annotations

import re
from contextlib import suppress

from google.protobuf.message import DecodeError
from google.rpc.error_details_pb2 import ErrorInfo
from google.rpc.status_pb2 import Status
from grpc import StatusCode

from suffixd import errors
from suffixd._rpc.transport import StatusError

# gRPC reports a refused TLS handshake only in the error's text. A connection that just closes
# during the handshake does not count as refused.
_REFUSED_HANDSHAKE = re.compile(
    r"SSL routines|not in peer certificate|Verification Check failed|Cannot check peer"
)


def of(status: StatusError, address: str) -> errors.SuffixdError:
    """Returns the error for a call that this side did not cancel."""
    code = status.code
    if (info := _error_info(status)) is not None:
        error = errors.SuffixdError.for_reason(info.reason)(
            status.details, code.name, info.metadata
        )
        error.reason = info.reason
        return error
    if code is StatusCode.UNAVAILABLE and _REFUSED_HANDSHAKE.search(status.details):
        return errors.HandshakeError(
            f"TLS with {address} failed ({status.details}); "
            "check that the server uses TLS, the CA, the host's name and the client certificate",
            code.name,
        )
    if _is_broken_connection(status):
        return errors.UnreachableError(
            f"cannot reach a server at {address} ({status.details}); "
            "check the address, that 'suffixd serve' runs there, "
            "and whether it needs TLS or a client certificate",
            "UNAVAILABLE",
        )
    if code is StatusCode.RESOURCE_EXHAUSTED and "exceeds maximum size" in status.details:
        return errors.LimitExceededError(
            f"a request is too large for {address} ({status.details}); "
            "send less at once, or raise the server's --max-message",
            code.name,
        )
    if code is StatusCode.DEADLINE_EXCEEDED:
        return timed_out(address)
    if code is StatusCode.UNIMPLEMENTED:
        return errors.SuffixdError(
            f"{address} does not have this call ({status.details}); "
            "check that it is a suffixd server, and not an older one",
            code.name,
        )
    return errors.SuffixdError(
        f"the call to {address} failed with {code.name}: {status.details}", code.name
    )


def timed_out(address: str) -> errors.SuffixdError:
    return errors.TimedOutError(
        f"the call to {address} passed its timeout; allow more time", "DEADLINE_EXCEEDED"
    )


def closed() -> errors.SuffixdError:
    return errors.CancelledError(
        "the results or their client were closed; leaving a loop early closes its results",
        "CANCELLED",
    )


def protocol(fault: str) -> errors.SuffixdError:
    return errors.InternalError(f"the server broke the protocol: {fault}", "INTERNAL")


def _is_broken_connection(status: StatusError) -> bool:
    """A server that stops resets its streams, which gRPC reports under several codes."""
    if status.code in (StatusCode.UNKNOWN, StatusCode.INTERNAL):
        return "Stream removed" in status.details or "RST_STREAM" in status.details
    return status.code in (StatusCode.UNAVAILABLE, StatusCode.CANCELLED)


def _error_info(status: StatusError) -> ErrorInfo | None:
    details = dict(status.trailers).get("grpc-status-details-bin")
    if isinstance(details, bytes):
        with suppress(DecodeError):
            for detail in Status.FromString(details).details:
                info = ErrorInfo()
                if detail.Unpack(info) and info.domain == "suffixd.dev":
                    return info
    return None
