"""Turns arguments into messages, and refuses those that a message cannot hold."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict
from datetime import date
from typing import Any, TypeVar

from google.protobuf.message import Message

from suffixd.inputs import Filter, SymbolsLike
from suffixd.v1 import common_pb2, index_info_pb2, search_pb2
from suffixd.values import IndexSettings

M = TypeVar("M", bound=Message)

_MAX_ITEMS = 100_000
_MAX_BYTES = 3 << 20
_BYTES_AROUND_ITEM = 8
_OPERATORS = {
    "=": common_pb2.OPERATOR_EQUAL,
    "!=": common_pb2.OPERATOR_NOT_EQUAL,
    "<": common_pb2.OPERATOR_LESS,
    "<=": common_pb2.OPERATOR_LESS_OR_EQUAL,
    ">": common_pb2.OPERATOR_GREATER,
    ">=": common_pb2.OPERATOR_GREATER_OR_EQUAL,
}


def message(kind: type[M], /, **fields: Any) -> M:
    """Makes a message. `None` leaves a field out, and an enum is given as `"mum_reference"`."""
    made = kind()
    for name, value in fields.items():
        if value is None:
            continue
        enum = kind.DESCRIPTOR.fields_by_name[name].enum_type
        given = value if enum is None else _enum(name, enum, value)
        try:
            made.MergeFrom(kind(**{name: given}))
        except ValueError as error:
            raise ValueError(f"{name} cannot be {value!r:.80}: {error}") from None
        except TypeError as error:
            raise TypeError(f"{name} cannot be {value!r:.80}: {error}") from None
    return made


def check_keywords(given: Mapping[str, object], known: type) -> None:
    """Refuses a keyword that the `TypedDict` of a call's options lacks."""
    if unknown := given.keys() - known.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")


def enum_names(enum: Any) -> dict[int, str]:
    """Returns an enum's names by number, in lower case and without their prefix."""
    prefix = enum.values[0].name.removesuffix("UNSPECIFIED")
    return {each.number: each.name[len(prefix) :].lower() for each in enum.values if each.number}


def _enum(field: str, enum: Any, value: object) -> int:
    names = enum_names(enum)
    for number, name in names.items():
        if name == value:
            return number
    raise ValueError(f"{field} must be one of {', '.join(names.values())}, not {value!r}")


def symbols(value: SymbolsLike) -> common_pb2.Symbols:
    if isinstance(value, str):
        return common_pb2.Symbols(data=value.encode())
    if isinstance(value, bytes | bytearray | memoryview):
        return common_pb2.Symbols(data=bytes(value))
    ids: Any = value.tolist() if hasattr(value, "tolist") else value
    expected = "symbols must be a str, bytes or a sequence of token ids"
    if not isinstance(ids, Sequence):
        raise TypeError(f"{expected}, not {type(value).__name__}")
    try:
        return common_pb2.Symbols(tokens=common_pb2.Tokens(ids=ids))
    except ValueError as error:
        raise ValueError(f"a token id must be from 0 to 2**32 - 1: {error}") from None
    except TypeError:
        raise TypeError(f"{expected}, not {value!r:.80}") from None


def strings(value: str | Iterable[str]) -> list[str]:
    return [value] if isinstance(value, str) else list(value)


def filter_of(value: Filter | None) -> common_pb2.Filter | None:
    if value is None:
        return None
    if not isinstance(value, Filter):
        raise TypeError(f"filter must be a suffixd.Filter, not {value!r:.80}")
    made = common_pb2.Filter(include=strings(value.include), exclude=strings(value.exclude))
    for key, wanted in value.where.items():
        many = isinstance(wanted, Iterable) and not isinstance(wanted, str | Mapping)
        alternatives: list[object] = list(wanted) if many else [wanted]  # type: ignore[arg-type]
        if not alternatives:
            raise ValueError(f"the filter has no value for {key!r}")
        for each in alternatives:
            made.where.add(key=key, value=_scalar(key, each))
    for key, operator, bound in value.compare:
        if operator not in _OPERATORS:
            raise ValueError(f"an operator must be one of {' '.join(_OPERATORS)}, not {operator!r}")
        made.where.add(key=key, operator=_OPERATORS[operator], value=_scalar(key, bound))
    for key in strings(value.has):
        made.where.add(key=key, operator=common_pb2.OPERATOR_PRESENT)
    return made


def _scalar(key: str, value: object) -> str:
    dtype = getattr(value, "dtype", None)
    if dtype is not None and dtype.kind in "biufM" and getattr(value, "ndim", 1) == 0:
        # NumPy's own spelling keeps a time's nanoseconds, and gives a float32 no more digits.
        return str(value).lower() if dtype.kind == "b" else str(value)
    if isinstance(value, date):
        return value.isoformat()
    if not isinstance(value, str | int | float | None):
        raise TypeError(f"the filter's value for {key!r} is no scalar: {value!r:.80}")
    return value if isinstance(value, str) else json.dumps(value)


def sample(size: int | None, seed: int) -> search_pb2.Sample | None:
    return None if size is None else message(search_pb2.Sample, size=size, seed=seed)


def settings(value: IndexSettings | None) -> index_info_pb2.IndexSettings:
    return message(index_info_pb2.IndexSettings, **asdict(value or IndexSettings()))


def runs(
    items: Iterable[M], most: int = _MAX_ITEMS, most_bytes: int = _MAX_BYTES
) -> Iterator[list[M]]:
    """Cuts items, in order, into the longest runs that each fit in one request."""
    run: list[M] = []
    size = 0
    for item in items:
        added = item.ByteSize() + _BYTES_AROUND_ITEM
        if run and (len(run) == most or size + added > most_bytes):
            yield run
            run, size = [], 0
        run.append(item)
        size += added
    if run:
        yield run
