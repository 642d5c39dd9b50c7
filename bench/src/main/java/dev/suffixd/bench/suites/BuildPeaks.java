package dev.suffixd.bench.suites;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.bench.harness.BuildMemory;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Report;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The peak memory of building each layout with its default tree, the text included. */
final class BuildPeaks {
  private static final double TARGET = 12;
  private static final int TEXT_BYTES = 32 << 20;
  private static final List<Layout> LAYOUTS = List.of(Layout.BALANCED, Layout.SMALL, Layout.FAST);

  /** A word, or any other byte. */
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\W");

  private final FigureTable table;
  private final List<Integer> threads;
  private double highest;

  private BuildPeaks(List<Integer> threads) {
    this.threads = threads;
    List<String> heads = new ArrayList<>(List.of("text, layout"));
    threads.forEach(count -> heads.add(count == 1 ? "one thread" : "two threads"));
    this.table = new FigureTable("A build's peak memory, in bytes a symbol.", heads);
  }

  static void add(Setup setup, List<String> corpora, Report report) throws IOException {
    BuildPeaks peaks = new BuildPeaks(setup.quick() ? List.of(2) : List.of(1, 2));
    for (String corpus : corpora) {
      Path text = setup.start(corpus, TEXT_BYTES);
      for (Layout layout : setup.some(LAYOUTS)) {
        peaks.measure(corpus, Alphabet.BYTES, layout, text);
      }
    }
    if (!setup.quick()) {
      // A token is two or three bytes.
      Path sources = setup.start("sources", 3 * TEXT_BYTES);
      peaks.measure("tokens", Alphabet.TOKENS, Layout.FAST, tokenize(sources, setup.newFolder()));
    }
    report.add(
        Bounded.of("the highest peak of memory", "bytes a symbol", peaks.highest).atMost(TARGET));
    report.add(peaks.table);
  }

  /** The processes run side by side, since time does not matter. */
  private void measure(String name, Alphabet alphabet, Layout layout, Path text)
      throws IOException {
    ShardFormat format = ShardFormat.of(alphabet, layout, null, null);
    double symbols = (double) Files.size(text) / alphabet.width();
    List<Double> peaks =
        threads.parallelStream().map(count -> peak(format, text, count) / symbols).toList();
    table.add(name + ", `" + layout + "`", peaks);
    highest = Math.max(highest, Collections.max(peaks));
  }

  private static double peak(ShardFormat format, Path text, int threads) {
    try {
      return (double) BuildMemory.of(format, text, threads);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives more than 2^16 different tokens, whose codes take the most memory. */
  private static Path tokenize(Path text, Path folder) throws IOException {
    Path file = folder.resolve("tokens");
    Map<String, Integer> ids = new HashMap<>();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (Matcher tokens = TOKEN.matcher(Files.readString(text, ISO_8859_1)); tokens.find(); ) {
        out.writeInt(ids.computeIfAbsent(tokens.group(), _ -> ids.size()));
      }
    }
    return file;
  }
}
