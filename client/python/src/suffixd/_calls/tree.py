"""Navigate, Walk and CommonExtensions."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal

from suffixd._calls import decode, encode, resume
from suffixd._calls.base import BaseTree, NodeT, pinned
from suffixd._calls.stream import Stream
from suffixd._rpc import failures
from suffixd._rpc.operation import Operation
from suffixd.inputs import Position
from suffixd.paths import Arrival, NodeRef, TreePath
from suffixd.v1 import tree_pb2 as pb
from suffixd.values import Document

# Limits the paths in a request, because those that get no answer must be sent again.
_PATHS_A_CALL = 4096


async def root(self: BaseTree[NodeT], *, timeout: float | None = None) -> NodeT:
    """Returns the root."""
    return (await navigate(self, [TreePath()], timeout=timeout))[0].nodes[0]


async def find(
    self: BaseTree[NodeT], node: NodeRef | TreePath, *, timeout: float | None = None
) -> NodeT | None:
    """Returns the node of a pattern, the leaf of a `Position`, or the end of a path, if any."""
    path = node if isinstance(node, TreePath) else TreePath(node)
    return (await navigate(self, [path], timeout=timeout))[0].node


async def from_handle(
    self: BaseTree[NodeT], handle: bytes, *, timeout: float | None = None
) -> NodeT | None:
    """Returns the node that had this `handle`, unless the tree's filter leaves it out."""
    if not handle:
        raise ValueError("the handle is empty")
    path = TreePath()
    path._message.start.handle = handle
    return await find(self, path, timeout=timeout)


async def navigate(
    self: BaseTree[NodeT], paths: Iterable[TreePath], *, timeout: float | None = None
) -> list[Arrival[NodeT]]:
    """Follows any number of paths, all in one version."""
    return await follow(self, self._begin(timeout), paths)


async def follow(
    tree: BaseTree[NodeT], operation: Operation, paths: Iterable[TreePath]
) -> list[Arrival[NodeT]]:
    arrivals: list[Arrival[NodeT]] = []
    for run in encode.runs((path._message for path in paths), _PATHS_A_CALL):
        while run:
            request = encode.message(
                pb.NavigateRequest,
                index=tree._reference,
                paths=run,
                filter=encode.filter_of(tree._filter),
                clip=tree._clip,
            )
            response = await operation.unary("Navigate", request, pb.NavigateResponse)
            if not response.arrivals:
                raise failures.protocol("it followed none of the paths")
            tree = tree._at(response.version)
            for sent in response.arrivals:
                nodes = [_node(tree, each) for each in sent.nodes]
                letters = decode.symbols(sent.letters)
                arrivals.append(Arrival(sent.absent, sent.moves, nodes, sent.more, letters))
            del run[: len(response.arrivals)]
    return arrivals


def _node(tree: BaseTree[NodeT], sent: pb.Node) -> NodeT:
    document = decode.document(sent.document) if sent.HasField("document") else None
    string = decode.symbols(sent.string)
    return tree._node(
        tree, string, sent.depth, sent.count, sent.leaf, document, sent.start, 0, sent.handle
    )


def walk(
    self: BaseTree[NodeT],
    top: NodeRef = None,
    *,
    order: Literal["pre", "post"] = "pre",
    min_count: int = 0,
    min_depth: int = 0,
    max_depth: int | None = None,
    handles: bool = True,
    limit: int | None = None,
    cursor: str | None = None,
    timeout: float | None = None,
) -> Stream[NodeT]:
    """Streams the subtree of a node, by default the root; nothing if there is no such node.

    Without `handles` it is faster, but no move can start at its nodes.
    """
    request = encode.message(
        pb.WalkRequest,
        start=TreePath(top)._message.start,
        filter=encode.filter_of(self._filter),
        clip=self._clip,
        order=order,
        min_count=min_count,
        min_depth=min_depth,
        max_depth=max_depth,
        handles=handles,
    )
    documents: dict[int, Document] = {}

    def read(sent: pb.WalkResponse) -> list[NodeT]:
        documents.update((each.id, decode.document(each)) for each in sent.documents)
        tree = self._at(sent.version)
        return [
            self._node(
                tree,
                decode.symbols(sent.strings[i]) if sent.strings else "",
                depth,
                sent.counts[i],
                sent.leaves[i],
                documents[sent.document_ids[i]] if depth else None,
                sent.starts[i],
                sent.levels[i],
                sent.handles[i] if sent.handles else b"",
            )
            for i, depth in enumerate(sent.depths)
        ]

    operation = self._begin(timeout)
    call = resume.CursorCall("Walk", request, pb.WalkResponse)
    place, limit = resume.Place.parse(cursor), resume.checked_limit(limit)
    pages = resume.cursor_pages(operation, call, self._reference, place, limit, read)
    return Stream(operation, pages)


async def common_extensions(
    self: BaseTree[Any],
    pairs: Iterable[tuple[Position, Position]],
    *,
    timeout: float | None = None,
) -> list[int]:
    """Returns, for each pair of positions, the length of their suffixes' common prefix."""

    def position(document: str, at: int) -> pb.Position:
        return encode.message(pb.Position, document=document, position=at)

    messages = (pb.PositionPair(first=position(*a), second=position(*b)) for a, b in pairs)
    index, lengths = self._reference, list[int]()
    operation = self._begin(timeout)
    for run in encode.runs(messages):
        request = pb.CommonExtensionsRequest(index=index, pairs=run)
        response = await operation.unary("CommonExtensions", request, pb.CommonExtensionsResponse)
        index = pinned(index, response.version)
        lengths += response.lengths
    return lengths
