package dev.suffixd.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The right answers, by brute force. Nothing here is clever, so that it can be trusted. */
public final class Oracle {
  private Oracle() {}

  /** An occurrence of the pattern at a place in a list, in the document at a place in a list. */
  public record Hit(int document, int start, int pattern, boolean reverse) {
    /** By document, start, pattern and strand. */
    public static final Comparator<Hit> ORDER =
        Comparator.comparingInt(Hit::document)
            .thenComparingInt(Hit::start)
            .thenComparingInt(Hit::pattern)
            .thenComparing(Hit::reverse);
  }

  /** Returns every occurrence, ordered by document, start, pattern and strand. */
  public static List<Hit> locate(
      List<byte[]> documents, List<byte[]> patterns, boolean forward, boolean reverse) {
    List<Hit> hits = new ArrayList<>();
    for (int document = 0; document < documents.size(); document++) {
      byte[] text = documents.get(document);
      byte[] other = reverseComplement(text);
      for (int start = 0; start < text.length; start++) {
        for (int pattern = 0; pattern < patterns.size(); pattern++) {
          byte[] wanted = patterns.get(pattern);
          if (forward && occursAt(text, start, wanted)) {
            hits.add(new Hit(document, start, pattern, false));
          }
          if (reverse && occursAt(other, text.length - start - wanted.length, wanted)) {
            hits.add(new Hit(document, start, pattern, true));
          }
        }
      }
    }
    return hits;
  }

  /** Returns the same on the forward strand, but only where a word starts. */
  public static List<Hit> locateWords(
      List<byte[]> documents, List<byte[]> patterns, String delimiters) {
    return locate(documents, patterns, true, false).stream()
        .filter(hit -> startsWord(documents.get(hit.document()), hit.start(), delimiters))
        .toList();
  }

  /** Tells whether a position holds no delimiter, and is the first or follows one. */
  public static boolean startsWord(byte[] text, int position, String delimiters) {
    return position < text.length
        && delimiters.indexOf(text[position] & 255) < 0
        && (position == 0 || delimiters.indexOf(text[position - 1] & 255) >= 0);
  }

  /** Returns how many of the hits each of {@code patterns} patterns has. */
  public static long[] counts(List<Hit> hits, int patterns) {
    long[] counts = new long[patterns];
    for (Hit hit : hits) {
      counts[hit.pattern()]++;
    }
    return counts;
  }

  private static boolean occursAt(byte[] text, int start, byte[] pattern) {
    return start >= 0
        && start + pattern.length <= text.length
        && Arrays.equals(text, start, start + pattern.length, pattern, 0, pattern.length);
  }

  /** Returns the other strand of upper-case DNA with IUPAC codes. */
  public static byte[] reverseComplement(byte[] text) {
    byte[] other = new byte[text.length];
    for (int i = 0; i < text.length; i++) {
      int known = "ACGTRYKMBVDH".indexOf(text[i]);
      other[text.length - 1 - i] = known < 0 ? text[i] : (byte) "TGCAYRMKVBHD".charAt(known);
    }
    return other;
  }

  /** Returns the line of a position, from 1. */
  public static int line(byte[] text, int position) {
    return 1 + (int) IntStream.range(0, position).filter(i -> text[i] == '\n').count();
  }

  /** Returns the column of a position, from 1, in bytes. */
  public static int column(byte[] text, int position) {
    int start = position;
    while (start > 0 && text[start - 1] != '\n') {
      start--;
    }
    return position - start + 1;
  }

  /**
   * Returns the suffix array of a text that ends in 0. Each 0 is a terminator: smaller than any
   * other symbol and than any later terminator.
   */
  public static int[] suffixArray(int[] text) {
    return IntStream.range(0, text.length)
        .boxed()
        .sorted((a, b) -> compareSuffixes(text, a, b))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static int compareSuffixes(int[] text, int a, int b) {
    while (text[a] == text[b] && text[a] != 0) {
      a++;
      b++;
    }
    return text[a] != text[b] ? Integer.compare(text[a], text[b]) : Integer.compare(a, b);
  }
}
