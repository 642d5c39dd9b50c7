package dev.suffixd.catalog.spi;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.Internal;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;

/** Picks the documents that a write deletes, in the version that its commit builds on. */
@Internal
public interface DocumentPicker {
  /** Returns what tells it from other pickers, so that a retry of the write is recognized. */
  String identity();

  /** Gives the ordinals of each shard's picked documents. */
  void pick(Snapshot base, Monitor monitor, ObjIntConsumer<BitSet> byShard);
}
