"""Results as tables with flat columns, for pandas and Arrow."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from importlib import import_module
from typing import Any

from suffixd.batch import OccurrenceBatch
from suffixd.values import Context, Document, Group, Occurrence

_Row = dict[str, Any]
_NODE_COLUMNS = ("string", "depth", "count", "leaf")
_INT64 = range(-(2**63), 2**63)


class Table:
    """Collects results. A column that a row lacks is null there."""

    def __init__(self, columns: Iterable[str] = ()) -> None:
        self._columns: dict[str, list[Any]] = {name: [] for name in columns}
        self._rows = 0

    def add(self, results: Iterable[Any]) -> None:
        """Appends the rows of some results."""
        if isinstance(results, OccurrenceBatch):
            self._add_batch(results)
            return
        for result in results:
            for row in _rows(result):
                self._extend({name: [value] for name, value in row.items()}, 1)

    def _add_batch(self, batch: OccurrenceBatch) -> None:
        sent = batch._message
        described = {key: _document(batch.documents[key]) for key in set(sent.document_ids)}
        documents = [described[key] for key in sent.document_ids]
        names = dict.fromkeys(name for row in described.values() for name in row)
        columns: dict[str, Any] = {
            "pattern": sent.patterns,
            **{name: [row.get(name) for row in documents] for name in names},
            "start": sent.starts,
            "length": sent.lengths,
            "reverse": sent.reverse,
            "mismatches": sent.mismatches,
            "line": sent.lines,
            "column": sent.columns,
            "context": [context.content for context in batch.contexts],
        }
        self._extend({name: values for name, values in columns.items() if values}, len(batch))

    def _extend(self, columns: Mapping[str, Iterable[Any]], rows: int) -> None:
        for name, values in columns.items():
            column = self._columns.setdefault(name, [])
            column += [None] * (self._rows - len(column))
            column += values
        self._rows += rows

    def _finished(self) -> dict[str, list[Any]]:
        return {
            name: _of_one_type(values + [None] * (self._rows - len(values)))
            for name, values in self._columns.items()
        }

    def to_arrow(self) -> Any:
        """Returns a `pyarrow.Table`."""
        return _library("pyarrow", "arrow").table(self._finished())

    def to_pandas(self) -> Any:
        """Returns a `pandas.DataFrame`."""
        pandas = _library("pandas", "pandas")
        # A missing value would turn a column of integers into floats, and round the large ones.
        return pandas.DataFrame(
            {
                name: pandas.array(values, "Int64") if _has_gaps_in_integers(values) else values
                for name, values in self._finished().items()
            }
        )


def of(kind: type | None) -> Table:
    """Returns a table that has the main columns of a kind of result, even if it gets no rows."""
    columns: dict[type | None, tuple[str, ...]] = {
        Occurrence: ("pattern", "document", "start", "length"),
        Document: ("document", "length", "count"),
        Group: ("pattern", "group", "count", "documents"),
    }
    return Table(columns.get(kind, ()))


def _library(name: str, extra: str) -> Any:
    try:
        return import_module(name)
    except ImportError as error:
        raise ImportError(f"this needs {name}; run: pip install 'suffixd[{extra}]'") from error


def _rows(result: Any) -> Iterator[_Row]:
    """Gives a row for each element of a result's list of records, or one if it has none."""
    if isinstance(result, Document):
        yield _document(result) | {"length": result.length, "count": result.count}
    elif isinstance(result, Group):
        for each in result.counts:
            counts = {"count": each.count, "documents": each.documents}
            yield {"pattern": each.pattern, "group": result.value} | counts
        if not result.counts:
            yield {"group": result.value, "documents": result.documents}
    elif is_dataclass(result):
        row = _record(result, "")
        places = [_record(each, "occurrence_") for each in getattr(result, "occurrences", ())]
        yield from (row | place for place in places or [{}])
    elif isinstance(result, bytes):
        yield {"data": result}
    else:
        yield {name: getattr(result, name) for name in _NODE_COLUMNS}


def _record(record: Any, prefix: str) -> _Row:
    row: _Row = {}
    for name in (field.name for field in fields(record) if field.name != "occurrences"):
        value = getattr(record, name)
        if isinstance(value, Document):
            row |= {prefix + key: each for key, each in _document(value).items()}
        elif isinstance(value, Context):
            row[prefix + name] = value.content
        elif is_dataclass(value):
            row |= _record(value, f"{prefix}{name}_")
        else:
            row |= _paths(prefix + name, value)
    return row


def _document(document: Document) -> _Row:
    row: _Row = {"document": document.name}
    if document.source:
        row["source"] = document.source
    return row | _paths("metadata", document.metadata)


def _paths(path: str, value: Any) -> _Row:
    if not isinstance(value, Mapping):
        return {path: value}
    return {
        inner: leaf
        for key, each in value.items()
        for inner, leaf in _paths(f"{path}.{key}", each).items()
    }


def _has_gaps_in_integers(values: list[Any]) -> bool:
    return set(map(type, values)) == {int, type(None)}


def _of_one_type(values: list[Any]) -> list[Any]:
    """Makes text of a column whose values no single type of Arrow holds exactly."""
    present = [value for value in values if value is not None]
    if set(map(type, present)) == {str, bytes}:
        return [value.encode() if isinstance(value, str) else value for value in values]
    if float in map(type, present) and all(map(_is_float, present)):
        return [None if value is None else float(value) for value in values]
    if all(isinstance(value, list) for value in present):
        present = [element for value in present for element in value if element is not None]
    if _is_plain(present):
        return values
    return [
        value if value is None or isinstance(value, str) else json.dumps(value, ensure_ascii=False)
        for value in values
    ]


def _is_float(value: Any) -> bool:
    """Metadata has strings for the floats that JSON lacks."""
    return isinstance(value, float) or value in ("NaN", "Infinity", "-Infinity")


def _is_plain(values: list[Any]) -> bool:
    types = set(map(type, values))
    if types == {int}:
        return min(values) in _INT64 and max(values) in _INT64
    if types == {int, float}:
        return all(abs(value) <= 2**53 for value in values if isinstance(value, int))
    return len(types) <= 1 and not types & {list, dict}
