package dev.suffixd.engine.match;

import static java.util.Objects.requireNonNull;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.Strand;
import dev.suffixd.engine.api.match.Match;
import dev.suffixd.engine.api.match.MatchKind;
import dev.suffixd.engine.api.match.MatchOptions;
import dev.suffixd.engine.api.match.Matching;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.remote.Runners;
import dev.suffixd.engine.scope.DocumentFilter;
import dev.suffixd.engine.step.MemoryReservation;
import dev.suffixd.engine.step.ReadAhead;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.Refusals;
import dev.suffixd.shard.Alphabet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call of Match: its queries, its limit and its progress. */
public final class MatchRun implements Matching {
  private static final int MAX_OCCURRENCES = 1000;

  /** Searches report work in amounts that are too small to pass on one by one. */
  private static final int UNITS_A_REPORT = 1 << 12;

  /** The batches that may wait, and so be scanned at once. They hold a request of the SDKs. */
  private static final int MOST_BATCHES = 5;

  private final Alphabet alphabet;

  /** For each strand to match, whether it is the reverse one. */
  private final List<Boolean> strands;

  private final Progress progress;
  private final StepRunner steps;
  private final QueryBuffer buffer;
  private final StrandMatcher.Setup setup;

  /** How often each symbol is scanned: once for each strand and shard. */
  private final long passes;

  private final List<QueryBatch> waiting = new ArrayList<>();

  /** The n-th waiting batch is scanned with the n-th of these, if there are several. */
  private final List<StepRunner> forks = new ArrayList<>();

  private final AtomicLong scanned = new AtomicLong();
  private volatile Thread caller = Thread.currentThread();
  private volatile @Nullable ReadAhead<MergedScans> scans;
  private long symbols;
  private long unreported;
  private long sent;

  /** Ends the work at the first match past the limit. */
  private static final class LimitReached extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Checks the options. The caller keeps the snapshot open. */
  public MatchRun(Snapshot snapshot, Runners runners, MatchOptions options, Progress progress) {
    check(options);
    this.alphabet = snapshot.index().settings().alphabet();
    Strand strand = Needles.strand(options.strand(), alphabet);
    this.strands = strand == Strand.BOTH ? List.of(false, true) : List.of(strand == Strand.REVERSE);
    this.progress = progress;
    this.steps = runners.open(snapshot, this::worked);
    MemoryReservation reservation = new MemoryReservation(runners.resources().memory().sorting());
    this.buffer = new QueryBuffer(snapshot.index().settings(), reservation);
    this.setup = new StrandMatcher.Setup(options, new MatchLocator(steps, options), reservation);
    this.passes = Math.max(1L, steps.shards()) * strands.size();
  }

  private static void check(MatchOptions options) {
    DocumentFilter.check(options.filter());
    if (options.kind() != MatchKind.STATISTICS) {
      Refusals.checkPositive(options.minLength(), "the minimum length");
    }
    if (options.occurrences() != 0 && options.kind() != MatchKind.SPANS) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "only spans take a number of occurrences; leave it out, or ask for spans");
    }
    if (options.occurrences() < 0 || options.occurrences() > MAX_OCCURRENCES) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "a span comes with at most "
              + MAX_OCCURRENCES
              + " occurrences; locate its text for all of them");
    }
  }

  @Override
  public void append(byte[] symbols) {
    buffer.append(symbols);
  }

  @Override
  public long length() {
    return buffer.length();
  }

  @Override
  public boolean finish(Consumer<Match> matches) {
    return queue((match, lazy) -> {
      List<Match.At> occurrences = new ArrayList<>();
      lazy.forEachRemaining(occurrences::add);
      matches.accept(
          new Match(match.start(), match.end(), match.reverse(), match.count(), occurrences));
    })
        && flush();
  }

  @Override
  public boolean queue(Receiver receiver) {
    QueryBatch.Query query = new QueryBatch.Query(buffer.take(), receiver);
    if (!QueryBatch.takes(query)) {
      try {
        return flush() && matchLong(query);
      } finally {
        buffer.release();
      }
    }
    buffer.release();
    if (waiting.isEmpty() || !waiting.getLast().hasRoomFor(query)) {
      if (waiting.size() == MOST_BATCHES && !flush()) {
        return false;
      }
      waiting.add(new QueryBatch(alphabet, strands));
    }
    waiting.getLast().add(query);
    return true;
  }

  @Override
  public boolean flush() {
    if (waiting.isEmpty()) {
      return true;
    }
    begin(waiting.stream().mapToLong(QueryBatch::symbols).sum());
    try {
      return end(
          waiting.size() == 1
              ? match(waiting.getFirst(), scan(steps, waiting.getFirst().text()))
              : matchWithHelp());
    } finally {
      waiting.clear();
    }
  }

  private void begin(long more) {
    caller = Thread.currentThread();
    scanned.set(symbols * passes);
    symbols += more;
  }

  private boolean end(boolean complete) {
    if (complete) {
      progress.report(symbols, symbols);
    }
    return complete;
  }

  /** Idle cores scan the later batches while this thread gives the matches of the first. */
  private boolean matchWithHelp() {
    List<ScanJob> jobs = new ArrayList<>();
    for (QueryBatch batch : waiting) {
      if (forks.size() == jobs.size()) {
        forks.add(steps.fork(_ -> requireNonNull(scans).checkOpen(), Progress.NONE));
      }
      jobs.add(new ScanJob(batch, forks.get(jobs.size())));
    }
    try (ReadAhead<MergedScans> ahead =
        new ReadAhead<>(steps.resources(), steps.monitor(), jobs.iterator(), true)) {
      scans = ahead;
      return waiting.stream().allMatch(batch -> match(batch, requireNonNull(ahead.next())));
    }
  }

  private final class ScanJob implements ReadAhead.Job<MergedScans> {
    private final QueryBatch batch;
    private final StepRunner own;

    ScanJob(QueryBatch batch, StepRunner own) {
      this.batch = batch;
      this.own = own;
    }

    @Override
    public MergedScans next() {
      MergedScans hits = scan(own, batch.text());
      hits.fetchAhead();
      return hits;
    }

    @Override
    public boolean isDone() {
      return true;
    }
  }

  private boolean match(QueryBatch batch, MergedScans hits) {
    int offset = 0;
    for (QueryBatch.Query query : batch.queries()) {
      if (!match(query, hits, offset)) {
        return false;
      }
      offset += strands.size() * (query.symbols().length / alphabet.width());
    }
    return true;
  }

  /** A long query has no joined text, since that would copy it. Its strands are scanned in turn. */
  private boolean matchLong(QueryBatch.Query query) {
    begin(query.symbols().length / alphabet.width());
    return end(match(query, null, 0));
  }

  private boolean match(QueryBatch.Query query, @Nullable MergedScans joined, int offset) {
    int length = query.symbols().length / alphabet.width();
    BiConsumer<Match, Iterator<Match.At>> limited =
        (match, occurrences) -> {
          if (sent == setup.options().limit()) {
            throw new LimitReached();
          }
          sent++;
          query.receiver().add(match, occurrences);
          worked(1);
        };
    query.receiver().begin();
    boolean complete = true;
    try {
      for (boolean reverse : strands) {
        MergedScans hits =
            joined != null
                ? joined
                : scan(steps, new QueryText(query.strand(reverse), new int[] {length}, alphabet));
        new StrandMatcher(setup, hits, offset, length, reverse, limited).run();
        offset += joined != null ? length : 0;
      }
    } catch (LimitReached e) {
      complete = false;
    }
    query.receiver().end();
    return complete;
  }

  private MergedScans scan(StepRunner runner, QueryText text) {
    MatchOptions options = setup.options();
    int minLength = Math.clamp(options.minLength(), 0, Integer.MAX_VALUE);
    return new MergedScans(
        runner,
        new ScanStep.Plan(
            text, options.kind(), minLength, options.filter(), (int) options.occurrences()),
        scanned::addAndGet);
  }

  private void worked(long units) {
    if (!Thread.currentThread().equals(caller)) {
      return;
    }
    unreported += units;
    if (units == 0 || unreported >= UNITS_A_REPORT) {
      unreported = 0;
      progress.report(scanned.get() / passes, symbols);
    }
  }

  @Override
  public long sent() {
    return sent;
  }

  @Override
  public void close() {
    setup.reservation().clear();
    forks.forEach(StepRunner::close);
    steps.close();
  }
}
