import asyncio
import io
import itertools
import os
import sqlite3
from contextlib import closing

import grpc
import numpy as np
import pytest

import suffixd
from suffixd import Filter, Put, errors


def test_content_comes_in_many_forms(index, tmp_path):
    text = "é😀" * 90_000
    path = tmp_path / "text"
    path.write_bytes(text.encode())
    forms = [text, text.encode(), path, io.StringIO(text), iter([text[:5], text[5:].encode()])]
    index.write([*((str(n), form) for n, form in enumerate(forms)), ("empty", io.BytesIO())])
    assert [index.read(str(n)) == text for n in range(len(forms))] == [True] * len(forms)
    assert index.read("empty") == ""
    assert index.read("0", 1, 3) == b"\xa9\xf0"


def test_tokens_come_as_arrays(index):
    index.delete()
    ids = np.array([7, 2**32 - 1, 7], np.uint32)
    index.write({"a": ids, "b": iter([])}, create=suffixd.IndexSettings(alphabet="tokens"))
    assert index.read("a") == ids.tolist()
    assert index.next_symbols(ids[:1]).counts == {None: 1, 2**32 - 1: 1}


def test_documents_are_read_on_the_callers_thread(index):
    with closing(sqlite3.connect(":memory:")) as database:
        assert index.write(database.execute("select 'name', 'text'")).added == 1


def test_metadata_and_filters_take_python_values(index):
    index.write([Put("a", "x", {"draft": False, "year": 1}), Put("b", "x", {"draft": True})])
    [found] = index.documents(filter=Filter(where={"draft": False, "year": [1, 2]}))
    assert found.metadata == {"draft": False, "year": 1}


def failing():
    yield "a", "x" * 1_000_000
    raise errors.UnreachableError("the source broke", "UNAVAILABLE")


def test_a_source_that_fails_writes_nothing(index):
    with pytest.raises(errors.UnreachableError, match="the source broke"):
        index.write(failing())
    assert index.info().version.version == 0


def test_a_source_that_fails_ends_a_match(index):
    with pytest.raises(errors.UnreachableError, match="the source broke"):
        list(index.match(failing()))


def test_asyncio_takes_asynchronous_sources(index):
    async def pairs():
        await asyncio.sleep(0)
        yield "a", "banana"

    async def main():
        async with suffixd.AsyncClient() as client:
            mine = client.index(index.name)
            await mine.write(pairs())
            with pytest.raises(errors.UnreachableError, match="the source broke"):
                [found async for found in mine.match(failing())]
            return [found.query_end async for found in mine.match(pairs(), min_length=1)]

    assert asyncio.run(main()) == [6]


def test_a_refusal_stops_an_endless_write(client):
    def endless():
        return ((str(n), b"x" * 100_000) for n in itertools.count())

    async def main():
        async with suffixd.AsyncClient() as asynchronous:
            for _ in range(20):
                with pytest.raises(errors.IndexNotFoundError):
                    await asynchronous.index("python-missing").write(endless())

    with pytest.raises(errors.IndexNotFoundError):
        client.index("python-missing").write(endless())
    asyncio.run(main())


def test_a_given_channel_stays_open(index):
    with grpc.insecure_channel(os.environ["SUFFIXD_SERVER"]) as channel:
        with suffixd.Client(channel) as first:
            first.indexes()
        with pytest.raises(errors.CancelledError):
            first.indexes()
        assert suffixd.Client(channel).index(index.name).count("a") == 0


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda i: i.locate("a", order="name"), ValueError, "order must be one of index, document"),
        (lambda i: i.locate("a", limit=-1), ValueError, "limit"),
        (lambda i: i.locate(["a", "b"]), TypeError, "symbols must be"),
        (lambda i: i.count([-1]), ValueError, "token id"),
        (lambda i: i.count("a", mismatches=-1), ValueError, "mismatches"),
        (lambda i: i.count("a", ignorecase=True), TypeError, "ignorecase"),
        (lambda i: i.count("a", filter=Filter(where={"k": []})), ValueError, "no value for 'k'"),
        (lambda i: i.count_each("abc"), TypeError, "list of patterns"),
        (lambda i: i.repeats(minimum=3), TypeError, "minimum"),
        (lambda i: i.write(["ab"]), TypeError, "a change must be"),
        (lambda i: i.write({"a": None}), TypeError, "NoneType"),
        (lambda i: i.write({"a": "\ud83d"}), ValueError, "surrogates"),
        (lambda i: list(i.match("text")), TypeError, "a query must be"),
        (lambda i: i.import_archive("file"), TypeError, "Path"),
        (lambda _: suffixd.Client("http://127.0.0.1"), ValueError, "HOST:PORT"),
    ],
)
def test_bad_input_is_refused_with_its_cause(index, call, error, cause):
    with pytest.raises(error, match=cause):
        call(index)
