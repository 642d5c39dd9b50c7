"""The state of the public objects, which is the same in both clients."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Generic, TypeAlias, TypeVar

from suffixd._rpc.connection import Connection
from suffixd._rpc.operation import Operation
from suffixd.inputs import Filter, SymbolsLike
from suffixd.values import Document, Symbols

IndexT = TypeVar("IndexT", bound="BaseIndex")
NodeT = TypeVar("NodeT", bound="BaseNode")


def pinned(index: str, version: int | str) -> str:
    """Names one version of `docs`, `docs@7` or `docs@tag`."""
    return f"{index.partition('@')[0]}@{version}"


class Connected:
    """Something that makes calls."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def _begin(self, timeout: float | None) -> Operation:
        return Operation(self._connection, timeout)


class BaseIndex(Connected):
    """An index, or one version of it."""

    def __init__(self, connection: Connection, reference: str) -> None:
        super().__init__(connection)
        self.reference = reference
        """As `docs`, `docs@7` or `docs@tag`."""

    @property
    def name(self) -> str:
        """The index's name, without a version."""
        return self.reference.partition("@")[0]

    @property
    def version(self) -> int | None:
        """The version's number, if the view is pinned to one."""
        version = self.reference.partition("@")[2]
        return int(version) if version.isdecimal() else None

    def at(self: IndexT, version: int | str) -> IndexT:
        """Returns a view of a version or a tag."""
        return type(self)(self._connection, pinned(self.reference, version))

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.reference}>"


class BaseTree(Connected, Generic[NodeT]):
    """The suffix tree of an index."""

    _node: type[NodeT]

    def __init__(
        self, connection: Connection, reference: str, filter: Filter | None, clip: int | None
    ) -> None:
        super().__init__(connection)
        self._reference = reference
        self._filter = filter
        self._clip = clip

    def _at(self, version: int) -> BaseTree[NodeT]:
        reference = pinned(self._reference, version)
        return type(self)(self._connection, reference, self._filter, self._clip)


@dataclass(frozen=True, slots=True, eq=False)
class BaseNode:
    """A node. It stays in the version that it came from."""

    _tree: BaseTree[Any] = field(repr=False)
    string: Symbols
    """Clipped, as the tree says."""
    depth: int
    """The length of the whole string."""
    count: int
    """The leaves below it."""
    leaf: bool
    document: Document | None = field(repr=False)
    """With `start`, one of its occurrences; `None` for the root."""
    start: int = field(repr=False)
    level: int = field(repr=False)
    """In a walk, how many of its nodes are above this one."""
    handle: bytes = field(repr=False)
    """Names the node to `Tree.from_handle`. One node may have several."""

    def _sealed(self) -> bytes:
        if not self.handle:
            raise ValueError("the node has no handle; walk with handles=True")
        return self.handle


Pattern: TypeAlias = SymbolsLike | BaseNode
"""Symbols, or a node that stands for its occurrences."""
