"""Paths in the suffix tree, which `Tree.navigate` follows many at a time."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Generic, TypeAlias

from suffixd._calls import encode
from suffixd._calls.base import BaseNode, NodeT
from suffixd.inputs import Position, SymbolsLike
from suffixd.v1 import tree_pb2 as pb
from suffixd.values import Symbols

NodeRef: TypeAlias = SymbolsLike | Position | BaseNode | None
"""A node itself, the highest one whose string starts with a pattern, a leaf, or the root."""


def _reference(node: NodeRef) -> pb.NodeRef:
    if node is None:
        return pb.NodeRef()
    if isinstance(node, BaseNode):
        return pb.NodeRef(handle=node._sealed())
    if isinstance(node, Position):
        return pb.NodeRef(leaf=encode.message(pb.Position, **node._asdict()))
    return pb.NodeRef(pattern=encode.symbols(node))


class TreePath:
    r"""A start and the moves from it: `TreePath("an").child("a").suffix_link()`. Immutable.

    One symbol is given as a string of one, such as `"a"`, `b"\xff"` or, for a token, `[7]`.
    """

    def __init__(self, start: NodeRef = None) -> None:
        self._message = pb.Path(start=_reference(start))

    def _then(self, **move: object) -> TreePath:
        longer = TreePath()
        longer._message.CopyFrom(self._message)
        longer._message.moves.append(encode.message(pb.Move, **move))
        return longer

    def parent(self) -> TreePath:
        """Moves to the parent."""
        return self._then(parent=pb.Move.Simple())

    def child(self, symbol: SymbolsLike) -> TreePath:
        """Moves to the child whose edge starts with a symbol."""
        return self._then(child=encode.symbols(symbol))

    def children(self, after: BaseNode | None = None, limit: int | None = None) -> TreePath:
        """Ends the path with a page of the children."""
        handle = after and after._sealed()
        return self._then(children=encode.message(pb.Move.Children, after=handle, limit=limit))

    def first_child(self) -> TreePath:
        """Moves to the first child."""
        return self._then(first_child=pb.Move.Simple())

    def next_sibling(self) -> TreePath:
        """Moves to the parent's next child."""
        return self._then(next_sibling=pb.Move.Simple())

    def suffix_link(self) -> TreePath:
        """Moves to the node of the string without its first symbol."""
        return self._then(suffix_link=pb.Move.Simple())

    def weiner_link(self, symbol: SymbolsLike) -> TreePath:
        """Moves to the node that is found by prepending a symbol to the string."""
        return self._then(weiner_link=encode.symbols(symbol))

    def lca(self, other: NodeRef) -> TreePath:
        """Moves to the lowest node above both this one and another."""
        return self._then(lca=_reference(other))

    def ancestor(self, depth: int) -> TreePath:
        """Moves to the highest node on the way from the root that is at least so deep."""
        return self._then(ancestor=depth)

    def letter(self, at: int) -> TreePath:
        """Reads, without moving, the symbol at an offset in the node's string."""
        return self._then(letter=at)


@dataclass(frozen=True, slots=True)
class Arrival(Generic[NodeT]):
    """Where a path ended. It is `absent` if its start is no node or a move was impossible."""

    absent: bool
    moves: int
    """How many moves were made."""
    nodes: list[NodeT]
    """The last node, or the page of children."""
    more: bool
    """Whether more children follow this page."""
    letters: Symbols

    @property
    def node(self) -> NodeT | None:
        """The first of `nodes`."""
        return self.nodes[0] if self.nodes else None
