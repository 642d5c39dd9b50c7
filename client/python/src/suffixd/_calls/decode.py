"""Turns messages into the values that calls return."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import timezone
from typing import Any

from google.protobuf.message import Message

from suffixd import values
from suffixd._calls.encode import enum_names
from suffixd.inputs import OnProgress
from suffixd.v1 import cluster_pb2, common_pb2, index_info_pb2, index_pb2, search_pb2


def enum(message: Message, field: str) -> Any:
    """Returns an enum field's name, or `None` if it is unset or from a newer server."""
    names = enum_names(message.DESCRIPTOR.fields_by_name[field].enum_type)
    return names.get(getattr(message, field))


def symbols(message: common_pb2.Symbols) -> values.Symbols:
    form = message.WhichOneof("form")
    if form == "tokens":
        return list(message.tokens.ids)
    return message.data if form == "data" else message.text


def document(sent: common_pb2.Document) -> values.Document:
    return values.Document(sent.id, sent.name, sent.length, sent.source, sent.metadata, sent.count)


def context(sent: search_pb2.Context) -> values.Context:
    content = symbols(sent.content)
    return values.Context(content, sent.start, sent.clipped_before, sent.clipped_after)


def report(message: Any, on_progress: OnProgress | None) -> bool:
    """Passes on a message's progress, and tells whether it had any."""
    if not message.HasField("progress"):
        return False
    if on_progress is not None:
        on_progress(values.Progress(message.progress.done, message.progress.total))
    return True


def limited(message: Any) -> bool | None:
    """Tells whether a limit ended a stream; `None` unless this is its last message."""
    if not message.HasField("summary"):
        return None
    return bool(message.summary.stop_reason == common_pb2.STOP_REASON_LIMIT)


def version(sent: index_info_pb2.VersionInfo) -> values.VersionInfo:
    return values.VersionInfo(
        sent.version,
        sent.create_time.ToDatetime(timezone.utc),
        sent.documents,
        sent.symbols,
        sent.bytes,
        sent.shards,
        enum(sent, "cause"),
        list(sent.tags),
    )


def index(sent: index_info_pb2.IndexInfo) -> values.IndexInfo:
    settings = values.IndexSettings(
        enum(sent.settings, "alphabet"),
        enum(sent.settings, "layout"),
        enum(sent.settings, "tree"),
        enum(sent.settings, "lcp"),
        sent.settings.delimiters,
        sent.settings.block_size,
        sent.settings.document_listing,
        sent.settings.replicas,
        enum(sent.settings, "text"),
        enum(sent.settings, "search"),
        sent.settings.tree_sampling,
    )
    return values.IndexInfo(sent.name, settings, version(sent.version))


def cluster(sent: cluster_pb2.DescribeClusterResponse) -> values.ClusterInfo:
    return values.ClusterInfo(
        [
            values.ClusterNode(n.name, n.address, n.live, n.writer, n.shards, n.bytes)
            for n in sent.nodes
        ],
        [
            values.ClusterShard(s.index, s.id, s.bytes, s.replicas, list(s.nodes))
            for s in sent.shards
        ],
        sent.trouble,
    )


def details(sent: index_pb2.GetIndexResponse) -> values.IndexDetails:
    info = index(sent.index)
    shards = [
        values.ShardInfo(
            shard.id,
            shard.documents,
            shard.deleted_documents,
            shard.symbols,
            shard.bytes,
            _structures(shard.structures),
        )
        for shard in sent.shards
    ]
    structures = _structures(sent.structures)
    return values.IndexDetails(info.name, info.settings, info.version, shards, structures)


def _structures(sent: Iterable[index_info_pb2.StructureInfo]) -> dict[str, int]:
    sizes: dict[str, int] = {}
    for structure in sent:
        sizes[structure.name] = sizes.get(structure.name, 0) + structure.bytes
    return sizes
