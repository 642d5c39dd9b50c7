package dev.suffixd.engine.search;

import dev.suffixd.engine.OccurrenceColumns;
import dev.suffixd.engine.Occurrences;
import dev.suffixd.engine.Order;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.api.search.Sample;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.cursor.StreamPosition;
import dev.suffixd.engine.sample.Shares;
import dev.suffixd.engine.step.ReversedSteps;
import dev.suffixd.engine.step.StepRunner;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Joins the shards' occurrences. Shards are in document order, so every order concatenates. */
public final class OccurrenceStream implements Occurrences {
  private static final int FIRST_DELAY = 4;

  private final Locate locate;
  private final StreamPosition stream;
  private final StepRunner steps;
  private final @Nullable Totals totals;

  /** With a sample, the share of each shard. */
  private final List<@Nullable Sample> shares;

  private final long total;
  private final SentDocuments sent;
  private final Consumer<OccurrenceStream> onClose;
  private @Nullable LocatePages pages;

  /** The pages that the client must take without a pause before the stream reads ahead again. */
  private long delay;

  private long pagesSincePause;

  /** Counts the occurrences in every shard, if that is cheap or asked for. */
  public OccurrenceStream(
      Locate locate, StreamPosition stream, StepRunner steps, Consumer<OccurrenceStream> onClose) {
    this.onClose = onClose;
    this.locate = locate;
    this.stream = stream;
    this.steps = locate.options().order() == Order.NEWEST ? new ReversedSteps(steps) : steps;
    this.sent = new SentDocuments(locate.options().order());
    Sample sample = locate.options().sample();
    boolean counted =
        locate.needles().options().isExact() || locate.options().totals() || sample != null;
    this.totals =
        counted ? Totals.of(new CountStep(locate.needles(), locate.filter()), steps) : null;
    this.shares =
        sample == null || totals == null ? List.of() : Shares.of(sample, totals.byShard());
    this.total =
        Math.min(
            totals == null ? Long.MAX_VALUE : totals.sum(),
            sample == null ? Long.MAX_VALUE : sample.size());
  }

  @Override
  public long[] totals() {
    return totals == null ? new long[0] : totals.byPattern().clone();
  }

  @Override
  public Page<OccurrenceColumns> next() {
    if (delay > 0 && ++pagesSincePause == delay && gainsFromHelp()) {
      dropPages();
    }
    OccurrenceColumns columns = OccurrenceColumns.NONE;
    while (columns.size() == 0 && stream.wanted() > 0 && mayHaveMore()) {
      if (hasHits(stream.place().shard())) {
        columns = step();
      } else {
        stream.advance(0, Place.END);
      }
    }
    if (totals == null && columns.size() == 0) {
      lookAhead();
    } else if (totals == null && stream.wanted() == 0 && mayHaveMore()) {
      return stream.unfinished(columns);
    }
    return stream.page(columns, mayHaveMore());
  }

  private boolean mayHaveMore() {
    return stream.place().passed() < total && stream.place().shard() < steps.shards();
  }

  private boolean hasHits(int shard) {
    return shares.isEmpty()
        ? totals == null || totals.byShard()[stored(shard)] > 0
        : shares.get(stored(shard)) != null;
  }

  /** Returns the number in document order of the stream's n-th shard. */
  private int stored(int shard) {
    return locate.options().order() == Order.NEWEST ? steps.shards() - 1 - shard : shard;
  }

  private Locate locateIn(int shard) {
    return shares.isEmpty() || totals == null
        ? locate
        : locate.sampling(shares.get(stored(shard)), totals.byShard()[stored(shard)]);
  }

  /** For patterns with options, even a few hits can take a scan. */
  private boolean gainsFromHelp() {
    long hits = Math.min(stream.wanted(), total - stream.place().passed());
    return locate.needles().options().isExact()
        ? steps.resources().planner().readsAhead(hits, locate.needles().size())
        : locate.needles().suitThreads();
  }

  private OccurrenceColumns step() {
    LocatePages open = pages != null ? pages : open(pagesSincePause >= delay && gainsFromHelp());
    LocateStep.Result result = open.next(stream.wanted());
    if (result.columns().size() > stream.wanted()) {
      dropPages();
      result = open(false).next(stream.wanted());
    }
    OccurrenceColumns columns = sent.send(result, stream.place().shard());
    stream.advance(columns.size(), result.next());
    return columns;
  }

  private LocatePages open(boolean helped) {
    pages = new LocatePages(this::locateIn, steps, stream.place(), this::hasHits, sent, helped);
    return pages;
  }

  /**
   * With no totals, only finding one more occurrence tells whether the limit has stopped the
   * stream.
   */
  private void lookAhead() {
    while (mayHaveMore()) {
      LocateStep.Result result = (pages != null ? pages : open(gainsFromHelp())).next(1);
      if (result.columns().size() > 0) {
        dropPages();
        return;
      }
      stream.advance(0, result.next());
    }
  }

  /**
   * Drops the pages that were computed ahead. Their searches must then be repeated, so each pause
   * doubles the time until the stream reads ahead again.
   */
  @Override
  public void pause() {
    pagesSincePause = 0;
    if (pages != null && pages.isHelped()) {
      dropPages();
      delay = Math.max(FIRST_DELAY, 2 * delay);
    }
  }

  private void dropPages() {
    if (pages != null) {
      pages.close();
      pages = null;
    }
  }

  @Override
  public void close() {
    dropPages();
    steps.close();
    onClose.accept(this);
  }
}
