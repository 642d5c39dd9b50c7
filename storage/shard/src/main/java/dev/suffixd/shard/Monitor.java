package dev.suffixd.shard;

/** Hears from long work several times a second, and stops it by throwing. */
@FunctionalInterface
public interface Monitor {
  /** Never stops the work. */
  Monitor NONE = _ -> {};

  /** Says that about {@code units} more symbols or rows were handled. */
  void worked(long units);
}
