package dev.suffixd.catalog.spi;

import dev.suffixd.succinct.Internal;
import java.util.function.Function;

/** A shard whose files stay readable until this is closed. */
@Internal
public interface HeldShard extends AutoCloseable {
  /** Runs work on it, as {@link Snapshot#read} does. */
  <T> T read(Function<LiveShard, T> work);

  @Override
  void close();
}
