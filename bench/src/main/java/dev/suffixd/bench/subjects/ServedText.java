package dev.suffixd.bench.subjects;

import dev.suffixd.app.Server;
import dev.suffixd.app.ServerOptions;
import dev.suffixd.app.Settings;
import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Latencies;
import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.OccurrenceBatch;
import dev.suffixd.client.Put;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Symbols;
import dev.suffixd.client.TreeKind;
import dev.suffixd.client.Write;
import dev.suffixd.client.WriteOptions;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.LocateOptions;
import dev.suffixd.engine.Order;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.Window;
import dev.suffixd.shard.Monitor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Gatherers;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A flat text as one document, searched through a server and the SDK, or in process on the same
 * files. Either way each call finds the index by its name.
 */
public final class ServedText implements AutoCloseable {
  public static final String INDEX = "text";

  private final Server server;
  private final SuffixdClient client;
  private final Database database;

  /** Some hits of a call. */
  private record Columns(int[] patterns, int[] starts) {}

  public ServedText(Path data, byte[] text) {
    server = Server.start(Settings.of(data), ServerOptions.on("127.0.0.1:0"));
    client = SuffixdClient.connect(server.address());
    add(client, INDEX, IndexSettings.DEFAULT.withTree(TreeKind.NONE), text);
    database = Database.open(data, CatalogOptions.defaults().withWritable(false), 0);
  }

  /** Makes an index of one document. */
  static void add(SuffixdClient client, String index, IndexSettings settings, byte[] text) {
    try (Write write = client.write(index, WriteOptions.DEFAULT.withCreate(settings))) {
      write.put(Put.named(index), text).commit();
    }
  }

  public String address() {
    return server.address();
  }

  /** Compiles the code that runs once a call, which takes far more calls than the rounds make. */
  public void warmUp(List<byte[]> patterns, List<EmptyCalls> empty, int calls) {
    List<byte[]> rare = patterns.stream().filter(pattern -> occurrences(pattern) < 10).toList();
    for (int made = 0; made < calls; made += rare.size()) {
      for (int batch : List.of(1, 20, rare.size())) {
        count(rare, batch);
        locate(rare, batch);
      }
      rare.forEach(_ -> empty.forEach(EmptyCalls::call));
    }
  }

  public long occurrences(byte[] pattern) {
    return countInProcess(List.of(pattern))[0];
  }

  /** Times a Count of each pattern by itself, and checks it. */
  public Latencies singleCounts(List<byte[]> patterns) {
    List<Query> queries = queries(patterns, 1);
    long[] counts = new long[patterns.size()];
    Latencies latencies =
        Latencies.of(
            counts.length,
            i -> counts[i] = client.count(INDEX, queries.get(i)).counts().getFirst());
    new Answers(0, List.of(counts))
        .checkAgainst(new Answers(0, List.of(countInProcess(patterns))), _ -> "single Counts");
    return latencies;
  }

  public Answers count(List<byte[]> patterns, int batch) {
    return CallTimer.time(
        queries(patterns, batch),
        query -> client.count(INDEX, query).counts(),
        (_, counts) -> counts.stream().map(count -> new long[] {count}));
  }

  public Answers countInProcess(List<byte[]> patterns, int batch, int threads) {
    return CallTimer.time(
        threads,
        calls(patterns, batch),
        this::countInProcess,
        (_, counts) -> Arrays.stream(counts).mapToObj(count -> new long[] {count}));
  }

  private long[] countInProcess(List<byte[]> patterns) {
    return search(searcher -> searcher.count(dev.suffixd.engine.Query.of(patterns), Monitor.NONE));
  }

  public Answers locate(List<byte[]> patterns, int batch) {
    return CallTimer.time(
        queries(patterns, batch),
        query -> {
          try (Stream<OccurrenceBatch> pages = client.locate(INDEX, query).batches()) {
            return pages.map(page -> new Columns(page.patterns(), page.starts())).toList();
          }
        },
        (query, pages) -> starts(query.patterns().size(), pages.stream()));
  }

  public Answers locateInProcess(List<byte[]> patterns, int batch, int threads) {
    LocateOptions bare = LocateOptions.in(Order.INDEX);
    return CallTimer.time(
        threads,
        calls(patterns, batch),
        call ->
            search(searcher ->
                SuffixdIndex.drain(
                    searcher.locate(
                        dev.suffixd.engine.Query.of(call), bare, Window.ALL, Monitor.NONE))),
        (call, pages) ->
            starts(
                call.size(),
                pages.stream().map(page -> new Columns(page.patterns(), page.starts()))));
  }

  private <T> T search(Function<Searcher, T> work) {
    try (Searcher searcher = database.searcher(INDEX)) {
      return work.apply(searcher);
    }
  }

  private static Stream<long[]> starts(int patterns, Stream<Columns> pages) {
    LongStream.Builder[] starts = new LongStream.Builder[patterns];
    Arrays.setAll(starts, _ -> LongStream.builder());
    pages.forEach(page -> {
      for (int hit = 0; hit < page.starts().length; hit++) {
        starts[page.patterns()[hit]].add(page.starts()[hit]);
      }
    });
    return Arrays.stream(starts).map(ofPattern -> ofPattern.build().toArray());
  }

  private static List<List<byte[]>> calls(List<byte[]> patterns, int batch) {
    return patterns.stream().gather(Gatherers.windowFixed(batch)).toList();
  }

  private static List<Query> queries(List<byte[]> patterns, int batch) {
    return calls(patterns, batch).stream()
        .map(call -> Query.of(call.stream().map(Symbols::of).toList()))
        .toList();
  }

  /** Deletes the index, so that a run needs disk for only one at a time. */
  @Override
  public void close() {
    try (server;
        client) {
      database.close();
      client.deleteIndex(INDEX);
    }
  }
}
