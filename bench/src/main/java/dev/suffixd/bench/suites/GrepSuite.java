package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Command;
import dev.suffixd.bench.harness.HitLists;
import dev.suffixd.bench.harness.PrintedLines;
import dev.suffixd.bench.harness.Rounds;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.Timed;
import dev.suffixd.bench.peers.GrepQuery;
import dev.suffixd.bench.peers.Ripgrep;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.KernelServer;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Order;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.VersionInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Searches the kernel tree from a shell as its developers do, beside ripgrep. */
final class GrepSuite implements Suite {
  private static final LocateOptions LINES =
      LocateOptions.DEFAULT.withOrder(Order.DOCUMENT).withLines();

  /** A query whose outputs were compared, with their sizes. */
  private record Checked(GrepQuery query, int lines, long ourBytes, long peerBytes) {}

  @Override
  public String name() {
    return "grep";
  }

  @Override
  public String description() {
    return "Queries on the kernel tree, each as a whole command of the distribution with a running"
        + " server, against a whole ripgrep process on all cores. Both must print the same lines."
        + " Each figure is the median of up to three runs. A quick run takes only the folder"
        + " `kernel`.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    Ripgrep ripgrep = new Ripgrep(setup.linux(), setup.kernelTree());
    try (KernelServer server = KernelServer.ofCheckout(setup)) {
      describeIndex(server, ripgrep, report);
      Path outputs = setup.newFolder();
      List<Checked> checked = new ArrayList<>();
      System.err.println("Comparing the matches with ripgrep's");
      for (GrepQuery query : GrepQuery.ALL) {
        try {
          checked.add(compareLines(query, server, ripgrep, outputs, report));
          if (GrepQuery.LIGHT.contains(query)) {
            compareOffsets(query, server, ripgrep, report);
            Rounds.warmUp(server.locateCommand(query.locateArguments())::countBytes);
          }
        } catch (IOException | SuffixdException e) {
          report.addDisagreement(query.label(), "no answer: " + e.getMessage());
        }
      }
      System.err.println("Timing the queries");
      List<QueryTimes> times = new ArrayList<>();
      for (Checked query : checked) {
        times.add(time(query, server, ripgrep, report));
      }
      summarize(times, report);
    }
  }

  private static void describeIndex(KernelServer server, Ripgrep ripgrep, Report report)
      throws IOException {
    VersionInfo version = server.version();
    long files = ripgrep.files();
    if (version.documents() != files) {
      report.addDisagreement(
          "the files", "suffixd has %d and ripgrep %d".formatted(version.documents(), files));
    }
    server.buildSeconds().ifPresent(seconds -> report.add(Bounded.of("`add`", "s", seconds)));
    report.add(Bounded.of("the index", "MB", version.bytes() / 1e6));
    report.add(Bounded.of("the index", "× the text", (double) version.bytes() / version.symbols()));
  }

  private static Checked compareLines(
      GrepQuery query, KernelServer server, Ripgrep ripgrep, Path outputs, Report report)
      throws IOException {
    Path ours = outputs.resolve("suffixd");
    Path peer = outputs.resolve("ripgrep");
    server.locateCommand(query.locateArguments()).writeTo(ours);
    ripgrep.lines(query).writeTo(peer);
    PrintedLines lines = PrintedLines.ofSuffixd(ours);
    PrintedLines expected = PrintedLines.ofPeer(peer);
    // A byte that is not UTF-8 matches suffixd's dot but not ripgrep's, as docs/patterns.md says.
    Optional<String> difference =
        lines.difference(expected, line -> query.hasDot() && !PrintedLines.isUtf8(line));
    if (difference.isPresent()) {
      report.addDisagreement(query.label(), difference.get());
    } else if (lines.count() != expected.count()) {
      String name = query.label() + ", more lines than ripgrep's, none of them UTF-8";
      report.add(Bounded.of(name, "lines", lines.count() - expected.count()));
    }
    Checked checked = new Checked(query, lines.count(), Files.size(ours), Files.size(peer));
    // Otherwise the kernel would write them to the disk while queries are timed.
    Files.delete(ours);
    Files.delete(peer);
    return checked;
  }

  private static void compareOffsets(
      GrepQuery query, KernelServer server, Ripgrep ripgrep, Report report) throws IOException {
    try (Stream<Occurrence> hits = server.locate(query.query(), LINES).stream()) {
      List<String> ours =
          hits.map(hit ->
                  Ripgrep.hit(
                      hit.document().name(), hit.line(), hit.start(), hit.end() - hit.start()))
              .toList();
      HitLists.difference(ours, ripgrep.hits(query))
          .ifPresent(difference -> report.addDisagreement(query.label(), difference));
    }
  }

  private static QueryTimes time(
      Checked checked, KernelServer server, Ripgrep ripgrep, Report report) throws IOException {
    GrepQuery query = checked.query();
    Command locate = server.locateCommand(query.locateArguments());
    List<Figures> rounds =
        Rounds.of(() -> {
          Timed<Long> ours = locate.countBytes();
          Timed<Long> peer = ripgrep.lines(query).countBytes();
          if (ours.answer() != checked.ourBytes() || peer.answer() != checked.peerBytes()) {
            report.addDisagreement(
                query.label(), "a timed run did not print as many bytes as the checked one");
          }
          return new Figures(ours.millis(), peer.millis());
        });
    return new QueryTimes(query, checked.lines(), Figures.median(rounds));
  }

  private static void summarize(List<QueryTimes> all, Report report) {
    addTarget(
        "the median of the queries with under 1,000 lines",
        QueryTimes.selectiveMedian(all),
        8,
        report);
    addTarget("a common word", find(GrepQuery.KFREE, all), 2, report);
    addTarget("a very frequent string", find(GrepQuery.STRUCT, all), 0.7, report);
    addTarget("the worst of all queries", all.stream().min(QueryTimes.BY_RATIO), 0.4, report);
    report.add(QueryTimes.table("Every query:", "ripgrep", all));
  }

  private static Optional<QueryTimes> find(GrepQuery query, List<QueryTimes> all) {
    return all.stream().filter(times -> times.query().equals(query)).findFirst();
  }

  private static void addTarget(
      String name, Optional<QueryTimes> found, double target, Report report) {
    found.ifPresent(times ->
        report.add(
            Measure.speed(name + ", " + times.query().label(), "ms").withTarget(target),
            "linux",
            times.millis()));
  }
}
