"""Measures a stream of occurrences, three times: stream.py ADDRESS INDEX PATTERN LIMIT."""

import json
import resource
import sys
import time
from pathlib import Path

import suffixd


def peak_bytes() -> int:
    # On Linux, getrusage also counts the process that this one was forked from.
    if sys.platform == "linux":
        status = Path("/proc/self/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) * 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def main(address: str, index: str, pattern: str, limit: str) -> None:
    with suffixd.Client(address) as client:
        for _ in range(3):
            began = time.perf_counter()
            occurrences = sum_of_starts = 0
            for batch in client.index(index).locate(pattern, limit=int(limit)).batches():
                occurrences += len(batch)
                sum_of_starts += int(batch.starts.sum())
            seconds = time.perf_counter() - began
            measured = {
                "occurrences": occurrences,
                "sum_of_starts": sum_of_starts,
                "seconds": seconds,
                "peak_rss_bytes": peak_bytes(),
            }
            print(json.dumps(measured), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
