"""Writes the files in resources/cases/remedies: one that is refused, and what its remedy makes of it.

Needs pyarrow, duckdb, pandas, numpy, fastavro, h5py, tfrecord, deltalake and biopython from PyPI,
and ssconvert (Gnumeric) on the PATH. The tests read the committed files.
"""

import gzip
import json
import os
import shutil
import struct
import subprocess
from pathlib import Path

import deltalake
import duckdb
import fastavro
import h5py
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.feather
import pyarrow.orc
import pyarrow.parquet as pq
from Bio import AlignIO, SeqIO
from Bio.Align import MultipleSeqAlignment
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord
from tfrecord.reader import tfrecord_loader
from tfrecord.writer import TFRecordWriter

OUT = Path(__file__).parent.parent / "resources/cases/remedies"

ROWS = [{"id": "a", "text": 'The "café",\nhot'}, {"id": "b", "text": "Bees"}]
IDS = [[1, 2, 3], [4, 5, 50279]]
SEQUENCES = {"a": "GATTACAGGCTTAACCGTCA", "b": "GATTACAGGC----CCGTCA"}


def write_lines(name: str, values: list[object]) -> None:
    Path(name).write_text("".join(json.dumps(value) + "\n" for value in values))


def tables() -> None:
    table = pa.Table.from_pylist(ROWS)
    pyarrow.orc.write_table(table, "rows.orc")
    pq.write_table(pyarrow.orc.read_table("rows.orc"), "rows.orc.parquet")

    pyarrow.feather.write_feather(table, "rows.feather", version=1)
    pq.write_table(pyarrow.feather.read_table("rows.feather"), "rows.feather.parquet")

    fields = [{"name": name, "type": "string"} for name in ROWS[0]]
    with open("rows.avro", "w+b") as avro:
        fastavro.writer(avro, {"name": "row", "type": "record", "fields": fields}, ROWS)
        avro.seek(0)
        write_lines("rows.avro.jsonl", list(fastavro.reader(avro)))

    with h5py.File("rows.h5", "w") as hdf:
        hdf.update(table.to_pydict())
        columns = {name: column.asstr()[:] for name, column in hdf.items()}
        pd.DataFrame(columns).to_csv("rows.h5.csv", index=False)

    pd.to_pickle(ROWS, "rows.pkl")
    write_lines("rows.pkl.jsonl", pd.read_pickle("rows.pkl"))

    writer = TFRecordWriter("rows.tfrecord")
    for row in ROWS:
        writer.write({name: (value.encode(), "byte") for name, value in row.items()})
    writer.close()
    write_lines(
        "rows.tfrecord.jsonl",
        [
            {name: bytes(row[name]).decode() for name in ROWS[0]}
            for row in tfrecord_loader("rows.tfrecord", None)
        ],
    )

    with duckdb.connect("rows.duckdb") as database:
        database.from_arrow(table).create("docs")
        database.sql("COPY docs TO 'rows.duckdb.parquet'")
    # It is half a megabyte, of mostly zeros.
    Path("rows.duckdb.gz").write_bytes(gzip.compress(Path("rows.duckdb").read_bytes()))
    os.remove("rows.duckdb")

    frame = pd.DataFrame(ROWS)
    frame.to_json("columns.json")
    frame.to_json("records.json", orient="records")

    frame.to_csv("sheet.csv", index=False)
    for extension in ("xlsx", "xls", "ods"):
        sheet = f"rows.{extension}"
        subprocess.run(["ssconvert", "sheet.csv", sheet], check=True)
        subprocess.run(["ssconvert", sheet, f"{sheet}.csv"], check=True)
    os.remove("sheet.csv")


def pages() -> None:
    """100 MB in one page, and then in pages of 1 MB."""
    table = pa.table({"text": ["otter"] * 1000, "padding": ["x" * 100_000] * 1000})
    options = {
        "compression": "zstd",
        "use_dictionary": False,
        "write_statistics": False,
    }
    pq.write_table(table, "large-pages.parquet", data_page_size=1 << 30, **options)
    table = pq.read_table("large-pages.parquet")
    pq.write_table(table, "small-pages.parquet", write_batch_size=8, **options)


def delta() -> None:
    deleted = {"id": "c", "text": "Deleted"}
    deltalake.write_deltalake("delta", pa.Table.from_pylist([*ROWS, deleted]))
    table = deltalake.DeltaTable("delta")
    table.delete("id = 'c'")
    pq.write_table(table.to_pyarrow_table(), "delta.parquet")
    write_lines("delta.jsonl", table.to_pyarrow_table().to_pylist())


def arrays() -> None:
    ids = np.array(IDS, "uint16")
    np.savez_compressed("ids.npz", ids=ids)

    for kind in ("uint16", "uint32"):
        raw = f"train-{kind}.bin"
        ids.astype(kind).tofile(raw)
        np.save(f"{raw}.npy", np.memmap(raw, kind, "r"))

    np.save("floats.npy", ids.astype("float32"))
    np.save("integers.npy", np.load("floats.npy").astype("int64"))

    np.save("objects.npy", np.array([[1], [2, 3]], object))
    write_lines("objects.jsonl", list(np.load("objects.npy", allow_pickle=True)))

    np.save("cube.npy", ids.reshape(1, 2, 3))
    np.save("flat.npy", np.load("cube.npy").reshape(-1))
    np.save("square.npy", np.load("cube.npy").reshape(2, 3))

    os.mkdir("apart")
    with open("two.npy", "w+b") as both:
        for row in ids:
            np.save(both, row)
        both.seek(0)
        for number in (1, 2):
            np.save(f"apart/{number}.npy", np.load(both))


def sequences() -> None:
    alignment = MultipleSeqAlignment(
        SeqRecord(Seq(symbols), name, "", "", annotations={"molecule_type": "DNA"})
        for name, symbols in SEQUENCES.items()
    )
    for kind in ("clustal", "stockholm", "nexus", "maf", "phylip"):
        AlignIO.write(alignment, f"aligned.{kind}", kind)
        AlignIO.convert(f"aligned.{kind}", kind, f"aligned.{kind}.fa", "fasta")

    # Biopython only reads 2bit. This is a header, an index, and GATTACAG under the name a.
    header = struct.pack("<4IB1sI", 0x1A412743, 0, 1, 0, 1, b"a", 22)
    record = struct.pack("<4I2B", 8, 0, 0, 0, 0b11_10_00_00, 0b10_01_10_11)
    Path("genome.2bit").write_bytes(header + record)
    SeqIO.convert("genome.2bit", "twobit", "genome.fa", "fasta")


if __name__ == "__main__":
    shutil.rmtree(OUT, ignore_errors=True)
    OUT.mkdir()
    os.chdir(OUT)
    for write in (tables, pages, delta, arrays, sequences):
        write()
