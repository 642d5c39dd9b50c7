package dev.suffixd.engine.scope;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.read.LiveRowMask;
import dev.suffixd.shard.read.Shard;
import org.jspecify.annotations.Nullable;

/** The documents of a shard that a query is about. Safe to share between threads. */
public interface Scope {
  /** Returns the documents. */
  DocumentSet documents();

  /**
   * Returns the mask of the documents' rows, or null if they are the whole shard, or if the caller
   * had better look up the document of each of its rows.
   *
   * @param rows how many rows that would be
   */
  @Nullable LiveRowMask mask(Shard shard, long rows, Monitor monitor);

  /** All of a shard. */
  record Whole(DocumentSet documents) implements Scope {
    @Override
    public @Nullable LiveRowMask mask(Shard shard, long rows, Monitor monitor) {
      return null;
    }
  }
}
