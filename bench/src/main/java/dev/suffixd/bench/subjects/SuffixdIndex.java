package dev.suffixd.bench.subjects;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.Span;
import dev.suffixd.bench.harness.TreeOperation;
import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.LocateOptions;
import dev.suffixd.engine.OccurrenceColumns;
import dev.suffixd.engine.Order;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.Pages;
import dev.suffixd.engine.Query;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.Window;
import dev.suffixd.engine.api.search.Piece;
import dev.suffixd.engine.api.search.Range;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.SearchMethod;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.shard.search.PatternSearch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A flat text as the one document of an index. Searches go through the engine's public API. */
public final class SuffixdIndex implements AutoCloseable {
  private static final String NAME = "text";
  private static final int CHUNK_BYTES = 512 << 10;
  private static final LocateOptions BARE = LocateOptions.in(Order.INDEX);

  private final Database database;
  private final Searcher searcher;
  private final Snapshot snapshot;
  private final double buildSeconds;
  private boolean verified;

  /** Builds on one thread. The time runs from reading the text to the durable commit. */
  public SuffixdIndex(Setup setup, ShardFormat format, Path text) throws IOException {
    this(setup, format, text, 1);
  }

  public SuffixdIndex(Setup setup, ShardFormat format, Path text, int threads) throws IOException {
    CatalogOptions options = CatalogOptions.defaults().withBuilds(0, threads);
    database = Database.openOnOneCore(setup.newFolder(), options);
    long start = System.nanoTime();
    write(WantedSettings.of(format), text);
    buildSeconds = (System.nanoTime() - start) / 1e9;
    searcher = database.searcher(NAME);
    snapshot = database.catalog().snapshot(IndexRef.parse(NAME));
  }

  private void write(WantedSettings settings, Path text) throws IOException {
    try (InputStream in = Files.newInputStream(text);
        Write write = database.catalog().write(WriteOptions.to(NAME).creating(settings))) {
      write.put(Put.of(NAME, Put.Mode.ADD));
      for (byte[] chunk = in.readNBytes(CHUNK_BYTES);
          chunk.length > 0;
          chunk = in.readNBytes(CHUNK_BYTES)) {
        write.append(chunk);
      }
      write.commit(Progress.NONE);
    }
  }

  public double buildSeconds() {
    return buildSeconds;
  }

  /** Returns the size of the whole shard file. */
  public long bytes() {
    return searcher.version().bytes();
  }

  /** Returns the size of the tree, without any LCP array. */
  public long treeBytes() {
    return read(shard -> shard.structures().getOrDefault("tree", 0L));
  }

  /**
   * Runs work on the one shard, which is verified first so that its structures are the warm ones.
   */
  public <T> T read(Function<Shard, T> work) {
    return snapshot.read(
        0,
        live -> {
          if (!verified) {
            live.shard().checkSections(Monitor.NONE);
            verified = true;
          }
          return work.apply(live.shard());
        });
  }

  public Answers operation(TreeOperation operation, List<TreeOperation.Question> questions) {
    return read(shard -> operation.answer(shard, questions));
  }

  public long count(byte[] pattern) {
    return searcher.count(Query.of(List.of(pattern)), Monitor.NONE)[0];
  }

  /** Counts, with {@code batch} patterns in a call. */
  public Answers count(List<byte[]> patterns, int batch) {
    return CallTimer.time(
        batches(patterns, batch),
        call -> searcher.count(Query.of(call), Monitor.NONE),
        (_, counts) -> Arrays.stream(counts).mapToObj(count -> new long[] {count}));
  }

  /** Asks the shard for the patterns' rows, in one call. */
  public Answers find(SearchMethod method, List<byte[]> patterns) {
    return read(shard ->
        CallTimer.time(
            List.of(Patterns.of(patterns, shard.format().alphabet())),
            call -> PatternSearch.find(shard, method, call, Monitor.NONE),
            (_, ranges) -> Arrays.stream(ranges).mapToObj(rows -> new long[] {rows})));
  }

  /** Returns the positions in increasing order, with {@code batch} patterns in a call. */
  public Answers locate(List<byte[]> patterns, int batch) {
    return CallTimer.time(
            batches(patterns, batch),
            call -> drain(searcher.locate(Query.of(call), BARE, Window.ALL, Monitor.NONE)),
            (call, pages) -> positions(call.size(), pages))
        .sorted();
  }

  /** Extracts, with one span in a call. */
  public Answers extract(List<Span> spans) {
    return CallTimer.time(
        spans.stream().map(span -> List.of(range(span))).toList(),
        call -> drain(searcher.extract(call, Monitor.NONE)),
        (_, pages) -> Stream.of(symbols(pages)));
  }

  private static List<List<byte[]>> batches(List<byte[]> patterns, int size) {
    return patterns.stream().gather(Gatherers.windowFixed(size)).toList();
  }

  private static Range range(Span span) {
    return new Range(NAME, span.start(), OptionalLong.of((long) span.start() + span.length()));
  }

  public static <T> List<T> drain(Pages<T> pages) {
    try (pages) {
      List<T> results = new ArrayList<>();
      Page<T> page;
      do {
        page = pages.next();
        results.add(page.results());
      } while (page.end() == null);
      return results;
    }
  }

  private static Stream<long[]> positions(int patterns, List<OccurrenceColumns> pages) {
    List<LongStream.Builder> found = Stream.generate(LongStream::builder).limit(patterns).toList();
    for (OccurrenceColumns page : pages) {
      for (int i = 0; i < page.size(); i++) {
        found.get(page.patterns()[i]).add(page.starts()[i]);
      }
    }
    return found.stream().map(positions -> positions.build().toArray());
  }

  private static long[] symbols(List<List<Piece>> pages) {
    return pages.stream()
        .flatMap(List::stream)
        .map(Piece::symbols)
        .flatMapToLong(text -> IntStream.range(0, text.length).mapToLong(i -> text[i] & 255))
        .toArray();
  }

  /** Deletes the index, so that a run needs disk for only one at a time. */
  @Override
  public void close() {
    try (database) {
      searcher.close();
      snapshot.close();
      database.catalog().drop(NAME, Monitor.NONE);
    }
  }
}
