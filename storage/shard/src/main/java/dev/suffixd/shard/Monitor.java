package dev.suffixd.shard;

/**
 * Receives progress reports from long work several times a second. It cancels the work by throwing.
 */
@FunctionalInterface
public interface Monitor {
  /** Never stops the work. */
  Monitor NONE = _ -> {};

  /** Says that about {@code units} more symbols or rows were handled. */
  void worked(long units);
}
