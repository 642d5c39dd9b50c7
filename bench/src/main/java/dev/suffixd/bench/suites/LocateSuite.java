package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Rounds;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.HitStream;
import dev.suffixd.bench.subjects.HitStream.Content;
import dev.suffixd.bench.subjects.HitStream.Pass;
import dev.suffixd.bench.subjects.KernelServer;
import dev.suffixd.client.Order;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Streams the occurrences of frequent patterns in the kernel tree, beside release 0.1.0. */
final class LocateSuite implements Suite {
  /** From 150,000 to over 2 million occurrences. */
  private static final List<String> PATTERNS = List.of("sizeof(", "unsigned", "static", "struct");

  private static final List<Order> ORDERS = List.of(Order.INDEX, Order.DOCUMENT);
  private static final double RATIO_TARGET = 3;
  private static final Duration PATTERN_LIMIT = Duration.ofMinutes(1);

  private static final int SYMBOLS_A_HIT = 20;
  private static final double MILLIONS_TARGET = 20;
  private static final Duration LETTER_LIMIT = Duration.ofSeconds(5);

  /** The two sides' streams of one pattern, and the pass of suffixd's that was compared. */
  private record Checked(HitStream ours, HitStream release, Pass pass) {}

  @Override
  public String name() {
    return "locate";
  }

  @Override
  public String description() {
    return "Occurrences with no lines in the kernel tree, from a server on loopback to the Java SDK"
        + " in batches. The peer is the server of release 0.1.0, on its own index. Each figure is"
        + " the median of up to three runs. A letter's stream is cancelled after "
        + LETTER_LIMIT.toSeconds()
        + " s. A quick run takes only the folder `kernel`.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    try (KernelServer ours = KernelServer.ofCheckout(setup);
        KernelServer release = KernelServer.ofRelease(setup)) {
      System.err.println("Comparing the hits with those of 0.1.0");
      List<Checked> checked = new ArrayList<>();
      for (Order order : ORDERS) {
        for (String pattern : PATTERNS) {
          checked.add(
              check(
                  new HitStream(ours, pattern, order, PATTERN_LIMIT),
                  new HitStream(release, pattern, order, PATTERN_LIMIT),
                  report));
        }
      }
      System.err.println("Timing the patterns");
      timePatterns(checked, report);
      streamLetter(ours, release, report);
    }
  }

  /** Also warms up both servers. */
  private static Checked check(HitStream ours, HitStream release, Report report) {
    Content content = ours.inspect();
    Content expected = release.inspect();
    checkOrder(ours, content, report);
    if (content.hash() != expected.hash() || content.pass().hits() != expected.pass().hits()) {
      report.addDisagreement(
          label(ours),
          "the %d hits of suffixd are not the %d of 0.1.0"
              .formatted(content.pass().hits(), expected.pass().hits()));
    }
    return new Checked(ours, release, content.pass());
  }

  private static void timePatterns(List<Checked> checked, Report report) throws IOException {
    FigureTable table =
        new FigureTable(
            "Every pattern:", List.of("pattern", "hits", "suffixd, ms", "0.1.0, ms", "ratio"));
    Map<Order, List<Figures>> byOrder = new EnumMap<>(Order.class);
    for (Checked pattern : checked) {
      Figures millis = Figures.median(Rounds.of(() -> timeOnce(pattern, report)));
      byOrder.computeIfAbsent(pattern.ours().order(), _ -> new ArrayList<>()).add(millis);
      double ratio = Measure.Ratio.SPEED.of(millis);
      table.add(
          label(pattern.ours()),
          List.of((double) pattern.pass().hits(), millis.ours(), millis.peer(), ratio));
    }
    byOrder.forEach((order, all) ->
        report.add(
            Measure.speed("geometric mean of the patterns, " + label(order), "ms")
                .withTarget(RATIO_TARGET),
            "linux",
            Figures.geometricMean(all)));
    report.add(table);
  }

  private static Figures timeOnce(Checked pattern, Report report) {
    Pass pass = pattern.ours().time();
    if (pass.sumOfStarts() != pattern.pass().sumOfStarts()) {
      report.addDisagreement(label(pattern.ours()), "a timed stream differs from the checked one");
    }
    return new Figures(pass.millis(), pattern.release().time().millis());
  }

  private static void streamLetter(KernelServer ours, KernelServer release, Report report)
      throws IOException {
    System.err.println("Streaming a frequent letter");
    long symbols = ours.version().symbols();
    String letter =
        IntStream.rangeClosed('a', 'z')
            .mapToObj(Character::toString)
            .min(
                Comparator.comparingLong(
                    one -> Math.abs(ours.count(one) - symbols / SYMBOLS_A_HIT)))
            .orElseThrow();
    long count = release.count(letter);
    report.add(Bounded.of("`" + letter + "`", "symbols for each hit", (double) symbols / count));
    for (Order order : ORDERS) {
      HitStream stream = new HitStream(ours, letter, order, LETTER_LIMIT);
      checkOrder(stream, stream.inspect(), report);
      List<Pass> passes = new ArrayList<>(Rounds.of(stream::time));
      if (passes.stream().anyMatch(pass -> pass.complete() && pass.hits() != count)) {
        report.addDisagreement(
            label(stream), "a stream did not have the " + count + " hits of 0.1.0");
      }
      passes.sort(Comparator.comparingDouble(LocateSuite::millionsPerSecond));
      Pass median = passes.get((passes.size() - 1) / 2);
      String name =
          "%s, %s%% of the hits"
              .formatted(label(stream), Report.number(100.0 * median.hits() / count));
      report.add(
          Bounded.of(name, "millions a second", millionsPerSecond(median))
              .atLeast(MILLIONS_TARGET));
    }
  }

  private static void checkOrder(HitStream stream, Content content, Report report) {
    if (stream.order() == Order.DOCUMENT && !content.sorted()) {
      report.addDisagreement(label(stream), "the hits are out of order");
    }
  }

  private static double millionsPerSecond(Pass pass) {
    return pass.hits() / pass.millis() / 1e3;
  }

  private static String label(HitStream stream) {
    return "`" + stream.pattern() + "`, " + label(stream.order());
  }

  private static String label(Order order) {
    return order.name().toLowerCase(Locale.ROOT) + " order";
  }
}
