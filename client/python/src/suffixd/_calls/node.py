"""The moves of one node. Each is a call, and gives `None` where it is impossible."""

from __future__ import annotations

from typing import Any

from suffixd._calls import tree
from suffixd._calls.base import BaseIndex, BaseNode, BaseTree, NodeT
from suffixd._calls.locate import locate as locate_patterns
from suffixd._calls.stream import Stream
from suffixd.inputs import SymbolsLike
from suffixd.paths import NodeRef, TreePath
from suffixd.values import Occurrence


def _tree(node: NodeT) -> BaseTree[NodeT]:
    return node._tree


async def parent(self: NodeT) -> NodeT | None:
    """Returns the parent, which the root lacks."""
    return await tree.find(_tree(self), TreePath(self).parent())


async def child(self: NodeT, symbol: SymbolsLike) -> NodeT | None:
    """Returns the child whose edge starts with one symbol, such as `"a"` or the token `[7]`."""
    return await tree.find(_tree(self), TreePath(self).child(symbol))


async def children(self: NodeT) -> list[NodeT]:
    """Returns all children: ends of documents first, then by symbol."""
    operation = self._tree._begin(None)
    found: list[NodeT] = []
    while True:
        path = TreePath(self).children(found[-1] if found else None)
        [arrival] = await tree.follow(_tree(self), operation, [path])
        found += arrival.nodes
        if not arrival.more:
            return found


async def first_child(self: NodeT) -> NodeT | None:
    """Returns the first child, which a leaf lacks."""
    return await tree.find(_tree(self), TreePath(self).first_child())


async def next_sibling(self: NodeT) -> NodeT | None:
    """Returns the parent's next child."""
    return await tree.find(_tree(self), TreePath(self).next_sibling())


async def suffix_link(self: NodeT) -> NodeT | None:
    """Returns the node of the string without its first symbol."""
    return await tree.find(_tree(self), TreePath(self).suffix_link())


async def weiner_link(self: NodeT, symbol: SymbolsLike) -> NodeT | None:
    """Returns the node that is found by prepending one symbol to this node's string."""
    return await tree.find(_tree(self), TreePath(self).weiner_link(symbol))


async def lca(self: NodeT, other: NodeRef) -> NodeT | None:
    """Returns the lowest node above both this one and another."""
    return await tree.find(_tree(self), TreePath(self).lca(other))


async def ancestor(self: NodeT, depth: int) -> NodeT | None:
    """Returns the highest node on the way from the root that is at least so deep."""
    return await tree.find(_tree(self), TreePath(self).ancestor(depth))


async def letter(self: BaseNode, at: int) -> int | None:
    """Returns the byte or token at an offset in the node's string, even past the clip."""
    [arrival] = await tree.navigate(self._tree, [TreePath(self).letter(at)])
    if arrival.absent:
        return None
    letters = arrival.letters
    return (letters.encode() if isinstance(letters, str) else letters)[0]


def locate(self: BaseNode, **options: Any) -> Stream[Occurrence]:
    """Streams the node's occurrences in its tree. Takes the other options of `Index.locate`."""
    index = BaseIndex(self._tree._connection, self._tree._reference)
    return locate_patterns(index, self, filter=self._tree._filter, strand="forward", **options)


def walk(self: NodeT, **options: Any) -> Stream[NodeT]:
    """Streams the node's subtree. Takes the options of `Tree.walk`."""
    return tree.walk(_tree(self), self, **options)
