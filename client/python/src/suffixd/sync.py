"""The blocking client."""

from __future__ import annotations

from suffixd._calls import analysis, node, search, upkeep
from suffixd._calls import extract as extracts
from suffixd._calls import locate as locates
from suffixd._calls import match as matches
from suffixd._calls import tree as trees
from suffixd._calls import write as writes
from suffixd._calls.base import BaseIndex, BaseNode, BaseTree
from suffixd._calls.client import BaseClient, streaming
from suffixd._rpc.blocking import BlockingTransport, blocking, run
from suffixd.inputs import Filter
from suffixd.results import Findings, Occurrences, Results, ResumableResults


class Node(BaseNode):
    """A node of the suffix tree. It stays in its version, and each move is a call."""

    __slots__ = ()

    parent = blocking(node.parent)
    child = blocking(node.child)
    children = blocking(node.children)
    first_child = blocking(node.first_child)
    next_sibling = blocking(node.next_sibling)
    suffix_link = blocking(node.suffix_link)
    weiner_link = blocking(node.weiner_link)
    lca = blocking(node.lca)
    ancestor = blocking(node.ancestor)
    letter = blocking(node.letter)
    locate = streaming(node.locate, Occurrences)
    walk = streaming(node.walk, ResumableResults)


class Tree(BaseTree[Node]):
    """The suffix tree of all non-empty suffixes of an index's documents."""

    _node = Node

    root = blocking(trees.root)
    find = blocking(trees.find)
    from_handle = blocking(trees.from_handle)
    navigate = blocking(trees.navigate)
    common_extensions = blocking(trees.common_extensions)
    walk = streaming(trees.walk, ResumableResults)


class Index(BaseIndex):
    """An index, or a view of one of its versions."""

    write = blocking(writes.write)

    count = blocking(search.count)
    count_each = blocking(search.count_each)
    next_symbols = blocking(search.next_symbols)
    keys = blocking(search.keys)
    locate = streaming(locates.locate, Occurrences)
    documents = streaming(search.documents, ResumableResults)
    groups = streaming(search.groups, Results)
    extract = streaming(extracts.extract, Results)
    read = blocking(extracts.read)
    match = streaming(matches.match, Results)

    repeats = streaming(analysis.repeats, Findings)
    shared_matches = streaming(analysis.shared_matches, Findings)
    duplicates = streaming(analysis.duplicates, Findings)
    unique_substrings = streaming(analysis.unique_substrings, Findings)
    factorize = streaming(analysis.factorize, Findings)
    mine = streaming(analysis.mine, Findings)

    create = blocking(upkeep.create)
    info = blocking(upkeep.info)
    pin = blocking(upkeep.pin)
    delete = blocking(upkeep.delete)
    folders = blocking(upkeep.folders)
    versions = blocking(upkeep.versions)
    set_tag = blocking(upkeep.set_tag)
    move_tag = blocking(upkeep.move_tag)
    delete_tag = blocking(upkeep.delete_tag)
    restore = blocking(upkeep.restore)
    merge = blocking(upkeep.merge)
    retention = blocking(upkeep.retention)
    set_retention = blocking(upkeep.set_retention)
    prune = blocking(upkeep.prune)
    purge = blocking(upkeep.purge)
    verify = blocking(upkeep.verify)
    import_archive = blocking(upkeep.import_archive)
    export_archive = streaming(upkeep.export_archive, Results)

    def tree(self, *, filter: Filter | None = None, clip: int | None = None) -> Tree:
        """Returns the suffix tree. Nodes have `clip` symbols of their strings, by default 200."""
        return Tree(self._connection, self.reference, filter, clip)


class Client(BaseClient):
    """A connection to a server, which threads may share."""

    _transport = BlockingTransport()

    indexes = blocking(upkeep.indexes)
    cluster = blocking(upkeep.cluster)

    def index(self, reference: str) -> Index:
        """Returns the index `docs`, or its version `docs@7` or `docs@tag`, without a call."""
        return Index(self._connection, reference)

    def close(self) -> None:
        """Closes the connection, which ends the calls on it."""
        run(self._connection.close())

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
