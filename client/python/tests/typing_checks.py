"""Checked by mypy and never run: the shared methods keep their types in both clients."""

from typing_extensions import assert_type

import suffixd


def blocking(index: suffixd.Index) -> None:
    assert_type(index.count("a", ignore_case=True), int)
    assert_type(index.pin(), suffixd.Index)
    assert_type(list(index.locate("a", [1, 2])), list[suffixd.Occurrence])
    assert_type(index.repeats(limit=1), suffixd.Findings[suffixd.Repeat])
    assert_type(index.tree().root().parent(), suffixd.Node | None)
    assert_type(list(index.tree().walk()), list[suffixd.Node])
    index.write({"a": "b"})
    index.write([("a", b"b"), suffixd.Delete("c")])
    index.count("a", ignorecase=True)  # type: ignore[call-arg]
    index.locate("a", order="name")  # type: ignore[arg-type]


async def asynchronous(index: suffixd.AsyncIndex) -> None:
    assert_type(await index.count("a"), int)
    assert_type(await index.pin(), suffixd.AsyncIndex)
    assert_type(await index.locate("a"), suffixd.AsyncOccurrences)
    assert_type(await (await index.tree().root()).children(), list[suffixd.AsyncNode])
    assert_type([each async for each in index.documents()], list[suffixd.Document])
