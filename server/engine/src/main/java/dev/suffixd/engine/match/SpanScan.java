package dev.suffixd.engine.match;

import dev.suffixd.engine.api.match.MatchKind;
import dev.suffixd.engine.step.MemoryReservation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * Finds the spans of a query in one shard, from left to right. Many runs are searched in step, each
 * by a {@link RunScan}, so a batch of reads overlaps its cache misses.
 */
final class SpanScan implements Scan {
  private static final int LANES = 768;

  /** The n-th run in flight waits while it holds an n-th of this many spans. */
  private static final int HELD = 1 << 12;

  /** The same while the query memory is used up. */
  private static final int FEW_HELD = 1 << 6;

  private static final long SPAN_BYTES = 48;

  /** A window of up to this length is given up unless all of it occurs. */
  private static final int SHORT_WINDOW = 32;

  private static final int LARGEST_PAGE = 4 * PAGE;
  private static final int ROUNDS_A_PAGE = 1 << 14;

  /** A span with more occurrences is located only if no other shard has a longer one. */
  private static final int FEW_ROWS = 64;

  private static final int[] UNKNOWN = {};

  private final int shard;
  private final ScanStep.Plan plan;
  private final QueryText query;
  private final int window;

  /** If less of a window occurs, the window moves on by at least as much, or is short. */
  private final int least;

  private final Overlaps overlaps;
  private final MemoryReservation reservation;
  private final Queue<RunScan> runs = new ArrayDeque<>();

  /** Those of them that are not done and do not wait for a rightward search. */
  private final List<RunScan> ready = new ArrayList<>();

  private final List<RunScan> searching = new ArrayList<>();

  /** The runs that wait for a rightward search. Most rounds add few, so they are saved up. */
  private final List<RunScan> lengthening = new ArrayList<>();

  private final List<Stretch> stretches = new ArrayList<>();

  /** Where the runs that are in flight or done end. */
  private int admitted;

  private int started;

  /** The spans that the runs held after the last page. */
  private long reserved;

  SpanScan(int shard, ScanStep.Plan plan, MemoryReservation reservation) {
    this.reservation = reservation;
    this.shard = shard;
    this.plan = plan;
    this.query = plan.query();
    this.window = Math.max(1, plan.minLength());
    this.least = Math.max(Math.min(window, SHORT_WINDOW), window / 2);
    this.overlaps = new Overlaps(query);
  }

  @Override
  public int done() {
    return runs.isEmpty() ? admitted : Math.min(runs.element().floor, query.length() - 1);
  }

  @Override
  public void advance(LiveRows live, List<MatchedInterval> page) {
    List<Span> spans = new ArrayList<>();
    int held = reservation.tryAdd(0) ? HELD : FEW_HELD;
    admit();
    Extender extender = new Extender(query, live, admitted < query.length() ? LANES : runs.size());
    for (int rounds = 0;
        rounds < ROUNDS_A_PAGE && spans.size() < PAGE && !runs.isEmpty();
        rounds++) {
      search(extender, held, live);
      while (!runs.isEmpty() && take(runs.element(), spans)) {
        runs.remove();
      }
      admit();
    }
    describe(spans, live, page);
    long now = runs.stream().mapToLong(run -> run.found.size()).sum();
    var _ = reservation.tryAdd(SPAN_BYTES * (now - reserved));
    reserved = now;
  }

  private void admit() {
    while (runs.size() < LANES && admitted < query.length()) {
      int start = query.runStart(admitted);
      admitted = query.runEnd(start);
      if (admitted - start >= window) {
        RunScan run = new RunScan(started++, start, admitted, window);
        runs.add(run);
        ready.add(run);
      }
    }
  }

  /** Moves a run's spans to the page as far as they fit, and tells whether the run is finished. */
  private static boolean take(RunScan run, List<Span> spans) {
    if (!run.found.isEmpty()) {
      List<Span> taken =
          run.found.subList(0, Math.min(run.found.size(), LARGEST_PAGE - spans.size()));
      spans.addAll(taken);
      taken.clear();
    }
    return run.found.isEmpty() && !run.waits && run.isDone();
  }

  /** Takes each run to its next window or span. */
  private void search(Extender extender, int held, LiveRows live) {
    searching.clear();
    stretches.clear();
    int kept = 0;
    long before = runs.element().number - 1L;
    for (RunScan run : ready) {
      if (run.isDone()) {
        continue;
      }
      if (run.found.size() * (run.number - before) >= held || overlaps.skip(run, live)) {
        ready.set(kept++, run);
      } else {
        searching.add(run);
        stretches.add(run.searchLeft());
      }
    }
    ready.subList(kept, ready.size()).clear();
    extender.leftward(stretches, least);
    for (RunScan run : searching) {
      (run.searchRight(least) ? lengthening : ready).add(run);
    }
    if (!lengthening.isEmpty() && 2 * lengthening.size() >= searching.size()) {
      lengthen(extender);
    }
  }

  private void lengthen(Extender extender) {
    stretches.clear();
    for (RunScan run : lengthening) {
      stretches.add(run.stretch);
    }
    extender.rightward(stretches);
    for (RunScan run : lengthening) {
      Span span = run.span();
      overlaps.note(run, span);
      run.add(span);
    }
    ready.addAll(lengthening);
    lengthening.clear();
  }

  /** Counts the spans' occurrences, and locates the few that are wanted in one batch. */
  private void describe(List<Span> spans, LiveRows live, List<MatchedInterval> page) {
    int[] counts = new int[spans.size()];
    for (int i = 0; i < counts.length && plan.kind() != MatchKind.STATISTICS; i++) {
      counts[i] = live.count(spans.get(i).rows());
    }
    int few = plan.kind() != MatchKind.SPANS ? 1 : plan.occurrences() > 0 ? FEW_ROWS : 0;
    IntStream.Builder rows = IntStream.builder();
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] <= few && spans.get(i).position() < 0 && live.isExact()) {
        for (int j = 0; j < counts[i]; j++) {
          rows.add(live.row(spans.get(i).rows(), j));
        }
      }
    }
    int[] located = rows.build().toArray();
    live.context().suffixArray().positions(located, located.length);
    for (int i = 0, at = 0; i < counts.length; i++) {
      Span span = spans.get(i);
      int[] positions;
      if (counts[i] > few || counts[i] == 0) {
        positions = UNKNOWN;
      } else if (span.position() >= 0) {
        positions = new int[] {span.position()};
      } else if (located.length > 0) {
        positions = Arrays.copyOfRange(located, at, at + counts[i]);
        Arrays.sort(positions);
        at += counts[i];
      } else {
        positions = live.smallest(span.rows(), counts[i]);
      }
      page.add(
          new MatchedInterval(shard, span.start(), span.end(), span.rows(), counts[i], positions));
    }
  }
}
