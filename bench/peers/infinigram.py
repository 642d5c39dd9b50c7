"""Build infini-gram's index in the current folder, and answer questions on it.

usage: infinigram.py TOKENS

TOKENS is what gpt2.py writes. The protocol is that of sdsl.cpp, with these operations,
whose questions are each a length and so many ids, in 64 bits:

  count   the occurrences
  next    pairs of a following id and its count, in order of id; -1 is a document's end
"""

import os
import sys
import time
from argparse import Namespace
from array import array
from pathlib import Path
from typing import Any

import numpy as np
from infini_gram.engine import InfiniGramEngine
from infini_gram.indexing import build_sa

SEPARATOR = 0xFFFF
# infini-gram reports a document's end as this id, which GPT-2 does not have.
END = SEPARATOR - 1
# It samples the occurrences of a prefix that has more than this.
SUPPORT = 1 << 40


def build(tokens: str, index: Path) -> None:
    """Write the files of infini-gram's tokenizing step, and run its other step."""
    index.mkdir()
    # Without an empty document at the end, infini-gram takes every occurrence of a prefix
    # for a document's end, if the prefix ends the last document and another one.
    ids = np.append(np.fromfile(tokens, dtype=np.uint16), np.uint16(SEPARATOR))
    ids.tofile(index / "tokenized.0")
    starts = np.flatnonzero(ids == SEPARATOR)
    (2 * starts).astype(np.uint64).tofile(index / "offset.0")
    options = Namespace(
        save_dir=str(index),
        temp_dir=str(index),
        worker_id=0,
        workers=1,
        shards=1,
        cpus=1,
        mem=4,
        token_width=2,
    )
    build_sa(options)


def read_patterns(file: Path) -> list[list[int]]:
    numbers = iter(array("q", file.read_bytes()))
    return [[next(numbers) for _ in range(length)] for length in numbers]


def followers(result: Any) -> list[int]:
    if result.approx:
        sys.exit("infinigram: a distribution is not exact")
    pairs = sorted(
        (-1 if token == END else token, entry.cont_cnt)
        for token, entry in result.result_by_token_id.items()
    )
    return [number for pair in pairs for number in pair]


def main(tokens: str) -> None:
    # infini-gram tells of its progress on standard output, and changes the folder.
    replies = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)
    folder = Path.cwd()
    index = folder / "index"

    start = time.perf_counter()
    build(tokens, index)
    seconds = time.perf_counter() - start
    print(seconds, sum(file.stat().st_size for file in index.iterdir()), file=replies)

    # Its C++ engine is called directly, without the checks and copies of the Python class.
    engine = InfiniGramEngine(
        str(index),
        eos_token_id=END,
        load_to_ram=True,
        ds_prefetch_depth=0,
        sa_prefetch_depth=0,
        od_prefetch_depth=0,
    ).engine
    operations = {
        "count": (engine.count, lambda result: [result.count]),
        "next": (lambda prefix: engine.ntd(prefix, SUPPORT), followers),
    }
    for request in sys.stdin:
        ask, encode = operations[request.split()[0]]
        patterns = read_patterns(folder / "questions")
        start = time.perf_counter()
        results = list(map(ask, patterns))
        seconds = time.perf_counter() - start
        answers = array("q")
        for answer in map(encode, results):
            answers.extend([len(answer), *answer])
        (folder / "answers").write_bytes(answers.tobytes())
        print(seconds, file=replies)


if __name__ == "__main__":
    main(*sys.argv[1:])
