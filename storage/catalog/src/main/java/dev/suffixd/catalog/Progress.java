package dev.suffixd.catalog;

/** Hears from long work several times a second, on any thread, and stops it by throwing. */
@FunctionalInterface
public interface Progress {
  /** Never stops the work. */
  Progress NONE = (_, _) -> {};

  /** Says how far the work is. Both numbers are 0 while it waits or prepares. */
  void report(long done, long total);
}
