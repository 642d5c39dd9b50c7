"""The asyncio client. Its methods are those of the blocking one."""

from __future__ import annotations

from suffixd._calls import analysis, node, search, upkeep
from suffixd._calls import extract as extracts
from suffixd._calls import locate as locates
from suffixd._calls import match as matches
from suffixd._calls import tree as trees
from suffixd._calls import write as writes
from suffixd._calls.base import BaseIndex, BaseNode, BaseTree
from suffixd._calls.client import BaseClient, streaming
from suffixd._rpc.asynchronous import AsyncTransport
from suffixd.inputs import Filter
from suffixd.results import AsyncFindings, AsyncOccurrences, AsyncResults, AsyncResumableResults


class AsyncNode(BaseNode):
    """A node of the suffix tree. It stays in its version, and each move is a call."""

    __slots__ = ()

    parent = node.parent
    child = node.child
    children = node.children
    first_child = node.first_child
    next_sibling = node.next_sibling
    suffix_link = node.suffix_link
    weiner_link = node.weiner_link
    lca = node.lca
    ancestor = node.ancestor
    letter = node.letter
    locate = streaming(node.locate, AsyncOccurrences)
    walk = streaming(node.walk, AsyncResumableResults)


class AsyncTree(BaseTree[AsyncNode]):
    """The suffix tree of all non-empty suffixes of an index's documents."""

    _node = AsyncNode

    root = trees.root
    find = trees.find
    from_handle = trees.from_handle
    navigate = trees.navigate
    common_extensions = trees.common_extensions
    walk = streaming(trees.walk, AsyncResumableResults)


class AsyncIndex(BaseIndex):
    """An index, or a view of one of its versions."""

    write = writes.write

    count = search.count
    count_each = search.count_each
    next_symbols = search.next_symbols
    keys = search.keys
    locate = streaming(locates.locate, AsyncOccurrences)
    documents = streaming(search.documents, AsyncResumableResults)
    groups = streaming(search.groups, AsyncResults)
    extract = streaming(extracts.extract, AsyncResults)
    read = extracts.read
    match = streaming(matches.match, AsyncResults)

    repeats = streaming(analysis.repeats, AsyncFindings)
    shared_matches = streaming(analysis.shared_matches, AsyncFindings)
    duplicates = streaming(analysis.duplicates, AsyncFindings)
    unique_substrings = streaming(analysis.unique_substrings, AsyncFindings)
    factorize = streaming(analysis.factorize, AsyncFindings)
    mine = streaming(analysis.mine, AsyncFindings)

    create = upkeep.create
    info = upkeep.info
    pin = upkeep.pin
    delete = upkeep.delete
    folders = upkeep.folders
    versions = upkeep.versions
    set_tag = upkeep.set_tag
    move_tag = upkeep.move_tag
    delete_tag = upkeep.delete_tag
    restore = upkeep.restore
    merge = upkeep.merge
    retention = upkeep.retention
    set_retention = upkeep.set_retention
    prune = upkeep.prune
    purge = upkeep.purge
    verify = upkeep.verify
    import_archive = upkeep.import_archive
    export_archive = streaming(upkeep.export_archive, AsyncResults)

    def tree(self, *, filter: Filter | None = None, clip: int | None = None) -> AsyncTree:
        """Returns the suffix tree. Nodes have `clip` symbols of their strings, by default 200."""
        return AsyncTree(self._connection, self.reference, filter, clip)


class AsyncClient(BaseClient):
    """A connection to a server, which the tasks of one event loop may share."""

    _transport = AsyncTransport()

    indexes = upkeep.indexes
    cluster = upkeep.cluster

    def index(self, reference: str) -> AsyncIndex:
        """Returns the index `docs`, or its version `docs@7` or `docs@tag`, without a call."""
        return AsyncIndex(self._connection, reference)

    async def close(self) -> None:
        """Closes the connection, which ends the calls on it."""
        await self._connection.close()

    async def __aenter__(self) -> AsyncClient:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()
