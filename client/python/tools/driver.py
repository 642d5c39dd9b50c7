"""The conformance driver: driver.py [asyncio]. client/conformance/README.md has its protocol."""

import asyncio
import dataclasses
import inspect
import json
import os
import sys
from collections.abc import Callable
from datetime import timedelta
from pathlib import Path
from typing import Any

import suffixd

Json = dict[str, Any]


async def done(result: Any) -> Any:
    return await result if inspect.isawaitable(result) else result


async def each(results: Any, take: Callable[[Any], object]) -> None:
    """Loops as a user of either client would, until `take` returns true."""
    if isinstance(results, suffixd.AsyncResults):
        async for result in results:
            if take(result):
                break
    else:
        for result in results:
            if take(result):
                break


async def collect(results: Any, show: Callable[[Any], Any]) -> Json:
    found: list[Any] = []
    await each(results, lambda result: found.append(show(result)))
    return {"results": found}


def pick(op: Json, names: str) -> Json:
    return {name: op[name] for name in names.split() if name in op}


def symbols(given: Any) -> Any:
    if isinstance(given, dict):
        return bytes.fromhex(given["hex"]) if "hex" in given else given["tokens"]
    return given


def shown(value: suffixd.Symbols) -> Any:
    if isinstance(value, str):
        return value
    return {"hex": value.hex()} if isinstance(value, bytes) else {"tokens": value}


def record(value: Any) -> Json:
    made = dataclasses.asdict(value)
    return made | {"string": shown(value.string)} if "string" in made else made


OPERATORS: Json = {
    "equal": "=",
    "not_equal": "!=",
    "less": "<",
    "less_or_equal": "<=",
    "greater": ">",
    "greater_or_equal": ">=",
}


def search_options(op: Json) -> Json:
    options: Json = op.get("options", {}) | pick(op, "strand")
    if "filter" in op:
        where: dict[str, list[str]] = {}
        compare, has = [], []
        for condition in op["filter"].get("where", []):
            key, operator = condition["key"], condition.get("operator")
            if operator is None:
                where.setdefault(key, []).append(condition["value"])
            elif operator == "present":
                has.append(key)
            else:
                compare.append((key, OPERATORS[operator], condition["value"]))
        names = pick(op["filter"], "include exclude")
        options["filter"] = suffixd.Filter(**names, where=where, compare=compare, has=has)
    return options


def position(given: Json) -> suffixd.Position:
    return suffixd.Position(given["document"], given.get("position", 0))


def node_ref(given: Json) -> Any:
    return position(given["leaf"]) if "leaf" in given else symbols(given.get("pattern"))


def move(start: Any, given: Json) -> Any:
    [(name, argument)] = given.items()
    if name == "lca":
        return start.lca(node_ref(argument))
    return getattr(start, name)(*([] if argument == {} else [symbols(argument)]))


def node(found: Any) -> Json:
    if found is None:
        return {"absent": True}
    string = shown(found.string)
    return {"depth": found.depth, "count": found.count, "leaf": found.leaf, "string": string}


def occurrence(hit: suffixd.Occurrence) -> Json:
    context = hit.context and shown(hit.context.content)
    return hit._asdict() | {"document": hit.document.name, "context": context}


def match(found: suffixd.Match) -> Json:
    places = [
        {"document": at.document.name, "start": at.start, "source": at.document.source}
        for at in found.occurrences
    ]
    return record(found) | {"query": found.query.name, "occurrences": places}


def change(given: Json) -> suffixd.Change:
    if "remember" in given:
        return suffixd.Remember(suffixd.Folder(**given["remember"]))
    if "forget" in given:
        return suffixd.Forget(**given["forget"])
    if "delete_where" in given:
        return suffixd.DeleteWhere(search_options({"filter": given["delete_where"]})["filter"])
    if "delete" in given:
        return suffixd.Delete(**given["delete"])
    return suffixd.Put(**given["put"] | {"content": symbols(given["put"].get("content", ""))})


def kept(op: Json) -> Json:
    keep_for = timedelta(seconds=op["keep_for"]) if "keep_for" in op else None
    return pick(op, "keep_writes") | {"keep_for": keep_for}


def retention(held: suffixd.Retention) -> Json:
    return {"keep_writes": held.keep_writes, "keep_for": int(held.keep_for.total_seconds())}


async def stream(op: Json, results: Any, show: Callable[[Any], Any]) -> Json:
    found: list[Any] = []
    count = sum_of_starts = checksum = 0

    def take(result: Any) -> bool:
        nonlocal count, sum_of_starts, checksum
        count += 1
        if op.get("sums"):
            sum_of_starts += result.start
            checksum = (checksum * 31 + result.start + result.pattern) % 1_000_000_007
        else:
            found.append(show(result))
        if count == op.get("pause_after"):
            print('{"paused": true}', flush=True)
            sys.stdin.readline()
        return count == op.get("take")

    await each(results, take)
    sums = {"count": count, "sum_of_starts": sum_of_starts, "checksum": checksum}
    answer: Json = dict(sums) if op.get("sums") else {"results": found}
    if results.summary is not None:
        answer["stop_reason"] = results.summary.stop_reason
    if op.get("keep_cursor"):
        answer["cursor"] = results.cursor
    return answer


async def index_call(index: Any, op: Json) -> Json | None:
    match op["op"]:
        case "CreateIndex":
            made = await done(index.create(suffixd.IndexSettings(**op.get("settings", {}))))
            return {"name": made.name}
        case "GetIndex":
            info = await done(index.info())
            listed = {"shard_list": [{"bytes": shard.bytes} for shard in info.shards]}
            return {"name": info.name} | record(info.settings) | record(info.version) | listed
        case "DeleteIndex":
            await done(index.delete(**pick(op, "force")))
            return {}
        case "Write":
            create = "create" in op and suffixd.IndexSettings(**op["create"])
            changes = map(change, op.get("changes", []))
            options = pick(op, "expected_version request_id")
            return record(await done(index.write(changes, create=create, **options)))
        case "ListFolders":
            return {"results": [record(folder) for folder in await done(index.folders())]}
        case "ListVersions":
            return {"results": [record(version) for version in await done(index.versions())]}
        case "SetTag":
            tagged = await done(index.move_tag(op["tag"]))
            return record(tagged.version) | {"previous_version": tagged.previous_version}
        case "DeleteTag":
            return {"version": await done(index.delete_tag(op["tag"]))}
        case "Restore":
            return record(await done(index.restore()))
        case "Merge":
            return record(await done(index.merge()))
        case "GetRetention":
            return retention(await done(index.retention()))
        case "SetRetention":
            return retention(await done(index.set_retention(**kept(op), **pick(op, "reset"))))
        case "Prune":
            return record(await done(index.prune(**kept(op))))
        case "Purge":
            return record(await done(index.purge(*op["documents"], **pick(op, "force"))))
        case "Verify":
            return record(await done(index.verify(**pick(op, "deep"))))
        case "Export":
            parts = await collect(index.export_archive(), bytes)
            await asyncio.to_thread(Path(op["file"]).write_bytes, b"".join(parts["results"]))
            return {}
        case "Import":
            return {"name": (await done(index.import_archive(Path(op["file"])))).name}
    return None


async def search_call(index: Any, op: Json) -> Json | None:
    patterns = [symbols(pattern) for pattern in op.get("patterns", [])]
    match op["op"]:
        case "Count":
            timeout = op["timeout_ms"] / 1000 if "timeout_ms" in op else None
            counts = await done(index.count_each(patterns, timeout=timeout, **search_options(op)))
            return {"counts": counts.counts}
        case "Locate":
            options = search_options(op) | pick(op, "order limit lines cursor sample seed")
            options |= {f"context_{key}": value for key, value in op.get("context", {}).items()}
            hits = index.locate(*patterns, **options)
            return await stream(op, hits, occurrence) | {"totals": hits.totals}
        case "ListDocuments":
            options = search_options(op) | pick(op, "counts limit cursor order sample seed")
            for name, given in pick(op, "all_of any_of none_of").items():
                options[name] = map(symbols, given)
            return await stream(op, index.documents(**options), record)
        case "ListGroups":
            options = search_options(op)
            for name, given in pick(op, "all_of any_of none_of").items():
                options[name] = map(symbols, given)
            return await collect(
                index.groups(op["by"], **options),
                lambda group: record(group) | {"missing": group.value is None},
            )
        case "ListKeys":
            return record(await done(index.keys()))
        case "Extract":
            return await extract(index, [suffixd.Range(**given) for given in op["ranges"]])
        case "NextSymbols":
            prefix = symbols(op.get("prefix", ""))
            found = await done(index.next_symbols(prefix, **pick(op, "back_off limit")))
            entries = [{"symbol": s, "end": s is None, "count": n} for s, n in found.counts.items()]
            return {"results": entries, "total": found.total, "suffix_length": found.suffix_length}
        case "Match":
            queries = ((query["name"], symbols(query["content"])) for query in op["queries"])
            options = pick(op, "kind min_length occurrences metadata")
            return await collect(index.match(queries, **options), match)
        case "Slice":
            offsets = suffixd.Utf8Offsets(op["text"])
            hits = index.locate(*patterns, order="document")
            return await collect(hits, lambda hit: op["text"][offsets.slice(hit.start, hit.end)])
    return None


async def extract(index: Any, ranges: list[suffixd.Range]) -> Json:
    contents: list[Any] = [None] * len(ranges)

    def take(piece: suffixd.Piece) -> None:
        part = piece.content.encode() if isinstance(piece.content, str) else piece.content
        before = contents[piece.range]
        contents[piece.range] = part if before is None else before + part

    await each(index.extract(*ranges), take)
    return {"results": [{"content": shown(content)} for content in contents]}


async def tree_call(index: Any, op: Json) -> Json | None:
    tree = index.tree(**pick(op, "clip"))
    match op["op"]:
        case "Navigate":
            paths = []
            for given in op["paths"]:
                path = suffixd.TreePath(node_ref(given.get("start", {})))
                for step in given.get("moves", []):
                    path = move(path, step)
                paths.append(path)
            return {"results": [node(end.node) for end in await done(tree.navigate(paths))]}
        case "Walk":
            options = pick(op, "order min_count limit cursor")
            return await stream(op, tree.walk(node_ref(op.get("start", {})), **options), node)
        case "CommonExtensions":
            pairs = [(position(pair["first"]), position(pair["second"])) for pair in op["pairs"]]
            return {"lengths": await done(tree.common_extensions(pairs))}
        case "Node":
            found = await done(tree.find(node_ref(op.get("start", {}))))
            for step in op.get("moves", []):
                found = found and await done(move(found, step))
            match found and op.get("read"):
                case "children":
                    return {"results": [node(child) for child in await done(found.children())]}
                case "locate":
                    return await collect(found.locate(), occurrence)
                case "letter":
                    return {"letter": await done(found.letter(op.get("at", 0)))}
            return node(found)
    return None


async def analysis_call(index: Any, op: Json) -> Json | None:
    options = op.get("options", {}) | pick(op, "kind min_length unique keep_first")
    match op["op"]:
        case "Repeats":
            return await collect(index.repeats(**options), record)
        case "SharedMatches":
            return await collect(index.shared_matches(**options), record)
        case "Duplicates":
            return await collect(index.duplicates(**options), record)
        case "UniqueSubstrings":
            return await collect(index.unique_substrings(**options), record)
        case "Factorize":
            factors = index.factorize(op["document"], **options)
            return await collect(factors, lambda f: record(f) | {"new": f.source is None})
        case "Mine":
            emerging = suffixd.Emerging(**op["emerging"]) if "emerging" in op else None
            options |= pick(op, "by min max chi_square expand")
            mined = index.mine(emerging=emerging, **options)
            answer = await collect(
                mined, lambda m: record(m) | {"frequencies": list(m.frequencies.values())}
            )
            return answer | {"groups": mined.groups}
    return None


async def perform(client: Any, pins: Json, op: Json) -> Json:
    if op["op"] == "ListIndexes":
        return {"results": [{"name": info.name} for info in await done(client.indexes())]}
    if op["op"] == "DescribeCluster":
        cluster = record(await done(client.cluster()))
        return {"results": cluster["nodes"], "shard_list": cluster["shards"]}
    index = pins[op["index"]] if op.get("pinned") else client.index(op["index"])
    if op["op"] == "Pin":
        pins[op["index"]] = view = await done(index.pin())
        return {"version": view.version}
    for service in (index_call, search_call, tree_call, analysis_call):
        if (answer := await service(index, op)) is not None:
            return answer
    raise ValueError(f"unknown operation {op['op']}")


async def main() -> None:
    kind = suffixd.AsyncClient if sys.argv[1:] == ["asyncio"] else suffixd.Client
    client = kind(
        tls=os.environ.get("SUFFIXD_TLS") == "true",
        ca=os.environ.get("SUFFIXD_TLS_CA"),
        certificate=os.environ.get("SUFFIXD_TLS_CERT"),
        key=os.environ.get("SUFFIXD_TLS_KEY"),
        token=os.environ.get("SUFFIXD_TOKEN"),
    )
    pins: Json = {}
    while line := await asyncio.to_thread(sys.stdin.buffer.readline):
        try:
            answer = await perform(client, pins, json.loads(line))
        except (suffixd.errors.TimedOutError, suffixd.errors.UnreachableError) as error:
            answer = {"error": error.code, "message": str(error)}
        except suffixd.SuffixdError as error:
            answer = {"error": type(error).reason or error.code, "message": str(error)}
        print(json.dumps(answer, default=str), flush=True)
    await done(client.close())


if __name__ == "__main__":
    asyncio.run(main())
