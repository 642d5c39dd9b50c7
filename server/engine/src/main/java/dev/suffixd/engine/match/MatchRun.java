package dev.suffixd.engine.match;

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
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.Refusals;
import dev.suffixd.shard.Alphabet;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One call of Match: its queries, its limit and its progress. */
public final class MatchRun implements Matching {
  private static final int MAX_OCCURRENCES = 1000;

  /** Searches report work in amounts that are too small to pass on one by one. */
  private static final int UNITS_A_REPORT = 1 << 12;

  /** Queries are matched together up to so many bytes. With their strands, that is under a MiB. */
  private static final int BATCH_BYTES = 1 << 17;

  private static final int BYTES_AROUND_QUERY = 16;

  private record Waiting(byte[] symbols, Receiver receiver) {}

  private final Alphabet alphabet;

  /** For each strand to match, whether it is the reverse one. */
  private final List<Boolean> strands;

  private final Progress progress;
  private final StepRunner steps;
  private final QueryBuffer buffer;
  private final StrandMatcher.Setup setup;

  /** How often each symbol is scanned: once for each strand and shard. */
  private final long passes;

  private final List<Waiting> waiting = new ArrayList<>();
  private long waitingBytes;
  private long symbols;
  private long scanned;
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
    long bytes = buffer.length() * alphabet.width() + BYTES_AROUND_QUERY;
    if (waitingBytes + bytes > BATCH_BYTES && !flush()) {
      return false;
    }
    waiting.add(new Waiting(buffer.take(), receiver));
    waitingBytes += bytes;
    return waitingBytes <= BATCH_BYTES || flush();
  }

  @Override
  public boolean flush() {
    if (waiting.isEmpty()) {
      return true;
    }
    scanned = symbols * passes;
    waiting.forEach(query -> symbols += query.symbols().length / alphabet.width());
    try {
      MergedScans joined = waitingBytes > BATCH_BYTES ? null : scan(joinStrands());
      for (int i = 0, offset = 0; i < waiting.size(); i++) {
        Waiting query = waiting.get(i);
        query.receiver().begin();
        boolean more = match(query, joined, offset);
        query.receiver().end();
        if (!more) {
          return false;
        }
        offset += strands.size() * (query.symbols().length / alphabet.width());
      }
      progress.report(symbols, symbols);
      return true;
    } finally {
      buffer.release(textBytes());
      waiting.clear();
      waitingBytes = 0;
    }
  }

  /** A long query has no joined text, since that would copy it. Its strands are scanned in turn. */
  private boolean match(Waiting query, @Nullable MergedScans joined, int offset) {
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
    try {
      for (boolean reverse : strands) {
        MergedScans hits =
            joined != null
                ? joined
                : scan(new QueryText(strand(query, reverse), new int[] {length}, alphabet));
        new StrandMatcher(setup, hits, offset, length, reverse, limited).run();
        offset += joined != null ? length : 0;
      }
      return true;
    } catch (LimitReached e) {
      return false;
    }
  }

  private static byte[] strand(Waiting query, boolean reverse) {
    return reverse ? Alphabet.reverseComplement(query.symbols()) : query.symbols();
  }

  private long textBytes() {
    return waitingBytes - (long) BYTES_AROUND_QUERY * waiting.size();
  }

  private QueryText joinStrands() {
    ByteBuffer joined = ByteBuffer.allocate((int) textBytes() * strands.size());
    IntStream.Builder ends = IntStream.builder();
    for (Waiting query : waiting) {
      for (int i = 0; i < strands.size() && query.symbols().length > 0; i++) {
        ends.add(joined.put(strand(query, strands.get(i))).position() / alphabet.width());
      }
    }
    return new QueryText(joined.array(), ends.build().toArray(), alphabet);
  }

  private MergedScans scan(QueryText text) {
    MatchOptions options = setup.options();
    int minLength = Math.clamp(options.minLength(), 0, Integer.MAX_VALUE);
    return new MergedScans(
        steps,
        new ScanStep.Plan(
            text, options.kind(), minLength, options.filter(), (int) options.occurrences()),
        more -> scanned += more);
  }

  private void worked(long units) {
    unreported += units;
    if (units == 0 || unreported >= UNITS_A_REPORT) {
      unreported = 0;
      progress.report(scanned / passes, symbols);
    }
  }

  @Override
  public long sent() {
    return sent;
  }

  @Override
  public void close() {
    setup.reservation().clear();
    steps.close();
  }
}
