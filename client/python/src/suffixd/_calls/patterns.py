"""The patterns of a search, with their options."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from suffixd._calls import encode
from suffixd._calls.base import BaseNode, Pattern
from suffixd.inputs import SearchOptions
from suffixd.v1 import common_pb2, search_pb2

_MAX_EXPRESSIONS = 1_000
# The server also limits the total length of a call's regular expressions.
_MAX_EXPRESSION_BYTES = 48 << 10


def encoded(patterns: Iterable[Pattern]) -> list[common_pb2.Symbols]:
    if isinstance(patterns, str | bytes):
        raise TypeError(f"expected a list of patterns, such as [{patterns!r:.80}]")
    return [
        common_pb2.Symbols(node=each._sealed())
        if isinstance(each, BaseNode)
        else encode.symbols(each)
        for each in patterns
    ]


def split(
    patterns: list[common_pb2.Symbols], options: SearchOptions
) -> list[list[common_pb2.Symbols]]:
    """Cuts patterns into at least one run, each of which fits in a call."""
    if options.get("regex"):
        return list(encode.runs(patterns, _MAX_EXPRESSIONS, _MAX_EXPRESSION_BYTES)) or [[]]
    return list(encode.runs(patterns)) or [[]]


def fields(options: SearchOptions) -> dict[str, Any]:
    """Returns the fields that Count, Locate and ListDocuments have in common."""
    rest: dict[str, Any] = dict(options)
    encode.check_keywords(options, SearchOptions)
    shared = {
        "filter": encode.filter_of(rest.pop("filter", None)),
        "strand": rest.pop("strand", None),
    }
    if any(rest.values()):
        shared["options"] = encode.message(search_pb2.PatternOptions, **rest)
    return shared
