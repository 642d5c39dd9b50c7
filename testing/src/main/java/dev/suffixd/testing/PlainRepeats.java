package dev.suffixd.testing;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Repeats and shared matches straight from their definitions, by listing every substring. */
public final class PlainRepeats {
  private static final int NOTHING = -1;
  private static final Comparator<Place> ORDER =
      Comparator.comparingInt(Place::document)
          .thenComparingInt(Place::start)
          .thenComparing(Place::reverse);

  /** Where a string occurs, by its start on the forward strand. */
  public record Place(int document, int start, boolean reverse) {}

  /** A result. Its string has a character for each byte. */
  public record Result(String string, long count, List<Place> places) {}

  /** Shared matches, whose count is 0, and how many strings were left out. */
  public record Shared(List<Result> matches, long leftOut) {}

  private record Occurrence(Place place, int left, int right) {}

  private final boolean dna;
  private final boolean bothStrands;
  private final Map<String, List<Occurrence>> strings = new HashMap<>();

  /** Reads the wanted strands. In {@code dna}, a symbol other than ACGT equals nothing. */
  public PlainRepeats(List<byte[]> documents, boolean dna, boolean forward, boolean reverse) {
    this.dna = dna;
    this.bothStrands = forward && reverse;
    for (int document = 0; document < documents.size(); document++) {
      String text = new String(documents.get(document), StandardCharsets.ISO_8859_1);
      if (forward) {
        add(document, text, false);
      }
      if (reverse) {
        add(document, reverseComplement(text), true);
      }
    }
    strings.values().forEach(all -> all.sort(Comparator.comparing(Occurrence::place, ORDER)));
  }

  /** Returns the other strand, with N for each symbol other than ACGT. */
  public static String reverseComplement(String text) {
    StringBuilder other = new StringBuilder();
    text.chars().forEach(symbol -> other.append("NTGCA".charAt("ACGT".indexOf(symbol) + 1)));
    return other.reverse().toString();
  }

  private void add(int document, String text, boolean reverse) {
    for (int start = 0; start < text.length(); start++) {
      for (int end = start + 1; symbol(text, end - 1) != NOTHING; end++) {
        Place place = new Place(document, reverse ? text.length() - end : start, reverse);
        strings
            .computeIfAbsent(text.substring(start, end), _ -> new ArrayList<>())
            .add(new Occurrence(place, symbol(text, start - 1), symbol(text, end)));
      }
    }
  }

  private int symbol(String text, int at) {
    return at < 0 || at >= text.length() || (dna && "ACGT".indexOf(text.charAt(at)) < 0)
        ? NOTHING
        : text.charAt(at);
  }

  private static boolean cannotExtend(List<Occurrence> all) {
    return all.size() > 1 && differ(all, Occurrence::left) && differ(all, Occurrence::right);
  }

  private static boolean differ(List<Occurrence> all, ToIntFunction<Occurrence> side) {
    int first = side.applyAsInt(all.getFirst());
    return first == NOTHING || all.stream().anyMatch(other -> side.applyAsInt(other) != first);
  }

  private boolean isGiven(List<Occurrence> all) {
    return !bothStrands || !all.getFirst().place().reverse();
  }

  private static List<Place> places(List<Occurrence> all) {
    return all.stream().map(Occurrence::place).toList();
  }

  /** Returns the maximal or the supermaximal repeats, each with its first occurrence. */
  public List<Result> repeats(boolean supermaximal, int minLength, long minCount) {
    List<String> maximal =
        strings.entrySet().stream()
            .filter(entry -> cannotExtend(entry.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    List<Result> results = new ArrayList<>();
    strings.forEach((string, all) -> {
      if (cannotExtend(all)
          && string.length() >= minLength
          && all.size() >= minCount
          && isGiven(all)
          && !(supermaximal
              && maximal.stream()
                  .anyMatch(other -> !other.equals(string) && other.contains(string)))) {
        results.add(new Result(string, all.size(), List.of(all.getFirst().place())));
      }
    });
    return results;
  }

  /** Returns the pairs, whose count is 2. */
  public List<Result> pairs(int minLength, long minCount) {
    List<Result> results = new ArrayList<>();
    strings.forEach((string, all) -> {
      if (string.length() >= minLength && all.size() >= minCount) {
        for (int second = 0; second < all.size(); second++) {
          for (Occurrence first : all.subList(0, second)) {
            List<Occurrence> pair = List.of(first, all.get(second));
            if (cannotExtend(pair) && isGiven(pair)) {
              results.add(new Result(string, 2, places(pair)));
            }
          }
        }
      }
    });
    return results;
  }

  /** Returns the shared matches, given each document's group: from 0 up, or -1 for none. */
  public Shared shared(int[] groups, boolean unique, int minLength, int maxPerGroup) {
    int count = Arrays.stream(groups).max().orElseThrow() + 1;
    List<Result> results = new ArrayList<>();
    Set<String> leftOut = new HashSet<>();
    strings.forEach((string, all) -> {
      List<List<Occurrence>> byGroup =
          IntStream.range(0, count)
              .mapToObj(group ->
                  all.stream().filter(one -> groups[one.place().document()] == group).toList())
              .toList();
      int most = byGroup.stream().mapToInt(List::size).max().orElseThrow();
      if (string.length() < minLength
          || byGroup.contains(List.<Occurrence>of())
          || (unique && most > 1)) {
        return;
      }
      if (most <= maxPerGroup) {
        anyChoice(
            byGroup,
            new ArrayList<>(),
            choice -> {
              if (cannotExtend(choice) && isGiven(choice)) {
                results.add(new Result(string, 0, places(choice)));
              }
              return false;
            });
      } else if (anyChoice(byGroup, new ArrayList<>(), PlainRepeats::cannotExtend)
          && !(bothStrands && leftOut.contains(reverseComplement(string)))) {
        leftOut.add(string);
      }
    });
    return new Shared(results, leftOut.size());
  }

  /** Tries every way to go on with one occurrence from each group, until one passes. */
  private static boolean anyChoice(
      List<List<Occurrence>> byGroup, List<Occurrence> chosen, Predicate<List<Occurrence>> test) {
    if (chosen.size() == byGroup.size()) {
      return test.test(chosen);
    }
    for (Occurrence next : byGroup.get(chosen.size())) {
      chosen.add(next);
      if (anyChoice(byGroup, chosen, test)) {
        return true;
      }
      chosen.removeLast();
    }
    return false;
  }
}
