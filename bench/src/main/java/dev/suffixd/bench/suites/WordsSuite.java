package dev.suffixd.bench.suites;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.BuildMemory;
import dev.suffixd.bench.harness.Comparison;
import dev.suffixd.bench.harness.Questions;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.bench.subjects.Trial;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.shard.Tree;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** The word suffix array beside the full one. */
final class WordsSuite implements Suite {
  private static final List<String> CORPORA = List.of("english", "sources");
  private static final ShardFormat WORDS =
      ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.NONE, null);
  private static final ShardFormat FAST =
      ShardFormat.of(Alphabet.BYTES, Layout.FAST, Tree.NONE, null);
  private static final int WARM_BYTES = 4 << 20;
  private static final int BATCH = 1_000;
  private static final int ROUND_PATTERNS = 20_000;

  private static final Measure BUILD = Measure.speed("build", "s").withTarget(1);
  private static final Measure SIZE = Measure.size("size", "× the text");
  private static final Measure COUNT =
      Measure.speed("count, one at a time", "µs a pattern").withTarget(1);
  private static final Measure COUNT_BATCH =
      Measure.speed("count, in batches", "µs a pattern").withTarget(1);

  @Override
  public String name() {
    return "words";
  }

  @Override
  public String description() {
    return "The `words` layout with `fast` as its peer, both with no tree, on one thread. Patterns"
        + " start where words do. Memory is the growth of the anonymous resident memory of a"
        + " process that builds one shard, less a byte a symbol for the text.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    // Otherwise the first build would also compile the code that both layouts share.
    for (ShardFormat format : List.of(WORDS, FAST)) {
      new SuffixdIndex(setup, format, setup.start(CORPORA.getFirst(), WARM_BYTES)).close();
    }
    FigureTable trees =
        new FigureTable(
            "`words` with other settings. Counts have one pattern a call.",
            List.of("corpus, text, tree, LCP", "× the text", "build, s", "count, µs"));
    for (String corpus : setup.some(CORPORA)) {
      System.err.printf("words: %s%n", corpus);
      Path text = setup.flat(corpus);
      compare(setup, corpus, text, report);
      ShardFormat compressed = WORDS.withText(TextStorage.COMPRESSED);
      ShardFormat tree = ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.RMQ, Lcp.DIRECT);
      ShardFormat compact = ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.RMQ, Lcp.COMPACT);
      Trial<byte[]> counts = counts(setup, text);
      for (ShardFormat format :
          List.of(tree, compact, compressed, tree.withText(TextStorage.COMPRESSED))) {
        try (SuffixdIndex index = new SuffixdIndex(setup, format, text)) {
          double size = (double) index.bytes() / (double) Files.size(text);
          String name =
              "%s, `%s`, `%s`, `%s`".formatted(corpus, format.text(), format.tree(), format.lcp());
          var _ = counts.run(name, some -> index.count(some, 1));
          trees.add(
              name,
              List.of(size, index.buildSeconds(), counts.run(name, some -> index.count(some, 1))));
          if (format.equals(compressed) && corpus.equals("english")) {
            report.add(
                Bounded.of("size with a compressed text, english", "× the text", size).atMost(1));
          }
        }
      }
    }
    report.add(trees);
  }

  private static Trial<byte[]> counts(Setup setup, Path file) throws IOException {
    byte[] text = Files.readAllBytes(file);
    List<byte[]> patterns =
        new Questions(text)
            .patterns(setup.fewer(ROUND_PATTERNS), at -> startsWord(text, at))
            .getFirst();
    try (SuffixdIndex plain = new SuffixdIndex(setup, WORDS, file)) {
      return new Trial<>(
          "count", patterns, plain.count(patterns, 1), answers -> answers.numbers().size());
    }
  }

  private static void compare(Setup setup, String corpus, Path file, Report report)
      throws IOException {
    byte[] text = Files.readAllBytes(file);
    long words = IntStream.range(0, text.length).filter(at -> startsWord(text, at)).count();
    double beyond = (double) (BuildMemory.of(WORDS, file, 1) - text.length);
    report.add(Bounded.of("words in " + corpus, "millions", words / 1e6));
    report.add(
        Bounded.of(
                "peak memory beyond the text, " + corpus, "bytes a word", beyond / (double) words)
            .atMost(16));
    try (SuffixdIndex ours = new SuffixdIndex(setup, WORDS, file);
        SuffixdIndex peer = new SuffixdIndex(setup, FAST, file)) {
      report.add(BUILD, corpus, new Figures(ours.buildSeconds(), peer.buildSeconds()));
      report.add(SIZE, corpus, new Figures(ours.bytes(), peer.bytes()).per(text.length));
      Questions questions = new Questions(text);
      for (int batch : new int[] {1, BATCH}) {
        List<List<byte[]>> rounds =
            questions.patterns(setup.fewer(ROUND_PATTERNS), at -> startsWord(text, at));
        Iterator<List<long[]>> expected =
            rounds.stream().map(round -> wordCounts(peer, text, round)).toList().iterator();
        Comparison<byte[]> comparison =
            new Comparison<>(
                patterns -> ours.count(patterns, batch),
                patterns -> new Answers(peer.count(patterns, batch).seconds(), expected.next()),
                pattern -> corpus + ", the pattern 0x" + HexFormat.of().formatHex(pattern),
                Answers::total);
        report.add(batch == 1 ? COUNT : COUNT_BATCH, corpus, comparison.run(rounds));
      }
    }
  }

  private static boolean startsWord(byte[] text, int position) {
    long before = position == 0 ? SuffixArray.END : text[position - 1] & 255;
    return WORDS.delimiters().startsWord(before, text[position] & 255);
  }

  /** Works out the right answers on the full index: what follows a delimiter or starts the text. */
  private static List<long[]> wordCounts(SuffixdIndex full, byte[] text, List<byte[]> patterns) {
    List<long[]> counts = new ArrayList<>();
    byte[] delimiters = WORDS.delimiters().characters().getBytes(US_ASCII);
    for (byte[] pattern : patterns) {
      List<byte[]> longer = new ArrayList<>();
      for (byte delimiter : delimiters) {
        longer.add(ByteBuffer.allocate(1 + pattern.length).put(delimiter).put(pattern).array());
      }
      Patterns all = Patterns.of(longer, Alphabet.BYTES);
      long[] ranges = full.read(shard -> shard.suffixArray().find(all, Monitor.NONE));
      long first = Arrays.equals(text, 0, pattern.length, pattern, 0, pattern.length) ? 1 : 0;
      counts.add(new long[] {first + Arrays.stream(ranges).map(RowRange::size).sum()});
    }
    return counts;
  }
}
