"""Indexes tokenized text, then asks what follows a prompt and where a passage came from."""

from typing import Any

from tokenizers import Tokenizer

import suffixd

tokenizer: Any = Tokenizer.from_pretrained("openai-community/gpt2")
if hasattr(tokenizer, "compile"):  # from tokenizers 1.0 on
    tokenizer = tokenizer.compile()

corpus = {
    "fox": "Every day the quick brown fox jumps over the lazy dog.",
    "bear": "At night the quick brown bear sleeps under the old oak tree.",
    "den": "At dawn the quick brown fox returns to its den.",
}

with suffixd.Client() as client:  # $SUFFIXD_SERVER, or 127.0.0.1:7979
    index = client.index("python-example")
    documents = ((name, tokenizer.encode(text).ids) for name, text in corpus.items())
    index.write(documents, mode="replace", create=suffixd.IndexSettings(alphabet="tokens"))

    following = index.next_symbols(tokenizer.encode("I saw the quick brown").ids, back_off=True)
    for token, count in following.counts.items():
        word = "the end" if token is None else repr(tokenizer.decode([token]))
        print(f"{word} follows {count} of {following.total} times")

    passage = tokenizer.encode("My cat jumps over the lazy dog and sleeps under the old oak.").ids
    for span in index.match({"passage": passage}, min_length=4, occurrences=5):
        text = tokenizer.decode(passage[span.query_start : span.query_end])
        print(f"{text!r} is from", *(source.document.name for source in span.occurrences))
