package dev.suffixd.shard.index;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.succinct.Internal;
import java.util.List;

/**
 * Patterns laid end to end, none of them empty.
 *
 * @param symbols all the symbols
 * @param starts the byte where each pattern starts, and then where the last one ends
 * @param width the bytes of a symbol
 */
@Internal
public record Patterns(byte[] symbols, int[] starts, int width) {
  /** Copies patterns of an alphabet. */
  public static Patterns of(List<byte[]> patterns, Alphabet alphabet) {
    int[] starts = new int[patterns.size() + 1];
    for (int i = 0; i < patterns.size(); i++) {
      if (patterns.get(i).length == 0) {
        throw new IllegalArgumentException("pattern " + i + " is empty");
      }
      starts[i + 1] = Math.addExact(starts[i], patterns.get(i).length);
    }
    byte[] symbols = new byte[starts[patterns.size()]];
    for (int i = 0; i < patterns.size(); i++) {
      System.arraycopy(patterns.get(i), 0, symbols, starts[i], starts[i + 1] - starts[i]);
    }
    return new Patterns(symbols, starts, alphabet.width());
  }

  /** Returns a copy of some of the patterns. */
  public Patterns select(int... chosen) {
    int[] kept = new int[chosen.length + 1];
    for (int i = 0; i < chosen.length; i++) {
      kept[i + 1] = kept[i] + length(chosen[i]) * width;
    }
    byte[] copy = new byte[kept[chosen.length]];
    for (int i = 0; i < chosen.length; i++) {
      System.arraycopy(symbols, starts[chosen[i]], copy, kept[i], kept[i + 1] - kept[i]);
    }
    return new Patterns(copy, kept, width);
  }

  /** Returns the number of patterns. */
  public int size() {
    return starts.length - 1;
  }

  /** Returns the symbols of one pattern. */
  public int length(int pattern) {
    return (starts[pattern + 1] - starts[pattern]) / width;
  }
}
