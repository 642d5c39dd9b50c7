package dev.suffixd.bench.suites;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.suffixd.bench.harness.PrintedLines;
import dev.suffixd.bench.harness.Rounds;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.peers.GrepQuery;
import dev.suffixd.bench.peers.Zoekt;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.KernelServer;
import dev.suffixd.bench.subjects.SdkLines;
import dev.suffixd.client.SuffixdException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Indexes and searches the kernel tree beside zoekt, warm server against warm server. */
final class ZoektSuite implements Suite {
  private static final String CORPUS = "linux";

  /** How many lines each side found, and whether zoekt finished within its limit. */
  private record Checked(int ourLines, int peerLines, boolean complete) {
    boolean isUnequal() {
      return complete && ourLines != peerLines;
    }
  }

  @Override
  public String name() {
    return "zoekt";
  }

  @Override
  public String description() {
    return "The queries of `grep`, with all their lines, from a warm server on loopback to the Java"
        + " SDK, against zoekt's warm server and a Go client. Both must find the same lines. Each"
        + " figure is the median of up to three runs. A quick run takes only the folder `kernel`.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    try (KernelServer server = KernelServer.ofCheckout(setup);
        Zoekt zoekt = new Zoekt(setup)) {
      compareIndexes(server, zoekt, report);
      Map<String, String> skipped = zoekt.skippedFiles();
      SdkLines ours = new SdkLines(server, setup.kernelTree());
      Path outputs = setup.newFolder();
      Map<GrepQuery, Checked> checked = new LinkedHashMap<>();
      System.err.println("Comparing the matches with zoekt's");
      for (GrepQuery query : GrepQuery.ALL) {
        try {
          checked.put(query, compareLines(query, ours, zoekt, skipped.keySet(), outputs, report));
          if (GrepQuery.LIGHT.contains(query)) {
            Rounds.warmUp(() -> ours.millis(query.query()));
          }
        } catch (SuffixdException e) {
          report.addDisagreement(query.label(), "no answer: " + e.getMessage());
        }
      }
      System.err.println("Timing the queries");
      time(checked, ours, zoekt, report);
      describeExclusions(skipped, checked, report);
    }
  }

  private static void compareIndexes(KernelServer server, Zoekt zoekt, Report report)
      throws IOException {
    if (server.buildSeconds().isPresent() && zoekt.buildSeconds().isPresent()) {
      report.add(
          Measure.speed("build", "s"),
          CORPUS,
          new Figures(server.buildSeconds().getAsDouble(), zoekt.buildSeconds().getAsDouble()));
    }
    report.add(
        Measure.size("size", "MB"),
        CORPUS,
        new Figures(server.version().bytes() / 1e6, zoekt.bytes() / 1e6));
  }

  private static Checked compareLines(
      GrepQuery query, SdkLines sdk, Zoekt zoekt, Set<String> skipped, Path outputs, Report report)
      throws IOException {
    Path ourFile = outputs.resolve("suffixd");
    Path peerFile = outputs.resolve("zoekt");
    sdk.write(query.query(), ourFile);
    boolean complete = zoekt.write(query, peerFile);
    PrintedLines ours = PrintedLines.ofSuffixd(ourFile);
    PrintedLines peer = PrintedLines.ofPeer(peerFile);
    if (complete) {
      Predicate<String> excused = line -> skipped.contains(line.substring(0, line.indexOf(':')));
      if (Zoekt.isAsciiOnly(query)) {
        excused = excused.or(line -> line.chars().anyMatch(symbol -> symbol > 0x7f));
      }
      ours.difference(peer, excused)
          .ifPresent(difference -> report.addDisagreement(query.label(), difference));
    }
    // Otherwise the kernel would write them to the disk while queries are timed.
    Files.delete(ourFile);
    Files.delete(peerFile);
    return new Checked(ours.count(), peer.count(), complete);
  }

  private static void time(
      Map<GrepQuery, Checked> checked, SdkLines ours, Zoekt zoekt, Report report)
      throws IOException {
    List<QueryTimes> finished = new ArrayList<>();
    List<QueryTimes> stopped = new ArrayList<>();
    for (Map.Entry<GrepQuery, Checked> entry : checked.entrySet()) {
      GrepQuery query = entry.getKey();
      boolean complete = entry.getValue().complete();
      List<Figures> rounds =
          Rounds.of(() ->
              new Figures(
                  ours.millis(query.query()), complete ? zoekt.millis(query) : Zoekt.LIMIT_MILLIS));
      QueryTimes times = new QueryTimes(query, entry.getValue().ourLines(), Figures.median(rounds));
      (times.millis().peer() < Zoekt.LIMIT_MILLIS ? finished : stopped).add(times);
    }
    QueryTimes.selectiveMedian(finished)
        .ifPresent(
            times -> addRow("the median of the queries with under 1,000 lines", times, report));
    finished.stream()
        .min(QueryTimes.BY_RATIO)
        .ifPresent(times -> addRow("the worst query", times, report));
    report.add(QueryTimes.table("The queries that zoekt finished:", "zoekt", finished));
    if (!stopped.isEmpty()) {
      report.add(
          QueryTimes.table(
              "The queries that zoekt stopped at its time limit. Their lines may not have been"
                  + " compared, and each ratio is a lower bound.",
              "zoekt",
              stopped));
    }
  }

  private static void addRow(String name, QueryTimes times, Report report) {
    report.add(Measure.speed(name + ", " + times.query().label(), "ms"), CORPUS, times.millis());
  }

  private static void describeExclusions(
      Map<String, String> skipped, Map<GrepQuery, Checked> checked, Report report) {
    FigureTable files =
        new FigureTable("The files whose content zoekt skipped:", List.of("reason", "files"));
    skipped.values().stream()
        .collect(groupingBy(reason -> reason, TreeMap::new, counting()))
        .forEach((reason, count) -> files.add(reason, List.of((double) count)));
    files.add("all reasons", List.of((double) skipped.size()));
    report.add(files);
    FigureTable lines =
        new FigureTable(
            "The finished queries with unequal numbers of lines. Lines may differ in the skipped"
                + " files, and where a class or a word boundary meets text that is not ASCII.",
            List.of("query", "suffixd's lines minus zoekt's"));
    checked.forEach((query, found) -> {
      if (found.isUnequal()) {
        lines.add(query.label(), List.of((double) (found.ourLines() - found.peerLines())));
      }
    });
    if (checked.values().stream().anyMatch(Checked::isUnequal)) {
      report.add(lines);
    }
  }
}
