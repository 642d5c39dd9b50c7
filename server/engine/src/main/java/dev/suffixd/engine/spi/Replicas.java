package dev.suffixd.engine.spi;

import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.succinct.Internal;
import java.util.List;
import java.util.concurrent.Future;

/**
 * The nodes of a cluster, which run the steps of queries on the shards that they have. What is sent
 * to a node goes to a {@link StepHost} there. Safe to share between threads.
 */
@Internal
public interface Replicas {
  /** One call's connection to a node. Closing it cancels what runs there. */
  interface Line extends AutoCloseable {
    /** Sends a request. The answer fails if the node is lost. Answers come in order. */
    Future<byte[]> send(byte[] request);

    /** Returns the position that the running step has last reported, or -1. */
    int reached();

    @Override
    void close();
  }

  /** Tells whether this node has a shard. */
  boolean isHere(StoredFile shard);

  /** Returns the other nodes that may have a shard, the best to ask first. */
  List<String> candidates(StoredFile shard);

  /** Opens a line to one of those. */
  Line open(String node);

  /** Reports that this node's copy of a shard is damaged. */
  void damaged(ShardEntry shard);
}
