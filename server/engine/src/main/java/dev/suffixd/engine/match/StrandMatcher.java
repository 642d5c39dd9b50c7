package dev.suffixd.engine.match;

import dev.suffixd.engine.api.match.Match;
import dev.suffixd.engine.api.match.MatchOptions;
import dev.suffixd.engine.step.MemoryReservation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Makes the matches of one strand of a query from the hits of all shards.
 *
 * <p>A span of the index is one of some shard's that no other contains, and it is a span in every
 * shard that holds it. Statistics are read off the spans. A MEM whose string occurs once is a span
 * with one occurrence; and if that string is in the query twice, the second copy lies in another
 * such span, whose occurrence covers this one's.
 */
final class StrandMatcher {
  /** What all strands and queries of a call share. */
  record Setup(MatchOptions options, MatchLocator locator, MemoryReservation reservation) {}

  private final Setup setup;
  private final MergedScans hits;
  private final int offset;
  private final int length;
  private final boolean reverse;
  private final BiConsumer<Match, Iterator<Match.At>> matches;

  /** Takes the strand that has {@code length} symbols from an offset of the scanned text on. */
  StrandMatcher(
      Setup setup,
      MergedScans hits,
      int offset,
      int length,
      boolean reverse,
      BiConsumer<Match, Iterator<Match.At>> matches) {
    this.setup = setup;
    this.hits = hits;
    this.offset = offset;
    this.length = length;
    this.reverse = reverse;
    this.matches = matches;
  }

  void run() {
    switch (setup.options().kind()) {
      case SPANS -> spans(this::giveSpan);
      case STATISTICS -> statistics();
      case MEM -> mems();
      case MUM -> mums();
      case MUM_REFERENCE -> uniqueSpans(this::givePair);
    }
  }

  /** Gives each span as the hits of the shards that hold it. */
  private void spans(Consumer<List<MatchedInterval>> spans) {
    for (int covered = 0; hits.hasNext(offset + length); ) {
      MatchedInterval first = hits.next();
      if (first.end() > covered) {
        covered = first.end();
        List<MatchedInterval> same = new ArrayList<>(List.of(first));
        while (hits.hasNext(offset + length)
            && MatchedInterval.OUTER_FIRST.compare(first, hits.peek()) == 0) {
          same.add(hits.next());
        }
        spans.accept(same);
      }
    }
  }

  private void uniqueSpans(Consumer<MatchedInterval> unique) {
    spans(same -> {
      if (same.size() == 1 && same.getFirst().count() == 1) {
        unique.accept(same.getFirst());
      }
    });
  }

  private void mems() {
    while (hits.hasNext(offset + length)) {
      givePair(hits.next());
    }
  }

  private void mums() {
    List<MatchedInterval> unique = new ArrayList<>();
    uniqueSpans(hit -> {
      setup.reservation().add(MatchedInterval.BYTES);
      unique.add(hit);
    });
    Comparator<MatchedInterval> byPlace =
        Comparator.comparingLong(StrandMatcher::place).thenComparingInt(hit -> -hit.length());
    unique.sort(byPlace);
    List<MatchedInterval> kept = new ArrayList<>();
    long covered = 0;
    for (int i = 0; i < unique.size(); i++) {
      MatchedInterval hit = unique.get(i);
      boolean twin = i + 1 < unique.size() && byPlace.compare(hit, unique.get(i + 1)) == 0;
      if (place(hit) + hit.length() > covered && !twin) {
        kept.add(hit);
      }
      covered = Math.max(covered, place(hit) + hit.length());
    }
    kept.sort(MatchedInterval.OUTER_FIRST);
    kept.forEach(this::givePair);
    setup.reservation().add(-MatchedInterval.BYTES * unique.size());
  }

  private static long place(MatchedInterval hit) {
    return (long) hit.shard() << 32 | hit.position();
  }

  /** Starts and ends of spans both rise, so a set of each tells them all, on either strand. */
  private void statistics() {
    long bytes = length / 4;
    setup.reservation().add(bytes);
    BitSet starts = new BitSet(length);
    BitSet ends = new BitSet(length + 1);
    spans(same -> {
      MatchedInterval span = same.getFirst();
      starts.set(start(span));
      ends.set(start(span) + span.length());
    });
    for (int start = 0, end = 0; start < length; start++) {
      if (starts.get(start)) {
        end = ends.nextSetBit(end + 1);
      }
      if (Math.max(0, end - start) >= setup.options().minLength()) {
        matches.accept(
            new Match(start, Math.max(start, end), reverse, 0, List.of()),
            Collections.emptyIterator());
      }
    }
    setup.reservation().add(-bytes);
  }

  private void giveSpan(List<MatchedInterval> same) {
    long count = 0;
    for (MatchedInterval hit : same) {
      count += hit.count();
    }
    give(same, count, setup.options().occurrences());
  }

  private void givePair(MatchedInterval hit) {
    give(List.of(hit), 1, 1);
  }

  private void give(List<MatchedInterval> same, long count, long occurrences) {
    int start = start(same.getFirst());
    matches.accept(
        new Match(start, start + same.getFirst().length(), reverse, count, List.of()),
        setup.locator().first(same, occurrences));
  }

  /** Returns where a hit starts on the query's forward strand. */
  private int start(MatchedInterval hit) {
    return reverse ? offset + length - hit.end() : hit.start() - offset;
  }
}
