package dev.suffixd.bench.suites;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.HitLists;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.Timed;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.ServedIndex;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Order;
import dev.suffixd.client.PatternOptions;
import dev.suffixd.client.Query;
import dev.suffixd.client.Strand;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Finds primers in the genomes, as {@code seqkit locate} does. */
final class PrimersSuite implements Suite {
  private static final LocateOptions IN_ORDER = LocateOptions.DEFAULT.withOrder(Order.DOCUMENT);
  private static final double TARGET = 20;
  private static final int MISMATCHES = 2;
  private static final int WARM_ROUNDS = 10;

  /** A kind of search: how each side is asked for it, and where its primers come from. */
  private record Search(
      String name, PatternOptions options, String flag, Supplier<List<String>> primers) {
    Query query(List<String> patterns) {
      return Query.of(patterns.toArray(String[]::new)).withOptions(options);
    }
  }

  @Override
  public String name() {
    return "primers";
  }

  @Override
  public String description() {
    return "100 primers of 18 to 25 bases on both strands of the 16 genomes, through a server on"
        + " loopback, against `seqkit locate -d` and `-m 2` on all cores. The hits must be"
        + " seqkit's. Each side is timed once, suffixd after other primers have compiled its"
        + " code. A quick run takes 20 primers and two genomes.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    String fasta = genomes(setup);
    Path genomes = Files.writeString(setup.newFolder().resolve("genomes.fasta"), fasta);
    Primers primers = new Primers(sequences(fasta), new Random(1));
    int count = setup.quick() ? 20 : 100;
    List<Search> searches =
        List.of(
            new Search(
                "IUPAC codes",
                PatternOptions.EXACT.withIupac(),
                "--degenerate",
                () -> primers.degenerate(count)),
            new Search(
                MISMATCHES + " mismatches",
                PatternOptions.EXACT.withMismatches(MISMATCHES),
                "--max-mismatch=" + MISMATCHES,
                () -> primers.mutated(count, MISMATCHES)));
    try (ServedIndex index = new ServedIndex(setup.newFolder())) {
      index.add(genomes);
      for (Search search : searches) {
        compare(search, index, genomes, report);
      }
    }
  }

  private static void compare(Search search, ServedIndex index, Path genomes, Report report)
      throws IOException {
    System.err.println("Locating primers with " + search.name());
    for (int round = 0; round < WARM_ROUNDS; round++) {
      index.locate(search.query(search.primers().get()), IN_ORDER);
    }
    List<String> primers = search.primers().get();
    Timed<List<Occurrence>> ours = index.locate(search.query(primers), IN_ORDER);
    Timed<String> peer = seqkit(search.flag(), primers, genomes);
    HitLists.difference(
            ours.answer().stream().map(PrimersSuite::hit).toList(),
            peer.answer().lines().skip(1).map(PrimersSuite::hit).toList())
        .ifPresent(difference -> {
          throw new Disagreement(search.name() + ": " + difference);
        });
    report.add(
        Measure.speed(primers.size() + " primers with " + search.name(), "ms").withTarget(TARGET),
        "genomes",
        new Figures(ours.millis(), peer.millis()));
    report.add(Bounded.of("hits with " + search.name(), "", ours.answer().size()));
  }

  private static Timed<String> seqkit(String flag, List<String> primers, Path genomes)
      throws IOException {
    Path patterns =
        Files.writeString(
            genomes.resolveSibling("primers.fasta"),
            IntStream.range(0, primers.size())
                .mapToObj(i -> ">" + i + "\n" + primers.get(i) + "\n")
                .collect(joining()));
    return Timed.program(
        List.of(
            "seqkit",
            "locate",
            flag,
            "--threads=" + Runtime.getRuntime().availableProcessors(),
            "--pattern-file=" + patterns,
            genomes.toString()),
        0);
  }

  private static String hit(Occurrence hit) {
    return "%s %d %s %d %d %d"
        .formatted(
            hit.document().name(),
            hit.pattern(),
            hit.strand() == Strand.FORWARD ? "+" : "-",
            hit.start() + 1,
            hit.end(),
            hit.mismatches());
  }

  /** Reads seqkit's columns: sequence, primer's name, primer, strand, start, end, matched text. */
  private static String hit(String line) {
    String[] cells = line.split("\t", -1);
    String primer = cells[2];
    long mismatches =
        IntStream.range(0, primer.length())
            .filter(i -> "ACGT".indexOf(primer.charAt(i)) >= 0)
            .filter(i -> primer.charAt(i) != cells[6].charAt(i))
            .count();
    return String.join(
        " ", cells[0], cells[1], cells[3], cells[4], cells[5], Long.toString(mismatches));
  }

  /** Returns the genomes as one FASTA text, so that seqkit loses no time on gzip. */
  private static String genomes(Setup setup) throws IOException {
    List<String> texts = new ArrayList<>();
    try (Stream<Path> files = Files.list(setup.corpora().resolve("genomes"))) {
      for (Path file : files.sorted().limit(setup.quick() ? 2 : Long.MAX_VALUE).toList()) {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
          texts.add(new String(in.readAllBytes(), US_ASCII).strip() + "\n");
        }
      }
    }
    return String.join("", texts);
  }

  private static List<String> sequences(String fasta) {
    return Stream.of(fasta.split("\n>", -1))
        .map(entry -> entry.lines().skip(1).collect(joining()))
        .toList();
  }
}
