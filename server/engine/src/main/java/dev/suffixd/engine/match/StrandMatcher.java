package dev.suffixd.engine.match;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.api.match.Match;
import dev.suffixd.engine.api.match.MatchOptions;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.DocumentAtStep;
import dev.suffixd.engine.text.VersionPositions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes the matches of one strand of a query from the hits of all shards.
 *
 * <p>A span of the index is one of some shard's that no other contains, and it is a span in every
 * shard that holds it. Statistics are read off the spans. A MEM whose string occurs once is a span
 * with one occurrence; and if that string is in the query twice, the second copy lies in another
 * such span, whose occurrence covers this one's.
 */
final class StrandMatcher {
  private static final Comparator<MatchedInterval> OUTER_FIRST =
      Comparator.comparingInt(MatchedInterval::start).thenComparingInt(hit -> -hit.end());

  /** What all strands and queries of a call share. */
  record Setup(
      MatchOptions options,
      StepRunner steps,
      MemoryReservation reservation,
      LongConsumer scanned) {}

  /** Gives the smallest positions in scope of some rows. */
  private record SmallestStep(Filter filter, long rows, int most) implements Step<int[]> {
    @Override
    public int[] run(StepContext context) {
      return ScopedShard.rows(context, filter).smallest(rows, most);
    }
  }

  /** Looks up the document of each place only when it is asked for. */
  private final class Described implements Iterator<Match.At> {
    private final Iterator<Long> places;

    Described(Iterator<Long> places) {
      this.places = places;
    }

    @Override
    public boolean hasNext() {
      return places.hasNext();
    }

    @Override
    public Match.At next() {
      long place = places.next();
      return at(VersionPositions.shard(place), VersionPositions.position(place));
    }
  }

  private final Setup setup;
  private final QueryText query;
  private final boolean reverse;
  private final BiConsumer<Match, Iterator<Match.At>> matches;
  private final int minLength;
  private DocumentAtStep.@Nullable Result latest;
  private int latestShard;

  StrandMatcher(
      Setup setup,
      QueryText query,
      boolean reverse,
      BiConsumer<Match, Iterator<Match.At>> matches) {
    this.setup = setup;
    this.query = query;
    this.reverse = reverse;
    this.matches = matches;
    this.minLength = Math.clamp(setup.options().minLength(), 0, Integer.MAX_VALUE);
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

  private MergedScans merge(Comparator<MatchedInterval> order) {
    ScanStep.Plan plan =
        new ScanStep.Plan(query, setup.options().kind(), minLength, setup.options().filter());
    return new MergedScans(setup.steps(), plan, order, setup.scanned());
  }

  /** Gives each span as the hits of the shards that hold it. */
  private void spans(Consumer<List<MatchedInterval>> spans) {
    MergedScans hits = merge(OUTER_FIRST);
    for (int covered = 0; hits.hasNext(); ) {
      MatchedInterval first = hits.next();
      if (first.end() > covered) {
        covered = first.end();
        List<MatchedInterval> same = new ArrayList<>(List.of(first));
        while (hits.hasNext() && OUTER_FIRST.compare(first, hits.peek()) == 0) {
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
    MergedScans hits = merge(Comparator.comparingInt(MatchedInterval::end));
    while (hits.hasNext()) {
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
    kept.sort(OUTER_FIRST);
    kept.forEach(this::givePair);
    setup.reservation().add(-MatchedInterval.BYTES * unique.size());
  }

  private static long place(MatchedInterval hit) {
    return (long) hit.shard() << 32 | hit.position();
  }

  /** Starts and ends of spans both rise, so a set of each tells them all, on either strand. */
  private void statistics() {
    long bytes = query.length() / 4;
    setup.reservation().add(bytes);
    BitSet starts = new BitSet(query.length());
    BitSet ends = new BitSet(query.length() + 1);
    spans(same -> {
      MatchedInterval span = same.getFirst();
      starts.set(reverse ? query.length() - span.end() : span.start());
      ends.set(reverse ? query.length() - span.start() : span.end());
    });
    for (int start = 0, end = 0; start < query.length(); start++) {
      if (starts.get(start)) {
        end = ends.nextSetBit(end + 1);
      }
      if (Math.max(0, end - start) >= minLength) {
        matches.accept(
            new Match(start, Math.max(start, end), reverse, 0, List.of()),
            Collections.emptyIterator());
      }
    }
    setup.reservation().add(-bytes);
  }

  private void giveSpan(List<MatchedInterval> same) {
    List<Long> places = new ArrayList<>();
    long count = 0;
    for (MatchedInterval hit : same) {
      count += hit.count();
      int wanted = (int) setup.options().occurrences() - places.size();
      if (wanted > 0) {
        for (int position :
            setup
                .steps()
                .run(hit.shard(), new SmallestStep(setup.options().filter(), hit.rows(), wanted))) {
          places.add(VersionPositions.of(hit.shard(), position));
        }
      }
    }
    give(same.getFirst(), count, places);
  }

  private void givePair(MatchedInterval hit) {
    give(hit, 1, List.of(VersionPositions.of(hit.shard(), hit.position())));
  }

  private void give(MatchedInterval hit, long count, List<Long> places) {
    int start = reverse ? query.length() - hit.end() : hit.start();
    matches.accept(
        new Match(start, start + hit.length(), reverse, count, List.of()),
        new Described(places.iterator()));
  }

  private Match.At at(int shard, int position) {
    if (latest == null || latestShard != shard || !latest.span().holds(position)) {
      latest = setup.steps().run(shard, new DocumentAtStep(position, setup.options().metadata()));
      latestShard = shard;
    }
    return new Match.At(latest.document(), position - latest.span().start());
  }
}
