from datetime import datetime, timezone

import pytest

import suffixd

pytest.importorskip("pandas")
pytest.importorskip("pyarrow")


@pytest.fixture
def logs(index):
    index.write(
        [
            suffixd.Put("a", "x y x", {"ts": "2026-01-01T10:00:00Z", "n": 2**60, "by": {"id": 1}}),
            suffixd.Put("b", "y", {"ts": "2026-01-02T10:00:00Z", "by": {"id": "two"}}),
            suffixd.Put("c", b"x\xff", {"tags": ["p", "q"]}),
        ]
    )
    return index


def test_occurrences_have_their_documents_metadata_in_flat_columns(logs):
    hits = logs.locate("x", "y", order="document", metadata=True, context_symbols=1)
    table = hits.to_arrow().to_pydict()
    assert table["pattern"] == [0, 1, 0, 1, 0]
    assert table["document"] == ["a", "a", "a", "b", "c"]
    assert table["start"] == [0, 2, 4, 0, 0]
    assert table["context"] == [b"x ", b" y ", b" x", b"y", b"x\xff"]
    assert table["metadata.by.id"] == ["1", "1", "1", "two", None]
    assert table["metadata.tags"] == [None, None, None, None, ["p", "q"]]


def test_a_large_integer_beside_a_missing_one_stays_exact(logs):
    frame = logs.documents().to_pandas()
    assert list(frame["document"]) == ["a", "b", "c"]
    assert frame["metadata.n"][0] == 2**60
    assert str(frame["metadata.n"].dtype) == "Int64"


def test_groups_have_a_row_for_each_pattern(logs):
    assert logs.groups("by.id", any_of=["x", "y"]).to_arrow().to_pylist() == [
        {"pattern": 0, "group": "1", "count": 2, "documents": 1},
        {"pattern": 1, "group": "1", "count": 1, "documents": 1},
        {"pattern": 1, "group": "two", "count": 1, "documents": 1},
        {"pattern": 0, "group": None, "count": 1, "documents": 1},
    ]


def test_a_match_has_a_row_for_each_occurrence(logs):
    table = logs.match({"q": "y"}, min_length=1, occurrences=5).to_arrow().to_pydict()
    assert table["query_name"] == ["q", "q"]
    assert table["occurrence_document"] == ["a", "b"]


def test_no_results_still_have_columns(logs):
    assert list(logs.locate("none").to_pandas()) == ["pattern", "document", "start", "length"]


def test_a_filter_takes_a_datetime(logs):
    noon = datetime(2026, 1, 1, 12, tzinfo=timezone.utc)
    assert logs.count("y", filter=suffixd.Filter(compare=[("ts", ">", noon)])) == 1


def test_a_filter_takes_what_a_frame_holds(logs):
    numpy = pytest.importorskip("numpy")
    bounds = [("n", ">", numpy.int64(5)), ("ts", "<", numpy.datetime64("2026-01-02T00:00", "ns"))]
    assert logs.count("x", filter=suffixd.Filter(compare=bounds)) == 2


def test_a_nan_leaves_a_column_of_floats(index):
    index.write([suffixd.Put("a", "", {"score": 1.5}), suffixd.Put("b", "", {"score": "NaN"})])
    assert str(index.documents().to_pandas()["metadata.score"].dtype) == "float64"
