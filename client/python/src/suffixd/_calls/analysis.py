"""The analyses of a whole collection."""

from __future__ import annotations

from collections.abc import AsyncIterator, Callable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from suffixd import values
from suffixd._calls import decode, encode
from suffixd._calls.base import BaseIndex
from suffixd._calls.stream import Page, Stream
from suffixd.inputs import AnalysisOptions, Emerging
from suffixd.v1 import analysis_pb2 as pb

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")


def repeats(
    self: BaseIndex,
    *,
    kind: Literal["maximal", "supermaximal", "pairs"] = "maximal",
    min_length: int | None = None,
    min_count: int | None = None,
    **options: Unpack[AnalysisOptions],
) -> Stream[values.Repeat]:
    """Streams repeated strings, or pairs of occurrences; by default of 20 symbols or more."""

    def read(sent: pb.Repeat, _groups: list[str]) -> values.Repeat:
        sites = [_site(each) for each in sent.occurrences]
        return values.Repeat(decode.symbols(sent.string), sent.length, sent.count, sites)

    request = encode.message(
        pb.RepeatsRequest, kind=kind, min_length=min_length, min_count=min_count
    )
    return _analyse(self, "Repeats", request, options, read)


def shared_matches(
    self: BaseIndex,
    *,
    by: str | None = None,
    unique: bool = False,
    min_length: int | None = None,
    max_per_group: int | None = None,
    **options: Unpack[AnalysisOptions],
) -> Stream[values.SharedMatch]:
    """Streams the matches that all groups share. Without the key `by`, a document is a group."""
    sites: list[values.Site] = []

    def read(sent: pb.SharedMatch, _groups: list[str]) -> values.SharedMatch | None:
        nonlocal sites
        sites += map(_site, sent.occurrences)
        if sent.more:
            return None
        whole, sites = sites, []
        return values.SharedMatch(decode.symbols(sent.string), sent.length, whole)

    request = encode.message(
        pb.SharedMatchesRequest,
        by=by,
        unique=unique,
        min_length=min_length,
        max_per_group=max_per_group,
    )
    return _analyse(self, "SharedMatches", request, options, read)


def duplicates(
    self: BaseIndex,
    *,
    min_length: int | None = None,
    keep_first: bool = False,
    **options: Unpack[AnalysisOptions],
) -> Stream[values.Duplicate]:
    """Streams the ranges that repeated windows cover, by default of 100 symbols.

    With `keep_first`, one copy of each is left out.
    """

    def read(sent: pb.Duplicate, _groups: list[str]) -> values.Duplicate:
        return values.Duplicate(sent.document, sent.start, sent.end)

    request = encode.message(pb.DuplicatesRequest, min_length=min_length, keep_first=keep_first)
    return _analyse(self, "Duplicates", request, options, read)


def unique_substrings(
    self: BaseIndex,
    *,
    per_position: bool = False,
    by: str | None = None,
    **options: Unpack[AnalysisOptions],
) -> Stream[values.UniqueSubstring]:
    """Streams the shortest strings that occur exactly once, or with `by` in only one group."""

    def read(sent: pb.UniqueSubstring, groups: list[str]) -> values.UniqueSubstring:
        group = groups[sent.group] if sent.HasField("group") else None
        string = decode.symbols(sent.string)
        return values.UniqueSubstring(string, sent.length, _site(sent.occurrence), group)

    request = encode.message(pb.UniqueSubstringsRequest, per_position=per_position, by=by)
    return _analyse(self, "UniqueSubstrings", request, options, read)


def factorize(
    self: BaseIndex, document: str, **options: Unpack[AnalysisOptions]
) -> Stream[values.Factor]:
    """Streams a document's greedy Lempel-Ziv parse."""

    def read(sent: pb.Factor, _groups: list[str]) -> values.Factor:
        source = sent.source if sent.HasField("source") else None
        return values.Factor(sent.start, sent.length, source)

    return _analyse(self, "Factorize", pb.FactorizeRequest(document=document), options, read)


def mine(
    self: BaseIndex,
    *,
    by: str,
    min: Mapping[str, int] | None = None,
    max: Mapping[str, int] | None = None,
    emerging: Emerging | None = None,
    chi_square: float | None = None,
    min_length: int | None = None,
    expand: bool = False,
    **options: Unpack[AnalysisOptions],
) -> Stream[values.Mined]:
    """Streams the strings that meet all the conditions on their document counts by group."""

    def read(sent: pb.Mined, groups: list[str]) -> values.Mined:
        frequencies = dict(zip(groups, sent.frequencies, strict=True))
        string, site = decode.symbols(sent.string), _site(sent.occurrence)
        return values.Mined(string, sent.length, sent.min_length, site, frequencies)

    request = encode.message(
        pb.MineRequest,
        by=by,
        min=min,
        max=max,
        emerging=emerging and encode.message(pb.Emerging, **emerging._asdict()),
        chi_square=chi_square,
        min_length=min_length,
        expand=expand,
    )
    return _analyse(self, "Mine", request, options, read)


def _site(sent: pb.Site) -> values.Site:
    return values.Site(sent.document, sent.start, sent.reverse)


def _analyse(
    index: BaseIndex,
    method: str,
    request: Any,
    options: AnalysisOptions,
    read: Callable[[Any, list[str]], T | None],
) -> Stream[T]:
    encode.check_keywords(options, AnalysisOptions)
    request.index = index.reference
    request.options.CopyFrom(
        encode.message(
            pb.AnalysisOptions,
            filter=encode.filter_of(options.get("filter")),
            strand=options.get("strand"),
            limit=options.get("limit"),
            clip=options.get("clip"),
        )
    )
    operation = index._begin(options.get("timeout"))

    async def pages() -> AsyncIterator[Page[T]]:
        call = await operation.stream(method, request, getattr(pb, f"{method}Response"))
        groups: list[str] = []
        while True:
            response = await call.read()
            status = response.status
            groups += status.groups
            decode.report(status, options.get("on_progress"))
            found = [item for sent in response.results if (item := read(sent, groups)) is not None]
            limited = decode.limited(status)
            if limited is not None:
                await call.end()
            if found or limited is not None:
                yield Page(status.version, found, limited, groups=groups, status=status)

    return Stream(operation, pages())
