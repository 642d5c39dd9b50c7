package dev.suffixd.testing;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Duplicates, unique substrings and factors by brute force, straight from their definitions. */
public final class PlainCopies {
  /** A range of a document on the forward strand. */
  public record Span(int document, int start, int end) {}

  /** An occurrence of a string, with a char for each symbol. Its start is on the forward strand. */
  public record Occurrence(int document, int start, boolean reverse, String string) {}

  /** A factor, whose source is -1 if it is a new symbol. */
  public record Phrase(int start, int length, int source) {}

  /** The occurrences of each string, in document order. */
  private final Map<String, List<Occurrence>> strings = new HashMap<>();

  /** Every occurrence: by document and start, then the shorter first, then the forward one. */
  private final List<Occurrence> all = new ArrayList<>();

  private final List<byte[]> documents;
  private final boolean bothStrands;

  /** Lists every substring on the given strands; for DNA, only those made of ACGT. */
  public PlainCopies(List<byte[]> documents, boolean dna, boolean forward, boolean reverse) {
    this.documents = documents;
    this.bothStrands = forward && reverse;
    for (int document = 0; document < documents.size(); document++) {
      String text = new String(documents.get(document), StandardCharsets.ISO_8859_1);
      for (int start = 0; start < text.length(); start++) {
        for (int end = start + 1; end <= text.length(); end++) {
          if (dna && "ACGT".indexOf(text.charAt(end - 1)) < 0) {
            break;
          }
          String string = text.substring(start, end);
          if (forward) {
            add(new Occurrence(document, start, false, string));
          }
          if (reverse) {
            add(new Occurrence(document, start, true, reverseComplement(string)));
          }
        }
      }
    }
  }

  private void add(Occurrence occurrence) {
    all.add(occurrence);
    strings.computeIfAbsent(occurrence.string(), _ -> new ArrayList<>()).add(occurrence);
  }

  private static String reverseComplement(String string) {
    StringBuilder other = new StringBuilder();
    string.chars().forEach(base -> other.append("TGCA".charAt("ACGT".indexOf(base))));
    return other.reverse().toString();
  }

  private List<Occurrence> copies(Occurrence occurrence) {
    return Objects.requireNonNull(strings.get(occurrence.string()));
  }

  /** Returns the longest ranges covered by windows that occur again, or wholly earlier. */
  public List<Span> duplicates(int length, boolean keepFirst) {
    List<BitSet> covered = documents.stream().map(_ -> new BitSet()).toList();
    for (Occurrence window : all) {
      if (window.string().length() == length
          && copies(window).stream()
              .anyMatch(other -> keepFirst ? isBefore(other, window) : !other.equals(window))) {
        covered.get(window.document()).set(window.start(), window.start() + length);
      }
    }
    List<Span> spans = new ArrayList<>();
    for (int document = 0; document < covered.size(); document++) {
      BitSet bits = covered.get(document);
      for (int at = bits.nextSetBit(0); at >= 0; at = bits.nextSetBit(bits.nextClearBit(at))) {
        spans.add(new Span(document, at, bits.nextClearBit(at)));
      }
    }
    return spans;
  }

  private static boolean isBefore(Occurrence a, Occurrence b) {
    return a.document() == b.document()
        ? a.start() + a.string().length() <= b.start()
        : a.document() < b.document();
  }

  /** Returns the shortest strings that occur once, or the shortest from each position. */
  public List<Occurrence> unique(boolean perPosition) {
    List<Occurrence> unique = given(occurrence -> copies(occurrence).size() == 1);
    return perPosition ? fromEachPosition(unique) : shortest(unique);
  }

  /**
   * Returns each group's shortest strings that occur in no other, or the shortest from each
   * position.
   *
   * @param groups the group of each document
   */
  public List<Occurrence> unique(boolean perPosition, int[] groups) {
    List<Occurrence> unique =
        given(a -> copies(a).stream().allMatch(b -> groups[a.document()] == groups[b.document()]));
    if (perPosition) {
      return fromEachPosition(unique);
    }
    return IntStream.of(groups)
        .distinct()
        .mapToObj(group -> unique.stream().filter(a -> groups[a.document()] == group).toList())
        .flatMap(ofGroup -> shortest(ofGroup).stream())
        .toList();
  }

  private List<Occurrence> given(Predicate<Occurrence> test) {
    return all.stream().filter(a -> !(bothStrands && a.reverse())).filter(test).toList();
  }

  private List<Occurrence> shortest(List<Occurrence> unique) {
    int least = unique.stream().mapToInt(a -> a.string().length()).min().orElse(0);
    return unique.stream()
        .filter(a -> a.string().length() == least && copies(a).getFirst().equals(a))
        .toList();
  }

  private static List<Occurrence> fromEachPosition(List<Occurrence> unique) {
    Map<List<Integer>, Integer> least = new HashMap<>();
    unique.forEach(a -> least.merge(firstSymbol(a), a.string().length(), Math::min));
    return unique.stream()
        .filter(a -> least.getOrDefault(firstSymbol(a), 0) == a.string().length())
        .toList();
  }

  private static List<Integer> firstSymbol(Occurrence a) {
    return List.of(a.document(), a.start() + (a.reverse() ? a.string().length() - 1 : 0));
  }

  /** Returns the greedy Lempel-Ziv parse, with leftmost sources. */
  public static List<Phrase> factorize(byte[] text) {
    List<Phrase> phrases = new ArrayList<>();
    for (int start = 0; start < text.length; start += phrases.getLast().length()) {
      int longest = 0;
      int leftmost = -1;
      for (int source = 0; source < start; source++) {
        int length = 0;
        while (start + length < text.length && text[source + length] == text[start + length]) {
          length++;
        }
        if (length > longest) {
          longest = length;
          leftmost = source;
        }
      }
      phrases.add(new Phrase(start, Math.max(1, longest), leftmost));
    }
    return phrases;
  }
}
