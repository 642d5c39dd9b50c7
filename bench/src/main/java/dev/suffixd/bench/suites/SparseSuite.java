package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Questions;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.bench.subjects.Trial;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The sparse layout's size and times at several block sizes, beside a plain suffix array. */
final class SparseSuite implements Suite {
  private static final List<String> CORPORA = List.of("english", "sources");
  private static final List<Integer> BLOCK_SIZES = List.of(4, 8, 16, 32);
  private static final ShardFormat SPARSE =
      ShardFormat.of(Alphabet.BYTES, Layout.SPARSE, null, null);
  private static final ShardFormat PLAIN =
      ShardFormat.of(Alphabet.BYTES, Layout.FAST, Tree.NONE, null);
  private static final double MOST_SIZE = 2.5;

  /** What release 0.1.0 takes for each corpus at r = 16, as a multiple of the text. */
  private static final List<Double> RELEASED_SIZES = List.of(2.53, 2.83);

  /** Longer than any block, shorter than the large ones, and shorter than most. */
  private static final List<Integer> LENGTHS = List.of(40, 12, 6);

  private static final int PATTERNS = 20_000;
  private static final int LOCATED = 2_000;
  private static final int MOST_OCCURRENCES = 10_000;

  @Override
  public String name() {
    return "sparse";
  }

  @Override
  public String description() {
    return "The `sparse` layout by block size, on one thread. Answers are checked against `fast`.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    for (String corpus : setup.some(CORPORA)) {
      Path text = setup.flat(corpus);
      double symbols = (double) Files.size(text);
      FigureTable table =
          new FigureTable(
              "On %s, for patterns of m symbols, one a call. Times are µs; that of locate is for an occurrence."
                  .formatted(corpus),
              heads());
      List<Task> tasks;
      try (SuffixdIndex plain = new SuffixdIndex(setup, PLAIN, text)) {
        tasks = tasks(Files.readAllBytes(text), plain);
        measure(plain, "fast", symbols, tasks, table);
      }
      for (int blockSize : BLOCK_SIZES) {
        System.err.printf("sparse: %s, blocks of %d%n", corpus, blockSize);
        try (SuffixdIndex index = new SuffixdIndex(setup, SPARSE.withBlockSize(blockSize), text)) {
          List<Double> figures = measure(index, "r = " + blockSize, symbols, tasks, table);
          if (blockSize == 16) {
            // The last length's count comes before its locate.
            double micros = figures.get(figures.size() - 2);
            report.add(
                Bounded.of("count at r = 16 and m = 6, " + corpus, "µs", micros).atMost(1000));
            report.add(
                Bounded.of(
                        "size at r = 16, " + corpus,
                        "× release 0.1.0's",
                        index.bytes() / symbols / RELEASED_SIZES.get(CORPORA.indexOf(corpus)))
                    .atMost(1.2));
          }
          if (blockSize == ShardFormat.MAX_BLOCK_SIZE) {
            String name = "size at r = %d, %s".formatted(blockSize, corpus);
            report.add(Bounded.of(name, "× the text", index.bytes() / symbols).atMost(MOST_SIZE));
          }
        }
      }
      report.add(table);
    }
  }

  private static List<String> heads() {
    List<String> heads = new ArrayList<>(List.of("index", "× the text", "build, s"));
    for (int length : LENGTHS) {
      heads.addAll(List.of("count, m = " + length, "locate, m = " + length));
    }
    return heads;
  }

  /** A trial, and how an index is asked its questions. */
  private record Task(Trial<byte[]> trial, BiFunction<SuffixdIndex, List<byte[]>, Answers> ask) {}

  private static List<Task> tasks(byte[] text, SuffixdIndex plain) {
    Questions questions = new Questions(text);
    List<Task> tasks = new ArrayList<>();
    for (int length : LENGTHS) {
      List<byte[]> patterns =
          questions.spans(PATTERNS, length).getFirst().stream()
              .map(span -> Arrays.copyOfRange(text, span.start(), span.start() + length))
              .toList();
      Answers counts = plain.count(patterns, 1);
      List<byte[]> rarer =
          IntStream.range(0, PATTERNS)
              .filter(i -> counts.numbers().get(i)[0] <= MOST_OCCURRENCES)
              .limit(LOCATED)
              .mapToObj(patterns::get)
              .toList();
      tasks.add(
          new Task(
              new Trial<>(
                  "count of " + length, patterns, counts, answers -> answers.numbers().size()),
              (index, some) -> index.count(some, 1)));
      tasks.add(
          new Task(
              new Trial<>("locate of " + length, rarer, plain.locate(rarer, 1), Answers::total),
              (index, some) -> index.locate(some, 1)));
    }
    return tasks;
  }

  /**
   * Keeps the second of two runs, since the first also compiles the code and checks the sections.
   */
  private static List<Double> measure(
      SuffixdIndex index, String name, double symbols, List<Task> tasks, FigureTable table) {
    List<Double> figures = new ArrayList<>();
    for (int run = 0; run < 2; run++) {
      figures = new ArrayList<>(List.of(index.bytes() / symbols, index.buildSeconds()));
      for (Task task : tasks) {
        figures.add(task.trial().run(name, some -> task.ask().apply(index, some)));
      }
    }
    table.add(name, figures);
    return figures;
  }
}
