"""Turn the texts of a JSON Lines file into GPT-2's tokens.

usage: gpt2.py RECORDS BYTES OUT

Reads whole records, until it has BYTES of the file. OUT gets each text as 65535 and
then its ids, all in 16 bits with the low byte first, which is how infini-gram keeps them.
"""

import json
import sys
from array import array

from huggingface_hub import hf_hub_download
from tokenizers import Tokenizer

SEPARATOR = 0xFFFF


def main(records: str, size: str, out: str) -> None:
    tokenizer = Tokenizer.from_file(
        hf_hub_download("openai-community/gpt2", "tokenizer.json")
    ).compile()
    ids = array("H")
    with open(records, "rb") as lines:
        for line in lines.readlines(int(size)):
            ids.append(SEPARATOR)
            ids.extend(tokenizer.encode(json.loads(line)["text"]).ids)
    with open(out, "wb") as file:
        ids.tofile(file)


if __name__ == "__main__":
    main(*sys.argv[1:])
