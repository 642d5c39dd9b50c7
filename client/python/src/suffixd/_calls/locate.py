"""Locate, for any number of patterns."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from suffixd._calls import encode, resume
from suffixd._calls import patterns as pattern_lists
from suffixd._calls.base import BaseIndex, Pattern
from suffixd._calls.locate_parts import Parts
from suffixd._calls.stream import Stream
from suffixd.inputs import OnProgress, SearchOptions
from suffixd.v1 import search_pb2
from suffixd.values import Occurrence

if TYPE_CHECKING:
    from typing_extensions import Unpack


def locate(
    self: BaseIndex,
    *patterns: Pattern,
    order: Literal["index", "document", "newest"] = "index",
    sample: int | None = None,
    seed: int = 0,
    limit: int | None = None,
    cursor: str | None = None,
    lines: bool = False,
    context_lines: int | None = None,
    context_symbols: int | None = None,
    metadata: bool = False,
    totals: bool = False,
    on_progress: OnProgress | None = None,
    timeout: float | None = None,
    **options: Unpack[SearchOptions],
) -> Stream[Occurrence]:
    """Streams the occurrences of any number of patterns.

    Args:
        patterns: Symbols, or nodes.
        order: `index` is the fastest; `document` is by document, start and pattern; `newest` is
            that backward. With `newest` or a sample, the patterns must fit in one call.
        sample: Gives only so many, drawn uniformly.
        seed: The same seed gives the same sample.
        limit: The most occurrences.
        cursor: Goes on after the `cursor` of earlier results of the same query.
        lines: Gives each occurrence's line and column.
        context_lines: Gives its own lines as context, and so many more on each side.
        context_symbols: Gives context of at most so many symbols on each side.
        metadata: Gives each document's source and metadata.
        totals: Gives `totals` also for patterns with options, which can be slow.
        on_progress: Is called with the progress of a long search.
        timeout: Seconds for the whole stream.
        options: Where and how the patterns match.
    """
    context = None
    if context_lines is not None or context_symbols is not None:
        context = encode.message(
            search_pb2.ContextOptions, lines=context_lines, symbols=context_symbols
        )
    encoded = pattern_lists.encoded(patterns)
    splits = sample is None and order != "newest"
    requests = [
        encode.message(
            search_pb2.LocateRequest,
            patterns=run,
            order=order,
            lines=lines,
            context=context,
            metadata=metadata,
            totals=totals,
            sample=encode.sample(sample, seed),
            **pattern_lists.fields(options),
        )
        for run in (pattern_lists.split(encoded, options) if splits else [encoded])
    ]
    operation = self._begin(timeout)
    parts = Parts(operation, requests, on_progress)
    return Stream(
        operation, parts.pages(self.reference, cursor, resume.checked_limit(limit)), Occurrence
    )
