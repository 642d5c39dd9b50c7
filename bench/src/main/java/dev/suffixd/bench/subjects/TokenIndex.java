package dev.suffixd.bench.subjects;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.Query;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.api.search.NextSymbol;
import dev.suffixd.engine.api.search.NextSymbolsOptions;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Documents of tokens in a {@code fast} index, asked through the engine's public API. */
public final class TokenIndex implements AutoCloseable {
  private static final String NAME = "tokens";
  private static final ShardFormat FORMAT =
      ShardFormat.of(Alphabet.TOKENS, Layout.FAST, null, null);

  private final Database database;
  private final Searcher searcher;
  private final double buildSeconds;

  /** Builds on one thread, up to the durable commit. A document's name is its number. */
  public TokenIndex(Setup setup, List<int[]> documents) throws IOException {
    database = Database.open(setup.newFolder(), CatalogOptions.defaults().withBuilds(0, 1), 0);
    long start = System.nanoTime();
    try (Write write =
        database.catalog().write(WriteOptions.to(NAME).creating(WantedSettings.of(FORMAT)))) {
      for (int i = 0; i < documents.size(); i++) {
        write.put(Put.of(Integer.toString(i), Put.Mode.ADD));
        write.append(symbols(documents.get(i)));
      }
      write.commit(Progress.NONE);
    }
    buildSeconds = (System.nanoTime() - start) / 1e9;
    searcher = database.searcher(NAME);
  }

  private static byte[] symbols(int[] ids) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * ids.length);
    bytes.asIntBuffer().put(ids);
    return bytes.array();
  }

  public double buildSeconds() {
    return buildSeconds;
  }

  /** Returns the size of the whole shard files. */
  public long bytes() {
    return searcher.version().bytes();
  }

  /** Counts, with one pattern in a call. */
  public Answers count(List<int[]> patterns) {
    return CallTimer.time(
        patterns.stream().map(TokenIndex::symbols).toList(),
        pattern -> searcher.count(Query.of(List.of(pattern)), Monitor.NONE),
        (_, counts) -> Stream.<long[]>of(counts));
  }

  /** Returns for each prefix the pairs of a following id and its count, in order of id. */
  public Answers next(List<int[]> prefixes) {
    return CallTimer.time(
        prefixes.stream().map(TokenIndex::symbols).toList(),
        prefix -> searcher.nextSymbols(prefix, NextSymbolsOptions.ALL, Monitor.NONE),
        (_, next) -> Stream.<long[]>of(pairs(next.symbols())));
  }

  /** Returns how many different ids follow a prefix. */
  public long followers(int[] prefix) {
    return searcher.nextSymbols(symbols(prefix), NextSymbolsOptions.ALL, Monitor.NONE).distinct();
  }

  private static long[] pairs(List<NextSymbol> entries) {
    return entries.stream()
        .sorted(Comparator.comparingLong(NextSymbol::symbol))
        .flatMapToLong(entry -> LongStream.of(entry.symbol(), entry.count()))
        .toArray();
  }

  @Override
  public void close() {
    try (database) {
      searcher.close();
    }
  }
}
