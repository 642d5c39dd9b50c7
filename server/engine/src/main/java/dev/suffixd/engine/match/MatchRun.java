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
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** One call of Match: its queries, its limit and its progress. */
public final class MatchRun implements Matching {
  private static final int MAX_OCCURRENCES = 1000;

  /** Searches report work in amounts that are too small to pass on one by one. */
  private static final int UNITS_A_REPORT = 1 << 12;

  private final Alphabet alphabet;
  private final Strand strand;
  private final Progress progress;
  private final StepRunner steps;
  private final QueryBuffer buffer;
  private final StrandMatcher.Setup setup;

  /** How often each symbol is scanned: once for each strand and shard. */
  private final long passes;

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
    this.strand = Needles.strand(options.strand(), alphabet);
    this.progress = progress;
    this.steps = runners.open(snapshot, this::worked);
    MemoryReservation reservation = new MemoryReservation(runners.resources().memory().sorting());
    this.buffer = new QueryBuffer(snapshot.index().settings(), reservation);
    this.setup = new StrandMatcher.Setup(options, steps, reservation, more -> scanned += more);
    this.passes = Math.max(1L, steps.shards()) * (strand == Strand.BOTH ? 2 : 1);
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
    return finishLazily((match, lazy) -> {
      List<Match.At> occurrences = new ArrayList<>();
      lazy.forEachRemaining(occurrences::add);
      matches.accept(
          new Match(match.start(), match.end(), match.reverse(), match.count(), occurrences));
    });
  }

  @Override
  public boolean finishLazily(BiConsumer<Match, Iterator<Match.At>> matches) {
    BiConsumer<Match, Iterator<Match.At>> limited =
        (match, occurrences) -> {
          if (sent == setup.options().limit()) {
            throw new LimitReached();
          }
          sent++;
          matches.accept(match, occurrences);
          worked(1);
        };
    scanned = symbols * passes;
    symbols += buffer.length();
    try {
      byte[] query = buffer.take();
      if (strand != Strand.REVERSE) {
        new StrandMatcher(setup, new QueryText(query, alphabet), false, limited).run();
      }
      if (strand != Strand.FORWARD) {
        new StrandMatcher(
                setup, new QueryText(Alphabet.reverseComplement(query), alphabet), true, limited)
            .run();
      }
      progress.report(symbols, symbols);
      return true;
    } catch (LimitReached e) {
      return false;
    } finally {
      setup.reservation().clear();
    }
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
