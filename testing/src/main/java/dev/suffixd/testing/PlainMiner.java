package dev.suffixd.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Mines strings by listing every substring of every document, with exact arithmetic. */
public final class PlainMiner {
  private final List<String> texts;
  private final List<Integer> groups;
  private final long[] sizes;
  private final Strands strands;
  private final Map<String, List<Place>> places = new HashMap<>();

  /** How documents are read. In all but the first they are DNA, and only ACGT equal themselves. */
  public enum Strands {
    PLAIN,
    FORWARD,
    REVERSE,
    BOTH
  }

  /** An occurrence, by its start on the forward strand. */
  public record Place(int document, int start, boolean reverse) {}

  /** The prefixes of a string from {@code minLength} up, with its first occurrence. */
  public record Found(String string, int minLength, Place first, List<Long> frequencies) {}

  /** Takes texts of one character for each symbol, and the group of each, numbered from 0. */
  public PlainMiner(List<String> texts, List<Integer> groups, Strands strands) {
    this.texts = texts;
    this.groups = groups;
    this.strands = strands;
    this.sizes = new long[(int) groups.stream().distinct().count()];
    for (int document = 0; document < texts.size(); document++) {
      sizes[groups.get(document)]++;
      for (int start = 0; start < texts.get(document).length(); start++) {
        if (strands != Strands.REVERSE) {
          list(new Place(document, start, false));
        }
        if (strands == Strands.REVERSE || strands == Strands.BOTH) {
          list(new Place(document, start, true));
        }
      }
    }
  }

  private void list(Place place) {
    String text = texts.get(place.document());
    String string = "";
    for (int i = place.start(); i < text.length(); i++) {
      int base = "ACGT".indexOf(text.charAt(i));
      if (strands != Strands.PLAIN && base < 0) {
        return;
      }
      string = place.reverse() ? "TGCA".charAt(base) + string : string + text.charAt(i);
      places.computeIfAbsent(string, _ -> new ArrayList<>()).add(place);
    }
  }

  /** Returns each string whose frequencies pass. */
  public List<Found> expanded(int minLength, Predicate<List<Long>> passes) {
    List<Found> found = new ArrayList<>();
    places.forEach((string, all) -> {
      if (string.length() >= minLength && !(strands == Strands.BOTH && all.getFirst().reverse())) {
        long[] counts = new long[sizes.length];
        all.stream()
            .map(Place::document)
            .distinct()
            .forEach(document -> counts[groups.get(document)]++);
        List<Long> frequencies = Arrays.stream(counts).boxed().toList();
        if (passes.test(frequencies)) {
          found.add(new Found(string, string.length(), all.getFirst(), frequencies));
        }
      }
    });
    return found;
  }

  /** Returns the same, with each string joined to its prefixes that occur just as often. */
  public List<Found> compact(int minLength, Predicate<List<Long>> passes) {
    List<Found> byLength = new ArrayList<>(expanded(minLength, passes));
    byLength.sort(Comparator.comparingInt(Found::minLength));
    Map<String, Found> joined = new HashMap<>();
    for (Found found : byLength) {
      String string = found.string();
      String prefix = string.substring(0, string.length() - 1);
      Found shorter = occurrences(prefix) == occurrences(string) ? joined.remove(prefix) : null;
      int from = shorter == null ? string.length() : shorter.minLength();
      joined.put(string, new Found(string, from, found.first(), found.frequencies()));
    }
    return List.copyOf(joined.values());
  }

  private int occurrences(String string) {
    return places.getOrDefault(string, List.of()).size();
  }

  /** Tells whether frequencies reach a support and a growth rate, both in hundredths. */
  public boolean emerges(List<Long> frequencies, int group, long support, long growth) {
    long inside = frequencies.get(group);
    long outside = total(frequencies) - inside;
    return 100 * inside >= support * sizes[group]
        && 100 * inside * (texts.size() - sizes[group]) >= growth * outside * sizes[group];
  }

  /** Tells whether χ², the sum of (observed − expected)² / expected, reaches so many hundredths. */
  public boolean isSignificant(List<Long> frequencies, long threshold) {
    long all = texts.size();
    long total = total(frequencies);
    BigInteger numerator = BigInteger.valueOf(-threshold);
    BigInteger denominator = BigInteger.valueOf(100);
    for (int group = 0; group < sizes.length; group++) {
      BigInteger square =
          BigInteger.valueOf(frequencies.get(group) * all - total * sizes[group]).pow(2);
      BigInteger below = BigInteger.valueOf(all * total * sizes[group]);
      numerator = numerator.multiply(below).add(square.multiply(denominator));
      denominator = denominator.multiply(below);
    }
    return numerator.signum() >= 0;
  }

  private static long total(List<Long> frequencies) {
    return frequencies.stream().mapToLong(Long::longValue).sum();
  }
}
