package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.HitLists;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.peers.GrepQuery;
import dev.suffixd.bench.peers.Ripgrep;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.ServedIndex;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Order;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Searches the kernel tree as its developers do, beside ripgrep. */
final class GrepSuite implements Suite {
  private static final LocateOptions LINES =
      LocateOptions.DEFAULT.withOrder(Order.DOCUMENT).withLines().withContextLines(0);
  private static final int FEW_HITS = 1_000;
  private static final double TARGET = 20;
  private static final double WARM_MILLIS = 300;
  private static final int ROUNDS = 3;

  @Override
  public String name() {
    return "grep";
  }

  @Override
  public String description() {
    return "Everyday queries on the kernel tree, with lines, through a server on loopback, against"
        + " warm ripgrep on all cores. Every match must be ripgrep's. Each figure is the median of"
        + " three runs. A quick run takes only the folder `kernel`.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    Path linux = setup.corpora().resolve("linux").toAbsolutePath().normalize();
    Path root = setup.quick() ? linux.resolve("kernel") : linux;
    Ripgrep ripgrep = new Ripgrep(linux, root, setup.newFolder().resolve("pattern"));
    try (ServedIndex index = new ServedIndex(setup.newFolder())) {
      index.add(root);
      check(index, ripgrep);
      warmUp(index);
      measure(index, ripgrep, report);
    }
  }

  private static void check(ServedIndex index, Ripgrep ripgrep) throws IOException {
    System.err.println("Comparing the matches with ripgrep's");
    if (index.documents() != ripgrep.files()) {
      throw new Disagreement("the index does not have as many files as ripgrep searches");
    }
    List<String> differences = new ArrayList<>();
    for (GrepQuery query : GrepQuery.EVERYDAY) {
      List<String> ours =
          index.locate(query.query(), LINES).answer().stream()
              .map(hit ->
                  Ripgrep.hit(
                      hit.document().name(), hit.line(), hit.start(), hit.end() - hit.start()))
              .toList();
      HitLists.difference(ours, ripgrep.hits(query))
          .ifPresent(difference -> differences.add(query.typed() + ": " + difference));
    }
    if (!differences.isEmpty()) {
      throw new Disagreement(String.join("\n", differences));
    }
  }

  private static void warmUp(ServedIndex index) {
    for (GrepQuery query : GrepQuery.EVERYDAY) {
      double millis = 0;
      while (millis < WARM_MILLIS) {
        millis += index.locate(query.query(), LINES).millis();
      }
    }
  }

  private static void measure(ServedIndex index, Ripgrep ripgrep, Report report)
      throws IOException {
    System.err.println("Timing the queries");
    FigureTable table =
        new FigureTable(
            "Every query:", List.of("query", "hits", "suffixd, ms", "ripgrep, ms", "ratio"));
    List<Figures> selective = new ArrayList<>();
    for (GrepQuery query : GrepQuery.EVERYDAY) {
      List<Figures> rounds = new ArrayList<>();
      int hits = 0;
      for (int round = 0; round < ROUNDS; round++) {
        var ours = index.locate(query.query(), LINES);
        hits = ours.answer().size();
        rounds.add(new Figures(ours.millis(), ripgrep.millis(query)));
      }
      Figures times = Figures.median(rounds);
      table.add(
          "`" + query.typed().replace("|", "\\|") + "`",
          List.of((double) hits, times.ours(), times.peer(), Measure.Ratio.SPEED.of(times)));
      if (hits < FEW_HITS) {
        selective.add(times);
      }
    }
    selective.sort(Comparator.comparingDouble(Measure.Ratio.SPEED::of));
    String name =
        "the median by ratio of the " + selective.size() + " queries with under 1,000 hits";
    report.add(
        Measure.speed(name, "ms").withTarget(TARGET),
        "linux",
        selective.get((selective.size() - 1) / 2));
    report.add(table);
  }
}
