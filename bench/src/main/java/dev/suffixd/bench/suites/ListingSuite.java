package dev.suffixd.bench.suites;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Comparison;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.Document;
import dev.suffixd.engine.Query;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.Window;
import dev.suffixd.engine.api.search.Listing;
import dev.suffixd.engine.api.search.Presence;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;

/**
 * Lists the documents of words that are planted in English text: each in the same documents, some
 * once and some a hundred times.
 */
final class ListingSuite implements Suite {
  private static final String INDEX = "listed";
  private static final int DOCUMENT_BYTES = 16 << 10;
  private static final int TEXT_BYTES = 32 << 20;
  private static final int TIMES = 100;
  private static final int WORDS = 3 * Comparison.ROUNDS;

  /** A word is in every fourth document. */
  private static final int SPREAD = 4;

  @Override
  public String name() {
    return "listing";
  }

  @Override
  public String description() {
    return "listing a pattern's documents, with and without stored range minima";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    List<byte[]> documents = plant(Files.readAllBytes(setup.start("english", TEXT_BYTES)));
    FigureTable table =
        new FigureTable(
            "Microseconds for each listed document.",
            List.of("index", "1 occurrence in each", TIMES + " in each", "ratio", "bits a symbol"));
    for (Layout layout : List.of(Layout.BALANCED, Layout.FAST)) {
      for (boolean stored : List.of(true, false)) {
        try (Database database = Database.open(setup.newFolder(), CatalogOptions.defaults(), 0)) {
          write(
              database,
              ShardFormat.of(Alphabet.BYTES, layout, Tree.NONE, null).withListing(stored),
              documents);
          try (Searcher searcher = database.searcher(INDEX)) {
            Figures times =
                new Comparison<Integer>(
                        words -> list(searcher, "rare", words),
                        words -> list(searcher, "dense", words),
                        word -> "word " + word,
                        answers -> answers.numbers().stream().mapToLong(ids -> ids.length).sum())
                    .run(
                        IntStream.range(0, WORDS)
                            .boxed()
                            .gather(Gatherers.windowFixed(WORDS / Comparison.ROUNDS))
                            .toList());
            double ratio = times.peer() / times.ours();
            double bits =
                8.0
                    * searcher.structures(Monitor.NONE).getFirst().getOrDefault("listing", 0L)
                    / (double) searcher.version().symbols();
            table.add(
                "`" + layout + (stored ? "` with" : "` without"),
                List.of(times.ours(), times.peer(), ratio, bits));
            if (stored) {
              report.add(
                  Bounded.of(TIMES + "× the occurrences on `" + layout + "`", "× the time", ratio)
                      .atMost(3));
            }
          }
        }
      }
    }
    report.add(table);
  }

  private static String word(String kind, int number) {
    return "<" + kind + number + ">";
  }

  /** Cuts a text into documents, and puts their words at random places. */
  private static List<byte[]> plant(byte[] text) {
    Random random = new Random(1);
    List<byte[]> documents = new ArrayList<>();
    for (int start = 0; start + DOCUMENT_BYTES <= text.length; start += DOCUMENT_BYTES) {
      List<String> words = new ArrayList<>();
      for (int number = documents.size() % SPREAD; number < WORDS; number += SPREAD) {
        words.add(word("rare", number));
        words.addAll(Collections.nCopies(TIMES, word("dense", number)));
      }
      Collections.shuffle(words, random);
      ByteArrayOutputStream document = new ByteArrayOutputStream();
      int gap = DOCUMENT_BYTES / words.size();
      for (int i = 0; i < words.size(); i++) {
        document.writeBytes(words.get(i).getBytes(UTF_8));
        document.write(text, start + i * gap, gap);
      }
      documents.add(document.toByteArray());
    }
    return documents;
  }

  private static void write(Database database, ShardFormat format, List<byte[]> documents) {
    WriteOptions options =
        WriteOptions.to(INDEX).creating(WantedSettings.of(format)).withShardSize(4L * TEXT_BYTES);
    try (Write write = database.catalog().write(options)) {
      for (int i = 0; i < documents.size(); i++) {
        write.put(Put.of("d" + i, Put.Mode.ADD));
        write.append(documents.get(i));
      }
      write.commit(Progress.NONE);
    }
  }

  private static Answers list(Searcher searcher, String kind, List<Integer> words) {
    List<long[]> ids = new ArrayList<>();
    long start = System.nanoTime();
    for (int number : words) {
      Listing listing =
          new Listing(
              Query.of(List.of(word(kind, number).getBytes(UTF_8))), List.of(Presence.ALL), false);
      ids.add(
          SuffixdIndex.drain(searcher.documents(listing, Window.ALL, Monitor.NONE)).stream()
              .flatMap(List::stream)
              .mapToLong(Document::id)
              .toArray());
    }
    return new Answers((System.nanoTime() - start) / 1e9, ids);
  }
}
