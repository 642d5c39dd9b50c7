package dev.suffixd.shard.index;

import dev.suffixd.succinct.Internal;
import java.util.Arrays;

/** A growing list of ranges of positions, each within one document. */
@Internal
public final class Ranges {
  private int[] triples = new int[3 * 4];
  private int size;
  private int symbols;

  /** Appends the positions {@code [start, end)}, which lie in {@code document}. */
  public Ranges add(int document, int start, int end) {
    if (3 * size == triples.length) {
      triples = Arrays.copyOf(triples, 2 * triples.length);
    }
    triples[3 * size] = document;
    triples[3 * size + 1] = start;
    triples[3 * size + 2] = end;
    symbols = Math.addExact(symbols, end - start);
    size++;
    return this;
  }

  /** Returns the number of ranges. */
  public int size() {
    return size;
  }

  /** Returns the sum of their lengths. */
  public int symbols() {
    return symbols;
  }

  /** Returns a range's document. */
  public int document(int range) {
    return triples[3 * range];
  }

  /** Returns a range's first position. */
  public int start(int range) {
    return triples[3 * range + 1];
  }

  /** Returns the position after a range's last. */
  public int end(int range) {
    return triples[3 * range + 2];
  }
}
