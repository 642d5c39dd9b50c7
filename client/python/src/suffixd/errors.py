"""One exception for each reason that a call can fail for."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import ClassVar

from suffixd.values import Damage


class SuffixdError(Exception):
    """A failed call. A reason that this release does not know is raised as this class itself."""

    _by_reason: ClassVar[dict[str, type[SuffixdError]]] = {}

    reason: str = ""
    """As in `errors.proto`, such as `INDEX_NOT_FOUND`; empty if the server gave none."""

    request_id: str | None = None
    """For a write: the id with which it can be repeated safely, even if it was committed."""

    def __init__(
        self, message: str, code: str = "UNKNOWN", metadata: Mapping[str, str] | None = None
    ) -> None:
        """Takes the name of the gRPC code, and the metadata of the server's `ErrorInfo`."""
        super().__init__(message)
        self.code = code
        self.metadata = dict(metadata or {})

    def __init_subclass__(cls, reason: str = "") -> None:
        if reason:
            cls.reason = reason
            cls._by_reason[reason] = cls

    @staticmethod
    def for_reason(reason: str) -> type[SuffixdError]:
        """Returns the class that stands for a reason."""
        return SuffixdError._by_reason.get(reason, SuffixdError)


class UnreachableError(SuffixdError, reason="UNREACHABLE"):
    """There is no connection to the server, or it broke."""


class HandshakeError(UnreachableError):
    """One side refused the other's TLS, so that trying again would not help."""


class TimedOutError(SuffixdError, reason="TIMED_OUT"):
    """The call passed its timeout."""


class InvalidRequestError(SuffixdError, reason="INVALID_REQUEST"):
    """A field is missing or malformed."""


class InvalidSymbolError(SuffixdError, reason="INVALID_SYMBOL"):
    """A document or pattern holds a symbol outside the index's alphabet."""


class InvalidCursorError(SuffixdError, reason="INVALID_CURSOR"):
    """A cursor is damaged, or from another index or request."""


class LimitExceededError(SuffixdError, reason="LIMIT_EXCEEDED"):
    """Something is larger than its limit."""


class OutOfRangeError(SuffixdError, reason="OUT_OF_RANGE"):
    """A range does not lie within its document."""


class IndexNotFoundError(SuffixdError, reason="INDEX_NOT_FOUND"):
    """There is no such index."""


class VersionNotFoundError(SuffixdError, reason="VERSION_NOT_FOUND"):
    """The index has no such version or tag."""


class DocumentNotFoundError(SuffixdError, reason="DOCUMENT_NOT_FOUND"):
    """The version has no such document."""


class IndexExistsError(SuffixdError, reason="INDEX_EXISTS"):
    """The index name is taken."""


class DocumentExistsError(SuffixdError, reason="DOCUMENT_EXISTS"):
    """The index holds the name. `metadata` has `name`, `origin` and `other`."""


class DuplicateNameError(SuffixdError, reason="DUPLICATE_NAME"):
    """A write names a document twice. `metadata` has `name`, `origin` and `other`."""


class SettingsDifferError(SuffixdError, reason="SETTINGS_DIFFER"):
    """The index exists with other settings than the write asks for."""


class ReadOnlyError(SuffixdError, reason="READ_ONLY"):
    """The data folder was opened for reading only."""


class FormatTooOldError(SuffixdError, reason="FORMAT_TOO_OLD"):
    """A file's format is older than this release reads."""


class FormatTooNewError(SuffixdError, reason="FORMAT_TOO_NEW"):
    """A file's format is newer than this release reads."""


class WrongFolderError(SuffixdError, reason="WRONG_FOLDER"):
    """The call is meant for the server of another data folder."""


class OutOfMemoryError(SuffixdError, reason="OUT_OF_MEMORY"):
    """The work does not fit in the memory budget."""


class DiskFullError(SuffixdError, reason="DISK_FULL"):
    """The disk is full."""


class DamagedFileError(SuffixdError, reason="DAMAGED_FILE"):
    """A file is damaged, cut short or missing."""

    damage: Sequence[Damage] = ()
    """From `verify`: every damaged file."""


class StalledError(SuffixdError, reason="STALLED"):
    """The client neither read nor sent for too long."""


class CancelledError(SuffixdError, reason="CANCELLED"):
    """The call was cancelled, or its results or client were closed."""


class StoppingError(SuffixdError, reason="STOPPING"):
    """The server is stopping."""


class IOFailedError(SuffixdError, reason="IO_FAILED"):
    """The operating system failed a read or a write."""


class InternalError(SuffixdError, reason="INTERNAL"):
    """A fault in the server."""


class TooManyCallsError(SuffixdError, reason="TOO_MANY_CALLS"):
    """The server is running as many calls as it may."""


class VersionConflictError(SuffixdError, reason="VERSION_CONFLICT"):
    """The index is not at the expected version. `metadata` has the newest as `version`."""


class RequestIdReusedError(SuffixdError, reason="REQUEST_ID_REUSED"):
    """A request id came with other changes than before."""


class TagInTheWayError(SuffixdError, reason="TAG_IN_THE_WAY"):
    """A purge would remove a tagged version."""


class InvalidArchiveError(SuffixdError, reason="INVALID_ARCHIVE"):
    """An archive is damaged, or is none."""


class InvalidHandleError(SuffixdError, reason="INVALID_HANDLE"):
    """A node's handle is damaged, or from another index or version."""


class WrongLayoutError(SuffixdError, reason="WRONG_LAYOUT"):
    """The index's layout cannot answer the call."""


class InvalidExpressionError(SuffixdError, reason="INVALID_EXPRESSION"):
    """A regular expression is malformed or too large."""


class UnauthenticatedError(SuffixdError, reason="UNAUTHENTICATED"):
    """The server needs a token, and the call has none that it knows."""


class ClusterUnavailableError(SuffixdError, reason="CLUSTER_UNAVAILABLE"):
    """A part of the cluster that the call needs does not answer."""


class PermissionDeniedError(SuffixdError, reason="PERMISSION_DENIED"):
    """The token's scope or indexes do not cover the call."""
