package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Command;
import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.Genomes;
import dev.suffixd.bench.harness.JavaCommand;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.peers.Fastmap;
import dev.suffixd.bench.peers.Mummer;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.WarmCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whole commands of the distribution with no server, beside MUMmer and bwa. */
final class JobsSuite implements Suite {
  private static final String CORPUS = "genomes";
  private static final int READS = 500_000;
  private static final int WARM_RUNS = 2;
  private static final Measure UNIQUE =
      Measure.speed("`add`, then `match --kind mum` : MUMmer", "s").withTarget(1.3);
  private static final Measure UNCACHED = Measure.speed("the same without the start cache", "s");
  private static final Measure COLD_READS =
      Measure.speed("`match` of reads : `bwa fastmap`", "s").withTarget(2.5);
  private static final Measure WARM_READS =
      Measure.speed("the same, warm, on one core", "s").withTarget(3);

  @Override
  public String name() {
    return "jobs";
  }

  @Override
  public String description() {
    return "Whole commands with no server. Each figure is the median of three runs, or of one in a"
        + " quick run.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    report.add(UNIQUE, CORPUS, uniqueMatches(setup));
    report.add(UNCACHED, CORPUS, uniqueMatches(setup, "env", "SUFFIXD_START_CACHE=off"));
    reads(setup, report);
  }

  private static int runs(Setup setup) {
    return setup.quick() ? 1 : 3;
  }

  private static Figures uniqueMatches(Setup setup, String... before) throws IOException {
    Path reference = Genomes.unpack(setup, "COL");
    Path query = Genomes.unpack(setup, "N315");
    Path ours = setup.newFolder().resolve("ours");
    Path theirs = ours.resolveSibling("theirs");
    List<Figures> times = new ArrayList<>();
    for (int run = 0; run < runs(setup); run++) {
      Path data = setup.newFolder();
      double add = suffixd(setup, "add", "g", reference, "--data", data).after(before).time(ours);
      double match =
          suffixd(setup, "match", "g", query, "--kind", "mum", "--output", "mummer", "--data", data)
              .after(before)
              .time(ours);
      times.add(new Figures(add + match, Mummer.command("-mum", reference, query).time(theirs)));
      if (!Mummer.matches(Files.readString(ours))
          .equals(Mummer.matches(Files.readString(theirs)))) {
        throw new Disagreement("the unique matches are not MUMmer's");
      }
    }
    return Figures.median(times);
  }

  private static void reads(Setup setup, Report report) throws IOException {
    Path reference = Genomes.unpack(setup, "MG1655-K12");
    Path reads = Genomes.reads(setup, "DH1", setup.fewer(READS));
    Path data = setup.newFolder();
    Path ours = setup.newFolder().resolve("ours");
    Path theirs = ours.resolveSibling("theirs");
    suffixd(setup, "add", "g", reference, "--data", data).time(ours);
    command("bwa", "index", reference).time(theirs);
    Object[] match = {
      "match",
      "g",
      reads,
      "--min-length",
      19,
      "--occurrences",
      Fastmap.MOST_OCCURRENCES,
      "--data",
      data
    };
    List<Figures> cold = new ArrayList<>();
    for (int run = 0; run < runs(setup); run++) {
      cold.add(
          new Figures(
              suffixd(setup, match).time(ours),
              command("bwa", "fastmap", "-l", 19, reference, reads).time(theirs)));
    }
    List<String> expected = Fastmap.ofBwa(theirs);
    checkReads(ours, expected);
    report.add(COLD_READS, CORPUS, Figures.median(cold));
    double[] seconds =
        JavaCommand.runOnOneCore(
            WarmCommand.class, prepend(WARM_RUNS + runs(setup), prepend(ours, match)));
    checkReads(ours, expected);
    List<Figures> warm =
        IntStream.range(0, runs(setup))
            .mapToObj(run -> new Figures(seconds[WARM_RUNS + run], cold.get(run).peer()))
            .toList();
    report.add(WARM_READS, CORPUS, Figures.median(warm));
  }

  private static void checkReads(Path ours, List<String> expected) throws IOException {
    List<String> found = Fastmap.ofSuffixd(ours);
    if (!found.equals(expected)) {
      int first = Arrays.mismatch(found.toArray(), expected.toArray());
      throw new Disagreement(
          "the reads' matches are not bwa's, from "
              + (first < expected.size() ? expected : found).get(first));
    }
  }

  private static Command suffixd(Setup setup, Object... arguments) {
    return command(prepend(setup.distribution().resolve("bin/suffixd"), arguments));
  }

  private static Command command(Object... words) {
    return new Command(Stream.of(words).map(Object::toString).toList(), 0);
  }

  private static Object[] prepend(Object first, Object... rest) {
    return Stream.concat(Stream.of(first), Stream.of(rest)).toArray();
  }
}
