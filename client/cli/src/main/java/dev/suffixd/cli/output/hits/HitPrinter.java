package dev.suffixd.cli.output.hits;

import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Symbols;

/** Prints occurrences in one format. */
public interface HitPrinter {
  /** Marks where text was cut from a long line. */
  String CLIP_MARK = "[...]";

  /**
   * Takes the next occurrence.
   *
   * @param pattern what to call its pattern
   */
  void print(Symbols pattern, Occurrence hit);

  /** Prints what was held back. */
  default void finish() {}
}
