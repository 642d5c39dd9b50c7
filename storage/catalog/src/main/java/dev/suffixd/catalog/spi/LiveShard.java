package dev.suffixd.catalog.spi;

import dev.suffixd.shard.documents.DocumentName;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.succinct.Internal;

/** An open shard with the documents that one version has of it. */
@Internal
public record LiveShard(ShardEntry entry, Shard shard, DocumentSet live) {
  /** Returns the live document with a name, or -1. */
  public int find(DocumentName name) {
    int document = shard.documents().find(name);
    return document >= 0 && live.contains(document) ? document : -1;
  }
}
