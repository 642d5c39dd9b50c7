package dev.suffixd.engine;

import static dev.suffixd.engine.Shorthands.listingOf;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.engine.api.search.Context;
import dev.suffixd.engine.api.search.Listing;
import dev.suffixd.engine.api.search.Piece;
import dev.suffixd.engine.api.search.Range;
import dev.suffixd.engine.step.Cores;
import dev.suffixd.engine.step.QueryMemory;
import dev.suffixd.engine.step.QueryResources;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.testing.Oracle.Hit;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An index named {@code docs}, beside a plain list of what it should hold. */
public final class Fixture implements AutoCloseable {
  public record Doc(String name, String source, String metadata, byte[] text) {}

  public Database database;
  final ForcedPlanner planner = new ForcedPlanner();
  QueryResources resources;
  private final Supplier<Database> asNode;
  public final List<Doc> docs = new ArrayList<>();
  private WantedSettings settings;

  public Fixture(Path folder, Alphabet alphabet, long queryMemory, int threads) {
    CatalogOptions options = CatalogOptions.defaults().withBackground(false).withBuilds(0, threads);
    this.database =
        new Database(
            Catalog.open(folder, options), queryMemory, QueryLimits.DEFAULT, null, this::resources);
    this.asNode =
        () -> new FlakyNodes(Catalog.open(folder, options), queryMemory, this::resources).database;
    this.settings = WantedSettings.of(alphabet);
  }

  public Fixture(Path folder, Alphabet alphabet) {
    this(folder, alphabet, 0, 2);
  }

  public Fixture(Path folder, ShardFormat format, long queryMemory) {
    this(folder, format, queryMemory, 2);
  }

  Fixture(Path folder, ShardFormat format, long queryMemory, int threads) {
    this(folder, format.alphabet(), queryMemory, threads);
    this.settings = WantedSettings.of(format);
  }

  /** Three cores, so that queries use helpers on any machine. */
  private QueryResources resources(long memory) {
    resources = new QueryResources(new QueryMemory(memory), new Cores(3), planner);
    return resources;
  }

  /** Returns a text as the index takes it: for tokens, one for each byte. */
  public byte[] symbols(byte[] text) {
    return settings.alphabet() == Alphabet.TOKENS ? Texts.tokens(text) : text;
  }

  /** Writes documents named a, b, c and so on. */
  public Fixture with(long shardSize, String... texts) {
    return with(shardSize, Stream.of(texts).map(Texts::utf8).toList());
  }

  public Fixture with(long shardSize, List<byte[]> texts) {
    return write(
        shardSize,
        IntStream.range(0, texts.size())
            .mapToObj(i -> new Doc(i < 26 ? "" + (char) ('a' + i) : "d" + i, "", "", texts.get(i)))
            .toList());
  }

  Fixture write(long shardSize, List<Doc> written) {
    WriteOptions options = WriteOptions.to("docs").creating(settings).withShardSize(shardSize);
    try (Write write = database.catalog().write(options)) {
      for (Doc doc : written) {
        write.put(new Put(doc.name(), doc.source(), doc.metadata(), Put.Mode.REPLACE, "", false));
        write.append(symbols(doc.text()).clone());
        if (docs.stream().noneMatch(old -> same(old, doc))) {
          docs.removeIf(old -> old.name().equals(doc.name()));
          docs.add(doc);
        }
      }
      write.commit(Progress.NONE);
    }
    return this;
  }

  public void delete(List<Doc> gone) {
    try (Write write = database.catalog().write(WriteOptions.to("docs"))) {
      gone.forEach(doc -> write.delete(doc.name(), false));
      write.commit(Progress.NONE);
    }
    docs.removeAll(gone);
  }

  private static boolean same(Doc a, Doc b) {
    return a.name().equals(b.name())
        && a.source().equals(b.source())
        && a.metadata().equals(b.metadata())
        && Arrays.equals(a.text(), b.text());
  }

  /**
   * Fills the index in a few writes, which replace documents of those before. Some indexes are then
   * searched as in a cluster, and some with random plans.
   */
  public Fixture random(SplittableRandom random, Texts texts, int longest) {
    for (int round = random.nextInt(1, 5); round > 0; round--) {
      Map<String, Doc> written = new LinkedHashMap<>();
      for (byte[] text : texts.documents(14, longest)) {
        int number = random.nextInt(24);
        String name = "part" + number % 3 + "/" + number + (number % 2 == 0 ? ".c" : ".h");
        written.put(
            name,
            new Doc(
                name, "source" + random.nextInt(2), "{\"group\":" + random.nextInt(3) + "}", text));
      }
      write(
          random.nextBoolean() ? 0 : 1 + random.nextInt(3 * longest),
          List.copyOf(written.values()));
    }
    if (docs.size() % 4 == 0 || Boolean.getBoolean("steps.remote")) {
      database.close();
      database = asNode.get();
    }
    if (docs.size() % 3 == 0) {
      planner.shuffle(new SplittableRandom(docs.size()));
    }
    return this;
  }

  public record Picked(Filter filter, List<Doc> docs) {
    public List<byte[]> texts() {
      return docs.stream().map(Doc::text).toList();
    }
  }

  /** Draws a filter for {@link #random} documents, with those that pass it. */
  public Picked pick(SplittableRandom random) {
    return switch (random.nextInt(7)) {
      case 0 -> picked(List.of("*.c"), List.of(), Map.of(), doc -> doc.name().endsWith(".c"));
      case 1 ->
          picked(List.of(), List.of("part1"), Map.of(), doc -> !doc.name().startsWith("part1/"));
      case 2 ->
          picked(
              List.of(),
              List.of(),
              Map.of("group", Set.of("0", "2"), "_source", Set.of("source1")),
              doc -> !doc.metadata().contains("1") && doc.source().equals("source1"));
      case 3 -> picked(List.of("7.h"), List.of(), Map.of(), doc -> doc.name().endsWith("/7.h"));
      default -> new Picked(Filter.ALL, List.copyOf(docs));
    };
  }

  private Picked picked(
      List<String> include,
      List<String> exclude,
      Map<String, Set<String>> where,
      Predicate<Doc> test) {
    return new Picked(new Filter(include, exclude, where), docs.stream().filter(test).toList());
  }

  public static Query query(String... patterns) {
    return Query.of(Stream.of(patterns).map(Texts::utf8).toList());
  }

  long[] count(Query query) {
    try (Searcher searcher = database.searcher("docs")) {
      return searcher.count(query, Monitor.NONE);
    }
  }

  record Found(
      String document,
      int start,
      int length,
      int pattern,
      boolean reverse,
      int line,
      int column,
      Context context,
      int mismatches) {
    Hit hit(List<Doc> among) {
      return new Hit(
          among.stream().map(Doc::name).toList().indexOf(document), start, pattern, reverse);
    }
  }

  record Located(List<Found> found, long[] totals, List<Page<OccurrenceColumns>> pages) {
    Page<OccurrenceColumns> last() {
      return pages.getLast();
    }
  }

  Located locate(Query query, LocateOptions options) {
    return locate("docs", query, options, Window.ALL);
  }

  /** Reads a stream as a client does, and checks what it promises about documents. */
  Located locate(String index, Query query, LocateOptions options, Window window) {
    try (Searcher searcher = database.searcher(index, window);
        Occurrences stream = searcher.locate(query, options, window, Monitor.NONE)) {
      List<Page<OccurrenceColumns>> pages = pages(stream);
      List<Found> found = new ArrayList<>();
      Map<Long, String> names = new HashMap<>();
      long oldest = 0;
      for (Page<OccurrenceColumns> page : pages) {
        OccurrenceColumns c = page.results();
        c.documents()
            .forEach(document -> assertThat(names.put(document.id(), document.name())).isNull());
        for (int i = 0; i < c.size(); i++) {
          assertTrue(c.documentIds()[i] >= oldest);
          found.add(
              new Found(
                  requireNonNull(names.get(c.documentIds()[i])),
                  c.starts()[i],
                  c.lengths()[i],
                  c.patterns()[i],
                  c.reverse()[i],
                  options.lines() ? c.lines()[i] : 0,
                  options.lines() ? c.columns()[i] : 0,
                  options.context() == null ? null : c.contexts().get(i),
                  c.mismatches().length == 0 ? 0 : c.mismatches()[i]));
        }
        oldest = Math.max(oldest, c.oldestDocument());
        assertEquals(found.size(), page.sent());
      }
      return new Located(found, stream.totals(), pages);
    }
  }

  List<Page<List<Document>>> documents(Filter filter, Window window) {
    return documents(listingOf(filter), window);
  }

  public List<Page<List<Document>>> documents(Listing listing, Window window) {
    try (Searcher searcher = database.searcher("docs", window);
        Pages<List<Document>> stream = searcher.documents(listing, window, Monitor.NONE)) {
      return pages(stream);
    }
  }

  List<String> names(Filter filter) {
    return results(documents(filter, Window.ALL)).stream().map(Document::name).toList();
  }

  List<Piece> pieces(List<Range> ranges) {
    try (Searcher searcher = database.searcher("docs");
        Pages<List<Piece>> stream = searcher.extract(ranges, Monitor.NONE)) {
      return results(pages(stream));
    }
  }

  byte[] extract(Range range) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    pieces(List.of(range)).forEach(piece -> text.writeBytes(piece.symbols()));
    return text.toByteArray();
  }

  public static <T> List<T> results(List<Page<List<T>>> pages) {
    return pages.stream().flatMap(page -> page.results().stream()).toList();
  }

  public static <T> List<Page<T>> pages(Pages<T> stream) {
    List<Page<T>> pages = new ArrayList<>();
    do {
      pages.add(stream.next());
    } while (pages.getLast().end() == null);
    return pages;
  }

  public static void assertFails(Reason reason, String words, Runnable call) {
    DatabaseException failure = assertThrows(DatabaseException.class, call::run);
    assertThat(failure.reason()).isEqualTo(reason);
    assertThat(failure.getMessage()).contains(words);
  }

  @Override
  public void close() {
    database.close();
  }
}
