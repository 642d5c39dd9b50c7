package dev.suffixd.bench.suites;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.PeakMemory;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.Report;
import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.Strand;
import dev.suffixd.engine.api.analysis.Mined;
import dev.suffixd.shard.Alphabet;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Mines the strings that distinguish every second stretch of source code from the rest. */
final class MineSuite implements Suite {
  private static final String INDEX = "sources";
  private static final int TEXT_BYTES = 100_000_000;
  private static final int DOCUMENT_BYTES = 4_000;
  private static final int STRETCHES = 10;
  private static final int CHECKED = 40;

  /** Large enough that no array spills to a file, where it would not count as memory. */
  private static final long QUERY_MEMORY = 8L << 30;

  private static final Mined.Emerging EMERGING = new Mined.Emerging("0", 0.02, 4);
  private static final Mined.Options OPTIONS =
      new Mined.Options("group", Map.of(), Map.of(), EMERGING, OptionalDouble.empty(), 1, false);

  private record Run(double buildSeconds, double mineSeconds, double bytesPerSymbol) {}

  @Override
  public String name() {
    return "mine";
  }

  @Override
  public String description() {
    return "Emerging substrings (support 0.02, growth 4) in 100 MB of sources, as documents of 4 KB"
        + " in two groups, on one thread. Mining includes building its array. Memory is the growth"
        + " of the process's anonymous resident memory, less a byte a symbol for the text.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    byte[] text = Files.readAllBytes(setup.start(INDEX, TEXT_BYTES));
    int documents = text.length / DOCUMENT_BYTES;
    // Warm up first. A cold run would make the tenth of the corpus look slow, and so flatter the
    // whole.
    measure(setup, new Corpus(text, documents / 10));
    Run tenth = measure(setup, new Corpus(text, documents / 10));
    Run whole = measure(setup, new Corpus(text, documents));
    report.add(
        Bounded.of("peak memory beyond the text", "bytes a symbol", whole.bytesPerSymbol())
            .atMost(12));
    report.add(Bounded.of("building the default index", "s", whole.buildSeconds()));
    report.add(Bounded.of("mining", "s", whole.mineSeconds()));
    report.add(
        Bounded.of("mining, against building", "×", whole.mineSeconds() / whole.buildSeconds())
            .atMost(3));
    report.add(
        Bounded.of(
                "mining, against a tenth of the text",
                "×",
                whole.mineSeconds() / tenth.mineSeconds())
            .atMost(15));
  }

  private static Run measure(Setup setup, Corpus corpus) throws IOException {
    System.err.printf("mine: %d documents%n", corpus.documents);
    CatalogOptions options = CatalogOptions.defaults().withBackground(false).withBuilds(0, 1);
    try (Database database = Database.open(setup.newFolder(), options, QUERY_MEMORY)) {
      long start = System.nanoTime();
      corpus.write(database);
      double buildSeconds = (double) (System.nanoTime() - start) / 1e9;
      List<Mined> found = new ArrayList<>();
      Run run;
      try (Searcher searcher = database.searcher(INDEX);
          PeakMemory memory = new PeakMemory()) {
        start = System.nanoTime();
        searcher
            .analyzer(Filter.ALL, Strand.FORWARD, Long.MAX_VALUE, DOCUMENT_BYTES, Progress.NONE)
            .mine(OPTIONS, found::addAll);
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        run =
            new Run(
                buildSeconds,
                seconds,
                (double) memory.growth() / corpus.documents / DOCUMENT_BYTES - 1);
      }
      System.err.printf("mine: %d results%n", found.size());
      corpus.check(found);
      return run;
    }
  }

  /** The start of a text as documents, in stretches that go to the two groups in turn. */
  private static final class Corpus {
    private final byte[] text;
    private final int documents;

    Corpus(byte[] text, int documents) {
      this.text = text;
      this.documents = documents;
    }

    private int group(int document) {
      return document * STRETCHES / documents % 2;
    }

    private byte[] document(int document) {
      return Arrays.copyOfRange(text, document * DOCUMENT_BYTES, (document + 1) * DOCUMENT_BYTES);
    }

    void write(Database database) {
      WriteOptions options = WriteOptions.to(INDEX).creating(WantedSettings.of(Alphabet.BYTES));
      try (Write write = database.catalog().write(options)) {
        for (int document = 0; document < documents; document++) {
          write.put(
              new Put(
                  "d" + document,
                  "",
                  "{\"group\":" + group(document) + "}",
                  Put.Mode.ADD,
                  "",
                  false));
          write.append(document(document));
        }
        write.commit(Progress.NONE);
      }
    }

    /** Scans for the longest and the shortest string of results from all over the list. */
    void check(List<Mined> found) {
      if (found.isEmpty()) {
        throw new Disagreement("nothing emerges in " + documents + " documents");
      }
      List<String> texts =
          IntStream.range(0, documents)
              .mapToObj(document -> new String(document(document), ISO_8859_1))
              .toList();
      for (int i = 0; i < found.size(); i += Math.ceilDiv(found.size(), CHECKED)) {
        Mined mined = found.get(i);
        check(texts, mined, mined.length());
        check(texts, mined, mined.minLength());
      }
    }

    private void check(List<String> texts, Mined mined, int length) {
      String string = new String(mined.string(), 0, length, ISO_8859_1);
      long[] sizes = new long[2];
      long[] holding = new long[2];
      for (int document = 0; document < documents; document++) {
        sizes[group(document)]++;
        holding[group(document)] += texts.get(document).contains(string) ? 1 : 0;
      }
      boolean emerges =
          (double) holding[0] / (double) sizes[0] >= EMERGING.support()
              && (double) (holding[0] * sizes[1])
                  >= EMERGING.growth() * (double) (holding[1] * sizes[0]);
      if (!emerges || !Arrays.equals(holding, mined.frequencies())) {
        throw new Disagreement(
            "0x%s was mined with the frequencies %s, and a scan finds %s of %s"
                .formatted(
                    HexFormat.of().formatHex(mined.string(), 0, length),
                    Arrays.toString(mined.frequencies()),
                    Arrays.toString(holding),
                    Arrays.toString(sizes)));
      }
    }
  }
}
