package dev.suffixd.engine.search;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Query;
import dev.suffixd.engine.Strand;
import dev.suffixd.engine.scope.DocumentFilter;
import dev.suffixd.engine.text.Limits;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Patterns;
import java.util.ArrayList;
import java.util.List;

/**
 * What to look for in the stored text: each pattern, its reverse complement, or the one and then
 * the other. So needles are in order of pattern and strand.
 *
 * @param patterns the needles' symbols
 * @param strand which of the three it is
 */
public record Needles(Patterns patterns, Strand strand) {
  private static final int MAX_PATTERNS = 100_000;
  private static final int MAX_SYMBOLS = 512 << 10;

  /** Checks a query, and rewrites its patterns as the index stores symbols. */
  public static Needles of(Query query, IndexSettings settings) {
    List<byte[]> patterns = query.patterns();
    Limits.checkCount(patterns.size(), MAX_PATTERNS, "pattern");
    DocumentFilter.check(query.filter());
    Strand strand = strand(query.strand(), settings.alphabet());
    List<byte[]> needles =
        new ArrayList<>(strand == Strand.BOTH ? 2 * patterns.size() : patterns.size());
    int number = 0;
    for (byte[] pattern : patterns) {
      byte[] stored = stored(pattern, ++number, settings);
      if (strand != Strand.REVERSE) {
        needles.add(stored);
      }
      if (strand != Strand.FORWARD) {
        needles.add(Alphabet.reverseComplement(stored));
      }
    }
    return new Needles(Patterns.of(needles, settings.alphabet()), strand);
  }

  private static Strand strand(Strand wanted, Alphabet alphabet) {
    if (wanted == Strand.REVERSE && alphabet != Alphabet.DNA) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "a "
              + alphabet
              + " index has no reverse strand; leave out the strand, or use a dna index");
    }
    return alphabet == Alphabet.DNA ? wanted : Strand.FORWARD;
  }

  private static byte[] stored(byte[] pattern, int number, IndexSettings settings) {
    if (pattern.length == 0) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST, "pattern " + number + " is empty; give it at least one symbol");
    }
    if (pattern.length > MAX_SYMBOLS) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "pattern %d has %d symbols, and the limit is %d; search for a part of it"
              .formatted(number, pattern.length, MAX_SYMBOLS));
    }
    if (settings.alphabet() == Alphabet.BYTES) {
      return pattern;
    }
    byte[] stored = pattern.clone();
    settings.normalize(stored, () -> "pattern " + number, 0);
    return stored;
  }

  /** Returns the number of needles. */
  public int size() {
    return patterns.size();
  }

  /** Returns the number of patterns that they stand for. */
  int patternCount() {
    return pattern(size() - 1) + 1;
  }

  int pattern(int needle) {
    return strand == Strand.BOTH ? needle >>> 1 : needle;
  }

  boolean isReverse(int needle) {
    return strand == Strand.BOTH ? (needle & 1) == 1 : strand == Strand.REVERSE;
  }
}
