"""Writes the files in resources/cases/written with the programs that people use for them.

Needs pyarrow, duckdb, polars, pandas, datasets, numpy and lz4 from PyPI, and
ssconvert (Gnumeric), samtools, bgzip and lz4 on the PATH. The tests read the committed files.
"""

import datetime as dt
import shutil
import struct
import subprocess
import tempfile
import uuid
from decimal import Decimal
from pathlib import Path
from typing import Any

import datasets
import duckdb
import lz4.frame
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.csv
import pyarrow.feather
import pyarrow.parquet as pq

OUT = Path(__file__).parent.parent / "resources/cases/written"

DOCS = {
    "id": ["a", "b", "c"],
    "text": ['The café serves "otter" soup,\nhot;\tor cold.', "Bees", '"Quoted" start'],
    "lang": ["fr", "en", "en"],
}


def path(name: str) -> str:
    file = OUT / name
    file.parent.mkdir(parents=True, exist_ok=True)
    return str(file)


def run(*command: str, given: bytes = b"") -> bytes:
    return subprocess.run(command, input=given, capture_output=True, check=True).stdout


def write_stream(name: str, batches: list[Any], **options: Any) -> None:
    settings = pa.ipc.IpcWriteOptions(**options)
    with pa.ipc.new_stream(path(name), batches[0].schema, options=settings) as out:
        for batch in batches:
            out.write(batch)


def docs() -> None:
    """The same three documents from every program."""
    table = pa.table(DOCS)
    pq.write_table(table, path("docs/pyarrow.parquet"))
    pyarrow.csv.write_csv(table, path("docs/pyarrow.csv"))
    for codec in ("uncompressed", "lz4", "zstd"):
        pyarrow.feather.write_feather(
            table, path(f"docs/pyarrow-{codec}.feather"), codec
        )
    write_stream("docs/pyarrow.arrows", table.to_batches(2))

    duckdb.register("docs", table)
    for extension, options in (
        ("parquet", ""),
        ("csv", ""),
        ("tsv", "(DELIMITER '\t')"),
    ):
        duckdb.sql(f"COPY docs TO '{path(f'docs/duckdb.{extension}')}' {options}")

    frame = pl.DataFrame(DOCS).with_columns(pl.col("lang").cast(pl.Categorical))
    frame.write_parquet(path("docs/polars.parquet"))
    frame.write_csv(path("docs/polars.csv"), separator=";", include_bom=True)
    frame.write_ipc(path("docs/polars.arrow"))
    frame.write_ipc(path("docs/polars-lz4.arrow"), compression="lz4")
    frame.write_ipc_stream(path("docs/polars-zstd.arrows"), compression="zstd")

    pd.DataFrame(DOCS).to_csv(path("docs/pandas.tsv"), sep="\t", index=False)

    dataset = datasets.Dataset.from_dict(DOCS)
    dataset.save_to_disk(path("docs/datasets"), num_shards=2)
    dataset.to_parquet(path("docs/datasets.parquet"))
    dataset.to_csv(path("docs/datasets.csv"))

    with tempfile.TemporaryDirectory() as scratch:
        sheet = f"{scratch}/sheet.gnumeric"
        run("ssconvert", path("docs/pyarrow.csv"), sheet)
        for name, options in (
            ("gnumeric.csv", "separator=,"),
            ("gnumeric-semicolon.csv", "separator=; eol=windows"),
            ("gnumeric-utf16.tsv", "separator='\t' eol=windows charset=UTF-16"),
        ):
            export = "--export-type=Gnumeric_stf:stf_assistant"
            run("ssconvert", export, "-O", options, sheet, path(f"docs/{name}"))


def types() -> None:
    """A row of values and a row of nulls, in types that Arrow and Parquet share."""
    noon = dt.datetime(2020, 1, 2, 12, tzinfo=dt.UTC)
    point = pa.struct([("x", pa.int8()), ("tags", pa.list_(pa.string()))])
    values = {
        "text": ("t", pa.large_string()),
        "u8": (200, pa.uint8()),
        "u32": (2**32 - 1, pa.uint32()),
        "u64": (2**64 - 1, pa.uint64()),
        "i16": (-3, pa.int16()),
        "half": (1.5, pa.float16()),
        "single": (0.1, pa.float32()),
        "double": (float("inf"), pa.float64()),
        "ok": (True, pa.bool_()),
        "price": (Decimal("-1.10"), pa.decimal128(5, 2)),
        "wide": (Decimal("1" * 40), pa.decimal256(40, 0)),
        "day": (noon.date(), pa.date32()),
        "day64": (noon.date(), pa.date64()),
        "clock": (dt.time(1, 2), pa.time32("ms")),
        "nanos": (1, pa.time64("ns")),
        "at": (noon, pa.timestamp("ms", "Europe/Paris")),
        "local": (-1, pa.timestamp("ns")),
        "raw": (b"\xff\x00", pa.binary(2)),
        "uuid": (uuid.UUID(int=1).bytes, pa.uuid()),
        "json": ('{"a":1}', pa.json_()),
        "lang": ("en", pa.dictionary(pa.int8(), pa.string())),
        "points": ([{"x": 1, "tags": ["p", None]}, None], pa.large_list(point)),
        "point": ({"x": None, "tags": []}, point),
        "grid": ([[1, 2], [], None], pa.list_(pa.list_(pa.int32()))),
        "map": ([(7, "v"), (8, None)], pa.map_(pa.int32(), pa.string())),
        "nothing": (None, pa.null()),
    }
    table = pa.table(
        {name: pa.array([v, None], kind) for name, (v, kind) in values.items()}
    )
    pq.write_table(
        table, path("types.parquet"), store_schema=False, write_statistics=False
    )
    pyarrow.feather.write_feather(table, path("types.arrow"), "uncompressed")

    tags = pa.array([1, 0], pa.int8())
    members = [pa.array([1, 2]), pa.array(["p", "q"])]
    only_arrow = {
        "text": pa.array(["short", "longer than twelve"], pa.string_view()),
        "span": pa.array([1500, 0], pa.duration("ms")),
        "interval": pa.array([(14, 3, 10**9), (0, 0, 0)], pa.month_day_nano_interval()),
        "pair": pa.array([[1, 2], [3, 4]], pa.list_(pa.uint16(), 2)),
        "view": pa.array([[1], [2, 3]], pa.list_view(pa.int8())),
        "sparse": pa.UnionArray.from_sparse(tags, members),
        "dense": pa.UnionArray.from_dense(tags, pa.array([1, 0], pa.int32()), members),
        "runs": pa.RunEndEncodedArray.from_arrays([2], ["same"]),
        "flag": pa.array([1, 0], pa.int8()).cast(pa.bool8()),
    }
    write_stream("only-arrow.arrows", [pa.record_batch(only_arrow)])

    duckdb.sql(f"""
        COPY (SELECT 't' AS text, INTERVAL '14 months 3 days 4.5 seconds' AS span,
                     [INTERVAL '0 days'] AS spans, MAP {{[1]: 2}} AS by_list)
        TO '{path("interval.parquet")}'""")
    twice = {"id": ["a"], "m": [{"text": "inner", "n": 1}], "text": ["outer"], "n": [2]}
    pq.write_table(pa.table(twice), path("same-leaf.parquet"))


def old_lists() -> None:
    """Gives three-level lists the schemas of parquet-avro and Protobuf, whose pages are equal."""
    items = pa.list_(pa.field("element", pa.int32(), nullable=False))
    schema = pa.schema(
        [("text", pa.string()), ("avro", items), pa.field("bare", items, False)]
    )
    file = Path(path("old-lists.parquet"))
    rows = {"text": ["x", "y"], "avro": [[1, 2], None], "bare": [[], [3]]}
    pq.write_table(pa.table(rows, schema), file, store_schema=False)
    whole = file.read_bytes()
    start = -8 - int.from_bytes(whole[-8:-4], "little")
    footer = whole[start:-8]
    # The footer is in Thrift's compact protocol. Each list was a group and a leaf.
    levels = b"\x35\x04\x18\x04list\x15\x02\x00\x15\x02\x25\x00\x18\x07element\x00"
    repeated_leaf = b"\x15\x02\x25\x04\x18"
    bare_group = b"\x35\x00\x18\x04bare\x15\x02\x15\x06\x4c\x3c\x00\x00\x00"
    for old, new in (
        (b"\x19\x8c", b"\x19\x5c"),  # The schema has five nodes, not eight.
        (bare_group + levels, repeated_leaf + b"\x04bare\x00"),
        (levels, repeated_leaf + b"\x05array\x00"),
        (b"\x38\x04avro\x04list\x07element", b"\x28\x04avro\x05array"),
        (b"\x38\x04bare\x04list\x07element", b"\x18\x04bare"),
    ):
        assert footer.count(old) == 1, old
        footer = footer.replace(old, new)
    file.write_bytes(whole[:start] + footer + struct.pack("<I", len(footer)) + b"PAR1")
    assert pq.read_table(file).to_pydict() == rows


def batches() -> None:
    words = [["x"], ["x", "y"], ["z"]]
    growing = [
        pa.record_batch({"text": pa.DictionaryArray.from_arrays([len(w) - 1], w)})
        for w in words
    ]
    write_stream("dictionaries.arrows", growing, emit_dictionary_deltas=True)

    many = pa.table(
        {"text": [None if i % 7 == 0 else "t" * (i % 40) for i in range(3000)]}
    )
    pyarrow.feather.write_feather(many, path("many.feather"), "lz4", chunksize=2000)

    ids = {
        "input_ids": [[5, 6, 0], [7, 8, 9]],
        "attention_mask": [[1, 1, 0], [1, 1, 1]],
    }
    datasets.Dataset.from_dict(ids).save_to_disk(path("ids"))
    datasets.Dataset.from_dict(ids).to_csv(path("ids.csv"))


def large() -> None:
    """300 MB of text in one batch, and of chats in one row group, in a few kilobytes."""
    text = pa.array(["a" * 100_000] * 3000)
    pyarrow.feather.write_feather(
        pa.table({"text": text}), path("large.arrow"), "zstd", 19
    )
    messages = pa.StructArray.from_arrays(
        [pa.array(["user"] * 3000), text], ["role", "content"]
    )
    pq.write_table(
        pa.table({"messages": pa.ListArray.from_arrays(list(range(3001)), messages)}),
        path("large.parquet"),
        compression="zstd",
        use_dictionary=False,
        write_statistics=False,
        write_batch_size=8,
    )


def arrays() -> None:
    rows = np.array([[1, 2, 3], [4, 5, 127]])
    for kind in ("i1", "u1", "<i2", ">u2", ">i4", "<u4", "<i8", ">u8"):
        name = kind.replace("<", "").replace(">", "big-")
        np.save(path(f"npy/{name}.npy"), rows.astype(kind))
    np.save(path("npy/fortran.npy"), np.asfortranarray(rows))
    for version in (2, 3):
        with open(path(f"npy/version{version}.npy"), "wb") as out:
            np.lib.format.write_array(out, rows, (version, 0))
    np.save(path("floats.npy"), rows.astype("f4"))
    np.save(path("objects.npy"), np.array([[1], [2, 3]], object))
    np.save(path("cube.npy"), rows.reshape(1, 2, 3))
    np.array([1, 50279], "uint16").tofile(path("raw.npy"))
    np.save(path("raw-mended.npy"), np.memmap(path("raw.npy"), "uint16", "r"))


def compressed() -> None:
    text = b"".join(b'{"text":"line %d"}\n' % (i % 10) for i in range(9000))
    Path(path("lz4/python.jsonl.lz4")).write_bytes(lz4.frame.compress(text))
    for name, options in (
        ("default", []),
        ("linked", ["-B4", "-BD", "-BX"]),
        ("legacy", ["-l"]),
    ):
        Path(path(f"lz4/{name}.jsonl.lz4")).write_bytes(
            run("lz4", *options, given=text)
        )

    sam = b"r1\t4\t*\t0\t0\t*\t*\t0\t0\tACGT\tIIII\nr2\t4\t*\t0\t0\t*\t*\t0\t0\tGGCA\tIIII\n"
    run("samtools", "fastq", "-0", path("samtools.fq.gz"), "-", given=sam)
    Path(path("bgzip.fa.gz")).write_bytes(
        run("bgzip", given=run("samtools", "fasta", given=sam))
    )


if __name__ == "__main__":
    shutil.rmtree(OUT, ignore_errors=True)
    for write in (docs, types, old_lists, batches, large, arrays, compressed):
        write()
