package dev.suffixd.engine;

import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.analysis.Analysis;
import dev.suffixd.engine.api.match.MatchOptions;
import dev.suffixd.engine.api.match.Matching;
import dev.suffixd.engine.api.search.Group;
import dev.suffixd.engine.api.search.Keys;
import dev.suffixd.engine.api.search.Listing;
import dev.suffixd.engine.api.search.NextSymbols;
import dev.suffixd.engine.api.search.NextSymbolsOptions;
import dev.suffixd.engine.api.search.Piece;
import dev.suffixd.engine.api.search.Range;
import dev.suffixd.engine.api.tree.Arrival;
import dev.suffixd.engine.api.tree.NodeColumns;
import dev.suffixd.engine.api.tree.Position;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.TreePath;
import dev.suffixd.engine.api.tree.WalkOptions;
import dev.suffixd.engine.array.ScopeArrays;
import dev.suffixd.engine.array.View;
import dev.suffixd.engine.cursor.Cursors;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.cursor.RequestHash;
import dev.suffixd.engine.cursor.StreamPosition;
import dev.suffixd.engine.documents.CheckedListing;
import dev.suffixd.engine.documents.DocumentStream;
import dev.suffixd.engine.documents.PieceStream;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.groups.GroupTotals;
import dev.suffixd.engine.groups.KeysStep;
import dev.suffixd.engine.match.MatchRun;
import dev.suffixd.engine.next.Ranking;
import dev.suffixd.engine.remote.Runners;
import dev.suffixd.engine.search.CountStep;
import dev.suffixd.engine.search.Locate;
import dev.suffixd.engine.search.OccurrenceStream;
import dev.suffixd.engine.search.Totals;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.Refusals;
import dev.suffixd.engine.tree.CommonExtensions;
import dev.suffixd.engine.tree.Navigator;
import dev.suffixd.engine.tree.Walk;
import dev.suffixd.shard.Ability;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Queries on one version, which stays readable until this is closed. Safe to share between threads.
 * Each call takes a monitor, which can stop it by throwing.
 */
public final class Searcher implements AutoCloseable {
  private final Snapshot snapshot;
  private final Runners runners;
  private final ScopeArrays arrays;
  private final Semaphore analyzing;
  private final QueryLimits limits;

  /** The open streams whose helpers may be reading the version. */
  private final Set<OccurrenceStream> streams = ConcurrentHashMap.newKeySet();

  Searcher(
      Snapshot snapshot,
      Runners runners,
      ScopeArrays arrays,
      Semaphore analyzing,
      QueryLimits limits) {
    this.limits = limits;
    this.analyzing = analyzing;
    this.arrays = arrays;
    this.snapshot = snapshot;
    this.runners = runners;
  }

  /** Returns the index. */
  public Index index() {
    return snapshot.index();
  }

  /** Returns the version that is read. */
  public Version version() {
    return snapshot.version();
  }

  /** Returns the bytes of each structure, for each of the version's shards. */
  public List<Map<String, Long>> structures(Monitor monitor) {
    List<Map<String, Long>> all = new ArrayList<>();
    try (StepRunner steps = steps(monitor)) {
      steps.runAll(new StructuresStep(), (bytes, _) -> all.add(bytes));
    }
    return all;
  }

  private record StructuresStep() implements Step<Map<String, Long>> {
    @Override
    public Map<String, Long> run(StepContext context) {
      return context.live().shard().structures();
    }
  }

  /** Returns the occurrences of each pattern. */
  public long[] count(Query query, Monitor monitor) {
    limits.check(query, alphabet());
    try (StepRunner steps = steps(monitor)) {
      Needles needles = Needles.of(query, snapshot, steps, monitor);
      return Totals.of(new CountStep(needles, query.filter()), steps).byPattern();
    }
  }

  /** Starts a stream of occurrences. */
  public Occurrences locate(Query query, LocateOptions options, Window window, Monitor monitor) {
    return locate(query, options, window, monitor, Progress.NONE);
  }

  /**
   * Starts a stream of occurrences, and reports the progress of a long search for patterns with
   * options.
   */
  public Occurrences locate(
      Query query, LocateOptions options, Window window, Monitor monitor, Progress progress) {
    limits.check(query, alphabet());
    return stream(
        monitor,
        progress,
        steps -> {
          Needles needles = Needles.of(query, snapshot, steps, monitor);
          Cursors cursors =
              new Cursors(
                  snapshot,
                  () -> needles.addTo(new RequestHash("locate")).add(query.filter()).add(options));
          Place start = cursors.open(window.cursor());
          OccurrenceStream stream =
              new OccurrenceStream(
                  new Locate(needles, query.filter(), options, 0),
                  new StreamPosition(cursors, start, window.limit()),
                  steps,
                  streams::remove);
          streams.add(stream);
          return stream;
        });
  }

  /** Starts a stream of documents. */
  public Pages<List<Document>> documents(Listing listing, Window window, Monitor monitor) {
    return documents(listing, window, monitor, Progress.NONE);
  }

  /**
   * Starts a stream of documents, and reports the progress of a long search for patterns with
   * options.
   */
  public Pages<List<Document>> documents(
      Listing listing, Window window, Monitor monitor, Progress progress) {
    limits.check(listing.query(), alphabet());
    return stream(
        monitor,
        progress,
        steps -> {
          CheckedListing wanted = CheckedListing.of(listing, snapshot, steps, monitor);
          Cursors cursors = new Cursors(snapshot, wanted::hash);
          Place start = cursors.open(window.cursor());
          return new DocumentStream(
              wanted, new StreamPosition(cursors, start, window.limit()), steps);
        });
  }

  /**
   * Groups a listing's documents by their values at a key, and judges its patterns on each group. A
   * document is in a group for each of its values.
   */
  public void groups(Listing listing, String by, Monitor monitor, Consumer<Group> results) {
    limits.check(listing.query(), alphabet());
    try (StepRunner steps = steps(monitor)) {
      GroupTotals.of(CheckedListing.of(listing, snapshot, steps, monitor), by, steps, results);
    }
  }

  /** Returns the keys of the documents' metadata. */
  public Keys keys(Monitor monitor) {
    try (StepRunner steps = steps(monitor)) {
      return KeysStep.ofAll(steps);
    }
  }

  /**
   * Counts the symbols that follow a prefix on the forward strand. Every symbol follows the empty
   * prefix.
   */
  public NextSymbols nextSymbols(byte[] prefix, NextSymbolsOptions options, Monitor monitor) {
    limits.checkLength(prefix, "the prefix", alphabet());
    try (StepRunner steps = steps(monitor)) {
      return Ranking.of(prefix, options, index().settings(), steps);
    }
  }

  /** Checks all the ranges, and starts a stream of their text. Its pages have no cursor. */
  public Pages<List<Piece>> extract(List<Range> ranges, Monitor monitor) {
    limits.checkItems(ranges, "range");
    return new PieceStream(
        ranges, index().name() + "@" + version().number(), alphabet(), steps(monitor));
  }

  /**
   * Follows paths in the suffix tree of the documents that pass a filter.
   *
   * @param clip the most symbols of each node's string
   * @return the arrivals of the first paths, at least one, and as many as fit in a page
   */
  public List<Arrival> navigate(List<TreePath> paths, Filter filter, long clip, Monitor monitor) {
    limits.check(paths, alphabet());
    try (StepRunner steps = steps(monitor)) {
      return new Navigator(snapshot, filter, steps).follow(paths, clip);
    }
  }

  /** Starts a stream of the subtree below a node. It is empty if there is no such node. */
  public Pages<NodeColumns> walk(
      Start start, Filter filter, WalkOptions options, Window window, Monitor monitor) {
    limits.check(start, alphabet());
    return stream(
        monitor,
        Progress.NONE,
        steps ->
            new Walk(
                snapshot,
                new Walk.Request(start, filter, options, window, Walk.BUILD_NANOS),
                steps,
                arrays,
                monitor));
  }

  /**
   * Returns, for each i, the length of the common prefix of the suffixes at the i-th positions of
   * {@code firsts} and {@code seconds}.
   */
  public int[] commonExtensions(List<Position> firsts, List<Position> seconds, Monitor monitor) {
    limits.checkItems(firsts, "pair");
    try (StepRunner steps = steps(monitor)) {
      return new CommonExtensions(snapshot, steps).of(firsts, seconds);
    }
  }

  /**
   * Returns the analyses of the documents that pass a filter.
   *
   * @param limit the most results of each
   * @param clip the most symbols of each result's string
   */
  public Analyzer analyzer(Filter filter, Strand strand, long limit, long clip, Progress progress) {
    return new Analyzer(
        new Analysis.Setup(
            snapshot,
            filter,
            View.of(alphabet(), strand),
            limit,
            Refusals.clip(clip),
            runners,
            arrays,
            analyzing,
            progress));
  }

  /**
   * Checks the options, and returns the object that takes queries. Progress counts their symbols.
   */
  public Matching match(MatchOptions options, Progress progress) {
    Refusals.checkAble(index(), Ability.LINKS, "Match");
    return new MatchRun(snapshot, runners, options, progress);
  }

  private Alphabet alphabet() {
    return index().settings().alphabet();
  }

  /** Starts a stream, which then owns its runner. If the start fails, the runner is closed here. */
  private <T> T stream(Monitor monitor, Progress progress, Function<StepRunner, T> start) {
    StepRunner steps = runners.open(snapshot, monitor, progress);
    try {
      return start.apply(steps);
    } catch (RuntimeException | Error e) {
      steps.close();
      throw e;
    }
  }

  private StepRunner steps(Monitor monitor) {
    return runners.open(snapshot, monitor);
  }

  /** Releases the version. Its streams must not be read afterwards. */
  @Override
  public void close() {
    streams.forEach(OccurrenceStream::close);
    snapshot.close();
  }
}
