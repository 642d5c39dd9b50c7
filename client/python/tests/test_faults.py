"""Against a server that misbehaves on purpose."""

import asyncio
import socket
import threading
from concurrent.futures import ThreadPoolExecutor

import grpc
import pytest

import suffixd
from suffixd import errors
from suffixd.v1 import common_pb2, index_pb2, index_pb2_grpc, search_pb2, search_pb2_grpc

PATIENCE = 30


class Fake(index_pb2_grpc.IndexServicer, search_pb2_grpc.SearchServicer):
    def __init__(self):
        self.cancelled = threading.Event()
        self.writes = []
        self.locates = []

    def Locate(self, request, context):  # noqa: N802
        if request.options.regex:
            yield self.locate_part(request, context)
            return
        context.add_callback(self.cancelled.set)
        yield search_pb2.LocateResponse(progress=common_pb2.Progress(done=1, total=2))
        yield search_pb2.LocateResponse(
            documents=[{"id": 0}], patterns=[0], document_ids=[0], starts=[0], lengths=[1]
        )
        self.cancelled.wait()

    def locate_part(self, request, context):
        """Finds one occurrence, but breaks the second call before its first message."""
        self.locates.append(request.index)
        if len(self.locates) == 2:
            context.abort(grpc.StatusCode.UNAVAILABLE, "broken")
        columns = {"patterns": [0], "document_ids": [0], "starts": [0], "lengths": [1]}
        summary = {"sent": 1, "stop_reason": "STOP_REASON_COMPLETE"}
        return search_pb2.LocateResponse(
            version=7, documents=[{"id": 0}], cursor=b"end", summary=summary, **columns
        )

    def Write(self, requests, context):  # noqa: N802
        """Breaks the first write midway and the second after its commit."""
        seen = []
        self.writes.append(seen)
        for request in requests:
            seen.append(request)
            if len(self.writes) == 1 and len(seen) == 2:
                break
        if len(self.writes) < 3:
            context.abort(grpc.StatusCode.UNAVAILABLE, "broken")
        yield index_pb2.WriteResponse(result=index_pb2.WriteResult(version=1))


@pytest.fixture
def fake():
    made = Fake()
    server = grpc.server(ThreadPoolExecutor(2))
    index_pb2_grpc.add_IndexServicer_to_server(made, server)
    search_pb2_grpc.add_SearchServicer_to_server(made, server)
    made.address = f"127.0.0.1:{server.add_insecure_port('127.0.0.1:0')}"
    server.start()
    yield made
    server.stop(None).wait()


@pytest.mark.parametrize("batches", [False, True])
def test_break_cancels_the_call(fake, batches):
    heard = []
    with suffixd.Client(fake.address) as client:
        hits = client.index("a").locate("a", on_progress=heard.append)
        for _ in hits.batches() if batches else hits:
            break
        assert fake.cancelled.wait(PATIENCE)
    assert heard == [suffixd.Progress(1, 2)]


@pytest.mark.parametrize("batches", [False, True])
def test_break_cancels_an_asyncio_call(fake, batches):
    async def main():
        async with suffixd.AsyncClient(fake.address) as client:
            hits = client.index("a").locate("a")
            async for _ in hits.batches() if batches else hits:
                break
            assert await asyncio.to_thread(fake.cancelled.wait, PATIENCE)

    asyncio.run(main())


@pytest.mark.parametrize("by_task", [False, True])
def test_a_waiting_reader_is_ended_by_its_task_or_by_close(fake, by_task):
    async def main():
        async with suffixd.AsyncClient(fake.address) as client:
            hits = client.index("a").locate("a")
            reading = asyncio.Event()

            async def read():
                async for _ in hits:
                    reading.set()

            task = asyncio.create_task(read())
            await reading.wait()
            (task.cancel if by_task else hits.close)()
            with pytest.raises(asyncio.CancelledError if by_task else errors.CancelledError):
                await task
            assert await asyncio.to_thread(fake.cancelled.wait, PATIENCE)

    asyncio.run(main())


@pytest.mark.parametrize("order", ["index", "document"])
def test_a_break_between_the_calls_of_split_patterns_is_resumed(fake, order):
    with suffixd.Client(fake.address) as client:
        hits = client.index("a").locate(*["a"] * 1_001, regex=True, order=order)
        assert [hit.pattern for hit in hits] == [0, 1_000]
    assert fake.locates == ["a", "a@7", "a@7"]


def test_a_timeout_ends_a_silent_stream(fake):
    with suffixd.Client(fake.address, timeout=0.05) as client, pytest.raises(errors.TimedOutError):
        list(client.index("a").locate("a"))


def test_a_generator_is_sent_again_whole_under_one_id(fake):
    names = [str(n) for n in range(70)]
    with suffixd.Client(fake.address) as client:
        assert client.index("a").write((name, b"x" * 300_000) for name in names).version == 1
    first, second, third = fake.writes
    assert first == third[:2]
    assert second == third
    assert third[0].begin.request_id
    assert [change.put.name for sent in third for change in sent.changes.changes] == names


def test_a_write_that_is_not_retried_tells_its_id(fake):
    with suffixd.Client(fake.address) as client, pytest.raises(errors.UnreachableError) as raised:
        client.index("a").write({"a": "b"}, retry=False)
    [only] = fake.writes
    assert raised.value.request_id == only[0].begin.request_id


def test_a_write_to_no_server_reads_nothing():
    documents = iter([("a", "b")])
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{unused.getsockname()[1]}"
        with (
            suffixd.Client(address) as client,
            pytest.raises(errors.UnreachableError, match=address),
        ):
            client.index("a").write(documents)
    assert list(documents) == [("a", "b")]
