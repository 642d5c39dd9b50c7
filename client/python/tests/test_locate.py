import sys
from array import array
from itertools import islice

import numpy as np
import pytest

from suffixd import Summary, errors
from suffixd._calls import patterns

TEXTS = {"one": "abracadabra cabana", "two": "a barbaric bandana"}
PATTERNS = ["ab", "zz", "a", "ra", "ba", "a", "qq"]


@pytest.fixture(params=["one call", "four calls"])
def splitting(request, monkeypatch):
    if request.param == "four calls":
        monkeypatch.setattr(
            patterns, "split", lambda whole, _: [whole[i : i + 2] for i in range(0, len(whole), 2)]
        )


def places(hits):
    return [(hit.document.name, hit.start, hit.pattern) for hit in hits]


@pytest.mark.usefixtures("splitting")
@pytest.mark.parametrize("order", ["index", "document"])
def test_a_cursor_goes_on_from_any_result_in_its_version(index, order):
    index.write(TEXTS)
    expected = [
        (name, start, number)
        for name, text in TEXTS.items()
        for start in range(len(text))
        for number, pattern in enumerate(PATTERNS)
        if text.startswith(pattern, start)
    ]
    hits = index.locate(*PATTERNS, order=order)
    cursors, whole = [hits.cursor], []
    for hit in hits:
        whole += places([hit])
        cursors.append(hits.cursor)
    assert (whole if order == "document" else sorted(whole)) == expected
    assert hits.totals == [sum(place[2] == n for place in expected) for n in range(len(PATTERNS))]

    index.write({"three": "abba"})
    for taken, cursor in enumerate(cursors):
        rest = index.locate(*PATTERNS, order=order, cursor=cursor, limit=5)
        assert places(rest) == whole[taken : taken + 5]
        stop_reason = "limit" if taken + 5 < len(whole) else "complete"
        assert rest.summary == Summary(len(whole[taken : taken + 5]), stop_reason)
        if taken % 10 == 0:
            after = index.locate(*PATTERNS, order=order, cursor=rest.cursor)
            assert places(after) == whole[taken + 5 :]
    for wrong in (cursors[1], "no cursor", ""):
        with pytest.raises(errors.InvalidCursorError):
            index.locate(*PATTERNS[:-1], "other", order=order, cursor=wrong)


@pytest.mark.usefixtures("splitting")
def test_merges_calls_of_many_messages_with_all_columns(index):
    index.write({"long": "ab\n" * 4_000})
    hits = index.locate("a", "\n", "b", order="document", lines=True, context_symbols=300)
    batches = list(hits.batches())
    assert len(batches) > 3
    assert [(hit.start, hit.line, hit.context.start) for batch in batches for hit in batch] == [
        (start, start // 3 + 1, max(0, start - 300)) for start in range(12_000)
    ]


@pytest.mark.parametrize("kind", [np.ndarray, array])
def test_batches_go_on_where_single_results_stopped(index, kind, monkeypatch):
    if kind is array:
        monkeypatch.setitem(sys.modules, "numpy", None)
    index.write({"one": "banana", "two": "an"})
    hits = index.locate("an", order="document")
    singles = iter(hits)
    assert next(singles).start == 1
    [batch] = hits.batches()
    assert isinstance(batch.starts, kind)
    assert list(batch.starts) == [3, 0]
    assert [batch.documents[key].name for key in batch.document_ids] == ["one", "two"]
    assert len(batch.lines) == len(batch.reverse) == 0
    assert list(singles) == []


def test_results_that_were_left_are_not_taken_for_complete(index):
    index.write({"one": "aaa"})
    hits = index.locate("a")
    assert len(list(islice(hits, 1))) == 1
    assert hits.summary is None
    with pytest.raises(errors.CancelledError, match="leaving a loop"):
        list(hits)
