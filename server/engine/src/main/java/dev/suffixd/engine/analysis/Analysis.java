package dev.suffixd.engine.analysis;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.StopReason;
import dev.suffixd.engine.api.analysis.AnalysisSummary;
import dev.suffixd.engine.api.analysis.Findings;
import dev.suffixd.engine.api.analysis.Site;
import dev.suffixd.engine.array.ScopeArray;
import dev.suffixd.engine.array.ScopeArrays;
import dev.suffixd.engine.array.ScopeText;
import dev.suffixd.engine.array.ScratchAllocator;
import dev.suffixd.engine.array.View;
import dev.suffixd.engine.remote.Runners;
import dev.suffixd.engine.scope.Locks;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.DocumentAtStep;
import dev.suffixd.engine.text.VersionPositions;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of an analysis: its turn to compute, its array and memory, its progress and its results.
 */
public final class Analysis<R> implements Monitor {
  /** About how many passes over the rows building the array reports. */
  private static final int BUILD_PASSES = 11;

  private static final int BYTES_AROUND_RESULT = 24;
  private static final int CACHED_NAMES = 1 << 12;

  /** What an analysis runs on. */
  public record Setup(
      Snapshot snapshot,
      Filter filter,
      View view,
      long limit,
      int clip,
      Runners runners,
      ScopeArrays arrays,
      Semaphore turns,
      Progress progress) {}

  private final Setup setup;
  private final Findings<R> findings;
  private final StepRunner steps;
  private final ScopeText text;
  private final long[] cachedOrigins = new long[CACHED_NAMES];
  private final @Nullable String[] cachedNames = new String[CACHED_NAMES];
  private List<R> page = new ArrayList<>();
  private long pageBytes;
  private long resultBytes;
  private @Nullable ScopeArray array;
  private @Nullable Arena arena;
  private boolean hasTurn;
  private long done;
  private long total;

  /**
   * Reported progress stays at this point until a stage ends, if the stage takes longer than
   * estimated.
   */
  private long ceiling;

  private long sent;
  private long leftOut;
  private long ungrouped;

  /** Ends the work at the first result past the limit. */
  private static final class LimitReached extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private Analysis(Setup setup, Findings<R> findings) {
    this.setup = setup;
    this.findings = findings;
    this.steps = setup.runners().open(setup.snapshot(), _ -> worked(0));
    this.text = new ScopeText(setup.snapshot(), setup.filter(), setup.view(), steps);
  }

  /** Runs work, and then delivers its remaining results. */
  public static <R> AnalysisSummary run(
      Setup setup, Findings<R> findings, Consumer<Analysis<R>> work) {
    Analysis<R> analysis = new Analysis<>(setup, findings);
    StopReason end = StopReason.COMPLETE;
    try {
      work.accept(analysis);
    } catch (LimitReached e) {
      end = StopReason.LIMIT;
    } catch (InternalError e) {
      throw new DatabaseException(
          Reason.DISK_FULL,
          "a scratch file could not be written; free some space and try again",
          Map.of(),
          e);
    } finally {
      analysis.release();
    }
    analysis.flush();
    return new AnalysisSummary(analysis.sent, end, analysis.leftOut, analysis.ungrouped);
  }

  public Alphabet alphabet() {
    return setup.snapshot().index().settings().alphabet();
  }

  public View view() {
    return setup.view();
  }

  public StepRunner steps() {
    return steps;
  }

  /** Returns the version's name for error messages. */
  public String version() {
    return setup.snapshot().index().name() + "@" + setup.snapshot().version().number();
  }

  /** Returns the rows that the array has, or will have. */
  public long rows() {
    return text.documents() + text.symbols();
  }

  /** Returns the documents that the array has, or will have. */
  public long documents() {
    return text.documents();
  }

  /** Sorts the scope's documents into groups by a key, or for an empty key each into its own. */
  public Groups groups(String by) {
    Groups groups = Groups.of(by, setup.filter(), setup.view(), steps);
    ungrouped = groups.ungrouped();
    findings.groups(groups.names());
    return groups;
  }

  /**
   * Waits until this analysis may compute, and returns the scope's array. Refuses at once what
   * cannot fit.
   *
   * @param bytes the most that the work will take from {@link #arena}
   * @param passes how many times over it will report each row as {@link #worked}
   */
  public ScopeArray array(long bytes, int passes) {
    setup.arrays().checkPossible(text, bytes);
    begin(rows(), passes);
    array = setup.arrays().open(text, bytes, this);
    built();
    return array;
  }

  /**
   * Like {@link #array}, for work that builds an array of its own and then calls {@link #built}.
   */
  public ScratchAllocator allocator(long bytes, long rows, int passes) {
    setup.arrays().allocator().checkPossible(bytes);
    begin(rows, passes);
    setup.arrays().allocator().check(bytes);
    return setup.arrays().allocator();
  }

  private void begin(long rows, int passes) {
    takeTurn();
    total = rows * (BUILD_PASSES + passes);
    ceiling = rows * BUILD_PASSES;
  }

  /** Moves the progress to the end of the build. */
  public void built() {
    done = ceiling;
    ceiling = total;
  }

  /** Returns zeroed memory that lasts until the work ends. */
  public Arena arena() {
    if (arena == null) {
      arena = setup.arrays().allocator().arena();
    }
    return arena;
  }

  @Override
  public void worked(long units) {
    done = Math.min(ceiling, done + units);
    setup.progress().report(done, total);
  }

  /** Returns where {@code length} symbols from a position of the array are, for the next result. */
  public Site site(long position, int length) {
    ScopeArray scope = Objects.requireNonNull(array);
    long document = scope.array().document(position);
    boolean reverse = scope.view().isReverse(document);
    long start =
        reverse
            ? scope.array().start(document + 1) - 1 - position - length
            : position - scope.array().start(document);
    return new Site(name(document), (int) start, reverse);
  }

  /** Returns the name of one of the array's documents, for the next result. */
  public String name(long document) {
    long origin = Objects.requireNonNull(array).origin(document);
    int slot = (int) (document / view().copies() % CACHED_NAMES);
    String name = cachedNames[slot];
    if (name == null || cachedOrigins[slot] != origin) {
      name =
          steps
              .run(
                  VersionPositions.shard(origin),
                  new DocumentAtStep(VersionPositions.position(origin), false))
              .document()
              .name();
      cachedNames[slot] = name;
      cachedOrigins[slot] = origin;
    }
    resultBytes += BYTES_AROUND_RESULT + 2L * name.length();
    return name;
  }

  /** Returns the clipped symbols from a position of the array, for the next result. */
  public byte[] string(long position, int length) {
    byte[] string =
        Objects.requireNonNull(array).array().text(position, Math.min(length, setup.clip()));
    resultBytes += string.length;
    return string;
  }

  /** Tells whether the next result has as many sites as a page can take. */
  public boolean isResultFull() {
    return resultBytes >= Page.BYTES / 2;
  }

  /**
   * Gives a result, which takes {@code bytes} beside its sites and string. Past the limit, it ends
   * the work.
   */
  public void emit(R result, long bytes) {
    if (sent == setup.limit()) {
      throw new LimitReached();
    }
    sent++;
    emitPart(result, bytes);
  }

  /** Gives a further part of the latest result. */
  public void emitPart(R part, long bytes) {
    page.add(part);
    pageBytes += BYTES_AROUND_RESULT + resultBytes + bytes;
    resultBytes = 0;
    if (pageBytes >= Page.BYTES / 2) {
      flush();
    }
  }

  /** Counts a string that has too many occurrences in a group. */
  public void leaveOut() {
    leftOut++;
  }

  private void flush() {
    if (page.isEmpty()) {
      return;
    }
    boolean yields = hasTurn && !findings.isReady();
    if (yields) {
      leaveTurn();
    }
    findings.awaitReady();
    findings.accept(page);
    page = new ArrayList<>();
    pageBytes = 0;
    worked(0);
    if (yields) {
      takeTurn();
    }
  }

  private void takeTurn() {
    if (!hasTurn) {
      Locks.acquire(setup.turns(), this);
      hasTurn = true;
    }
  }

  private void leaveTurn() {
    if (hasTurn) {
      hasTurn = false;
      setup.turns().release();
    }
  }

  private void release() {
    try (steps;
        var _ = array;
        var _ = arena) {
      leaveTurn();
    }
  }
}
