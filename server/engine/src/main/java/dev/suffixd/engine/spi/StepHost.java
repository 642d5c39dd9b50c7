package dev.suffixd.engine.spi;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.Internal;
import java.util.function.IntConsumer;

/** Runs the steps of one call of another node. For one thread at a time. */
@Internal
public interface StepHost extends AutoCloseable {
  /**
   * Returns the answer to a request of a {@link Replicas.Line}, which may describe a failure.
   *
   * @param reached receives the position that a long search has reached
   */
  byte[] run(byte[] request, Monitor monitor, IntConsumer reached);

  /** Releases what the steps have cached. */
  @Override
  void close();
}
