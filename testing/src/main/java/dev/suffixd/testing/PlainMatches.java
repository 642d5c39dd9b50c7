package dev.suffixd.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The matches of one strand of a query, by comparing every place with every other. */
public final class PlainMatches {
  private final List<byte[]> documents;
  private final byte[] query;
  private final boolean dna;
  private final boolean reverse;

  /** A document's place in the list, and a start on its forward strand. */
  public record Spot(int document, int start) {}

  /** An interval of the query, with occurrences in document order. */
  public record Interval(int start, int end, List<Spot> spots) {}

  /** With {@code reverse} the documents' reverse complements stand in for them. */
  public PlainMatches(List<byte[]> documents, byte[] query, boolean dna, boolean reverse) {
    this.documents =
        reverse ? documents.stream().map(PlainMatches::otherStrand).toList() : documents;
    this.query = query.clone();
    this.dna = dna;
    this.reverse = reverse;
  }

  /** Returns the reverse complement, with N for all but ACGT. */
  public static byte[] otherStrand(byte[] text) {
    byte[] other = new byte[text.length];
    for (int i = 0; i < text.length; i++) {
      other[text.length - 1 - i] = (byte) "NTGCA".charAt(1 + "ACGT".indexOf(text[i]));
    }
    return other;
  }

  /** Returns the longest match from each position, without occurrences. */
  public List<Interval> statistics(int minLength) {
    List<Interval> found = new ArrayList<>();
    for (int start = 0; start < query.length; start++) {
      int longest = 0;
      for (byte[] text : documents) {
        for (int at = 0; at < text.length; at++) {
          longest = Math.max(longest, agree(start, text, at));
        }
      }
      if (longest >= minLength) {
        found.add(new Interval(start, start + longest, List.of()));
      }
    }
    return found;
  }

  /** Returns the intervals that occur and lie in no longer one, with all their occurrences. */
  public List<Interval> spans(int minLength) {
    List<Interval> longest = statistics(minLength);
    return ordered(
        longest.stream()
            .filter(one ->
                longest.stream()
                    .noneMatch(other -> other.start() < one.start() && other.end() >= one.end()))
            .map(one -> new Interval(one.start(), one.end(), spots(documents, one)))
            .toList());
  }

  /** Returns the pairs that extend neither left nor right. */
  public List<Interval> mems(int minLength) {
    List<Interval> found = new ArrayList<>();
    for (int start = 0; start < query.length; start++) {
      for (int document = 0; document < documents.size(); document++) {
        byte[] text = documents.get(document);
        for (int at = 0; at < text.length; at++) {
          if (start == 0 || at == 0 || !equal(query[start - 1], text[at - 1])) {
            int length = agree(start, text, at);
            if (length >= minLength) {
              found.add(
                  new Interval(start, start + length, List.of(spot(document, text, at, length))));
            }
          }
        }
      }
    }
    return ordered(found);
  }

  /** Returns the MEMs whose string occurs once in the documents, and on request in the query. */
  public List<Interval> mums(int minLength, boolean inQuery) {
    return mems(minLength).stream()
        .filter(mem -> spots(documents, mem).size() == 1)
        .filter(mem -> !inQuery || spots(List.of(query), mem).size() == 1)
        .toList();
  }

  private List<Spot> spots(List<byte[]> texts, Interval interval) {
    int length = interval.end() - interval.start();
    List<Spot> spots = new ArrayList<>();
    for (int document = 0; document < texts.size(); document++) {
      byte[] text = texts.get(document);
      for (int at = 0; at + length <= text.length; at++) {
        if (Arrays.equals(query, interval.start(), interval.end(), text, at, at + length)) {
          spots.add(spot(document, text, at, length));
        }
      }
    }
    spots.sort(Comparator.comparingInt(Spot::document).thenComparingInt(Spot::start));
    return spots;
  }

  private Spot spot(int document, byte[] text, int at, int length) {
    return new Spot(document, reverse ? text.length - at - length : at);
  }

  private List<Interval> ordered(List<Interval> intervals) {
    return intervals.stream()
        .sorted(
            Comparator.comparingInt((Interval one) -> reverse ? -one.start() : one.end())
                .thenComparingInt(one -> one.spots().getFirst().document())
                .thenComparingInt(one -> one.spots().getFirst().start())
                .thenComparingInt(one -> one.start() - one.end()))
        .toList();
  }

  private int agree(int start, byte[] text, int at) {
    int length = 0;
    while (start + length < query.length
        && at + length < text.length
        && equal(query[start + length], text[at + length])) {
      length++;
    }
    return length;
  }

  private boolean equal(byte one, byte other) {
    return one == other && (!dna || "ACGT".indexOf(one) >= 0);
  }
}
