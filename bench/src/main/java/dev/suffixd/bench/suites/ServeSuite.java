package dev.suffixd.bench.suites;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Comparison;
import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.Latencies;
import dev.suffixd.bench.harness.Questions;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.Timed;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.BusyServer;
import dev.suffixd.bench.subjects.CallTimer;
import dev.suffixd.bench.subjects.EmptyCalls;
import dev.suffixd.bench.subjects.ServedText;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Gatherers;

/** What a server costs: beside the engine in process, beside an empty call, and under load. */
final class ServeSuite implements Suite {
  private static final List<String> CORPORA = List.of("english", "dna", "sources");
  private static final int BATCH = 1_000;
  private static final int LONG_BATCH = 20_000;

  /** Patterns in a Locate on two threads, so that a round has calls enough to share. */
  private static final int SHORT_BATCH = 100;

  /**
   * More than usual: these ratios are near their targets, and a core's speed changes by the round.
   */
  private static final int ROUNDS = Comparison.WARM_ROUNDS + 15;

  private static final int ROUND_PATTERNS = 40_000;
  private static final int ROUND_OCCURRENCES = 100_000;
  private static final int ROUND_CALLS = 2_000;
  private static final int WARM_CALLS = 30_000;
  private static final int QUICK_DIVISOR = 8;
  private static final int TRIES = 4;
  private static final int COMMAND_RUNS = 3;
  private static final int HASH_PASSES = 32;

  private static final String PATTERN = "µs a pattern";
  private static final String OCCURRENCE = "µs an occurrence";
  private static final Measure COUNT =
      Measure.speed("Count of 1,000 patterns : in process", PATTERN).withTarget(0.7);
  private static final Measure LONG_COUNT =
      Measure.speed("Count of up to 20,000 patterns : in process", PATTERN).withTarget(0.7);
  private static final Measure LOCATE =
      Measure.speed("Locate of up to 1,000 patterns : in process", OCCURRENCE).withTarget(0.7);
  private static final Measure SINGLE =
      Measure.speed("a single Count, median : an empty call", "µs").withTarget(0.8);

  /** Our server bypasses gRPC's executor. This row shows how much the row above gains from that. */
  private static final Measure SINGLE_DIRECT =
      Measure.speed("a single Count, median : an empty call with no executor", "µs");

  private static final Measure THREADS_SINGLE =
      Measure.speed("two threads : one, single counts", PATTERN).withTarget(1.7);
  private static final Measure THREADS_COUNT =
      Measure.speed("two threads : one, counts in batches", PATTERN).withTarget(1.7);
  private static final Measure THREADS_LOCATE =
      Measure.speed("two threads : one, locate in batches", OCCURRENCE).withTarget(1.7);

  /** Work that shares nothing, and so shows what the machine's second core is worth. */
  private static final Measure THREADS_HASH =
      Measure.speed("two threads : one, arithmetic alone", PATTERN);

  @Override
  public String name() {
    return "serve";
  }

  @Override
  public String description() {
    return "A server on loopback and the Java SDK. The peer is what a measure names after its"
        + " colon.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    int divisor = setup.quick() ? QUICK_DIVISOR : 1;
    for (String corpus : setup.some(CORPORA)) {
      System.err.printf("serve: %s%n", corpus);
      byte[] text = Files.readAllBytes(setup.flat(corpus));
      Questions questions = new Questions(text);
      try (ServedText served = new ServedText(setup.newFolder(), text);
          EmptyCalls empty = new EmptyCalls(false);
          EmptyCalls direct = new EmptyCalls(true)) {
        if (corpus.equals(CORPORA.getFirst())) {
          served.warmUp(
              questions.patterns(BATCH).getFirst(), List.of(empty, direct), WARM_CALLS / divisor);
        }
        compare(
            corpus,
            served,
            setup.quick() ? questions : new Questions(text, ROUNDS),
            divisor,
            report);
        report.add(
            SINGLE, corpus, single(served, empty, questions.patterns(ROUND_CALLS / divisor)));
        report.add(
            SINGLE_DIRECT,
            corpus,
            single(served, direct, questions.patterns(ROUND_CALLS / divisor)));
        if (corpus.equals(CORPORA.getFirst())) {
          new BusyServer(served, text, setup.quick()).measure(questions, report);
          report.add(Bounded.of("`suffixd count`", "s", command(setup, served)).atMost(1.5));
        }
      }
    }
  }

  private static void compare(
      String corpus, ServedText served, Questions questions, int divisor, Report report)
      throws IOException {
    List<List<byte[]>> counted = questions.patterns(ROUND_PATTERNS / divisor);
    List<List<byte[]>> located =
        questions.patternsWithOccurrences(
            ROUND_OCCURRENCES / divisor, _ -> true, served::occurrences);
    List<List<byte[]>> shared =
        questions.patternsWithOccurrences(
            2 * ROUND_OCCURRENCES / divisor, _ -> true, served::occurrences);
    record Row(
        Measure measure,
        Comparison.Side<byte[]> ours,
        Comparison.Side<byte[]> peer,
        List<List<byte[]>> rounds) {
      static Row ofThreads(
          Measure measure, IntFunction<Comparison.Side<byte[]>> side, List<List<byte[]>> rounds) {
        return new Row(measure, side.apply(2), side.apply(1), rounds);
      }
    }
    for (Row row :
        List.of(
            new Row(
                COUNT,
                patterns -> served.count(patterns, BATCH),
                patterns -> served.countInProcess(patterns, BATCH, 1),
                counted),
            new Row(
                LONG_COUNT,
                patterns -> served.count(patterns, LONG_BATCH),
                patterns -> served.countInProcess(patterns, LONG_BATCH, 1),
                counted),
            new Row(
                LOCATE,
                patterns -> served.locate(patterns, BATCH),
                patterns -> served.locateInProcess(patterns, BATCH, 1),
                located),
            Row.ofThreads(
                THREADS_SINGLE,
                threads -> patterns -> served.countInProcess(patterns, 1, threads),
                counted),
            Row.ofThreads(
                THREADS_COUNT,
                threads -> patterns -> served.countInProcess(patterns, BATCH, threads),
                counted),
            Row.ofThreads(
                THREADS_LOCATE,
                threads -> patterns -> served.locateInProcess(patterns, SHORT_BATCH, threads),
                shared),
            Row.ofThreads(THREADS_HASH, threads -> patterns -> hash(patterns, threads), counted))) {
      Comparison<byte[]> comparison =
          new Comparison<>(row.ours(), row.peer(), describe(corpus, row.measure()), Answers::total);
      report.add(
          row.measure(), corpus, compiled(comparison, row.rounds(), divisor == 1 ? TRIES : 1));
    }
  }

  /**
   * Repeats a comparison while the JIT compiler still takes a tenth of a processor, since both
   * sides need the processors.
   */
  private static Figures compiled(
      Comparison<byte[]> comparison, List<List<byte[]>> rounds, int tries) throws IOException {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    long start = System.nanoTime();
    long before = compiler.getTotalCompilationTime();
    Figures figures = comparison.run(rounds);
    long compiling = TimeUnit.MILLISECONDS.toNanos(compiler.getTotalCompilationTime() - before);
    return tries > 1 && 10 * compiling > System.nanoTime() - start
        ? compiled(comparison, rounds, tries - 1)
        : figures;
  }

  private static Answers hash(List<byte[]> patterns, int threads) {
    return CallTimer.time(
        threads,
        patterns.stream().gather(Gatherers.windowFixed(BATCH)).toList(),
        call -> call.stream().mapToLong(ServeSuite::hash).toArray(),
        (_, hashes) -> Arrays.stream(hashes).mapToObj(hash -> new long[] {hash}));
  }

  private static long hash(byte[] pattern) {
    long hash = 0;
    for (int pass = 0; pass < HASH_PASSES; pass++) {
      for (byte symbol : pattern) {
        hash = 31 * hash + symbol;
      }
    }
    return hash;
  }

  private static Figures single(ServedText served, EmptyCalls empty, List<List<byte[]>> questions) {
    List<Figures> rounds = new ArrayList<>();
    for (List<byte[]> patterns : questions) {
      rounds.add(
          new Figures(
              served.singleCounts(patterns).micros(0.5),
              Latencies.of(patterns.size(), _ -> empty.call()).micros(0.5)));
    }
    return Figures.median(rounds.subList(Comparison.WARM_ROUNDS, rounds.size()));
  }

  /** Returns the launcher's median seconds. Its first run, which may build, is left out. */
  private static double command(Setup setup, ServedText served) throws IOException {
    String launcher = setup.checkout().resolve("suffixd").toString();
    String expected = Long.toString(served.occurrences("the".getBytes(UTF_8)));
    double[] seconds = new double[1 + COMMAND_RUNS];
    for (int i = 0; i < seconds.length; i++) {
      Timed<String> run =
          Timed.program(
              List.of(launcher, "count", ServedText.INDEX, "the", "--server", served.address()), 0);
      if (!run.answer().strip().equals(expected)) {
        throw new Disagreement("the command printed " + run.answer() + ", not " + expected);
      }
      seconds[i] = run.millis() / 1e3;
    }
    Arrays.sort(seconds, 1, seconds.length);
    return seconds[1 + COMMAND_RUNS / 2];
  }

  private static Function<byte[], String> describe(String corpus, Measure measure) {
    return pattern -> corpus + ", " + measure.name() + ", 0x" + HexFormat.of().formatHex(pattern);
  }
}
